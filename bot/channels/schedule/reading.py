"""From a schedule's words to a Schedule. Every word is used, or the schedule is refused."""

import re
from collections import defaultdict
from datetime import datetime
from itertools import groupby

from bot.channels.schedule import times
from bot.channels.schedule.days import EVERY_DAY, OF_THE_WEEK, read_days, read_months
from bot.channels.schedule.exceptions import take_marked
from bot.channels.schedule.lines import Days, Line
from bot.channels.schedule.model import Schedule, ScheduleError
from bot.channels.schedule.phrases import read_pieces
from bot.channels.schedule.pieces import Kind, Piece
from bot.channels.schedule.times import DAY, read_times, unclear

_IMPLY_EVERY_DAY = (Kind.EVERY_PERIOD, Kind.INTERVAL, Kind.TIMES_A_DAY)


def read_schedule(text: str, now: datetime) -> Schedule | None:
    """None if the words are incomplete, contradict each other, or never come true."""
    try:
        return parse_schedule(text, now)
    except ScheduleError:
        return None


def parse_schedule(text: str, now: datetime) -> Schedule:
    """As `read_schedule`, but raises ScheduleError to say what is wrong."""
    schedule = _from_cron(text.removeprefix("cron ")) if text.startswith("cron ") else _from_words(text)
    try:
        first = next(schedule.times_after(now), None) if schedule.cron else None
    except ValueError:
        first = None
    if not first:
        raise ScheduleError("その日時は一度も来ません。", "That time never comes.")
    return schedule


def _from_cron(text: str) -> Schedule:
    fields = text.split()
    expression, words = " ".join(fields[:5]).upper(), " ".join(fields[5:])
    wrong = ScheduleError(
        "cron式は「分 時 日 月 曜日」の5項目で書きます。付けられる言葉は「祝日を除く」だけです。",
        "A cron expression has five fields, and takes no words but “except holidays”.",
    )
    if len(fields) < 5 or ";" in text or re.search(r"[*?]", words):
        raise wrong
    others, excepted = take_marked(read_pieces(words), Kind.EXCEPT, Kind.EXCEPTED)
    if others or any(piece.kind is not Kind.HOLIDAYS for piece in excepted):
        raise wrong
    return Schedule(expression, bool(excepted))


def _from_words(text: str) -> Schedule:
    pieces = read_pieces(text)
    if not pieces:
        raise ScheduleError("いつ投稿するかを書いてください。", "Say when to post.")
    pieces, excepted = take_marked(pieces, Kind.EXCEPT, Kind.EXCEPTED)
    pieces, included = take_marked(pieces, Kind.INCLUDING, Kind.INCLUDED)
    months = read_months([piece for piece in pieces if piece.kind is Kind.MONTH])
    _require_repetition({piece.kind for piece in pieces}, months, has_exception=bool(excepted))
    clauses = _clauses([piece for piece in pieces if piece.kind is not Kind.MONTH])
    if len(clauses) > 1 and (excepted or included):
        raise unclear([*excepted, *included][0])  # of which clause does it speak?
    times_on: dict[Days, set[int]] = defaultdict(set)
    for clause in clauses:
        day_pieces = [piece for piece in clause if piece.kind not in times.KINDS]
        all_days = read_days(day_pieces, excepted, included)
        minutes = read_times([piece for piece in clause if piece.kind in times.KINDS])
        if (all_days != [EVERY_DAY] or months != "*") and not all(0 <= minute < DAY for minute in minutes):
            raise ScheduleError(
                "日付をまたぐ時刻は、その時刻の曜日と0:00〜23:59で書いてください（例：土曜 0:00）。",
                "For a time across midnight, give its own day and 0:00 to 23:59, as in saturday 0:00.",
            )
        for days in all_days:
            times_on[days._replace(months=months)].update(minute % DAY for minute in minutes)
    if len(clauses) > 1 and len(times_on) > 1 and EVERY_DAY._replace(months=months) in times_on:
        raise ScheduleError(  # 毎日7時、土日は9時 may add a post or move one
            "「毎日」とほかの曜日は一緒に指定できません（例：平日7時 土日9時）。",
            "Daily cannot be mixed with other days. Write weekdays 7:00 weekends 9:00.",
        )
    return Schedule.of([line for days, minutes in times_on.items() for line in _lines(days, minutes)])


def _require_repetition(kinds: set[Kind], months: str, *, has_exception: bool) -> None:
    if Kind.YEARLY in kinds and (months == "*" or not kinds - {*times.KINDS, Kind.YEARLY, Kind.MONTH}):
        raise ScheduleError("月と日を書いてください（例：毎年4月1日）。", "Give the day, as in yearly april 1st.")
    if months != "*" and kinds & {Kind.DATE, Kind.ORDINAL} and not kinds & {Kind.YEARLY, Kind.MONTHLY, Kind.WEEKDAY}:
        raise ScheduleError(
            "1回だけの投稿は登録できません。繰り返すなら「毎年」か「毎月」を付けてください。",
            "A single post cannot be scheduled. To repeat it, add yearly or monthly.",
        )
    if not has_exception and kinds <= {*times.KINDS, Kind.MONTH} and kinds.isdisjoint(_IMPLY_EVERY_DAY):
        raise ScheduleError(
            "「毎日」「平日」「月水金」など、投稿する日も書いてください。", "Add the days, such as daily or weekdays."
        )


def _lines(days: Days, times_of_day: set[int]) -> list[Line]:
    """As few cron lines as the times allow: 6:00 and 15:00 share one, but 6:30 needs its own."""
    hours_at: dict[int, list[str]] = defaultdict(list)
    for time in sorted(times_of_day):
        hours_at[time % 60].append(str(time // 60))
    minutes_in: dict[str, list[str]] = defaultdict(list)
    for minute, hours in hours_at.items():
        minutes_in["*" if len(hours) == 24 else ",".join(hours)].append(str(minute))
    return [Line(",".join(minutes), hours, days) for hours, minutes in minutes_in.items()]


def _clauses(pieces: list[Piece]) -> list[list[Piece]]:
    """平日7時 土日9時 is two clauses, whether each gives its days first or its times."""
    runs = [list(run) for _, run in groupby(pieces, lambda piece: piece.kind in times.KINDS)]
    timed = [run for run in runs if any(piece.kind in (Kind.TIME, Kind.INTERVAL) for piece in run)]
    if len(timed) < 2:
        if len(runs) == 3 and timed == [runs[1]] and all(_names_days(run) for run in (runs[0], runs[2])):
            raise unclear(runs[2][0])  # 平日7時 土日 lacks its second time
        return [pieces]
    if len(runs) == 3 and any(piece.kind is Kind.INTERVAL for piece in pieces):
        return [pieces]  # every hour on weekdays from 9 to 17
    if len(runs) % 2:
        raise unclear(runs[-1][0])
    return [first + second for first, second in zip(runs[::2], runs[1::2], strict=True)]


def _names_days(run: list[Piece]) -> bool:
    return any(piece.kind in OF_THE_WEEK for piece in run)
