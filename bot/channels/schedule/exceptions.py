"""Which days a word such as 以外, “except” or を含む speaks of."""

import re

from bot.channels.schedule.days import OF_THE_WEEK, WEEKEND, weekdays_of
from bot.channels.schedule.model import ScheduleError
from bot.channels.schedule.pieces import Kind, Piece
from bot.channels.schedule.times import unclear

_TIGHT_JOINS = ("", "と", "・", "/", "や", "及び", "および")


def take_marked(pieces: list[Piece], before: Kind, after: Kind) -> tuple[list[Piece], list[Piece]]:
    """The other pieces, and the days that a word before them (“except”) or after them (以外) speaks of."""
    others: list[Piece] = []
    marked: list[Piece] = []
    remaining = list(pieces)
    while remaining:
        piece = remaining.pop(0)
        if piece.kind not in (before, after):
            others.append(piece)
            continue
        days = _pop_listed_days(others) if piece.kind is after else []
        if piece.kind is before or (not days and piece.text == "除く"):
            days = _pop_following_days(remaining)
        if not days:
            raise ScheduleError(
                f"「{piece.text}」を付けられるのは曜日と祝日だけです。",
                f"“{piece.text}” works with days of the week and holidays only.",
            )
        marked += days
    return others, marked


def _pop_following_days(pieces: list[Piece]) -> list[Piece]:
    days: list[Piece] = []
    while pieces and pieces[0].kind in OF_THE_WEEK and not (days and re.search(r"\)|every", pieces[0].gap)):
        days.append(pieces.pop(0))
    return days


def _pop_listed_days(pieces: list[Piece]) -> list[Piece]:
    """The list that ends the pieces: 土日祝 in 土日祝を除く, but only 祝日 in 月〜土 祝日を除く."""
    days: list[Piece] = []
    while pieces and pieces[-1].kind in OF_THE_WEEK:
        earlier = pieces[-1]
        if days:
            gap = days[0].gap
            if earlier.through or earlier.kind is Kind.WORKDAYS or re.search("[(のではに]", gap):
                break
            is_weekend = weekdays_of([earlier]) <= WEEKEND
            is_one_list = gap.strip() in ("、", ",") and (is_weekend or days[0].kind is not Kind.HOLIDAYS)
            if gap not in _TIGHT_JOINS and not is_one_list:
                if is_weekend or gap.strip():
                    raise ScheduleError(
                        "どの日を除くのか分かりません（例：土日祝を除く、月水金（祝日を除く））。",
                        "It is unclear which days are left out.",
                    )
                break
        days.insert(0, pieces.pop())
    if days and pieces and pieces[-1].kind is Kind.ORDINAL:
        raise unclear(pieces[-1])  # 第2土曜を除く
    return days
