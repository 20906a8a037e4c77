import asyncio
from datetime import timedelta

import pytest

from criteria.jma.client import JmaClient
from criteria.jma.source import Source
from criteria.store.fetcher import Fetcher
from criteria.text import load_json

FRESH = Source("made up", "/fresh/{}.json", load_json, fresh_for=timedelta(hours=1), most_kept=2)
POLLED = Source("made up", "/polled.json", load_json, fresh_for=None)


@pytest.fixture
async def fetcher(catalog, jma):
    jma.files |= {f"/fresh/{key}.json": b"[1]" for key in "abc"} | {"/polled.json": b"[1]"}
    yield (fetcher := Fetcher(catalog, JmaClient(jma.url, 0)))
    await fetcher.close()


async def test_askers_share_one_request_while_it_is_fresh(fetcher, jma):
    copies = await asyncio.gather(*(fetcher.get(FRESH.file("a")) for _ in range(100)))
    copies.append(await fetcher.get(FRESH.file("a")))
    assert ([copy.current for copy in copies], jma.count("/fresh/")) == ([[1]] * 101, 1)


async def test_only_so_many_copies_are_kept(fetcher, jma):
    for key in "abcca":
        await fetcher.get(FRESH.file(key))
    assert (jma.count("/a."), jma.count("/c.")) == (2, 1)


async def test_an_unchanged_file_is_not_sent_again(fetcher, jma):
    assert [(await fetcher.get(POLLED.file())).current for _ in range(2)] == [[1], [1]]
    assert jma.count("/polled", 304) == 1


async def test_a_failure_keeps_the_last_copy_in_doubt_since_the_first_one(fetcher, jma, clock):
    await fetcher.get(POLLED.file())
    jma.files["/polled.json"], began = b"[", clock()
    for _ in range(2):
        copy = await fetcher.get(POLLED.file())
        clock.advance(minutes=1)
    assert (copy.value, copy.current, copy.in_doubt_since, "cut-off" in str(copy.error)) == ([1], None, began, True)
    jma.files["/polled.json"] = b"[2]"
    copy = await fetcher.get(POLLED.file())
    assert (copy.current, copy.in_doubt_since) == ([2], None)
