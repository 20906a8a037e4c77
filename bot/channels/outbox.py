"""Posts that are owed. Each is written in the transaction that causes it, and removed once it is sent."""

import secrets
from collections.abc import Collection
from enum import IntEnum
from typing import Any, NamedTuple

from sqlalchemy import Connection, insert, select, update

from bot.channels.schema import channels, outbox
from bot.reply import Link, Reply, Row, Section, Status
from criteria.hazards import Tier

REPLY_FORMAT = 1


class Priority(IntEnum):
    WARNING = 0
    NOTICE = 1
    SUMMARY = 2


class Post(NamedTuple):
    id: int
    channel_id: int
    platform: str
    channel: str
    nonce: str
    reply: dict[str, Any]
    parts_sent: int
    failures: int


def enqueue(
    connection: Connection, channel_id: int, reply: Reply, priority: Priority, subscription_id: int | None = None
) -> None:
    if subscription_id:  # a summary that is still waiting is out of date
        connection.execute(outbox.delete().where(outbox.c.subscription_id == subscription_id, outbox.c.parts_sent == 0))
    connection.execute(
        insert(outbox),
        {
            "channel_id": channel_id,
            "subscription_id": subscription_id,
            "priority": int(priority),
            "nonce": secrets.token_hex(10),
            "reply": _freeze(reply),
        },
    )


def _freeze(reply: Reply) -> dict[str, Any]:
    fields = ("title", "lead", "sections", "notes", "source", "links", "actor", "english")
    return {"format": REPLY_FORMAT} | {name: getattr(reply, name) for name in fields}


def thaw(stored: dict[str, Any]) -> Reply:
    sections = [
        Section(heading, [Row._make((*row, mark and Tier(mark))) for *row, mark in rows], tier and Tier(tier))
        for heading, rows, tier in stored["sections"]
    ]
    plain = {name: stored[name] for name in ("title", "lead", "notes", "source", "actor", "english")}
    return Reply(Status.OK, sections=sections, links=[Link(*link) for link in stored["links"]], **plain)


def claim_posts(
    connection: Connection, sender: str, platforms: Collection[str], now: float, lease: float, limit: int
) -> list[Post]:
    """Lease free channels, the most urgent first, and give each one's next post."""
    is_free = (channels.c.busy_until <= now) & channels.c.paused.is_(None) & channels.c.platform.in_(platforms)
    in_order = (outbox.c.priority, outbox.c.id)
    waiting = select(outbox.c.channel_id).join(channels).where(is_free).order_by(*in_order).limit(limit * 8)
    if not (wanted := list(dict.fromkeys(connection.scalars(waiting)))[:limit]):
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
        select(outbox.c.channel_id, outbox.c.id).where(outbox.c.channel_id.in_(leased)).order_by(*in_order)
    ):
        heads.setdefault(channel_id, number)
    connection.execute(update(channels).where(channels.c.id.in_(heads)).values(sender=sender, busy_until=now + lease))
    columns = [(outbox.c if name in outbox.c else channels.c)[name] for name in Post._fields]
    query = (
        select(*columns).select_from(outbox.join(channels)).where(outbox.c.id.in_(heads.values())).order_by(*in_order)
    )
    return [Post(*row) for row in connection.execute(query)]


def renew_leases(connection: Connection, sender: str, channel_ids: Collection[int], until: float) -> None:
    connection.execute(
        update(channels).where(channels.c.id.in_(channel_ids), channels.c.sender == sender).values(busy_until=until)
    )


class Outcome(NamedTuple):
    post: Post | None  # as it now stands; None if it is finished
    free_at: float
    paused: str | None = None


def settle(connection: Connection, sender: str, post: Post, outcome: Outcome) -> None:
    """Record what became of a post, and give its channel back."""
    released = {"sender": None, "busy_until": outcome.free_at} | ({"paused": outcome.paused} if outcome.paused else {})
    connection.execute(update(channels).where(channels.c.id == post.channel_id, channels.c.sender == sender), released)
    if outcome.post:
        progress = {"parts_sent": outcome.post.parts_sent, "failures": outcome.post.failures}
        connection.execute(update(outbox).where(outbox.c.id == post.id), progress)
    else:
        connection.execute(outbox.delete().where(outbox.c.id == post.id))
