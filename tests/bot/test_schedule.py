from datetime import datetime
from itertools import islice

import pytest

from bot.channels.schedule import read_schedule, split_schedule
from criteria.dates import JST

FRIDAY_NOON = datetime(2026, 9, 18, 12, tzinfo=JST)


def read(text):
    words, rest = split_schedule(f"茅ヶ崎市 {text} 強風")
    return read_schedule(words, FRIDAY_NOON) if rest.split() == ["茅ヶ崎市", "強風"] else None


@pytest.mark.parametrize(
    ("cron", "forms"),
    {
        "0 8 * * *": [
            "毎朝8時",
            "毎日 08:00",
            "毎朝",
            "daily 8:00",
            "every day at 8am",
            "every morning",
            "cron 0 8 * * *",
            '"0 8 * * *"',
        ],
        "30 21 * * *": ["毎晩9時半", "毎日午後9時30分", "daily at 9:30 pm"],
        "0 0 * * *": ["毎晩12時", "daily 12am"],
        "0 12 * * *": ["毎日正午", "daily 12pm"],
        "0 8 * * 1": [
            "毎週月曜 8:00",
            "月曜日8時",
            "毎週月 8時",
            "every monday 8:00",
            "weekly on mon at 8am",
            "mondays",
        ],
        "0 8 * * 0": ["毎週日曜日 8:00"],
        "0 7 * * 1,3,5": ["毎週月・水・金 7:00", "月水金曜7時", "every mon, wed and fri 7am"],
        "0 7 * * 1,2,3,4,5": ["月曜~金曜 7:00", "mon-fri 7:00"],
        "30 7 * * 1-5": ["平日7:30", "weekdays 7:30", "every weekday at 7:30"],
        "0 8 1 * *": ["毎月1日", "monthly 1st", "on the 1st of every month", "monthly on day 1"],
        "0 9 1,15 * *": ["毎月1日、15日 9時"],
        "0 17 L * *": ["毎月末 17:00", "last day of the month 5pm"],
    }.items(),
)
def test_forms(cron, forms):
    assert {text: (read(text) or [None])[0] for text in forms} == dict.fromkeys(forms, cron)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "8:00",
        "毎週 8:00",
        "毎月",
        "毎晩",
        "毎日25時",
        "毎日8:61",
        "毎月32日",
        "隔週月曜",
        "第2月曜",
        "毎日8時 18時",
        "平日 毎月1日",
        "0 8 30 2 *",
    ],
)
def test_what_is_unclear_is_no_schedule(text):
    assert read(text) is None


def test_weekdays_skip_japanese_holidays():
    assert [time.day for time in islice(read("平日7:30").times_after(FRIDAY_NOON), 3)] == [24, 25, 28]
