"""These cases are the project's own; their outcomes are model-labelled."""

import pytest

from criteria import Outcome
from tests.support.spellings import names

ONE_TOWN = {
    "東京都荒川区": "日暮里 にっぽり ニッポリ nippori 西日暮里駅 Nishi-Nippori 南千住 西日暮里2-1 東京都町屋",
    "長崎県雲仙市": "千々石 千々石町 ちぢわ chijiwa 雲仙温泉",
    "新潟県村上市": "瀬波温泉 せなみおんせん SenamiOnsen",
    "愛媛県松山市": "道後温泉 dogo-onsen",
    "大分県由布市": "湯布院 湯布院町 yufuin",
    "神奈川県箱根町": "強羅 箱根湯本",
    "東京都台東区": "秋葉原 JR秋葉原駅 AkihabaraStation",
    "東京都千代田区": "東京駅 TokyoStation",
}


@pytest.mark.parametrize(
    ("typed", "town"), [(typed, town) for town, all_typed in ONE_TOWN.items() for typed in all_typed.split()]
)
def test_a_district_of_one_town(places, typed, town):
    resolution = places.resolve(typed)
    assert (resolution.outcome, names(resolution)) == (Outcome.DISTRICT, [town])
    assert resolution.place


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("静内", "新ひだか町"),
        ("shizunai", "新ひだか町"),
        ("銀座", "中央区"),
        ("品川駅", "港区"),
        ("北千住", "足立区"),
        ("長崎の小浜温泉", "雲仙市"),
    ],
)
def test_of_several_towns_the_best_known_is_offered_first(places, typed, first):
    resolution = places.resolve(typed)
    assert (resolution.place, resolution.places[0].name) == (None, first)


@pytest.mark.parametrize(
    ("typed", "town"),
    [
        ("小浜温泉", "雲仙市"),
        ("obama onsen", "雲仙市"),
        ("草津温泉", "草津町"),
        ("三田駅", "港区"),
        ("tsutsumi", "茅ヶ崎市"),
    ],
)
def test_a_town_that_shares_the_name_is_only_one_choice(places, typed, town):
    resolution = places.resolve(typed)
    assert resolution.place is None
    assert town in [place.name for place in resolution.places]


def test_a_district_gives_its_part_of_a_split_city(listed):
    assert [area.name for area in listed.resolve("足尾").place.areas] == ["日光市足尾"]
