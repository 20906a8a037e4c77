"""The paced client, against a loopback replica."""

import asyncio
import io

from criteria.jma.client import JmaClient


async def test_an_asker_goes_ahead_of_background_requests(jma):
    jma.files |= {"/background": b"x", "/asker": b"x"}
    async with JmaClient(jma.url, 0.05) as client:
        waiting = [client.download("/background", io.BytesIO(), 9) for _ in range(6)]
        await asyncio.gather(*waiting, client.download("/asker", io.BytesIO(), 9, hurried=True))
    assert [path for path, *_ in jma.requests][-1] == "/background"
