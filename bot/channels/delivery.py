"""Send the outbox: in order within a channel, and many channels at once."""

import asyncio
import logging
import secrets
from collections.abc import Mapping
from contextlib import suppress

from sqlalchemy import Connection

from bot.channels import outbox
from bot.channels.database import ChannelDatabase
from bot.channels.outbox import Outcome, Post
from bot.channels.poster import ChannelClosedError, MessageRejectedError, Poster, RetryLaterError
from criteria.dates import Clock

log = logging.getLogger(__name__)

LEASE_SECONDS = 15  # how long a dead process holds up a channel
CHANNEL_GAP_SECONDS = 1.0  # platforms allow about one post a second in a channel
_SEND_SECONDS = 45
_LONGEST_BACK_OFF = 60
_AT_ONCE = 16
_SLOW_SECONDS = 2  # after this a send no longer counts against _AT_ONCE, so slow channels hold up no others


class Delivery:
    def __init__(self, database: ChannelDatabase, posters: Mapping[str, Poster], clock: Clock) -> None:
        self._database = database
        self._posters = posters
        self._clock = clock
        self._sender = secrets.token_hex(8)
        self._sending: dict[asyncio.Task[Outcome], tuple[Post, float]] = {}
        self._renewed_at = 0.0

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
        for post, outcome in outcomes:
            outbox.settle(connection, self._sender, post, outcome)
        if open_channels and now - self._renewed_at > LEASE_SECONDS / 5:
            outbox.renew_leases(connection, self._sender, open_channels, now + LEASE_SECONDS)
            self._renewed_at = now
        return (
            outbox.claim_posts(connection, self._sender, list(self._posters), now, LEASE_SECONDS, room)
            if room > 0
            else []
        )

    async def _send(self, post: Post) -> Outcome:
        where = f"{post.platform} channel {post.channel}"
        try:
            async with asyncio.timeout(_SEND_SECONDS):
                reply, nonce = outbox.thaw(post.reply), f"{post.nonce}{post.parts_sent}"
                parts = await self._posters[post.platform].send(post.channel, reply, post.parts_sent, nonce)
        except RetryLaterError as limit:
            return Outcome(post, self._now() + limit.seconds)
        except ChannelClosedError as closed:
            log.warning("paused %s: %s", where, closed)
            return Outcome(post, self._now(), str(closed))
        except MessageRejectedError as rejected:
            log.error("dropped a post that %s will not accept: %s", where, rejected)
            return Outcome(None, self._now())
        except Exception as error:
            log.warning("will retry a post to %s: %r", where, error)
            pause = min(2 ** min(post.failures, 10), _LONGEST_BACK_OFF)
            return Outcome(post._replace(failures=post.failures + 1), self._now() + pause)
        rest = post._replace(parts_sent=post.parts_sent + 1, failures=0)
        return Outcome(rest if rest.parts_sent < parts else None, self._now() + CHANNEL_GAP_SECONDS)

    def _now(self) -> float:
        return self._clock().timestamp()
