import asyncio
import json
import re
import struct
import time
from collections import Counter
from datetime import timedelta

import pytest

from adapters.terminal.render import render
from bot.charts import draw_chart
from bot.core import Bot
from criteria.jma import urls
from criteria.weather import paths
from tests.support import weather
from tests.support.jma import area_list
from tests.support.weather import CHIGASAKI, MURAKAMI, NOON, early_notice, grades, series, timeline, values
from tests.support.weather_bot import online_bot, rows

TIMELINE, NOTICE = paths.timeline_path("140000"), paths.early_notice_path("140000")
GALE = [
    values("最大風速", {"陸上": "8 10 11 15", "海上": "10 12 18 26"}),
    grades("風", {"陸上": "01 01 01 20", "海上": "01 20 20 30"}),
]
OTHERS = [grades("雷", "01 01 01 01"), grades("雪", "01 01 01 00"), values("６時間最大降雪量", "0 7 0 -")]


def kanagawa(*kinds, **other):
    return timeline(series({CHIGASAKI: list(kinds)}, 4), **other)


@pytest.fixture
async def ask(catalog, jma):
    jma.files |= weather.amedas_files() | {urls.AREA_LIST: json.dumps(area_list()).encode()}
    jma.files |= {TIMELINE: kanagawa(*GALE, *OTHERS), NOTICE: early_notice({"風（風雪）": "- - - - - - 中 中 中 中"})}
    async with online_bot(catalog, jma) as bot:
        yield bot.respond


async def test_the_model_answer(ask):
    reply = await ask("見通し 茅ヶ崎市 強風")
    assert reply.title == "茅ヶ崎市（神奈川県）の風の見通し ― 架空気象台 11時発表"
    assert rows(reply) == [
        "陸上 最大 15 m/s（今夜21〜24時）🟡 注意報級　基準：強風注意報 12 ／ 暴風警報 25",
        "海上 最大 26 m/s（今夜21〜24時）🔴 警報級　基準：強風注意報 12 ／ 暴風警報 25",
        "警報級の可能性 あさって［中］",
        "観測 平均風速 7.2 m/s（浜風・4 km、12:00観測）　陸上の基準：強風注意報 12 ／ 暴風警報 25",
    ]
    assert [choice.label for choice in reply.choices] == ["グラフ", "観測", "基準"]
    assert {(await ask(command)).status for _, command in reply.choices + reply.menu[:3]} == {"ok"}


async def test_json(ask):
    data = json.loads(json.dumps((await ask("見通し 茅ヶ崎市 大雪 強風")).as_data()))
    assert {row["hazard"] for row in data["outlook"] + data["early_notice"]} == {"wind", "snow"}
    assert data["outlook"][3] == {
        "area": CHIGASAKI,
        "hazard": "wind",
        "zone": "陸上",
        "start": "2026-07-01T21:00:00+09:00",
        "hours": 3,
        "grade": "advisory",
        "quantity": "mean_wind",
        "value": 15,
        "unit": "m/s",
    }
    assert [(row["grade"], row["value"]) for row in data["outlook"][-2:]] == [("none", 0), (None, None)]
    rated = [row for row in data["early_notice"] if row["chance"]]
    assert rated[0] == {"area": CHIGASAKI, "hazard": "wind", "start": "2026-07-03T00:00:00+09:00", "chance": "medium"}


async def test_what_jma_grades_leads_and_the_rest_has_one_line(ask):
    shown = rows(await ask("見通し 茅ヶ崎市"))
    assert [row.split()[0] for row in shown] == ["風", "風", "そのほか", "警報級の可能性"]
    assert shown[2] == "そのほか 雪・雷は注意報級未満"


async def test_a_quiet_day_is_three_lines(ask, jma):
    jma.files |= {TIMELINE: weather.whole_timeline([CHIGASAKI]), NOTICE: early_notice()}
    reply = await ask("見通し 茅ヶ崎市")
    assert (reply.lead, reply.notes) == ([], [])
    assert rows(reply) == [
        "あすまで 気象庁が注意報級以上とする現象はありません（風 最大 2 m/s、波 最大 2.0 m）",
        "警報級の可能性 6日（月）まで［高］［中］の発表なし",
    ]


