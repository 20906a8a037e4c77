"""What `outlook` and `observed` ask for."""

from dataclasses import replace
from typing import NamedTuple

from bot.context import Context
from bot.period import Period
from bot.questions.model import CommandLine, Question, Site
from bot.questions.topic import Topic
from criteria.hazards import Hazard
from criteria.places.model import Area
from criteria.tables.model import Quantity


class WeatherRequest(NamedTuple):
    areas: tuple[Area, ...]
    topic: Topic = Topic()
    period: Period | None = None  # the time that was asked about
    line: CommandLine = CommandLine()  # for the buttons; a scheduled post has none
    quantities: tuple[Quantity, ...] = ()  # named or asked for

    @property
    def hazards(self) -> list[Hazard]:
        """With none, whatever matters."""
        return self.topic.hazards

    @property
    def ruled_out(self) -> list[Hazard]:
        return [ask.hazard for ask in self.topic.without if ask.tier is None]

    @property
    def is_narrowed(self) -> bool:
        """Whether a part of the outlook was asked for, of which "nothing is graded" would say too much."""
        return bool(self.hazards or self.ruled_out or any(self.topic.zones) or self.period)

    @property
    def chart(self) -> bool:
        return self.line.chart


def weather_request(_: Context, question: Question) -> WeatherRequest:
    return WeatherRequest(question.areas, question.topic, question.period, question.line, question.quantities)


def without_what_jma_decides(question: Question) -> Question:
    """JMA's files fix the time, the place and the values, so the asker's own are set aside aloud."""
    unused = [reading.typed for reading in question.readings]
    unused += [str(word) for word in (question.site.mesh, question.site.river) if word]
    if question.day and not question.period:
        unused.append(str(question.day))
    if not unused:
        return question
    words = " ".join(unused)
    remark = (
        f"「{words}」は使っていません。気象庁の最新の値を、そのまま示します。",
        f"Not used: “{words}”. These are JMA's latest values for the town.",
    )
    leftovers = question.leftovers._replace(remarks=(*question.leftovers.remarks, remark))
    return replace(
        question, readings=(), day=question.day if question.period else None, site=Site(), leftovers=leftovers
    )
