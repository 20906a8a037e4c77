"""Read an office's time series. Parts are told by their type and duration, never by their position."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar, cast

from criteria.errors import UnreadableDocumentError
from criteria.hazards import Hazard
from criteria.jma import fields
from criteria.tables.model import Quantity
from criteria.text import excerpt
from criteria.weather.measures import MEAN_WIND, TIDE_LEVEL, Measure, Period, rainfall, snowfall
from criteria.weather.outlook import Grade, Step, Timeline, Track, Unread

_WHAT = "the time series"
_GRADED = {
    "大雨浸水危険度": Hazard.RAIN,
    "土砂災害危険度": Hazard.LANDSLIDE,
    "風危険度": Hazard.WIND,
    "雪危険度": Hazard.SNOW,
    "波危険度": Hazard.WAVES,
    "高潮危険度": Hazard.SURGE,
    "雷危険度": Hazard.THUNDER,
    "融雪危険度": Hazard.SNOWMELT,
    "濃霧危険度": Hazard.FOG,
    "着氷危険度": Hazard.ICING,
    "着雪危険度": Hazard.SNOW_ACCRETION,
    "乾燥危険度": Hazard.DRY_AIR,
    "なだれ危険度": Hazard.AVALANCHE,
    "低温危険度": Hazard.COLD,
    "霜危険度": Hazard.FROST,
}
_GRADES = {
    "00": None,
    **dict.fromkeys(("01", "11"), Grade.NONE),
    **dict.fromkeys(("20", "21", "22"), Grade.ADVISORY),
    **dict.fromkeys(("30", "31"), Grade.WARNING),
    "41": Grade.URGENT,
    **dict.fromkeys(("50", "51"), Grade.EMERGENCY),
}
_MEASURED = {
    "最大風速": (Hazard.WIND, MEAN_WIND),
    "波高": (Hazard.WAVES, Measure(Quantity.WAVE_HEIGHT, "m")),
    "潮位": (Hazard.SURGE, Measure(TIDE_LEVEL, "m")),
    "最小湿度": (Hazard.DRY_AIR, Measure(Quantity.MIN_HUMIDITY, "%")),
    "実効湿度": (Hazard.DRY_AIR, Measure(Quantity.EFFECTIVE_HUMIDITY, "%")),
}
_UNUSED = "風向"
_NO_VALUE = "値なし"
_AT_ODDS = "one zone is given twice, and the two differ"

_Value = TypeVar("_Value", bound=Hashable)


class _Subject(NamedTuple):
    hazard: Hazard
    zone: str | None


def read_timeline(content: bytes) -> Timeline:
    with fields.refusing(_WHAT):
        document = fields.as_object(fields.load_json(content, _WHAT), "the top level")
        issued_at = fields.as_time(document.get("reportDatetime"), "reportDatetime")
        all_series = fields.as_list(document.get("timeSeries"), "timeSeries")
    if fields.is_drill(document) or document.get("infoType") == "取消":
        raise UnreadableDocumentError(f"{_WHAT} is a drill, a test or withdrawn")
    reader = _SeriesReader()
    for series in all_series:
        reader.read(series)
    if not reader.tracks and "" in reader.unread:
        raise UnreadableDocumentError(f"{_WHAT} is not in the known form: {reader.unread[''][0].cause}")
    return Timeline(
        issued_at,
        fields.optional_text(document.get("publishingOffice")) or "気象庁",
        {code: tuple(dict.fromkeys(tracks)) for code, tracks in reader.tracks.items()},
        {code: tuple(dict.fromkeys(unread)) for code, unread in reader.unread.items()},
    )


class _SeriesReader:
    def __init__(self) -> None:
        self.tracks: dict[str, list[Track]] = defaultdict(list)
        self.unread: dict[str, list[Unread]] = defaultdict(list)
        self._seen: dict[Hashable, Hashable] = {}

    def read(self, series: object) -> None:
        with self._setting_aside(""):
            document = fields.as_object(series, "a series")
            periods = tuple(map(_read_period, fields.as_list(document.get("timeDefines"), "timeDefines")))
            for entry in fields.as_list(document.get("class20Items", []), "class20Items"):
                with self._setting_aside(""):
                    item = fields.as_object(entry, "an item")
                    self._read_item(fields.as_code(item.get("areaCode"), "areaCode", 7), item, periods)

    @contextmanager
    def _setting_aside(self, area: str, hazard: Hazard | None = None) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            self.unread[area].append(Unread(str(error), hazard))

    def _shared(self, value: _Value) -> _Value:
        """Neighbouring towns mostly have the same outlook, and one copy keeps the whole country small."""
        return cast(_Value, self._seen.setdefault(value, value))

    def _read_item(self, area: str, item: dict[str, Any], periods: tuple[Period, ...]) -> None:
        graded: dict[_Subject, list[Grade | None]] = {}
        measured: dict[tuple[_Subject, Measure], list[Step]] = {}
        for part_type, part in self._parts(area, item):
            if part_type in _GRADED:
                hazard = _GRADED[part_type]
                for zone, grades in self._locals(area, hazard, part, "codes", periods, _read_grade, None):
                    if graded.setdefault(_Subject(hazard, zone), grades) != grades:
                        graded[_Subject(hazard, zone)] = [None] * len(periods)
                        self.unread[area].append(Unread(_AT_ODDS, hazard))
            elif found := _measure_of(part_type):
                hazard, measure = found
                read = _value_reader(measure)
                for zone, steps in self._locals(area, hazard, part, "values", periods, read, Step()):
                    if measured.setdefault((_Subject(hazard, zone), measure), steps) != steps:
                        measured[_Subject(hazard, zone), measure] = [Step()] * len(periods)
                        self.unread[area].append(Unread(_AT_ODDS, hazard))
            elif part_type != _UNUSED:
                self.unread[area].append(Unread(f"unknown type {excerpt(part_type)}"))

        for (subject, measure), steps in measured.items():
            grades = graded.get(subject, [None] * len(periods))
            both = [Step(grade, step.value, step.remark) for grade, step in zip(grades, steps, strict=True)]
            self._add(area, subject, measure, periods, both)
        with_values = {subject for subject, _ in measured}
        for subject, grades in graded.items():
            if subject not in with_values:
                self._add(area, subject, None, periods, [Step(grade) for grade in grades])

    def _add(
        self, area: str, subject: _Subject, measure: Measure | None, periods: tuple[Period, ...], steps: list[Step]
    ) -> None:
        # JMA's specimen gives one day twice.
        in_order = sorted(dict.fromkeys(zip(periods, steps, strict=True)), key=lambda pair: pair[0].end)
        own_periods = self._shared(tuple(period for period, _ in in_order))
        own_steps = self._shared(tuple(self._shared(step) for _, step in in_order))
        self.tracks[area].append(self._shared(Track(subject.hazard, subject.zone, measure, own_periods, own_steps)))

    def _parts(self, area: str, item: dict[str, Any]) -> list[tuple[str, dict[str, Any]]]:
        parts = []
        with self._setting_aside(area):
            for entry in fields.as_list(item.get("kinds"), "kinds"):
                with self._setting_aside(area):
                    kind = fields.as_object(entry, "a kind")
                    if fields.is_drill(kind) or fields.is_drill(item):
                        raise ValueError("a part is a drill or a test")
                    for name in ("significancyParts", "forecastParts"):
                        for listed in fields.as_list(kind.get(name, []), name):
                            part = fields.as_object(listed, "a part")
                            parts.append((fields.as_text(part.get("type"), "type"), part))
        return parts

    def _locals(
        self,
        area: str,
        hazard: Hazard,
        part: dict[str, Any],
        key: str,
        periods: tuple[Period, ...],
        read: Callable[[object], _Value],
        nothing: _Value,
    ) -> list[tuple[str | None, list[_Value]]]:
        """Each zone's entries, one for each period. An odd entry becomes `nothing`."""

        def read_or_set_aside(entry: object) -> _Value:
            try:
                return read(entry)
            except ValueError as error:
                self.unread[area].append(Unread(str(error), hazard))
                return nothing

        zones = []
        with self._setting_aside(area, hazard):
            for listed in fields.as_list(part.get("locals"), "locals"):
                with self._setting_aside(area, hazard):
                    local = fields.as_object(listed, "a zone")
                    entries = fields.as_list(local.get(key), key)
                    if len(entries) != len(periods):
                        raise ValueError(f"{len(entries)} {key} for {len(periods)} periods")
                    zone = fields.optional_text(local.get("areaName")) or None
                    zones.append((zone, [read_or_set_aside(entry) for entry in entries]))
        return zones


