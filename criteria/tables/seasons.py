"""Read the seasons that limit a rule. Vague ones get no dates."""

import calendar
import re
from datetime import date, timedelta

from criteria.tables.model import MonthDay, Season
from criteria.text import squeeze

_LEAP_YEAR = 2028
EVERY_DAY = tuple(date(_LEAP_YEAR, 1, 1) + timedelta(days) for days in range(366))

# Every cold look-up compiles SEASON, so each piece stands in it as seldom as it can.
_POINT = r"\d{1,2} ?月(?: ?\d{1,2} ?日|[上中下]旬)?"
_TO = r" ?(?:~|-|から) ?"
_FROM, _UNTIL = ("以降", "以後", "から", "より", "~"), ("まで", "以前")
_PERIOD = rf"(?:~ ?|\d{{1,2}}{_TO})?{_POINT}(?:{_TO}{_POINT})?(?: ?(?:{'|'.join(_FROM + _UNTIL)}))?"
_FROST = r"(?:[早晩遅初]霜|おそ霜)期?"
_AND = r" ?(?:[、,・と]|及び|および|または|又は)? ?"
_PERIODS = rf"(?:{_PERIOD}(?:の? ?{_FROST})?(?:{_AND}(?=\d{{1,2}}(?:~\d{{1,2}})? ?月))?){{1,6}}"
_NAMED = rf"(?:[春夏秋冬][期季]|[暖寒]候期|{_FROST})(?: ?\({_PERIODS}\)|[:は]? ?{_PERIODS})?"
# Atomic, because a run of dates can be divided in very many ways.
SEASON = rf"(?<![\d.])(?>(?:(?:{_NAMED}|{_PERIODS})(?:{_AND}(?=[早晩遅]霜))?){{1,2}})"

_THIRDS_OF_MONTH = {"上": (1, 10), "中": (11, 20), "下": (21, 31)}


def read_season(text: str) -> Season:
    """Read text that matches SEASON. Dates that do not exist leave it vague."""
    text = squeeze(text)
    try:
        periods = [_read_period(period) for period in re.findall(_PERIOD, text)]
    except ValueError:
        periods = []
    spans = tuple((first, last) for first, last in periods if first and last)
    if len(spans) == len(periods):
        return Season(text=text, spans=spans, vague=not spans)
    starts, ends = [first for first, _ in periods if first], [last for _, last in periods if last]
    if len(starts) > 1 or len(ends) > 1:
        return Season(text=text, vague=True)
    return Season(text=text, spans=(_bounds(starts, ends),), vague=True)


def _bounds(starts: list[MonthDay], ends: list[MonthDay]) -> tuple[MonthDay, MonthDay]:
    """Outside these days a season with an open end does not apply. Inside them it may, and no more is known.

    'Until 30 November, and from 15 March' rules out the winter between. One date alone rules out its own side of
    the year: the calendar year, or July to June for a season that starts in autumn or ends in spring.
    """
    if starts and ends:
        return starts[0], ends[0]
    if starts:
        return starts[0], (12, 31) if starts[0] < (7, 1) else (6, 30)
    return (1, 1) if ends[0] >= (7, 1) else (7, 1), ends[0]


def _read_period(text: str) -> tuple[MonthDay | None, MonthDay | None]:
    """Its first and last day, or None for an end that is open."""
    points = re.findall(rf"{_POINT}|\d+", text)
    first, last = _read_point(points[0])[0], _read_point(points[-1])[1]
    if len(points) == 1 and text.endswith(_FROM):
        return first, None
    if len(points) == 1 and (text.startswith("~") or text.endswith(_UNTIL)):
        return None, last
    return first, last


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
