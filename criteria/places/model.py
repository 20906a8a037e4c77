"""Warning areas, the places that lead to them, and what a name resolved to."""

from enum import Enum, auto
from typing import NamedTuple


class Area(NamedTuple):
    """What JMA issues a warning for (二次細分区域). Each has one table."""

    code: str
    name: str
    prefecture: str
    office: str  # the code of its 府県予報区
    parents: tuple[str, ...] = ()  # as in a table's header; known only from JMA's area list
    kana: str = ""


class Place(NamedTuple):
    """A municipality, a ward, or a part of a split city."""

    code: str  # an area's code, or the JIS code and 00
    name: str
    prefecture: str
    kana: str
    areas: tuple[Area, ...]

    @property
    def token(self) -> str:
        """A spelling that cannot be mistaken, for buttons and autocomplete."""
        return f"jma:{self.code}"


class Outcome(Enum):
    EXACT = auto()
    CORRECTED = auto()  # a slip with one clear best match
    AMBIGUOUS = auto()  # `places` all have this name
    REGION = auto()  # a prefecture, county or region; `places` are its towns
    FORMER = auto()  # a city that is no more; `places` is its successor
    UNKNOWN = auto()  # `places` are suggestions, if any
    DISTRICT = auto()  # a district, station or hot spring; `places` is its town, or the towns that may be meant


class Resolution(NamedTuple):
    outcome: Outcome
    places: tuple[Place, ...] = ()
    region: str | None = None  # the prefecture, county or region that the name is, or could also be
    unread: str = ""  # what followed the town's name and is no address there

    @property
    def is_guess(self) -> bool:
        """Whether `place` was inferred, rather than named."""
        return self.outcome in (Outcome.CORRECTED, Outcome.DISTRICT)

    @property
    def place(self) -> Place | None:
        """The place to answer for, when there is no doubt."""
        is_one_district = self.outcome is Outcome.DISTRICT and len(self.places) == 1
        return self.places[0] if is_one_district or self.outcome in (Outcome.EXACT, Outcome.CORRECTED) else None
