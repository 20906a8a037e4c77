"""A bot with channels, on a clock that the test moves."""

from collections import defaultdict
from pathlib import Path

from adapters.terminal.render import render
from bot.channels.commands import ChannelCommands
from bot.channels.service import ChannelService
from bot.context import Advice, Asker, ChannelRef
from bot.core import Bot
from bot.online import Online
from criteria.jma import urls
from criteria.jma.client import JmaClient
from criteria.store.fetcher import Fetcher

FEED = urls.feed_path("140000")
FIXTURES = Path(__file__).parents[1] / "fixtures"
ADVICE = Advice(inviting=("招待してください。", "Invite the bot."))


class World:
    """A bot with one platform, whose posts are recorded."""

    def __init__(self, database, catalog, clock, jma):
        self.database, self.clock, self.jma = database, clock, jma
        self.posts, self.faults = defaultdict(list), defaultdict(list)
        self.fetcher = Fetcher(catalog, JmaClient(jma.url, 0), background=False)
        self.bot = Bot(catalog, Online(self.fetcher, 0), ChannelCommands(database, {"slack": self}), 100)
        self.service = ChannelService(database, catalog, {"slack": self}, self.fetcher, 60)

    async def send(self, channel, reply, part, nonce):
        if self.faults[channel]:
            if isinstance(fault := self.faults[channel].pop(0), Exception):
                raise fault
            await fault.wait()
        self.posts[channel].append(f"{render(reply)}\n{reply.actor}")
        return 1

    async def type(self, text, channel="C1", team="T1", can_manage=True):
        return render(
            await self.bot.respond(
                text, Asker("/criteria", ChannelRef("slack", team, channel), "U1", can_manage, advice=ADVICE)
            )
        )

    async def deliver(self, channel="C1"):
        for _ in range(4):
            while await self.service.delivery.step():
                pass
            self.clock.advance(seconds=1)
        return self.posts.pop(channel, [])

    async def tick(self, **time):
        self.clock.advance(**time)
        await self.service.announce()
        await self.service.queue_summaries()
        return await self.deliver()

    async def poll(self, content=None, minutes=1):
        if content is not None:
            self.jma.files[FEED] = content
        self.clock.advance(minutes=minutes)
        for _ in range(2):  # the second tick reports on what the first fetched
            await self.service.watcher.tick()
            await self.service.watcher.settle()
        return await self.deliver()

    async def set_up(self, *commands, **where):
        for command in commands:
            assert "登録しました" in await self.type(command, **where)
        self.posts.clear()


def at(minute):
    return f"2026-09-26T08:{minute:02}:00+09:00"


def titles(posts):
    return [post.split("\n")[0].removeprefix("【気象庁】") for post in posts]
