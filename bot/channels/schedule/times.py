"""The times of day that a schedule's pieces name, as minutes after midnight."""

import re
from enum import Enum
from typing import NamedTuple

from bot.channels.schedule.model import ScheduleError
from bot.channels.schedule.pieces import Kind, Piece, number_of, numbers_in

KINDS = (Kind.TIME, Kind.PERIOD, Kind.EVERY_PERIOD, Kind.INTERVAL, Kind.MINUTES, Kind.TIMES_A_DAY)
DAY = 24 * 60
_DEFAULT_TIME = 8 * 60
_SHORTEST_INTERVAL = 5


class _Period(Enum):
    """A part of the day: the words for it, and its hours. Hours from 24 lie after the midnight that ends the day."""

    AM = (r"午前|^a\.?m", range(12))
    PM = (r"午後|^p\.?m|afternoon", range(12, 24))
    MORNING = ("朝|あさ|morning", range(1, 12))
    DAYTIME = ("昼", range(10, 17))
    EVENING = ("夕|evening", range(14, 24))
    NIGHT = ("夜|晩|night", range(17, 29))

    @classmethod
    def named(cls, text: str) -> "_Period":
        return next(period for period in cls if re.search(period.value[0], text))

    def place(self, hour: int) -> int | None:
        """The hour of the day that a clock's hour is in this period, if any."""
        readings = [hour, hour + 12, hour + 24, hour - 12] if hour <= 12 else [hour]
        return next((reading for reading in readings if reading in self.value[1]), None)


class _Clock(NamedTuple):
    piece: Piece
    period: _Period | None


def read_times(pieces: list[Piece]) -> list[int]:
    """A time of `DAY` or more, or below zero, falls on the next day or the one before."""
    clocks = _with_periods(pieces)
    intervals = [piece for piece in pieces if piece.kind is Kind.INTERVAL]
    loose_minutes = [piece for piece in pieces if piece.kind is Kind.MINUTES]
    if len(intervals) > 1:
        raise ScheduleError("間隔は1つだけ指定できます。", "Give one interval only.")
    if intervals:
        times = _at_intervals(intervals[0], clocks, loose_minutes)
    elif loose_minutes:
        raise unclear(loose_minutes[0])
    elif any(_has_end(clock.piece) for clock in clocks):
        raise ScheduleError(
            "時間帯には間隔を付けてください（例：6時から18時まで3時間おき）。",
            "A span of hours needs an interval, as in every 3 hours from 6:00 to 18:00.",
        )
    else:
        times = _in_order(clocks) or [_DEFAULT_TIME]
    for piece in pieces:
        if piece.kind is Kind.TIMES_A_DAY and not _is_as_often(piece.text, sorted(set(times))):
            raise ScheduleError(
                f"「{piece.text}」の時刻をすべて書いてください（例：6時と15時）。",
                f"Give each time for “{piece.text}”, as in 6:00 and 15:00.",
            )
    return times


def _is_as_often(words: str, times: list[int]) -> bool:
    if "朝" in words:  # 朝夕
        return len(times) == 2 and times[0] < DAY // 2 < times[1]
    return numbers_in(words)[-1] == len(times)


def unclear(piece: Piece) -> ScheduleError:
    return ScheduleError(f"「{piece.text}」がいつのことか分かりません。", f"It is unclear when “{piece.text}” is.")


def _with_periods(pieces: list[Piece]) -> list[_Clock]:
    """朝 belongs to the time after it; failing that, as in “8 at night”, to the one before."""
    clocks: list[_Clock] = []
    waiting: Piece | None = None
    for piece in pieces:
        if piece.kind in (Kind.PERIOD, Kind.EVERY_PERIOD):
            follows_its_time = piece.text.isascii() and clocks and not clocks[-1].period
            if waiting and _Period.named(waiting.text).place(7) != _Period.named(piece.text).place(7):
                raise unclear(waiting)
            if follows_its_time and not piece.text.startswith(("every", "each")) and "in" in piece.gap:
                clocks[-1] = clocks[-1]._replace(period=_Period.named(piece.text))
            else:
                waiting = piece
        elif piece.kind is Kind.TIME:
            if clocks and piece.text.isdigit() and len(piece.text) < 3 and piece.gap == " ":
                raise unclear(piece)  # 7 15 may be one time or two
            clocks.append(_Clock(piece, _Period.named(waiting.text) if waiting else None))
            waiting = None
    if not waiting:
        return clocks
    period = _Period.named(waiting.text)
    if clocks and not clocks[-1].period:
        return [*clocks[:-1], clocks[-1]._replace(period=period)]
    if clocks or period is not _Period.MORNING or any(piece.kind is Kind.INTERVAL for piece in pieces):
        raise ScheduleError(f"「{waiting.text}」の時刻を書いてください。", f"Give a time for “{waiting.text}”.")
    return clocks


