from datetime import timedelta

import pytest

from bot.answers.weather.times import clock_time, period_name
from bot.context import Context
from criteria.weather.measures import Period
from tests.support.weather import NOON

TODAY = NOON.date()


@pytest.mark.parametrize(
    ("start", "end", "japanese", "english"),
    [
        (12, 15, "きょう12〜15時", "today 12:00–15:00"),
        (21, 24, "今夜21〜24時", "tonight 21:00–24:00"),
        (21, 30, "きょう21時〜あす6時", "today 21:00 to tomorrow 6:00"),
        (24, 48, "あす", "tomorrow"),
        (48, 96, "あさって〜4日（土）", "Fri 3 to Sat 4"),
    ],
)
def test_periods(start, end, japanese, english, catalog):
    period = Period(*(NOON + timedelta(hours=hour - 12) for hour in (start, end)))
    names = [period_name(Context(catalog, TODAY, in_english), period, TODAY) for in_english in (False, True)]
    assert names == [japanese, english]


def test_another_days_time_has_its_date(catalog):
    times = (NOON, NOON - timedelta(days=1), NOON.replace(year=2025))
    names = [clock_time(Context(catalog, TODAY), time, TODAY) for time in times]
    assert names == ["12:00", "6月30日 12:00", "2025年7月1日 12:00"]
