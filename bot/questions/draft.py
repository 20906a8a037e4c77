"""A question while the parser is still reading it. It never leaves this package."""

from dataclasses import dataclass, field
from datetime import date

from bot.command import AnyCommand
from bot.context import Phrase
from bot.period import Period
from bot.questions.cues import Cue
from bot.questions.model import Doubt, Leftovers, Mention, Product, Question, Reading, Site, TeamWords, Topic
from criteria.tables.model import Quantity


@dataclass(slots=True)
class Draft:
    command: AnyCommand
    is_named_first: bool = False
    rivals: list[AnyCommand] = field(default_factory=list)
    cues: Cue = Cue.NONE
    mentions: list[Mention] = field(default_factory=list)
    without: list[Mention] = field(default_factory=list)
    topic: Topic = field(default_factory=Topic)
    readings: list[Reading] = field(default_factory=list)
    quantities: list[Quantity] = field(default_factory=list)
    mesh: str | None = None
    river: str | None = None
    argument: str = ""
    details: list[str] = field(default_factory=list)
    remarks: list[Phrase] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    products: list[Product] = field(default_factory=list)
    chart: bool = False
    day: date | None = None
    period: Period | None = None

    def finish(self, *, english: bool, team: TeamWords) -> Question:
        command = self.command
        leftovers = Leftovers(
            remarks=tuple(dict.fromkeys(self.remarks)),
            unknown=tuple(self.unknown),
            products=tuple(dict.fromkeys(self.products)),
            doubts=tuple(dict.fromkeys(self.doubts)),
            rivals=tuple(rival.name for rival in self.rivals),
        )
        return Question(
            command=command.name,
            command_word="" if command.syntax.implied or command.syntax.draws else command.japanese,
            mentions=tuple(self.mentions),
            topic=self.topic,
            readings=tuple(self.readings),
            quantities=tuple(self.quantities),
            site=Site(self.mesh, self.river),
            argument=self.argument,
            details=" ".join(filter(None, [*self.details, self.argument])),
            leftovers=leftovers,
            chart=self.chart,
            english=english,
            day=self.day,
            period=self.period,
            cues=self.cues,
            team=team,
            without=tuple(self.without),
            is_order=command.needs.channel and self.is_named_first,
            is_wish=command.needs.channel and not self.is_named_first,
        )
