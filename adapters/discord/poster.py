"""Post to Discord channels, and check the token."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

import discord
import discord.gateway
import discord.http
from discord.utils import MISSING
from yarl import URL

from adapters.discord.controls import controls
from adapters.discord.pings import allowing, written
from adapters.discord.render import headline, render
from adapters.mentions import to_wake
from adapters.network import NEVER_CONNECTED, proxy_for
from adapters.platform import CredentialsError
from adapters.settings import Settings
from bot.channels.poster import ChannelClosedError, MessageRejectedError, NotSentError, RetryLaterError
from bot.reply import Reply

_INVALID_BODY = 50035
_LASTING = (10003, 10004, 50001, 50013, 160005)  # no such channel or server, no access, no permission, a locked thread
_LOG_IN_SECONDS = 30
_POSTING = discord.Permissions(
    view_channel=True,
    send_messages=True,
    send_messages_in_threads=True,
    embed_links=True,
    attach_files=True,
    mention_everyone=True,
)


class DiscordPoster:
    def __init__(self, client: discord.Client) -> None:
        self._client = client

    async def send(self, channel: str, reply: Reply, part: int, nonce: str) -> int:
        messages = render(reply)
        if refusal := self._foreseen_refusal(int(channel)):
            raise refusal
        try:
            if part < len(messages):
                view = controls(reply, shareable=False) if reply.choices and part == len(messages) - 1 else MISSING
                pings = to_wake(reply) if part == 0 else []
                content = " ".join([*map(written, pings), headline(reply)])  # a mention in an embed wakes nobody
                # Discord drops a repeat of a nonce for a few minutes, which covers a resend after a crash.
                await self._client.get_partial_messageable(int(channel)).send(
                    content, embeds=messages[part], nonce=nonce[:25], view=view, allowed_mentions=allowing(pings)
                )
        except (discord.RateLimited, discord.HTTPException) as error:
            raise _as_failure(error) from None
        except NEVER_CONNECTED as error:
            raise NotSentError(type(error).__name__) from None
        return len(messages)

    def _foreseen_refusal(self, channel: int) -> ChannelClosedError | None:
        """The cached permissions tell which one is lacking, which Discord's own refusal does not."""
        known = self._client.get_channel(channel)
        if not isinstance(known, discord.TextChannel | discord.Thread) or not known.guild.me:
            return None
        allowed = known.permissions_for(known.guild.me)
        if isinstance(known, discord.Thread) and allowed.view_channel and not allowed.send_messages_in_threads:
            return _lacking("スレッドでメッセージを送信", "Send Messages in Threads")
        if allowed.send_messages and not allowed.embed_links:  # the post would arrive with its headline only
            return _lacking("埋め込みリンク", "Embed Links")
        return None


def _lacking(japanese: str, english: str) -> ChannelClosedError:
    error = ChannelClosedError(f"Missing Permissions: {english}")
    error.advice = (
        f"ボットに「{japanese}」の権限を与えて、もう一度試してください。",
        f"Give the bot {english} here, then try again.",
    )
    return error


def _as_failure(error: discord.RateLimited | discord.HTTPException) -> Exception:
    """Only Discord's own codes are lasting: a proxy's 403, Cloudflare and AutoMod all pass."""
    if isinstance(error, discord.RateLimited) or error.status == 429:
        return RetryLaterError(rate_limit_of(error) or 5)
    cause = f"{error.text} {error.code}" if error.code else f"HTTP {error.status}"
    if error.code in _LASTING:
        return ChannelClosedError(cause)
    return MessageRejectedError(cause) if error.code == _INVALID_BODY else NotSentError(cause)


def rate_limit_of(error: Exception) -> float | None:
    """The seconds that Discord asks for."""
    if isinstance(error, discord.RateLimited):
        return error.retry_after
    if isinstance(error, discord.HTTPException) and error.status == 429:
        with suppress(ValueError):
            return float(error.response.headers.get("Retry-After", ""))
    return None


def proxy_of(settings: Settings) -> str | None:
    """discord.py does not read the environment, as the other clients do."""
    return proxy_for(settings.discord_api_url or discord.http.Route.BASE)


async def log_in(client: discord.Client, settings: Settings) -> str:
    # discord.py keeps its addresses on its classes, and offers no other way to point it at a proxy or stand-in.
    if settings.discord_api_url:
        discord.http.Route.BASE = settings.discord_api_url
    if settings.discord_gateway_url:
        discord.gateway.DiscordWebSocket.DEFAULT_GATEWAY = URL(settings.discord_gateway_url)
    try:
        await asyncio.wait_for(client.login(settings.discord_token), _LOG_IN_SECONDS)
    except discord.LoginFailure:
        raise CredentialsError(
            "Discord rejected DISCORD_TOKEN. Reset it on the application's Bot page, and copy it again."
        ) from None
    invitation = discord.utils.oauth_url(client.application_id or 0, permissions=_POSTING)
    for_oneself = discord.utils.oauth_url(client.application_id or 0, scopes=["applications.commands"])
    return (
        f"signed in as {client.user}; add it to a server at {invitation} "
        f"or to your own account at {for_oneself}&integration_type=1"
    )


def _rest_client(settings: Settings) -> discord.Client:
    return discord.Client(
        intents=discord.Intents(guilds=True), allowed_mentions=discord.AllowedMentions.none(), proxy=proxy_of(settings)
    )


@asynccontextmanager
async def open_poster(settings: Settings) -> AsyncIterator[DiscordPoster]:
    """For one post, with no gateway connection."""
    async with _rest_client(settings) as client:
        await log_in(client, settings)
        yield DiscordPoster(client)


async def check_token(settings: Settings) -> str:
    async with _rest_client(settings) as client:
        return await log_in(client, settings)
