"""The annexes and their rows."""

from collections.abc import Iterator
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from criteria.hazards import Hazard, Tier


class Annex(StrEnum):
    SURFACE = "1-1"
    BASIN = "1-2"
    SURFACE_TARGETS = "1-3"
    BASIN_TARGETS = "1-4"
    SOIL_LEVEL_5 = "2-1"
    SOIL_LEVEL_4 = "2-2"
    SOIL_LEVEL_2 = "2-3"
    RIVERS = "3"
    TIDE = "4"  # read from tide_area.json, because the form of 別紙4 itself is unknown

    @property
    def hazard(self) -> Hazard:
        return {"1": Hazard.RAIN, "2": Hazard.LANDSLIDE, "3": Hazard.FLOOD, "4": Hazard.SURGE}[self[0]]


# Level 3 has no curve of its own: it is level 4's, further ahead.
SOIL_ANNEXES = {
    Tier.ADVISORY: Annex.SOIL_LEVEL_2,
    Tier.WARNING: Annex.SOIL_LEVEL_4,
    Tier.URGENT: Annex.SOIL_LEVEL_4,
    Tier.EMERGENCY: Annex.SOIL_LEVEL_5,
}
CURVE_POINTS = 151  # hourly rainfall from 0 to 150 mm


class AnnexRow(NamedTuple):
    """`values` holds comma-separated numbers, empty where JMA gives none.

    1-1: levels 2 to 5. 1-2: the same, then the combined pairs (basin, surface) of levels 2 and 3.
    2-x: the curve. 4: levels 4 and 5 in cm. For annex 3, `values` is the gauge's name.
    """

    area: str
    mesh: str = ""
    key: str = ""  # a river's or coast's number
    name: str = ""
    values: str = ""

    @property
    def numbers(self) -> list[float | None]:
        return [float(value) if value else None for value in self.values.split(",")]


class AnnexFile(NamedTuple):
    annex: Annex
    updated: date | None
    rows: Iterator[AnnexRow]


class HeldAnnex(NamedTuple):
    """One area's rows of an annex that is loaded. No rows means that the annex does not list the area."""

    annex: Annex
    updated: date | None
    checked: date
    source: str | None  # the path on JMA's site, if it was fetched
    rows: list[AnnexRow]
