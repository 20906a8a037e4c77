"""Read JMA's warning files. An odd entry costs only its town, and an odd report only its hazards."""

from collections import defaultdict
from contextlib import suppress
from datetime import datetime
from typing import Any, NamedTuple

from criteria.errors import UnreadableDocumentError
from criteria.hazards import Tier
from criteria.jma import fields
from criteria.jma.feed import REPORT_HAZARDS, Doubt, Feed, InForce, Report
from criteria.places.offices import office_of

_NOT_IN_FORCE = ("解除", "発表警報・注意報はなし")


class _Entry(NamedTuple):
    """One element of a file's array: a report, or why there is none."""

    report_type: str
    publisher: str
    content: Report | Doubt


def read_feed(content: bytes) -> Feed:
    """One office's file."""
    return _as_feed(_read_entries(content))


def read_nationwide(content: bytes) -> dict[str, Feed]:
    """map.json, by office. A report there names no office code, so its areas tell."""
    entries = _read_entries(content)
    placed: dict[str, list[_Entry]] = defaultdict(list)
    for entry in entries:
        if isinstance(report := entry.content, Report):
            for office in {office_of(code) for code in (*report.areas, *report.unreadable) if code}:
                placed[office].append(entry._replace(content=_part_for(office, report)))
    publishers = {office: {entry.publisher for entry in own} for office, own in placed.items()}
    for entry in entries:
        if isinstance(entry.content, Doubt):
            named = [office for office, names in publishers.items() if entry.publisher in names]
            for office in named or publishers:
                placed[office].append(entry)
    return {office: _as_feed(own) for office, own in placed.items()}


def read_update_time(content: bytes) -> datetime:
    """map_time.json: when the newest report in the country was sent."""
    with fields.refusing("map_time.json"):
        document = fields.as_object(fields.load_json(content, "map_time.json"), "the top level")
        return fields.as_time(document.get("latestControlDatetime"), "latestControlDatetime")


def _part_for(office: str, report: Report) -> Report:
    areas = {code: warnings for code, warnings in report.areas.items() if office_of(code) == office}
    unreadable = tuple(code for code in report.unreadable if not code or office_of(code) == office)
    return report.model_copy(update={"areas": areas, "unreadable": unreadable})


def _as_feed(entries: list[_Entry]) -> Feed:
    reports: dict[str, Report] = {}
    doubts: dict[str, Doubt] = {}
    for name, _, content in entries:
        if isinstance(content, Doubt):
            doubts[name] = content
        elif name in reports:  # the later one speaks for the areas that both have
            older, newer = sorted((reports[name], content), key=lambda report: (report.issued_at, report.sent_at))
            reports[name] = newer.model_copy(update={"areas": older.areas | newer.areas})
        else:
            reports[name] = content
    return Feed(
        reports=reports, doubts={name: why for name, why in doubts.items() if name in REPORT_HAZARDS.keys() - reports}
    )


def _read_entries(content: bytes) -> list[_Entry]:
    with fields.refusing("the warning feed"):
        document = fields.as_list(fields.load_json(content, "the warning feed"), "the top level")
    entries = [_read_entry(entry) for entry in document if isinstance(entry, dict)]
    if not any(isinstance(entry.content, Report) for entry in entries):
        raise UnreadableDocumentError("the warning feed has no report that can be read")
    return entries


def _read_entry(entry: dict[str, Any]) -> _Entry:
    name, publisher = (fields.optional_text(entry.get(key)) for key in ("dataTypeCode", "publishingOffice"))
    if _is_drill(entry) or entry.get("infoType") == "取消":
        return _Entry(name, publisher, Doubt.MISSING)  # it has taken the real report's place
    try:
        return _Entry(name, publisher, _read_report(entry, publisher or "気象庁"))
    except ValueError:
        return _Entry(name, publisher, Doubt.UNREADABLE)


def _is_drill(entry: dict[str, Any]) -> bool:
    """A mark inside one area's entry costs only that area."""
    warning = entry.get("warning")
    own = [value for value in warning.values() if isinstance(value, str)] if isinstance(warning, dict) else warning
    return fields.holds_drill_mark(entry | {"warning": own})


def _read_report(entry: dict[str, Any], publisher: str) -> Report:
    areas: dict[str, tuple[InForce, ...]] = {}
    unreadable = []
    for item in fields.as_list(fields.as_object(entry.get("warning"), "warning").get("class20Items"), "class20Items"):
        code = ""
        try:
            code = fields.as_code(fields.as_object(item, "an area").get("areaCode"), "areaCode", 7)
            kinds = [fields.as_object(kind, "a kind") for kind in fields.as_list(item.get("kinds"), "kinds")]
            if kinds and not fields.holds_drill_mark(item):
                areas[code] = tuple(filter(None, map(_read_kind, kinds)))
        except ValueError:
            unreadable.append(code)
    if not areas and not any(unreadable):
        raise ValueError("the report names no area")
    return Report(
        issued_at=fields.as_time(entry.get("reportDatetime"), "reportDatetime"),
        sent_at=fields.as_time(entry.get("controlDatetime") or entry.get("reportDatetime"), "controlDatetime"),
        office=publisher,
        notice=fields.optional_text(entry.get("notice")) or None,
        areas=areas,
        unreadable=tuple(unreadable),
    )


def _read_kind(kind: dict[str, Any]) -> InForce | None:
    if fields.as_text(kind.get("status"), "status") in _NOT_IN_FORCE:
        return None
    code = kind.get("code")
    grades = _zone_grades(kind)
    additions = kind.get("additions")
    return InForce(
        code=fields.as_text(str(code) if type(code) is int else code, "code").zfill(2),
        zones=tuple(sorted(zone for zone, tier in grades.items() if tier == max(grades.values()))),
        zone_grades=grades,
        additions=tuple(filter(None, map(fields.optional_text, additions))) if isinstance(additions, list) else (),
    )


def _zone_grades(kind: dict[str, Any]) -> dict[str, Tier]:
    """Zones that cannot be made out leave the warning standing for the whole area."""
    grades: dict[str, Tier] = {}
    with suppress(ValueError, KeyError, TypeError, AttributeError, OverflowError):
        for part in kind.get("properties", ()):
            for local in part.get("significancyPart", {}).get("locals", ()):
                if (level := int(local["code"]) // 10) >= Tier.ADVISORY:  # a grade's tens digit is its tier
                    zone = fields.as_text(local.get("areaName"), "areaName")
                    grades[zone] = max(Tier(level), grades.get(zone, Tier.ADVISORY))
        return grades
    return {}