async def test_a_value_over_the_threshold_keeps_jmas_grade(ask, jma):
    jma.files[TIMELINE] = kanagawa(values("最大風速", {"陸上": "30 5 5 5"}), grades("風", {"陸上": "01 01 01 01"}))
    assert "最大 30 m/s（きょう12〜15時）注意報級未満" in rows(await ask("見通し 茅ヶ崎市 強風"))[0]


async def test_six_hours_of_snow_stand_beside_no_twelve_hour_threshold(ask):
    assert rows(await ask("見通し 茅ヶ崎市 大雪"))[0] == "6時間降雪量 最大 7 cm（きょう15〜18時）注意報級未満"


async def test_each_day_has_its_own_seasons_threshold(ask, jma, clock):
    clock.now = start = NOON.replace(month=9, day=30, hour=21)
    kinds = [values("最大風速", {"陸上": "13 14 15:風雪"}), grades("風", {"陸上": "20 01 20"})]
    jma.files[paths.timeline_path("150000")] = timeline(series({MURAKAMI: kinds}, 3, start), issued=start)
    assert rows(await ask("見通し 村上市")) == [
        "風 陸上 最大 13 m/s（今夜21〜24時）🟡 注意報級　基準：強風注意報 12（4〜9月） ／ 暴風警報 20",
        "風 陸上 最大 14 m/s（あす0〜3時）注意報級未満　基準：強風注意報 15（10〜3月） ／ 暴風警報 20",
        "風 陸上 最大 15 m/s 雪を伴う（あす3〜6時）🟡 注意報級　基準：風雪注意報 15（10〜3月） ／ 暴風雪警報 20",
    ]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (None, "見通し（時系列情報）を気象庁から取得できません"),
        (b"<html>", "見通し（時系列情報）は、形式が想定と異なり"),
        (kanagawa(*GALE, infoType="訓練"), "見通しは分かりません"),
        (timeline(series({"1420500": GALE}, 4)), "時系列情報に茅ヶ崎市（1420700）がなく"),
        (timeline(series({CHIGASAKI: GALE}, 4, NOON - timedelta(days=2)), issued=NOON - timedelta(days=2)), "古く"),
    ],
    ids=["away", "misshapen", "drill", "another town", "past"],
)
async def test_without_the_time_series_the_rest_is_given(content, said, ask, jma):
    jma.files[TIMELINE] = content
    reply = await ask("見通し 茅ヶ崎市")
    assert said in render(reply)
    assert (reply.data["outlook"], rows(reply)[0][:17]) == ([], "警報級の可能性 風 あさって［中］")
    assert not re.search("[a-z]{4} [a-z]{2}", "".join(reply.lead + reply.notes))


async def test_an_odd_early_notice_is_refused_and_the_rest_is_given(ask, jma):
    jma.files[NOTICE] = early_notice({"波": "低 " * 10})
    reply = await ask("見通し 茅ヶ崎市")
    assert (reply.status, reply.data["early_notice"]) == ("ok", [])
    assert "早期注意情報（警報級の可能性）は、形式が想定と異なり" in render(reply)


async def test_a_hazard_that_cannot_be_read_is_not_called_quiet(ask, jma):
    jma.files[TIMELINE] = kanagawa(grades("風", "01 99 01 01"), *OTHERS)
    reply = await ask("見通し 茅ヶ崎市")
    assert rows(reply)[0] == "きょう12〜24時 雪・雷は注意報級未満"
    assert "風に読み取れない値があります" in reply.notes[0]


async def test_a_kept_copy_stands_in_and_says_so(ask, jma, clock, monkeypatch):
    await ask("見通し 茅ヶ崎市")
    clock.advance(hours=7)
    monkeypatch.setattr(time, "monotonic", lambda real=time.monotonic: real() + 7 * 3600)
    jma.faults[TIMELINE] = [503]
    text = render(await ask("見通し 茅ヶ崎市"))
    assert "最大 26 m/s" in text
    assert "12:00に取得した内容" in text
    assert "古いまま" in text


