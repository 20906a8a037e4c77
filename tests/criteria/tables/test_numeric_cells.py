"""Wind, snow, wave and fog cells. Edited values are made up."""

import pytest

from criteria import Hazard, Tier
from criteria.tables.bundled import bundled_table
from criteria.tables.zones import zone_kind
from tests.support import tables
from tests.support.real_tables import MURAKAMI, edited


def test_a_condition_after_two_seasons_covers_both():
    assert [rule.condition for rule in bundled_table(MURAKAMI).criterion(Hazard.SNOWSTORM).rules] == ["雪を伴う"] * 3


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("6時間降雪の深さ30cm あるいは 12時間降雪の深さ40cm", [(None, None, 30, 6), (None, None, 40, 12)]),
        ("6時間…30cm あるいは 12時間…40cm", [(None, None, 30, 6), (None, None, 40, 12)]),
        ("24時間降雪の深さ:平地20cm以上 山地40cm以上", [("平地", None, 20, 24), ("山地", None, 40, 24)]),
        ("１２時間降雪の深さ２０ｃｍ", [(None, None, 20, 12)]),
        ("標高500m以上の地域\t12時間降雪の深さ20cm", [("標高500m以上の地域", None, 20, 12)]),
        (
            "平地<br>山地\t12時間降雪の深さ20cm<br>12時間降雪の深さ35cm",
            [("平地", None, 20, 12), ("山地", None, 35, 12)],
        ),
    ],
)
def test_other_towns_forms_of_snow(cell, expected):
    assert tables.read_back(edited("12時間降雪の深さ10cm", cell))["大雪警報"] == expected


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        (
            "陸上 4~9月 12m/s 10~3月 14m/s 海上 16m/s",
            [("陸上", "4~9月", 12), ("陸上", "10~3月", 14), ("海上", None, 16)],
        ),
        (
            "4~9月 陸上 11m/s 海上 12m/s 10~3月 陸上 13m/s 海上 14m/s",
            [("陸上", "4~9月", 11), ("海上", "4~9月", 12), ("陸上", "10~3月", 13), ("海上", "10~3月", 14)],
        ),
        ("陸上:12m/s、海上:15m/s(ただし、架空岬は18m/s)", [("陸上", None, 12), ("海上", None, 15)]),
    ],
)
def test_other_towns_forms_of_wind(cell, expected):
    read = tables.read_back(edited("陸上 12m/s 海上 12m/s", cell))["強風注意報"]
    assert [entry[:3] for entry in read] == expected


@pytest.mark.parametrize("brackets", ["()", "（）", "[]", "【】", "〔〕", "＜＞", "「」", "《》"])
@pytest.mark.parametrize(
    "form",
    [
        "(平地)12時間降雪の深さ20cm、(山間部)12時間降雪の深さ30cm",
        "12時間降雪の深さ (平地):20cm (山間部):30cm",
        "12時間降雪の深さ20cm(平地) 12時間降雪の深さ30cm(山間部)",
        "(平地)<br>(山間部)\t12時間降雪の深さ20cm<br>12時間降雪の深さ30cm",
    ],
)
def test_zones_in_any_brackets(form, brackets):
    table = edited("12時間降雪の深さ10cm", form.translate(str.maketrans("()", brackets)))
    assert tables.read_back(table)["大雪警報"] == [("平地", None, 20, 12), ("山間部", None, 30, 12)]


def test_any_zone_of_a_wave_row_is_sea():
    rules = edited("5.0m", "日本海側 6.0m 瀬戸内側 3.0m").criterion(Hazard.WAVES, Tier.WARNING).rules
    assert {rule.zone: zone_kind(rule.zone, rule.all_of[0].quantity) for rule in rules} == {
        "日本海側": "sea",
        "瀬戸内側": "sea",
    }


@pytest.mark.parametrize("cell", ["陸上・海上 13m/s", "陸上及び海上 13m/s", "(陸上、海上)13m/s", "陸上・海上\t13m/s"])
def test_a_value_for_both_land_and_sea_is_not_filed_under_the_sea(cell):
    read = tables.read_back(edited("陸上 12m/s 海上 12m/s", cell))["強風注意報"]
    assert read == [("陸上", None, 13, None), ("海上", None, 13, None)]
