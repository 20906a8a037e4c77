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
_FROST_LIMIT = rf"{_POINT}(?:まで|以前|以降)の[早晩]霜期?"
_VAGUE = r"(?:[春夏秋冬][期季]|[暖寒]候期|[早晩]霜期?(?:[・、,][早晩]霜期?)?)"
SEASON = rf"(?<![\d.])(?:{_FROST_LIMIT}(?: ?[、,] ?{_FROST_LIMIT})?|{_VAGUE}(?: ?\({_DATED}\))?|{_DATED})"

_THIRDS_OF_MONTH = {"上": (1, 10), "中": (11, 20), "下": (21, 31)}


def read_season(text: str) -> Season:
    """Read text that matches SEASON. Dates that do not exist leave it vague."""
    text = squeeze(text)
    try:
        if re.search(_FROST_LIMIT, text):
            return Season(text=text, spans=_frost_bounds(text), vague=True)
        spans = tuple(_read_span(span) for span in re.findall(_SPAN, text))
    except ValueError:
        spans = ()
    return Season(text=text, spans=spans, vague=not spans)


def _frost_bounds(text: str) -> tuple[tuple[MonthDay, MonthDay], ...]:
    """'Early frost until 30 November, late frost from 15 March' rules out the winter between, and no more."""
    start, end = re.search(f"({_POINT})以降", text), re.search(f"({_POINT})(?:まで|以前)", text)
    return ((_read_point(start[1])[0], _read_point(end[1])[1]),) if start and end else ()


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