def _in_order(clocks: list[_Clock]) -> list[int]:
    """The 5時 of 午後3時と5時 is in the afternoon too."""
    times: list[int] = []
    carried: _Period | None = None
    for piece, period in clocks:
        time = _time_of(piece, period)
        if carried and not period and not _meridiem(piece) and time <= times[-1]:
            time = _time_of(piece, carried)
            if time <= times[-1]:
                raise unclear(piece)
        leading = piece.found["leading"]
        carried = period or (_Period.named(leading) if leading else carried)
        times.append(time)
    for (piece, period), (following, _), time, later in zip(clocks, clocks[1:], times, times[1:], strict=False):
        if piece.text.isdigit() and not period and following.found["trailing"] and time + DAY // 2 < later:
            raise unclear(piece)  # the 7 of “7 and 9pm”
    return times


def _meridiem(piece: Piece) -> _Period | None:
    text = piece.found["leading"] or piece.found["trailing"]
    return _Period.named(text) if text else None


def _time_of(piece: Piece, period: _Period | None) -> int:
    found = piece.found
    hour, minute = _as_written(found)
    if minute > 59 or hour * 60 + minute > DAY:
        raise ScheduleError(f"「{piece.text}」という時刻はありません。", f"“{piece.text}” is no time of day.")
    if found["minutes"] == "半" and found["shift"]:
        raise unclear(piece)
    for stated in filter(None, (_meridiem(piece), period)):
        placed = stated.place(hour)
        is_settled = found["named"] or (stated is period and _meridiem(piece))
        if placed is None or (is_settled and placed % 24 != hour % 24):
            raise unclear(piece)
        hour = placed
    if found["offset"]:
        offset = number_of(found["offset"])
        return hour * 60 + minute + (offset if found["side"] in ("past", "after") else -offset)
    return hour * 60 + (-minute if found["shift"] == "前" else minute)


def _as_written(found: re.Match[str]) -> tuple[int, int]:
    if found["named"]:
        return 24 if found["named"] == "midnight" else 12, 0
    if found["hour"] or found["spelt"]:
        return number_of(found["hour"] or found["spelt"]), number_of(found["minutes"] or "0")
    digits = re.sub(r"\D", "", found["clock"] or found["digits"])
    return divmod(int(digits), 100) if len(digits) > 2 else (int(digits), 0)


def _at_intervals(interval: Piece, clocks: list[_Clock], loose_minutes: list[Piece]) -> list[int]:
    step = _minutes_between(interval.text)
    if step < _SHORTEST_INTERVAL:
        raise ScheduleError(
            f"間隔は{_SHORTEST_INTERVAL}分以上にしてください。", f"The shortest interval is {_SHORTEST_INTERVAL} min."
        )
    if len(clocks) > 1 or (clocks and not clocks[0].piece.through):
        raise ScheduleError(
            "間隔には時間帯を1つだけ付けられます（例：6時から18時まで3時間おき）。",
            "An interval takes one span of hours, as in every 3 hours from 6:00 to 18:00.",
        )
    if clocks:
        first, last = _span(clocks[0])
    elif DAY % step:
        raise ScheduleError(
            f"「{interval.text}」では日ごとに時刻がずれます。始める時刻を付けてください（例：6時から{interval.text}）。",
            f"“{interval.text}” does not divide a day. Add a start, as in {interval.text} from 6:00.",
        )
    else:
        first, last = 0, DAY - 1
    for piece in loose_minutes:
        if numbers_in(piece.text)[0] > 59 or step % 60 or first % 60:
            raise unclear(piece)
    offsets = [numbers_in(piece.text)[0] for piece in loose_minutes] or [0]
    return [time for offset in offsets for time in range(first + offset, last + 1, step)]


def _has_end(time: Piece) -> bool:
    return time.through is not None and time.through.found is not time.found


def _span(clock: _Clock) -> tuple[int, int]:
    """A span without an end runs until midnight, and one that ends earlier than it starts runs overnight."""
    start, end = clock.piece, clock.piece.through
    first = _time_of(start, clock.period)
    if not end or not _has_end(start):
        return first, DAY - 1
    named = re.search("午前|午後|朝|昼|夕|夜|晩", end.gap)
    last = _time_of(end, _Period.named(named[0]) if named else None)
    if last <= first < last + DAY // 2 and not named and not _meridiem(end):
        raise unclear(end)  # 9時から5時 is hardly meant to run overnight
    return first, last if last > first else last + DAY


def _minutes_between(text: str) -> int:
    numbers = numbers_in(re.sub("に[1一][回度]|once", "", text)) or [1]
    if "half" in text or not re.search("時|h(?:ou)?r|h(?![a-z ])|[0-9]h", text):
        return numbers[0]
    return numbers[0] * 60 + sum(numbers[1:]) + (30 if "半" in text else 0)
