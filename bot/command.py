"""What a command is: its names, how its words are read, what it needs, and its answer."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, Generic, NamedTuple, TypeVar

from bot.answers.evidence import Evidence
from bot.channels.channel import Channel
from bot.context import Context, Phrase
from bot.gathering import Wants
from bot.questions.cues import Cue, Sign
from bot.questions.model import Question
from bot.reply import Reply

R = TypeVar("R")  # a command's request


class Syntax(NamedTuple):
    """How the parser reads a command's words."""

    also: str = ""  # other words for it, separated by spaces
    unless: Cue = Cue.NONE  # beside these, its name means something else even as the first word
    signs: tuple[Sign, ...] = (Sign(Cue.NAMED),)  # what means it in free text
    takes: Cue = Cue.NONE  # the conditions that it uses; any other that could change the meaning stops it
    sets_aside: Cue = Cue.NONE  # conditions that cannot change its answer, and are only told of
    argument: Callable[[str], tuple[str, str]] | None = (
        None  # cuts what follows its name into its argument and the rest
    )
    about_a_term: bool = False  # with no place named, the whole text is its argument
    lists_places: bool = False  # every name is meant as a place
    tiers_are_floors: bool = False  # 「強風 警報」 means 警報 and above
    emergency_is_general: bool = False  # 「暴風警報か特別警報」 means every 特別警報, as teams' rules do
    sets_limits: bool = False  # a value is the team's own limit, which need not be near any criterion
    takes_note: bool = False  # mentions and a メモ: are cut from its text as typed
    takes_mentions: bool = False  # the same, where a note has no use
    by_season: bool = False  # a time only chooses the season of the criteria
    implied: bool = False  # it is meant when no command is named
    draws: bool = False  # it adds a chart to whichever command is meant


class Places(Enum):
    IGNORED = auto()
    OPTIONAL = auto()
    REGIONS = auto()  # optional, and a prefecture is as good as a town
    REQUIRED = auto()  # the channel's own town will do


class Needs(NamedTuple):
    """What must hold before a command is carried out."""

    places: Places = Places.REQUIRED
    fewest_areas: int = 1
    most_places: int = 10
    channel: bool = False
    manager: bool = False  # it changes what the channel receives
    most_in_regions: int = 0  # if set, a region stands for all its towns, up to this many warning areas


def _nothing(_: Context, __: object) -> Wants:
    return Wants()


@dataclass(frozen=True, eq=False)
class Command(Generic[R]):
    name: str
    japanese: str
    summary: Phrase
    request: Callable[[Context, Question], R]  # may raise RefusalError, as may `answer` and `act`
    answer: Callable[[Evidence, R], Reply] | None = None  # from what is held and gathered
    act: Callable[[Context, R, Channel], Awaitable[Reply]] | None = None  # in a channel, in place of `answer`
    example: Phrase = ("", "")  # its arguments
    more_examples: tuple[tuple[Phrase, Phrase], ...] = ()  # other arguments, each with what it does; for the help
    syntax: Syntax = field(default_factory=Syntax)
    needs: Needs = field(default_factory=Needs)
    wants: Callable[[Context, R], Wants] = _nothing  # from JMA; asked again after each fetch, until it adds nothing
    refine: Callable[[Question], Question] = lambda question: question  # sets aside what it cannot use, with a remark
    only_looks: Callable[[Question], bool] = lambda _: False  # typed like this, it changes nothing in the channel
    reads_widely: bool = False  # so it is answered off the event loop
    shareable: bool = True

    def usage(self, context: Context) -> str:
        """Its example, as it is typed after the prefix."""
        name = "" if self.syntax.implied else context.say(self.japanese, self.name)
        return f"{name} {context.say(*self.example)}".strip()

    def suggest(self, context: Context) -> str:
        """What a refusal tells the asker to type."""
        return context.example(self.usage(context), self.usage(context))


AnyCommand = Command[Any]


def no_request(_: Context, __: Question) -> None:
    """For a command that takes no arguments."""
