"""Giving each row its warning."""

import re

import pytest

from criteria import Hazard, Tier
from criteria.tables.bundled import bundled_table
from criteria.tables.cells import read_label
from criteria.tables.interpreter import parse_table
from tests.support import tables
from tests.support.real_tables import CHIGASAKI, MURAKAMI, UNZEN, edited, source


def test_rows_that_lost_their_merged_cells_continue_the_row_above():
    assert tables.read_back(bundled_table(MURAKAMI))["大雪警報"] == [("平地", None, 35, 6), ("山沿い", None, 55, 12)]
    assert [zone for zone, *_ in tables.read_back(bundled_table(UNZEN))["暴風雪警報"]] == ["陸上", "外海", "有明海"]
    assert bundled_table(CHIGASAKI).criterion(Hazard.SURGE, Tier.URGENT).rules[0].lead_hours == (6, 6)


def test_a_missing_tier_costs_only_its_own_rows():
    lines = [
        line
        for line in source(CHIGASAKI).split("\n")
        if "別紙1-4" not in line and not line.lstrip("危険警報\t").startswith("レベル4")
    ]
    names = [criterion.name for criterion in parse_table("\n".join(lines)).in_doubt]
    assert names == ["レベル4大雨危険警報", "レベル4土砂災害危険警報", "レベル4高潮危険警報"]


def test_labels_make_up_for_lost_tier_cells():
    assert parse_table(re.sub(r"(?m)^(?:特別|危険)?(?:警報|注意報)\t", "\t", source(UNZEN))) == bundled_table(UNZEN)


@pytest.mark.parametrize("label", ["強風注意報", "強風(平均風速)", "強 風"])
def test_other_spellings_of_a_label(label):
    assert edited("\t強風\t", f"\t{label}\t") == bundled_table(CHIGASAKI)


@pytest.mark.parametrize(
    "rows",
    [
        "\t竜巻\t竜巻などの激しい突風が予想される場合",
        "\t高温\t最高気温35℃以上",
        "\t突風\t30m/s",
        "\t地吹雪\t平均風速\t陸上\t15m/s\n\t\t\t外海\t18m/s",
        "早期注意情報\t大雪\t降雪の深さ\t12時間降雪の深さ2cm",
    ],
)
def test_an_unknown_hazard_is_kept_as_wording_and_harms_no_neighbour(rows):
    lines, right = source(UNZEN).split("\n"), bundled_table(UNZEN)
    heads = [at for at, line in enumerate(lines) if at > 10 and any(map(read_label, line.split("\t")[:2]))]
    assert len(heads) > 25
    for at in heads:
        table = parse_table("\n".join([*lines[:at], rows, *lines[at:]]))
        assert (table.criteria, table.header.unknown_rows) == (right.criteria, (" ".join(rows.split()),)), lines[at]


def test_seasons_and_lists_may_take_a_row_each():
    assert edited(" 10~3月 15m/s\n", "\n\t\t\t\t10~3月 15m/s\n", MURAKAMI) == bundled_table(MURAKAMI)
    assert edited(" 11~4月:", "\t\t\t\n\t\t11~4月:", MURAKAMI) == bundled_table(MURAKAMI)
    assert edited(" ②実効", "\t\t\t\t\n\t②実効", UNZEN) == bundled_table(UNZEN)


@pytest.mark.parametrize("row", ["\t突風\t最大瞬間風速\t30m/s", "\t竜巻\t竜巻が予想される場合", "\t黄砂"])
def test_an_unknown_row_does_not_part_a_warnings_own_rows(row):
    lines = source(MURAKAMI).split("\n")
    for at in range(10, len(lines) - 2):
        assert parse_table("\n".join([*lines[:at], row, *lines[at:]])).criteria == bundled_table(MURAKAMI).criteria
