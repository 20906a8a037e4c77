"""Figures in a question: codes, coordinates, levels, times, hours and measured values."""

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
    **dict.fromkeys(("メートル毎秒", "メートル/秒", "m毎秒", "ms"), ("m/s", 1.0)),
    **{f"{metre} per second": ("m/s", 1.0) for metre in ("m", "meters", "metres")},
    **dict.fromkeys(("km/h", "kmh", "kph", "km/時", "キロ毎時", "km/hr", "km per hour"), ("m/s", 1 / 3.6)),
    **dict.fromkeys(("kt", "kts", "kn", "knot", "knots", "ノット"), ("m/s", 1852 / 3600)),
    **dict.fromkeys(("mph", "miles per hour", "miles an hour"), ("m/s", 0.44704)),
    **dict.fromkeys(
        ("m", "メートル", "めーとる", "meetoru", "メーター", "meters", "metres", "meter", "metre"), ("m", 1.0)
    ),
    **dict.fromkeys(("ft", "feet", "foot", "フィート"), ("m", 0.3048)),
    **dict.fromkeys(("inches", "inch", "インチ", '"', "′′"), ("cm", 2.54)),
    **dict.fromkeys(("海里", "カイリ", "nautical miles"), ("km", 1.852)),
    "尺": ("cm", 1000 / 33),
    "寸": ("cm", 100 / 33),
    **dict.fromkeys(("miles", "mile", "マイル"), ("km", 1.609344)),
    **dict.fromkeys(("km", "キロ", "キロメートル"), ("km", 1.0)),
    **dict.fromkeys(("cm", "センチ", "せんち", "senchi", "センチメートル", "centimeters", "centimetres"), ("cm", 1.0)),
    **dict.fromkeys(("mm", "ミリ", "みり", "ミリメートル", "mm/h", "millimeters", "millimetres"), ("mm", 1.0)),
    **dict.fromkeys(("%", "パーセント", "パー", "percent"), ("%", 1.0)),
    **dict.fromkeys(
        ("℃", "度", "度c", "°", "c", "degrees", "degree", "degrees c", "degrees celsius", "celsius"), ("℃", 1.0)
    ),
    **dict.fromkeys(("°f", "f", "degrees f", "degrees fahrenheit", "fahrenheit"), ("℉", 1.0)),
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
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may(?! (?:i|we|be|have)\b)|june?|july?|aug(?:ust)?"
    r"|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)"
)
_DAY_OF_MONTH = r"\d{1,2}(?:st|nd|rd|th)?(?![\d.a-z/%℃°]| (?:m|c|k|in[c]|f[te]|deg))"
_TIME = (
    r"(?:(?:20\d\d|令和\d{1,2})年 ?)?(?:\d{1,2}[~-])?\d{1,2}月(?: ?\d{1,2}日|[上中下]旬|末|初め|頭)?"
    r"|(?:20\d\d|令和\d{1,2}|平成\d{1,2})年度?|(?:20\d\d/)?\d{1,2}/\d{1,2}(?![\d/])"
    r"|\d{1,2}(?:日|時間|週間|[かヶケカ]月|年)(?:後|前|先)|\d{1,2}(?:日間|週間)|\d{1,2}日(?![\d町市])"
    r"|\d{1,2}時(?!間)(?:\d{1,2}分|半)?(?:頃|ごろ)?|\d{1,2}(?::\d\d)? ?[ap]m\b|\d{1,2}:\d\d"
    r"|\b(?:in|next) \d{1,2} (?:day|week)s?\b|\bnext \d{1,2} hours\b|\d{1,2} (?:hour|day|week|month|year)s? ago\b"
    rf"|(?<![a-z])(?:{_DAY_OF_MONTH} (?:of )?{_MONTH}|{_MONTH}(?: {_DAY_OF_MONTH})?)(?:,? 20\d\d)?(?![a-z'-])"
    r"|(?<=in )20\d\d\b"
)
# Numbers that count or name something else.
_LABEL = (
    r"(?:標高|海抜|地上|上空|水深|半径|全長) ?[\d,.]+ ?(?:k?m|メートル|キロ)"
    r"|第?\d+(?:号線?|階建て|階|人|名|台|トン|歳|年生|便|隻|棟|市町村?|[市町]|自治体|つ|晩|個|件|種類|[かカヶケ箇]所|校|軒|社|番地|拠点|現場|店舗|地点|回)"
    r"|1日\d回|平年(?:より|比|に比べて?)も? ?-?[\d.]+ ?[度℃]"
    r"|[\d.]+ ?(?:℃|c|degrees?) (?:below|above) (?:normal|average)|\d+日間?(?=連?続)"
    r"|(?:トップ|ベスト|ワースト|上位|下位|\btop ?)\d+"
)
_MAY_HOLD_A_FIGURE = re.compile(r"\d|レベル|れべる|level|\b(?:" + "|".join(MONTHS) + ")")
_FREEZING_FAHRENHEIT, _FAHRENHEIT_A_DEGREE = 32, 1.8


