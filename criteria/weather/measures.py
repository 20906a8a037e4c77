"""What a forecast or observed number is a number of, and the stretch of time that it is for."""

from datetime import datetime, timedelta
from typing import NamedTuple

from criteria.tables.model import Quantity

TIDE_LEVEL = "tide_level"  # no table has a threshold for it


class Measure(NamedTuple):
    quantity: str  # a `Quantity`, or TIDE_LEVEL
    unit: str
    window_hours: int | None = None

    @property
    def worse_when_lower(self) -> bool:
        return self.quantity in (Quantity.MIN_HUMIDITY, Quantity.EFFECTIVE_HUMIDITY)


MEAN_WIND = Measure(Quantity.MEAN_WIND, "m/s")
TEMPERATURE = Measure(Quantity.TEMPERATURE, "℃")
HUMIDITY = Measure(Quantity.HUMIDITY, "%")
SNOW_DEPTH = Measure(Quantity.SNOW_DEPTH, "cm")


def snowfall(hours: int) -> Measure:
    return Measure(Quantity.SNOWFALL, "cm", hours)


def rainfall(hours: int) -> Measure:
    return Measure(Quantity.RAINFALL, "mm", hours)


class Period(NamedTuple):
    start: datetime
    end: datetime

    @property
    def hours(self) -> int:
        return (self.end - self.start) // timedelta(hours=1)


def joined(periods: list[Period]) -> list[Period]:
    """Periods in order of time, with those that touch made one."""
    runs: list[Period] = []
    for period in periods:
        if runs and period.start <= runs[-1].end:
            runs[-1] = Period(runs[-1].start, max(runs[-1].end, period.end))
        else:
            runs.append(period)
    return runs
