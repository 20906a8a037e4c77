"""The way to JMA for a terminal, which has no event loop of its own."""

import asyncio
import threading

from adapters.settings import Settings
from bot.context import Context
from bot.gathering import Wants
from bot.online import Online
from criteria.catalog import Catalog
from criteria.jma.client import JmaClient
from criteria.store.fetcher import Fetcher


class Connection:
    """Its loop has its own thread, so that annexes keep arriving while a chat waits for input."""

    def __init__(self, settings: Settings, catalog: Catalog, *, background: bool) -> None:
        self._fetcher = Fetcher(catalog, JmaClient(settings.jma_url, settings.request_seconds), background=background)
        self._online = Online(self._fetcher, settings.poll_seconds)
        self._loop = asyncio.new_event_loop()
        threading.Thread(target=self._loop.run_forever, daemon=True).start()

    def fetch(self, context: Context, wants: Wants) -> Context:
        return asyncio.run_coroutine_threadsafe(self._online.fetch(context, wants), self._loop).result()

    def close(self) -> None:
        asyncio.run_coroutine_threadsafe(self._fetcher.close(), self._loop).result()
