"""Poll JMA for the towns that some channel watches, and queue what changed."""

import asyncio
import time
from collections import defaultdict, deque
from contextlib import suppress
from typing import Any, NamedTuple

from sqlalchemy import Connection

from bot.channels import bulletins, feed_state, schema, subscriptions
from bot.channels.database import ChannelDatabase, claim
from bot.channels.feed_state import Heard
from bot.channels.model import WATCH, Subscription
from bot.channels.polling import Pace, Polled, poll_warnings
from bot.channels.reported import LATE_AFTER, Gaps, Step, advance
from criteria.catalog import Catalog
from criteria.hazards import Hazard
from criteria.jma.feed import Feed
from criteria.jma.river_levels import RIVERS, Fetched, levels_of
from criteria.jma.rivers import Rivers
from criteria.jma.situation import Situation, situation_of
from criteria.jma.source import Copy, JmaFile
from criteria.jma.sources import AREA_LIST
from criteria.places.offices import office_of
from criteria.store.fetcher import Fetcher

_RIVERS_SECONDS = 1  # rivers join the round's post if they are here by then
_LEVELS_SECONDS = 0.5  # and water levels join a river's
_LEVEL_REQUESTS = 2  # in six rounds: what the polls leave of 15 a minute


class Flooding(NamedTuple):
    rivers: Rivers | None
    levels: Fetched
    pending: bool = False


class Watcher:
    def __init__(
        self, database: ChannelDatabase, catalog: Catalog, fetcher: Fetcher | None, poll_seconds: float
    ) -> None:
        self._database = database
        self._catalog = catalog
        self._fetcher = fetcher
        self._poll_seconds = poll_seconds
        self._level_requests: deque[float] = deque(maxlen=_LEVEL_REQUESTS)
        self._flooding: asyncio.Task[Flooding] | None = None

    async def tick(self) -> None:
        """Run a round if one is due and no other process has taken it. A slow river file is applied when it comes."""
        if self._flooding and self._flooding.done():
            await self._database.run(self._apply, None, self._take_rivers())
        if not (claimed := await self._database.run(self._claim_round)):
            return
        codes, heard = claimed
        self._flooding = self._flooding or asyncio.create_task(self._poll_rivers(codes, heard))
        polled = await self._poll_warnings({office_of(code) for code in codes}, heard.pace)
        await asyncio.wait([self._flooding], timeout=_RIVERS_SECONDS)
        if await self._database.run(self._apply, polled, self._take_rivers()) and self._fetcher:
            self._fetcher.get_behind(AREA_LIST.file())  # an area that the feed lacks may have been split

    def close(self) -> None:
        if self._flooding:
            self._flooding.cancel()

    def _take_rivers(self) -> Flooding:
        if not (self._flooding and self._flooding.done()):
            return Flooding(None, {}, pending=True)
        arrived, self._flooding = self._flooding, None
        return arrived.result()

    def _claim_round(self, connection: Connection) -> tuple[set[str], Heard] | None:
        if not claim(connection, "poll", self._now(), self._poll_seconds):
            return None
        if not (codes := subscriptions.subscribed_codes(connection, WATCH)):
            feed_state.forget(connection)
            return None
        return codes, feed_state.heard(connection)

    async def _poll_warnings(self, offices: set[str], pace: Pace) -> Polled:
        if not self._fetcher:
            return Polled(Pace(offices=tuple(sorted(offices)), failed=True), dict.fromkeys(offices))
        return await poll_warnings(self._fetcher, pace, offices, self._catalog.clock())

    async def _poll_rivers(self, codes: set[str], heard: Heard) -> Flooding:
        rivers = (await self._fetcher.poll(RIVERS.file())).current if self._fetcher else None
        fetched: dict[JmaFile[Any], Copy[Any]] = {}
        news = [state for state in rivers.states if heard.rivers.get(state.code) != state.issued_at] if rivers else []
        with suppress(TimeoutError):
            async with asyncio.timeout(_LEVELS_SECONDS):
                for area in filter(None, map(self._catalog.gazetteer.areas.get, sorted(codes) if news else ())):
                    await self._fetch_levels(situation_of(self._catalog, area, Feed(), Rivers(tuple(news))), fetched)
        return Flooding(rivers, fetched)

    async def _fetch_levels(self, situation: Situation, fetched: dict[JmaFile[Any], Copy[Any]]) -> None:
        assert self._fetcher
        recent = self._level_requests
        for warning in situation.warnings:
            while file := levels_of(warning, situation.area.code, fetched).next_file:
                if len(recent) == recent.maxlen and time.monotonic() - recent[0] < 6 * self._poll_seconds:
                    return
                recent.append(time.monotonic())
                fetched[file] = await self._fetcher.get(file)

    def _apply(self, connection: Connection, polled: Polled | None, flooding: Flooding) -> bool:
        """Store the new state with the posts that it causes. True if the feed lacks a watched area."""
        now = self._catalog.clock()
        before = feed_state.heard(connection)
        polled = polled or Polled(before.pace, {})
        feeds = feed_state.update_feeds(connection, polled, now)
        rivers = flooding.rivers and feed_state.without_older(flooding.rivers, before, now)
        gaps = Gaps(self._missed(before), flooding.pending)
        situations: dict[str, Situation] = {}
        steps: dict[int, list[tuple[Subscription, Step]]] = defaultdict(list)
        for watch in subscriptions.everywhere(connection, schema.subscriptions.c.kind == WATCH, locked=True):
            area = self._catalog.gazetteer.areas.get(watch.areas)
            if not area or area.office not in feeds:  # it is about to be moved, or began during this round
                continue
            if area.code not in situations:
                situations[area.code] = situation_of(self._catalog, area, feeds[area.office], rivers)
            step = advance(watch, situations[area.code], self._now(), gaps)
            if (reported := step.reported.stored()) != watch.last_reported:
                subscriptions.change(connection, watch, last_reported=reported)
            steps[watch.channel_id].append((watch._replace(last_reported=reported), step))
        for own in steps.values():
            bulletins.queue_news(connection, self._catalog, own, flooding.levels)
        doubts = [(watch.areas, step.reported.doubts) for own in steps.values() for watch, step in own]
        feed_state.save_heard(connection, before, polled, rivers, doubts, now)
        return any(not feeds[found.area.office].knows(code) for code, found in situations.items())

    def _missed(self, before: Heard) -> frozenset[Hazard]:
        """Warnings and rivers each have their own file, and so their own downtime."""
        read_at = dict.fromkeys(Hazard, before.at) | {Hazard.FLOOD: before.rivers_at}
        longest = self._poll_seconds + LATE_AFTER
        return frozenset(hazard for hazard, at in read_at.items() if at and self._now() - at > longest)

    def _now(self) -> float:
        return self._catalog.clock().timestamp()
