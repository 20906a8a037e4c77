"""Giving each row its warning."""

import pytest

from criteria import Hazard, Tier, UnreadableDocumentError
from criteria.tables.bundled import bundled_table
from criteria.tables.interpreter import parse_table
from tests.support import tables
from tests.support.real_tables import CHIGASAKI, MURAKAMI, UNZEN, source


def test_rows_that_lost_their_merged_cells_continue_the_row_above():
    assert tables.read_back(bundled_table(MURAKAMI))["大雪警報"] == [("平地", None, 35, 6), ("山沿い", None, 55, 12)]
    assert [zone for zone, *_ in tables.read_back(bundled_table(UNZEN))["暴風雪警報"]] == ["陸上", "外海", "有明海"]
    assert bundled_table(CHIGASAKI).criterion(Hazard.SURGE, Tier.URGENT).rules[0].lead_hours == (6, 6)


def test_a_missing_tier_is_named():
    lines = [
        line
        for line in source(CHIGASAKI).split("\n")
        if "別紙1-4" not in line and not line.lstrip("危険警報\t").startswith("レベル4")
    ]
    with pytest.raises(UnreadableDocumentError, match="危険警報 tier is missing"):
        parse_table("\n".join(lines))
