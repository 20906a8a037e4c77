"""Run every adapter that has credentials, with the background work, /healthz and /metrics, in one process."""

import asyncio
import gc
import logging
import os
import signal
import sys
import threading
import time
from contextlib import AsyncExitStack, suppress

from aiohttp import web

from adapters.discord.adapter import DiscordAdapter
from adapters.health import Health
from adapters.metrics import Metrics
from adapters.platform import Adapter, CredentialsError
from adapters.settings import Settings, SettingsError
from adapters.slack.adapter import SlackAdapter
from adapters.slack.poster import open_poster
from bot.channels.commands import ChannelCommands
from bot.channels.database import ChannelDatabase
from bot.channels.poster import Poster
from bot.channels.service import ChannelService
from bot.core import Bot
from bot.online import Online
from criteria.catalog import Catalog
from criteria.jma.client import JmaClient
from criteria.store.fetcher import Fetcher

log = logging.getLogger(__name__)

HOW_TO_GET_CREDENTIALS = """\
No Slack or Discord credentials are set. Put them in the environment or in .env:
  Slack: create an app at https://api.slack.com/apps from the output of `criteria manifest`, install it,
    and set SLACK_BOT_TOKEN and SLACK_APP_TOKEN (docs/slack.md).
  Discord: create an application at https://discord.com/developers/applications,
    and set DISCORD_TOKEN to its bot's token (docs/discord.md).
The terminal needs neither: criteria 茅ヶ崎市 強風"""
_STOP_SECONDS = 20
_LONGEST_BACK_OFF = 120  # keeps a day of failures below Discord's 1,000 log-ins


def missing_slack_setting(settings: Settings) -> str | None:
    has_transport = settings.slack_app_token or settings.slack_signing_secret
    if settings.slack_bot_token and not has_transport:
        return "SLACK_BOT_TOKEN needs SLACK_APP_TOKEN (Socket Mode) or SLACK_SIGNING_SECRET (HTTP) beside it"
    return (
        "SLACK_BOT_TOKEN is missing; it is under OAuth & Permissions"
        if has_transport and not settings.slack_bot_token
        else None
    )


def run_serve(settings: Settings) -> int:
    if problem := missing_slack_setting(settings):
        raise SettingsError(problem)
    if not settings.secrets:
        print(HOW_TO_GET_CREDENTIALS, file=sys.stderr)
        return 2
    # Bolt would act on these by itself (SLACK_CLIENT_ID turns on OAuth), and child processes would inherit tokens.
    for name in [name for name in os.environ if name.startswith(("SLACK_", "DISCORD_"))]:
        del os.environ[name]
    return asyncio.run(_serve(settings))


async def _serve(settings: Settings) -> int:
    stop = asyncio.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        with suppress(NotImplementedError):  # Windows
            asyncio.get_running_loop().add_signal_handler(number, _begin_stopping, stop)
    async with AsyncExitStack() as stack:
        catalog, database = Catalog(settings.data_dir), ChannelDatabase(settings.database_url)
        stack.callback(database.close)
        await database.migrate()
        catalog.places.warm_up()
        fetcher = None if settings.offline else Fetcher(catalog, JmaClient(settings.jma_url, settings.request_seconds))
        if fetcher:
            stack.push_async_callback(fetcher.close)
        posters: dict[str, Poster] = {}
        online = Online(fetcher, settings.poll_seconds) if fetcher else None
        metrics = Metrics(database, catalog.clock)
        bot = Bot(catalog, online, ChannelCommands(database, posters), settings.commands_a_minute, metrics)
        site = web.Application()
        adapters = await _open_adapters(settings, bot, posters, site, stack)
        service = ChannelService(database, catalog, posters, fetcher, settings.poll_seconds, metrics)
        site.router.add_get("/metrics", metrics.respond)
        site.router.add_get("/healthz", Health(adapters, service, database, catalog).respond)
        await _listen(settings, site, stack)
        gc.freeze()  # the indexes never die, and scanning them would stall replies
        tasks = [asyncio.create_task(service.run()), *(asyncio.create_task(_keep_running(item)) for item in adapters)]
        done, _ = await asyncio.wait([*tasks, asyncio.create_task(stop.wait())], return_when=asyncio.FIRST_COMPLETED)
        for task in tasks:  # the service first, while its last posts can still go out
            task.cancel()
            await asyncio.wait([task], timeout=8)
    for error in filter(None, (task.exception() for task in done)):
        log.error("stopped: %s", error)
        return 1
    log.info("stopped")
    return 0


def _begin_stopping(stop: asyncio.Event) -> None:
    """Nothing may hold the process for ever. Every change is one transaction, so cutting it short loses nothing."""
    stop.set()
    last_resort = threading.Timer(_STOP_SECONDS, os._exit, [0])
    last_resort.daemon = True
    last_resort.start()


async def _open_adapters(
    settings: Settings, bot: Bot, posters: dict[str, Poster], site: web.Application, stack: AsyncExitStack
) -> list[Adapter]:
    adapters: list[Adapter] = []
    if settings.slack_bot_token:
        slack = posters["slack"] = await stack.enter_async_context(open_poster(settings))
        adapters.append(SlackAdapter(settings, bot, slack, site))
    if settings.discord_token:
        adapters.append(DiscordAdapter(settings, bot, posters))
    return adapters


async def _listen(settings: Settings, site: web.Application, stack: AsyncExitStack) -> None:
    runner = web.AppRunner(site, access_log=None, shutdown_timeout=3)
    await runner.setup()
    stack.push_async_callback(runner.cleanup)
    try:
        await web.TCPSite(runner, settings.host, settings.port).start()
    except OSError as error:
        raise SettingsError(
            f"cannot listen on {settings.host}:{settings.port} ({error.strerror}); set CRITERIA_PORT"
        ) from None
    log.info("health at http://%s:%s/healthz", *runner.addresses[0][:2])


async def _keep_running(adapter: Adapter) -> None:
    """One platform being down stops no other. A rejected token stops the process."""
    pause = 1
    while True:
        began = time.monotonic()
        try:
            await adapter.run()
        except CredentialsError:
            raise
        except Exception as error:
            log.warning(
                "%s is not connected (%s: %s); next try in %d s", adapter.name, type(error).__name__, error, pause
            )
        await asyncio.sleep(pause)
        pause = 1 if time.monotonic() - began > 5 * _LONGEST_BACK_OFF else min(pause * 2, _LONGEST_BACK_OFF)
