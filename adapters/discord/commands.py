"""Slash commands and their Japanese names, from the command table."""

from typing import Any

import discord
from discord import app_commands
from discord.app_commands import locale_str

from adapters.discord.answering import Answering
from bot.channels.team_rules import LONGEST_NOTE
from bot.command import AnyCommand, Places
from bot.commands.table import COMMANDS
from bot.completion import complete_hazard, complete_place

_MOST_CHOICES, _CHOICE_LENGTH = 25, 100


class Japanese(app_commands.Translator):
    async def translate(
        self, string: locale_str, locale: discord.Locale, context: app_commands.TranslationContextTypes
    ) -> str | None:
        return string.extras.get("ja") if locale is discord.Locale.japanese else None


def is_english(interaction: discord.Interaction) -> bool:
    return interaction.locale.value.startswith("en")


def register_commands(client: Answering, tree: app_commands.CommandTree[Any]) -> None:
    for command in COMMANDS:
        callback = _look_up(client) if command.syntax.implied else _other(client, command)
        anywhere = not command.needs.channel  # the rest need the bot itself in the server, to post
        slash: app_commands.Command[Any, ..., None] = app_commands.Command(
            # /criteria keeps its name in every language, as it is the one that people are told to type.
            name=command.name if command.syntax.implied else locale_str(command.name, ja=command.japanese),
            description=locale_str(command.summary[1], ja=command.summary[0]),
            callback=callback,
            allowed_contexts=app_commands.AppCommandContext(guild=True, dm_channel=anywhere, private_channel=anywhere),
            allowed_installs=app_commands.AppInstallationType(guild=True, user=anywhere),
        )
        if command.needs.manager:  # only a default, which a server can override; the core checks again
            slash.default_permissions = discord.Permissions(manage_channels=True)
        tree.add_command(slash)


def withdraw_user_install(tree: app_commands.CommandTree[Any]) -> None:
    for command in tree.get_commands():
        command.allowed_installs = app_commands.AppInstallationType(guild=True, user=False)
        if command.allowed_contexts:
            command.allowed_contexts.private_channel = False


def _look_up(client: Answering) -> Any:
    async def places(_: discord.Interaction, typed: str) -> list[app_commands.Choice[str]]:
        found = complete_place(client.core.catalog, typed, _MOST_CHOICES)
        return [app_commands.Choice(name=label, value=value) for label, value in found]

    async def hazards(interaction: discord.Interaction, typed: str) -> list[app_commands.Choice[str]]:
        found = complete_hazard(typed, _MOST_CHOICES, english=is_english(interaction))
        return [app_commands.Choice(name=label, value=value) for label, value in found]

    # Discord drops what is typed or pasted after a command that has no required option.
    @app_commands.rename(place=locale_str("place", ja="場所"), hazard=locale_str("hazard", ja="現象"))
    @app_commands.describe(
        place=locale_str(
            "A town, an address, a postal code, or a whole question",
            ja="市区町村・住所・郵便番号（質問をそのまま書いても可）",
        ),
        hazard=locale_str("A hazard, a warning, or a value such as wind 13m/s", ja="強風、大雪警報、風速13m/s など"),
    )
    @app_commands.autocomplete(place=places, hazard=hazards)
    async def callback(interaction: discord.Interaction, place: str, hazard: str = "") -> None:
        await client.answer(interaction, f"{place} {hazard}".strip())

    return callback


def _other(client: Answering, command: AnyCommand) -> Any:
    japanese, english = command.example
    takes_places = command.needs.places is not Places.IGNORED

    async def bare(interaction: discord.Interaction) -> None:
        await client.answer(interaction, "", command=command)

    async def last_place(_: discord.Interaction, typed: str) -> list[app_commands.Choice[str]]:
        """What was typed comes first, so that Enter never swaps it for a suggestion."""
        *before, last = typed.split() or [""]
        found = complete_place(client.core.catalog, last, _MOST_CHOICES - 1) if takes_places else []
        pairs = [(typed.strip(), typed.strip())] + [
            (" ".join([*before, label]), " ".join([*before, value])) for label, value in found
        ]
        return [
            app_commands.Choice(name=name, value=value)
            for name, value in pairs
            if 0 < max(len(name), len(value)) <= _CHOICE_LENGTH
        ]

    async def with_query(interaction: discord.Interaction, query: str) -> None:
        await client.answer(interaction, query, command=command)

    @app_commands.rename(
        note=locale_str("note", ja="メモ"),
        role=locale_str("role", ja="ロール"),
        member=locale_str("member", ja="メンバー"),
    )
    @app_commands.describe(
        note=locale_str("The team's own words, shown with each post", ja="通知に添えるチームのメモ（例：作業中止）"),
        role=locale_str("A role to mention", ja="メンションするロール"),
        member=locale_str("A member to mention", ja="メンションするメンバー"),
    )
    async def with_note(
        interaction: discord.Interaction,
        query: str,
        note: app_commands.Range[str, 1, LONGEST_NOTE] | None = None,
        role: discord.Role | None = None,
        member: discord.User | None = None,
    ) -> None:
        # Mentions go first, since the query may end in a note of its own.
        words = [f"<@&{role.id}>" if role else "", member.mention if member else "", query, note and f"note:{note}"]
        await client.answer(interaction, " ".join(filter(None, words)), command=command)

    if not japanese:
        return bare
    callback: Any = with_note if command.syntax.takes_note else with_query
    app_commands.rename(query=locale_str("query", ja="内容"))(callback)
    app_commands.describe(query=locale_str(f"For example: {english}", ja=f"例：{japanese}"))(callback)
    return app_commands.autocomplete(query=last_place)(callback)
