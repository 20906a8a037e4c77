"""The days that a schedule's pieces name."""

import re

from bot.channels.schedule.lines import HOLIDAYS, LAST, NOT_HOLIDAYS, WORKDAY, Days
from bot.channels.schedule.model import ScheduleError
from bot.channels.schedule.pieces import ENGLISH_MONTHS, ENGLISH_ORDINALS, Kind, Piece, numbers_in, weekdays_in
from bot.channels.schedule.times import unclear

OF_THE_WEEK = (Kind.WEEKDAY, Kind.WORKDAYS, Kind.WEEKEND, Kind.DAYS_OFF, Kind.HOLIDAYS)
EVERY_DAY = Days()
WEEKEND = {0, 6}
_WORKDAYS = {1, 2, 3, 4, 5}
_WEEK = WEEKEND | _WORKDAYS
_MOST_WORKDAYS = 15


def read_days(pieces: list[Piece], excepted: list[Piece], included: list[Piece]) -> list[Days]:
    """The days of one clause. Nothing at all means every day."""
    kinds = {piece.kind for piece in pieces}
    nth_days, pieces = _take_nth_days(pieces, is_monthly=Kind.MONTHLY in kinds)
    dates = _dates(pieces, kinds)
    weekly = [piece for piece in pieces if piece.kind in OF_THE_WEEK]
    if dates and weekly:
        raise ScheduleError(
            "日付と曜日は一緒に指定できません。別々に登録してください。",
            "Dates and days of the week cannot be mixed. Subscribe to each separately.",
        )
    if Kind.WEEKLY in kinds and not weekly:
        raise ScheduleError("曜日を書いてください（例：毎週月曜）。", "Give the day, as in every monday.")
    if Kind.MONTHLY in kinds and not (dates or nth_days):
        raise ScheduleError("日を書いてください（例：毎月1日、第1月曜）。", "Give the day, as in monthly 1st.")
    monthly = [*nth_days, *([Days(dates=dates)] if dates else [])]
    if monthly and (odd := [piece for piece in excepted if piece.kind is not Kind.HOLIDAYS]):
        raise unclear(odd[0])
    if excepted:
        monthly = [days._replace(condition=days.condition or NOT_HOLIDAYS) for days in monthly]
    return monthly + (_weekly_days(weekly, excepted, included) if weekly or not monthly else [])


def read_months(pieces: list[Piece]) -> str:
    months = {month for piece in pieces for month in _range(piece, _month(piece), range(1, 13))}
    return _field(months) if 0 < len(months) < 12 else "*"


def weekdays_of(pieces: list[Piece]) -> set[int]:
    days: set[int] = set()
    for piece in pieces:
        if piece.kind is Kind.WEEKDAY:
            days.update(weekdays_in(piece.text))
            if piece.through:
                last_listed, (end, *others) = weekdays_in(piece.text)[-1], weekdays_in(piece.through.text)
                days.update(_cycle(last_listed, end, range(7)), others)
        elif piece.kind is not Kind.HOLIDAYS:
            days |= _WORKDAYS if piece.kind is Kind.WORKDAYS else WEEKEND
    return days


def _weekly_days(pieces: list[Piece], excepted: list[Piece], included: list[Piece]) -> list[Days]:
    named = weekdays_of([piece for piece in pieces if piece.kind is not Kind.WORKDAYS])
    on_workdays = any(piece.kind is Kind.WORKDAYS for piece in pieces)
    on_holidays = _names_holidays(pieces)
    # 平日の月水金 narrows the workdays, and 平日と土曜 adds to them.
    working = (named & _WORKDAYS or _WORKDAYS) if on_workdays else set()
    always = (named - working if pieces else _WEEK) | weekdays_of(included)
    if _names_holidays(included):
        on_holidays = on_holidays or (not working and always <= WEEKEND)
        working, always = set(), always | working
    dropped = weekdays_of(excepted)
    if dropped - WEEKEND and not dropped & (working | always):
        raise unclear(excepted[0])
    working, always = working - dropped, always - dropped
    if _names_holidays(excepted):
        working, always, on_holidays = working | always, set(), False
    elif any(piece.kind is Kind.WORKDAYS for piece in excepted):
        on_holidays = on_holidays or not pieces  # 平日以外
    elif on_holidays and dropped:
        raise unclear(excepted[0])
    days = []
    if working:
        days.append(Days(weekdays="1-5" if working == _WORKDAYS else _weekday_field(working), condition=NOT_HOLIDAYS))
    if always:
        days.append(Days(weekdays=_weekday_field(always)))
    if on_holidays and always != _WEEK:
        days.append(Days(condition=HOLIDAYS))
    return days


