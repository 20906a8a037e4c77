"""Where the stations and the warning areas are, and which stations are near an area."""

import math
from bisect import bisect
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from criteria.jma import fields
from criteria.jma.rivers import is_same_town
from criteria.text import excerpt

# On JMA's lists of 2025 and 2026, all but four areas (small islands) have wind and temperature within this.
GREATEST_KM = 30
_MOUNTAIN_METRES = 300
_KM_PER_DEGREE = 111.195
_POINTS_REMEMBERED = 256


class Point(NamedTuple):
    latitude: float
    longitude: float

    def km_to(self, other: "Point") -> float:
        """On a flat map, which at these distances is right to a few metres."""
        shrink = math.cos(math.radians((self.latitude + other.latitude) / 2))
        return _KM_PER_DEGREE * math.hypot(self.latitude - other.latitude, (self.longitude - other.longitude) * shrink)


class Station(NamedTuple):
    code: str
    name: str
    english_name: str
    point: Point
    metres: float | None  # above the sea

    @property
    def is_high(self) -> bool:
        return self.metres is not None and self.metres >= _MOUNTAIN_METRES


class Nearby(NamedTuple):
    station: Station
    km: float | None  # None where only JMA's list of stations by area says that it is near


class Stations:
    def __init__(self, stations: Iterable[Station], unread: Iterable[str] = ()) -> None:
        self.unread = tuple(unread)  # the codes of stations whose entries are odd
        self.by_code = {station.code: station for station in stations}
        self._south_to_north = sorted(self.by_code.values(), key=lambda station: station.point)
        self._latitudes = [station.point.latitude for station in self._south_to_north]
        self.near = lru_cache(_POINTS_REMEMBERED)(self._near)

    def _near(self, point: Point) -> tuple[Nearby, ...]:
        """Those within the greatest distance, nearest first."""
        reach = GREATEST_KM / _KM_PER_DEGREE
        first, last = (bisect(self._latitudes, point.latitude + offset) for offset in (-reach, reach))
        # In Japan a degree of longitude is more than half one of latitude.
        boxed = [
            each for each in self._south_to_north[first:last] if abs(each.point.longitude - point.longitude) < 2 * reach
        ]
        distances = sorted((point.km_to(station.point), station.code) for station in boxed)
        return tuple(Nearby(self.by_code[code], km) for km, code in distances if km <= GREATEST_KM)

    def listed(self, codes: Iterable[str]) -> tuple[Nearby, ...]:
        """Those of a list that are still open, in its order."""
        return tuple(Nearby(self.by_code[code], None) for code in codes if code in self.by_code)


class AreaPoints(NamedTuple):
    """JMA's point for each warning area."""

    points: dict[str, Point]

    def of(self, area_code: str) -> Point | None:
        """An area that was split or joined since the list was made takes its whole city's point, or its parts'."""
        if area_code in self.points:
            return self.points[area_code]
        related = [self.points[code] for code in _related(area_code, self.points)]
        if not related:
            return None
        latitudes, longitudes = zip(*related, strict=True)
        return Point(sum(latitudes) / len(related), sum(longitudes) / len(related))


class StationLists(NamedTuple):
    """JMA's five stations for each warning area. It gives no distances, so it serves only where a point is lacking."""

    lists: dict[str, tuple[str, ...]]

    def of(self, area_code: str) -> tuple[str, ...]:
        if area_code in self.lists:
            return self.lists[area_code]
        return tuple(dict.fromkeys(station for code in _related(area_code, self.lists) for station in self.lists[code]))


def _related(area_code: str, codes: Iterable[str]) -> list[str]:
    prefix = area_code[:3]
    return [code for code in codes if code.startswith(prefix) and is_same_town(area_code, code)]


def read_stations(content: bytes) -> Stations:
    """A station whose entry is odd is left out, so the next nearest serves."""
    stations, unread = [], []
    with fields.refusing("the station table"):
        for code, entry in fields.as_object(fields.load_json(content, "the station table"), "the top level").items():
            try:
                stations.append(_read_station(code, entry))
            except ValueError:
                unread.append(excerpt(code))
        if not stations:
            raise ValueError("it has no station with a name and a place")
    return Stations(stations, unread)


def _read_station(code: str, listed: object) -> Station:
    entry = fields.as_object(listed, "a station")
    name = fields.as_text(entry.get("kjName"), "kjName")
    point = _in_japan(_degrees(entry.get("lat")), _degrees(entry.get("lon")))
    metres = None if entry.get("alt") is None else fields.as_number(entry["alt"], "alt")
    return Station(
        fields.as_code(code, "code", 5), name, fields.optional_text(entry.get("enName")) or name, point, metres
    )


def _degrees(value: object) -> float:
    degrees, minutes = (fields.as_number(part, "an angle") for part in fields.as_list(value, "an angle"))
    return degrees + minutes / 60


def _in_japan(latitude: float, longitude: float) -> Point:
    if not (20 <= latitude <= 46 and 122 <= longitude <= 154):
        raise ValueError("a point is outside Japan")
    return Point(latitude, longitude)


def read_area_points(content: bytes) -> AreaPoints:
    points = {}
    with fields.refusing("the list of areas' points"):
        document = fields.as_object(fields.load_json(content, "the list of areas' points"), "the top level")
        for code, entry in fields.as_object(document.get("class20s"), "class20s").items():
            with suppress(ValueError):
                latitude, longitude = (fields.as_number(part, "an angle") for part in fields.as_list(entry, "a point"))
                points[code] = _in_japan(latitude, longitude)
        if not points:
            raise ValueError("it has no point in Japan")
    return AreaPoints(points)


def read_station_lists(content: bytes) -> StationLists:
    with fields.refusing("the list of stations by area"):
        document = fields.as_object(fields.load_json(content, "the list of stations by area"), "the top level")
        lists = {code: tuple(map(str, entry)) for code, entry in document.items() if isinstance(entry, list)}
        if not lists:
            raise ValueError("it names no area")
    return StationLists(lists)
