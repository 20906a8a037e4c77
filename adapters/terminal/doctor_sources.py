"""Try each file of the outlook, the observations and the rivers once, for `doctor`."""

from collections.abc import Callable
from datetime import datetime
from typing import NamedTuple, TypeVar

from criteria.errors import UnreachableError
from criteria.jma.river_levels import RECENT_REPORTS, RIVER_REPORT, RIVERS
from criteria.jma.source import JmaFile
from criteria.places.model import Area
from criteria.store.fetcher import Fetcher
from criteria.weather import paths, sources
from criteria.weather.measures import MEAN_WIND
from criteria.weather.observations import OLD_AFTER

T = TypeVar("T")


class Tried(NamedTuple):
    name: str
    detail: str
    failed: bool = False
    is_a_note: bool = False  # something is amiss, but answers only lose a detail or say so themselves


class SourceTrial:
    def __init__(self, fetcher: Fetcher, area: Area, now: datetime) -> None:
        self._fetcher, self._area, self._now = fetcher, area, now
        self._results: list[Tried] = []
        self._silent_origins: set[str] = set()

    async def run(self) -> list[Tried]:
        await self._outlook()
        await self._observations()
        await self._rivers()
        return self._results

    async def _try(self, file: JmaFile[T], describe: Callable[[T], str], *, without_it: str = "") -> T | None:
        """`without_it` says what is lost, for a file that answers can do without."""
        if file.source.origin in self._silent_origins:
            self._note(file.source.name, "not tried, because its host does not answer")
            return None
        copy = await self._fetcher.get(file)
        if isinstance(copy.error, UnreachableError):
            self._silent_origins.add(file.source.origin)
        if copy.error:
            advice = without_it or "check the network and CRITERIA_JMA_URL, or report this output"
            self._results.append(Tried(file.source.name, f"{copy.error}; {advice}", not without_it, bool(without_it)))
        elif copy.value is not None:
            self._results.append(Tried(file.source.name, describe(copy.value)))
        return copy.current

    def _note(self, name: str, detail: str) -> None:
        self._results.append(Tried(name, detail, is_a_note=True))

    async def _outlook(self) -> None:
        area, name = self._area, sources.TIMELINE.name
        timeline = await self._try(
            sources.TIMELINE.file(area.office), lambda read: f"{len(read.tracks)} areas, issued {read.issued_at}"
        )
        if timeline:
            own = timeline.for_area(area.code, self._now)
            if own is None:
                self._note(name, f"it does not list {area.name}; please report this output")
            elif own.is_overdue(self._now):
                self._note(name, "it is overdue; JMA may have stopped it, or this clock is wrong")
            for cause in dict.fromkeys(item.cause for unread in timeline.unread.values() for item in unread):
                self._note(name, f"set aside: {cause}; please report this output")
        notice = await self._try(sources.EARLY_NOTICE.file(area.office), lambda read: f"{len(read.reports)} reports")
        for report in notice.reports if notice else ():
            for code, cause in (dict.fromkeys(report.with_unknown_types, "an unknown type") | report.refused).items():
                self._note(sources.EARLY_NOTICE.name, f"set aside for {code}: {cause}; please report this output")

    async def _observations(self) -> None:
        stations = await self._try(sources.STATION_TABLE.file(), lambda read: f"{len(read.by_code):,} stations")
        if stations and stations.unread:
            self._note(sources.STATION_TABLE.name, f"{len(stations.unread)} set aside, the first {stations.unread[0]}")
        points = await self._try(sources.AREA_POINTS.file(), lambda read: f"{len(read.points):,} areas")
        await self._try(
            sources.STATION_LISTS.file(),
            lambda read: f"{len(read.lists):,} areas",
            without_it="it is needed only where xy.json fails",
        )
        latest = await self._try(sources.LATEST_TIME.file(), str)
        if latest is None:
            return
        if self._now - latest > OLD_AFTER:
            self._note(sources.LATEST_TIME.name, "over an hour old; JMA may have stopped it, or this clock is wrong")
        await self._try(
            sources.MAP.file(paths.map_key(latest)), lambda read: f"wind at {len(read.get(MEAN_WIND, ())):,} stations"
        )
        point = points.of(self._area.code) if points else None
        for station, _ in stations.near(point)[:1] if stations and point else ():
            await self._try(
                sources.BLOCK.file(paths.block_key(station.code, latest)),
                lambda read: f"{len(read)} measures",
                without_it="charts will lack the last hours' observations",
            )

    async def _rivers(self) -> None:
        rivers = await self._try(RIVERS.file(), lambda read: f"{len(read.states)} rivers listed")
        for entry in rivers.unread if rivers else ():
            self._note(RIVERS.name, f"set aside {entry.name or 'an entry'}: {entry.cause}; please report this output")
        without_it = "river warnings will come without water levels"
        links = await self._try(RECENT_REPORTS.file(), lambda read: f"{len(read)} river reports", without_it=without_it)
        if links:
            await self._try(
                RIVER_REPORT.file(links[0].path),
                lambda read: f"{len(read.gauges) if read else 0} gauges",
                without_it=without_it,
            )
