"""JMA's early notice (早期注意情報): the chance, as JMA rates it, of warning-grade weather in the next five days.

No copy of this file has been seen, so nothing in it is guessed at: one odd value refuses its whole area.
"""

from collections import defaultdict
from datetime import datetime, time, timedelta
from enum import StrEnum
from itertools import pairwise
from typing import Any, NamedTuple

from criteria.errors import UnreadableDocumentError
from criteria.hazards import Hazard
from criteria.jma import fields
from criteria.text import excerpt
from criteria.weather.measures import Period

_WHAT = "the early notice"
_HAZARDS = {
    "大雨": Hazard.RAIN,
    "雨": Hazard.RAIN,
    "土砂災害": Hazard.LANDSLIDE,
    "雪": Hazard.SNOW,
    "風(風雪)": Hazard.WIND,
    "波": Hazard.WAVES,
    "潮位": Hazard.SURGE,
}
HAZARDS_COVERED = frozenset(_HAZARDS.values())
# For the later days JMA may give two subdivisions under one code.
_MERGED_INTO = {
    **dict.fromkeys(("020020", "020030"), "020200"),
    **dict.fromkeys(("030020", "030030"), "030100"),
    **dict.fromkeys(("070010", "070020"), "070100"),
    **dict.fromkeys(("130020", "130030"), "130100"),
}
# The first report comes at 5, 11 and 17 o'clock.
_OVERDUE_AFTER = timedelta(hours=13)


class Chance(StrEnum):
    HIGH = "high"
    MEDIUM = "medium"


_CHANCES = {"高": Chance.HIGH, "中": Chance.MEDIUM, "なし": None, "": None}


class Prospect(NamedTuple):
    hazard: Hazard
    period: Period
    chance: Chance | None  # None: JMA gives neither 高 nor 中


class AreaNotice(NamedTuple):
    issued_at: datetime
    prospects: tuple[Prospect, ...]
    whole: bool  # False if a report lacks the area, or has a type that is not known

    def is_overdue(self, now: datetime) -> bool:
        return now - self.issued_at > _OVERDUE_AFTER


class NoticeReport(NamedTuple):
    issued_at: datetime
    areas: dict[str, list[Prospect]]
    refused: dict[str, str]  # an area's code, and why
    with_unknown_types: set[str]

    def code_for(self, subdivision: str | None, office: str) -> str | None:
        """The narrowest area of this report that holds the subdivision."""
        codes = (subdivision, _MERGED_INTO.get(subdivision or ""), office)
        return next((code for code in codes if code in self.areas or code in self.refused), None)


class EarlyNotice(NamedTuple):
    """One office's file: a report for the next two days, and one for the days after."""

    reports: tuple[NoticeReport, ...]

    def is_for_whole(self, office: str) -> bool:
        """Whether it gives the office's whole area and no part of it."""
        return all(code == office for report in self.reports for code in (*report.areas, *report.refused))

    def for_area(self, subdivision: str | None, office: str, now: datetime) -> AreaNotice | None:
        """What is said of a 一次細分区域 from now on, or None if nothing is. Raises if its entry was refused."""
        prospects: list[Prospect] = []
        times, whole = [], True
        covered_until = now
        for report in self.reports:
            code = report.code_for(subdivision, office)
            if code is None:
                whole = False
                continue
            if code in report.refused:
                raise UnreadableDocumentError(f"{_WHAT} is not in the known form: {report.refused[code]}")
            # The second report can be a day older than the first, and then repeats the first's last day.
            prospects += [prospect for prospect in report.areas[code] if prospect.period.end > covered_until]
            covered_until = max((prospect.period.end for prospect in prospects), default=now)
            times.append(report.issued_at)
            whole = whole and code not in report.with_unknown_types
        return AreaNotice(max(times), tuple(prospects), whole) if times else None


def read_early_notice(content: bytes) -> EarlyNotice:
    with fields.refusing(_WHAT):
        listed = fields.as_list(fields.load_json(content, _WHAT), "the top level")
        if len(listed) not in (1, 2):
            raise ValueError(f"{len(listed)} reports where two were expected")
        documents = [fields.as_object(entry, "a report") for entry in listed]
        if any(fields.is_drill(document) or document.get("infoType") == "取消" for document in documents):
            raise UnreadableDocumentError(f"{_WHAT} is a drill, a test or withdrawn")
        reports = tuple(map(_read_report, documents))
        if not any(report.areas for report in reports):
            raise ValueError(next((why for report in reports for why in report.refused.values()), "it names no area"))
    return EarlyNotice(reports)


def _read_report(document: dict[str, Any]) -> NoticeReport:
    issued_at = fields.as_time(document.get("reportDatetime"), "reportDatetime")
    areas: dict[str, list[Prospect]] = defaultdict(list)
    refused: dict[str, str] = {}
    with_unknown_types: set[str] = set()
    for listed in fields.as_list(document.get("timeSeries"), "timeSeries"):
        series = fields.as_object(listed, "a series")
        periods = _read_periods(fields.as_list(series.get("timeDefines"), "timeDefines"))
        for entry in fields.as_list(series.get("areas"), "areas"):
            area = fields.as_object(entry, "an area")
            code = fields.as_code(area.get("code"), "code", 6)
            try:
                rows = [_read_property(row, periods) for row in fields.as_list(area.get("properties"), "properties")]
                if not any(rows):
                    raise ValueError("an area has no known type")
            except ValueError as error:
                refused[code] = str(error)
                continue
            areas[code] += [prospect for row in rows for prospect in row]
            if not all(rows):
                with_unknown_types.add(code)
    return NoticeReport(issued_at, dict(areas), refused, with_unknown_types)


def _read_periods(defines: list[Any]) -> list[Period]:
    """Only starts are given. Each period ends where the next begins, and the last at midnight."""
    starts = [fields.as_time(define, "a time") for define in defines]
    if not starts or any(later <= earlier for earlier, later in pairwise(starts)):
        raise ValueError("timeDefines is empty or out of order")
    midnight = datetime.combine(starts[-1].date() + timedelta(days=1), time(), starts[-1].tzinfo)
    return [Period(start, end) for start, end in pairwise([*starts, midnight])]


def _read_property(entry: object, periods: list[Period]) -> list[Prospect]:
    """Nothing, for a type that is not known."""
    row = fields.as_object(entry, "a property")
    hazard = _HAZARDS.get(fields.as_text(row.get("type"), "type").removesuffix("の警報級の可能性"))
    if hazard is None:
        return []
    values = fields.as_list(row.get("probabilities"), "probabilities")
    if len(values) != len(periods):
        raise ValueError(f"{len(values)} probabilities for {len(periods)} periods")
    for value in values:
        if not isinstance(value, str) or value not in _CHANCES:
            raise ValueError(f"unknown probability {excerpt(repr(value))}")
    return [Prospect(hazard, period, _CHANCES[value]) for period, value in zip(periods, values, strict=True)]


def read_subdivisions(content: bytes) -> dict[str, str]:
    """Each warning area's 一次細分区域, by which the early notice goes, from JMA's area list."""
    with fields.refusing("the area list"):
        return subdivisions_in(fields.as_object(fields.load_json(content, "the area list"), "the top level"))


def subdivisions_in(area_list: dict[str, Any]) -> dict[str, str]:
    def parents(level: str) -> dict[str, str]:
        entries = fields.as_object(area_list.get(level), level)
        return {code: str(entry.get("parent")) for code, entry in entries.items() if isinstance(entry, dict)}

    of_group = parents("class15s")
    return {code: of_group[group] for code, group in parents("class20s").items() if group in of_group}
