import json
from datetime import timedelta

import pytest

from adapters.terminal.render import render
from criteria.weather import paths
from tests.support.weather import CHIGASAKI, NOON, amedas_files, as_json, map_path
from tests.support.weather_bot import online_bot, rows

LATEST = NOON + timedelta(minutes=20)


@pytest.fixture
async def ask(catalog, jma, clock):
    clock.advance(minutes=25)
    jma.files |= amedas_files(LATEST)
    async with online_bot(catalog, jma) as bot:
        yield bot.respond


async def test_each_reading_has_its_station_and_time(ask, jma):
    reply = await ask("観測 茅ヶ崎市")
    assert rows(reply) == [
        "平均風速 7.2 m/s（浜風・4 km、12:20観測）　陸上の基準：強風注意報 12 ／ 暴風警報 25",
        "12時間降雪量 4 cm（雪野・20 km、12:00観測）　基準：大雪注意報 5 ／ 大雪警報 10",
        "気温 21.5℃（浜風・4 km、12:20観測）",
        "湿度 30%（浜風・4 km、12:20観測）",
        "1時間雨量 1.5 mm（雨見・2 km、12:20観測）",
    ]
    assert json.loads(json.dumps(reply.as_data()))["observations"][1] == {
        "area": CHIGASAKI,
        "station": "90003",
        "station_name": "雪野",
        "km": 20,
        "time": "2026-07-01T12:00:00+09:00",
        "quantity": "snowfall",
        "value": 4,
        "unit": "cm",
        "window_hours": 12,
    }
    assert jma.count(paths.STATION_LISTS) == 0


async def test_each_snow_window_goes_with_its_zone(ask):
    reply = await ask("観測 村上市 大雪")
    assert [row.partition("　")[2] for row in rows(reply)] == [
        "平地の基準：大雪注意報 15 ／ 大雪警報 35",
        "山沿いの基準：大雪注意報 30 ／ 大雪警報 55",
    ]
    assert [item["value"] for item in reply.data["observations"]] == [8, 21]
    assert "どちらの区分にあたるか" in reply.notes[0]


async def test_a_mountain_station_has_its_height_and_its_own_figures(ask):
    first, footnote, _ = rows(await ask("観測 雲仙市 強風"))
    assert "14.0 m/s（雲仙岳・6 km・標高678 m、12:20観測）　雲仙岳での目安：強風注意報 17 ／ 暴風警報 25" in first
    assert "17m/sを目安とする" in footnote


async def test_another_station_does_not_get_those_figures(ask, jma):
    jma.files |= amedas_files(LATEST, {"90006": {"wind": [14, 4]}})
    assert rows(await ask("観測 雲仙市 強風")) == [
        "平均風速 6.0 m/s（麓・13 km、12:20観測）　陸上の基準：強風注意報 10 ／ 暴風警報 20"
    ]


async def test_humidity_is_not_set_against_the_days_minimum(ask):
    reply = await ask("観測 茅ヶ崎市 乾燥")
    assert (rows(reply), reply.criteria) == (["湿度 30%（浜風・4 km、12:20観測）"], [])


async def test_no_station_near(ask):
    reply = await ask("観測 荒川区 強風")
    assert (reply.status, rows(reply)) == ("no_data", ["平均風速 近く（30 km以内）に観測所がありません"])


async def test_an_old_reading_is_marked(ask, clock):
    clock.advance(minutes=45)
    assert ["古い値" in row for row in rows(await ask("観測 茅ヶ崎市 強風 大雪"))] == [False, True]


async def test_a_latest_time_that_runs_ahead_of_its_map(ask, jma):
    jma.files[paths.LATEST_TIME] = (LATEST + timedelta(minutes=10)).isoformat().encode()
    reply = await ask("観測 茅ヶ崎市 強風")
    assert reply.data["observations"][0]["time"] == LATEST.isoformat()
    assert "12:30のアメダスの観測値を気象庁から取得できません" in render(reply)


async def test_without_the_hours_map_only_the_snow_is_unknown(ask, jma):
    del jma.files[map_path(NOON)]
    reply = await ask("観測 茅ヶ崎市")
    assert (len(reply.data["observations"]), rows(reply)[1]) == (4, "12時間降雪量 観測値を取得できません")


async def test_without_the_areas_points_jmas_list_serves(ask, jma):
    jma.files |= {paths.AREA_POINTS: None, paths.STATION_LISTS: as_json({CHIGASAKI: ["99999", "90001", "90002"]})}
    wind, snow = rows(await ask("観測 茅ヶ崎市 強風 大雪"))
    assert ("7.2 m/s（浜風・距離不明" in wind, snow) == (True, "12時間降雪量 観測値を取得できません")


@pytest.mark.parametrize("path", [paths.LATEST_TIME, paths.STATION_TABLE, paths.AREA_POINTS])
async def test_a_misshapen_file_is_named(path, ask, jma):
    jma.files[path] = b"<html>"
    reply = await ask("observed chigasaki")
    assert (reply.status, reply.data["observations"], reply.data["troubles"][0]["path"]) == ("no_data", [], path)
    assert reply.notes[0].startswith("⚠ Cannot read")


async def test_a_hazard_that_no_station_measures(ask, jma):
    reply = await ask("観測 茅ヶ崎市 波浪")
    assert (reply.status, reply.lead[0], jma.requests) == ("no_data", "波の観測値は扱っていません。", [])


async def test_asking_for_the_sea_is_told_that_stations_stand_on_land(ask):
    assert "海の観測値はなく" in (await ask("観測 茅ヶ崎市 海上 強風")).notes[0]


@pytest.mark.parametrize(
    ("question", "first"),
    [
        ("茅ヶ崎 いま何度？", "気温 21.5℃（浜風・4 km、12:20観測）"),
        ("茅ヶ崎 いま何パーセント？", "湿度 30%（浜風・4 km、12:20観測）"),
        ("茅ヶ崎 いまの積雪は？", "積雪の深さ 80 cm（雪野・20 km、12:00観測）"),
        ("茅ヶ崎 いま積雪何センチ？", "積雪の深さ 80 cm（雪野・20 km、12:00観測）"),
    ],
)
async def test_the_quantity_that_was_asked_for_comes_first(ask, jma, question, first):
    jma.files |= amedas_files(LATEST, {"90003": {"snow": [80, 0]}})
    assert rows(await ask(question))[0] == first
