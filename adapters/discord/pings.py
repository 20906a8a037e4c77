"""Read a mention in Discord, allow it only as widely as its permissions do, and write it into a post."""

import asyncio
import re
from collections.abc import Sequence
from typing import Any

import discord

from adapters.mentions import broadcast_kind, folded, refusal
from bot.reply import Ping, PingKind

_ENCODED = re.compile(r"<@([!&]?)([0-9]{1,19})>")
_SEARCH_SECONDS, _MOST_FOUND = 3, 100
_EVERYONE = Ping(PingKind.CHANNEL, label="@everyone")
_HERE = Ping(PingKind.HERE, label="@here")
_UNKNOWN = ("誰のことか特定できません", "it is not certain who that is")
_PICK = (
    "/監視 や /購読 の「ロール」欄か「メンバー」欄で選んでください。@here と @everyone も使えます。",
    "Pick it in the role or member option of /watch or /subscribe. @here and @everyone work too.",
)
_PERMISSION = "「@everyone、@here、全てのロールにメンション」の権限"
_ASKER_LACKS = (f"あなたに{_PERMISSION}がありません", "you lack the Mention Everyone permission here")
_NARROW_IT = (
    "メンバーか、誰でもメンションできるロールを指定するか、権限のある人に依頼してください。",
    "Name a member or a role that anyone may mention, or ask someone who has it.",
)
_BOT_LACKS = (f"ボットに{_PERMISSION}がありません", "the bot lacks the Mention Everyone permission here")
_GRANT_IT = (
    "ボットにこの権限を与えるか、メンバーか、誰でもメンションできるロールを指定してください。",
    "Give it to the bot, or name a member or a role that anyone may mention.",
)


async def find_ping(interaction: discord.Interaction, token: str, english: bool) -> Ping:
    guild = interaction.guild
    if not guild or not (ping := await _read(interaction, guild, token)):
        raise refusal(token, _UNKNOWN, _PICK, english)
    role = _role(interaction, guild, ping.id) if ping.kind is PingKind.GROUP else None
    if ping.kind is PingKind.USER or (role and role.mentionable):
        return ping
    if not _may_ping_all(interaction.permissions):
        raise refusal(ping.label, _ASKER_LACKS, _NARROW_IT, english)
    if not _may_ping_all(interaction.app_permissions):  # Discord would post it, and wake nobody
        raise refusal(ping.label, _BOT_LACKS, _GRANT_IT, english)
    return ping


def _may_ping_all(permissions: discord.Permissions) -> bool:
    return permissions.mention_everyone or permissions.administrator


async def _read(interaction: discord.Interaction, guild: discord.Guild, token: str) -> Ping | None:
    if kind := broadcast_kind(token):
        return _HERE if kind is PingKind.HERE else _EVERYONE
    if not (encoded := _ENCODED.fullmatch(token)):
        name = folded(token)
        return await _named(guild, name[1:]) if name.startswith("@") and name[1:] else None
    if encoded[1] != "&":
        return await _member(interaction, guild, encoded[2])
    role = _role(interaction, guild, encoded[2])
    return _role_ping(role) if role else None


def _picked(interaction: discord.Interaction, kind: str, key: str) -> Any:
    """What Discord sent along about a role or user that was picked in an option."""
    data: Any = interaction.data or {}
    return data.get("resolved", {}).get(kind, {}).get(key)


def _role(interaction: discord.Interaction, guild: discord.Guild, role: str) -> discord.Role | None:
    if picked := _picked(interaction, "roles", role):
        return discord.Role(guild=guild, state=guild._state, data=picked)
    return guild.get_role(int(role))


def _role_ping(role: discord.Role) -> Ping:
    return _EVERYONE if role.is_default() else Ping(PingKind.GROUP, str(role.id), f"@{role.name}")


def _member_ping(member: discord.Member) -> Ping:
    return Ping(PingKind.USER, str(member.id), f"@{member.display_name}")


async def _member(interaction: discord.Interaction, guild: discord.Guild, user: str) -> Ping | None:
    if picked := _picked(interaction, "users", user):
        nickname = (_picked(interaction, "members", user) or {}).get("nick")
        return Ping(PingKind.USER, user, f"@{nickname or picked.get('global_name') or picked['username']}")
    members = await _search(guild, user_ids=[int(user)])
    if members is None:  # the ID is certain, and only its name is missing
        return Ping(PingKind.USER, str(int(user)), f"@{user}")
    return _member_ping(members[0]) if members else None


async def _named(guild: discord.Guild, name: str) -> Ping | None:
    found = [_role_ping(role) for role in guild.roles if folded(role.name) == name]
    members = await _search(guild, query=name) or []
    found += [_member_ping(member) for member in members if name in (folded(member.name), folded(member.display_name))]
    return found[0] if len(found) == 1 and len(members) < _MOST_FOUND else None


async def _search(guild: discord.Guild, **terms: Any) -> list[discord.Member] | None:
    """By ID or by the start of a name, which needs no privileged intent. None if Discord does not answer."""
    try:
        return await asyncio.wait_for(guild.query_members(limit=_MOST_FOUND, cache=False, **terms), _SEARCH_SECONDS)
    except (TimeoutError, OSError, discord.DiscordException):
        return None


def written(ping: Ping) -> str:
    return {
        PingKind.HERE: "@here",
        PingKind.CHANNEL: "@everyone",
        PingKind.USER: f"<@{ping.id}>",
        PingKind.GROUP: f"<@&{ping.id}>",
    }[ping.kind]


def allowing(pings: Sequence[Ping]) -> discord.AllowedMentions:
    """Exactly these, whatever else the message says."""

    def having(kind: PingKind) -> list[discord.Object] | bool:
        return [discord.Object(ping.id) for ping in pings if ping.kind is kind] or False

    return discord.AllowedMentions(
        everyone=any(ping.kind in (PingKind.HERE, PingKind.CHANNEL) for ping in pings),
        users=having(PingKind.USER),
        roles=having(PingKind.GROUP),
        replied_user=False,
    )
