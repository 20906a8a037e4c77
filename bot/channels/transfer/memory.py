"""What the bot has heard and announced for all channels at once.

Without it a move could lose a revision that was not yet announced, or take an older copy of the feed for a lift.
"""

from datetime import date
from typing import Annotated, Any

from pydantic import Field
from sqlalchemy import Connection, select

from bot.channels import schema
from bot.channels.database import locked_state, save_state
from bot.channels.feed_state import Heard
from bot.channels.transfer.fields import AreaCode, Entry, checked_as
from criteria.annexes.model import Annex
from criteria.jma.feed import Feed
from criteria.places.offices import office_of
from criteria.tables.model import Table


class _Announced(Entry):
    day: date
    order: list[str] = []  # noqa: RUF012 - pydantic copies defaults
    annexes: dict[Annex, tuple[date, list[str], str]] = {}  # noqa: RUF012


class _HeldFeed(Entry):
    feed: Annotated[dict[str, Any], checked_as(Feed)]


class _Observed(Entry):
    format: int = 1
    sound_at: float


_Office = Annotated[str, Field(pattern="^[0-9]{6}$")]


class Memory(Entry):
    heard: Annotated[dict[str, Any], checked_as(Heard)] | None = None
    observed: Annotated[dict[str, Any], checked_as(_Observed)] | None = None
    feeds: dict[_Office, Annotated[dict[str, Any], checked_as(_HeldFeed)]] = {}  # noqa: RUF012
    announced: dict[AreaCode, Annotated[dict[str, Any], checked_as(_Announced)]] = {}  # noqa: RUF012
    announced_tables: dict[AreaCode, Annotated[dict[str, Any], checked_as(Table)]] = {}  # noqa: RUF012


_PREFIXES = {"feeds": "feed:", "announced": "announced:", "announced_tables": "announced-table:"}


def recall(connection: Connection, codes: set[str]) -> Memory:
    """As far as it concerns these areas."""
    state = schema.state.c
    lasting = select(state.key, state.value).where(state.expires.is_(None), state.value.is_not(None))
    held = {row.key: row.value for row in connection.execute(lasting)}
    subjects = sorted(codes | {office_of(code) for code in codes})
    parts: dict[str, Any] = {
        name: {subject: held[prefix + subject] for subject in subjects if prefix + subject in held}
        for name, prefix in _PREFIXES.items()
    }
    return Memory.model_construct(heard=held.get("heard"), observed=held.get("observed"), **parts)


def restore(connection: Connection, memory: Memory) -> None:
    """Only where the database has none of its own, on which its other channels depend."""
    values = {"heard": memory.heard, "observed": memory.observed}
    for name, prefix in _PREFIXES.items():
        values |= {prefix + subject: value for subject, value in getattr(memory, name).items()}
    for key, value in values.items():
        if value and locked_state(connection, key) is None:
            save_state(connection, key, value)
