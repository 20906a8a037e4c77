"""The discord.py client: acknowledge, ask the core, deliver."""

import asyncio
import hashlib
import io
import json
import logging
from contextlib import suppress
from functools import partial

import discord
from aiohttp import ClientError
from discord import app_commands

from adapters.discord.commands import Japanese, is_english, register_commands, withdraw_user_install
from adapters.discord.controls import CommandButton, CommandMenu, controls
from adapters.discord.pings import find_ping
from adapters.discord.poster import rate_limit_of
from adapters.discord.render import headline, render
from adapters.pictures import picture_of
from adapters.platform import too_long
from bot.command import AnyCommand
from bot.context import Advice, Asker, ChannelRef
from bot.core import Bot, apology
from bot.reply import Reply, Status
from criteria.errors import StoreError

log = logging.getLogger(__name__)

_REGISTER_SECONDS = 2  # that the connection waits for the commands
_CALL_SECONDS = 60
_TAKEN_OR_LATE = (40060, 10062)
_MOST_FOLLOW_UPS = 5  # where only the user has installed the app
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
        "このコマンドは、ボットを追加したサーバーのチャンネルで使います",
        "This command is for a channel of a server that has added the bot",
    ),
)
discord.VoiceClient.warn_nacl = discord.VoiceClient.warn_dave = False  # this bot has no use for voice


def _is_not_a_lost_race(record: logging.LogRecord) -> bool:
    return not (record.exc_info and getattr(record.exc_info[1], "code", None) in _TAKEN_OR_LATE)


logging.getLogger("discord.app_commands.tree").addFilter(_is_not_a_lost_race)


class CriteriaClient(discord.Client):
    def __init__(self, core: Bot, proxy: str | None = None) -> None:
        super().__init__(
            intents=discord.Intents(guilds=True),
            allowed_mentions=discord.AllowedMentions.none(),
            max_messages=None,
            proxy=proxy,
            max_ratelimit_timeout=30,
        )
        self.core = core
        self.connected = False
        self._registering: asyncio.Task[None] | None = None
        self.tree = app_commands.CommandTree(self)
        register_commands(self, self.tree)

    async def setup_hook(self) -> None:
        self.add_dynamic_items(CommandButton, CommandMenu)
        await self.tree.set_translator(translator := Japanese())
        self._registering = asyncio.create_task(self._keep_registering(translator))
        await asyncio.wait([self._registering], timeout=_REGISTER_SECONDS)

    async def close(self) -> None:
        if self._registering:
            self._registering.cancel()
        await super().close()

    async def _keep_registering(self, translator: Japanese) -> None:
        """The commands that Discord already has go on working meanwhile, and so do the warnings."""
        while True:
            try:
                return await asyncio.wait_for(self._register(translator), _CALL_SECONDS * 3)
            except (discord.DiscordException, ClientError, OSError) as error:
                pause = rate_limit_of(error) or _CALL_SECONDS
                log.warning("could not register the Discord commands (%s); next try in %d s", error, pause)
            await asyncio.sleep(pause)

    async def _register(self, translator: Japanese) -> None:
        """Discord limits how often commands may be created, so they are sent only when they change."""
        payload = [await command.get_translated_payload(self.tree, translator) for command in self.tree.get_commands()]
        digest = hashlib.sha256(json.dumps(payload, sort_keys=True).encode()).hexdigest()
        database, name, known = self.core.catalog.database, f"discord_commands:{self.application_id}", None
        with suppress(StoreError):
            known = database.dataset(name)
        if known != digest or len(await self.tree.fetch_commands()) != len(payload):
            is_whole = await self._sync()
            with suppress(StoreError):
                await asyncio.to_thread(database.save_dataset, name, digest if is_whole else None)

    async def _sync(self) -> bool:
        """False if Discord took the commands for servers only, as it may where User Install is off."""
        try:
            await self.tree.sync()
        except discord.HTTPException as error:
            if error.status != 400:
                raise
            withdraw_user_install(self.tree)
            await self.tree.sync()
            log.warning("the commands are for servers only; turn on Installation, User Install, and restart")
            return False
        return True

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
            async with asyncio.timeout(_CALL_SECONDS):
                await interaction.response.defer(
                    ephemeral=not share, thinking=share or not (interaction.message and private)
                )
        except (discord.HTTPException, TimeoutError) as error:
            if getattr(error, "code", None) not in _TAKEN_OR_LATE:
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
    ref = ChannelRef("discord", str(guild), str(channel)) if guild and not _is_user_install(interaction) else None
    permissions = interaction.permissions
    return Asker(
        "/criteria",
        ref,
        str(interaction.user.id),
        can_manage=permissions.manage_channels or permissions.administrator,
        advice=_ADVICE,
        find_ping=partial(find_ping, interaction),
    )


def _is_user_install(interaction: discord.Interaction) -> bool:
    """The user has brought the app to a place that the bot is not in, and cannot post to."""
    return interaction.is_user_integration() and not interaction.is_guild_integration()


async def _deliver(interaction: discord.Interaction, reply: Reply, share: bool) -> None:
    first, *rest = render(reply)
    if len(rest) > _MOST_FOLLOW_UPS and _is_user_install(interaction):
        rest[_MOST_FOLLOW_UPS - 1 :] = render(too_long(reply.english))
    public = share and reply.status is Status.OK
    view = controls(reply, shareable=not share and reply.status is Status.OK)
    files = [discord.File(io.BytesIO(picture), "criteria.png")] if (picture := await picture_of(reply)) else []
    async with asyncio.timeout(_CALL_SECONDS):
        if share and not public:  # the acknowledgement was public, and a refusal is the asker's own business
            await interaction.edit_original_response(content="…")  # or the first follow-up would take its place
            await interaction.delete_original_response()
            rest = [first, *rest]
        else:
            await interaction.edit_original_response(
                content=headline(reply), embeds=first, attachments=files, view=None if rest else view
            )
        for embeds in rest:
            await interaction.followup.send(
                headline(reply),
                embeds=embeds,
                ephemeral=not public,
                view=view if embeds is rest[-1] else discord.utils.MISSING,
            )
