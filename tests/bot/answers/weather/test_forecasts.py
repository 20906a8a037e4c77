"""Outlooks in which grades, values and zones do not line up. Every value is made up."""

import pytest

from criteria.weather import paths
from tests.support.weather import CHIGASAKI, NOON, grades, series, timeline, values
from tests.support.weather_bot import online_bot, rows

TIMELINE = paths.timeline_path("140000")
GALE = [grades("風", dict.fromkeys(("陸上", "海上"), "01 20 20 30"))]
OTHERS = [grades("雪", "01 01 01 01")]


def kanagawa(*kinds):
    return timeline(series({CHIGASAKI: list(kinds)}, 4))


@pytest.fixture
async def ask(catalog, jma):
    jma.files[TIMELINE] = kanagawa(*GALE)
    async with online_bot(catalog, jma) as bot:
        yield bot.respond


@pytest.mark.parametrize("codes", ["00 00 00 00", "01 01 01 00"])
async def test_a_peak_without_a_grade_is_no_quiet_day(ask, jma, codes):
    jma.files[TIMELINE] = kanagawa(values("最大風速", "5 6 7 30"), grades("風", codes), grades("雷", "01 01 01 01"))
    assert rows(await ask("見通し 茅ヶ崎市"))[:2] == [
        "風 最大 30 m/s（今夜21〜24時）階級の値なし",
        "きょう12〜24時 雷は注意報級未満",
    ]


async def test_a_peak_does_not_borrow_the_grade_of_other_hours(ask, jma):
    jma.files[TIMELINE] = kanagawa(values("最大風速", "5 6 7 30"), grades("風", "01 01 01 00"))
    assert "（今夜21〜24時）注意報級未満（きょう12〜21時）" in rows(await ask("見通し 茅ヶ崎市 強風"))[0]


async def test_values_that_are_graded_elsewhere_leave_the_day_quiet(ask, jma):
    waves = [values("波高", {"外海": "1 1 1 2"}), grades("波", "01 01 01 01")]
    daily = series({CHIGASAKI: [values("２４時間最大降雪量", "2 3")]}, 2, NOON.replace(hour=0), 24)
    jma.files[TIMELINE] = timeline(series({CHIGASAKI: [*waves, *OTHERS]}, 4), daily)
    assert "注意報級以上とする現象はありません" in rows(await ask("見通し 茅ヶ崎市"))[0]


@pytest.mark.parametrize(
    ("zone", "expected"),
    [
        ("陸上だけ", {"陸上", "平地", "山沿い"}),
        ("平地だけ", {"陸上", "平地"}),
        ("海上だけ", {"海上", "外海", "日本海側"}),
    ],
)
async def test_a_zone_does_not_hide_a_hazard_that_divides_the_area_otherwise(ask, jma, zone, expected):
    snow = grades("雪", dict.fromkeys(("平地", "山沿い"), "30 30 30 30"))
    fog, waves = grades("濃霧", {"外海": "20 20 20 20"}), grades("波", {"日本海側": "30 30 30 30"})
    jma.files[TIMELINE] = kanagawa(*GALE, snow, fog, waves)
    assert {entry["zone"] for entry in (await ask(f"見通し 茅ヶ崎市 {zone}")).data["outlook"]} == expected


async def test_wind_and_snowstorm_rows_are_told_apart(ask):
    labels = [row.label for row in (await ask("見通し 茅ヶ崎市 強風 風雪")).sections[0].rows]
    assert labels[:4] == ["風 陸上", "風 海上", "風雪 陸上", "風雪 海上"]


async def test_snow_is_not_said_of_hours_that_jma_does_not_mark(ask, jma):
    jma.files[TIMELINE] = kanagawa(values("最大風速", "16:風雪 5 5 16"), grades("風", "20 01 01 20"))
    assert "最大 16 m/s（きょう12〜15時、今夜21〜24時）" in rows(await ask("見通し 茅ヶ崎市 風雪"))[0]


async def test_a_zone_that_is_given_twice_over_is_set_aside_aloud(ask, jma):
    twice = [values("最大風速", "5 5 5 30"), grades("風", "01 01 01 30")]
    twice += [values("最大風速", "5 5 5 5"), grades("風", "01 01 01 01")]
    jma.files[TIMELINE] = kanagawa(*twice, *OTHERS)
    reply = await ask("見通し 茅ヶ崎市 強風")
    assert rows(reply)[0] == "見通しを読み取れませんでした"
    assert "風に読み取れない値" in reply.notes[0]
