"""Syncing and fetching on demand, against a loopback replica with made-up tables."""

import asyncio
import errno
import io
import json
from collections import Counter
from itertools import pairwise
from pathlib import Path

import pytest

from adapters.terminal.render import render
from bot.core import Bot
from bot.online import Online
from criteria import Hazard
from criteria.errors import UnreachableError
from criteria.jma import urls
from criteria.jma.client import JmaClient
from criteria.store import downloads, importer
from criteria.store.downloads import Downloader
from criteria.store.fetcher import Fetcher
from criteria.store.sync import Sync
from tests.support import tables
from tests.support.jma import area_list, feed
from tests.support.pdfs import as_pdf
from tests.support.server import until

FUJISAWA = "/jma/kishou/know/kijun/kanagawa/kijun_1420500.pdf"
INDEX = urls.index_path("kanagawa")


@pytest.fixture
def sync(catalog, jma):
    jma.publish(area_list())

    async def run(codes=("1420500",), progress=None, gap=0):
        async with JmaClient(jma.url, gap) as client:
            results = await Sync(Downloader(catalog, client), progress).run(codes)
        catalog.refresh()
        return results

    return run


@pytest.fixture
async def bot(catalog, jma):
    jma.publish(area_list(), as_pdf)
    fetcher = Fetcher(catalog, JmaClient(jma.url, 0))
    yield Bot(catalog, Online(fetcher))
    await fetcher.close()


def refusals(results):
    return [result.detail for result in results if result.verdict == "refused"]


async def test_a_whole_sync_of_the_real_area_list(catalog, jma, shared):
    areas = jma.publish(json.loads(shared("jma/area.json").read_bytes()))
    # Every split city and one town of every office; the benchmark takes all 1,805.
    chosen = [*{area.office: area for area in areas}.values(), *(area for area in areas if area.code[5:] != "00")]
    async with JmaClient(jma.url, 0) as client:
        assert refusals(await Sync(Downloader(catalog, client)).run([area.code for area in chosen])) == []
    catalog.refresh()
    assert all(tables.read_back(catalog.table(area.code)) == tables.for_area(area).expected for area in chosen)


async def test_without_names_everything_is_synced(catalog, jma):
    areas = jma.publish(area_list())
    async with JmaClient(jma.url, 0) as client:
        assert refusals(await Sync(Downloader(catalog, client)).run(None)) == []
    assert {area.code for area in areas} <= catalog.checked_days().keys()


async def test_requests_are_named_paced_and_conditional(sync, jma):
    first = await sync(gap=0.02)
    assert Counter(result.verdict for result in first if result.subject != "index") == {"added": 11}
    assert all(agent.startswith("jma-criteria-bot/") for *_, agent in jma.requests)
    assert sum(later[2] - earlier[2] for earlier, later in pairwise(jma.requests)) >= 0.02 * (len(jma.requests) - 3)
    jma.requests.clear()
    assert {result.verdict for result in await sync()} == {"unchanged"}
    assert {status for _, status, *_ in jma.requests} == {304}


async def test_an_asker_goes_ahead_of_background_requests(jma):
    jma.files |= {"/background": b"x", "/asker": b"x"}
    async with JmaClient(jma.url, 0.05) as client:
        waiting = [client.download("/background", io.BytesIO(), 9) for _ in range(6)]
        await asyncio.gather(*waiting, client.download("/asker", io.BytesIO(), 9, hurried=True))
    assert [path for path, *_ in jma.requests][-1] == "/background"


async def test_a_split_city_is_synced_as_its_parts(sync, catalog):
    await sync(["1410000"])
    assert catalog.table("1410001") and catalog.table("1410002")


async def test_passing_errors_are_retried(sync, jma):
    jma.faults[FUJISAWA] = [503, "cut"]
    assert refusals(await sync()) == []
    assert jma.count(FUJISAWA) == 3


@pytest.mark.parametrize(
    ("faults", "cause"),
    [
        ([404], "HTTP 404"),
        ([500] * 3, "HTTP 500"),
        (["cut"] * 3, "cut off"),
        ([{"text": "<html>ページが見つかりません</html>"}], "web page"),
        ([{"text": tables.as_text(tables.made_up(1, "平塚市"))}], "fetched for area 1420500"),
        ([{"status": 302, "headers": {"Location": "http://127.0.0.1:1/kijun.pdf"}}], "redirected away"),
    ],
)
async def test_a_bad_download_leaves_the_last_good_table(faults, cause, sync, jma, catalog):
    await sync()
    good = catalog.table("1420500")
    jma.faults[FUJISAWA] = list(faults)
    (refusal,) = refusals(await sync(["1420500", "1420300"]))
    assert cause in refusal
    assert catalog.table("1420500") == good
    assert catalog.table("1420300")


