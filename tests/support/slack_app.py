"""The real Slack adapter, in this process, against the stand-in."""

import asyncio
from contextlib import asynccontextmanager

from aiohttp import web

from adapters.settings import load_settings
from adapters.slack.adapter import SlackAdapter
from adapters.slack.poster import open_poster
from bot.channels.commands import ChannelCommands
from bot.channels.database import ChannelDatabase
from bot.core import Bot
from tests.support.server import until


@asynccontextmanager
async def running(slack, catalog, tmp_path, online=None, **changes):
    settings = load_settings(slack.environment | changes, tmp_path / ".env")
    database = ChannelDatabase(f"sqlite:///{tmp_path}/c.sqlite3")
    await database.migrate()
    async with open_poster(settings) as poster:
        bot, site = Bot(catalog, online, channels=ChannelCommands(database, {"slack": poster})), web.Application()
        adapter = SlackAdapter(settings, bot, poster, site)
        task = asyncio.create_task(adapter.run())
        await until(lambda: adapter.connected)
        yield poster, bot, site
        task.cancel()
        await asyncio.wait([task])
    database.close()
