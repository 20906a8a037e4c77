"""What the core needs from a platform in order to post to its channels."""

import asyncio
import secrets
from typing import Protocol

from bot.reply import Reply


class Poster(Protocol):
    async def send(self, channel: str, reply: Reply, part: int, nonce: str) -> int:
        """Send one of the messages that a reply renders to, and return how many there are.

        Any error but those below means that the outcome is unknown. Never resend: the caller decides.
        """


class ChannelClosedError(Exception):
    """The bot cannot post there, and trying again will not help. The message is the platform's reason."""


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
            parts = await poster.send(channel, reply, part, f"{nonce}{part}")
            part += 1
        except RetryLaterError as limit:
            if (longest_wait := longest_wait - max(limit.seconds, 1)) < 0:
                raise
            await asyncio.sleep(limit.seconds)