def _names_holidays(pieces: list[Piece]) -> bool:
    return any(piece.kind in (Kind.HOLIDAYS, Kind.DAYS_OFF) for piece in pieces)


def _take_nth_days(pieces: list[Piece], *, is_monthly: bool) -> tuple[list[Days], list[Piece]]:
    """第1・第3月曜 and 最終営業日, and the pieces that remain."""
    weekdays: set[str] = set()
    workdays: set[str] = set()
    others: list[Piece] = []
    ordinals: list[Piece] = []
    for previous, piece in zip([None, *pieces], pieces, strict=False):
        if piece.kind in (Kind.ORDINAL, Kind.MONTH_START, Kind.MONTH_END):
            ordinals.append(piece)
        elif ordinals and piece.kind in (Kind.WEEKDAY, Kind.WORKDAYS) and not re.search("と|and", piece.gap):
            if "every" in ordinals[0].gap and _places(ordinals[0]) not in (["1"], [LAST]) and not is_monthly:
                raise unclear(ordinals[0])  # “every second monday” may be every other one
            most = 5 if piece.kind is Kind.WEEKDAY else _MOST_WORKDAYS
            places = [place for ordinal in ordinals for place in _places(ordinal, most)]
            if piece.kind is Kind.WORKDAYS:
                workdays.update(places)
            else:
                suffixes = [place if place == LAST else f"#{place}" for place in places]
                weekdays.update(f"{day}{suffix}" for day in weekdays_of([piece]) for suffix in suffixes)
            ordinals = []
        elif weekdays and piece.kind is Kind.WEEKDAY and previous and previous.kind is Kind.WEEKDAY:
            raise unclear(piece)  # 第1月曜と金曜 may be every Friday or the first
        else:
            others += [*ordinals, piece]
            ordinals = []
    days = [Days(weekdays="1-5", condition=WORKDAY + place) for place in sorted(workdays)]
    return ([Days(weekdays=",".join(sorted(weekdays)))] if weekdays else []) + days, others + ordinals


def _places(ordinal: Piece, most: int = 31) -> list[str]:
    if ordinal.kind is Kind.MONTH_END or ordinal.text in ("last", "最終", "最後の"):
        return [LAST]
    if ordinal.text in ENGLISH_ORDINALS:
        numbers = [ENGLISH_ORDINALS.index(ordinal.text) + 1]
    else:
        numbers = numbers_in(ordinal.text) or [1]
    if ordinal.through:
        numbers = _range(ordinal, numbers[-1], range(1, 32))
    if not all(1 <= number <= most for number in numbers):
        raise _no_such_day(ordinal)
    return [str(number) for number in numbers]


def _dates(pieces: list[Piece], kinds: set[Kind]) -> str:
    dates: set[str] = set()
    for piece in pieces:
        if piece.kind is Kind.DATE and not kinds & {Kind.MONTHLY, Kind.YEARLY, Kind.MONTH_START, Kind.MONTH_END}:
            raise ScheduleError(
                f"1回だけの投稿は登録できません。繰り返すなら「毎月{piece.text}」と書いてください。",
                "A single post cannot be scheduled. To repeat it, write monthly 1st.",
            )
        if piece.kind is Kind.ORDINAL and (not piece.text.isascii() or piece.text == "last"):
            raise unclear(piece)
        if piece.kind in (Kind.DATE, Kind.ORDINAL, Kind.MONTH_START, Kind.MONTH_END):
            dates.update(_places(piece))
    return ",".join(sorted(dates, key=lambda date: 32 if date == LAST else int(date)))


def _month(piece: Piece) -> int:
    return ENGLISH_MONTHS.index(piece.text[:3]) + 1 if piece.text[:3] in ENGLISH_MONTHS else numbers_in(piece.text)[0]


def _range(piece: Piece, first: int, cycle: range) -> list[int]:
    end = piece.through
    ends = [first] if not end else [_month(end)] if end.kind is Kind.MONTH else numbers_in(end.text)
    if not ends or first not in cycle or ends[0] not in cycle:
        raise _no_such_day(piece)
    return _cycle(first, ends[0], cycle)


def _cycle(first: int, last: int, cycle: range) -> list[int]:
    """From one to the other, round the end if need be: 金〜月, 12月〜3月."""
    return [cycle[(first - cycle.start + step) % len(cycle)] for step in range((last - first) % len(cycle) + 1)]


def _no_such_day(piece: Piece) -> ScheduleError:
    return ScheduleError(f"「{piece.text}」にあたる日はありません。", f"There is no such day as “{piece.text}”.")


def _weekday_field(days: set[int]) -> str:
    return "*" if days == _WEEK else _field(days)


def _field(numbers: set[int]) -> str:
    return ",".join(map(str, sorted(numbers)))
