"""From a file changing at the loopback JMA to the post arriving, at the default pace, and what the polling costs."""

import asyncio
import json
import random
import time
from contextlib import AsyncExitStack
from statistics import median

from benchmarks.weather import one_of_each_office
from criteria.dates import now_in_japan
from criteria.jma import urls
from criteria.jma.rivers import RIVER_STATE_PATH
from tests.support.jma import JmaReplica, feed, update_time
from tests.support.process import Serve
from tests.support.server import until
from tests.support.slack import SlackStandIn, text_of

_CHANGES = 15
_LONGEST_LULL = 15  # seconds between a post and the next change, so that changes fall anywhere in a round
_LIVE = ("/bosai/warning/", "/bosai/flood/")
_DEFAULT_PACE = {"CRITERIA_REQUEST_SECONDS": "1"}  # the tests' own setting is 0


async def relay(world):
    """Both runs mostly wait, so they share the clock."""
    areas = one_of_each_office(world)
    cases = {"1 office": (areas[:1], 1), f"{len(areas)} offices and two processes": (areas, 2)}
    runs = await asyncio.gather(*(_run(world, *case) for case in cases.values()))
    for name, (delays, busiest) in zip(cases, runs, strict=True):
        figure = f"median {median(delays):.1f} s, worst {max(delays):.1f} s of {len(delays)} changes"
        yield f"change to post, {name} (10 s, 20 s)", figure, median(delays) <= 10 and max(delays) <= 20
        yield f"requests, {name} (15 a minute)", f"{busiest} in the busiest minute", busiest <= 15


def _publish(jma, world, in_force):
    """Made-up warnings for the whole country, as the nationwide file and as each office's."""
    now, areas = now_in_japan(), world.catalog.gazetteer.areas.values()
    offices = {area.office for area in areas if area.code in in_force}
    files = {office: [area.code for area in areas if area.office == office] for office in offices}
    for name, codes in (files | {"map": [area.code for area in areas]}).items():
        jma.files[urls.feed_path(name)] = feed(in_force, now.isoformat(timespec="seconds"), codes)
    jma.files[urls.feed_path("map_time")] = update_time(now)


async def _run(world, areas, processes):
    rng, in_force, delays = random.Random(1), {area.code: [] for area in areas}, []
    async with JmaReplica() as jma, SlackStandIn() as slack, AsyncExitStack() as stack:
        jma.files |= {urls.AREA_LIST: json.dumps(world.area_list).encode(), RIVER_STATE_PATH: b"[]"}
        _publish(jma, world, in_force)
        database = f"sqlite:///{world.folder}/relay-{len(areas)}.sqlite3"
        settings = slack.environment | _DEFAULT_PACE | {"CRITERIA_JMA_URL": jma.url, "CRITERIA_DATABASE_URL": database}
        for _ in range(processes):
            await (await stack.enter_async_context(Serve(world.folder, **settings))).until_health(slack="connected")
        for area in areas:
            assert "登録しました" in text_of(await slack.command(f"監視 jma:{area.code}", channel=f"C{area.code}"))
        await asyncio.sleep(25)  # until every watch has had its first round
        began = time.monotonic()
        for _ in range(_CHANGES):
            await asyncio.sleep(rng.uniform(0, _LONGEST_LULL))
            delays.append(await _time_one_change(jma, slack, world, in_force, rng.choice(areas).code))
    assert len(slack.posts) == len(areas) + _CHANGES
    times = [at for path, _, at, _ in jma.requests if at >= began and path.startswith(_LIVE)]
    return delays, max(sum(start <= at < start + 60 for at in times) for start in times)


async def _time_one_change(jma, slack, world, in_force, code):
    is_lift = in_force[code] == ["05"]
    in_force[code] = ["05 - 解除" if is_lift else "05"]
    before = len(slack.posted(f"C{code}"))
    _publish(jma, world, in_force)
    start = time.monotonic()
    (post,) = await until(lambda: slack.posted(f"C{code}")[before:], 60)
    assert f"暴風警報 {'解除' if is_lift else '発表'}" in post
    return time.monotonic() - start
