"""The outlook and the observations as plain data, as `--json` gives them."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from criteria.places.model import Area
from criteria.weather.early_notice import Prospect
from criteria.weather.measures import Period
from criteria.weather.observations import Observation
from criteria.weather.outlook import Track


@lru_cache(256)
def _start_and_hours(period: Period) -> tuple[str, int]:
    """Cached, because one answer writes the same few periods hundreds of times."""
    return period.start.isoformat(), period.hours


def outlook_as_data(area: Area, tracks: Iterable[Track]) -> list[dict[str, Any]]:
    return [
        {
            "area": area.code,
            "hazard": track.hazard,
            "zone": track.zone,
            "start": start,
            "hours": hours,
            "grade": step.grade,
            "quantity": track.measure and track.measure.quantity,
            "value": step.value,
            "unit": track.measure and track.measure.unit,
        }
        for track in tracks
        for (start, hours), step in zip(map(_start_and_hours, track.periods), track.steps, strict=True)
    ]


def early_notice_as_data(area: Area, prospects: Iterable[Prospect]) -> list[dict[str, Any]]:
    return [
        {"area": area.code, "hazard": item.hazard, "start": _start_and_hours(item.period)[0], "chance": item.chance}
        for item in prospects
    ]


def observation_as_data(area: Area, observation: Observation) -> dict[str, Any]:
    return {
        "area": area.code,
        "station": observation.station.code,
        "station_name": observation.station.name,
        "km": None if observation.km is None else round(observation.km, 1),
        "time": observation.time.isoformat(),
        "quantity": observation.measure.quantity,
        "value": observation.value,
        "unit": observation.measure.unit,
        "window_hours": observation.measure.window_hours,
    }
