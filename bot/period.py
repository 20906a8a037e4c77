"""The days that a question is about."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from criteria.dates import JST


class Period(NamedTuple):
    typed: str
    first: date
    last: date
    hours: tuple[int, int] = (0, 24)  # from this hour of the first day to that of the last; a night ends at 30

    @property
    def start(self) -> datetime:
        return datetime.combine(self.first, time(), JST) + timedelta(hours=self.hours[0])

    @property
    def end(self) -> datetime:
        return datetime.combine(self.last, time(), JST) + timedelta(hours=self.hours[1])

    def days(self) -> Iterator[date]:
        return (self.first + timedelta(days) for days in range((self.last - self.first).days + 1))

    def day_for(self, today: date) -> date:
        """The one day that stands for it."""
        return today if self.first <= today <= self.last else self.first + (self.last - self.first) // 2
