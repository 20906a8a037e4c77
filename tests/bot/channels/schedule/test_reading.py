from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.channels.schedule import Schedule, ScheduleError, parse_schedule, read_schedule, split_schedule
from criteria.dates import JST

FRIDAY_NOON = datetime(2026, 9, 18, 12, tzinfo=JST)

# A stored schedule, with ! where it skips holidays, and the ways to write it.
FORMS = {
    "0 8 * * *": '毎朝8時|毎日 08:00|毎朝|daily 8:00|every day at 8am|every morning|cron 0 8 * * *|"0 8 * * *"'
    "|毎日8時ごろ|毎朝八時に|daily at eight|daily 8 o'clock|1日1回 8時|毎日 朝 8|every day 8|毎日 8 a.m.",
    "30 21 * * *": "毎晩9時半|毎日午後9時30分|daily at 9:30 pm|毎日pm9:30|毎日 pm 9:30|毎日 9:30pm|毎日 2130"
    "|毎日二十一時三十分|毎日 21時30|毎日 夜 9時 30分|daily half past 9 pm|9:30 every night|daily 21.30"
    "|daily at 9:30 in the evening",
    "0 0 * * *": "毎晩12時|daily 12am|毎日24時|毎日 午前0時|daily at midnight|毎日 零時",
    "0 12 * * *": "毎日正午|daily 12pm|毎日 午後0時|daily at noon|毎日 昼12時",
    "50 7 * * *": "毎朝8時10分前|daily 10 to 8|daily ten minutes before 8am|毎日 7時50分過ぎ|毎日 750",
    "45 23 * * *": "毎日0時15分前|daily quarter to midnight",
    "15 8 * * *": "daily at a quarter past 8|daily 15 past 8|毎朝八時十五分",
    "0 8 * * 1": "毎週月曜 8:00|月曜日8時|毎週月 8時|every monday 8:00|weekly on mon at 8am|mondays|毎月曜 8時|月 8時"
    "|weekly at 8 on monday",
    "0 8 * * 0": "毎週日曜日 8:00|毎日曜 8時",
    "0 7 * * 1,3,5": "毎週月・水・金 7:00|月水金曜7時|every mon, wed and fri 7am|月水金 7時|月、水、金の朝7時"
    "|月曜と水曜と金曜 7|mon/wed/fri 0700|7時 月 水 金|月曜水曜金曜7時",
    "0 7 * * 1,2,3,4,5": "月曜~金曜 7:00|mon-fri 7:00|月曜から金曜まで 7時|土日以外 7時|平日 7時 祝日も|月-金7時"
    "|from monday to friday at 7|daily except weekends 7am|平日(祝日を含む) 7時|毎朝7時 土日は休み",
    "0 7 * * 1,2,3,4,5,6": "月~土 朝7時|日曜以外 7時|毎朝7時(日曜を除く)|every day but sunday 7am",
    "0 7 * * 0,1,5,6": "金~月 7時",
    "0 7 * * 0,1,2,4,5,6": "水曜以外 7時|毎日 水曜を除く 7時|水曜以外の毎朝7時|daily 7am except wednesdays",
    "0 7 * * 0,6": "土日 7時|週末7時|毎週末 7時|weekends 7am",
    "30 7 * * 1-5!": "平日7:30|weekdays 7:30|every weekday at 7:30|平日 0730|平日のam7:30|土日祝を除く 7時半"
    "|平日毎朝7時半"
    "|毎日7:30 土日祝日以外|月~金 祝日を除く 7:30|土日、祝日を除く毎朝7:30|平日のみ 7:30|休日以外 7:30"
    "|daily 7:30 except weekends and holidays|月~金(祝日除く)7:30",
    "0 18 * * 1-5!": "平日 18|平日18|平日 夕方6時|weekdays at 18|平日 十八時|平日 6pm",
    "0 7 * * 1,2,4,5!": "平日 水曜以外 7時|weekdays except wed 7am",
    "0 7 * * 1,3,5!": "月水金 7時 祝日を除く|月水金 祝日を除く 7時|平日の月水金 7時",
    "0 7 * * 1,2,3,4,5,6!": "日祝を除く 7時|月~土、祝日を除く 7時|日曜と祝日以外 7時",
    "0 8 * * *!": "毎朝8時 祝日を除く|cron 0 8 * * * 祝日を除く|毎朝8時(除く祝日)",
    "0 9 * * 0,6; 0 9 * * * holidays": "土日祝 9時|休日9時|weekends and holidays 9am|平日以外 9時",
    "0 7 * * 1-5 not-holidays; 0 7 * * 6": "平日と土曜 7時",
    "0 7 * * 1-5 not-holidays; 0 9 * * 0,6": "平日7時 土日9時|平日は7時、週末は9時|7am weekdays, 9am weekends",
    "0 6,15 * * *": "毎日 6時と15時|毎日6時 15時|毎日 6,15時|毎朝6時と午後3時|daily 6am and 3pm|1日2回 6時・15時"
    "|毎日 0600 1500|毎日 am6:00 pm3:00|twice a day at 6 and 15|毎朝6時と15時|毎日6時 毎日15時",
    "0 15,17 * * *": "毎日 午後3時と5時",
    "0 7,17 * * *": "朝夕 7時と17時|毎日 朝7時と夕方5時",
    "30 6 * * *; 0 15 * * *": "毎日 6:30と15:00|daily 15:00, 6:30",
    "0 9 * * 1#1": "第1月曜 9:00|毎月第一月曜日 9時|first monday of the month 9am|every 1st monday 9:00|月初の月曜 9時",
    "0 9 * * 3#2,3#4": "第2・第4水曜 9時|第2,4水曜 9時|第2第4水曜9時|2nd and 4th wednesday 9am",
    "0 9 * * 5L": "最終金曜 9時|last friday of every month at 9",
    "0 9 * * 1-5 workday:1": "第1営業日 9時|月初の平日 9時|first business day of the month 9am",
    "0 9 * * 1-5 workday:L": "毎月最終営業日 9時",
    "0 8 1 * *": "毎月1日|monthly 1st|on the 1st of every month|monthly on day 1|月初|毎月一日 8時|毎月初め 8時"
    "|monthly 1"
    "|first day of the month|start of each month",
    "0 9 1,15 * *": "毎月1日、15日 9時|毎月1,15日 9時|毎月一日と十五日 九時|monthly 1st and 15th 9am",
    "0 9 1,2,3 * *": "毎月1~3日 9時",
    "0 17 L * *": "毎月末 17:00|last day of the month 5pm|毎月 末日 17時|end of the month 17:00",
    "0 17 15,L * *": "毎月15日と月末 17時",
    "0 6 * 1,2,3,12 *": "12月~3月 毎朝6時|12~3月の毎朝6時|12月から3月まで毎日6時|daily 6am from december to march",
    "0 9 1 4 *": "毎年4月1日 9時|yearly april 1st 9am",
    "0 0,3,6,9,12,15,18,21 * * *": "3時間おき|三時間ごと|毎日 3時間毎|every 3 hours|every three hours|3時間に1回"
    "|every 3h",
    "0 6,9,12,15,18 * * 1-5!": "平日 6時から18時まで3時間おき|平日 3時間ごと 6~18時|平日 朝6時から夕方6時まで 3時間おき"
    "|every 3 hours on weekdays from 6am to 6pm|weekdays every 3 hours between 6 and 18",
    "0 6,11,16,21 * * *": "6時から5時間おき|every 5 hours from 6:00",
    "0 0,2,22 * * *": "22時から2時まで2時間おき",
    "0 * * * *": "毎時|1時間おき|hourly|every hour|毎正時",
    "15 * * * *": "毎時15分",
    "0,30 * * * *": "30分おき|every 30 minutes|every half hour|毎時0分と30分",
}
UNCLEAR = (
    "|8:00|毎週 8:00|毎月|毎晩|毎日25時|毎日8:61|毎月32日|隔週月曜|平日 毎月1日|0 8 30 2 *|0 0 8 * * *"
    "|cron 0 8 * * * 平日"
    "|平日 0775|平日 99|平日 7 15|毎日 午前15時|毎朝18時|毎日8時前|毎日8時過ぎ|毎日 30分|第6月曜|第1週 月曜"
    "|第1月曜と金曜"
    "|1日おき|2週間ごと|every other day|every second monday|5時間おき|1分おき|毎日 3時間|毎日 9時~17時|9時から5時 毎時"
    "|1日2回|1日3回 6時と15時|15日 8時|4月1日 8時|4月から毎朝|明日から毎朝8時|毎日8時まで|12/25 8時|毎日7時 土日9時"
    "|平日7時 土日|金曜の夜12時|土日 祝日を除く|月曜 水曜以外|毎日 12時以外|第2土曜を除く毎日|月曜以外 月曜|毎日 朝晩"
    "|daily 7 and 9pm|daily 8:00 utc|毎日 朝7時と5時|週2回"
    "|平日 朝イチ|半日おき|毎日 たまに|毎晩正午|朝夕 7時と5時|毎年|13月 毎日"
)


