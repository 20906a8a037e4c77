"""Work out which days a question's times name: 今夜, 来週の月曜, 夏, 4月1日."""

import calendar
import re
from datetime import date, datetime, timedelta
from typing import NamedTuple

from bot.period import Period
from bot.questions.cues import Cue
from bot.questions.figures import MONTHS
from bot.questions.word import TimeWord, Token

_OUTLOOK_DAYS = 7
_ABOUT_CRITERIA = Cue.CRITERION | Cue.HOW_MUCH | Cue.VALUE
_ERAS = {"令和": 2018, "平成": 1988}
_THIRDS = {"上旬": (1, 10), "初め": (1, 10), "頭": (1, 10), "中旬": (11, 20), "下旬": (21, 31), "末": (25, 31)}
_DAYS_IN = {"日": 1, "day": 1, "週": 7, "week": 7, "月": 30, "month": 30, "年": 365, "year": 365}
_WHOLE_DAY = (0, 24)
_CLOCK = r"(\d+)(?:時(?!間)|:\d\d| ?(?=[ap]m))"
_RELATIVE = r"(\d+) ?[かヶケカ]?(時間|hour|日|day|週|week|月|month|年|year)"


class When(NamedTuple):
    period: Period | None = None
    cues: Cue = Cue.NONE


class _Days(NamedTuple):
    first: date
    last: date
    cues: Cue
    hours: tuple[int, int] | None = None


def read_when(tokens: list[Token], now: datetime, shown: Cue) -> When:
    """Raises ValueError for a date that does not exist. Several times are read as the span that holds them all."""
    times = [token for token in tokens if token.names_time]
    if not times:
        return When()
    looks_back = bool(shown & (Cue.WAS_ISSUED | Cue.PAST | Cue.CHANGED)) and not shown & Cue.WILL
    looks_back |= any(Cue.PAST in token.meaning.cues for token in times)
    words = [token.meaning.time for token in times if token.meaning.time]
    has_month = any(re.search(r"\d月|/|[a-z]{3}", token.text) for token in times if token.figure)
    has_day = any(re.fullmatch(r"\d+日", token.text) for token in times)
    # In 来年5月 and 来月3日, the word only says which.
    narrowest = [token for token in times if not _is_wider(token.meaning.time, has_month=has_month, has_day=has_day)]
    spans = [span for token in narrowest if (span := _days_of(token, words, now, looks_back))]
    hours = _hours(times)
    if not spans:  # an hour alone is the next such hour
        is_over = (hours or _WHOLE_DAY)[1] <= now.hour
        is_about_then = looks_back or (shown & (Cue.IN_FORCE | Cue.PRESENT) and not shown & (Cue.WILL | Cue.LIKELY))
        day = now.date() + timedelta(1 if is_over and not is_about_then else 0)
        spans = [_Days(day, day, Cue.TODAY if is_about_then else Cue.AHEAD)]
    hours = hours or spans[0].hours or _WHOLE_DAY
    first, last = min(span.first for span in spans), max(span.last for span in spans)
    if any(word.onward for word in words):
        last, hours = last + timedelta(_OUTLOOK_DAYS), (hours[0], _WHOLE_DAY[1])
    period = Period(" ".join(token.text for token in times), first, min(last, first + timedelta(366)), hours)
    if len(times) == 1 and spans[0].cues == Cue.DATE and first > now.date():
        period = _leading_up_to(period, tokens, tokens.index(times[0]), now.date())
    cues = Cue.NONE
    for span in spans:
        cues |= span.cues
    return When(period, _placed(period, cues, now, shown, looks_back))


def _leading_up_to(period: Period, tokens: list[Token], at: int, today: date) -> Period:
    """「10月まで」 and “before April” start today."""
    before, after = tokens[at - 1].text if at else "", "".join(token.text for token in tokens[at + 1 : at + 3])
    if before == "before" or after.startswith("より前"):
        return Period(f"{period.typed}より前", today, period.first - timedelta(1), period.hours)
    if after.startswith("まで"):
        return Period(f"{period.typed}まで", today, period.last, period.hours)
    return period


def _is_wider(word: TimeWord | None, *, has_month: bool, has_day: bool) -> bool:
    return bool(
        word and ((has_month and (word.year is not None or word.months)) or (has_day and word.month is not None))
    )


def _placed(period: Period, cues: Cue, now: datetime, shown: Cue, looks_back: bool) -> Cue:
    """Whether it is past, today, ahead, or just a time of year."""
    is_only_today = period.first == period.last == now.date()
    is_whole_day = is_only_today and period.hours == _WHOLE_DAY
    if is_only_today and not looks_back and Cue.PAST not in cues and shown & (Cue.WILL | Cue.LIKELY | Cue.EXISTS):
        return Cue.TODAY if is_whole_day else Cue.AHEAD
    if (
        Cue.PAST in cues
        or (period.end <= now and Cue.DATE not in cues)
        or (looks_back and period.start < now and not is_whole_day)
    ):
        return Cue.PAST | (cues & (Cue.DATE | Cue.FORMERLY))
    if period.last < now.date():
        return Cue.PAST | Cue.DATE
    if is_only_today and Cue.DATE not in cues:
        return Cue.TODAY if period.start <= now and Cue.AHEAD not in cues else Cue.AHEAD
    is_near = (period.last - now.date()).days <= _OUTLOOK_DAYS and period.first >= now.date()
    is_general = shown & (_ABOUT_CRITERIA | Cue.EXISTS)  # 「4月20日でも出ることある？」
    is_that_days_weather = period.first == period.last and Cue.WILL in shown and not is_general
    if (
        is_that_days_weather
        or cues & (Cue.AHEAD | Cue.TODAY)
        or (is_near and shown & (Cue.WILL | Cue.SAFETY | Cue.ELEMENT | Cue.LIKELY | Cue.IN_FORCE))
    ):
        return Cue.AHEAD
    return Cue.DATE


