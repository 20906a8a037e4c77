"""Free wording. Edited values are made up."""

import pytest

from criteria import Hazard
from criteria.tables.bundled import bundled_table
from tests.support.real_tables import ARAKAWA, UNZEN, edited, values


def test_another_regions_value_is_used_only_in_that_region():
    summer, winter = bundled_table(ARAKAWA).criterion(Hazard.COLD).rules
    assert values(summer) == [("mean_temperature", "below_normal", 5)]
    assert values(winter) == [("min_temperature", "at_most", -7)]
    western = edited("23区東部", "多摩西部", ARAKAWA).criterion(Hazard.COLD).rules[1]
    assert values(western) == [("min_temperature", "at_most", -9)]


def test_one_condition_and_any_of_a_list():
    (rule,) = bundled_table(UNZEN).criterion(Hazard.AVALANCHE).rules
    assert ([term.value for term in rule.all_of], [term.value for term in rule.any_of]) == ([100], [3, 30])
    assert not rule.complete  # 低気圧等による降雨 has no figure


@pytest.mark.parametrize(
    "wording",
    [
        "甲地区 最小湿度30% 乙地区 最小湿度35%",
        "最小湿度30%で実効湿度60%、または風速10m/s以上",
        "実効湿度60%未満",
        "最小湿度30%程度",
        "24時間降雪の深さ30cm以上 積雪の深さ50cm以上で、日平均気温5℃以上",
        "24時間降雪の深さ30cm以上、積雪の深さ50cm以上",
        "積雪50cm以上の場合。最高気温8℃以上の場合",
        "積雪50cm以上・最高気温8℃以上",
        "最高気温8℃以上になるか,かなりの降雨がある場合",
        "降雨があるか最高気温8℃以上",
        "積雪30cm以上又は山沿いの降雪60cm以上で、次のいずれか 1.日最高気温8℃以上 2.かなりの降雨",
        "①最高気温8℃以上 ②日降水量20mm以上のいずれかで積雪50cm以上",
        "①積雪50cm以上 かつ ②最高気温8℃以上",
        "山沿いの積雪50cm以上で平地の最高気温10℃以上",
        "沿岸部で最小湿度40%、内陸部で最小湿度30%で実効湿度60%",
        "最低気温-4℃以下(山沿いは-7℃以下)",
        "路面気温0℃以下",
        "空気がよく乾く場合",
    ],
)
def test_doubtful_wording_stays_wording(wording):
    (rule,) = edited("最小湿度35%実効湿度55%", wording).criterion(Hazard.DRY_AIR).rules
    assert (rule.text, rule.thresholds) == (wording, ())


def rules_of(wording):
    criterion = edited("最小湿度35%実効湿度55%", wording).criterion(Hazard.DRY_AIR)
    assert not criterion.doubt
    return criterion.rules


@pytest.mark.parametrize(
    "either", ["になるか、", "になるか,", "になるか，", "になるか､", "になるか ", "か", "となるか<br>"]
)
def test_a_condition_and_either_of_two_whatever_the_comma(either):
    (rule,) = rules_of(f"積雪が50cm以上で最高気温が8℃以上{either}日降水量20mm以上の降雨がある場合")
    assert ([term.value for term in rule.all_of], [term.value for term in rule.any_of]) == ([50], [8, 20])


@pytest.mark.parametrize("either", ["または", "、又は、", ",あるいは", " 若しくは ", "か、または"])
def test_either_of_two(either):
    (rule,) = rules_of(f"24時間降雪の深さ30cm以上{either}積雪の深さ50cm以上")
    assert (rule.all_of, [term.value for term in rule.any_of]) == ((), [30, 50])


def test_a_line_break_alone_does_not_say_and_or_or():
    assert [
        rule.thresholds for rule in rules_of("24時間降雪の深さ30cm以上<br>積雪の深さ50cm以上で、日平均気温5℃以上")
    ] == [()]


@pytest.mark.parametrize(
    "wording",
    [
        "冬期:沿岸部で最低気温が-4℃以下または内陸部-7℃以下",
        "冬期:沿岸部で最低気温が-4℃以下、内陸部では-7℃以下になるとき",
        "冬期 最低気温 沿岸部-4℃以下 内陸部-7℃以下",
        "冬期は最低気温が沿岸部で氷点下4度以下,内陸部で氷点下7度以下",
        "冬期(最低気温):沿岸部 -4℃以下 内陸部 -7℃以下",
        "【冬期】[沿岸部]最低気温-4℃以下 [内陸部]最低気温-7℃以下",
        "冬期:最低気温-4℃以下(沿岸部)、-7℃以下(内陸部)",
    ],
)
def test_several_zones_in_one_sentence(wording):
    assert [(rule.season.text, rule.zone, values(rule)) for rule in rules_of(wording)] == [
        ("冬期", "沿岸部", [("min_temperature", "at_most", -4)]),
        ("冬期", "内陸部", [("min_temperature", "at_most", -7)]),
    ]


def test_a_zone_before_a_window():
    (rule,) = rules_of("山沿いで24時間降雪の深さ40cm以上")
    assert (rule.zone, values(rule), rule.all_of[0].window_hours) == ("山沿い", [("snowfall", "at_least", 40)], 24)


@pytest.mark.parametrize("piece", ["、", "4月~", "11月20日までの早霜 "])
def test_a_long_run_of_one_piece_is_read_without_endless_backtracking(piece):
    wording = "冬期:最低気温" + piece * (900 // len(piece)) + "3℃以下の場合"
    assert not any(rule.thresholds for rule in rules_of(wording))
