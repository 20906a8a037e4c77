"""The outlook and the observations for a program. docs/library.md has examples."""

import asyncio
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from criteria.catalog import Catalog
from criteria.hazards import Hazard
from criteria.jma.source import Copy, JmaFile
from criteria.places.model import Area
from criteria.store.fetcher import Fetcher
from criteria.weather.assembly import Assembly, Trouble
from criteria.weather.early_notice import AreaNotice
from criteria.weather.measures import Measure
from criteria.weather.observations import Lack, Observation, measures_for
from criteria.weather.outlook import AreaOutlook

T = TypeVar("T")


class OutlookResult(NamedTuple):
    outlook: AreaOutlook | None
    early_notice: AreaNotice | None
    troubles: list[Trouble]


class ObservedResult(NamedTuple):
    readings: dict[Measure, Observation | Lack]
    troubles: list[Trouble]


class Weather:
    """A file that is away or unreadable raises nothing: it is among the result's `troubles`."""

    def __init__(self, catalog: Catalog, fetcher: Fetcher) -> None:
        self._catalog = catalog
        self._fetcher = fetcher

    async def outlook(self, area: Area) -> OutlookResult:
        (outlook, notice), troubles = await self.assemble(
            lambda assembly: (assembly.outlook(area), assembly.early_notice(area))
        )
        return OutlookResult(outlook, notice, troubles)

    async def observed(self, area: Area, hazards: Sequence[Hazard] = ()) -> ObservedResult:
        measures = measures_for(hazards, self._catalog.edition(area.code))
        observed, troubles = await self.assemble(lambda assembly: assembly.observed(area, measures))
        return ObservedResult(observed.readings, troubles)

    async def assemble(self, read: Callable[[Assembly], T], *, patient: bool = False) -> tuple[T, list[Trouble]]:
        """Fetch whatever `read` asks for, until it asks for nothing new. `patient` is for when nobody is waiting."""
        copies: dict[JmaFile[Any], Copy[Any]] = {}
        while True:
            assembly = Assembly(self._catalog, copies)
            result = read(assembly)
            missing = [file for file in assembly.files if file not in copies]
            if not missing:
                return result, assembly.troubles
            copies |= zip(
                missing,
                await asyncio.gather(*map(self._get_patiently if patient else self._fetcher.get, missing)),
                strict=True,
            )

    async def _get_patiently(self, file: JmaFile[T]) -> Copy[T]:
        copy = self._fetcher.fresh(file)
        return copy if copy and not copy.error else await self._fetcher.poll(file)