def words_of(text):
    words, rest = split_schedule(f"茅ヶ崎市 {text} 強風")
    assert rest.split() == ["茅ヶ崎市", "強風"]
    return words


@pytest.mark.parametrize(("text", "stored"), [(text, key) for key, texts in FORMS.items() for text in texts.split("|")])
def test_forms(text, stored):
    words = words_of(text)
    assert parse_schedule(words, FRIDAY_NOON) == Schedule(stored.rstrip("!"), stored.endswith("!"))
    assert words_of(words) == words


@pytest.mark.parametrize("text", UNCLEAR.split("|"))
def test_what_is_unclear_is_no_schedule(text):
    assert read_schedule(words_of(text), FRIDAY_NOON) is None


def test_a_refusal_names_the_word_in_both_languages():
    with pytest.raises(ScheduleError) as refusal:
        parse_schedule("隔週 月曜", FRIDAY_NOON)
    assert refusal.value.japanese == "「隔週」には対応していません。"
    assert refusal.value.english == "“隔週” is not supported."


VOCABULARY = (
    "毎日 毎朝 毎週 毎月 平日 土日 月 水曜 祝日 以外 を除く も 第1 最終 月末 1日 15日 12月 7 18 0705 6時 十時 半"
    " 10分 前 "
    "8:30 am pm 朝 夜 から まで ~ と 、 の ( ) 3時間おき 毎時 2回 except from to at and every mon 1st last"
    " 茅ヶ崎市 強風"
)


@given(st.lists(st.tuples(st.sampled_from(VOCABULARY.split()), st.sampled_from(["", " "])), max_size=7))
def test_any_words_are_read_or_refused_and_mean_the_same_in_a_button(parts):
    words, _ = split_schedule("".join(word + space for word, space in parts))
    if schedule := read_schedule(words, FRIDAY_NOON):
        assert read_schedule(words_of(words), FRIDAY_NOON) == schedule
        assert "cron" not in schedule.describe(english=False) or words.startswith("cron")
