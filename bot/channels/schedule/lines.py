"""The stored form of a schedule: cron expressions joined by semicolons, each with a condition that cron lacks.

`0 8 * * 0,6; 0 8 * * * holidays` is weekends and holidays. A lone expression means what it does in cron.
"""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from typing import NamedTuple

HOLIDAYS = "holidays"
NOT_HOLIDAYS = "not-holidays"
WORKDAY = "workday:"  # and which one of the month, or L for the last
LAST = "L"
CONDITIONS = f"|{HOLIDAYS}|{NOT_HOLIDAYS}|{WORKDAY}(?:{LAST}|[1-9][0-9]?)"  # a pattern for them all, or none
_MOST_SKIPPED_DAYS = 1500


class Days(NamedTuple):
    """Cron's last three fields, and the condition."""

    dates: str = "*"
    months: str = "*"
    weekdays: str = "*"
    condition: str = ""

    def allow(self, day: date) -> bool:
        if self.condition.startswith(WORKDAY):
            return day in _nth_workday(day, self.condition.removeprefix(WORKDAY))
        return not self.condition or _is_holiday(day) == (self.condition == HOLIDAYS)


class Line(NamedTuple):
    minutes: str
    hours: str
    days: Days

    def __str__(self) -> str:
        return " ".join((self.minutes, self.hours, *self.days)).strip()

    def times_after(self, moment: datetime) -> Iterator[datetime]:
        """Raises ValueError if this is no cron expression."""
        from cronsim import CronSim, CronSimError

        expression = str(self._replace(days=self.days._replace(condition="")))
        for _ in range(_MOST_SKIPPED_DAYS):
            try:
                times = CronSim(expression, moment)
            except CronSimError as error:
                raise ValueError(str(error)) from error
            for time in times:
                if not self.days.allow(time.date()):
                    moment = time.replace(hour=23, minute=59)
                    break
                yield time
            else:
                return


def read_lines(stored: str) -> list[Line]:
    return [Line(minutes, hours, Days(*days)) for minutes, hours, *days in map(str.split, stored.split(";"))]


def _is_holiday(day: date) -> bool:
    import jpholiday

    return jpholiday.is_holiday(day)


def _nth_workday(in_month: date, which: str) -> list[date]:
    """One day, or none if the month has too few."""
    days = (in_month.replace(day=1) + timedelta(days=offset) for offset in range(31))
    workdays = [day for day in days if day.month == in_month.month and day.weekday() < 5 and not _is_holiday(day)]
    return workdays[-1:] if which == LAST else workdays[int(which) - 1 : int(which)]