async def test_the_held_area_list_spares_a_request(ask, jma, take):
    take(json.dumps(area_list()))
    assert (await ask("見通し 茅ヶ崎市")).data["early_notice"][0]["start"] == NOON.isoformat()
    assert jma.count("area.json") == 0


async def test_a_town_without_a_table_still_gets_its_outlook(ask, jma):
    jma.files[TIMELINE] = timeline(series({CHIGASAKI: GALE, "1420500": GALE}, 4))
    reply = await ask("見通し 茅ヶ崎市 藤沢市")
    assert ["基準" in section.rows[0].text for section in reply.sections] == [True, False]
    assert reply.status == "ok"
    assert "藤沢市の基準表" in render(reply)


async def test_a_time_narrows_the_rows_and_the_rest_is_still_told(ask, jma):
    kinds = [values("最大風速", {"陸上": "5 5 5 26 9 5"}), grades("風", {"陸上": "01 01 01 30 01 01"})]
    jma.files[TIMELINE] = timeline(series({CHIGASAKI: kinds}, 6))
    assert rows(await ask("見通し 茅ヶ崎市 明日"))[:3] == [
        "あす0〜6時 風は注意報級未満",
        "数値の見通しは、いまからあす6時までです。",
        "ほかの時間 風 陸上 🔴 警報級 今夜21〜24時",
    ]


async def test_a_quiet_part_is_not_called_a_quiet_day(ask):
    reply = await ask("見通し 茅ヶ崎市 強風以外")
    assert "（強風以外）" in reply.title
    assert rows(reply)[0] == "きょう12〜24時 雪・雷は注意報級未満"


async def test_a_chart_of_the_sea_has_no_land_station(ask):
    plot = (await ask("グラフ 見通し 茅ヶ崎市 強風 海上だけ")).chart[0].over_time
    assert ([line.label for line in plot.lines], plot.observed) == (["海上"], ())


async def test_english(ask):
    assert rows(await ask("outlook chigasaki gale"))[0] == (
        "land up to 15 m/s (tonight 21:00–24:00), 🟡 advisory grade; thresholds: Gale Advisory 12 / Storm Warning 25"
    )


async def test_a_crowd_causes_one_request_a_file(ask, jma):
    await asyncio.gather(*(ask("見通し 茅ヶ崎市 強風") for _ in range(30)))
    assert set(Counter(path for path, *_ in jma.requests).values()) == {1}


async def test_a_criteria_answer_offers_both_and_fetches_neither(ask, jma):
    reply = await ask("茅ヶ崎市 暴風警報")
    assert reply.choices[-2:] == [("見通し", "見通し jma:1420700 強風"), ("観測", "観測 jma:1420700 強風")]
    assert jma.requests == []


async def test_the_chart(ask):
    reply = await ask("グラフ 見通し 茅ヶ崎市 強風")
    plot = reply.chart[0].over_time
    assert [(line.label, line.stretches[-1].value, line.stretches[-1].tier) for line in plot.lines] == [
        ("陸上", 15, 2),
        ("海上", 26, 3),
    ]
    assert [(rule.label, rule.value) for rule in plot.rules] == [("強風注意報 12", 12), ("暴風警報 25", 25)]
    assert (plot.observed[0][0], plot.observed[-1]) == (NOON - timedelta(hours=3), (NOON, 7.2))
    reply.chart += (await ask("グラフ 見通し 茅ヶ崎市 雷")).chart
    image = draw_chart(reply)
    assert (image[:4], struct.unpack(">I", image[16:20])) == (b"\x89PNG", (1080,))


@pytest.mark.parametrize("command", ["見通し", "観測"])
def test_offline(command, catalog):
    reply = Bot(catalog).answer(f"{command} 茅ヶ崎市")
    assert (reply.status, reply.sections) == ("no_data", [])
    assert "オフライン" in reply.lead[-1]
