from datetime import datetime

import pytest

from bot.channels.schedule import parse_schedule
from criteria.dates import JST


@pytest.mark.parametrize(
    ("words", "japanese", "english"),
    [
        ("毎朝", "毎日 8:00", "daily 8:00"),
        ("平日7:30", "平日（祝日を除く） 7:30", "weekdays except holidays 7:30"),
        ("月水金 7時", "毎週月・水・金曜 7:00", "every Mon, Wed, Fri 7:00"),
        ("毎日 6:30と15:00", "毎日 6:30・15:00", "daily 6:30, 15:00"),
        ("土日祝 9時", "毎週土・日曜と祝日 9:00", "every Sat, Sun and holidays 9:00"),
        ("月曜7時 金曜9時", "毎週月曜 7:00、毎週金曜 9:00", "every Mon 7:00; every Fri 9:00"),
        ("第1月曜と最終金曜", "毎月第1月曜・最終金曜 8:00", "1st Mon, last Fri of each month 8:00"),
        ("第1営業日", "毎月第1営業日 8:00", "1st business day of each month 8:00"),
        ("毎月末", "毎月末 8:00", "last day of each month 8:00"),
        ("毎月15日と月末", "毎月15日と月末 8:00", "monthly on day 15 and the last day 8:00"),
        ("3時間おき", "毎日 0:00〜21:00の3時間ごと", "daily every 3 hours from 0:00 to 21:00"),
        ("12~3月 毎朝", "12月〜3月の毎日 8:00", "daily in Dec-Mar 8:00"),
        ("cron 0 8 * * 1-2", "毎週月・火曜 8:00", "every Mon, Tue 8:00"),
        ("cron 0 8 1 * mon", "cron 0 8 1 * MON", "cron 0 8 1 * MON"),
    ],
)
def test_a_schedule_is_said_plainly(words, japanese, english):
    schedule = parse_schedule(words, datetime(2026, 9, 18, tzinfo=JST))
    assert (schedule.describe(english=False), schedule.describe(english=True)) == (japanese, english)
