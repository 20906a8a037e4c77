"""/healthz: 200 only when everything that the bot needs works at this moment."""

import asyncio
import tempfile
from collections.abc import Awaitable, Sequence

from aiohttp import web

from adapters.platform import Adapter
from bot.channels.database import ChannelDatabase, claim
from bot.channels.model import OVERDUE_AFTER
from bot.channels.outbox import Waiting
from bot.channels.service import ChannelService
from bot.channels.status import relay_status
from criteria.catalog import Catalog
from criteria.errors import CriteriaError

_PROBE_SECONDS = 2
_UNKNOWN = dict.fromkeys(("warning_feed", "river_feed", "delivery"), "unknown without the database")
_FINE = ("ok", "connected")


class Health:
    def __init__(
        self, adapters: Sequence[Adapter], service: ChannelService, database: ChannelDatabase, catalog: Catalog
    ) -> None:
        self._adapters = adapters
        self._service = service
        self._database = database
        self._catalog = catalog

    async def respond(self, _: web.Request) -> web.Response:
        now = self._catalog.clock().timestamp()
        checks = {adapter.name: "connected" if adapter.connected else "disconnected" for adapter in self._adapters}
        checks["database"], checks["data"] = await asyncio.gather(
            _probe(self._database.run(claim, "health", now, 0)), _probe(asyncio.to_thread(self._use_data))
        )
        checks |= await self._relay_checks(now) if checks["database"] == "ok" else _UNKNOWN
        # A failed daily refresh is reported, but the bot still answers, and says how old its data is.
        failing = {name: cause for name, cause in self._service.failing.items() if name != "refresh"}
        checks["background"] = "; ".join(f"{name}: {cause}" for name, cause in failing.items()) or "ok"
        healthy = all(state in _FINE for state in checks.values())
        body = {
            "status": "ok" if healthy else "degraded",
            **checks,
            "refresh": self._service.failing.get("refresh", "ok"),
        }
        return web.json_response(body, status=200 if healthy else 503)

    async def _relay_checks(self, now: float) -> dict[str, str]:
        try:
            heard, waiting, _ = await asyncio.wait_for(self._database.run(relay_status), _PROBE_SECONDS)
        except (TimeoutError, CriteriaError):
            return _UNKNOWN
        doubted = [f"{office} ({cause})" for office, cause in sorted(heard.offices_in_doubt.items())]
        return {
            "warning_feed": f"no feed for offices {', '.join(doubted)}" if doubted else "ok",
            "river_feed": "river warnings are unknown" if heard.rivers_in_doubt else "ok",
            "delivery": self._describe(waiting, now) if waiting and now - waiting.since >= OVERDUE_AFTER else "ok",
        }

    def _describe(self, waiting: Waiting, now: float) -> str:
        connected = any(adapter.name == waiting.platform and adapter.connected for adapter in self._adapters)
        cause = waiting.trouble or ("posts are ahead of it" if connected else "not connected")
        return f"a post to {waiting.platform} has waited {now - waiting.since:.0f} s ({cause})"

    def _use_data(self) -> None:
        self._catalog.database.probe()
        self._catalog.database.directory.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=self._catalog.database.directory, buffering=0) as file:
            file.write(bytes(2**16))


async def _probe(work: Awaitable[object]) -> str:
    try:
        await asyncio.wait_for(work, _PROBE_SECONDS)
    except TimeoutError:
        return "not answering; it may be locked"
    except (CriteriaError, OSError) as error:
        return str(error)
    return "ok"
