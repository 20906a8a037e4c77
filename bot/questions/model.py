"""A question, as understood."""

from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from bot.commands import LOOK_UP, Command
from criteria.hazards import ALL_KINDS, Hazard, Tier, WarningKind
from criteria.places.model import Area, Outcome, Place, Resolution
from criteria.tables.model import Quantity

Phrase = tuple[str, str]  # Japanese, English


class Mention(NamedTuple):
    text: str
    resolution: Resolution


class Ask(NamedTuple):
    hazard: Hazard
    tier: Tier | None = None

    @property
    def text(self) -> str:
        return WarningKind(self.hazard, self.tier).japanese if self.tier else self.hazard.japanese


class Reading(NamedTuple):
    """A value that the asker gave, in the tables' unit."""

    quantity: Quantity
    value: float
    unit: str
    typed: str
    hours: int | None = None
    gust: bool = False


@dataclass(slots=True)
class Question:
    command: Command = LOOK_UP
    mentions: list[Mention] = field(default_factory=list)
    asks: list[Ask] = field(default_factory=list)
    tier: Tier | None = None  # a tier named without a hazard
    levels_only: bool = False  # that tier was given as a level
    alternatives: list[Hazard] = field(default_factory=list)  # other meanings of a hazard word
    readings: list[Reading] = field(default_factory=list)
    mesh: str | None = None
    river: str | None = None
    argument: str = ""  # a term to explain, a schedule, or which subscription
    extras: list[str] = field(default_factory=list)  # words that must survive when the question is typed again
    remarks: list[Phrase] = field(default_factory=list)  # how words were taken
    unknown: list[str] = field(default_factory=list)
    out_of_scope: list[str] = field(default_factory=list)
    chart: bool = False
    english: bool = False
    day: date | None = None

    @property
    def places(self) -> list[Place]:
        return list(dict.fromkeys(place for mention in self.mentions if (place := mention.resolution.place)))

    @property
    def areas(self) -> list[Area]:
        return list(dict.fromkeys(area for place in self.places for area in place.areas))

    @property
    def hazards(self) -> list[Hazard]:
        return list(dict.fromkeys(ask.hazard for ask in self.asks))

    @property
    def tier_kinds(self) -> list[WarningKind]:
        """The warnings of the tier or level that was named without a hazard."""
        return [
            kind for kind in ALL_KINDS if kind.tier is self.tier and (kind.hazard.has_levels or not self.levels_only)
        ]

    @property
    def names_annex_hazard(self) -> bool:
        return any(ask.hazard.has_levels for ask in self.asks)

    @property
    def corrected(self) -> bool:
        return any(mention.resolution.outcome is Outcome.CORRECTED for mention in self.mentions)

    def retyped(self) -> str:
        """The same question in words that cannot be mistaken, short enough for a button."""
        codes = [place.code for place in self.places]
        unsettled = [mention.text for mention in self.mentions if not mention.resolution.place]
        # Unsettled names stay apart, or 「東京都 府中市」 would read as one.
        words = [
            self.command.japanese if self.command is not LOOK_UP else "",
            "グラフ" if self.chart else "",
            "jma:" + "+".join(codes) if codes else "",
            " vs ".join(unsettled),
            (f"レベル{self.tier:d}" if self.levels_only else self.tier.japanese) if self.tier else "",
            # Hazards without a tier go last, where no other hazard's tier can reach them.
            *(ask.text for ask in sorted(self.asks, key=lambda ask: ask.tier is None)),
            *self.extras,
            self.argument,
            *(self.unknown if self.command.in_channel else ()),  # so that the command is still refused for them
            f"--date {self.day}" if self.day else "",
            "--lang en" if self.english else "",
        ]
        return " ".join(filter(None, words))
