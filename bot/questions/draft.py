"""A question while the parser is still reading it. It never leaves this package."""

from dataclasses import dataclass, field
from datetime import date

from bot.command import AnyCommand
from bot.context import Phrase
from bot.questions.model import Ask, Leftovers, Mention, Question, Reading, Site, Topic
from criteria.hazards import Hazard, Tier


@dataclass(slots=True)
class Draft:
    command: AnyCommand
    mentions: list[Mention] = field(default_factory=list)
    asks: list[Ask] = field(default_factory=list)
    tier: Tier | None = None
    levels_only: bool = False
    alternatives: list[Hazard] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    mesh: str | None = None
    river: str | None = None
    argument: str = ""
    details: list[str] = field(default_factory=list)
    remarks: list[Phrase] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)
    out_of_scope: list[str] = field(default_factory=list)
    chart: bool = False
    day: date | None = None

    def finish(self, *, english: bool) -> Question:
        command = self.command
        # A channel's command keeps its unknown words, so that a button is still refused for them.
        details = [*self.details, self.argument, *(self.unknown if command.needs.channel else ())]
        return Question(
            command=command.name,
            command_word="" if command.syntax.implied else command.japanese,
            mentions=tuple(self.mentions),
            topic=Topic(
                tuple(self.asks), (self.tier,) if self.tier else (), self.levels_only, tuple(self.alternatives)
            ),
            readings=tuple(self.readings),
            site=Site(self.mesh, self.river),
            argument=self.argument,
            details=" ".join(filter(None, details)),
            leftovers=Leftovers(tuple(self.remarks), tuple(self.unknown), tuple(self.out_of_scope)),
            chart=self.chart,
            english=english,
            day=self.day,
        )
