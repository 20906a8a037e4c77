"""The real `criteria` command in a process of its own."""

import asyncio
import os
import re
import sys
from pathlib import Path
from typing import NamedTuple

import aiohttp

from tests.support.server import until

# The guard goes in first, so that a child can no more leave loopback than a test can.
_START = "import sys, tests.support.loopback as guard; guard.install(); from adapters.cli import main; sys.exit(main())"
ROOT = Path(__file__).parents[2]


class Finished(NamedTuple):
    code: int
    out: str
    err: str


def environment(folder, settings):
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not re.match("CRITERIA_|SLACK_|DISCORD_|(?i:.*proxy)", name)
    }
    offline = "0" if "CRITERIA_JMA_URL" in settings else "1"
    ours = {"CRITERIA_DATA_DIR": str(folder / "data"), "CRITERIA_PORT": "0", "CRITERIA_REQUEST_SECONDS": "0"}
    return inherited | ours | {"PYTHONPATH": str(ROOT), "CRITERIA_OFFLINE": offline} | settings


async def start(folder, *arguments, output=asyncio.subprocess.PIPE, prefix=(), **settings):
    return await asyncio.create_subprocess_exec(
        *prefix, sys.executable, "-c", _START, *map(str, arguments),
        cwd=folder, env=environment(folder, settings), stdin=asyncio.subprocess.PIPE, stdout=output, stderr=output,
    )  # fmt: skip


async def run(folder, *arguments, stdin=b"", **settings):
    process = await start(folder, *arguments, **settings)
    out, err = await asyncio.wait_for(process.communicate(stdin), 120)
    return Finished(process.returncode, out.decode(), err.decode())


class Serve:
    def __init__(self, folder, prefix=(), **settings):
        self.folder, self.prefix, self.settings = folder, prefix, settings
        self._log = folder / f"serve-{id(self)}.log"

    @property
    def log(self):
        return self._log.read_text()

    async def __aenter__(self):
        with self._log.open("w") as output:
            self.process = await start(self.folder, "serve", output=output, prefix=self.prefix, **self.settings)
        try:
            self.url = (await until(lambda: re.search(r"(http://\S+)/healthz", self.log)))[1]
        except TimeoutError:
            await self.__aexit__()
            raise AssertionError(self.log) from None
        return self

    async def __aexit__(self, *_):
        if self.process.returncode is None:
            self.process.kill()
        await self.process.wait()

    async def health(self):
        async with aiohttp.ClientSession() as session, session.get(f"{self.url}/healthz") as response:
            return await response.json() | {"code": response.status}

    async def metrics(self):
        async with aiohttp.ClientSession() as session, session.get(f"{self.url}/metrics") as response:
            samples = [line.rpartition(" ") for line in (await response.text()).splitlines() if line[0] != "#"]
        return {name: float(value) for name, _, value in samples}

    async def until_health(self, **expected):
        async def matches():
            health = await self.health()
            return health if all(str(value) in str(health[name]).split() for name, value in expected.items()) else None

        return await until(matches, 60)
