"""What the core needs from a platform in order to post to its channels."""

import asyncio
import secrets
from typing import Protocol

from bot.reply import Reply

SEND_SECONDS = 45  # longer than a slow platform takes, because giving up early means posting twice


class Poster(Protocol):
    async def send(self, channel: str, reply: Reply, part: int, nonce: str) -> int:
        """Send one of the messages that a reply renders to, and return how many there are.

        Any error but those below means that the outcome is unknown. Never resend: the caller decides.
        """


class ChannelClosedError(Exception):
    """The bot cannot post there, until someone lets it. The message is the platform's reason."""

    advice: tuple[str, str] | None = None  # how to let it, in Japanese and English, if not by the usual invitation


class NotSentError(ConnectionError):
    """The message certainly did not arrive, for a cause that may pass. The message names it."""


class RetryLaterError(Exception):
    def __init__(self, seconds: float) -> None:
        super().__init__(f"rate limited for {seconds:g} s")
        self.seconds = seconds


class MessageRejectedError(Exception):
    """The platform will never accept this message, though the channel is fine."""


async def post_now(poster: Poster, channel: str, reply: Reply, longest_wait: float = 30) -> None:
    """Send a whole reply for someone who is waiting to hear whether it worked."""
    nonce, part, parts = secrets.token_hex(10), 0, 1
    while part < parts:
        try:
            async with asyncio.timeout(SEND_SECONDS):
                parts = await poster.send(channel, reply, part, f"{nonce}{part}")
            part += 1
        except RetryLaterError as limit:
            if (longest_wait := longest_wait - max(limit.seconds, 1)) < 0:
                raise
            await asyncio.sleep(limit.seconds)
