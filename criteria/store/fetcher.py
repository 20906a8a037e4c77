"""Fetch what a question needs while the asker waits, and the rest behind."""

import asyncio
import logging
from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import partial
from typing import TypeVar

from criteria.catalog import Catalog
from criteria.errors import CriteriaError, FetchError, UnreachableError
from criteria.jma import urls
from criteria.jma.client import JmaClient
from criteria.jma.source import Copy, JmaFile
from criteria.jma.sources import AREA_LIST
from criteria.places.gazetteer import WARD_PARTS
from criteria.places.model import Area
from criteria.store.copies import Copies
from criteria.store.downloads import Downloader
from criteria.store.importer import Result, Verdict
from criteria.store.shared_tasks import FAILURE_SECONDS, SharedTasks
from criteria.store.sync import Sync
from criteria.tables.bundled import BUNDLED

log = logging.getLogger(__name__)
T = TypeVar("T")

_BACKGROUND_SECONDS = 3600


class Fetcher:
    def __init__(self, catalog: Catalog, client: JmaClient, *, background: bool = True) -> None:
        self.downloader = Downloader(catalog, client)
        self._catalog = catalog
        self.background = background
        self._one_sync = asyncio.Lock()
        self._tasks = SharedTasks()
        self._copies = Copies(self.downloader, self._tasks)

    async def close(self) -> None:
        await self._tasks.close()
        await self.downloader.client.close()

    async def get(self, file: JmaFile[T], poll_seconds: float = 0) -> Copy[T]:
        """A source's file, fetched unless a fresh copy is at hand. A failure is in the copy, and is not raised."""
        return await self._copies.get(file, poll_seconds)

    def fresh(self, file: JmaFile[T], poll_seconds: float = 0) -> Copy[T] | None:
        """What `get` would give without asking JMA, if anything."""
        return self._copies.fresh(file, poll_seconds)

    async def poll(self, file: JmaFile[T]) -> Copy[T]:
        """The same, but always asking JMA, and with more patience."""
        return await self._copies.poll(file)

    def get_behind(self, file: JmaFile[T]) -> None:
        self._tasks.start(f"behind:{file.path}", lambda: self.get(file), 0)

    async def tables(self, areas: Sequence[Area], *, even_if_held: bool = False) -> dict[str, str]:
        """Fetch the tables that are not held. Returns why, by area code, for those still missing."""
        failures: dict[str, str] = {}
        for position, area in enumerate(areas):
            if self._catalog.edition(area.code) and not even_if_held:
                continue
            try:
                await self._tasks.run(f"table:{area.code}", partial(self._table, area), FAILURE_SECONDS)
            except UnreachableError as error:
                failures |= {rest.code: str(error) for rest in areas[position:]}
                break
            except CriteriaError as error:
                failures[area.code] = str(error)
            finally:
                self.follow_up(area)
        self._catalog.refresh()
        return failures

    def follow_up(self, area: Area) -> None:
        """Sync an area patiently in the background, for its annexes, at most once an hour."""
        if self.background:
            self._tasks.start(f"sync:{area.code}", lambda: self._sync_one(area), _BACKGROUND_SECONDS)

    async def refresh_daily(self) -> None:
        """Sync every area that is held, if a day has passed since that last succeeded."""
        last, now = self._catalog.database.dataset("refreshed_at"), self._catalog.clock()
        if not last or now - datetime.fromisoformat(last) >= timedelta(days=1):
            await self._sync(list(self._catalog.editions.checked_days() | dict.fromkeys(BUNDLED)), timedelta(hours=12))
            self._catalog.database.save_dataset("refreshed_at", now.isoformat())

    async def _table(self, area: Area) -> None:
        sync = Sync(self.downloader, hurried=True)
        # The usual name is tried first, so that most answers cost one request.
        result = None if area.name in WARD_PARTS else await sync.table(area, {})
        if result and result.verdict is not Verdict.REFUSED:
            return
        if not self._catalog.gazetteer.has_area_list:
            error = (await self.get(AREA_LIST.file())).error
            if isinstance(error, UnreachableError):
                raise error
        parts = self._catalog.gazetteer.areas_for(area.code)
        if [part.code for part in parts] != [area.code]:
            return  # it is split; the caller asks again for the parts
        links = await sync.index(urls.page_of(area.office))
        if not result or any(
            link.area_code == area.code and path != urls.table_path(area) for path, link in links.items()
        ):
            result = await sync.table(parts[0], links)
        if result.verdict is Verdict.REFUSED:
            raise FetchError(result.detail)

    async def _sync(self, codes: list[str], fresh_for: timedelta) -> None:
        await Sync(self.downloader, _log_result).run(codes, fresh_for)

    async def _sync_one(self, area: Area) -> None:
        async with self._one_sync:  # two towns of one office would otherwise download its annexes twice
            await self._sync([area.code], timedelta(seconds=_BACKGROUND_SECONDS))


def _log_result(result: Result, _: int) -> None:
    level = {Verdict.REFUSED: logging.WARNING, Verdict.UNCHANGED: logging.DEBUG}.get(result.verdict, logging.INFO)
    level = logging.WARNING if result.doubts else level
    log.log(level, "%s %s: %s", result.verdict, result.name, result.detail)