async def test_a_full_disk_leaves_the_last_good_table(sync, jma, catalog, monkeypatch):
    await sync()
    good = catalog.table("1420500")
    jma.files[FUJISAWA] = tables.as_text(tables.made_up(99)).encode()

    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "replace", full)
    assert "No space left" in refusals(await sync())[0]
    assert catalog.table("1420500") == good


async def test_a_download_over_the_limit_is_refused(sync, monkeypatch):
    monkeypatch.setitem(importer.SIZE_LIMITS, "pdf", 100)
    assert "larger than the limit" in refusals(await sync())[0]


async def test_links_are_followed_on_the_origin_only_and_never_to_provisional_criteria(sync, jma, catalog):
    jma.files["/moved/k1420500.pdf"] = jma.files.pop(FUJISAWA)
    jma.files[INDEX] = (
        '<a href="http://127.0.0.1:1/kijun_1420500.pdf">別</a><a href="/z/kijun_1420500.pdf">暫定基準</a>'
        '<a href="/moved/k1420500.pdf">藤沢市</a><h2>暫定基準</h2><a href="/z/2_2_kanagawa.csv">別紙</a>'
    ).encode("cp932")
    (refusal,) = refusals(await sync())
    assert "1_2_kanagawa.csv" in refusal  # renamed, and this page does not link it
    assert catalog.table("1420500")
    assert jma.count("/z/") == 0


async def test_an_interrupted_sync_resumes(sync, jma):
    def break_the_line(result, _):
        if result.subject == "table:1420500":
            raise UnreachableError("made up")

    with pytest.raises(UnreachableError):
        await sync(progress=break_the_line)
    assert refusals(await sync()) == []
    assert jma.count(FUJISAWA) == 1


async def test_a_better_reader_needs_no_new_download(sync, jma, catalog, monkeypatch):
    await sync()
    with catalog.database.transaction() as connection:
        connection.execute("UPDATE criteria SET body = replace(body, '落雷', '誤読')")
    monkeypatch.setattr(downloads, "READER_VERSION", 2)
    await sync()
    assert jma.count(FUJISAWA, 200) == 1
    assert len(catalog.history("1420500")) == 1
    assert "落雷" in catalog.table("1420500").criterion(Hazard.THUNDER).text


async def test_concurrent_askers_share_one_download_and_annexes_follow(bot, jma):
    replies = await asyncio.gather(*(bot.respond("藤沢市 強風") for _ in range(5)))
    assert {reply.status for reply in replies} == {"ok"}
    await until(lambda: jma.count("tide_area"))
    assert jma.count(FUJISAWA) == 1
    assert "架空川" in render(await bot.respond("藤沢市 大雨"))


async def test_a_city_found_to_be_split_is_answered_in_parts(bot, jma):
    jma.publish(area_list(("1421301", "大和市北部"), ("1421302", "大和市南部")), as_pdf)
    assert [area.name for area in (await bot.respond("大和市 強風")).areas] == ["大和市北部", "大和市南部"]
    reply = await bot.respond("横浜市戸塚区 強風")
    assert (reply.status, [area.code for area in reply.areas]) == ("ok", ["1410002"])


@pytest.mark.parametrize("fault", ["hang", 500, 404])
async def test_a_failed_fetch_says_so_with_the_link(fault, bot, jma):
    jma.faults["*"] = [fault] * 50
    reply = await bot.respond("藤沢市 強風")
    assert (reply.status, reply.criteria) == ("no_data", [])
    assert "取得できませんでした" in render(reply)
    assert reply.links[0].url == urls.JMA_ORIGIN + FUJISAWA


async def test_a_provisional_notice_reaches_an_ordinary_answer(bot, jma):
    jma.files[urls.feed_path("140000")] = feed(
        {}, notice="茅ヶ崎市では、土砂災害に関する警報等を暫定基準で運用しています。"
    )
    assert "暫定基準で運用中" in render(await bot.respond("茅ヶ崎市 土砂災害"))
    assert "暫定基準で運用中" not in render(await bot.respond("茅ヶ崎市 強風")) + render(
        await bot.respond("藤沢市 土砂災害")
    )


async def test_what_is_held_is_refreshed_once_a_day(sync, jma, catalog, clock):
    await sync()
    fetcher = Fetcher(catalog, JmaClient(jma.url, 0))
    clock.advance(days=100)
    assert "照合されていません" in render(Bot(catalog).answer("藤沢市 強風"))
    for _ in range(2):
        await fetcher.refresh_daily()
    await fetcher.close()
    assert jma.count(FUJISAWA, 304) == 1
    assert "照合されていません" not in render(Bot(catalog).answer("藤沢市 強風"))
