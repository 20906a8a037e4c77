"""Fetching on demand, against a loopback replica with made-up tables."""

import asyncio

import pytest

from adapters.terminal.render import render
from bot.core import Bot
from bot.online import Online
from criteria.jma import urls
from criteria.jma.client import JmaClient
from criteria.store.fetcher import Fetcher
from tests.support.jma import area_list, feed
from tests.support.pdfs import as_pdf
from tests.support.server import until

FUJISAWA = "/jma/kishou/know/kijun/kanagawa/kijun_1420500.pdf"


@pytest.fixture
async def bot(catalog, jma):
    jma.publish(area_list(), as_pdf)
    fetcher = Fetcher(catalog, JmaClient(jma.url, 0))
    yield Bot(catalog, Online(fetcher))
    await fetcher.close()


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
