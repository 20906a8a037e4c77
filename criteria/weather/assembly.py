"""Put an area's outlook and observations together from whichever files have been fetched.

One file names the next, so each assembly also lists the files that it asked for. A caller fetches those and
assembles again, until the list stops growing.
"""

from collections.abc import Iterable, Mapping
from datetime import datetime, timedelta
from typing import Any, NamedTuple, TypeVar

from criteria.catalog import Catalog
from criteria.errors import CriteriaError, UnreachableError, UnreadableDocumentError
from criteria.jma.source import Copy, JmaFile
from criteria.places.model import Area
from criteria.weather import paths, sources
from criteria.weather.early_notice import AreaNotice, EarlyNotice
from criteria.weather.measures import Measure
from criteria.weather.observations import Lack, Observation, Snapshot, comes_hourly, nearest_reading
from criteria.weather.outlook import AreaOutlook
from criteria.weather.stations import Nearby

T = TypeVar("T")

_MAP_INTERVAL = timedelta(minutes=10)
_BLOCK_LENGTH = timedelta(hours=3)


class Trouble(NamedTuple):
    file: JmaFile[Any]
    error: CriteriaError
    kept_from: datetime | None = None  # when the copy that stands in for it was fetched


class Observed(NamedTuple):
    readings: dict[Measure, Observation | Lack]
    borrowed_point: bool = False  # distances are from the whole city's point, because JMA gives the area none

    @property
    def observations(self) -> list[Observation]:
        return [reading for reading in self.readings.values() if isinstance(reading, Observation)]


class Assembly:
    def __init__(self, catalog: Catalog, copies: Mapping[JmaFile[Any], Copy[Any]]) -> None:
        self.now = catalog.clock()
        self._catalog = catalog
        self._copies = copies
        self._asked: dict[JmaFile[Any], None] = {}
        self._troubles: dict[JmaFile[Any], Trouble] = {}

    @property
    def files(self) -> list[JmaFile[Any]]:
        return list(self._asked)

    @property
    def troubles(self) -> list[Trouble]:
        """One for each file that was asked for and failed."""
        return list(self._troubles.values())

    def has(self, file: JmaFile[Any]) -> bool:
        return file in self._copies and self._copies[file].value is not None

    def ask_for_outlook(self, area: Area, *, with_notice: bool) -> None:
        """Only list the files, which is quicker than assembling."""
        self._read(sources.TIMELINE.file(area.office))
        if with_notice:
            self._notice_and_subdivision(area)

    def outlook(self, area: Area) -> AreaOutlook | None:
        timeline = self._read(sources.TIMELINE.file(area.office))
        return timeline.for_area(area.code, self.now) if timeline else None

    def early_notice(self, area: Area) -> AreaNotice | None:
        notice, subdivision = self._notice_and_subdivision(area)
        try:
            return notice.for_area(subdivision, area.office, self.now) if notice else None
        except UnreadableDocumentError as error:
            file = sources.EARLY_NOTICE.file(area.office)
            self._troubles[file] = Trouble(file, error)
            return None

    def observed(self, area: Area, measures: Iterable[Measure]) -> Observed:
        measures = list(measures)
        if not measures:
            return Observed({})
        snapshots = self._snapshots(with_snow=any(map(comes_hourly, measures)))
        nearby, borrowed_point = self._nearby(area)
        if nearby is None:
            return Observed(dict.fromkeys(measures, Lack.NO_FILE))
        readings = {measure: nearest_reading(measure, nearby, snapshots) for measure in measures}
        if nearby and nearby[0].km is None:
            # That JMA's five stations lack a gauge does not mean that none is near.
            readings = {
                measure: Lack.NO_FILE if each is Lack.NO_STATION else each for measure, each in readings.items()
            }
        return Observed(readings, borrowed_point)

    def at_station(self, code: str, measure: Measure) -> Observation | Lack:
        """One station's reading, with no distance and no other station in its place."""
        snapshots = self._snapshots(with_snow=comes_hourly(measure))
        stations = self._read(sources.STATION_TABLE.file())
        return nearest_reading(measure, stations.listed([code]), snapshots) if stations else Lack.NO_FILE

    def history(self, latest: Observation) -> dict[datetime, float]:
        """The same station's sound readings over the three to six hours that lead up to this one."""
        readings = {latest.time: latest.value}
        for time in (latest.time - _BLOCK_LENGTH, latest.time):
            block = self._read(sources.BLOCK.file(paths.block_key(latest.station.code, time))) or {}
            readings |= block.get(latest.measure, {})
        return dict(sorted(readings.items()))

    def _read(self, file: JmaFile[T]) -> T | None:
        self._asked[file] = None
        copy: Copy[T] | None = self._copies.get(file)
        if copy is None:
            return None
        if copy.error:
            self._troubles.setdefault(file, Trouble(file, copy.error, copy.fetched_at))
        return copy.value

    def _notice_and_subdivision(self, area: Area) -> tuple[EarlyNotice | None, str | None]:
        """The subdivision comes from the area list that is held, or else from JMA's."""
        notice = self._read(sources.EARLY_NOTICE.file(area.office))
        subdivision = self._catalog.subdivision_of(area.code) if notice else None
        if notice and subdivision is None and not notice.is_for_whole(area.office):
            subdivision = (self._read(sources.SUBDIVISIONS.file()) or {}).get(area.code)
        return notice, subdivision

    def _is_worth_a_substitute(self, file: JmaFile[Any]) -> bool:
        """Whether it was tried and gave nothing, though JMA answers."""
        copy = self._copies.get(file)
        return copy is not None and copy.value is None and not isinstance(copy.error, UnreachableError)

    def _snapshots(self, with_snow: bool) -> list[Snapshot]:
        latest = self._read(sources.LATEST_TIME.file())
        if latest is None:
            return []
        times = [latest]
        # Each file is cached on its own at JMA, so the latest time can run ahead of its map.
        if self._is_worth_a_substitute(sources.MAP.file(paths.map_key(latest))):
            times.append(latest - _MAP_INTERVAL)
        if with_snow:
            times.append(times[-1].replace(minute=0, second=0))
        maps = {time: self._read(sources.MAP.file(paths.map_key(time))) for time in dict.fromkeys(times)}
        return [Snapshot(time, readings) for time, readings in maps.items() if readings]

    def _nearby(self, area: Area) -> tuple[tuple[Nearby, ...] | None, bool]:
        """The stations to try in turn, or None if they are unknown; and whether the area's point is borrowed."""
        stations, points = self._read(sources.STATION_TABLE.file()), self._read(sources.AREA_POINTS.file())
        if stations is None:
            return None, False
        if points is not None and (point := points.of(area.code)):
            return stations.near(point), area.code not in points.points
        lists = self._read(sources.STATION_LISTS.file())
        return (stations.listed(lists.of(area.code)) or None if lists else None), False
