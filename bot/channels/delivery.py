"""Send the outbox: in order within a channel, and many channels at once."""

import asyncio
import logging
import secrets
from collections.abc import Mapping
from contextlib import suppress

from sqlalchemy import Connection

from bot.channels import outbox, subscriptions
from bot.channels.catching_up import bring_up_to_date
from bot.channels.database import ChannelDatabase
from bot.channels.outbox import Outcome, Post, Priority
from bot.channels.poster import (
    SEND_SECONDS,
    ChannelClosedError,
    MessageRejectedError,
    NotSentError,
    Poster,
    RetryLaterError,
)
from bot.channels.stored_replies import thaw
from bot.meter import Meter
from criteria.catalog import Catalog

log = logging.getLogger(__name__)

LEASE_SECONDS = 15  # how long a dead process holds up a channel
CHANNEL_GAP_SECONDS = 1.0  # platforms allow about one post a second in a channel
_LONGEST_BACK_OFF = 30
_PAUSED_BACK_OFF = 15, 600  # first and longest
_REPEAT_AFTER = (1, 10, 180, 900)  # for a post that may have arrived; after the last it is given up
_WARNING_REPEAT_AFTER = (*_REPEAT_AFTER, 900, 1800, 3600, 4 * 3600, 8 * 3600)  # an outage can look the same
_OUTAGE_SECONDS = 60
_AT_ONCE = 16
_SLOW_SECONDS = 0.5  # after this a send no longer counts against _AT_ONCE, so slow channels hold up no others


class Delivery:
    def __init__(
        self, database: ChannelDatabase, posters: Mapping[str, Poster], catalog: Catalog, meter: Meter
    ) -> None:
        self._database = database
        self._posters = posters
        self._catalog = catalog
        self._meter = meter
        self._sender = secrets.token_hex(8)
        self._sending: dict[asyncio.Task[Outcome], tuple[Post, float]] = {}
        self._renewed_at = 0.0
        self._reached_at: dict[str, float] = {}  # by platform

    async def step(self, patience: float = 0.5) -> bool:
        """Record finished sends, start new ones, and wait a little. False if there was nothing to do."""
        await self._exchange(_AT_ONCE - sum(self._now() - began < _SLOW_SECONDS for _, began in self._sending.values()))
        if not self._sending:
            return False
        await asyncio.wait(self._sending, timeout=patience, return_when=asyncio.FIRST_COMPLETED)
        await asyncio.sleep(0.005)  # lets more finish, so that one transaction records several
        return True

    async def close(self, grace: float = 5) -> None:
        """Let sends in flight finish, so that a clean stop repeats nothing."""
        if self._sending:
            await asyncio.wait(self._sending, timeout=grace)
        with suppress(Exception):
            await self._exchange(0)
        for task in self._sending:
            task.cancel()

    async def _exchange(self, room: int) -> None:
        # An outcome stays here until it is recorded, so a locked database causes no repeat.
        done = {task: post for task, (post, _) in self._sending.items() if task.done()}
        open_channels = [post.channel_id for task, (post, _) in self._sending.items() if task not in done]
        outcomes = [(post, task.result()) for task, post in done.items()]
        claimed = await self._database.run(self._record_and_claim, outcomes, open_channels, room)
        for task in done:
            del self._sending[task]
        for post in claimed:
            self._sending[asyncio.create_task(self._send(post))] = post, self._now()

    def _record_and_claim(
        self, connection: Connection, outcomes: list[tuple[Post, Outcome]], open_channels: list[int], room: int
    ) -> list[Post]:
        now = self._now()
        # Subscriptions before channels, in the order that the watcher locks them.
        subscriptions.note_post(
            connection, [n for post, end in outcomes if end.reached for n in post.rule_ids or ()], now
        )
        for post, outcome in outcomes:
            outbox.settle(connection, self._sender, post, outcome)
        for platform in {post.platform for post, outcome in outcomes if outcome.reached}:
            if now - (last := self._reached_at.get(platform, 0)) > _OUTAGE_SECONDS:  # it may just have come back
                outbox.repeat_now(connection, platform, queued_after=last)
            self._reached_at[platform] = now
        if open_channels and now - self._renewed_at > LEASE_SECONDS / 5:
            outbox.renew_leases(connection, self._sender, open_channels, now + LEASE_SECONDS)
            self._renewed_at = now
        platforms = list(self._posters)
        claimed = outbox.claim_posts(connection, self._sender, platforms, now, LEASE_SECONDS, room) if room > 0 else []
        ready = []
        for post in claimed:
            if current := bring_up_to_date(connection, self._catalog, post):
                ready.append(current)
            else:
                outbox.settle(connection, self._sender, post, Outcome(None, now))
        return ready

    async def _send(self, post: Post) -> Outcome:
        try:
            if not (poster := self._posters.get(post.platform)):
                raise NotSentError("not connected")
            async with asyncio.timeout(SEND_SECONDS):
                nonce = f"{post.nonce}{post.parts_sent}"
                parts = await poster.send(post.channel, thaw(post.reply), post.parts_sent, nonce)
        except Exception as error:
            name, outcome = self._after_failure(post, error)
            self._meter.post(post.platform, name)
            if name != "rate_limited" and (not outcome.post or outcome.post.trouble != post.trouble):
                level = logging.WARNING if outcome.post else logging.ERROR
                log.log(level, "a post to %s channel %s: %s (%r)", post.platform, post.channel, name, error)
            return outcome
        self._meter.post(post.platform, "sent")
        if not post.parts_sent and post.news and (reported_at := outbox.news_of(post).reported_at):
            self._meter.relayed(max(self._now() - reported_at, 0))
        # While its parts keep arriving it is not begun again, or a slow platform would never get the last.
        rest = post._replace(parts_sent=post.parts_sent + 1, composed_at=self._now())
        rest = rest._replace(failures=0, unconfirmed=0, trouble=None)
        return Outcome(rest if rest.parts_sent < parts else None, self._now() + CHANNEL_GAP_SECONDS, reached=True)

    def _after_failure(self, post: Post, error: Exception) -> tuple[str, Outcome]:
        """What the failure is called, and what becomes of the post."""
        now, doubled = self._now(), 2 ** min(post.failures, 10)
        failed = post._replace(failures=post.failures + 1, trouble=str(error))
        if isinstance(error, RetryLaterError):
            return "rate_limited", Outcome(post._replace(trouble="rate_limited"), now + error.seconds)
        if isinstance(error, ChannelClosedError):
            first, longest = _PAUSED_BACK_OFF
            return "paused", Outcome(failed._replace(composed_at=0), now + min(first * doubled, longest), str(error))
        if isinstance(error, MessageRejectedError):
            return "rejected", Outcome(None, now)
        if isinstance(error, NotSentError):
            return "failed", Outcome(failed, now + min(doubled, _LONGEST_BACK_OFF))
        waits = _WARNING_REPEAT_AFTER if post.priority == Priority.WARNING else _REPEAT_AFTER
        if post.unconfirmed >= len(waits):
            return "abandoned", Outcome(None, now)
        again = now + waits[post.unconfirmed]
        unconfirmed = failed._replace(unconfirmed=post.unconfirmed + 1, not_before=again, trouble="unconfirmed")
        return "unconfirmed", Outcome(unconfirmed, now + CHANNEL_GAP_SECONDS)

    def _now(self) -> float:
        return self._catalog.clock().timestamp()
