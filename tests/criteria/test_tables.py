"""The interpreter, on the five real tables and on made-up ones."""

from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from criteria import Hazard, Tier, UnreadableDocumentError
from criteria.hazards import ALL_KINDS
from criteria.tables.bundled import BUNDLED, BUNDLED_EDITION, bundled_table
from criteria.tables.interpreter import parse_table
from criteria.tables.revisions import changes_between
from tests.support import tables

CHIGASAKI, MURAKAMI, UNZEN, ARAKAWA, SHINHIDAKA = "1420700", "1521200", "4221300", "1311800", "0161000"


def source(code):
    return BUNDLED[code].read_text(encoding="utf-8")


def edited(old, new, code=CHIGASAKI):
    assert old in source(code)
    return parse_table(source(code).replace(old, new, 1))


def values(rule):
    return [(term.quantity, term.comparison, term.value) for term in rule.thresholds]


@pytest.mark.parametrize("code", BUNDLED)
def test_bundled_tables_are_as_supplied(code, shared):
    assert BUNDLED[code].read_bytes() == shared(f"tables/{BUNDLED[code].name}").read_bytes()


@pytest.mark.parametrize("code", BUNDLED)
def test_every_warning_has_a_criterion(code):
    table = bundled_table(code)
    assert tuple(criterion.kind for criterion in table.criteria) == ALL_KINDS
    assert (table.header.edition, table.header.remarks) == (BUNDLED_EDITION, ())


def test_rows_that_lost_their_merged_cells_continue_the_row_above():
    assert tables.read_back(bundled_table(MURAKAMI))["大雪警報"] == [("平地", None, 35, 6), ("山沿い", None, 55, 12)]
    assert [zone for zone, *_ in tables.read_back(bundled_table(UNZEN))["暴風雪警報"]] == ["陸上", "外海", "有明海"]
    assert bundled_table(CHIGASAKI).criterion(Hazard.SURGE, Tier.URGENT).rules[0].lead_hours == (6, 6)


def test_a_sentence_lost_in_conversion_is_not_invented_and_not_unissued():
    criterion = bundled_table(SHINHIDAKA).criterion(Hazard.RAIN)
    assert criterion.issued
    assert (criterion.rules[0].basis, criterion.rules[0].text) == ("表面雨量指数基準", "")


def test_a_condition_after_two_seasons_covers_both():
    assert [rule.condition for rule in bundled_table(MURAKAMI).criterion(Hazard.SNOWSTORM).rules] == ["雪を伴う"] * 3


def test_figures_that_only_describe_are_not_thresholds():
    assert bundled_table(UNZEN).criterion(Hazard.WIND, Tier.EMERGENCY).rules[0].thresholds == ()
    assert bundled_table(SHINHIDAKA).criterion(Hazard.SNOW_ACCRETION).rules[0].thresholds == ()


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
    ("code", "hazard", "day", "applying"),
    [
        (MURAKAMI, Hazard.COLD, date(2026, 10, 15), 0),
        (MURAKAMI, Hazard.COLD, date(2028, 2, 29), 3),
        (CHIGASAKI, Hazard.COLD, date(2026, 7, 1), 2),
        (UNZEN, Hazard.FROST, date(2026, 11, 30), 1),
        (UNZEN, Hazard.FROST, date(2026, 12, 1), 0),
        (UNZEN, Hazard.FROST, date(2027, 3, 15), 1),
    ],
)
def test_only_dated_seasons_rule_a_day_out(code, hazard, day, applying):
    assert sum(rule.applies_on(day) for rule in bundled_table(code).criterion(hazard).rules) == applying


def test_thirds_of_months_and_lists_of_spans():
    season = parse_table(tables.as_text(tables.made_up(1))).criterion(Hazard.COLD).rules[0].season
    assert [season.allows(date(2026, *day)) for day in ((6, 30), (7, 1), (8, 10), (8, 11))] == [
        True,
        False,
        False,
        True,
    ]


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


def test_a_missing_tier_is_named():
    lines = [
        line
        for line in source(CHIGASAKI).split("\n")
        if "別紙1-4" not in line and not line.lstrip("危険警報\t").startswith("レベル4")
    ]
    with pytest.raises(UnreadableDocumentError, match="危険警報 tier is missing"):
        parse_table("\n".join(lines))


def test_two_tables_in_one_file_are_refused():
    with pytest.raises(UnreadableDocumentError, match="contradicts"):
        parse_table(source(CHIGASAKI) + "\n" + source(ARAKAWA))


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


def test_typography_is_no_revision_but_a_value_or_a_sentence_is():
    table = bundled_table(CHIGASAKI)
    assert changes_between(table, edited("陸上 12m/s 海上 12m/s", "陸上　１２ｍ／ｓ<br>海上１２.0m/s")) == []
    assert [change.new.name for change in changes_between(table, edited("2.5m", "3.0m"))] == ["波浪注意報"]
    assert [change.new.name for change in changes_between(table, edited("30個", "25個"))] == ["レベル5大雨特別警報"]


def test_new_wording_is_a_revision_only_in_a_new_edition():
    reworded = source(CHIGASAKI).replace("落雷等により", "落雷や突風により").replace("台風と同程度", "台風や同程度")
    assert changes_between(bundled_table(CHIGASAKI), parse_table(reworded)) == []
    later = parse_table(reworded.replace("5月28日", "6月20日"))
    assert [change.new.name for change in changes_between(bundled_table(CHIGASAKI), later)] == ["雷注意報"]
