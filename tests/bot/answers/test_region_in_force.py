import pytest

from adapters.terminal.render import render
from bot.core import Bot
from bot.online import Online
from criteria.jma.client import JmaClient
from criteria.jma.rivers import RIVER_STATE_PATH
from criteria.store.fetcher import Fetcher
from tests.support.channels import FEED
from tests.support.jma import feed


@pytest.fixture
async def now(catalog, jma):
    """Asks with these warnings in force in 神奈川県. No other office's feed is served."""
    fetcher = Fetcher(catalog, JmaClient(jma.url, 0), background=False)
    codes = [place.code for place in catalog.resolve("神奈川県").places]

    async def ask(text, warnings):
        jma.files |= {FEED: feed(warnings, codes=codes, types=(55, 56, 57, 58, 59, 60, 61)), RIVER_STATE_PATH: b"[]"}
        return await Bot(catalog, Online(fetcher, 0)).respond(f"現在 {text}")

    yield ask
    await fetcher.close()


async def test_towns_are_grouped_by_warning_and_no_table_is_fetched(now, jma):
    reply = await now("神奈川県", {"1420300": ["15"], "1420500": ["15"], "1420700": ["06", "15"]})
    assert (reply.status, reply.title) == ("ok", "神奈川県で発表中の警報・注意報")
    assert [(section.heading, section.rows[0].text) for section in reply.sections] == [
        ("大雪警報 ― 1区域", "茅ヶ崎市"),
        ("強風注意報 ― 3区域", "平塚市、藤沢市、茅ヶ崎市"),
        ("全33区域", "30区域は発表なし"),
    ]
    assert (len(reply.data["warnings"]), reply.menu[0].command, jma.count("kijun")) == (4, "現在 jma:1420700", 0)


async def test_a_named_warning_gets_its_no_for_the_region(now):
    assert (await now("神奈川県 大雪警報", {})).title == "いいえ、神奈川県に大雪警報は出ていません"


async def test_a_town_can_be_left_out_of_a_region(now):
    reply = await now("神奈川県 横浜市以外", {})
    assert (len(reply.areas), "横浜市" in [area.name for area in reply.areas]) == (32, False)


async def test_an_office_that_cannot_be_read_is_never_counted_as_quiet(now):
    reply = await now("関東 大雪警報", {})
    assert (reply.status, "確認できません" in reply.title) == ("no_data", True)
    assert "水戸市、日立市" in reply.lead[0]
    assert "33区域は発表なし" in render(reply)
