"""Posts that are owed. Each is written in the transaction that causes it, and removed once it is sent."""

import secrets
from collections.abc import Collection, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, insert, select, update

from bot.channels.schema import channels, outbox
from bot.channels.stored_replies import freeze
from bot.reply import Reply


class Priority(IntEnum):
    WARNING = 0
    NOTICE = 1
    SUMMARY = 2


class News(NamedTuple):
    """What a relayed post says, apart from its wording."""

    items: Sequence[Sequence[Any]]
    reported_at: float | None = None  # JMA's time for the oldest of them
    raised: Sequence[Sequence[Any]] = ()  # a rule's ID and what it was woken for


class Post(NamedTuple):
    id: int
    channel_id: int
    platform: str
    channel: str
    priority: int
    nonce: str
    reply: dict[str, Any]
    news: dict[str, Any] | None
    rule_ids: list[int] | None
    queued_at: float
    composed_at: float
    parts_sent: int
    failures: int
    unconfirmed: int
    not_before: float
    trouble: str | None


class Waiting(NamedTuple):
    """The oldest post that is still owed."""

    since: float
    platform: str
    trouble: str | None  # why its last try failed


_POSTS = select(*((outbox.c if name in outbox.c else channels.c)[name] for name in Post._fields)).select_from(
    outbox.join(channels)
)
_LONGEST_WAIT = 4000  # seconds; no platform asks for more, so the clock has been set back
_IN_ORDER = (outbox.c.priority, outbox.c.id)


def enqueue(
    connection: Connection,
    channel_id: int,
    reply: Reply,
    priority: Priority,
    now: float,
    *,
    subscription_id: int | None = None,
    news: News | None = None,
    rule_ids: Sequence[int] = (),
) -> None:
    queued_at = now
    if subscription_id:  # a scheduled post that is still waiting is out of date, but the wait goes on
        stale = outbox.delete().where(outbox.c.subscription_id == subscription_id, outbox.c.parts_sent == 0)
        queued_at = min(connection.scalars(stale.returning(outbox.c.queued_at)), default=now)
    row = {"channel_id": channel_id, "subscription_id": subscription_id, "priority": int(priority)}
    connection.execute(
        insert(outbox), row | _content(reply, news, now) | {"queued_at": queued_at, "rule_ids": list(rule_ids)}
    )
    if priority is Priority.WARNING:  # a paused channel may be open again, and this is worth a try at once
        is_paused = (channels.c.id == channel_id) & channels.c.paused.is_not(None) & channels.c.sender.is_(None)
        connection.execute(update(channels).where(is_paused).values(busy_until=0))
        # A waiting check will follow this post, and must not pass for newer than it.
        behind = (outbox.c.channel_id == channel_id) & (outbox.c.priority == Priority.NOTICE.value)
        connection.execute(update(outbox).where(behind).values(composed_at=0))


def _content(reply: Reply, news: News | None, now: float) -> dict[str, Any]:
    stored_news = news and {"format": 1} | news._asdict()
    return {"nonce": secrets.token_hex(10), "reply": freeze(reply), "news": stored_news, "composed_at": now}


def news_of(post: Post) -> News:
    if post.news:
        return News(post.news["items"], post.news["reported_at"], post.news["raised"])
    # A post of format 1 has only its wording. With several events, each is a section's heading.
    headings = [heading for heading, *_ in post.reply["sections"]]
    return News([("", text, 0) for text in (headings if len(headings) > 1 else [post.reply["title"]])])


def warnings_waiting(connection: Connection, channel_id: int) -> list[Post]:
    own = _POSTS.where(outbox.c.channel_id == channel_id, outbox.c.priority == Priority.WARNING.value)
    return [Post(*row) for row in connection.execute(own.order_by(outbox.c.id))]


def replace(
    connection: Connection, posts: Sequence[Post], reply: Reply, news: News, rule_ids: list[int], now: float
) -> Post:
    """One post in the place of several. It is a new message, unless it only says the same one again."""
    first, *rest = posts
    values: dict[str, Any] = _content(reply, news, now) | {"parts_sent": 0, "not_before": 0, "rule_ids": rule_ids}
    if rest:
        values["unconfirmed"] = 0
    elif not first.parts_sent:
        del values["nonce"]
    discard(connection, rest)
    connection.execute(update(outbox).where(outbox.c.id == first.id), values)
    return first._replace(**values)


