from datetime import datetime
from itertools import islice

import pytest

from bot.channels.schedule import Schedule, parse_schedule
from criteria.dates import JST

FRIDAY_NOON = datetime(2026, 9, 18, 12, tzinfo=JST)  # the 21st to the 23rd are holidays


def next_times(schedule):
    return ", ".join(f"{time:%m-%d %H:%M}" for time in islice(schedule.times_after(FRIDAY_NOON), 3))


@pytest.mark.parametrize(
    ("words", "times"),
    [
        ("平日7:30", "09-24 07:30, 09-25 07:30, 09-28 07:30"),
        ("毎日 6:30と15:00", "09-18 15:00, 09-19 06:30, 09-19 15:00"),
        ("土日祝 9時", "09-19 09:00, 09-20 09:00, 09-21 09:00"),
        ("祝日と月曜 9時", "09-21 09:00, 09-22 09:00, 09-23 09:00"),
        ("平日7時 土曜9時", "09-19 09:00, 09-24 07:00, 09-25 07:00"),
        ("第1・第3月曜 9時", "09-21 09:00, 10-05 09:00, 10-19 09:00"),
        ("最終金曜 9時", "09-25 09:00, 10-30 09:00, 11-27 09:00"),
        ("第2営業日 9時", "10-02 09:00, 11-04 09:00, 12-02 09:00"),
        ("最終営業日 9時", "09-30 09:00, 10-30 09:00, 11-30 09:00"),
    ],
)
def test_the_next_times(words, times):
    assert next_times(parse_schedule(words, FRIDAY_NOON)) == times


@pytest.mark.parametrize(
    ("stored", "times"),
    [
        (Schedule("30 7 * * 1-5", True), "09-24 07:30, 09-25 07:30, 09-28 07:30"),
        (Schedule("30 7 * * 1-5"), "09-21 07:30, 09-22 07:30, 09-23 07:30"),
        (Schedule("0 8 L * MON"), "09-21 08:00, 09-28 08:00, 09-30 08:00"),
    ],
)
def test_schedules_stored_by_the_first_release_keep_their_meaning(stored, times):
    assert next_times(stored) == times
