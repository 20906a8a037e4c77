"""A bot that asks the loopback JMA, through the real client."""

from contextlib import asynccontextmanager

from bot.core import Bot
from bot.online import Online
from criteria.jma.client import JmaClient
from criteria.store.fetcher import Fetcher


@asynccontextmanager
async def online_bot(catalog, jma):
    fetcher = Fetcher(catalog, JmaClient(jma.url, 0), background=False)
    try:
        yield Bot(catalog, Online(fetcher))
    finally:
        await fetcher.close()


def rows(reply):
    return [f"{row.label} {row.text}".strip() for section in reply.sections for row in section.rows]
