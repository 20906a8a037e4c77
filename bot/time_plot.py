"""A panel with time across it, as data."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from criteria.hazards import Tier
from criteria.weather.measures import Period


class Stretch(NamedTuple):
    start: datetime
    end: datetime
    value: float | None
    tier: Tier | None  # JMA's grade, if it is advisory or above
    is_below_advisory: bool  # with no tier either, JMA gives no grade


class Line(NamedTuple):
    """One zone's forecast."""

    label: str
    stretches: list[Stretch]


class Rule(NamedTuple):
    """A threshold, for as long as it holds."""

    label: str
    tier: Tier
    value: float
    periods: list[Period]


class TimePlot(NamedTuple):
    now: datetime
    lines: list[Line]
    rules: list[Rule]
    observed_label: str = ""
    observed: Sequence[tuple[datetime, float]] = ()