def _read_period(entry: object) -> Period:
    define = fields.as_object(entry, "a time")
    start = fields.as_time(define.get("dateTime"), "dateTime")
    duration = fields.as_text(define.get("duration"), "duration")
    found = re.fullmatch(r"P(?:([0-9])D)?(?:T([0-9]{1,3})H)?", duration)
    hours = 24 * int(found[1] or 0) + int(found[2] or 0) if found else 0
    if not hours:
        raise ValueError(f"unknown duration {excerpt(duration)}")
    return Period(start, start + timedelta(hours=hours))


@lru_cache(64)
def _measure_of(part_type: str) -> tuple[Hazard, Measure] | None:
    total = re.fullmatch(r"([0-9]{1,2})時間最大(雨量|降雪量)", part_type)
    if not total:
        return _MEASURED.get(part_type)
    hours = int(total[1])
    return (Hazard.RAIN, rainfall(hours)) if total[2] == "雨量" else (Hazard.SNOW, snowfall(hours))


def _read_grade(entry: object) -> Grade | None:
    code = entry if isinstance(entry, str) and entry in _GRADES else fields.as_code(entry, "a grade", 2)
    if code not in _GRADES:
        raise ValueError(f"unknown grade {code}")
    return _GRADES[code]


def _value_reader(measure: Measure) -> Callable[[object], Step]:
    def read(entry: object) -> Step:
        given = fields.as_object(entry, "a value")
        remark = fields.optional_text(given.get("condition"))
        if remark == _NO_VALUE or given.get("value") == "":
            return Step()
        if fields.as_text(given.get("unit"), "unit") != measure.unit:
            raise ValueError(f"a value is not in {measure.unit}")
        value = fields.as_number(given.get("value"), "a value")
        if value < 0 and measure.quantity != TIDE_LEVEL:
            raise ValueError(f"a value is negative ({value:g})")
        return Step(None, value, remark)

    return read
