import json
from datetime import datetime, timedelta

import pytest

from adapters.terminal.render import render
from bot.core import Bot
from bot.online import Online
from criteria.dates import JST
from criteria.jma import urls
from criteria.jma.client import JmaClient
from criteria.jma.river_reports import LONG_FEED_PATH, RECENT_FEED_PATH, XML_ORIGIN
from criteria.jma.rivers import RIVER_STATE_PATH
from criteria.store.fetcher import Fetcher
from tests.support import annexes, rivers
from tests.support.channels import FEED, UPDATE_TIME
from tests.support.jma import feed, update_time
from tests.support.weather import amedas_files


@pytest.fixture
async def now(catalog, jma):
    jma.files |= {FEED: feed({}), RIVER_STATE_PATH: b"[]"}
    fetcher = Fetcher(catalog, JmaClient(jma.url, 0), background=False)
    yield lambda text="茅ヶ崎市": Bot(catalog, Online(fetcher, 0)).respond(f"現在 {text}")
    await fetcher.close()


@pytest.fixture
def serve(shared, jma, clock):
    def capture(name, office):
        clock.now = datetime(2026, 12, 22, tzinfo=JST)
        jma.files[urls.feed_path(office)] = shared(name).read_bytes()

    return capture


@pytest.mark.parametrize(
    ("name", "office", "code", "heading"),
    [
        ("jma/warnings/140000_20260926.json", "140000", "1420700", "強風注意報（海上のみ）"),
        ("jma/warnings/420000_20260926.json", "420000", "4221300", "強風注意報（外海のみ）"),
        ("cases/feeds/zones_two_tiers_011000.json", "011000", "0121400", "暴風警報（宗谷海峡）・強風注意報（陸上）"),
        ("cases/feeds/all_zones_460100.json", "460100", "4620400", "強風注意報（海上・陸上）"),
        ("cases/feeds/surge_zones_260000.json", "260000", "2620200", "レベル4高潮危険警報（高潮予報区間以外・舞鶴湾）"),
    ],
)
async def test_zones_in_captured_feeds(name, office, code, heading, serve, now):
    serve(name, office)
    assert (await now(f"jma:{code}")).sections[0].heading == heading


async def test_a_zones_threshold_and_the_grades_in_the_json(now, jma):
    jma.files[FEED] = feed({"1420700": ["05 陸上=20,海上=30"]})
    reply = await now()
    (warning,) = reply.as_data()["warnings"]
    assert (warning["zones"], warning["zone_grades"]) == (("海上",), {"陸上": "advisory", "海上": "warning"})
    assert reply.sections[0].rows[0].text == "海上 25 m/s"


async def test_a_reading_stands_beside_the_threshold(now, jma, clock):
    jma.files |= {FEED: feed({"1420700": ["15"]})} | amedas_files(clock(), {"90002": {"wind": [11, 0]}})
    assert "観測  平均風速 11" in render(await now())


async def test_a_drill_is_not_shown(serve, now):
    serve("cases/feeds/drill_140000.json", "140000")
    text = render(await now())
    assert ("特別警報" in text, "土砂災害の発表状況は不明" in text) == (False, True)


async def test_a_frozen_feed_is_no_data_with_its_last_state(serve, now, jma):
    serve("cases/feeds/frozen_011000.json", "011000")
    assert (await now("稚内市")).status == "ok"  # one quiet office proves nothing
    jma.files[UPDATE_TIME] = update_time(datetime(2026, 9, 4, 4, 2, tzinfo=JST))
    reply = await now("稚内市")
    assert (reply.status, "止まっているようです" in reply.lead[0]) == ("no_data", True)
    assert "最後に確認できた状態  発表なし（稚内地方気象台 9月4日（金）04:02）" in render(reply)


async def test_a_stale_update_time_beside_fresh_reports_is_no_stop(now, jma, clock):
    jma.files[UPDATE_TIME] = update_time(clock() - timedelta(days=9))
    assert (await now()).status == "ok"


@pytest.mark.parametrize("partial", [feed({}, codes=["1420500"]), feed({}, types=[55])], ids=["area", "report"])
async def test_silence_is_never_no_warnings(partial, now, jma):
    jma.files[FEED] = partial
    reply = await now()
    assert (reply.status, reply.sections) == ("no_data", [])


