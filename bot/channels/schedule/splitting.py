"""Take a schedule's words out of a command, and leave the towns alone: 水戸, 朝日町 and 十日町 hold no days."""

import re
from collections.abc import Iterator
from functools import cache

from bot.channels.schedule.pieces import ENGLISH_MONTHS, ENGLISH_WEEKDAYS, Kind, Piece, find_pieces, weekdays_in

_CANNOT_OPEN = (Kind.EXCEPTED, Kind.INCLUDED, Kind.TO, Kind.UNTIL, Kind.CLOSER, Kind.JOINER)
_CANNOT_CLOSE = (Kind.EXCEPT, Kind.INCLUDING, Kind.FROM, Kind.OPENER, Kind.JOINER)
_LINKS = (*_CANNOT_OPEN, *_CANNOT_CLOSE)
_PARTICLES = "をにはで"
_ENDS_OF_WORDS = (*"のにはで(,、", "から")


@cache
def _cron() -> re.Pattern[str]:
    """Five fields, or more so that they are refused together. A postal code is no field."""
    field = rf"(?!\d{{3}})(?:[\d*l,/#?-]|{'|'.join(ENGLISH_WEEKDAYS + ENGLISH_MONTHS)}){{1,40}}"
    fields = rf"(?!{'|'.join(ENGLISH_WEEKDAYS)})(?:{field} ){{4,6}}{field}"
    return re.compile(rf"""(?:cron[ :]*)?["'`“]?(?<![^\s"'`“:])(?<!\d:)({fields})(?![^\s"'`”])["'`”]?""")


def split_schedule(text: str) -> tuple[str, str]:
    """The words of a schedule, and the rest of the text. Typed again, the words mean the same."""
    words, rest, position = [], [], 0
    if cron := _cron().search(text):
        words.append(f"cron {cron[1]}")
        text = text.replace(cron[0], " ", 1)
    for run in _runs(text):
        if run := _without_loose_links(_without_parts_of_words(run, text)):
            start, end = run[0].found.start(), run[-1].found.end()
            words.append(text[start:end])
            rest.append(text[position:start])
            position = end
    return " ".join(words), " ".join([*rest, text[position:]])


def _runs(text: str) -> Iterator[list[Piece]]:
    """Pieces with nothing but spaces between them."""
    run: list[Piece] = []
    for piece in find_pieces(text):
        if piece.kind is Kind.FOREIGN or _is_a_word(piece):
            continue
        if run and text[run[-1].found.end() : piece.found.start()].strip():
            yield run
            run = []
        run.append(piece)
    if run:
        yield run


def _is_a_word(piece: Piece) -> bool:
    """Days are listed in order, so 土木 and 金木 are something else."""
    if piece.kind is not Kind.WEEKDAY or len(piece.text) != 2 or "曜" in piece.text:
        return False
    first, second = weekdays_in(piece.text)
    return first >= (second or 7)


def _without_parts_of_words(run: list[Piece], text: str) -> list[Piece]:
    """Drop the doubtful pieces that touch other letters, at either end."""
    start, end = run[0].found.start(), run[-1].found.end()
    if start and text[start - 1].isalnum() and text[start - 1] not in _PARTICLES:
        while run and run[0].found.start() == start and _is_doubtful(run[0]) and run[0].text not in _ENDS_OF_WORDS:
            start = run.pop(0).found.end()
    if text[end : end + 1].isalnum() and text[end] not in _PARTICLES:
        kept = list(run)
        while kept and kept[-1].found.end() == end and _is_doubtful(kept[-1]) and kept[-1].text not in "にはで),、":
            end = kept.pop().found.start()
        # Particles that follow a sure piece are its own: 平日の荒川区, 水曜以外茅ヶ崎市.
        while kept and run[len(kept) :] and _is_suffix(run[len(kept)], kept[-1]):
            kept.append(run[len(kept)])
        return kept
    return run


def _is_suffix(piece: Piece, previous: Piece) -> bool:
    return piece.kind in _CANNOT_OPEN and piece.found.start() == previous.found.end()


def _is_doubtful(piece: Piece) -> bool:
    """Whether the piece could as well be part of a name or an address."""
    if piece.kind is Kind.TIME:
        return piece.text.isdigit()
    if piece.kind is Kind.WEEKDAY:
        return len(piece.text) < 3 and "曜" not in piece.text
    if piece.kind in (Kind.PERIOD, Kind.HOLIDAYS):
        return len(piece.text) == 1
    if piece.kind in (Kind.DATE, Kind.MONTH, Kind.MINUTES):
        return not piece.text[0].isdigit()
    return piece.kind in (*_LINKS, Kind.ORDINAL) and "除" not in piece.text


def _without_loose_links(run: list[Piece]) -> list[Piece]:
    """以外 and “except” belong to the schedule only when they speak of one of its pieces."""
    while run and run[0].kind in _CANNOT_OPEN:
        run = run[1:]
    while run and (run[-1].kind in _CANNOT_CLOSE or _dangles(run)):
        run = run[:-1]
    return run if any(piece.kind not in _LINKS for piece in run) else []


def _dangles(run: list[Piece]) -> bool:
    """A last “to”, or particles after a space, which begin a name: 8時 にのへし."""
    if run[-1].kind is Kind.TO:
        return run[-1].text.isascii() and run[-1].text.isalpha()
    last_word = run[-1].found.string[: run[-1].found.end()].split()[-1]
    return bool(re.fullmatch("[のにはでとやも][のにはでとやもみ]*", last_word))
