"""What `serve` needs from a chat adapter, and the helpers that the renderers share."""

from collections.abc import Callable, Iterable, Iterator
from typing import Protocol, TypeVar

from bot.reply import TIER_MARKS, Reply, Row, Section, Status

T = TypeVar("T")


class CredentialsError(Exception):
    """The platform has rejected a token. Retrying cannot help, and the message says what to do."""


class Adapter(Protocol):
    name: str

    @property
    def connected(self) -> bool:
        """Whether commands can reach the bot at this moment."""

    async def run(self) -> None:
        """Connect and serve until cancelled. Any error but CredentialsError leads to another call."""


def clip(text: str, limit: int) -> str:
    return text if len(text) <= limit else text[: limit - 1] + "…"


def heading_of(section: Section) -> str:
    return f"{TIER_MARKS[section.tier]} {section.heading}" if section.tier else section.heading


def label_of(row: Row) -> str:
    """What stands before a row's text, with the space after it."""
    label = f"{TIER_MARKS[row.tier]} {row.label}" if row.tier else row.label
    return label and label + "　"


def pack(items: Iterable[T], size: Callable[[T], float], most_size: float, most_items: int) -> Iterator[list[T]]:
    """Group items in order, starting a new group only between items."""
    group: list[T] = []
    total: float = 0
    for item in items:
        if group and (total + size(item) > most_size or len(group) == most_items):
            yield group
            group, total = [], 0
        group.append(item)
        total += size(item)
    if group:
        yield group


def fitted(section: Section, most_size: int) -> Iterator[Section]:
    """A section in pieces of at most this many characters, cut between rows. Only an overlong row is itself cut."""
    room = most_size - 200
    rows = [
        row._replace(label=clip(row.label, 100) if start == 0 else "", text=row.text[start : start + room - 110])
        for row in section.rows
        for start in range(0, len(row.text) or 1, room - 110)
    ]
    for group in pack(rows, lambda row: len(row.label) + len(row.text) + 8, room, 60) if rows else [[]]:
        yield section._replace(heading=clip(section.heading, 190), rows=group)


def too_long(english: bool) -> Reply:
    if english:
        return Reply(Status.INVALID, "The rest is too long to show", ["Ask about fewer places or hazards."])
    return Reply(Status.INVALID, "続きは長すぎて表示できません", ["場所か現象を絞って、もう一度入力してください。"])
