"""A bot with channels, on a clock that the test moves."""

from collections import defaultdict
from datetime import timedelta
from functools import partial
from itertools import takewhile
from pathlib import Path

from adapters.terminal.render import render
from bot.channels.commands import ChannelCommands
from bot.channels.service import ChannelService
from bot.context import Advice, Asker, ChannelRef, RefusalError
from bot.core import Bot
from bot.online import Online
from bot.reply import Ping, PingKind
from criteria.jma import urls
from criteria.jma.client import JmaClient
from criteria.jma.rivers import RIVER_STATE_PATH
from criteria.store.fetcher import Fetcher
from tests.support.weather import amedas_files

FEED = urls.feed_path("140000")
UPDATE_TIME, NATIONWIDE = urls.feed_path("map_time"), urls.feed_path("map")
POLL_SECONDS = 10
FIXTURES = Path(__file__).parents[1] / "fixtures"
ADVICE = Advice(inviting=("招待してください。", "Invite the bot."))


class FakeClock:
    def __init__(self, now):
        self.now = now

    def __call__(self):
        return self.now

    def advance(self, **amount):
        self.now += timedelta(**amount)


async def find_ping(user, mention, english):
    """A made-up platform, on which the user `guest` may not ping everyone."""
    if mention.startswith("<@"):
        return Ping(PingKind.USER, mention[2:-1], "@someone")
    if mention != "@here" or user == "guest":
        raise RefusalError(f"{mention} は使えません", "ほかのメンションを使ってください。")
    return Ping(PingKind.HERE, label="@here")


class World:
    """A bot with one platform, whose posts are recorded."""

    def __init__(self, database, catalog, clock, jma):
        self.database, self.clock, self.jma = database, clock, jma
        self.posts, self.faults = defaultdict(list), defaultdict(list)
        self.replies = defaultdict(list)
        self.fetcher = Fetcher(catalog, JmaClient(jma.url, 0), background=False)
        self.bot = Bot(catalog, Online(self.fetcher, 0), ChannelCommands(database, {"slack": self}), 100)
        self.service = ChannelService(database, catalog, {"slack": self}, self.fetcher, POLL_SECONDS)
        jma.files.setdefault(RIVER_STATE_PATH, b"[]")

    async def send(self, channel, reply, part, nonce):
        if self.faults[channel]:
            if isinstance(fault := self.faults[channel].pop(0), Exception):
                raise fault
            await fault.wait()
        self.posts[channel].append(f"{render(reply)}\n{reply.actor}")
        self.replies[channel].append(reply)
        return 1

    async def type(self, text, channel="C1", team="T1", can_manage=True, user="U1"):
        return render(
            await self.bot.respond(
                text,
                Asker(
                    "/criteria",
                    ChannelRef("slack", team, channel),
                    user,
                    can_manage,
                    advice=ADVICE,
                    find_ping=partial(find_ping, user),
                ),
            )
        )

    async def deliver(self, channel="C1", rounds=4):
        for _ in range(rounds):
            while await self.service.delivery.step():
                pass
            self.clock.advance(seconds=1)
        return self.posts.pop(channel, [])

    async def tick(self, **time):
        self.clock.advance(**time)
        await self.service.announce()
        await self.service.queue_summaries()
        await self.service.queue_checks()
        return await self.deliver()

    async def poll(self, content=None, *, deliver=True):
        """One round, ten seconds after the last."""
        if content is not None:
            self.jma.files[FEED] = content
        self.clock.advance(seconds=POLL_SECONDS)
        await self.service.watcher.tick()
        await self.service.limits.tick()
        return await self.deliver() if deliver else None

    async def poll_for(self, minutes):
        """Rounds just often enough that the bot does not seem to have been stopped."""
        for _ in range(minutes):
            self.clock.advance(seconds=60 - POLL_SECONDS)
            await self.poll(deliver=False)
            await self.deliver(channel=None, rounds=1)
        return await self.deliver()

    def observe(self, **values):
        """JMA's newest map is of the present ten minutes, with these made-up values at the stations near 茅ヶ崎市."""
        now = self.clock.now
        entry = {element: value if isinstance(value, list) else [value, 0] for element, value in values.items()}
        latest = now.replace(minute=now.minute // 10 * 10, second=0, microsecond=0)
        self.jma.files.update(amedas_files(latest, dict.fromkeys(("90001", "90002", "90003"), entry)))

    async def poll_to_next_map(self):
        """Poll up to the next ten minutes, when a new map appears."""
        earlier, tenth = [], self.clock.now.minute // 10
        while self.clock.now.minute // 10 == tenth:
            self.clock.advance(seconds=40)
            earlier += await self.poll()
        return earlier

    async def next_reading(self, **values):
        earlier = await self.poll_to_next_map()
        self.observe(**values)
        return earlier + await self.poll()

    def pinged(self, channel="C1"):
        return [ping.label for ping in self.replies[channel][-1].pings]

    async def set_up(self, *commands, **where):
        for command in commands:
            assert "登録しました" in await self.type(command, **where)
        self.posts.clear()


def at(minute):
    return f"2026-07-01T08:{minute:02}:00+09:00"


def titles(posts):
    return [post.split("\n")[0].removeprefix("【気象庁】") for post in posts]


def in_force(post):
    """The lines under a post's closing heading."""
    lines = post.partition("の現在の状況\n")[2].split("\n")
    return [
        line.strip(" 🟡🔴🟣⚫") for line in takewhile(lambda line: line.startswith("  ") and "→" not in line, lines)
    ]
