"""Subscriptions in the database. Whatever a user can reach is keyed by their own channel."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, insert, select, update

from bot.channels.database import insert_if_absent
from bot.channels.model import ChannelState, Subscription
from bot.channels.outbox import oldest_waiting
from bot.channels.schema import channels, outbox, subscriptions
from bot.context import ChannelRef

_COLUMNS = [subscriptions.c[name] for name in Subscription._fields]


def is_channel(ref: ChannelRef) -> ColumnElement[bool]:
    return (
        (channels.c.platform == ref.platform)
        & (channels.c.workspace == ref.workspace)
        & (channels.c.channel == ref.channel)
    )


def read_channel(connection: Connection, ref: ChannelRef) -> ChannelState:
    row = connection.execute(select(channels).where(is_channel(ref))).first()
    if not row:
        return ChannelState()
    state = ChannelState(tuple(in_channel(connection, row.id)), row.default_place, row.paused)
    waiting = oldest_waiting(connection, channels.c.id == row.id)
    return state._replace(waiting_since=waiting.since, trouble=waiting.trouble) if waiting else state


def write_channel(connection: Connection, channel_id: int, before: ChannelState, after: ChannelState) -> None:
    """Write only what differs, so that the watcher's and the scheduler's own columns are left alone."""
    held = {subscription.id: subscription for subscription in before.subscriptions}
    for new in after.subscriptions:
        if not (old := held.pop(new.id, None)):
            add(connection, new._replace(channel_id=channel_id))
        elif differing := {name: value for name, value in new._asdict().items() if value != getattr(old, name)}:
            change(connection, old, **differing)
    remove(connection, list(held.values()))
    update_channel(connection, channel_id, default_place=after.default_place)
    if before.paused and not after.paused:
        update_channel(connection, channel_id, paused=None, busy_until=0)


def lock_channel(connection: Connection, ref: ChannelRef) -> int:
    """The channel's ID, created if need be. The lock makes a repeated command wait for the first."""
    insert_if_absent(connection, channels, **ref._asdict())
    number: int = connection.scalars(select(channels.c.id).where(is_channel(ref)).with_for_update(key_share=True)).one()
    return number


def update_channel(connection: Connection, channel_id: int, **values: object) -> None:
    connection.execute(update(channels).where(channels.c.id == channel_id).values(values))


def in_channel(connection: Connection, channel_id: int) -> list[Subscription]:
    query = select(*_COLUMNS).where(subscriptions.c.channel_id == channel_id).order_by(subscriptions.c.id)
    return [Subscription(*row) for row in connection.execute(query)]


def everywhere(connection: Connection, *conditions: ColumnElement[bool], locked: bool = False) -> list[Subscription]:
    """Those of paused channels too, which must hear what they missed."""
    query = select(*_COLUMNS).where(*conditions).order_by(subscriptions.c.id)
    return [Subscription(*row) for row in connection.execute(query.with_for_update() if locked else query)]


def subscribed_codes(connection: Connection, kind: str | None = None) -> set[str]:
    query = select(subscriptions.c.areas).distinct()
    rows = connection.scalars(query.where(subscriptions.c.kind == kind) if kind else query)
    return {code for areas in rows for code in areas.split()}


def take_due(connection: Connection, now: float, limit: int) -> list[Subscription]:
    """Summaries that are due and that no other process is working on."""
    query = select(*_COLUMNS).where(subscriptions.c.next_due <= now, subscriptions.c.checks.is_(None))
    locked = query.order_by(subscriptions.c.next_due).limit(limit).with_for_update(of=subscriptions, skip_locked=True)
    return [Subscription(*row) for row in connection.execute(locked)]


def move_on(connection: Connection, subscription: Subscription, now: datetime) -> bool:
    """Set a schedule's next time, unless that is done. It counts from now, so downtime costs one post."""
    following = next(subscription.schedule.times_after(now), None)
    still_due = update(subscriptions).where(
        subscriptions.c.id == subscription.id, subscriptions.c.next_due == subscription.next_due
    )
    return connection.execute(still_due.values(next_due=following and following.timestamp())).rowcount == 1


def note_post(connection: Connection, ids: Sequence[int], now: float) -> None:
    if ids:
        in_order = select(subscriptions.c.id).where(subscriptions.c.id.in_(ids)).order_by(subscriptions.c.id)
        locked = list(connection.scalars(in_order.with_for_update()))
        connection.execute(update(subscriptions).where(subscriptions.c.id.in_(locked)).values(last_post_at=now))


def add(connection: Connection, subscription: Subscription) -> None:
    values = subscription._asdict()
    del values["id"]
    connection.execute(insert(subscriptions), values)


def change(connection: Connection, subscription: Subscription, **values: object) -> None:
    connection.execute(update(subscriptions).where(subscriptions.c.id == subscription.id), values)


def remove(connection: Connection, removed: Sequence[Subscription]) -> None:
    numbers = [subscription.id for subscription in removed]
    connection.execute(outbox.delete().where(outbox.c.subscription_id.in_(numbers)))
    connection.execute(subscriptions.delete().where(subscriptions.c.id.in_(numbers)))
