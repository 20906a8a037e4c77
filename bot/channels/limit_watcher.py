"""Poll the observations while some channel has a limit. One fetch serves them all."""

from collections import defaultdict
from datetime import datetime

from sqlalchemy import Connection

from bot.channels import bulletins, schema, subscriptions
from bot.channels.database import ChannelDatabase, claim, locked_state, save_state
from bot.channels.limits import Change, advance_limit, state_of
from bot.channels.model import LIMIT, Subscription
from bot.channels.reported import LATE_AFTER
from criteria.catalog import Catalog
from criteria.store.fetcher import Fetcher
from criteria.weather.assembly import Assembly
from criteria.weather.library import Weather
from criteria.weather.measures import Measure
from criteria.weather.observations import Observation
from criteria.weather.sources import LATEST_TIME

_KEY = "observed"
_IS_LIMIT = schema.subscriptions.c.kind == LIMIT

Gauge = tuple[str, Measure]  # a station, and what it measures


def observations_heard_at(connection: Connection) -> float | None:
    """When the observations were last sound, if any limit needs them."""
    heard_at: float | None = (locked_state(connection, _KEY) or {}).get("sound_at")
    return heard_at


class LimitWatcher:
    def __init__(
        self, database: ChannelDatabase, catalog: Catalog, fetcher: Fetcher | None, poll_seconds: float
    ) -> None:
        self._database = database
        self._catalog = catalog
        self._fetcher = fetcher
        self._poll_seconds = poll_seconds

    async def tick(self) -> None:
        if not (gauges := await self._database.run(self._claim_round)):
            return
        latest = None
        readings: dict[Gauge, Observation] = {}
        if self._fetcher:
            latest = (await self._fetcher.poll(LATEST_TIME.file())).current
            weather = Weather(self._catalog, self._fetcher)
            if latest:
                readings, _ = await weather.assemble(lambda found: _read(found, gauges), patient=True)
        await self._database.run(self._apply, gauges, readings, latest)

    def _claim_round(self, connection: Connection) -> set[Gauge]:
        if not claim(connection, "poll:observations", self._catalog.clock().timestamp(), self._poll_seconds):
            return set()
        gauges = {_gauge_of(rule) for rule in subscriptions.everywhere(connection, _IS_LIMIT)}
        if not gauges and locked_state(connection, _KEY):
            save_state(connection, _KEY, None)
        return gauges

    def _apply(
        self, connection: Connection, asked: set[Gauge], readings: dict[Gauge, Observation], latest: datetime | None
    ) -> None:
        """Store the new states with the posts that they cause."""
        now = self._catalog.clock()
        last = locked_state(connection, _KEY) or {"sound_at": now.timestamp()}
        is_late = now.timestamp() - last["sound_at"] > self._poll_seconds + LATE_AFTER
        changes: dict[int, list[tuple[Subscription, Change]]] = defaultdict(list)
        for rule in subscriptions.everywhere(connection, _IS_LIMIT, locked=True):
            if _gauge_of(rule) not in asked:  # it was set during this round
                continue
            state, change = advance_limit(rule.limit, state_of(rule), readings.get(_gauge_of(rule)), latest, now)
            if state.stored() != rule.last_reported:
                subscriptions.change(connection, rule, last_reported=state.stored())
            if change:
                changes[rule.channel_id].append((rule._replace(last_reported=state.stored()), change))
        for own in changes.values():
            bulletins.queue_limit_news(connection, self._catalog, own, is_late=is_late and bool(latest))
        save_state(connection, _KEY, {"format": 1, "sound_at": now.timestamp() if latest else last["sound_at"]})


def _gauge_of(rule: Subscription) -> Gauge:
    limit = rule.limit
    return limit.station, limit.measure


def _read(assembly: Assembly, gauges: set[Gauge]) -> dict[Gauge, Observation]:
    found = {gauge: assembly.at_station(*gauge) for gauge in gauges}
    return {gauge: reading for gauge, reading in found.items() if isinstance(reading, Observation)}
