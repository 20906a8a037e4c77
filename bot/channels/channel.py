"""What a command can do to the channel that it is typed in. The database stays behind these protocols."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, Protocol

from bot.channels.model import ChannelState
from bot.context import ChannelRef, Context
from bot.reply import Reply

MOST_RECENT = 6  # areas that are remembered for a person


class Person(NamedTuple):
    platform: str
    user: str


def latest_areas(new: Sequence[str], earlier: Sequence[str]) -> list[str]:
    return list(dict.fromkeys([*new, *earlier]))[:MOST_RECENT]


class Edit(NamedTuple):
    state: ChannelState  # as it is to be; a subscription without an ID is new
    reply: Reply | None = None  # queued for the channel, with who did it, in the same transaction


class Channel(Protocol):
    async def state(self) -> ChannelState: ...

    async def post(self, reply: Reply) -> None:
        """Post now, in the asker's name. Raises RefusalError unless the platform confirms it."""

    async def edit(self, change: Callable[[ChannelState], Edit]) -> Edit:
        """Apply a change under the channel's lock, so that a repeated command waits for the first."""


class Channels(Protocol):
    def open(self, context: Context) -> Channel:
        """The asker's own channel, and no other."""

    async def is_first_sight(self, event: str, now: float) -> bool:
        """True once for an event, however many times and to however many processes it is delivered."""

    async def adopt(self, platform: str, workspace: str) -> None:
        """Merge into this workspace the channels that were filed under others."""

    async def move(self, old: ChannelRef, new: ChannelRef) -> None:
        """A channel has a new ID."""

    async def reopen(self, ref: ChannelRef) -> None:
        """The bot has been let back into a channel."""

    async def remember_areas(self, asked: Mapping[Person, Sequence[str]], now: float) -> None:
        """Put these area codes first among each person's recent ones."""

    async def recall_areas(self, person: Person, now: float) -> list[str]:
        """The codes of the areas that this person has lately asked about, the latest first."""
