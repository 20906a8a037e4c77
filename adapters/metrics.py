"""/metrics, for Prometheus. No label holds a channel, a user or a town."""

import asyncio
import math

from aiohttp import web
from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram
from prometheus_client.exposition import choose_encoder

from bot.channels.database import ChannelDatabase
from bot.channels.status import relay_status
from bot.meter import Meter
from criteria.dates import Clock
from criteria.errors import StoreError

_PROBE_SECONDS = 2


class Metrics(Meter):
    """Counters are this process's own. Gauges come from the database, so every process gives the same."""

    def __init__(self, database: ChannelDatabase, clock: Clock) -> None:
        self._database = database
        self._clock = clock
        registry = self._registry = CollectorRegistry()
        self._commands = Counter("criteria_commands", "Commands answered", ["status"], registry=registry)
        self._posts = Counter("criteria_posts", "Messages tried", ["platform", "outcome"], registry=registry)
        self._delay = Histogram(
            "criteria_relay_delay_seconds",
            "From JMA's time for a report to its delivery",
            buckets=(15, 30, 60, 120, 300, 900, 3600),
            registry=registry,
        )
        self._feed_age = Gauge(
            "criteria_feed_age_seconds", "Since a watched feed was last sound", ["feed"], registry=registry
        )
        self._oldest = Gauge(
            "criteria_oldest_waiting_post_seconds", "In channels that are not paused; 0 if none", registry=registry
        )

    def command(self, status: str) -> None:
        self._commands.labels(status).inc()

    def post(self, platform: str, outcome: str) -> None:
        self._posts.labels(platform, outcome).inc()

    def relayed(self, seconds: float) -> None:
        self._delay.observe(seconds)

    async def respond(self, request: web.Request) -> web.Response:
        await self._read_gauges()
        encode, content_type = choose_encoder(request.headers.get("Accept", ""))
        return web.Response(body=encode(self._registry), headers={"Content-Type": content_type})

    async def _read_gauges(self) -> None:
        try:
            heard, waiting, observations_at = await asyncio.wait_for(self._database.run(relay_status), _PROBE_SECONDS)
        except (TimeoutError, StoreError):  # an old value would pass for the present
            self._feed_age.clear()
            self._oldest.set(math.nan)
            return
        now, updated_at = self._clock().timestamp(), heard.pace.updated_at
        times = {
            "warnings": heard.warnings_at,
            "rivers": heard.rivers_at,
            "observations": observations_at,
            "jma_update": updated_at and updated_at.timestamp(),
        }
        self._feed_age.clear()
        for feed, time in times.items():
            if time:
                self._feed_age.labels(feed).set(now - time)
        self._oldest.set(now - waiting.since if waiting else 0)
