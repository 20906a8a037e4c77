"""Post to Slack channels, and check the tokens."""

from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from typing import Any

import aiohttp
from slack_sdk.errors import SlackApiError
from slack_sdk.web.async_client import AsyncWebClient

from adapters.network import NEVER_CONNECTED
from adapters.platform import CredentialsError
from adapters.settings import Settings
from adapters.slack.render import Message, render, without_blocks
from bot.channels.poster import SEND_SECONDS, ChannelClosedError, MessageRejectedError, NotSentError, RetryLaterError
from bot.reply import Reply

_CLOSED = (
    "not_in_channel",
    "is_archived",
    "channel_not_found",
    "restricted_action",
    "ekm_access_denied",
    "no_permission",
)
_BAD_BLOCKS = ("invalid_blocks", "invalid_blocks_format", "msg_blocks_too_long")
_BAD_TOKEN = (
    "invalid_auth",
    "not_authed",
    "account_inactive",
    "token_revoked",
    "token_expired",
    "not_allowed_token_type",
    "missing_scope",
)


class _TokenRefusedError(CredentialsError, NotSentError):
    """`criteria post` stops for it, and the outbox keeps the post."""


def retry_after(headers: Mapping[str, Any]) -> float:
    seconds = str(_header(headers, "retry-after"))
    return int(seconds) if seconds.isdecimal() else 1


def _header(headers: Mapping[str, Any], name: str) -> Any:
    return next((value for key, value in headers.items() if key.lower() == name), None)


def error_of(error: SlackApiError) -> str:
    data = getattr(error.response, "data", None)
    return str(data.get("error", "")) if isinstance(data, dict) else ""


class SlackPoster:
    def __init__(self, client: AsyncWebClient) -> None:
        self.client = client

    async def send(self, channel: str, reply: Reply, part: int, nonce: str) -> int:
        messages = render(reply, wakes=True)
        if part < len(messages):
            await self.post(channel, messages[part])
        return len(messages)

    async def post(self, channel: str, message: Message, thread: str | None = None) -> None:
        try:
            await self.client.chat_postMessage(
                channel=channel,
                thread_ts=thread,
                unfurl_links=False,
                unfurl_media=False,
                **{"mrkdwn": False, **message},
            )
        except SlackApiError as error:
            reason = error_of(error)
            if reason in ("ratelimited", "rate_limited") or getattr(error.response, "status_code", None) == 429:
                raise RetryLaterError(retry_after(error.response.headers)) from None
            if reason.startswith(_CLOSED):
                raise ChannelClosedError(reason) from None
            if reason in _BAD_BLOCKS and "blocks" in message:
                return await self.post(channel, without_blocks(message), thread)
            if reason in ("msg_too_long", "no_text", *_BAD_BLOCKS):
                raise MessageRejectedError(reason) from None
            if reason in _BAD_TOKEN:
                raise _TokenRefusedError(f"Slack rejected SLACK_BOT_TOKEN ({reason})") from None
            status = getattr(error.response, "status_code", None) or getattr(error.response, "status", "?")
            may_have_arrived = reason in ("fatal_error", "request_timeout") or status == 504
            raise (ConnectionError if may_have_arrived else NotSentError)(reason or f"HTTP {status}") from None
        except NEVER_CONNECTED as error:
            raise NotSentError(type(error).__name__) from None


@asynccontextmanager
async def open_poster(settings: Settings) -> AsyncIterator[SlackPoster]:
    connector = aiohttp.TCPConnector(limit=0)  # with a limit, slow channels would hold up the rest
    async with aiohttp.ClientSession(
        connector=connector, timeout=aiohttp.ClientTimeout(total=SEND_SECONDS, connect=10)
    ) as session:
        # The SDK's default handler resends after a dropped connection, which can post twice.
        yield SlackPoster(
            AsyncWebClient(settings.slack_bot_token, settings.slack_api_url, session=session, retry_handlers=[])
        )


async def verify(client: AsyncWebClient, settings: Settings) -> str:
    """Bolt would find a bad bot token only at the first command, and retries a bad app token for ever."""
    name, where = "SLACK_BOT_TOKEN", "OAuth & Permissions (it starts with xoxb-)"
    try:
        identity = await client.auth_test()
        if settings.slack_app_token:
            name, where = "SLACK_APP_TOKEN", "Basic Information, App-Level Tokens (xapp-, with connections:write)"
            await client.apps_connections_open(app_token=settings.slack_app_token)
    except SlackApiError as error:
        if error_of(error) in _BAD_TOKEN:
            raise CredentialsError(f"Slack rejected {name} ({error_of(error)}). Copy it again from {where}.") from None
        raise ConnectionError(f"Slack answered {error_of(error) or 'with an error page'}") from None
    return f"signed in to {identity.get('team')} as {identity.get('user')}"


async def check_tokens(settings: Settings) -> tuple[str, set[str] | None]:
    """Who the bot is, and its scopes if Slack names them."""
    async with open_poster(settings) as poster:
        return await verify(poster.client, settings), granted_scopes((await poster.client.auth_test()).headers)


def granted_scopes(headers: Mapping[str, Any]) -> set[str] | None:
    scopes = _header(headers, "x-oauth-scopes")
    return None if scopes is None else set(scopes.replace(",", " ").split())
