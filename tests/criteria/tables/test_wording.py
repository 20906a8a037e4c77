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
        "北部 最小湿度30% 南部 最小湿度35%",
        "最小湿度30%で実効湿度60%、または風速10m/s以上",
        "実効湿度60%未満",
        "最小湿度30%程度",
        "最小湿度3O% 実効湿度55%",
        "空気がよく乾く場合",
    ],
)
def test_doubtful_wording_stays_wording(wording):
    (rule,) = edited("最小湿度35%実効湿度55%", wording).criterion(Hazard.DRY_AIR).rules
    assert (rule.text, rule.thresholds) == (wording, ())
