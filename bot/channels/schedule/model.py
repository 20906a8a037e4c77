"""A schedule as it is stored, and why words may not make one."""

from collections.abc import Iterator
from datetime import datetime
from heapq import merge
from itertools import groupby
from typing import NamedTuple

from bot.channels.schedule.lines import NOT_HOLIDAYS, Line, read_lines
from bot.channels.schedule.wording import describe_lines
from criteria.dates import JST


class ScheduleError(ValueError):
    """The words are incomplete, contradict each other, or never come true. Holds a sentence for the asker."""

    def __init__(self, japanese: str, english: str) -> None:
        super().__init__(english)
        self.japanese = japanese
        self.english = english


class Schedule(NamedTuple):
    cron: str  # one expression or several, as `lines` has them
    skips_holidays: bool = False

    @classmethod
    def of(cls, lines: list[Line]) -> "Schedule":
        """Equal schedules are stored alike, so that a repeated subscription is noticed."""
        skips_holidays = all(line.days.condition == NOT_HOLIDAYS for line in lines)
        if skips_holidays:
            lines = [line._replace(days=line.days._replace(condition="")) for line in lines]
        return cls("; ".join(map(str, lines)), skips_holidays)

    def times_after(self, moment: datetime) -> Iterator[datetime]:
        times = merge(*(line.times_after(moment.astimezone(JST)) for line in self._lines()))
        return (time for time, _ in groupby(times))

    def describe(self, english: bool) -> str:
        return describe_lines(self._lines(), english)

    def _lines(self) -> list[Line]:
        lines = read_lines(self.cron)
        if self.skips_holidays:
            return [line._replace(days=line.days._replace(condition=NOT_HOLIDAYS)) for line in lines]
        return lines
