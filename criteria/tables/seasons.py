"""Read the seasons that limit a rule. Vague ones get no dates."""

import calendar
import re
from datetime import date, timedelta

from criteria.tables.model import MonthDay, Season
from criteria.text import squeeze

_LEAP_YEAR = 2028
EVERY_DAY = tuple(date(_LEAP_YEAR, 1, 1) + timedelta(days) for days in range(366))

_POINT = r"\d{1,2} ?月(?: ?\d{1,2} ?日|[上中下]旬)?"
_SPAN = rf"(?:(?:{_POINT}|\d{{1,2}}) ?(?:~|-|から) ?)?{_POINT}(?:まで)?"
_DATED = rf"{_SPAN}(?: ?[、,・] ?{_SPAN}){{0,5}}"
_FROST = r"(?:[早晩遅初]霜|おそ霜)期?"
_AND = r" ?(?:[、,・と]|及び|および|または|又は)? ?"
_FROM = rf"({_POINT}) ?(?:以降|以後|(?:から|より|~)(?! ?\d{{1,2}} ?月))"
_UNTIL = rf"({_POINT}) ?(?:まで|以前)|(?<![\d月日旬])~ ?({_POINT})"
# Callers count on SEASON having no groups.
_ONE_END = re.sub(r"\((?!\?)", "(?:", f"(?:{_FROM}|{_UNTIL})")
_OPEN = rf"(?:{_FROST} ?(?:\({_ONE_END}\)|[:は]? ?{_ONE_END})|{_ONE_END}(?:の? ?{_FROST})?)"
_OPEN_ENDED = rf"{_OPEN}(?:{_AND}{_OPEN})?"
_VAGUE = rf"(?:[春夏秋冬][期季]|[暖寒]候期|{_FROST}(?:{_AND}{_FROST})?)"
SEASON = rf"(?<![\d.])(?:{_OPEN_ENDED}|{_VAGUE}(?: ?\((?:{_OPEN_ENDED}|{_DATED})\))?|{_DATED})"

_THIRDS_OF_MONTH = {"上": (1, 10), "中": (11, 20), "下": (21, 31)}


def read_season(text: str) -> Season:
    """Read text that matches SEASON. Dates that do not exist leave it vague."""
    text = squeeze(text)
    try:
        if re.fullmatch(rf"{_OPEN_ENDED}|{_VAGUE}\({_OPEN_ENDED}\)", text):
            return Season(text=text, spans=(_bounds(text),), vague=True)
        spans = tuple(_read_span(span) for span in re.findall(_SPAN, text))
    except ValueError:
        spans = ()
    return Season(text=text, spans=spans, vague=not spans)


def _bounds(text: str) -> tuple[MonthDay, MonthDay]:
    """Outside these days a season with an open end does not apply. Inside them it may, and no more is known.

    'Until 30 November, and from 15 March' rules out the winter between. One date alone rules out its own side of
    the year: the calendar year, or July to June for a season that starts in autumn or ends in spring.
    """
    starts = [_read_point(point)[0] for point in re.findall(_FROM, text)]
    ends = [_read_point("".join(points))[1] for points in re.findall(_UNTIL, text)]
    if len(starts) > 1 or len(ends) > 1:
        raise ValueError("two seasons that are open at the same end")
    if starts and ends:
        return starts[0], ends[0]
    if starts:
        return starts[0], (12, 31) if starts[0] < (7, 1) else (6, 30)
    return (1, 1) if ends[0] >= (7, 1) else (7, 1), ends[0]


def _read_span(text: str) -> tuple[MonthDay, MonthDay]:
    points = re.split("~|-|から", text.removesuffix("まで"))
    if len(points) == 1 and text.endswith("まで"):
        raise ValueError("a span with no start")
    return _read_point(points[0])[0], _read_point(points[-1])[1]


def _read_point(text: str) -> tuple[MonthDay, MonthDay]:
    """The first and last day of a month, a third of one, or a single day."""
    month_text, _, rest = text.partition("月")
    month = int(month_text)
    length = calendar.monthrange(_LEAP_YEAR, month)[1]
    if rest.endswith("日"):
        first = last = date(_LEAP_YEAR, month, int(rest[:-1])).day
    else:
        first, last = _THIRDS_OF_MONTH.get(rest[:1], (1, length))
    return (month, first), (month, min(last, length))
