"""Connect to Discord, and stay connected."""

import logging

import discord

from adapters.discord.client import CriteriaClient
from adapters.discord.poster import DiscordPoster, log_in, proxy_of
from adapters.platform import CredentialsError
from adapters.settings import Settings
from bot.channels.poster import Poster
from bot.core import Bot

log = logging.getLogger(__name__)

_AUTHENTICATION_FAILED = 4004


class DiscordAdapter:
    name = "discord"

    def __init__(self, settings: Settings, bot: Bot, posters: dict[str, Poster]) -> None:
        self._settings = settings
        self._bot = bot
        self._posters = posters
        self._client: CriteriaClient | None = None

    @property
    def connected(self) -> bool:
        return bool(self._client and self._client.connected)

    async def run(self) -> None:
        """A closed client cannot be reopened, so each run has a new one. Posts wait in the outbox meanwhile."""
        try:
            async with CriteriaClient(self._bot, proxy_of(self._settings)) as self._client:
                log.info("Discord: %s", await log_in(self._client, self._settings))
                self._posters[self.name] = DiscordPoster(self._client)
                await self._client.connect()
        except discord.ConnectionClosed as closed:
            if closed.code == _AUTHENTICATION_FAILED:
                raise CredentialsError("Discord no longer accepts DISCORD_TOKEN. Reset it and copy it again.") from None
            raise
        finally:
            self._client = None
            self._posters.pop(self.name, None)
