"""Schedules as people write them, in Japanese, English or cron. All are in Japan time."""

import re
from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from typing import NamedTuple

import jpholiday
from cronsim import CronSim, CronSimError

from criteria.dates import JST

_DAYS = "日月火水木金土"
_ENGLISH_DAYS = ("sun", "mon", "tue", "wed", "thu", "fri", "sat")
_FIELD = r"(?:[\d*l,/#-]|mon|tue|wed|thu|fri|sat|sun|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec){1,40}"
_CRON = re.compile(rf"""(?:cron[ :]*)?["'`“]?(?<![^\s"'`“:])((?:{_FIELD} ){{4}}{_FIELD})(?![^\s"'`”])["'`”]?""")
_DAY = rf"[{_DAYS}](?:曜日?)?"
_ENGLISH_DAY = r"(?:sun|mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?)(?:days?)?"
_PARTS = re.compile(
    r"(?P<time>(?:at )?(?:(?P<period>午前|午後|朝|昼|夕方|夜|晩)の? ?)?(?<![\d:])(?P<hour>\d{1,2})"
    r"(?:(?::(?P<minute>\d\d)|時(?!間)(?:(?P<minutes>\d{1,2})分|(?P<half>半))?|(?= ?[ap]m\b))(?: ?"
    r"(?P<meridiem>[ap]m)\b)?)(?!\d))"
    r"|(?P<noon>正午|\b(?:at )?noon\b)"
    r"|(?P<workdays>毎?(?:平日|営業日)|\b(?:every |on )?(?:weekday|workday|business day)s?\b)"
    r"|(?P<weekend>毎?週末|\b(?:every |on )?weekends?\b)"
    r"|(?P<last>毎?月末日?|毎月 ?末日?|\b(?:on )?(?:the )?last day(?: of (?:every|each|the) month)?\b)"
    r"|毎月 ?(?P<dates>\d{1,2}日?(?:[,、・と] ?\d{1,2}日?){0,30})(?<=日)"
    r"|\b(?:on )?(?:the )?(?P<ordinal>\d{1,2})(?:st|nd|rd|th)\b(?: of (?:every|each|the) month)?"
    r"|(?P<monthly>毎月|\b(?:monthly|(?:every|each) month)\b(?: (?:on )?(?:day )?(?P<date>\d{1,2})"
    r"(?![\d:a-z]| [ap]m))?)"
    rf"|(?P<days>(?:毎週 ?|(?=[{_DAYS},、・~-]{{1,13}}曜)){_DAY}(?:(?:[,、・と~-]|から)?{_DAY}){{0,6}}(?:まで)?"
    rf"|\b(?:every |each |on )?{_ENGLISH_DAY}(?:(?:,? and |, ?| to |-| ){_ENGLISH_DAY}){{0,6}}\b)"
    r"|(?P<weekly>毎週|\b(?:weekly|every week)\b)"
    r"|(?P<daily>毎[日朝夕晩夜]|\b(?:daily|every ?day|each day|(?:every )?(?:morning|evening|night))\b)"
)
_EVENING = re.compile("毎[夕晩夜]|午後|夕方|夜|晩|evening|night")
_DEFAULT_HOUR = 8
_MOST_SKIPPED = 5000


class Schedule(NamedTuple):
    cron: str
    skips_holidays: bool = False

    def times_after(self, moment: datetime) -> Iterator[datetime]:
        for time in islice(CronSim(self.cron, moment.astimezone(JST)), _MOST_SKIPPED):
            if not (self.skips_holidays and jpholiday.is_holiday(time.date())):
                yield time

    def describe(self, english: bool) -> str:
        minute, hour, day, month, weekday = self.cron.split()
        plain = re.fullmatch(r"\d+ \d+ (?:\* \* (?:\*|[0-6](?:,[0-6])*)|(?:L|[\d,]+) \* \*)", self.cron)
        if self.skips_holidays:
            when = "weekdays except holidays" if english else "平日（祝日を除く）"
        elif not plain or month != "*":
            return f"cron {self.cron}"
        elif weekday != "*":
            numbers = [int(number) for number in weekday.split(",")]
            japanese = "毎週" + "・".join(_DAYS[number] for number in numbers) + "曜"
            when = "every " + ", ".join(_ENGLISH_DAYS[number].title() for number in numbers) if english else japanese
        elif day == "L":
            when = "last day of each month" if english else "毎月末"
        elif day != "*":
            when = f"monthly on day {day}" if english else f"毎月{day}日"
        else:
            when = "daily" if english else "毎日"
        return f"{when} {int(hour)}:{int(minute):02}"


