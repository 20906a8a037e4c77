"""JMA's hazards and tiers, and the warning that each pair is called."""

from enum import IntEnum, StrEnum
from typing import NamedTuple


class Tier(IntEnum):
    """How severe a warning is. The value is its level, for the hazards that have levels."""

    ADVISORY = 2
    WARNING = 3
    URGENT = 4
    EMERGENCY = 5

    @property
    def japanese(self) -> str:
        return ("注意報", "警報", "危険警報", "特別警報")[self - 2]

    @property
    def english(self) -> str:
        return ("Advisory", "Warning", "Urgent Warning", "Emergency Warning")[self - 2]


class Hazard(StrEnum):
    """One ladder of warnings."""

    WIND = "wind"
    SNOWSTORM = "snowstorm"
    SNOW = "snow"
    WAVES = "waves"
    RAIN = "rain"
    LANDSLIDE = "landslide"
    SURGE = "surge"
    FLOOD = "flood"
    THUNDER = "thunder"
    FOG = "fog"
    DRY_AIR = "dry_air"
    COLD = "cold"
    FROST = "frost"
    AVALANCHE = "avalanche"
    SNOWMELT = "snowmelt"
    ICING = "icing"
    SNOW_ACCRETION = "snow_accretion"

    @property
    def japanese(self) -> str:
        return _NAMES[self][0]

    @property
    def english(self) -> str:
        return _NAMES[self][1]

    @property
    def has_levels(self) -> bool:
        """Whether its warnings are numbered 2 to 5. These are also the hazards whose values are in annexes."""
        return self in _LEVELLED

    @property
    def tiers(self) -> tuple[Tier, ...]:
        if self in _LEVELLED:
            return (Tier.ADVISORY, Tier.WARNING, Tier.URGENT, Tier.EMERGENCY)
        return (Tier.ADVISORY, Tier.WARNING, Tier.EMERGENCY) if self in _THREE_TIERS else (Tier.ADVISORY,)


_NAMES = {
    Hazard.WIND: ("強風", "Gale"),
    Hazard.SNOWSTORM: ("風雪", "Gale and Snow"),
    Hazard.SNOW: ("大雪", "Heavy Snow"),
    Hazard.WAVES: ("波浪", "High Wave"),
    Hazard.RAIN: ("大雨", "Heavy Rain"),
    Hazard.LANDSLIDE: ("土砂災害", "Landslide"),
    Hazard.SURGE: ("高潮", "Storm Surge"),
    Hazard.FLOOD: ("氾濫", "River Flood"),
    Hazard.THUNDER: ("雷", "Thunderstorm"),
    Hazard.FOG: ("濃霧", "Dense Fog"),
    Hazard.DRY_AIR: ("乾燥", "Dry Air"),
    Hazard.COLD: ("低温", "Low Temperature"),
    Hazard.FROST: ("霜", "Frost"),
    Hazard.AVALANCHE: ("なだれ", "Avalanche"),
    Hazard.SNOWMELT: ("融雪", "Snowmelt"),
    Hazard.ICING: ("着氷", "Ice Accretion"),
    Hazard.SNOW_ACCRETION: ("着雪", "Snow Accretion"),
}
_NAMES_ABOVE_ADVISORY = {Hazard.WIND: ("暴風", "Storm"), Hazard.SNOWSTORM: ("暴風雪", "Snowstorm")}
_LEVELLED = frozenset({Hazard.RAIN, Hazard.LANDSLIDE, Hazard.SURGE, Hazard.FLOOD})
_THREE_TIERS = frozenset({Hazard.WIND, Hazard.SNOWSTORM, Hazard.SNOW, Hazard.WAVES})


class WarningKind(NamedTuple):
    """One warning that JMA can issue, such as 暴風警報."""

    hazard: Hazard
    tier: Tier

    @property
    def row_label(self) -> str:
        """What the tables call it within its tier: 暴風, レベル3大雨."""
        return (f"レベル{self.tier:d}" if self.hazard.has_levels else "") + self._stems[0]

    @property
    def japanese(self) -> str:
        return self.row_label + self.tier.japanese

    @property
    def english(self) -> str:
        return (f"Level {self.tier:d} " if self.hazard.has_levels else "") + f"{self._stems[1]} {self.tier.english}"

    @property
    def _stems(self) -> tuple[str, str]:
        renamed = _NAMES_ABOVE_ADVISORY.get(self.hazard) if self.tier > Tier.ADVISORY else None
        return renamed or _NAMES[self.hazard]


ALL_KINDS = tuple(WarningKind(hazard, tier) for hazard in Hazard for tier in hazard.tiers)
