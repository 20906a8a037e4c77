"""JMA's warnings in force, from one office's feed.

A file holds the latest report of each type, and a report speaks only of its own hazards. So an area's state is
the union over the reports, and a report or area that a file lacks keeps what was last known of it, in doubt.
"""

from datetime import datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from pydantic import AwareDatetime

from criteria.hazards import Hazard, Tier, WarningKind
from criteria.tables.model import Frozen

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
CODE_OF = {kind: code for code, kind in KINDS.items()}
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
_CLOCKS_DIFFER_BY = timedelta(minutes=10)


class Doubt(StrEnum):
    """Why a hazard's state is not known."""

    UNAVAILABLE = "unavailable"  # the file did not arrive, or could not be read at all
    STOPPED = "stopped"
    UNREADABLE = "unreadable"
    FUTURE = "future"
    OLDER = "older"
    MISSING = "missing"
    UNREPORTED = "unreported"  # never seen for this area, which may simply not have the hazard


def is_future(time: datetime, now: datetime) -> bool:
    return time > now + _CLOCKS_DIFFER_BY


class InForce(Frozen):
    code: str
    zones: tuple[str, ...] = ()  # those at the warning's own tier; empty: the whole area
    additions: tuple[str, ...] = ()
    zone_grades: dict[str, Tier] = {}  # noqa: RUF012 - pydantic copies defaults. Format 1 did not record them.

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
    unreadable: tuple[str, ...] = ()  # areas whose entry was set aside; "" is an entry that names none
    carried: tuple[str, ...] = ()  # areas that it lacks, whose warnings are an earlier report's

    def is_future(self, now: datetime) -> bool:
        return is_future(max(self.issued_at, self.sent_at), now)

    def is_older_than(self, other: "Report") -> bool:
        return (self.issued_at, self.sent_at) < (other.issued_at, other.sent_at)


class Issued(NamedTuple):
    warning: InForce
    report: Report
    report_type: str


class Feed(Frozen):
    """One office's file, or what is known after several."""

    format: int = 2
    reports: dict[str, Report] = {}  # noqa: RUF012
    doubts: dict[str, Doubt] = {}  # noqa: RUF012 - whole reports, by type

    @property
    def latest(self) -> Report:
        return max(self.reports.values(), key=lambda report: report.issued_at)

    def knows(self, area: str) -> bool:
        """False for an obsolete code, of which silence says nothing."""
        return any(area in report.areas or area in report.unreadable for report in self.reports.values())

    def in_force(self, area: str) -> list[Issued]:
        return [
            Issued(warning, report, name)
            for name, report in self.reports.items()
            for warning in report.areas.get(area, ())
        ]

    def doubt_about(self, report_type: str, area: str) -> Doubt | None:
        if report_type in self.doubts:
            return self.doubts[report_type]
        report = self.reports.get(report_type)
        if report and (area in report.unreadable or ("" in report.unreadable and area not in report.areas)):
            return Doubt.UNREADABLE
        if not self.knows(area) or (report and area in report.carried):
            return Doubt.MISSING
        return Doubt.UNREPORTED if report_type in _USUAL_REPORTS and not (report and area in report.areas) else None

    def doubted(self, doubt: Doubt) -> "Feed":
        """The same state, with all of it in doubt."""
        return Feed(reports=self.reports, doubts=dict.fromkeys([*REPORT_HAZARDS, *self.reports], doubt))

    def updated(self, fetched: "Feed", now: datetime) -> "Feed":
        """This state after a file. A report from the future is refused, and one already held is forgotten."""
        reports = {name: report for name, report in self.reports.items() if not report.is_future(now)}
        doubts = dict(fetched.doubts)
        for name in reports.keys() - fetched.reports.keys() - doubts.keys():
            if name in _USUAL_REPORTS:
                doubts[name] = Doubt.MISSING
            elif name in REPORT_HAZARDS:
                still_in_force = tuple(code for code, warnings in reports[name].areas.items() if warnings)
                reports[name] = reports[name].model_copy(update={"carried": still_in_force, "unreadable": ()})
            else:
                del reports[name]
        for name, report in fetched.reports.items():
            if report.is_future(now):
                doubts[name] = Doubt.FUTURE
            elif name in reports and report.is_older_than(reports[name]):
                doubts[name] = Doubt.OLDER
            else:
                reports[name] = _carrying(name, reports.get(name), report, fetched)
        return Feed(reports=reports, doubts=doubts)


def _carrying(name: str, old: Report | None, new: Report, fetched: Feed) -> Report:
    """An area that a new report lacks keeps its warnings. With none, it is missed only where it belongs."""
    carried = {
        code: warnings
        for code, warnings in (old.areas.items() if old else ())
        if code not in new.areas and (warnings or (name in _USUAL_REPORTS and fetched.knows(code)))
    }
    return new.model_copy(update={"areas": carried | new.areas, "carried": tuple(carried)}) if carried else new
