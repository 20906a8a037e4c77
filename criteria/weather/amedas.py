"""Read the observations of JMA's automatic stations (AMeDAS)."""

from collections import defaultdict
from datetime import datetime
from typing import Any, NamedTuple

from criteria.jma import fields
from criteria.text import decode
from criteria.weather.measures import HUMIDITY, MEAN_WIND, SNOW_DEPTH, TEMPERATURE, Measure, rainfall, snowfall
from criteria.weather.paths import time_of_map

_SOUND = 0


class _Element(NamedTuple):
    measure: Measure
    lowest: float
    highest: float


# `gust` is left out: it is the day's highest, and no criterion is a gust. The bounds only catch a damaged file.
_ELEMENTS = {
    "wind": _Element(MEAN_WIND, 0, 120),
    "temp": _Element(TEMPERATURE, -60, 60),
    "humidity": _Element(HUMIDITY, 0, 100),
    "snow": _Element(SNOW_DEPTH, 0, 2000),
    **{f"snow{hours}h": _Element(snowfall(hours), 0, 500) for hours in (6, 12, 24)},
    **{f"precipitation{hours}h": _Element(rainfall(hours), 0, 2000) for hours in (1, 3, 24)},
}
OBSERVED = frozenset(element.measure for element in _ELEMENTS.values())

Readings = dict[Measure, dict[str, float | None]]
"""Each measure's reading by station. None is a reading that is not sound; a station without the gauge is absent."""

History = dict[Measure, dict[datetime, float]]
"""One station's sound readings by time."""


def read_latest_time(content: bytes) -> datetime:
    with fields.refusing("AMeDAS's latest time"):
        return fields.as_time(decode(content), "the text")


def read_map(content: bytes) -> Readings:
    """Every station at one time, which only the file's name gives."""
    readings: Readings = defaultdict(dict)
    with fields.refusing("the AMeDAS map"):
        for station, entry in _load(content, "the AMeDAS map").items():
            for measure, value in _read_entry(entry).items():
                readings[measure][station] = value
    return dict(readings)


def read_point_block(content: bytes) -> History:
    """Up to three hours of one station."""
    history: History = defaultdict(dict)
    with fields.refusing("a station's readings"):
        for stamp, entry in _load(content, "a station's readings").items():
            time = time_of_map(stamp)
            for measure, value in _read_entry(entry).items():
                if value is not None:
                    history[measure][time] = value
    return dict(history)


def _load(content: bytes, what: str) -> dict[str, Any]:
    """A file in which no reading has the known shape is refused, or every gauge would seem to be faulty."""
    document = fields.as_object(fields.load_json(content, what), "the top level")
    entries = (entry for entry in document.values() if isinstance(entry, dict))
    if not any(_is_a_reading(entry.get(key)) for entry in entries for key in _ELEMENTS):
        raise ValueError("it has no reading as [value, flag]")
    return document


def _is_a_reading(given: object) -> bool:
    match given:
        case [int() | float() | None, int()]:
            return True
    return False


def _read_entry(entry: object) -> dict[Measure, float | None]:
    if not isinstance(entry, dict):
        return {}
    found: dict[Measure, float | None] = {}
    for key, element in _ELEMENTS.items():
        match entry.get(key):
            case None | [_, None]:
                continue  # no such gauge
            case [int() | float() as value, flag] if flag == _SOUND and element.lowest <= value <= element.highest:
                found[element.measure] = float(value)
            case _:
                found[element.measure] = None
    return found
