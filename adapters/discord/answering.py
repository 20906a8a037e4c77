"""What the commands and controls call. It stands apart from the client, which imports them."""

from typing import Protocol

import discord

from bot.command import AnyCommand
from bot.core import Bot


class Answering(Protocol):
    core: Bot

    async def answer(
        self, interaction: discord.Interaction, text: str, *, command: AnyCommand | None = None, share: bool = False
    ) -> None: ...
