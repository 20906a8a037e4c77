"""Syncing, against a loopback replica with made-up tables."""

import errno
import json
from collections import Counter
from itertools import pairwise
from pathlib import Path

import pytest

from bot.core import Bot
from bot.online import Online
from criteria import Hazard
from criteria.errors import UnreachableError
from criteria.files import limits
from criteria.jma import urls
from criteria.jma.client import JmaClient
from criteria.store import downloads, importer
from criteria.store.downloads import Downloader
from criteria.store.fetcher import Fetcher
from criteria.store.sync import Sync
from tests.support import tables
from tests.support.jma import area_list
from tests.support.pdfs import as_pdf

FUJISAWA = "/jma/kishou/know/kijun/kanagawa/kijun_1420500.pdf"


INDEX = urls.index_path("kanagawa")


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
    monkeypatch.setattr(downloads, "READER_VERSION", downloads.READER_VERSION + 1)
    await sync()
    assert jma.count(FUJISAWA, 200) == 1
    assert len(catalog.history("1420500")) == 1
    assert "落雷" in catalog.table("1420500").criterion(Hazard.THUNDER).text


async def test_a_file_that_met_a_cap_is_read_again_by_a_sync_but_not_for_each_asker(sync, jma, catalog, monkeypatch):
    jma.files[FUJISAWA] = as_pdf(tables.made_up(3))
    with monkeypatch.context() as patch:
        patch.setattr(limits, "PDF_SECONDS", 0)
        assert "longer than the limit" in refusals(await sync())[0]
    async with JmaClient(jma.url, 0) as client:
        hurried = Sync(Downloader(catalog, client), hurried=True)
        assert (await hurried.table(catalog.gazetteer.areas["1420500"], {})).fault == "over_limit"
    assert refusals(await sync()) == []
