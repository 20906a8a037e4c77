"""What a word can mean, and the tokens that a text is cut into."""

from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple

from bot.command import AnyCommand
from bot.context import Phrase
from bot.questions.cues import Cue
from bot.questions.figures import Figure
from bot.questions.model import Bound, Product
from criteria.hazards import Hazard, Tier
from criteria.places.model import Resolution
from criteria.tables.model import MonthDay, Quantity


class Operator(Enum):
    """A word that acts on its neighbour."""

    EXCEPT = auto()  # 以外
    INSTEAD = auto()  # じゃなくて
    NOT = auto()  # any other negation
    ONLY = auto()
    EVERY = auto()


class TimeWord(NamedTuple):
    """Each pair is a first and a last."""

    days: tuple[int, int] | None = None  # from today
    weekdays: tuple[int, int] | None = None  # Monday is 0
    week: int | None = None  # from this week
    month: int | None = None  # from this month
    year: int | None = None  # from this year
    months: tuple[int, int] | None = None
    dates: tuple[MonthDay, MonthDay] | None = None
    hours: tuple[int, int] | None = None
    onward: bool = False  # and the days after


class Word(NamedTuple):
    """What a word means. One with no field set is a filler."""

    hazards: tuple[Hazard, ...] = ()
    others: tuple[Hazard, ...] = ()  # less likely meanings, to offer
    spreads: bool = False  # as of a typhoon, whoever watches it means the others as well
    tier: Tier | None = None
    named_tiers: tuple[Tier, ...] = ()  # the tiers in which JMA uses this very word
    quantity: Quantity | None = None
    gust: bool = False
    command: AnyCommand | None = None
    remark: Phrase | None = None
    cues: Cue = Cue.NONE
    operator: Operator | None = None
    bound: Bound | None = None
    precedes: bool = False  # it stands before what it acts on, as in English
    zone: str = ""
    time: TimeWord | None = None
    product: Product | None = None
    background: bool = False  # the asker's trade or circumstances
    asks_for: Quantity | None = None  # 何度 names no hazard, but tells which reading is wanted

    @property
    def is_negation(self) -> bool:
        return self.operator in (Operator.NOT, Operator.EXCEPT, Operator.INSTEAD)


FILLER = Word()


class Token(NamedTuple):
    """A word, a figure or a name, or else a piece that could not be read. A name may be an UNKNOWN place."""

    text: str
    word: Word | None = None
    figure: Figure | None = None
    resolution: Resolution | None = None
    touches: bool = False  # no space stands before it
    ends: str = ""  # the 。, 、 or ? that follows it

    @property
    def meaning(self) -> Word:
        return self.word or FILLER

    @property
    def is_filler(self) -> bool:
        return self.word == FILLER

    @property
    def is_unread(self) -> bool:
        return not (self.word or self.figure or self.resolution)

    def is_figure(self, *kinds: str) -> bool:
        return self.figure is not None and self.figure.kind in kinds

    @property
    def names_warning(self) -> bool:
        return bool(self.meaning.hazards or self.meaning.tier) or self.is_figure("level")

    @property
    def names_place(self) -> bool:
        """Or offers some, for a name that is not known."""
        return bool(self.resolution and self.resolution.places)

    @property
    def names_time(self) -> bool:
        return self.meaning.time is not None or self.is_figure("time")


def text_of(tokens: Iterable[Token]) -> str:
    """Without the spaces and marks between them."""
    return "".join(token.text for token in tokens)
