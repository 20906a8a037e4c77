"""Whole tables, real and made up, sound and damaged."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from criteria import Hazard, Tier, UnreadableDocumentError
from criteria.tables.bundled import BUNDLED, bundled_table
from criteria.tables.interpreter import parse_table
from tests.support import tables
from tests.support.damage import damaged_copies
from tests.support.real_tables import ARAKAWA, CHIGASAKI, SHINHIDAKA, UNZEN, edited, source


def test_a_sentence_lost_in_conversion_is_not_invented_and_not_unissued():
    criterion = bundled_table(SHINHIDAKA).criterion(Hazard.RAIN)
    assert criterion.issued
    assert (criterion.rules[0].basis, criterion.rules[0].text) == ("表面雨量指数基準", "")


def test_figures_that_only_describe_are_not_thresholds():
    assert bundled_table(UNZEN).criterion(Hazard.WIND, Tier.EMERGENCY).rules[0].thresholds == ()
    assert bundled_table(SHINHIDAKA).criterion(Hazard.SNOW_ACCRETION).rules[0].thresholds == ()


def doubts(table):
    return {criterion.name: criterion.doubt for criterion in table.in_doubt}


GALE = "陸上 12m/s 海上 12m/s"


@pytest.mark.parametrize(
    ("old", "new", "name", "fault", "detail"),
    [
        (GALE, "陸上 1Zm/s 海上 12m/s", "強風注意報", "garbled", "garbled"),
        (GALE, "陸上 12m/s 海上", "強風注意報", "not_understood", "its value is missing"),
        (GALE, "陸上 12m/s (海上) 15m/s", "強風注意報", "not_understood", "cannot tell what"),
        (GALE, "陸上 10~12m/s 海上 12m/s", "強風注意報", "not_understood", "cannot read the number"),
        (GALE, "陸上 122m/s 海上 12m/s", "強風注意報", "not_understood", "not a plausible"),
        (GALE, "陸上 12m/s*9 海上 12m/s", "強風注意報", "footnote_missing", "footnote *9 is missing"),
        (GALE, "陸上 12m/s 海土 12m/s", "強風注意報", "not_understood", "a zone of no other row"),
        (GALE, GALE + " 雪を伴う", "強風注意報", "contradicted", "snowstorm"),
        (GALE, GALE + "あ" * 5000, "強風注意報", "garbled", "garbled"),
        (GALE, '"' + GALE, "強風注意報", "garbled", "garbled"),
        (GALE, "", "強風注意報", "empty", "every area has it"),
        ("平均風速\t" + GALE, "最大瞬間風速\t" + GALE, "強風注意報", "not_understood", "not a zone"),
        ("陸上 100m 海上 500m", "陸上 100m", "濃霧注意報", "part_missing", "no value for 海上"),
        ("海上 25m/s 雪を伴う", "海上 25m/s", "暴風雪警報", "cut_short", "雪を伴う"),
        ("12時間降雪の深さ10cm", "10cm", "大雪警報", "not_understood", "needs its hours"),
        ("最小湿度35%実効湿度55%", "最小湿度35%", "乾燥注意報", "cut_short", "cut short"),
        ("最小湿度35%実効湿度55%", "最小湿度35%実効湿度5", "乾燥注意報", "cut_short", "cut short"),
        ("最小湿度35%", "最小湿度3O%", "乾燥注意報", "garbled", "garbled"),
        ("最小湿度35%", "最小湿度3五%", "乾燥注意報", "garbled", "garbled"),
        ("最小湿度", "æœ€å°æ¹¿åº¦", "乾燥注意報", "garbled", "garbled"),
        ("\t融雪\t", "\t融雪\t確認済", "融雪注意報", "cut_short", "no figure"),
        ("最小湿度35%", "最小湿度355%", "乾燥注意報", "not_understood", "not a plausible"),
        ("冬期:最低気温-5℃以下", "冬期:最低気温-5℃以", "低温注意報", "cut_short", "cut short"),
        ("2.5m", "2.5cm", "波浪注意報", "not_understood", "not a wave_height"),
        ("5.0m", "", "波浪警報", "empty", "波浪注意報 is not"),
        ("\t雷\t", "\t竜巻\t", "雷注意報", "missing", "no row"),
        ("\t融雪\t\t\n", "", "融雪注意報", "missing", "no row"),
        ("\t強風\t", "\t暴風\t", "強風注意報", "missing", "no row"),
        ("\tなだれ\t", "\t乾燥\t最小湿度30%実効湿度50%\t\n\tなだれ\t", "乾燥注意報", "contradicted", "two ways"),
        ("\t霜\t", "\t大雪\t降雪の深さ\t12時間降雪の深さ7cm\n\t霜\t", "大雪注意報", "contradicted", "twice"),
    ],
)
def test_one_odd_row_is_in_doubt_and_every_other_is_answered(old, new, name, fault, detail):
    table = edited(old, new)
    assert list(doubts(table)) == [name]
    assert (doubts(table)[name].fault, detail in doubts(table)[name].detail) == (fault, True)
    for criterion, right in zip(table.criteria, bundled_table(CHIGASAKI).criteria, strict=True):
        assert (criterion.rules, criterion.issued) == ((), True) if criterion.doubt else criterion == right


def test_a_row_in_doubt_keeps_its_wording_and_its_place():
    gale = edited(GALE, "陸上 1Zm/s 海上 12m/s").criterion(Hazard.WIND)
    assert (gale.text, gale.doubt.where) == ("陸上 1Zm/s 海上 12m/s", "line 37")
    assert edited("\t強風\t", "\t強■\t").criterion(Hazard.WIND).text == "強■ 平均風速 " + GALE


@pytest.mark.parametrize(
    ("old", "new", "code", "names"),
    [
        ("陸上 25m/s 海上 25m/s", "陸上 11m/s 海上 25m/s", CHIGASAKI, ["強風注意報", "暴風警報"]),
        ("波浪\t有義波高\t\t", "波浪\t有義波高\t5.0m\t", ARAKAWA, ["波浪注意報", "波浪警報"]),
    ],
)
def test_two_rows_at_odds_are_both_in_doubt(old, new, code, names):
    assert list(doubts(edited(old, new, code))) == names


@pytest.mark.parametrize(
    "sentence",
    [
        "数十年に一度の強度の台風や同程度の温帯低気圧による暴風",
        "中心気圧930hPa以下の台風等により暴風が見込まれるときに発表します。",
        "台風などで記録的な暴風となるおそれがある時",
    ],
)
def test_a_reworded_sentence_is_still_that_criterion(sentence):
    table = edited(
        "中心気圧930hPa以下又は最大風速50m/s以上の台風や同程度の温帯低気圧により暴風が吹くと予想される場合", sentence
    )
    assert (table.criterion(Hazard.WIND, Tier.EMERGENCY).text, table.in_doubt) == (sentence, [])


def test_a_reworded_lead_time_is_still_read():
    surge = edited("おおむね12時間前までに", "約12時間程度前に").criterion(Hazard.SURGE, Tier.WARNING)
    assert surge.rules[0].lead_hours == (12, 12)


def test_a_table_is_refused_when_no_row_can_be_trusted():
    header, body = source(CHIGASAKI).split("\n")[:10], source(CHIGASAKI).split("\n")[10:]
    random.Random(1).shuffle(body)
    for lines in (header, header + body):
        with pytest.raises(UnreadableDocumentError) as refusal:
            parse_table("\n".join(lines))
        assert refusal.value.fault == "structure_lost"


@given(
    st.integers(0, 10**6),
    st.sampled_from(["merged", "filled", "shifted", "inline"]),
    st.sampled_from(["tsv", "csv", "markdown"]),
)
def test_generated_values_read_back_in_every_layout(seed, layout, form):
    table = tables.made_up(seed)
    assert tables.read_back(parse_table(tables.as_text(table, layout, form))) == table.expected


def figures(criterion):
    return [(rule.zone, rule.season, rule.thresholds) for rule in criterion.rules]


LAYOUTS = [("merged", "markdown"), ("filled", "tsv"), ("shifted", "csv"), ("inline", "tsv")]
TEXTS = {code: source(code) for code in BUNDLED} | {
    layout: tables.as_text(tables.made_up(seed), layout, form) for seed, (layout, form) in enumerate(LAYOUTS, 7)
}


@pytest.mark.parametrize("name", TEXTS)
def test_whatever_happens_to_one_row_each_row_is_right_or_in_doubt_and_the_others_are_right(name):
    right, doubted = parse_table(TEXTS[name]), 0
    for damage in damaged_copies(TEXTS[name], random.Random(name)):
        for criterion, expected in zip(parse_table(damage.text).criteria, right.criteria, strict=True):
            if criterion.kind not in damage.touched:
                assert criterion == expected, damage.line
            elif criterion.doubt:
                doubted += 1
                assert (criterion.rules, criterion.issued) == ((), True)
            else:
                assert figures(criterion) == figures(expected), damage.line
    assert doubted > 100