def split_schedule(text: str) -> tuple[str, str]:
    """The words of a schedule, and the rest of the text."""
    if cron := _CRON.search(text):
        return f"cron {cron[1]}", text.replace(cron[0], " ")
    return " ".join(part[0] for part in _PARTS.finditer(text)), _PARTS.sub(" ", text)


def read_schedule(text: str, now: datetime) -> Schedule | None:
    """None if the words are incomplete, contradict each other, or never come true."""
    schedule = Schedule(text.removeprefix("cron ").upper()) if text.startswith("cron ") else _from_words(text)
    try:
        return schedule if schedule and next(schedule.times_after(now), None) else None
    except CronSimError:
        return None


def _from_words(text: str) -> Schedule | None:
    parts = list(_PARTS.finditer(text))
    kinds = {name for part in parts for name, value in part.groupdict().items() if value}
    times = {_time(part, text) for part in parts if part["time"] or part["noon"]}
    if not times and _EVENING.search(text):
        return None
    days = sorted(
        {day for part in parts if part["days"] for day in _weekdays(part["days"])}
        | ({0, 6} if "weekend" in kinds else set())
    )
    dates = sorted(
        {int(n) for part in parts for n in re.findall(r"\d+", part["dates"] or part["ordinal"] or part["date"] or "")}
    )
    rules = [bool(days), bool(dates), "last" in kinds, "workdays" in kinds]
    unfinished = ("weekly" in kinds and not days) or ("monthly" in kinds and not dates and "last" not in kinds)
    if len(times) > 1 or sum(rules) > 1 or unfinished or not (any(rules) or "daily" in kinds):
        return None
    hour, minute = times.pop() if times else (_DEFAULT_HOUR, 0)
    day = "L" if "last" in kinds else ",".join(map(str, dates)) or "*"
    weekday = "1-5" if "workdays" in kinds else ",".join(map(str, days)) or "*"
    return Schedule(f"{minute} {hour} {day} * {weekday}", "workdays" in kinds)


def _time(part: re.Match[str], whole: str) -> tuple[int, int]:
    if part["noon"]:
        return 12, 0
    hour, minute = int(part["hour"]), 30 if part["half"] else int(part["minute"] or part["minutes"] or 0)
    at_night = bool(re.search("[夜晩]|night", whole))
    if hour == 12 and (part["meridiem"] == "am" or part["period"] == "午前" or at_night):
        return 0, minute
    is_morning = part["meridiem"] == "am" or part["period"] == "午前" or (at_night and hour < 5)
    is_later = part["meridiem"] == "pm" or _EVENING.search(whole) or (part["period"] == "昼" and hour < 5)
    return (hour + 12 if hour < 12 and is_later and not is_morning else hour), minute


def _weekdays(text: str) -> list[int]:
    marks = re.findall(rf"[{_DAYS}]|{'|'.join(_ENGLISH_DAYS)}|[~-]|から| to ", text.replace("曜日", ""))
    days: list[int] = []
    for previous, mark in zip(["", *marks], marks, strict=False):
        if mark in _DAYS or mark in _ENGLISH_DAYS:
            day = _DAYS.index(mark) if mark in _DAYS else _ENGLISH_DAYS.index(mark)
            is_range = days and previous in ("~", "-", "から", " to ")
            days += [(days[-1] + step) % 7 for step in range(1, (day - days[-1]) % 7 + 1)] if is_range else [day]
    return days
