"""Times and periods in words, counted from today."""

from datetime import date, datetime, timedelta

from bot.context import Context
from criteria.weather.measures import Period

_NEAR_DAYS = {0: ("きょう", "today"), 1: ("あす", "tomorrow"), 2: ("あさって", "")}
_EVENING = 18


def day_name(context: Context, day: date, today: date) -> str:
    near = context.say(*_NEAR_DAYS.get((day - today).days, ("", "")))
    return near or context.say(f"{day.day}日（{'月火水木金土日'[day.weekday()]}）", f"{day:%a} {day.day}")


def period_name(context: Context, period: Period, today: date) -> str:
    """Midnight ends a day as 24, as JMA writes it."""
    start, (last_day, end_hour) = period.start, _as_an_end(period.end)
    first, last = day_name(context, start.date(), today), day_name(context, last_day, today)
    if start.hour == 0 and end_hour == 24:
        return first if first == last else context.say(f"{first}〜{last}", f"{first} to {last}")
    if first != last:
        return context.say(
            f"{first}{start.hour}時〜{last}{end_hour}時", f"{first} {start.hour}:00 to {last} {end_hour}:00"
        )
    if last_day == today and start.hour >= _EVENING:
        first = context.say("今夜", "tonight")
    return context.say(f"{first}{start.hour}〜{end_hour}時", f"{first} {start.hour}:00–{end_hour}:00")


def periods_name(context: Context, periods: list[Period], today: date, most: int = 2) -> str:
    names = [period_name(context, period, today) for period in periods[:most]]
    more = context.say("ほか", " and later") if len(periods) > most else ""
    return context.say("、", ", ").join(names) + more


def until(context: Context, end: datetime, today: date) -> str:
    day, hour = _as_an_end(end)
    name = day_name(context, day, today)
    if hour == 24:
        return context.say(f"{name}まで", f"through {name}")
    return context.say(f"{name}{hour}時まで", f"until {name} {hour}:00")


def clock_time(context: Context, time: datetime, today: date) -> str:
    """With its date unless it is today's, and its year unless it is this year's."""
    return f"{_date_before(context, time, today)}{time.hour}:{time.minute:02}"


def issue_time(context: Context, time: datetime, today: date) -> str:
    minutes = f"{time.minute}分" if time.minute else ""
    japanese = f"{_date_before(context, time, today)}{time.hour}時{minutes}発表"
    return context.say(japanese, f"issued {clock_time(context, time, today)} JST")


def is_ahead_of_clock(time: datetime, now: datetime) -> bool:
    """JMA dates a report up to some minutes after it is sent."""
    return time - now > timedelta(hours=1)


def _date_before(context: Context, time: datetime, today: date) -> str:
    if time.date() == today:
        return ""
    year = context.say(f"{time.year}年", f"{time.year} ") if time.year != today.year else ""
    return context.say(f"{year}{time.month}月{time.day}日 ", f"{time.day} {time:%b} {year}")


def _as_an_end(end: datetime) -> tuple[date, int]:
    return (end.date(), end.hour) if end.hour else (end.date() - timedelta(days=1), 24)
