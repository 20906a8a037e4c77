"""The discord.py client: acknowledge, ask the core, deliver."""

import asyncio
import hashlib
import io
import json
import logging
from contextlib import suppress

import discord
from discord import app_commands

from adapters.discord.commands import Japanese, is_english, register_commands
from adapters.discord.controls import CommandButton, CommandMenu, controls
from adapters.discord.render import render
from bot.charts import draw_chart
from bot.command import AnyCommand
from bot.context import Advice, Asker, ChannelRef
from bot.core import Bot, apology
from bot.reply import Reply, Status
from criteria.errors import StoreError

log = logging.getLogger(__name__)

_TAKEN_OR_LATE = (40060, 10062)
_ADVICE = Advice(
    typing=(
        "質問は「場所」欄に入力します。/比較 /監視 なども直接使えます。",
        "Type in the place box, or use /compare, /watch and so on.",
    ),
    inviting=(
        "ボットに「チャンネルを見る」「メッセージを送信」「埋め込みリンク」の権限を与えて、もう一度試してください。",
        "Give the bot View Channel, Send Messages and Embed Links here, then try again.",
    ),
    needs_channel=(
        "このコマンドは Slack か Discord のチャンネルで使います",
        "This command is for a Slack or Discord channel",
    ),
)
discord.VoiceClient.warn_nacl = discord.VoiceClient.warn_dave = False  # this bot has no use for voice


def _is_not_a_lost_race(record: logging.LogRecord) -> bool:
    return not (record.exc_info and getattr(record.exc_info[1], "code", None) in _TAKEN_OR_LATE)


logging.getLogger("discord.app_commands.tree").addFilter(_is_not_a_lost_race)


class CriteriaClient(discord.Client):
    def __init__(self, core: Bot) -> None:
        super().__init__(
            intents=discord.Intents(guilds=True),
            allowed_mentions=discord.AllowedMentions.none(),
            max_messages=None,
            max_ratelimit_timeout=30,
        )
        self.core = core
        self.connected = False
        self.tree = app_commands.CommandTree(self)
        register_commands(self, self.tree)

    async def setup_hook(self) -> None:
        self.add_dynamic_items(CommandButton, CommandMenu)
        await self.tree.set_translator(translator := Japanese())
        # Discord limits how often commands may be created, so they are sent only when they change.
        payload = [await command.get_translated_payload(self.tree, translator) for command in self.tree.get_commands()]
        digest = hashlib.sha256(json.dumps(payload, sort_keys=True).encode()).hexdigest()
        database, name = self.core.catalog.database, f"discord_commands:{self.application_id}"
        if database.dataset(name) != digest or len(await self.tree.fetch_commands()) != len(payload):
            await self.tree.sync()
            with suppress(StoreError):
                database.save_dataset(name, digest)

    async def on_connect(self) -> None:
        self.connected = True

    on_resumed = on_connect

    async def on_disconnect(self) -> None:
        self.connected = False

    async def answer(
        self, interaction: discord.Interaction, text: str, *, command: AnyCommand | None = None, share: bool = False
    ) -> None:
        private = interaction.message is None or interaction.message.flags.ephemeral
        try:
            # Every process sees every interaction, and Discord accepts one acknowledgement: that is the claim.
            await interaction.response.defer(
                ephemeral=not share, thinking=share or not (interaction.message and private)
            )
        except discord.HTTPException as error:
            if error.code not in _TAKEN_OR_LATE:
                log.warning("could not acknowledge an interaction: %s", error)
            return
        # A button's command says its own language.
        asker = _asker(interaction)._replace(english_locale=interaction.message is None and is_english(interaction))
        if command:
            text = f"{command.name if asker.english_locale else command.japanese} {text}"
        try:
            await _deliver(interaction, await self.core.respond(text, asker), share)
        except Exception:
            log.exception("could not answer an interaction")
            await _deliver(interaction, apology(asker.english_locale), share)


def _asker(interaction: discord.Interaction) -> Asker:
    guild, channel = interaction.guild_id, interaction.channel_id
    ref = ChannelRef("discord", str(guild), str(channel)) if guild else None
    permissions = interaction.permissions
    return Asker(
        "/criteria",
        ref,
        str(interaction.user.id),
        can_manage=permissions.manage_channels or permissions.administrator,
        advice=_ADVICE,
    )


async def _deliver(interaction: discord.Interaction, reply: Reply, share: bool) -> None:
    *earlier, last = render(reply)
    view = controls(reply, shareable=not share and reply.status is Status.OK)
    files = (
        [discord.File(io.BytesIO(await asyncio.to_thread(draw_chart, reply)), "criteria.png")] if reply.chart else []
    )
    await interaction.edit_original_response(
        embeds=earlier[0] if earlier else last, attachments=files, view=None if earlier else view
    )
    for embeds in [*earlier, last][1:]:
        await interaction.followup.send(
            embeds=embeds, ephemeral=not share, view=view if embeds is last else discord.utils.MISSING
        )