@pytest.mark.parametrize(
    ("codes", "asked", "title"),
    [
        (["06"], "大雪警報", "はい、茅ヶ崎市に大雪警報が発表中です"),
        ([], "大雪警報", "いいえ、茅ヶ崎市に大雪警報は出ていません"),
        (["12"], "大雪警報", "いいえ、茅ヶ崎市に大雪警報は出ていません。茅ヶ崎市に大雪注意報は発表中です"),
        (["36"], "大雪警報", "茅ヶ崎市に大雪特別警報が発表中です（大雪警報より上の段階）"),
        (["02"], "暴風警報", "いいえ、茅ヶ崎市に暴風警報は出ていません。茅ヶ崎市に暴風雪警報は発表中です"),
    ],
)
async def test_a_named_warning_gets_yes_or_no_first(codes, asked, title, now, jma):
    jma.files[FEED] = feed({"1420700": codes}, types=(55, 56, 58, 60, 61))
    assert (await now(f"茅ヶ崎市 {asked}")).title == title


async def test_unknown_rivers_are_said_and_the_rest_is_answered(now, jma):
    jma.files[RIVER_STATE_PATH] = b"<html>"
    reply = await now()
    assert (reply.status, "河川の氾濫の発表状況は不明です" in reply.lead[0]) == ("ok", True)
    reply = await now("茅ヶ崎市 氾濫")
    assert (reply.status, "確認できません" in reply.title) == ("no_data", True)


@pytest.mark.parametrize("listed_in", [RECENT_FEED_PATH, LONG_FEED_PATH])
async def test_a_rivers_gauges_come_from_its_own_report(listed_in, now, jma):
    own, other = rivers.report_path(2), rivers.report_path(1)
    jma.files |= {RIVER_STATE_PATH: rivers.state(rivers.entry("40")), RECENT_FEED_PATH: rivers.atom()}
    jma.files |= {
        listed_in: rivers.atom(XML_ORIGIN + other, XML_ORIGIN + own),
        other: rivers.report(river="990009000100"),
    }
    jma.files[own] = rivers.report(rivers.gauge(), rivers.gauge("架空堰", level=None))
    reply = await now()
    (warning,) = json.loads(json.dumps(reply.as_data()))["warnings"]
    assert (warning["river"], [gauge["level"] for gauge in warning["gauges"]]) == ("架空川", [4.2, None])
    assert "架空堰  水位 欠測" in render(reply)


async def test_a_link_to_another_host_is_not_followed(now, jma):
    jma.files |= {RIVER_STATE_PATH: rivers.state(rivers.entry("40")), rivers.report_path(): rivers.report()}
    jma.files[RECENT_FEED_PATH] = rivers.atom("https://elsewhere.invalid" + rivers.report_path())
    assert "水位は取得できていません" in render(await now())
    assert jma.count("VXKO") == 0


async def test_an_entry_without_towns_is_paired_through_annex_3_or_else_in_doubt(now, jma, take):
    jma.files[RIVER_STATE_PATH] = rivers.state(rivers.entry("40", towns=[], name="架空川下流"))
    assert "河川の氾濫の発表状況は不明です" in render(await now())
    take(annexes.annex_csv("3"))
    assert (await now()).sections[0].heading == "レベル4氾濫危険警報（架空川下流）"


@pytest.mark.parametrize(
    ("question", "codes", "title"),
    [
        ("茅ヶ崎 暴風警報解除された？", ["05"], "解除されていません。茅ヶ崎市に暴風警報が発表中です"),
        ("茅ヶ崎 暴風警報解除された？", [], "現在、茅ヶ崎市に暴風警報は出ていません"),
        ("茅ヶ崎 暴風警報か特別警報出てる？", ["37"], "はい、茅ヶ崎市に波浪特別警報が発表中です"),
    ],
)
async def test_a_yes_or_no_answers_the_question_as_it_was_put(world, question, codes, title):
    world.jma.files[FEED] = feed({"1420700": codes})
    assert (await world.type(question)).split("\n")[0] == title
