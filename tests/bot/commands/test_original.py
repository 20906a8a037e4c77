"""`original`. The PDFs are of our own making, with made-up values."""

import pytest

from adapters.terminal.render import render
from bot.core import Bot
from bot.online import Online
from criteria.files import pdfs
from criteria.files.capped_process import MOST_CHILDREN
from criteria.jma import urls
from criteria.jma.client import JmaClient
from criteria.store.fetcher import Fetcher
from tests.support import tables
from tests.support.jma import area_list
from tests.support.pdfs import as_pdf, memory_bomb, one_page_pdf

PNG = b"\x89PNG"
FUJISAWA = "/jma/kishou/know/kijun/kanagawa/kijun_1420500.pdf"


@pytest.fixture
async def bot(catalog, jma):
    jma.publish(area_list(), as_pdf)
    fetcher = Fetcher(catalog, JmaClient(jma.url, 0), background=False)
    yield Bot(catalog, Online(fetcher))
    await fetcher.close()


@pytest.mark.parametrize("question", ["原本 藤沢市", "藤沢市の原本", "original fujisawa", "original jma:1420500"])
def test_an_imported_pdf_is_drawn(question, catalog, take):
    take(as_pdf(tables.made_up(3)))
    reply = Bot(catalog).answer(question)
    assert (reply.status, reply.picture[:4], reply.share) == ("ok", PNG, "")


def test_with_no_pdf_to_be_had_there_is_the_link(bundled_bot):
    reply = bundled_bot.answer("原本 茅ヶ崎市")
    assert (reply.status, reply.picture) == ("no_data", b"")
    assert reply.links[0].url.endswith("/kanagawa/kijun_1420700.pdf")


async def test_a_bundled_towns_pdf_is_fetched_once(bot, jma):
    assert bot.would_fetch("原本 茅ヶ崎市")
    for _ in range(2):
        assert (await bot.respond("原本 茅ヶ崎市")).picture.startswith(PNG)
    assert jma.count("kijun_1420700") == 1


async def test_a_failed_fetch_gives_the_link(bot, jma):
    jma.faults["*"] = [500] * 9
    reply = await bot.respond("原本 藤沢市")
    assert (reply.status, reply.links[0].url) == ("no_data", urls.JMA_ORIGIN + FUJISAWA)
    assert "取得できませんでした" in render(reply)


async def test_a_refusals_button_leads_to_the_refused_page(bot, jma):
    jma.files[FUJISAWA] = one_page_pdf(b"10 10 500 500 re S")
    refusal = await bot.respond("藤沢市 強風")
    assert (refusal.status, refusal.title) == ("no_data", "藤沢市（神奈川県）の基準表を読み取れませんでした")
    reply = await bot.respond(refusal.choices[0].command)
    assert reply.picture.startswith(PNG)
    assert "この表は読み取れなかったものです" in render(reply)


async def test_a_file_that_met_a_cap_is_not_drawn(bot, jma):
    jma.files[FUJISAWA] = memory_bomb()
    reply = await bot.respond("原本 藤沢市")
    assert (reply.status, reply.picture) == ("no_data", b"")
    assert "大きすぎるか、複雑すぎます" in render(reply)


async def test_a_split_city_is_asked_about(bot):
    reply = await bot.respond("原本 横浜市")
    assert [choice.command for choice in reply.choices] == ["原本 jma:1410001", "原本 jma:1410002"]
    assert (await bot.respond(reply.choices[1].command)).picture.startswith(PNG)


def test_nobody_waits_long_for_a_busy_reader(catalog, take, monkeypatch):
    take(as_pdf(tables.made_up(3)))
    monkeypatch.setattr(pdfs, "_PATIENCE_SECONDS", 0)
    for _ in range(MOST_CHILDREN):
        pdfs._CHILD._turns.acquire()
    try:
        assert "混み合っています" in render(Bot(catalog).answer("原本 藤沢市"))
    finally:
        pdfs._CHILD._turns.release(MOST_CHILDREN)
