"""A post that is still owed, as it stands in a subscriptions file and in the outbox."""

from collections.abc import Collection
from functools import cache
from typing import Annotated, Any, Literal, get_type_hints

from pydantic import Field, TypeAdapter, field_validator
from sqlalchemy import Row

from bot.channels.outbox import Priority
from bot.channels.relay import Item
from bot.channels.stored_replies import REPLY_FORMAT, freeze, thaw
from bot.channels.transfer.fields import (
    Cause,
    Count,
    Entry,
    RuleNumber,
    Time,
    as_time,
    checked_as,
    require_known_format,
)
from bot.reply import Reply


class _News(Entry):
    format: int = 1
    items: list[Item]
    reported_at: Annotated[float, Field(ge=0)] | None
    raised: list[tuple[int, str]]


class WaitingPost(Entry):
    nonce: Annotated[str, Field(pattern="^[0-9a-f]{1,20}$")]  # by which a platform can discard a repeat
    priority: Literal["warning", "notice", "summary"]
    summary_of: RuleNumber | None = None
    rules: list[RuleNumber] = []  # noqa: RUF012 - pydantic copies defaults
    queued_at: Time
    composed_at: Time
    parts_sent: Count = 0
    unconfirmed: Count = 0
    trouble: Cause | None = None
    reply: dict[str, Any]
    news: Annotated[dict[str, Any], checked_as(_News)] | None = None

    @field_validator("reply")
    @classmethod
    def _can_be_sent(cls, stored: dict[str, Any]) -> dict[str, Any]:
        require_known_format(stored, REPLY_FORMAT)
        try:
            reply = thaw(stored)
            for name in freeze(reply).keys() - {"format"}:
                _type_of(name).validate_python(getattr(reply, name), strict=True)
        except (LookupError, TypeError, ValueError):
            raise ValueError("is not a post as the bot stores one; take this post out") from None
        return stored

    def has_a_rule_among(self, numbers: Collection[int]) -> bool:
        """True too for a post that is of no rule, such as a notice."""
        own = {*self.rules, self.summary_of} - {None}
        return not own or not own.isdisjoint(numbers)

    def stored(self) -> dict[str, Any]:
        """With the file's rule numbers. Waits and back-offs start afresh."""
        return self.model_dump(include={"nonce", "parts_sent", "unconfirmed", "trouble", "reply", "news"}) | {
            "priority": Priority[self.priority.upper()].value,
            "subscription_id": self.summary_of,
            "rule_ids": self.rules,
            "queued_at": self.queued_at.timestamp(),
            "composed_at": self.composed_at.timestamp(),
        }


@cache
def _type_of(field: str) -> TypeAdapter[Any]:
    return TypeAdapter(get_type_hints(Reply)[field])


def post_of(row: Row[Any]) -> WaitingPost:
    fields = {name: getattr(row, name) for name in ("nonce", "parts_sent", "unconfirmed", "trouble", "reply", "news")}
    fields |= {
        "priority": Priority(row.priority).name.lower(),
        "summary_of": row.subscription_id,
        "rules": row.rule_ids or [],
        "queued_at": as_time(row.queued_at),
        "composed_at": as_time(row.composed_at),
    }
    return WaitingPost.model_construct(**fields)
