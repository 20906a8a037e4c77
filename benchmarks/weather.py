"""What the outlook costs: time with its files cached, requests under a crowd, and memory for the whole country."""

import asyncio
import json
import random
import time
from collections import Counter, defaultdict
from contextlib import asynccontextmanager
from datetime import timedelta
from statistics import median

from benchmarks.world import megabytes
from criteria.dates import now_in_japan
from criteria.jma import urls
from criteria.weather import paths
from criteria.weather.early_notice import subdivisions_in
from tests.support import weather
from tests.support.discord import DiscordStandIn
from tests.support.jma import JmaReplica
from tests.support.process import Serve
from tests.support.slack import SlackStandIn, text_of
from tests.support.weather_bot import online_bot

_STATIONS = 1286
_ROUNDS = 9


def _files(world):
    """Made-up files of the real sizes. No two towns have the same values, so sharing saves little memory."""
    rng, now = random.Random(1), now_in_japan()
    latest = now.replace(minute=0, second=0, microsecond=0)
    start = latest - timedelta(hours=latest.hour % 3 + 3)  # so that one period is over, as it usually is
    by_office, subdivisions = defaultdict(list), subdivisions_in(world.area_list)
    for area in world.catalog.gazetteer.areas.values():
        by_office[area.office].append(area.code)
    files = {urls.AREA_LIST: json.dumps(world.area_list).encode()}
    for office, codes in by_office.items():
        files[paths.timeline_path(office)] = weather.whole_timeline(codes, start, rng)
        near = sorted({subdivisions[code] for code in codes})
        files[paths.early_notice_path(office)] = weather.early_notice(codes=(near, office), start=start)
    places = {str(10_000 + number): (rng.uniform(33, 39), rng.uniform(133, 139)) for number in range(_STATIONS)}
    table = {code: {"kjName": "架空", "lat": [north, 0], "lon": [east, 0]} for code, (north, east) in places.items()}
    keys = ("wind", "temp", "humidity", "snow6h", "snow12h", "precipitation1h", "precipitation24h")
    readings = {code: {key: [rng.randrange(200) / 10, 0] for key in keys} for code in places}
    points = {code: rng.choice(list(places.values())) for code in subdivisions}
    return files | {
        paths.LATEST_TIME: latest.isoformat().encode(),
        paths.STATION_TABLE: weather.as_json(table),
        paths.AREA_POINTS: weather.as_json({"class20s": points}),
        weather.map_path(latest): weather.as_json(readings),
    }


@asynccontextmanager
async def _replica(world):
    files = _files(world)
    async with JmaReplica() as jma:
        jma.files |= files
        yield jma


def one_of_each_office(world):
    return list({area.office: area for area in world.catalog.gazetteer.areas.values()}.values())


async def outlook_speed(world):
    """Both go through `Bot.respond`, for towns that neither has been asked about, in batches taken in turn."""
    warmed = one_of_each_office(world)
    areas = [area for area in world.catalog.gazetteer.areas.values() if area not in warmed]
    random.Random(1).shuffle(areas)
    async with _replica(world) as jma, online_bot(world.catalog, jma) as bot:
        for area in warmed:
            await bot.respond(f"見通し jma:{area.code} 強風")
        requests = len(jma.requests)

        async def seconds_each(text, batch):
            start = time.perf_counter()
            replies = [await bot.respond(text.format(f"jma:{area.code}")) for area in batch]
            seconds = (time.perf_counter() - start) / len(batch)
            assert not [reply.title for reply in replies if reply.status != "ok" or "troubles" in reply.data]
            return seconds

        for what, hazard in (("one hazard", "強風"), ("every hazard", "")):
            ours, theirs = [], []
            for _ in range(_ROUNDS):
                ours.append(await seconds_each(f"見通し {{}} {hazard}", [areas.pop() for _ in range(45)]))
                theirs.append(await seconds_each(f"{{}} {hazard}", [areas.pop() for _ in range(45)]))
            own, other = median(ours), median(theirs)
            figure = f"{own * 1e3:.2f} ms against {other * 1e3:.2f} ms, {own / other:.1f}×"
            yield f"an outlook of {what}, its files cached (3× a criteria answer)", figure, own / other <= 3
        assert len(jma.requests) == requests


async def crowd(world):
    area = world.catalog.gazetteer.areas["1420700"]
    questions = [f"{command} jma:{area.code} 強風" for command in ("見通し", "観測")] * 50
    async with _replica(world) as jma, online_bot(world.catalog, jma) as bot:
        replies = await asyncio.gather(*map(bot.respond, questions))
    assert all(reply.status == "ok" and reply.data["observations"] for reply in replies)
    counts = Counter(path for path, *_ in jma.requests)
    figure = f"{counts.total()} requests for {len(counts)} files"
    yield "100 askers at once (one request a file)", figure, set(counts.values()) == {1}


async def outlook_memory(world):
    """`serve` with both adapters, asked for every area's outlook and each office's observations."""
    areas, offices = list(world.catalog.gazetteer.areas.values()), one_of_each_office(world)
    async with (
        _replica(world) as jma,
        SlackStandIn() as slack,
        DiscordStandIn() as discord,
        Serve(
            world.folder,
            **slack.environment,
            **discord.environment,
            CRITERIA_JMA_URL=jma.url,
            CRITERIA_COMMANDS_PER_MINUTE="1000000",
        ) as serve,
    ):
        await serve.until_health(code=200)
        for area in offices:
            assert "m/s" in text_of(await slack.command(f"観測 jma:{area.code}"))
        for start in range(0, len(areas), 20):
            asked = (slack.command(f"見通し jma:{area.code} 強風") for area in areas[start : start + 20])
            assert all("最大" in text_of(answer) for answer in await asyncio.gather(*asked))
        peak = megabytes(serve.process.pid, "VmHWM")
    held = len({path for path, *_ in jma.requests if "warning_timeline" in path})
    assert held == len(offices)
    yield f"serve with {held} offices' outlooks (200 MB)", f"{peak:.0f} MB at its peak", peak < 200
