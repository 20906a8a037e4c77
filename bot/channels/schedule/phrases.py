"""A schedule's words as the pieces that mean something, with ranges joined and bare numbers settled."""

import re

from bot.channels.schedule.model import ScheduleError
from bot.channels.schedule.pieces import Kind, Piece, find_pieces
from bot.channels.schedule.times import unclear

_GLUE = (Kind.OPENER, Kind.CLOSER, Kind.JOINER)
_HAVE_RANGES = (Kind.WEEKDAY, Kind.TIME, Kind.MONTH, Kind.DATE, Kind.ORDINAL)


def read_pieces(text: str) -> list[Piece]:
    pieces: list[Piece] = []
    position = last_meaningful = 0
    for piece in find_pieces(text):
        _refuse_unread(text[position : piece.found.start()])
        position = piece.found.end()
        if piece.kind is Kind.UNSUPPORTED:
            raise ScheduleError(f"「{piece.text}」には対応していません。", f"“{piece.text}” is not supported.")
        if piece.kind in (Kind.FOREIGN, Kind.DURATION, Kind.VAGUE):
            raise unclear(piece)
        if piece.kind not in _GLUE:
            pieces.append(piece._replace(gap=text[last_meaningful : piece.found.start()]))
            last_meaningful = position
    _refuse_unread(text[position:])
    return _join_ranges(_settle_numbers(pieces))


def _refuse_unread(text: str) -> None:
    if text := text.strip():
        raise ScheduleError(f"「{text}」を日時として読めません。", f"Cannot read “{text}” as a time.")


def _settle_numbers(pieces: list[Piece]) -> list[Piece]:
    """A bare number is an hour, unless it shares the next one's unit (1,15日, 12〜3月) or follows 毎月."""
    settled = list(pieces)
    for index in reversed(range(len(settled))):
        piece = settled[index]
        if piece.kind is not Kind.TIME or not re.fullmatch(r"\d\d?", piece.text):
            continue
        following = settled[index + 1 : index + 3]
        is_range = len(following) == 2 and following[0].kind is Kind.TO
        is_list = bool(following) and following[0].gap.strip() in (",", "、", "・", "と", "and")
        partner = following[1] if is_range else following[0] if is_list else None
        if partner and partner.kind in (Kind.DATE, Kind.MONTH, Kind.MINUTES):
            settled[index] = piece._replace(kind=partner.kind)
    for index, piece in enumerate(settled[1:], 1):
        previous = settled[index - 1]
        if piece.kind is not Kind.TIME or not re.fullmatch(r"\d\d?", piece.text) or "at" in piece.gap:
            continue
        has_day = any(other.kind in (Kind.DATE, Kind.ORDINAL, Kind.MONTH_START, Kind.MONTH_END) for other in pieces)
        continues_list = previous.kind is Kind.DATE and previous.text[-1].isdigit() and piece.gap.strip()
        if continues_list or (previous.kind in (Kind.MONTHLY, Kind.MONTH) and not has_day):
            settled[index] = piece._replace(kind=Kind.DATE)
    return settled


def _join_ranges(pieces: list[Piece]) -> list[Piece]:
    """月〜金 becomes one piece. A time with a start but no end (6時から) runs through itself."""
    joined: list[Piece] = []
    remaining = list(pieces)
    while remaining:
        piece = remaining.pop(0)
        if piece.kind is Kind.FROM and remaining:
            start = remaining[0]
            link = remaining[1] if remaining[1:] else None
            if link and piece.text == "between" and link.kind is start.kind and start.kind in _HAVE_RANGES:
                remaining[:2] = [start._replace(through=link)]
            elif start.kind is Kind.TIME:
                remaining[0] = start._replace(through=start)
            elif not link or link.kind is not Kind.TO:
                raise _open_ended(start)
        elif piece.kind is Kind.TO and joined and joined[-1].kind in _HAVE_RANGES:
            joined[-1] = joined[-1]._replace(through=_pop_end(joined[-1], remaining))
        elif piece.kind is Kind.UNTIL and joined and joined[-1].through:
            continue
        elif piece.kind in (Kind.TO, Kind.UNTIL, Kind.FROM):
            raise _open_ended(joined[-1] if joined else piece)
        else:
            joined.append(piece)
    return joined


def _pop_end(start: Piece, remaining: list[Piece]) -> Piece:
    if start.kind is Kind.TIME and [piece.kind for piece in remaining[:2]] == [Kind.PERIOD, Kind.TIME]:
        period = remaining.pop(0)
        return remaining.pop(0)._replace(gap=period.text)
    if remaining and remaining[0].kind is start.kind:
        return remaining.pop(0)
    if start.kind is Kind.TIME:
        return start
    raise _open_ended(start)


def _open_ended(piece: Piece) -> ScheduleError:
    return ScheduleError(
        f"「{piece.text}」を始まりや終わりにする指定はできません。範囲は「月〜金」「12月〜3月」のように書きます。",
        f"A schedule cannot start or stop at “{piece.text}”. Write a range as mon-fri or dec-mar.",
    )
