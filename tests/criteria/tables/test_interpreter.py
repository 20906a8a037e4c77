"""Whole tables, real and made up, sound and damaged."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from criteria import Hazard, Tier, UnreadableDocumentError
from criteria.tables.bundled import BUNDLED, bundled_table
from criteria.tables.interpreter import parse_table
from tests.support import tables
from tests.support.real_tables import SHINHIDAKA, UNZEN, edited, source


def test_a_sentence_lost_in_conversion_is_not_invented_and_not_unissued():
    criterion = bundled_table(SHINHIDAKA).criterion(Hazard.RAIN)
    assert criterion.issued
    assert (criterion.rules[0].basis, criterion.rules[0].text) == ("表面雨量指数基準", "")


def test_figures_that_only_describe_are_not_thresholds():
    assert bundled_table(UNZEN).criterion(Hazard.WIND, Tier.EMERGENCY).rules[0].thresholds == ()
    assert bundled_table(SHINHIDAKA).criterion(Hazard.SNOW_ACCRETION).rules[0].thresholds == ()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("陸上 12m/s 海上 12m/s", "陸上 1Zm/s 海上 12m/s", r"line \d+: 強風注意報.*cannot read the number"),
        ("陸上 12m/s 海上 12m/s", "陸上 12m/s 海上", "「海上」.* its value is missing"),
        ("陸上 12m/s 海上 12m/s", "12m/s(陸上) 15m/s(海上)", "cannot tell what"),
        ("陸上 12m/s 海上 12m/s", "陸上 10~12m/s 海上 12m/s", "cannot read the number"),
        ("陸上 12m/s 海上 12m/s", "陸上 122m/s 海上 12m/s", "not a plausible"),
        ("陸上 12m/s 海上 12m/s", "陸上 12m/s*9 海上 12m/s", r"footnote \*9 is missing"),
        ("陸上 12m/s 海上 12m/s", "", "every area has it"),
        ("陸上 25m/s 海上 25m/s", "陸上 11m/s 海上 25m/s", "milder than 強風注意報"),
        ("12時間降雪の深さ10cm", "10cm", "needs its hours"),
        ("最小湿度35%実効湿度55%", "最小湿度35%", "cut short"),
        ("最小湿度35%実効湿度55%", "最小湿度35%実効湿度5", "cut short"),
        ("冬期:最低気温-5℃以下", "冬期:最低気温-5℃以", "cut short"),
        ("2.5m", "2.5cm", "not a wave_height"),
        ("\t雷\t", "\t竜巻\t", r"line \d+"),
        ("\t融雪\t\t\n", "", "no row for 融雪注意報"),
        ("\t強風\t", "\t暴風\t", "no 暴風 in the 注意報 tier"),
        ("令和8年5月28日", "令和7年5月29日", "before May 2026"),
        ("特別警報の指標及び危険警報・警報", "警報", "before May 2026"),
        ("一覧表", "一覧表(暫定基準)", "provisional"),
    ],
)
def test_a_table_that_cannot_be_trusted_is_refused_with_its_cause(old, new, message):
    with pytest.raises(UnreadableDocumentError, match=message):
        edited(old, new)


@given(
    st.integers(0, 10**6),
    st.sampled_from(["merged", "filled", "shifted", "inline"]),
    st.sampled_from(["tsv", "csv", "markdown"]),
)
def test_generated_values_read_back_in_every_layout(seed, layout, form):
    table = tables.made_up(seed)
    assert tables.read_back(parse_table(tables.as_text(table, layout, form))) == table.expected


def damaged_copies(text):
    lines = text.split("\n")
    for at, line in enumerate(lines):
        yield [*lines[:at], *lines[at + 1 :]]
        yield [*lines[:at], line, *lines[at:]]
        content = len(line.rstrip("\t |"))
        for cut in {content // 3, content // 2, content - 9, content - 4, content - 1} if line else ():
            yield [*lines[:at], line[: max(cut, 0)], *lines[at + 1 :]]


def figures(table):
    return [[(rule.zone, rule.season, rule.thresholds) for rule in criterion.rules] for criterion in table.criteria]


@pytest.mark.parametrize(
    "text", [*map(source, BUNDLED), tables.as_text(tables.made_up(7), form="markdown")], ids=[*BUNDLED, "made-up"]
)
def test_a_dropped_doubled_or_shortened_row_is_refused_or_read_rightly(text):
    right, refused = figures(parse_table(text)), 0
    for lines in damaged_copies(text):
        try:
            table = parse_table("\n".join(lines))
        except UnreadableDocumentError:
            refused += 1
        else:
            assert figures(table) == right, set(lines) ^ set(text.split("\n"))
    assert refused > 100
