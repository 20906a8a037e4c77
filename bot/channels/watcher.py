"""Poll the feeds that some channel watches, and queue what changed."""

import asyncio
import logging
from collections import defaultdict
from datetime import datetime, timedelta

from sqlalchemy import Connection, select

from bot.channels import outbox, relay, schema, subscriptions
from bot.channels.database import ChannelDatabase, claim, locked_state, save_state
from bot.channels.model import WATCH, Subscription
from bot.channels.outbox import Priority
from bot.context import Context
from criteria.catalog import Catalog
from criteria.dates import JST
from criteria.errors import CriteriaError
from criteria.jma.feed import Feed
from criteria.jma.sources import AREA_LIST, WARNINGS
from criteria.places.offices import office_of
from criteria.store.fetcher import Fetcher

log = logging.getLogger(__name__)

OUTAGE_AFTER = timedelta(minutes=15)


class Watcher:
    def __init__(
        self, database: ChannelDatabase, catalog: Catalog, fetcher: Fetcher | None, poll_seconds: float
    ) -> None:
        self._database = database
        self._catalog = catalog
        self._fetcher = fetcher
        self._poll_seconds = poll_seconds
        self._polls: dict[str, asyncio.Task[None]] = {}
        self.offices_down: set[str] = set()

    async def tick(self) -> None:
        """Start the polls that are due and that no other process has taken. One slow office delays no other."""
        for office in await self._database.run(self._claim_offices):
            self._polls[office] = asyncio.create_task(self._poll(office))
        self.offices_down = await self._database.run(self._report_outages)

    async def settle(self) -> None:
        await asyncio.gather(*self._polls.values())

    def close(self) -> None:
        for poll in self._polls.values():
            poll.cancel()

    def _claim_offices(self, connection: Connection) -> list[str]:
        offices = {office_of(code) for code in subscriptions.subscribed_codes(connection, WATCH)}
        idle = [office for office in sorted(offices) if office not in self._polls or self._polls[office].done()]
        return [office for office in idle if claim(connection, f"poll:{office}", self._now(), self._poll_seconds)]

    async def _poll(self, office: str) -> None:
        try:
            if self._fetcher:
                copy = await self._fetcher.get(WARNINGS.file(office), hurried=False)
                if copy.error:
                    raise copy.error
                assert copy.value
                if await self._database.run(self._apply, office, copy.value):
                    await self._fetcher.get(AREA_LIST.file())  # an area that the feed lacks may have been split
        except CriteriaError as error:
            log.warning("no warning feed for office %s: %s", office, error)
        except Exception:
            log.exception("could not poll office %s", office)

    def _apply(self, connection: Connection, office: str, fetched: Feed) -> bool:
        """Store the new state with the posts that it causes. True if the feed lacks a watched area."""
        stored = locked_state(connection, f"feed:{office}") or {}
        feed = Feed.model_validate(stored.get("feed", {})).updated(fetched)
        events: dict[tuple[int, bool], list[relay.Event]] = defaultdict(list)
        unlisted = set()
        for watch in self._watches(connection, office):
            area = self._catalog.gazetteer.areas.get(watch.areas)
            if not area or not feed.is_confirmed_by(fetched, watch.areas):
                unlisted.add(watch.areas)
            if area and feed.knows(area.code) and (reported := relay.as_reported(feed, area)) != watch.last_reported:
                events[watch.channel_id, watch.english] += relay.events_for(
                    feed, area, watch.last_reported, watch.floors
                )
                subscriptions.change(connection, watch, last_reported=reported)
        for (channel_id, english), happened in events.items():
            if happened:
                outbox.enqueue(connection, channel_id, relay.relay(self._context(english), happened), Priority.WARNING)
        is_sound = not feed.is_ahead_of(fetched)
        save_state(connection, f"feed:{office}", {"feed": feed.model_dump(mode="json")})
        heard = locked_state(connection, f"heard:{office}") or {}
        since = {code: heard.get("unlisted", {}).get(code, self._now()) for code in unlisted}
        save_state(
            connection, f"heard:{office}", {"at": self._now() if is_sound else heard.get("at"), "unlisted": since}
        )
        return bool(unlisted)

    def _watches(self, connection: Connection, office: str) -> list[Subscription]:
        columns = schema.subscriptions.c
        watches = subscriptions.active(connection, columns.kind == WATCH, columns.areas.startswith(office[:2]))
        return [watch for watch in watches if office_of(watch.areas) == office]

    def _report_outages(self, connection: Connection) -> set[str]:
        """Tell each watching channel once when its feed has been away too long, and once when it is back."""
        locked_state(connection, "outages")
        silent = self._silent_since(connection)
        columns = schema.channels.c
        notified = set(connection.scalars(select(columns.id).where(columns.feed_down)))
        if silent or notified:
            watches: dict[int, list[Subscription]] = defaultdict(list)
            for watch in subscriptions.active(connection, schema.subscriptions.c.kind == WATCH):
                watches[watch.channel_id].append(watch)
            for channel_id, own in watches.items():
                since = min((silent[watch.areas] for watch in own if watch.areas in silent), default=None)
                if (since is not None) != (channel_id in notified):
                    notice = relay.outage_notice(self._context(own[0].english), since)
                    outbox.enqueue(connection, channel_id, notice, Priority.WARNING)
                    subscriptions.update_channel(connection, channel_id, feed_down=since is not None)
        return {office_of(code) for code in silent}

    def _silent_since(self, connection: Connection) -> dict[str, datetime]:
        """Each watched area of which nothing sound has been heard for too long."""
        codes = subscriptions.subscribed_codes(connection, WATCH)
        state = schema.state.c
        rows = connection.execute(select(state.key, state.value).where(state.key.startswith("heard:")))
        heard = {row.key: row.value for row in rows}
        watched = {f"heard:{office_of(code)}" for code in codes}
        # The count starts when an office is first watched, and ends when it no longer is.
        connection.execute(schema.state.delete().where(state.key.in_(heard.keys() - watched)))
        for key in sorted(key for key in watched if not (heard.get(key) or {}).get("at")):
            heard[key] = {"unlisted": {}} | (locked_state(connection, key) or {}) | {"at": self._now()}
            save_state(connection, key, heard[key])
        last = {code: (own := heard[f"heard:{office_of(code)}"])["unlisted"].get(code, own["at"]) for code in codes}
        limit = self._now() - OUTAGE_AFTER.total_seconds()
        return {code: datetime.fromtimestamp(at, JST) for code, at in last.items() if at <= limit}

    def _context(self, english: bool) -> Context:
        return Context(self._catalog, self._catalog.clock().date(), english)

    def _now(self) -> float:
        return self._catalog.clock().timestamp()
