"""Who is asking, and what every answer needs to know besides its request."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple, TypeVar

from bot.period import Period
from bot.reply import Ping
from criteria.catalog import Catalog
from criteria.dates import era_date
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.jma.source import Copy, JmaFile
from criteria.places.model import Area, Place
from criteria.places.names import romanised

T = TypeVar("T")
Phrase = tuple[str, str]  # Japanese, English


class ChannelRef(NamedTuple):
    platform: str
    workspace: str
    channel: str


class Advice(NamedTuple):
    """What only an adapter can say. {prefix} stands for the asker's prefix."""

    typing: Phrase = ("", "")  # a tip for the help
    inviting: Phrase = (
        "ボットがこのチャンネルに投稿できるようにして、もう一度試してください。",
        "Let the bot post in this channel, then try again.",
    )
    needs_channel: Phrase = ("このコマンドはチャットのチャンネルで使います", "This command is for a chat channel")


class Asker(NamedTuple):
    """What an adapter knows about a request."""

    prefix: str = "/criteria"  # what stands before an example
    channel: ChannelRef | None = None
    user: str = ""
    can_manage: bool = False
    english_locale: bool = False
    uploads_are_public: bool = False
    options: str = ""  # --date and --lang for every question; a question's own override them
    advice: Advice = Advice()
    is_operator: bool = False  # may be told of `criteria sync`, and of causes in English
    # Reads one mention, as typed or encoded. Raises RefusalError if it is unknown, or wider than this user may ping.
    find_ping: Callable[[str, bool], Awaitable[Ping]] | None = None  # the flag asks for English


@dataclass(frozen=True, slots=True)
class Context:
    catalog: Catalog
    day: date
    english: bool = False
    asker: Asker = field(default_factory=Asker)
    online: bool = False
    fetches_annexes: bool = False
    # What was gathered from JMA for this reply:
    failures: Mapping[str, str] = field(default_factory=dict)  # why a table could not be fetched, by area code
    copies: Mapping[JmaFile[Any], Copy[Any]] = field(default_factory=dict)

    period: Period | None = None  # the days whose season was asked about; `day` is one of them

    @property
    def days(self) -> list[date]:
        return list(self.period.days()) if self.period else [self.day]

    def copy_of(self, file: JmaFile[T]) -> Copy[T]:
        return self.copies.get(file) or Copy()

    def say(self, japanese: str, english: str) -> str:
        return english if self.english else japanese

    def name(self, thing: Hazard | Tier | WarningKind) -> str:
        return thing.english if self.english else thing.japanese

    def place(self, place: Place | Area) -> str:
        if self.english:
            return f"{self.short(place)} ({place.prefecture}{place.name})"
        return f"{place.name}（{place.prefecture}）"

    def short(self, place: Place | Area) -> str:
        if self.english and place.kana:
            return romanised(place.name, place.kana)
        return place.name

    def on(self, day: date) -> str:
        return day.isoformat() if self.english else era_date(day)

    def listed(self, items: list[str]) -> str:
        return self.say("・", ", ").join(dict.fromkeys(items))

    def example(self, japanese: str, english: str) -> str:
        return self.say(f"例：{self.asker.prefix} {japanese}", f"Try: {self.asker.prefix} {english}")

    def command(self, text: str) -> str:
        """A button's command, in this reply's language."""
        return f"{text} --lang en" if self.english else text


class RefusalError(Exception):
    """A request that cannot be carried out. `advice` says what to type next."""

    def __init__(self, reason: str, advice: str) -> None:
        super().__init__(reason)
        self.reason = reason
        self.advice = advice
