"""The background work of a running bot. Each loop outlives any error in it."""

import asyncio
import logging
from collections import defaultdict
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress

from bot.channels import announcements, checks, subscriptions, summaries
from bot.channels.database import ChannelDatabase, forget_expired_claims
from bot.channels.delivery import Delivery
from bot.channels.limit_watcher import LimitWatcher
from bot.channels.poster import Poster
from bot.channels.watcher import Watcher
from bot.core import in_thread
from bot.meter import Meter
from bot.online import Online
from bot.path import Means
from criteria.catalog import Catalog
from criteria.errors import CriteriaError
from criteria.store.fetcher import Fetcher

log = logging.getLogger(__name__)

_AREAS_A_TRANSACTION = 10  # posts wait for the database while one runs
_PAUSE_AFTER_ERROR = 2
_LIMITS_SECONDS = 1


class ChannelService:
    def __init__(
        self,
        database: ChannelDatabase,
        catalog: Catalog,
        posters: Mapping[str, Poster],
        fetcher: Fetcher | None,
        poll_seconds: float,
        meter: Meter | None = None,
    ) -> None:
        self.delivery = Delivery(database, posters, catalog, meter or Meter())
        self.watcher = Watcher(database, catalog, fetcher, poll_seconds)
        self.limits = LimitWatcher(database, catalog, fetcher, poll_seconds)
        self.failing: dict[str, str] = {}  # each loop whose last round failed, and why
        self._database = database
        self._catalog = catalog
        self._fetcher = fetcher
        self._poll_seconds = poll_seconds
        self._has_run: dict[str, asyncio.Event] = defaultdict(asyncio.Event)
        # A check at 6:00 must not be answered from a copy of 5:59.
        self._means = Means(catalog, Online(fetcher, 0) if fetcher else None, run_aside=in_thread)
        self._announced: tuple[object, set[str]] = (None, set())

    async def run(self) -> None:
        """Until cancelled."""
        loops = [
            self._deliver(),
            self._repeat("summaries", self.queue_summaries, 1),
            self._repeat("warnings", self.watcher.tick, min(self._poll_seconds / 4, 0.25)),
            self._repeat("checks", self.queue_checks, 1),
            self._repeat("limits", self.limits.tick, min(self._poll_seconds / 4, 1)),
            self._repeat("announcements", self.announce, min(self._poll_seconds, 10)),
        ]
        if self._fetcher:
            loops.append(self._repeat("refresh", self._fetcher.refresh_daily, 600))
        try:
            await asyncio.gather(*loops)
        finally:
            self.watcher.close()
            await self.delivery.close()

    async def _deliver(self) -> None:
        await self._has_run["warnings"].wait()  # what waited through a stop must not go out as the present
        with suppress(TimeoutError):  # but no warning waits for the stations
            await asyncio.wait_for(self._has_run["limits"].wait(), _LIMITS_SECONDS)
        await self._repeat("delivery", self.delivery.step, 0.25)

    async def queue_summaries(self) -> bool:
        return await self._database.run(summaries.queue_due_summaries, self._catalog) == summaries.BATCH

    async def queue_checks(self) -> bool:
        return await checks.queue_due_checks(self._database, self._means)

    async def announce(self) -> None:
        """Look for splits, revisions and new seasons, whenever the data, the day or the subscribed areas change."""
        catalog = self._catalog
        await asyncio.to_thread(self._refresh_catalog)
        codes = await self._database.run(subscriptions.subscribed_codes)
        await self._database.run(announcements.move_split_areas, catalog, codes)
        situation = catalog.database.generation(), catalog.clock().date()
        due = sorted(codes - self._announced[1] if situation == self._announced[0] else codes)
        for start in range(0, len(due), _AREAS_A_TRANSACTION):
            await self._database.run(announcements.announce, catalog, set(due[start : start + _AREAS_A_TRANSACTION]))
        self._announced = situation, codes
        await self._database.run(forget_expired_claims, catalog.clock().timestamp())
        if self._fetcher:  # another process took the subscription, or the first fetch failed
            for code in (codes & catalog.gazetteer.areas.keys()) - catalog.checked_days().keys():
                self._fetcher.follow_up(catalog.gazetteer.areas[code])

    def _refresh_catalog(self) -> None:
        self._catalog.refresh()
        self._catalog.places.warm_up()

    async def _repeat(self, name: str, work: Callable[[], Awaitable[object]], pause: float) -> None:
        """`work` returns something true when there is more to do at once."""
        while True:
            try:
                busy = await work()
                self.failing.pop(name, None)
            except Exception as error:
                if self.failing.get(name) != str(error):
                    log.error("%s: %s", name, error, exc_info=None if isinstance(error, CriteriaError) else error)
                self.failing[name], busy = str(error), False
                await asyncio.sleep(_PAUSE_AFTER_ERROR)
            self._has_run[name].set()
            await asyncio.sleep(0 if busy else pause)
