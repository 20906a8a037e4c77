"""Subscriptions in the database. Whatever a user can reach is keyed by their own channel."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, insert, select, update

from bot.channels.database import insert_if_absent
from bot.channels.schedule import Schedule
from bot.channels.schema import channels, outbox, subscriptions
from bot.context import ChannelRef
from bot.questions.model import Ask
from criteria.hazards import Hazard, Tier

SUMMARY, WATCH = "summary", "watch"


class Channel(NamedTuple):
    id: int
    default_place: str | None
    paused: str | None


class Subscription(NamedTuple):
    kind: str
    areas: str
    hazards: Any
    english: bool
    created_by: str
    cron: str | None = None
    skips_holidays: bool = False
    next_due: float | None = None
    told: Any = None
    channel_id: int = 0
    id: int = 0

    @property
    def codes(self) -> list[str]:
        return self.areas.split()

    @property
    def schedule(self) -> Schedule:
        assert self.cron
        return Schedule(self.cron, self.skips_holidays)

    @property
    def asks(self) -> list[Ask]:
        """Of a summary. None at all means the usual hazards."""
        return [Ask(Hazard(hazard), tier and Tier(tier)) for hazard, tier in self.hazards]

    @property
    def floors(self) -> dict[Hazard, Tier]:
        """Of a watch: the lowest tier relayed for each hazard."""
        return {Hazard(hazard): Tier(tier) for hazard, tier in self.hazards.items()}

    def covers(self, hazard: Hazard) -> bool:
        return hazard in self.floors if self.kind == WATCH else not self.hazards or hazard in dict(self.hazards)

    def is_twin_of(self, other: "Subscription") -> bool:
        """One watch an area, and one summary for the same places, hazards and times."""
        if (self.kind, set(self.codes)) != (other.kind, set(other.codes)):
            return False
        return self.kind == WATCH or (set(self.asks), self.schedule) == (set(other.asks), other.schedule)


_COLUMNS = [subscriptions.c[name] for name in Subscription._fields]


def is_channel(ref: ChannelRef) -> ColumnElement[bool]:
    return (
        (channels.c.platform == ref.platform)
        & (channels.c.workspace == ref.workspace)
        & (channels.c.channel == ref.channel)
    )


def find_channel(connection: Connection, ref: ChannelRef) -> Channel | None:
    row = connection.execute(select(*(channels.c[name] for name in Channel._fields)).where(is_channel(ref))).first()
    return Channel(*row) if row else None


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


def active(connection: Connection, *conditions: ColumnElement[bool]) -> list[Subscription]:
    """Those of channels that are not paused."""
    query = (
        select(*_COLUMNS).join(channels).where(channels.c.paused.is_(None), *conditions).order_by(subscriptions.c.id)
    )
    return [Subscription(*row) for row in connection.execute(query)]


def subscribed_codes(connection: Connection, kind: str | None = None) -> set[str]:
    query = select(subscriptions.c.areas).distinct().join(channels).where(channels.c.paused.is_(None))
    rows = connection.scalars(query.where(subscriptions.c.kind == kind) if kind else query)
    return {code for areas in rows for code in areas.split()}


def take_due(connection: Connection, now: float, limit: int) -> list[Subscription]:
    """Summaries that are due and that no other process is working on."""
    query = select(*_COLUMNS).join(channels).where(subscriptions.c.next_due <= now, channels.c.paused.is_(None))
    locked = query.order_by(subscriptions.c.next_due).limit(limit).with_for_update(of=subscriptions, skip_locked=True)
    return [Subscription(*row) for row in connection.execute(locked)]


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