def _hours(times: list[Token]) -> tuple[int, int] | None:
    """A clock time is narrower than a part of the day, which then only says if it is after noon."""
    parts = [word.hours for token in times if (word := token.meaning.time) and word.hours]
    clocks = []
    for token in times:
        if token.figure and (clock := re.match(_CLOCK, token.text)):
            hour = int(clock[1])
            if hour > _WHOLE_DAY[1] + 5:
                raise ValueError(token.text)
            is_later = token.text.endswith("pm") or any(first >= 12 for first, _ in parts)
            clocks.append((hour + 12, hour + 13) if is_later and hour < 12 else (hour, hour + 1))
    found = clocks or parts
    return (found[0][0], found[-1][1]) if found else None


def _days_of(token: Token, words: list[TimeWord], now: datetime, looks_back: bool) -> _Days | None:
    today = now.date()
    year = next((today.year + other.year for other in words if other.year is not None), None)
    if not (word := token.meaning.time):
        month = next((other.month for other in words if other.month is not None), None)
        is_day = month is not None and re.fullmatch(r"\d+日", token.text)
        text = f"{(today.month - 1 + (month or 0)) % 12 + 1}月{token.text}" if is_day else token.text
        return _written(text, now, looks_back, year)
    cues, monday = token.meaning.cues, today - timedelta(today.weekday())
    if word.days:
        return _Days(today + timedelta(word.days[0]), today + timedelta(word.days[1]), cues)
    if word.weekdays:
        week = next((other.week for other in (word, *words) if other.week is not None), None)
        first, last = (monday + timedelta(7 * (week or 0) + day) for day in word.weekdays)
        shift = 0 if week is not None else (-7 if first >= today else 0) if looks_back else (7 if last < today else 0)
        return _Days(first + timedelta(shift), last + timedelta(shift), cues)
    if word.week is not None and not any(other.weekdays for other in words):
        first = monday + timedelta(7 * word.week)
        return _Days(first if word.week or looks_back else today, first + timedelta(6), cues)
    if word.month is not None:
        then, index = divmod(today.year * 12 + today.month - 1 + word.month, 12)
        return _Days(*_span(then, (index + 1, 1), (index + 1, 31)), cues)
    if word.dates:
        return _coming(*word.dates, today, looks_back, year)
    if word.months:
        return _coming((word.months[0], 1), (word.months[1], 31), today, looks_back, year)
    if word.year is not None and not any(other.months or other.dates for other in words):
        return _Days(*_span(today.year + word.year, (1, 1), (12, 31)), cues)
    return None


def _written(text: str, now: datetime, looks_back: bool, year: int | None) -> _Days | None:
    today = now.date()
    if re.match(_CLOCK, text):
        return None
    if re.search("[後前先間]$|ago$|^in |^next ", text) and (relative := re.search(_RELATIVE, text)):
        return _from_now(text, int(relative[1]), relative[2], now)
    if written_year := re.search(r"(令和|平成)(\d+)年度?|(20\d\d)(?:年度?|/)?", text):
        year = int(written_year[3] or _ERAS[written_year[1]] + int(written_year[2]))
        text = text.replace(written_year[0], "")
    numbers = [int(number) for number in re.findall(r"\d+", text)]
    if name := re.search("|".join(MONTHS), text):
        numbers.insert(0, MONTHS.index(name[0]) + 1)
    if year and not numbers:
        return _Days(*_span(year, (1, 1), (12, 31)), Cue.DATE | (Cue.FORMERLY if year < today.year else Cue.NONE))
    if re.fullmatch(r"\d+日", text):
        step = (-1 if numbers[0] > today.day else 0) if looks_back else (1 if numbers[0] < today.day else 0)
        numbers.insert(0, (today.month - 1 + step) % 12 + 1)
    if re.match(r"\d+[~-]", text):
        return _coming((numbers[0], 1), (numbers[1], 31), today, looks_back, year)
    month, *days = numbers
    if days:
        date(2028, month, days[0])  # a leap year, in which every real date exists
    first, last = (days[0], days[0]) if days else _THIRDS.get(text.partition("月")[2], (1, 31))
    return _coming((month, first), (month, last), today, looks_back, year)


def _from_now(text: str, count: int, unit: str, now: datetime) -> _Days:
    is_back, is_span = text.endswith(("前", "ago")), text.endswith("間") or text.startswith("next")
    step = timedelta(days=count * _DAYS_IN[unit]) if unit in _DAYS_IN else timedelta(hours=count)
    then, cues = (now - step, Cue.PAST) if is_back else (now + step, Cue.AHEAD)
    hours = None if unit in _DAYS_IN else (now.hour if is_span else then.hour, then.hour + 1)
    return _Days(now.date() if is_span else then.date(), then.date(), cues, hours)


def _coming(first: tuple[int, int], last: tuple[int, int], today: date, looks_back: bool, year: int | None) -> _Days:
    """Days of the calendar: in the year given, or else the next time that they come, or the last that they came."""
    spans = [_span(other, first, last) for other in ([year] if year else range(today.year - 1, today.year + 2))]
    fitting = (
        [span for span in spans if span[0] <= today][-1:]
        if looks_back
        else [span for span in spans if span[1] >= today]
    )
    return _Days(*(fitting or spans)[0], Cue.DATE)


def _span(year: int, first: tuple[int, int], last: tuple[int, int]) -> tuple[date, date]:
    def day_in(year: int, month: int, day: int) -> date:
        return date(year, month, min(day, calendar.monthrange(year, month)[1]))

    return day_in(year, *first), day_in(year + 1 if last < first else year, *last)
