"""The parts of a subscription that are the team's own."""

from collections.abc import Callable
from enum import StrEnum
from operator import ge, gt, le, lt

from pydantic import Field

from criteria.tables.model import Frozen, Quantity
from criteria.weather.measures import Measure

LONGEST_NOTE = 200


class Side(StrEnum):
    AT_LEAST = "at_least"
    ABOVE = "above"
    AT_MOST = "at_most"
    BELOW = "below"


_COMPARE: dict[Side, Callable[[float, float], bool]] = {
    Side.AT_LEAST: ge,
    Side.ABOVE: gt,
    Side.AT_MOST: le,
    Side.BELOW: lt,
}


class Limit(Frozen):
    """A value of the team's own, held against one station's readings."""

    quantity: Quantity
    unit: str
    window_hours: int | None = None
    side: Side
    value: float = Field(allow_inf_nan=False)
    station: str  # its AMeDAS code. It is fixed, so that the limit keeps its meaning.
    station_name: str
    km: float | None = None

    @property
    def measure(self) -> Measure:
        return Measure(self.quantity, self.unit, self.window_hours)

    def is_passed_by(self, reading: float) -> bool:
        return _COMPARE[self.side](reading, self.value)


class Check(StrEnum):
    NOW = "now"
    OUTLOOK = "outlook"
    OBSERVED = "observed"


CHECK_NAMES = {
    Check.NOW: ("発表状況", "warnings in force"),
    Check.OUTLOOK: ("見通し", "outlook"),
    Check.OBSERVED: ("観測", "observed"),
}


class Checks(Frozen):
    """What a schedule posts in place of the criteria."""

    parts: tuple[Check, ...] = Field(min_length=1)
    only_if_in_force: bool = False
