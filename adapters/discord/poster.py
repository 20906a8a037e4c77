"""Post to Discord channels, and check the token."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import discord
import discord.gateway
import discord.http
from yarl import URL

from adapters.discord.render import render
from adapters.platform import CredentialsError
from adapters.settings import Settings
from bot.channels.poster import ChannelClosedError, MessageRejectedError, RetryLaterError
from bot.reply import Reply

_INVALID_BODY = 50035
_POSTING = discord.Permissions(
    view_channel=True, send_messages=True, send_messages_in_threads=True, embed_links=True, attach_files=True
)


class DiscordPoster:
    def __init__(self, client: discord.Client) -> None:
        self._client = client

    async def send(self, channel: str, reply: Reply, part: int, nonce: str) -> int:
        messages = render(reply)
        known = self._client.get_channel(int(channel))
        if isinstance(known, discord.TextChannel | discord.Thread) and known.guild.me:
            allowed = known.permissions_for(known.guild.me)
            if allowed.send_messages and not allowed.embed_links:  # the post would arrive empty
                raise ChannelClosedError("Missing Permissions: Embed Links")
        try:
            if part < len(messages):
                # Discord drops a repeat of a nonce for a few minutes, which covers a resend after a crash.
                await self._client.get_partial_messageable(int(channel)).send(embeds=messages[part], nonce=nonce[:25])
        except discord.RateLimited as limit:
            raise RetryLaterError(limit.retry_after) from None
        except (discord.Forbidden, discord.NotFound) as error:
            raise ChannelClosedError(f"{error.text} {error.code}") from None
        except discord.HTTPException as error:
            if error.status == 429:
                raise RetryLaterError(float(error.response.headers.get("Retry-After", 5))) from None
            if error.status == 400:
                refusal = MessageRejectedError if error.code == _INVALID_BODY else ChannelClosedError
                raise refusal(f"{error.text} {error.code}") from None
            raise
        return len(messages)


async def log_in(client: discord.Client, settings: Settings) -> str:
    # discord.py keeps its addresses on its classes, and offers no other way to point it at a proxy or stand-in.
    if settings.discord_api_url:
        discord.http.Route.BASE = settings.discord_api_url
    if settings.discord_gateway_url:
        discord.gateway.DiscordWebSocket.DEFAULT_GATEWAY = URL(settings.discord_gateway_url)
    try:
        await client.login(settings.discord_token)
    except discord.LoginFailure:
        raise CredentialsError(
            "Discord rejected DISCORD_TOKEN. Reset it on the application's Bot page, and copy it again."
        ) from None
    invitation = discord.utils.oauth_url(client.application_id or 0, permissions=_POSTING)
    return f"signed in as {client.user}; add it to a server at {invitation}"


def _rest_client() -> discord.Client:
    return discord.Client(intents=discord.Intents(guilds=True), allowed_mentions=discord.AllowedMentions.none())


@asynccontextmanager
async def open_poster(settings: Settings) -> AsyncIterator[DiscordPoster]:
    """For one post, with no gateway connection."""
    async with _rest_client() as client:
        await log_in(client, settings)
        yield DiscordPoster(client)


async def check_token(settings: Settings) -> str:
    async with _rest_client() as client:
        return await log_in(client, settings)
