"""Seasons, dated and vague."""

from datetime import date

import pytest

from criteria import Hazard
from criteria.tables.bundled import bundled_table
from criteria.tables.interpreter import parse_table
from tests.support import tables
from tests.support.real_tables import CHIGASAKI, MURAKAMI, UNZEN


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
