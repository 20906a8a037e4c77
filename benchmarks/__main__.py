"""`python -m benchmarks [NAME…]`. Exits with 1 if a target is missed."""

import asyncio
import os
import platform
import sys
import tempfile
from pathlib import Path

from benchmarks import answering, data, heavy_pdfs, relay, serving, weather
from benchmarks.world import World
from tests.support import loopback

BENCHMARKS = {
    "sync": data.sync,
    "places": answering.accuracy,
    "speed": answering.speed,
    "cold": answering.cold_start,
    "slack": serving.slack_overhead,
    "memory": serving.memory,
    "heavy": heavy_pdfs.heavy_pdfs,
    "delivery": serving.delivery,
    "relay": relay.relay,
    "outlook": weather.outlook_speed,
    "crowd": weather.crowd,
    "outlook-memory": weather.outlook_memory,
    "scaling": data.scaling,
    "annex": data.annex_streaming,
}


async def main(names):
    loopback.install()
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    missed = 0
    with tempfile.TemporaryDirectory() as folder:
        world = World(Path(folder))
        for name in names:
            async for what, figure, holds in BENCHMARKS[name](world):
                print(f"{'    ' if holds is None else 'ok  ' if holds else 'MISS'} {what}: {figure}", flush=True)
                missed += holds is False
    return int(missed > 0)


if unknown := set(sys.argv[1:]) - BENCHMARKS.keys():
    sys.exit(f"no benchmark {', '.join(unknown)}; choose from {', '.join(BENCHMARKS)}")
sys.exit(asyncio.run(main(sys.argv[1:] or BENCHMARKS)))
