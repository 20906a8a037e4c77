import pytest

from bot.channels.schedule import split_schedule
from criteria.places.gazetteer import Gazetteer
from tests.support.spellings import forms


def test_no_town_loses_a_letter_to_the_schedule():
    for place in Gazetteer().places.values():
        for name in (*forms(place).values(), place.name[:-1]):
            for text in (f"{name} 平日 7時", f"平日 7時 {name}"):
                words, rest = split_schedule(text)
                assert (words, rest.strip()) == ("平日 7時", name)


@pytest.mark.parametrize(
    "other",
    [
        "253-0041",
        "1420700",
        "jma:1420700+1311800",
        "レベル4",
        "level 3",
        "風速10m以上",
        "風速 10",
        "15 m/s",
        "荒川区荒川2-2-3",
        "波浪以外",
        "except waves",
        "陸上だけ",
        "発表中のみ",
        "if in force",
        "12時間降雪",
        "土木",
        "35.33,139.40",
    ],
)
def test_other_numbers_and_conditions_stay_in_the_question(other):
    for text in (f"{other} 毎朝8時", f"毎朝8時 {other}"):
        words, rest = split_schedule(text)
        assert (words, rest.strip()) == ("毎朝8時", other)


@pytest.mark.parametrize(
    ("text", "words", "rest"),
    [
        ("茅ヶ崎市の強風を月水金8時に", "月水金8時に", "茅ヶ崎市の強風を"),
        ("毎朝8時に水戸市の風", "毎朝8時に", "水戸市の風"),
        ("平日の日光市 7時", "平日の 7時", "日光市"),
        ("毎朝7時前橋市", "毎朝7時", "前橋市"),
        ("253-0041 0 8 * * 1", "cron 0 8 * * 1", "253-0041"),
    ],
)
def test_running_text(text, words, rest):
    found, left = split_schedule(text)
    assert (found, left.strip()) == (words, rest)
