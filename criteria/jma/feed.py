"""JMA's warnings in force, from one office's feed.

A file holds the latest report of each type, and a report speaks only of its own hazards. So an area's state is
the union over the reports, and a report or area that a file lacks keeps what was last known of it.
"""

import json
from datetime import datetime
from typing import Any, NamedTuple

from pydantic import AwareDatetime

from criteria.errors import UnreadableDocumentError
from criteria.hazards import Hazard, WarningKind
from criteria.tables.model import Frozen
from criteria.text import printable, tidy

# JMA's codes for each hazard, mildest tier first.
_CODES = {
    Hazard.RAIN: "10 03 43 33",
    Hazard.LANDSLIDE: "29 09 49 39",
    Hazard.SURGE: "19 08 48 38",
    Hazard.WIND: "15 05 35",
    Hazard.SNOWSTORM: "13 02 32",
    Hazard.WAVES: "16 07 37",
    Hazard.SNOW: "12 06 36",
    Hazard.THUNDER: "14",
    Hazard.SNOWMELT: "17",
    Hazard.FOG: "20",
    Hazard.DRY_AIR: "21",
    Hazard.AVALANCHE: "22",
    Hazard.COLD: "23",
    Hazard.FROST: "24",
    Hazard.ICING: "25",
    Hazard.SNOW_ACCRETION: "26",
}
KINDS = {
    code: WarningKind(hazard, tier)
    for hazard, codes in _CODES.items()
    for code, tier in zip(codes.split(), hazard.tiers, strict=True)
}
OTHER_ADVISORY = "27"
REPORT_HAZARDS = {
    "VPWW55": (Hazard.RAIN,),
    "VPWW56": (Hazard.LANDSLIDE,),
    "VPWW57": (Hazard.SURGE,),
    "VPWW58": (Hazard.WIND, Hazard.SNOWSTORM),
    "VPWW59": (Hazard.WAVES,),
    "VPWW60": (Hazard.SNOW,),
    "VPWW61": tuple(hazard for hazard in Hazard if len(hazard.tiers) == 1),
}
# A type appears once an office has issued it. Surge, waves and snow may never have been.
_USUAL_REPORTS = ("VPWW55", "VPWW56", "VPWW58", "VPWW61")
_NOT_IN_FORCE = ("解除", "発表警報・注意報はなし")


class InForce(Frozen):
    code: str
    zones: tuple[str, ...] = ()  # empty: the whole area
    additions: tuple[str, ...] = ()

    @property
    def kind(self) -> WarningKind | None:
        """None for a code that is not in JMA's table as this release knows it."""
        return KINDS.get(self.code)


class Report(Frozen):
    issued_at: AwareDatetime
    sent_at: AwareDatetime
    office: str
    notice: str | None = None
    areas: dict[str, tuple[InForce, ...]]


class Issued(NamedTuple):
    warning: InForce
    report: Report


class Feed(Frozen):
    format: int = 1
    reports: dict[str, Report] = {}  # noqa: RUF012 - pydantic copies defaults

    @property
    def latest(self) -> Report:
        return max(self.reports.values(), key=lambda report: report.issued_at)

    def knows(self, area: str) -> bool:
        """False for an obsolete code, of which silence says nothing."""
        return any(area in report.areas for report in self.reports.values())

    def in_force(self, area: str) -> list[Issued]:
        """The most severe first."""
        found = [Issued(warning, report) for report in self.reports.values() for warning in report.areas.get(area, ())]
        return sorted(found, key=lambda issued: -kind.tier if (kind := issued.warning.kind) else -9)

    def unreported(self, area: str) -> list[Hazard]:
        """The hazards that a whole file would speak of for this area, and this one does not."""
        silent = [name for name in _USUAL_REPORTS if name not in self.reports or area not in self.reports[name].areas]
        return [hazard for name in silent for hazard in REPORT_HAZARDS[name]]

    def report_on(self, hazard: Hazard) -> Report | None:
        return next((self.reports.get(name) for name, hazards in REPORT_HAZARDS.items() if hazard in hazards), None)

    def updated(self, fetched: "Feed") -> "Feed":
        reports = dict(self.reports)
        for name, report in fetched.reports.items():
            if name not in reports:
                reports[name] = report
            elif not _is_older(report, reports[name]):
                reports[name] = report.model_copy(update={"areas": _kept_areas(reports[name], fetched) | report.areas})
        return Feed(reports=reports)

    def is_confirmed_by(self, fetched: "Feed", area: str) -> bool:
        """Whether the fetched file lists the area, in every report that this state has a warning from."""
        with_warnings = [name for name, report in self.reports.items() if report.areas.get(area)]
        return fetched.knows(area) and all(
            name in fetched.reports and area in fetched.reports[name].areas for name in with_warnings
        )

    def is_ahead_of(self, fetched: "Feed") -> bool:
        """Whether the fetched file is older than this state, or lacks a report that has something in force."""
        return any(
            _is_older(fetched.reports[name], report) if name in fetched.reports else any(report.areas.values())
            for name, report in self.reports.items()
        )


def _is_older(report: Report, than: Report) -> bool:
    return (report.issued_at, report.sent_at) < (than.issued_at, than.sent_at)


def _kept_areas(old: Report, fetched: Feed) -> dict[str, tuple[InForce, ...]]:
    """An area missing from a new report keeps its warnings. With none, and gone from the file, it is forgotten."""
    return {code: warnings for code, warnings in old.areas.items() if warnings or fetched.knows(code)}


def read_feed(content: bytes) -> Feed:
    try:
        document = json.loads(content)
        if not isinstance(document, list) or not document:
            raise TypeError("not a list of reports")
        feed = Feed()
        for entry in document:
            if entry.get("infoType") != "取消" and "class20Items" in entry["warning"]:
                feed = feed.updated(Feed(reports={str(entry["dataTypeCode"]): _read_report(entry)}))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise UnreadableDocumentError(f"the warning feed is not in the known form ({type(error).__name__})") from error
    if not any(report.areas for report in feed.reports.values()):
        raise UnreadableDocumentError("the warning feed names no area")
    return feed


def _read_report(entry: dict[str, Any]) -> Report:
    return Report(
        issued_at=datetime.fromisoformat(entry["reportDatetime"]),
        sent_at=datetime.fromisoformat(entry.get("controlDatetime") or entry["reportDatetime"]),
        office=printable(entry["publishingOffice"]),
        notice=printable(tidy(entry["notice"])) if entry.get("notice") else None,
        areas={
            item["areaCode"]: tuple(_read_kind(kind) for kind in item["kinds"] if kind["status"] not in _NOT_IN_FORCE)
            for item in entry["warning"]["class20Items"]
            if item.get("kinds")
        },
    )


def _read_kind(kind: dict[str, Any]) -> InForce:
    places = [
        local
        for part in kind.get("properties", ())
        for local in part.get("significancyPart", {}).get("locals", ())
        if str(local.get("code", "")).isdecimal()
    ]
    # Each zone has its own grade, whose tens digit is the tier; the warning is for those at the top.
    top = max((int(local["code"]) // 10 for local in places), default=0)
    names = [local.get("areaName") for local in places if int(local["code"]) // 10 == top]
    return InForce(
        code=printable(str(kind.get("code", "?")).zfill(2)),
        zones=tuple(sorted({printable(tidy(name)) for name in names})) if all(names) else (),
        additions=tuple(map(printable, kind.get("additions", ()))),
    )
