"""Say a stored schedule in plain Japanese or English."""

import re
from collections import defaultdict
from itertools import pairwise

from bot.channels.schedule.lines import HOLIDAYS, LAST, NOT_HOLIDAYS, WORKDAY, Days, Line
from bot.channels.schedule.pieces import ENGLISH_MONTHS, ENGLISH_WEEKDAYS, WEEKDAYS

_MOST_TIMES_LISTED = 4
_WORKDAYS = [1, 2, 3, 4, 5]


def describe_lines(lines: list[Line], english: bool) -> str:
    times_on: dict[str, set[int]] = defaultdict(set)
    for line in lines:
        try:
            hours, minutes = _numbers(line.hours, range(24)), _numbers(line.minutes, range(60))
            times = [hour * 60 + minute for hour in hours for minute in minutes]
            if len(lines) == 1 and len(times) > 24 and len(_steps(times)) > 1:
                raise ValueError("too many times to list")
            times_on[_days(line.days, english)].update(times)
        except ValueError:  # only someone who typed cron gets here, and can read it
            expression = line._replace(days=line.days._replace(condition=""))
            return f"cron {expression}{_holiday_exception(line.days, english)}"
    days_at: dict[str, list[str]] = defaultdict(list)
    for days, all_times in times_on.items():
        days_at[_times(sorted(all_times), english)].append(days)
    both, then = (" and ", "; ") if english else ("と", "、")
    return then.join(f"{both.join(days)} {times}" for times, days in days_at.items())


def _numbers(field: str, everything: range) -> list[int]:
    """Raises ValueError for a field that is more than numbers, ranges and steps."""
    numbers: set[int] = set()
    for item in field.split(","):
        if not (parts := re.fullmatch(r"(?:\*|(\d+)-(\d+))(?:/(\d+))?", item)):
            numbers.add(int(item))
        else:
            span = range(int(parts[1]), int(parts[2]) + 1) if parts[1] else everything
            numbers.update(span[:: int(parts[3] or 1)])
    return sorted(numbers)


def _steps(minutes: list[int]) -> set[int]:
    return {later - earlier for earlier, later in pairwise(minutes)}


def _times(minutes: list[int], english: bool) -> str:
    clocks = [f"{minute // 60}:{minute % 60:02}" for minute in minutes]
    steps = _steps(minutes)
    if len(clocks) <= _MOST_TIMES_LISTED or len(steps) > 1:
        return (", " if english else "・").join(clocks)
    step = steps.pop()
    if english:
        interval = "hour" if step == 60 else f"{step} min" if step % 60 else f"{step // 60} hours"
        return f"every {interval} from {clocks[0]} to {clocks[-1]}"
    return f"{clocks[0]}〜{clocks[-1]}の{f'{step}分' if step % 60 else f'{step // 60}時間'}ごと"


def _days(days: Days, english: bool) -> str:
    if days.dates != "*" and days.weekdays != "*":
        raise ValueError("cron has rules of its own for dates with weekdays")
    if days.condition.startswith(WORKDAY):
        which = days.condition.removeprefix(WORKDAY)
        text = f"{_nth(which, english)} business day of each month" if english else f"毎月{_nth(which, english)}営業日"
    elif days.condition == HOLIDAYS:
        text = "holidays" if english else "祝日"
    elif days.dates != "*":
        text = _dates(days.dates, english)
    else:
        text = _weekdays(days, english)
    text += _holiday_exception(days, english)
    if days.months == "*":
        return text
    months = _months(_numbers(days.months, range(1, 13)), english)
    return f"{text} in {months}" if english else f"{months}の{text.removeprefix('毎月').replace('末', '末日')}"


def _holiday_exception(days: Days, english: bool) -> str:
    if days.condition != NOT_HOLIDAYS:
        return ""
    return " except holidays" if english else "（祝日を除く）"


def _dates(field: str, english: bool) -> str:
    if field == LAST:
        return "last day of each month" if english else "毎月末"
    dates = [str(date) for date in _numbers(field.removesuffix("," + LAST), range(1, 32))]
    if english:
        return "monthly on day " + ",".join(dates) + (" and the last day" if field.endswith(LAST) else "")
    return "毎月" + "・".join(dates) + "日" + ("と月末" if field.endswith(LAST) else "")


def _weekdays(days: Days, english: bool) -> str:
    items = days.weekdays.split(",")
    monthly = [found for item in items if (found := re.fullmatch(r"([0-6])#?((?<=#)[1-5]|L)", item))]
    if len(monthly) == len(items):
        names = [_nth(found[2], english) + (" " if english else "") + _name(found[1], english) for found in monthly]
        return ", ".join(names) + " of each month" if english else "毎月" + "・".join(f"{name}曜" for name in names)
    numbers = sorted({number % 7 for number in _numbers(days.weekdays, range(7))})
    if len(numbers) == 7:
        return "daily" if english else "毎日"
    if numbers == _WORKDAYS and days.condition == NOT_HOLIDAYS:
        return "weekdays" if english else "平日"
    names = [_name(number, english) for number in sorted(numbers, key=lambda number: number or 7)]
    return "every " + ", ".join(names) if english else "毎週" + "・".join(names) + "曜"


def _name(weekday: int | str, english: bool) -> str:
    return ENGLISH_WEEKDAYS[int(weekday)].title() if english else WEEKDAYS[int(weekday)]


def _nth(which: str, english: bool) -> str:
    if which == LAST:
        return "last" if english else "最終"
    return which + {"1": "st", "2": "nd", "3": "rd"}.get(which, "th") if english else f"第{which}"


def _months(months: list[int], english: bool) -> str:
    def name(month: int) -> str:
        return ENGLISH_MONTHS[month - 1].title() if english else f"{month}月"

    firsts = [month for month in months if (month - 2) % 12 + 1 not in months]
    if len(firsts) == 1 and len(months) > 2:
        return name(firsts[0]) + ("-" if english else "〜") + name((firsts[0] + len(months) - 2) % 12 + 1)
    return (", " if english else "・").join(map(name, months))
