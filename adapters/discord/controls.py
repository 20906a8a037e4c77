"""Buttons and menus. Each carries its command in its ID or value, so it still works after a restart."""

import re
from typing import Any, Self, cast

import discord

from adapters.discord.answering import Answering
from adapters.platform import clip
from bot.reply import Reply

_ID_LENGTH, _OPTIONS, _ROWS, _BUTTONS_A_ROW = 100, 25, 5, 5
_RUN, _SHARE = "r:", "s:"


class CommandButton(discord.ui.DynamicItem[discord.ui.Button[Any]], template=r"[rs]:.+"):
    def __init__(self, custom_id: str, label: str = "") -> None:
        super().__init__(discord.ui.Button(label=clip(label, 80), custom_id=custom_id))

    @classmethod
    async def from_custom_id(cls, _: discord.Interaction, __: discord.ui.Item[Any], match: re.Match[str], /) -> Self:
        return cls(match[0])

    async def callback(self, interaction: discord.Interaction) -> None:
        client = cast(Answering, interaction.client)
        await client.answer(interaction, self.custom_id[2:], share=self.custom_id.startswith(_SHARE))


class CommandMenu(discord.ui.DynamicItem[discord.ui.Select[Any]], template=r"m:\d"):
    @classmethod
    async def from_custom_id(cls, _: discord.Interaction, item: discord.ui.Item[Any], __: re.Match[str], /) -> Self:
        return cls(cast("discord.ui.Select[Any]", item))

    async def callback(self, interaction: discord.Interaction) -> None:
        await cast(Answering, interaction.client).answer(interaction, self.item.values[0])


def controls(reply: Reply, *, shareable: bool) -> discord.ui.View:
    """A fresh view of dynamic items only: in discord.py 2.7, a mixed view that times out unregisters them all."""
    buttons = {_RUN + command: label for label, command in reply.choices[:19]}
    if shareable and reply.share:
        buttons[_SHARE + reply.share] = reply.share_label
    view = discord.ui.View(timeout=None)
    for custom_id, label in buttons.items():
        if len(custom_id) <= _ID_LENGTH:
            view.add_item(CommandButton(custom_id, label))
    options = [
        discord.SelectOption(label=clip(label, 100), value=value)
        for label, value in reply.menu
        if len(value) <= _ID_LENGTH
    ]
    free_rows = _ROWS - -(-len(view.children) // _BUTTONS_A_ROW)
    for number in range(min(free_rows, -(-len(options) // _OPTIONS))):
        page = options[number * _OPTIONS : (number + 1) * _OPTIONS]
        placeholder = reply.menu_label + (f"（{page[0].label}…）" if number else "")
        view.add_item(
            CommandMenu(discord.ui.Select(custom_id=f"m:{number}", placeholder=clip(placeholder, 150), options=page))
        )
    # Clicks reach the registered classes, not this view. Stopped, it is not kept in memory for each message.
    view.stop()
    return view