class Figure(NamedTuple):
    kind: str  # code, point, mesh, level, time, label, index, hours or value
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
        r"|(?:(?<=指数)|(?<=潮位)|(?<=水位)|(?<=index)|(?<=tide))[がはで ]*(?:標高|海抜)?"
        r"(?P<index>[\d.]+ ?(?:c?m|メートル|センチ)?)"
        r"|(?P<idiom>(?:氷点下|零下)[\d.]+[度℃]以上|(?<=[準値]の)\d+%|50年に[1一]度|10分間?(?:の?平均)?(?![後前])|1番(?=[低高厳])|pm2\.5)"
        rf"|(?<![\d.])(?:(?P<label>{_LABEL})|(?P<time>{_TIME}))"
        r"|(?<![\d.])(?P<hours>\d{1,3}) ?-?(?:時間|(?:hours?|hrs?|h)(?![a-z]))"
        rf"|(?<![\d.])(?:(?P<first>-?(?:{_NUMBER})) ?(?:{units})? ?(?:[~ー-]|から|to|and|or|か) ?)?"
        rf"(?P<value>-?(?:{_NUMBER})) ?(?P<unit>{units}|in(?= of|$|(?<=\din)))(?![a-z])"
        rf"|(?:^|(?<=[ 速高さ程度温雪風波はが均間])|(?<=[間均風]で))(?<!丁目 )(?:(?P<bare_first>{_NUMBER})(?:~|から))?"
        rf"(?P<bare>-?(?:{_NUMBER}))"
        r"(?=$|[ ?、。でだはなのをとくぐ以未超っ出程吹前切こ越い行])"
    )


def find_figures(text: str) -> Iterator[tuple[int, int, Figure]]:
    for found in _pattern().finditer(text) if _MAY_HOLD_A_FIGURE.search(text) else ():
        if found["value"] or found["bare"]:
            yield from ((*found.span(), value) for value in _values(found))
        elif not found["idiom"]:
            yield found.start(), found.end(), _read(found)


def _values(found: re.Match[str]) -> Iterator[Figure]:
    """One value, or both ends of a range."""
    spelling = "inches" if found["unit"] in ("in", '"', "′′") else found["unit"] or ""
    unit, size = UNITS.get(spelling, ("", 1.0))
    for number in filter(None, found.group("first", "bare_first", "value", "bare")):
        value = float(number.replace(",", ""))
        typed = f"{number} {spelling}" if spelling.isascii() and len(spelling) > 3 else number + spelling
        if unit == "℉":
            yield Figure("value", typed, (value - _FREEZING_FAHRENHEIT) / _FAHRENHEIT_A_DEGREE, "℃")
        else:
            yield Figure("value", typed, value * size, unit)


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
    if found["index"]:
        return Figure("index", found["index"])
    return Figure("time" if found["time"] else "label", found[0])
