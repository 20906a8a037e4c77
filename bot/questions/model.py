"""A question, as understood. Nothing here changes once the parser has made it."""

from dataclasses import dataclass, field
from datetime import date
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from bot.context import Phrase
from bot.period import Period
from bot.questions.cues import Cue
from bot.questions.topic import Ask as Ask
from bot.questions.topic import Topic as Topic
from criteria.places.model import Area, Outcome, Place, Resolution
from criteria.tables.model import Quantity


class Mention(NamedTuple):
    text: str
    resolution: Resolution
    whole: bool = False  # a region, of which every town is meant

    @property
    def places(self) -> tuple[Place, ...]:
        """The places to answer for; none while the name is in doubt."""
        return self.resolution.places if self.whole or self.resolution.place else ()


class Bound(Enum):
    """How a value was qualified. Each is named as a button spells it."""

    EXACTLY = ""
    AT_LEAST = "以上"
    ABOVE = "超"
    AT_MOST = "以下"
    BELOW = "未満"


class Reading(NamedTuple):
    """A value that the asker gave, in the tables' unit."""

    quantity: Quantity
    value: float
    unit: str
    typed: str
    hours: int | None = None
    gust: bool = False
    bound: Bound = Bound.EXACTLY
    zone: str = ""  # where several zones were each given a value


class Site(NamedTuple):
    """A place within a town, for the values that differ there."""

    mesh: str | None = None
    river: str | None = None


class Product(NamedTuple):
    """Something that people ask for and the tables do not hold."""

    name: Phrase
    issuer: Phrase
    decision: bool = False  # someone's own rule, which beside a named warning is only the reason for asking


class Doubt(NamedTuple):
    """Words that could change the meaning, and were not used."""

    text: str
    readings: tuple[str, ...] = ()  # words that may have been meant
    is_condition: bool = False  # understood, but of no use to this command
    quoted: str = ""  # with its neighbour, where alone it would say too little
    is_value: bool = False  # a number of which no word says what it measures


class Leftovers(NamedTuple):
    """What the asker must be told about their words."""

    remarks: tuple[Phrase, ...] = ()  # how words were taken
    unknown: tuple[str, ...] = ()
    products: tuple[Product, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    rivals: tuple[str, ...] = ()  # the other commands that the text could mean


class TeamWords(NamedTuple):
    """A rule's note and mentions, exactly as they were typed."""

    note: str = ""
    mentions: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        return " ".join([*self.mentions, *([f"メモ:{self.note}"] if self.note else [])])


class CommandLine(NamedTuple):
    """A question in words that cannot be mistaken, short enough for a button."""

    command: str = ""
    chart: bool = False
    places: str = ""
    topic: str = ""
    details: str = ""
    options: str = ""
    team: str = ""  # last, because a note runs to the end of the line

    @property
    def text(self) -> str:
        words = (
            self.command,
            "グラフ" if self.chart else "",
            self.places,
            self.topic,
            self.details,
            self.options,
            self.team,
        )
        return " ".join(filter(None, words))


@dataclass(frozen=True)
class Question:
    command: str = ""  # its English name
    command_word: str = ""  # how a button names it
    mentions: tuple[Mention, ...] = ()
    topic: Topic = field(default_factory=Topic)
    readings: tuple[Reading, ...] = ()
    site: Site = field(default_factory=Site)
    argument: str = ""  # a term to explain, a schedule, or which subscription
    details: str = ""  # other words that must survive when the question is typed again
    leftovers: Leftovers = field(default_factory=Leftovers)
    chart: bool = False
    english: bool = False
    day: date | None = None
    period: Period | None = None  # the time that its words name
    cues: Cue = Cue.NONE
    without: tuple[Mention, ...] = ()  # places that are ruled out
    team: TeamWords = field(default_factory=TeamWords)
    is_order: bool = False  # a channel's command, typed as such
    is_wish: bool = False  # for a channel, but in free text: it is offered as a button and never carried out
    quantities: tuple[Quantity, ...] = ()  # named or asked for: 積雪, 何度

    @cached_property
    def places(self) -> tuple[Place, ...]:
        return tuple(dict.fromkeys(place for mention in self.mentions for place in mention.places))

    @property
    def without_places(self) -> tuple[Place, ...]:
        return tuple(place for mention in self.without for place in mention.resolution.places)

    @cached_property
    def areas(self) -> tuple[Area, ...]:
        unwanted = {area for place in self.without_places for area in place.areas}
        return tuple(dict.fromkeys(area for place in self.places for area in place.areas if area not in unwanted))

    @property
    def corrected(self) -> bool:
        return any(mention.resolution.outcome is Outcome.CORRECTED for mention in self.mentions)

    @cached_property
    def line(self) -> CommandLine:
        towns = (place for mention in self.mentions if (place := mention.resolution.place))
        codes = "+".join(dict.fromkeys(town.code for town in towns))
        # Unsettled names stay apart, or 「東京都 府中市」 would read as one.
        unsettled = " vs ".join(mention.text for mention in self.mentions if not mention.resolution.place)
        unwanted = [f"{place.token if (place := name.resolution.place) else name.text}以外" for name in self.without]
        places = " ".join(filter(None, [codes and f"jma:{codes}", unsettled, *unwanted]))
        # What stops this question stops its buttons too, and a channel's command is stopped by any unknown word.
        stoppers = [
            *(doubt.text for doubt in self.leftovers.doubts),
            *(self.leftovers.unknown if self.is_order else ()),
        ]
        details = " ".join(filter(None, [self.details, *stoppers]))
        options = f"{f'--date {self.day}' if self.day else ''} {'--lang en' if self.english else ''}".strip()
        return CommandLine(self.command_word, self.chart, places, self.topic.text, details, options, self.team.text)
