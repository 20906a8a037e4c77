"""Japan time and era dates."""

import re
from collections.abc import Callable
from datetime import date, datetime, timedelta, timezone

JST = timezone(timedelta(hours=9), "JST")
Clock = Callable[[], datetime]

_YEAR_ZERO = {"令和": 2018, "平成": 1988, None: 0}
_DATE = re.compile(r"(?:(令和|平成)\s*(元|\d{1,2})|(\d{4}))\s*年\s*(\d{1,2})\s*月\s*(\d{1,2})\s*日")


def now_in_japan() -> datetime:
    """The real clock."""
    return datetime.now(JST)


def find_date(text: str) -> date | None:
    """Read the first date written like 令和8年5月28日, if it is a real one."""
    if not (found := _DATE.search(text)):
        return None
    era, era_year, year, month, day = found.groups()
    try:
        return date(_YEAR_ZERO[era] + int((era_year or year).replace("元", "1")), int(month), int(day))
    except ValueError:
        return None


def era_date(day: date) -> str:
    """Write a date as JMA does."""
    return f"令和{day.year - _YEAR_ZERO['令和']}年{day.month}月{day.day}日"
