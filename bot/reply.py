"""A reply is data. Limits, escaping and markup belong to each adapter's renderer."""

from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from typing import Any, NamedTuple

from bot.time_plot import TimePlot
from criteria.export import area_as_data, criterion_as_data
from criteria.hazards import Tier
from criteria.places.model import Area
from criteria.tables.model import Criterion

TIER_MARKS = {Tier.ADVISORY: "🟡", Tier.WARNING: "🔴", Tier.URGENT: "🟣", Tier.EMERGENCY: "⚫"}
TIER_COLOURS = {Tier.ADVISORY: "#F2E700", Tier.WARNING: "#FF2800", Tier.URGENT: "#AA00AA", Tier.EMERGENCY: "#0C000C"}
MOST_PANELS = 6


class Status(StrEnum):
    OK = "ok"
    NO_DATA = "no_data"
    AMBIGUOUS = "ambiguous"
    NOT_FOUND = "not_found"
    INVALID = "invalid"


class Row(NamedTuple):
    label: str
    text: str
    strong: bool = False  # the value that was asked for
    tier: Tier | None = None


class Section(NamedTuple):
    heading: str
    rows: list[Row]
    tier: Tier | None = None


class Choice(NamedTuple):
    """A button or menu entry. The core can run `command` at any later time."""

    label: str
    command: str


class PingKind(StrEnum):
    HERE = "here"  # those who are present
    CHANNEL = "channel"  # everyone in it
    USER = "user"
    GROUP = "group"  # a user group or a role


class Ping(NamedTuple):
    """Whom a post wakes. Only these do: the same words anywhere else in a reply stay text."""

    kind: PingKind
    id: str = ""  # the platform's, for a user or a group
    label: str = ""  # how it is shown where it must not ping: @here, @田中

    @property
    def token(self) -> str:
        """A spelling that every `find_ping` reads back as this ping. A label may have changed hands."""
        return {PingKind.USER: f"<@{self.id}>", PingKind.GROUP: f"<@&{self.id}>"}.get(self.kind, f"@{self.kind}")


class Link(NamedTuple):
    label: str
    url: str


class Series(NamedTuple):
    """A bar if it has one value; a band over hourly rainfall if it has (rainfall, low, high) points."""

    label: str
    tier: Tier
    value: float = 0
    points: tuple[tuple[int, float, float], ...] = ()
    note: str = ""  # written after a bar's value


class Panel(NamedTuple):
    title: str
    unit: str
    series: list[Series]
    over_time: TimePlot | None = None  # in place of `series`


@dataclass(slots=True)
class Reply:
    status: Status
    title: str
    lead: list[str] = field(default_factory=list)  # how the question was taken, or what to type next
    sections: list[Section] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    source: str = ""
    links: list[Link] = field(default_factory=list)
    choices: list[Choice] = field(default_factory=list)
    menu_label: str = ""
    menu: list[Choice] = field(default_factory=list)
    share: str = ""  # the command that gives this reply again, if it is fit for a channel
    chart: list[Panel] = field(default_factory=list)
    actor: str = ""  # the platform's ID of the user who caused a post
    english: bool = False
    # For scripts:
    areas: list[Area] = field(default_factory=list)
    criteria: list[tuple[Area, Criterion]] = field(default_factory=list)
    corrected: bool = False
    day: date | None = None
    data: dict[str, Any] = field(default_factory=dict)
    picture: bytes = field(default=b"", repr=False)  # a PNG to show with it
    pings: list[Ping] = field(default_factory=list)
    command: str = "criteria"  # the English name of the command that the text was taken as

    @property
    def share_label(self) -> str:
        return "Share to channel" if self.english else "チャンネルに共有"

    @property
    def actor_label(self) -> str:
        return "By " if self.english else "操作した人："

    def as_data(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        day = self.day
        return {
            "status": self.status.value,
            "command": self.command,
            "corrected": self.corrected,
            "areas": [area_as_data(area) for area in self.areas],
            "criteria": [criterion_as_data(area, item, day) for area, item in self.criteria] if day else [],
            **self.data,
            "date": day and day.isoformat(),
            "title": self.title,
            "messages": self.lead + self.notes,
            "sections": [
                {"heading": section.heading, "rows": [{"label": row.label, "text": row.text} for row in section.rows]}
                for section in self.sections
            ],
            "choices": [{"label": label, "command": command} for label, command in self.choices],
            "source": self.source,
            "links": [{"label": label, "url": url} for label, url in self.links],
        }
