"""For each measure, the reading of the nearest station that has a sound one."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from enum import Enum, auto
from typing import NamedTuple, Protocol

from criteria.hazards import Hazard
from criteria.tables.model import Criterion, Quantity
from criteria.weather.amedas import OBSERVED, Readings
from criteria.weather.measures import HUMIDITY, MEAN_WIND, SNOW_DEPTH, TEMPERATURE, Measure, rainfall, snowfall
from criteria.weather.stations import Nearby, Station

OLD_AFTER = timedelta(hours=1)
_USUAL_SNOW_HOURS = 12
_BEARING_ON = {
    Hazard.WIND: (MEAN_WIND,),
    Hazard.SNOWSTORM: (MEAN_WIND,),
    Hazard.RAIN: (rainfall(1), rainfall(24)),
    Hazard.LANDSLIDE: (rainfall(1), rainfall(24)),
    Hazard.FLOOD: (rainfall(1), rainfall(24)),
    Hazard.DRY_AIR: (HUMIDITY,),
    Hazard.COLD: (TEMPERATURE,),
    Hazard.FROST: (TEMPERATURE,),
    Hazard.AVALANCHE: (SNOW_DEPTH, snowfall(24), TEMPERATURE),
    Hazard.SNOWMELT: (SNOW_DEPTH, TEMPERATURE, rainfall(24)),
    Hazard.ICING: (TEMPERATURE, HUMIDITY),
    Hazard.SNOW_ACCRETION: (TEMPERATURE, HUMIDITY),
}


class Ladders(Protocol):
    """A `Table`, or an edition of one, which decodes only the rows that are asked for."""

    def ladder(self, hazard: Hazard) -> list[Criterion]: ...


class Snapshot(NamedTuple):
    time: datetime
    readings: Readings


class Observation(NamedTuple):
    measure: Measure
    value: float
    time: datetime
    station: Station
    km: float | None

    def is_old(self, now: datetime) -> bool:
        return now - self.time > OLD_AFTER


class Lack(Enum):
    """Why there is no observation. None of these is a reading of zero."""

    NO_STATION = auto()  # none within the greatest distance has the gauge
    NOT_SOUND = auto()  # those that have it are resting or faulty
    NO_FILE = auto()


def measures_for(hazards: Sequence[Hazard], table: Ladders | None) -> list[Measure]:
    """What the stations measure that bears on these hazards, or with none named, on any."""
    if not hazards:
        return [MEAN_WIND, *snow_measures(table), TEMPERATURE, HUMIDITY, rainfall(1)]
    found: list[Measure] = []
    for hazard in hazards:
        found += snow_measures(table) if hazard is Hazard.SNOW else _BEARING_ON.get(hazard, ())
    return list(dict.fromkeys(found))


def snow_measures(table: Ladders | None) -> list[Measure]:
    """Snowfall over each window that the table's heavy snow rows use."""
    ladder = table.ladder(Hazard.SNOW) if table else []
    windows = {item.window_hours for criterion in ladder for rule in criterion.rules for item in rule.thresholds}
    own = [snowfall(hours) for hours in sorted(filter(None, windows)) if snowfall(hours) in OBSERVED]
    return own or [snowfall(_USUAL_SNOW_HOURS)]


def comes_hourly(measure: Measure) -> bool:
    return measure.quantity in (Quantity.SNOWFALL, Quantity.SNOW_DEPTH)


def nearest_reading(measure: Measure, nearby: Iterable[Nearby], snapshots: Sequence[Snapshot]) -> Observation | Lack:
    """Read the first snapshot that has the measure. Give the newest first, then the last hour's for the snow."""
    snapshot = next((snapshot for snapshot in snapshots if _has(snapshot, measure)), None)
    if snapshot is None:
        return Lack.NO_FILE
    values = snapshot.readings.get(measure, {})
    lack = Lack.NO_STATION
    for station, km in nearby:
        value = values.get(station.code)
        if value is not None:
            return Observation(measure, value, snapshot.time, station, km)
        if station.code in values:
            lack = Lack.NOT_SOUND
    return lack


def _has(snapshot: Snapshot, measure: Measure) -> bool:
    """Between the hours a map has no snow, which says nothing of where the gauges are."""
    if comes_hourly(measure) and snapshot.time.minute:
        return any(value is not None for value in snapshot.readings.get(measure, {}).values())
    return True