def discard(connection: Connection, posts: Sequence[Post]) -> None:
    connection.execute(outbox.delete().where(outbox.c.id.in_([post.id for post in posts])))


def repeat_now(connection: Connection, platform: str, queued_after: float) -> None:
    """Posts that were never confirmed need not wait for their next repeat."""
    on_platform = outbox.c.channel_id.in_(select(channels.c.id).where(channels.c.platform == platform))
    waiting = (outbox.c.unconfirmed > 0) & (outbox.c.queued_at > queued_after) & on_platform
    connection.execute(update(outbox).where(waiting).values(not_before=0))


def oldest_waiting(connection: Connection, *conditions: ColumnElement[bool]) -> Waiting | None:
    """Among the channels that are not paused."""
    query = select(outbox.c.queued_at, channels.c.platform, outbox.c.trouble).select_from(outbox.join(channels))
    row = connection.execute(
        query.where(channels.c.paused.is_(None), *conditions).order_by(outbox.c.queued_at).limit(1)
    ).first()
    return Waiting(*row) if row else None


def claim_posts(
    connection: Connection, sender: str, platforms: Collection[str], now: float, lease: float, limit: int
) -> list[Post]:
    """Lease free channels, the most urgent first and those in trouble last, and give each one's next post."""
    is_free = (channels.c.busy_until <= now) | (channels.c.busy_until > now + _LONGEST_WAIT)
    is_free, is_due = is_free & channels.c.platform.in_(platforms), outbox.c.not_before <= now
    waiting = select(outbox.c.channel_id).join(channels).where(is_free, is_due)
    by_urgency = waiting.order_by(outbox.c.priority, outbox.c.failures, outbox.c.id).limit(limit * 8)
    if not (wanted := list(dict.fromkeys(connection.scalars(by_urgency)))[:limit]):
        return []
    lockable = (
        select(channels.c.id)
        .where(channels.c.id.in_(wanted), is_free)
        .with_for_update(skip_locked=True, key_share=True)
    )
    leased = list(connection.scalars(lockable))
    # Read again under the lock: another process may have sent a post meanwhile.
    heads: dict[int, int] = {}
    for channel_id, number in connection.execute(
        select(outbox.c.channel_id, outbox.c.id).where(outbox.c.channel_id.in_(leased), is_due).order_by(*_IN_ORDER)
    ):
        heads.setdefault(channel_id, number)
    connection.execute(update(channels).where(channels.c.id.in_(heads)).values(sender=sender, busy_until=now + lease))
    return [
        Post(*row) for row in connection.execute(_POSTS.where(outbox.c.id.in_(heads.values())).order_by(*_IN_ORDER))
    ]


def renew_leases(connection: Connection, sender: str, channel_ids: Collection[int], until: float) -> None:
    connection.execute(
        update(channels).where(channels.c.id.in_(channel_ids), channels.c.sender == sender).values(busy_until=until)
    )


class Outcome(NamedTuple):
    post: Post | None  # as it now stands; None if it is finished
    free_at: float
    paused: str | None = None
    reached: bool = False  # the channel took a message, so it is paused no longer


def settle(connection: Connection, sender: str, post: Post, outcome: Outcome) -> None:
    """Record what became of a post, and give its channel back."""
    released: dict[str, object] = {"sender": None, "busy_until": outcome.free_at}
    if outcome.paused or outcome.reached:
        released["paused"] = outcome.paused
    connection.execute(update(channels).where(channels.c.id == post.channel_id, channels.c.sender == sender), released)
    if outcome.post:
        fields = ("parts_sent", "failures", "unconfirmed", "not_before", "trouble", "composed_at")
        connection.execute(
            update(outbox).where(outbox.c.id == post.id), {name: getattr(outcome.post, name) for name in fields}
        )
    else:
        discard(connection, [post])
