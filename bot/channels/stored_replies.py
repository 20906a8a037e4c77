"""A reply as it is kept in the outbox. Format 1 had no buttons or pings."""

from typing import Any

from bot.reply import Choice, Link, Ping, PingKind, Reply, Row, Section, Status
from criteria.hazards import Tier

REPLY_FORMAT = 2
_PLAIN = ("title", "lead", "notes", "source", "actor", "english")


def freeze(reply: Reply) -> dict[str, Any]:
    return {"format": REPLY_FORMAT} | {
        name: getattr(reply, name) for name in (*_PLAIN, "sections", "links", "choices", "pings")
    }


def thaw(stored: dict[str, Any]) -> Reply:
    sections = [
        Section(heading, [Row._make((*row, mark and Tier(mark))) for *row, mark in rows], tier and Tier(tier))
        for heading, rows, tier in stored["sections"]
    ]
    return Reply(
        Status.OK,
        sections=sections,
        links=[Link(*link) for link in stored["links"]],
        choices=[Choice(*choice) for choice in stored.get("choices", ())],
        pings=[Ping(PingKind(kind), *rest) for kind, *rest in stored.get("pings", ())],
        **{name: stored[name] for name in _PLAIN},
    )
