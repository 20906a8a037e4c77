"""The real `serve` process under load, against the loopback stand-ins."""

import asyncio
import random
import sys
import time
from collections import Counter
from statistics import median, quantiles

from sqlalchemy import insert, update

from benchmarks.world import megabytes
from bot.channels import schema
from bot.channels.database import ChannelDatabase
from tests.support import tables
from tests.support.discord import DiscordStandIn
from tests.support.process import Serve, environment
from tests.support.server import until
from tests.support.slack import SlackStandIn, text_of

_UNLIMITED = {"CRITERIA_COMMANDS_PER_MINUTE": "1000000"}


def _questions(world, count):
    """Questions about random areas, each with the value that its answer must hold."""
    areas = list(world.catalog.gazetteer.areas.values())
    values = {area: f"{tables.for_area(area).expected['強風注意報'][0][2]} m/s" for area in areas}
    return [(f"{area.prefecture}{area.name} 強風", values[area]) for area in random.Random(1).choices(areas, k=count)]


async def slack_overhead(world):
    questions = _questions(world, 1000)
    async with SlackStandIn() as ours, SlackStandIn() as theirs, Serve(world.folder, **ours.environment, **_UNLIMITED):
        env = environment(world.folder, theirs.environment)
        yardstick = await asyncio.create_subprocess_exec(
            sys.executable, "-m", "benchmarks.fixed_reply", env=env, stdout=-3
        )
        try:
            await until(lambda: ours.sockets and theirs.sockets)
            times = {ours: [], theirs: []}
            for text, value in questions:
                for slack, taken in times.items():
                    start = time.perf_counter()
                    answer = await slack.command(text)
                    taken.append(time.perf_counter() - start)
                    assert slack is theirs or value in text_of(answer)
        finally:
            yardstick.kill()
            await yardstick.wait()
    own, other = map(median, times.values())
    yield (
        "a Slack command (2×)",
        f"{own * 1e3:.2f} ms against {other * 1e3:.2f} ms, {own / other:.2f}×",
        own / other <= 2,
    )


async def memory(world):
    """One command in ten goes to Discord, and each Slack command comes from a new user."""
    # Before `serve` starts: building the world blocks the loop that the stand-ins run on.
    sizes, questions = [], [(number, *question) for number, question in enumerate(_questions(world, 100_000))]
    async with (
        SlackStandIn() as slack,
        DiscordStandIn() as discord,
        Serve(world.folder, **slack.environment, **discord.environment, **_UNLIMITED) as serve,
    ):
        await serve.until_health(code=200)

        async def ask(number, text, value):
            if number % 10:
                assert value in text_of(await slack.command(text, user=f"U{number}"))
            else:
                answers = await discord.command(text)
                assert value in str(await until(lambda: answers))

        for start in range(0, len(questions), 20):
            await asyncio.gather(*(ask(*question) for question in questions[start : start + 20]))
            if (start + 20) % 10_000 == 0:
                sizes.append(megabytes(serve.process.pid))
    figure = f"{sizes[0]:.0f} MB after 10,000 commands, {sizes[4]:.0f} after 50,000, {sizes[-1]:.0f} after 100,000"
    yield "serve with both adapters (150 MB, flat)", figure, max(sizes) < 150 and sizes[-1] < sizes[0] * 1.05


async def delivery(world):
    small, large = [await _deliver(world, count) for count in (1_000, 10_000)]
    seconds, peak, acknowledgements = large
    p99 = quantiles(acknowledgements, n=100)[-1]
    figure = (
        f"each delivered once in {seconds:.0f} s; p99 of {len(acknowledgements)} acknowledgements {p99 * 1e3:.0f} ms"
    )
    yield "10,000 subscriptions due at once (100 ms)", figure, p99 <= 0.1
    figure = f"{small[0]:.1f} s → {seconds:.1f} s ({seconds / small[0]:.1f}×), {small[1]:.0f} MB → {peak:.0f} MB"
    yield "1,000 → 10,000 subscriptions (12×)", figure, seconds / small[0] <= 12 and peak / small[1] <= 12


async def _deliver(world, count):
    """Two subscriptions a channel, for different areas, while a command arrives every 20 ms."""
    areas, questions = list(world.catalog.gazetteer.areas.values()), _questions(world, 10_000)
    url = f"sqlite:///{world.folder}/channels-{count}.sqlite3"
    database = ChannelDatabase(url)
    await database.migrate()
    channels = [{"platform": "slack", "workspace": "T1", "channel": f"C{number}"} for number in range(count // 2)]
    shared = {"kind": "summary", "hazards": [], "cron": "0 8 1 1 *", "english": False, "created_by": "U1"}
    rows = [
        shared | {"channel_id": number // 2 + 1, "areas": areas[number % len(areas)].code} for number in range(count)
    ]
    for table, values in ((schema.channels, channels), (schema.subscriptions, rows)):
        await database.run(
            lambda connection, table=table, values=values: connection.execute(insert(table), values).close()
        )
    acknowledgements = []
    async with (
        SlackStandIn() as slack,
        Serve(world.folder, **slack.environment, **_UNLIMITED, CRITERIA_DATABASE_URL=url) as serve,
    ):
        await serve.until_health(code=200)
        await database.run(
            lambda connection: connection.execute(update(schema.subscriptions).values(next_due=0)).close()
        )
        began = time.perf_counter()
        async with asyncio.timeout(600):
            while len(slack.posts) < count:
                text, value = questions[len(acknowledgements) % len(questions)]
                start = time.perf_counter()
                await slack.send("slash_commands", payload := slack.command_payload(text))
                acknowledgements.append(time.perf_counter() - start)
                assert value in text_of(await slack.response_to(payload))
                await asyncio.sleep(0.02)
        seconds = time.perf_counter() - began
        await asyncio.sleep(3)  # room for a duplicate to arrive
        peak = megabytes(serve.process.pid, "VmHWM")
    database.close()
    posts = Counter((post["channel"], text_of(post)) for post in slack.posts)
    assert (len(posts), set(posts.values())) == (count, {1})
    return seconds, peak, acknowledgements
