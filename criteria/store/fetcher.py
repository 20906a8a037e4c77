"""Fetch what a question needs while the asker waits, and the rest behind."""

import asyncio
import io
import logging
import time
from collections.abc import Awaitable, Callable, Sequence
from datetime import datetime, timedelta
from functools import partial
from typing import Any, NamedTuple, TypeVar

from criteria.catalog import Catalog
from criteria.errors import CriteriaError, FetchError, StoreError, UnreachableError
from criteria.jma import urls
from criteria.jma.client import JmaClient
from criteria.jma.feed import Feed, read_feed
from criteria.places.gazetteer import WARD_PARTS
from criteria.places.model import Area
from criteria.store.downloads import Downloader
from criteria.store.importer import SIZE_LIMITS, Result, Verdict
from criteria.store.sync import Sync
from criteria.tables.bundled import BUNDLED

log = logging.getLogger(__name__)
T = TypeVar("T")

_FAILURE_SECONDS = 30  # for so long a failure is repeated from memory, and JMA is left alone
_BACKGROUND_SECONDS = 3600


class FetchedFeed(NamedTuple):
    feed: Feed  # the file, merged over what was known
    file: Feed

    def is_current_for(self, area: str) -> bool:
        return not self.feed.is_ahead_of(self.file) and self.feed.is_confirmed_by(self.file, area)


class Fetcher:
    def __init__(self, catalog: Catalog, client: JmaClient, *, background: bool = True) -> None:
        self.downloader = Downloader(catalog, client)
        self._catalog = catalog
        self.background = background
        self._one_sync = asyncio.Lock()
        self._running: dict[str, asyncio.Task[Any]] = {}
        self._ended: dict[str, tuple[float, asyncio.Task[Any]]] = {}

    async def close(self) -> None:
        for task in (tasks := list(self._running.values())):
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
        await self.downloader.client.close()

    async def tables(self, areas: Sequence[Area]) -> dict[str, str]:
        """Fetch the tables that are not held. Returns why, by area code, for those still missing."""
        failures: dict[str, str] = {}
        for position, area in enumerate(areas):
            if self._catalog.edition(area.code):
                continue
            try:
                await self._shared(f"table:{area.code}", partial(self._table, area), _FAILURE_SECONDS)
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
            self._start(f"sync:{area.code}", lambda: self._sync_one(area), _BACKGROUND_SECONDS)

    async def area_list(self, max_age: float | None = None) -> None:
        """Fetch JMA's area list if none is held, or if it was not fetched within `max_age` seconds."""
        if max_age or not self._catalog.gazetteer.has_area_list:
            await self._shared("areas", Sync(self.downloader, hurried=True).area_list, max_age or _FAILURE_SECONDS)

    async def feed(self, office: str, max_age: float, *, hurried: bool = True) -> FetchedFeed:
        return await self._shared(f"feed:{office}:{hurried}", lambda: self._feed(office, hurried), max_age)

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
        await self.area_list()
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

    async def _feed(self, office: str, hurried: bool) -> FetchedFeed:
        content = io.BytesIO()
        await self.downloader.client.download(urls.feed_path(office), content, SIZE_LIMITS["json"], hurried=hurried)
        return await asyncio.to_thread(self._merge_feed, office, content.getvalue())

    def _merge_feed(self, office: str, content: bytes) -> FetchedFeed:
        fetched = read_feed(content)
        try:
            merged = self._catalog.feed(office).updated(fetched)
            self._catalog.save_feed(office, merged)
        except StoreError as error:  # warnings matter more than the record of them
            log.warning("%s", error)
            return FetchedFeed(fetched, fetched)
        return FetchedFeed(merged, fetched)

    async def _shared(self, key: str, work: Callable[[], Awaitable[T]], keep: float) -> T:
        """Concurrent askers share one task, which one of them giving up does not cancel."""
        result: T = await asyncio.shield(self._start(key, work, keep))
        return result

    def _start(self, key: str, work: Callable[[], Awaitable[T]], keep: float) -> asyncio.Task[Any]:
        """The task for a key: one that ended within `keep` seconds, one that is running, or a new one."""
        if key in self._ended:
            ended_at, task = self._ended[key]
            if time.monotonic() - ended_at < (min(keep, _FAILURE_SECONDS) if task.exception() else keep):
                return task
        if key not in self._running:
            self._running[key] = asyncio.ensure_future(work())
            self._running[key].add_done_callback(lambda task: self._finish(key, task))
        return self._running[key]

    def _finish(self, key: str, task: asyncio.Task[Any]) -> None:
        del self._running[key]
        if not task.cancelled():
            self._ended[key] = time.monotonic(), task
            if error := task.exception():
                log.info("%s failed: %s", key, error, exc_info=None if isinstance(error, CriteriaError) else error)


def _log_result(result: Result, _: int) -> None:
    level = {Verdict.REFUSED: logging.WARNING, Verdict.UNCHANGED: logging.DEBUG}.get(result.verdict, logging.INFO)
    log.log(level, "%s %s: %s", result.verdict, result.name, result.detail)
