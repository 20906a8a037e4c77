"""Seasons, dated and vague."""

from datetime import date

import pytest

from criteria import Hazard
from criteria.tables.bundled import bundled_table
from criteria.tables.interpreter import parse_table
from tests.support import tables
from tests.support.real_tables import CHIGASAKI, MURAKAMI, UNZEN, edited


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
    ("wording", "inside", "outside"),
    [
        ("3月20日以降の晩霜 最低気温3℃以下", (3, 20), (2, 1)),
        ("4月15日以降 最低気温3℃以下", (5, 1), (4, 14)),
        ("4月15日~ 最低気温3℃以下", (5, 1), (4, 14)),
        ("晩霜期(4月以降)に最低気温3℃以下", (4, 1), (3, 31)),
        ("最低気温3℃以下(4月中旬から)", (4, 11), (4, 10)),
        ("11月以降:最低気温3℃以下", (1, 15), (10, 31)),
        ("11月20日までの早霜 最低気温3℃以下", (11, 20), (11, 21)),
        ("11月20日までの早霜 3月15日からの遅霜 最低気温3℃以下", (3, 15), (2, 1)),
        ("早霜:11月20日まで、晩霜:3月15日以降 最低気温3℃以下", (11, 20), (12, 1)),
    ],
)
def test_a_season_open_at_one_end_is_bounded_and_never_called_current(wording, inside, outside):
    (rule,) = edited("最低気温4℃以下 晩霜期", wording).criterion(Hazard.FROST).rules
    assert [term.value for term in rule.thresholds] == [3]
    assert (rule.applies_on(date(2027, *inside)), rule.applies_on(date(2027, *outside))) == (True, False)
    assert not rule.season.is_current(date(2027, *inside))


def test_from_and_until_together_are_one_dated_span():
    (rule,) = edited("最低気温4℃以下 晩霜期", "4月10日から5月15日まで 最低気温3℃以下").criterion(Hazard.FROST).rules
    assert (rule.season.spans, rule.season.vague) == ((((4, 10), (5, 15)),), False)
