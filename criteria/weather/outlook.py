"""JMA's time series (時系列情報): its grade and its value for each hazard, zone and period."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from criteria.hazards import Hazard, Tier
from criteria.weather.measures import Measure, Period, joined

WITH_SNOW = "風雪"
# JMA issues one every six hours.
_OVERDUE_AFTER = timedelta(hours=7)


class Grade(StrEnum):
    """JMA's own grade of a period. It is never derived from a value."""

    NONE = "none"  # below advisory, which is not the same as no grade
    ADVISORY = "advisory"
    WARNING = "warning"
    URGENT = "urgent"
    EMERGENCY = "emergency"

    @property
    def tier(self) -> Tier | None:
        return _TIERS.get(self)


_TIERS = {Grade(tier.name.lower()): tier for tier in Tier}
_MOST_SEVERE_FIRST = tuple(reversed(Grade))


class Step(NamedTuple):
    """What JMA gives for one period. None is no value, and never zero."""

    grade: Grade | None = None
    value: float | None = None
    remark: str = ""  # JMA's word beside the value, such as 風雪


class Peak(NamedTuple):
    value: float
    remark: str  # only one that holds for all its periods
    periods: list[Period]


class Track(NamedTuple):
    """One hazard in one zone over time. It has grades, values of one measure, or both."""

    hazard: Hazard
    zone: str | None
    measure: Measure | None
    periods: tuple[Period, ...]
    steps: tuple[Step, ...]

    def only(self, kept: Iterable[bool]) -> "Track":
        """The periods for which `kept` is true."""
        indexes = [index for index, keep in enumerate(kept) if keep]
        periods, steps = tuple(self.periods[i] for i in indexes), tuple(self.steps[i] for i in indexes)
        return Track(self.hazard, self.zone, self.measure, periods, steps)

    def after(self, now: datetime) -> "Track":
        """Without the periods that are over."""
        over = 0
        while over < len(self.periods) and self.periods[over].end <= now:
            over += 1
        return Track(self.hazard, self.zone, self.measure, self.periods[over:], self.steps[over:])

    @property
    def top_grade(self) -> Grade | None:
        grades = {step.grade for step in self.steps}
        return next((grade for grade in _MOST_SEVERE_FIRST if grade in grades), None)

    def periods_at(self, grade: Grade | None) -> list[Period]:
        return joined([period for period, step in zip(self.periods, self.steps, strict=True) if step.grade is grade])

    @property
    def peak(self) -> Peak | None:
        """The highest value, or for humidity the lowest, and when it comes."""
        values = [step.value for step in self.steps if step.value is not None]
        if not (values and self.measure):
            return None
        value = min(values) if self.measure.worse_when_lower else max(values)
        at_peak = [index for index, step in enumerate(self.steps) if step.value == value]
        remarks = {self.steps[index].remark for index in at_peak}
        remark = remarks.pop() if len(remarks) == 1 else ""
        return Peak(value, remark, joined([self.periods[index] for index in at_peak]))

    @property
    def ungraded(self) -> "Track":
        """The periods that JMA gives no grade."""
        return self.only(step.grade is None for step in self.steps)


class Unread(NamedTuple):
    """A part of a file that was set aside."""

    cause: str
    hazard: Hazard | None = None  # None if even that is unknown


class AreaOutlook(NamedTuple):
    issued_at: datetime
    office: str
    tracks: tuple[Track, ...]
    unread: tuple[Unread, ...] = ()

    def is_overdue(self, now: datetime) -> bool:
        """Whether JMA should have issued a newer one."""
        return now - self.issued_at > _OVERDUE_AFTER


class Timeline(NamedTuple):
    """One office's file."""

    issued_at: datetime
    office: str
    tracks: dict[str, tuple[Track, ...]]  # by warning area
    unread: dict[str, tuple[Unread, ...]]  # by warning area; under "" what may concern any

    def for_area(self, area_code: str, now: datetime) -> AreaOutlook | None:
        """The area's own item from now on, or None if the file has none. A wider area's never stands in for it."""
        if area_code not in self.tracks and area_code not in self.unread:
            return None
        upcoming = (track.after(now) for track in self.tracks.get(area_code, ()))
        unread = self.unread.get(area_code, ()) + self.unread.get("", ())
        return AreaOutlook(self.issued_at, self.office, tuple(track for track in upcoming if track.periods), unread)
