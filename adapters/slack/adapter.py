"""Connect Slack to the listeners, and stay connected."""

import asyncio
import logging
from contextlib import suppress
from typing import Any

from aiohttp import ClientError, web
from slack_bolt.adapter.aiohttp import to_aiohttp_response, to_bolt_request
from slack_bolt.adapter.socket_mode.aiohttp import AsyncSocketModeHandler
from slack_bolt.async_app import AsyncApp
from slack_bolt.authorization import AuthorizeResult
from slack_sdk.signature import SignatureVerifier
from slack_sdk.web.async_client import AsyncWebClient

from adapters.settings import Settings
from adapters.slack.answering import Answerer
from adapters.slack.form_listeners import FormListeners
from adapters.slack.home import Home
from adapters.slack.listeners import Listeners
from adapters.slack.manifest import EVENTS_PATH
from adapters.slack.poster import SlackPoster, granted_scopes, verify
from bot.core import Bot
from criteria.errors import StoreError

log = logging.getLogger(__name__)

_PING_SECONDS = 5
_DEAF_SECONDS = 30  # the SDK reconnects by itself; after this long it is replaced
_RECHECK_SECONDS = 300


class SlackAdapter:
    name = "slack"

    def __init__(self, settings: Settings, bot: Bot, poster: SlackPoster, site: web.Application) -> None:
        self._settings = settings
        self._client = poster.client
        self._identity: Any = {}
        self.connected = False

        async def authorize(enterprise_id: str | None, team_id: str | None) -> AuthorizeResult:
            return AuthorizeResult(
                enterprise_id=enterprise_id,
                team_id=team_id,
                bot_token=self._settings.slack_bot_token,
                bot_user_id=self._identity.get("user_id"),
                bot_id=self._identity.get("bot_id"),
            )

        self.app = AsyncApp(
            name="slack_bolt",  # Bolt sets the level of the logger with this name
            client=AsyncWebClient(base_url=settings.slack_api_url, session=self._client.session),
            signing_secret=settings.slack_signing_secret or "unused: no HTTP route exists without a secret",
            # Our own `authorize` keeps Bolt from calling auth.test inside a command's three seconds.
            authorize=authorize,
            logger=logging.getLogger("slack_bolt"),
        )
        self._answerer = Answerer(bot, poster, settings.slack_command)
        for listeners in (Listeners, Home, FormListeners):
            listeners(self._answerer).register(self.app)
        if settings.slack_signing_secret:
            site.router.add_post(EVENTS_PATH, self._receive)

    async def run(self) -> None:
        try:
            log.info("Slack: %s", await verify(self._client, self._settings))
            await self._settle_in()
            await (self._listen() if self._settings.slack_app_token else self._stay_verified())
        finally:
            self.connected = False
            await self._answerer.recent.close()

    async def _settle_in(self) -> None:
        """Learn who the app is. If it has one workspace, merge in what shared channels left under others."""
        self._identity = await self._client.auth_test()
        answerer = self._answerer
        answerer.directory.scopes = granted_scopes(self._identity.headers) or set()
        answerer.organisation = self._identity.get("enterprise_id")
        answerer.workspace = None if answerer.organisation else self._identity["team_id"]
        try:
            if answerer.workspace and answerer.bot.channels:
                await answerer.bot.channels.adopt("slack", answerer.workspace)
        except StoreError as error:  # look-ups must work meanwhile; the next connection tries again
            log.warning("%s", error)

    async def _listen(self) -> None:
        handler = AsyncSocketModeHandler(self.app, self._settings.slack_app_token, ping_interval=_PING_SECONDS)
        try:
            await asyncio.wait_for(handler.connect_async(), _DEAF_SECONDS)  # type: ignore[no-untyped-call]
            clock = asyncio.get_running_loop().time
            heard_at = verified_at = clock()
            while clock() - heard_at < _DEAF_SECONDS:
                self.connected = await handler.client.is_connected()
                heard_at = clock() if self.connected else heard_at
                if clock() - verified_at > _RECHECK_SECONDS:  # the socket outlives a revoked bot token
                    verified_at = clock()
                    with suppress(OSError, ClientError):
                        await verify(self._client, self._settings)
                await asyncio.sleep(0.25)
            raise ConnectionError("the socket has gone deaf")
        finally:
            await asyncio.wait_for(handler.close_async(), _PING_SECONDS)  # type: ignore[no-untyped-call]

    async def _stay_verified(self) -> None:
        """Over HTTP there is no connection to watch, so health is whether Slack still takes the token."""
        self.connected = True
        while True:
            await asyncio.sleep(_RECHECK_SECONDS)
            await verify(self._client, self._settings)

    async def _receive(self, request: web.Request) -> web.Response:
        body = await request.read()
        try:
            # Bolt parses a body before it checks the signature.
            if not SignatureVerifier(self._settings.slack_signing_secret).is_valid_request(body, dict(request.headers)):
                return web.Response(status=401, text="invalid request")
            return await to_aiohttp_response(await self.app.async_dispatch(await to_bolt_request(request)))
        except (ValueError, TypeError, AttributeError, RecursionError):
            return web.Response(status=400, text="not a Slack request")
