"""Figures in a question: codes, coordinates, levels, hours and measured values."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

_NUMBER = r"\d{1,3}(?:,\d{3})(?:\.\d{1,3})?|\d{1,5}(?:\.\d{1,3})?"
# Each spelling of a unit, its name here, and its size in that.
UNITS = {
    "m/s": ("m/s", 1.0),
    "m/sec": ("m/s", 1.0),
    "mps": ("m/s", 1.0),
    "m/秒": ("m/s", 1.0),
    "メートル毎秒": ("m/s", 1.0),
    **dict.fromkeys(("km/h", "kmh", "kph", "km/時", "キロ毎時"), ("m/s", 1 / 3.6)),
    **dict.fromkeys(("kt", "kts", "kn", "knot", "knots", "ノット"), ("m/s", 1852 / 3600)),
    "mph": ("m/s", 0.44704),
    **dict.fromkeys(("m", "メートル", "メーター", "meters", "metres", "meter", "metre"), ("m", 1.0)),
    **dict.fromkeys(("km", "キロ", "キロメートル"), ("km", 1.0)),
    **dict.fromkeys(("cm", "センチ", "センチメートル"), ("cm", 1.0)),
    **dict.fromkeys(("mm", "ミリ", "mm/h"), ("mm", 1.0)),
    **dict.fromkeys(("%", "パーセント"), ("%", 1.0)),
    **dict.fromkeys(("℃", "度", "c", "degrees"), ("℃", 1.0)),
}
_LEVELS = {
    "一": "1",
    "二": "2",
    "三": "3",
    "四": "4",
    "五": "5",
    "one": "1",
    "two": "2",
    "three": "3",
    "four": "4",
    "five": "5",
}
_LEVELS |= {"①": "1", "②": "2", "③": "3", "④": "4", "⑤": "5", "i": "1", "ii": "2", "iii": "3", "iv": "4", "v": "5"}
_MAY_HOLD_A_FIGURE = re.compile(r"\d|レベル|れべる|level")


class Figure(NamedTuple):
    kind: str  # code, point, mesh, level, hours or value
    text: str
    value: float = 0
    unit: str = ""


@cache
def _pattern() -> re.Pattern[str]:
    units = "|".join(map(re.escape, sorted(UNITS, key=len, reverse=True)))
    levels = "|".join(sorted(_LEVELS, key=len, reverse=True))
    return re.compile(
        r"jma:(?P<codes>\d{7}(?:\+\d{7})*)(?!\d)"
        r"|(?P<postal>(?:〒|郵便番号:?) ?\d{3}[-ー ]?\d{4}|(?<![\d.-])\d{3}[-ー ]?\d{4})(?![\d.-])"
        r"|(?<![\d.])(?:北緯|n)?(?P<north>\d{2,3}\.\d{1,15})[°度n]{0,2}[ ,、/]+(?:東経|e)?"
        r"(?P<east>\d{2,3}\.\d{1,15})[°度e]{0,2}"
        r"|(?:(?:メッシュ|格子|mesh)(?:番号|コード)?[: ]?)?(?<![\d.])(?P<mesh>\d{8}|[3-6]\d{3}-\d\d-?\d\d)(?![\d.])"
        rf"|(?:(?:警戒)?(?:レベル|れべる)|(?<![a-z])(?:level|lv|l))[ .:-]?(?P<level>\d(?![\d.])|(?:{levels})"
        rf"(?![a-z]))(?:相当)?"
        r"|(?<![\d.])(?P<hours>\d{1,2}) ?-?(?:時間|(?:hours?|hrs?|h)(?![a-z]))"
        rf"|(?P<minus>-|マイナス|氷点下|零下)?(?<![\d.])(?P<value>{_NUMBER}) ?(?P<unit>{units})(?![a-z])"
        rf"|(?:^|(?<=[ 速高さ程度温雪風波は]))(?<!丁目 )(?P<bare>-?(?:{_NUMBER}))(?=$|[ ?でだはなのをと以])"
    )


def find_figures(text: str) -> Iterator[tuple[int, int, Figure]]:
    for found in _pattern().finditer(text) if _MAY_HOLD_A_FIGURE.search(text) else ():
        yield found.start(), found.end(), _read(found)


def _read(found: re.Match[str]) -> Figure:
    if found["codes"]:
        return Figure("code", " ".join(f"jma:{code}" for code in found["codes"].split("+")))
    if found["postal"]:
        return Figure("code", re.sub(r"(?<=\d) ", "-", found["postal"]).replace(" ", ""))
    if found["north"]:
        return Figure("point", f"{found['north']},{found['east']}")
    if found["mesh"]:
        return Figure("mesh", found["mesh"].replace("-", ""))
    if found["level"]:
        return Figure("level", found[0], int(_LEVELS.get(found["level"], found["level"])))
    if found["hours"]:
        return Figure("hours", found[0], int(found["hours"]))
    value = float((found["value"] or found["bare"]).replace(",", ""))
    unit, size = UNITS.get(found["unit"], ("", 1.0))
    return Figure("value", found[0], -value * size if found["minus"] else value * size, unit)
