"""What is in force in one area, rivers included, and what is not known."""

from datetime import datetime, timedelta
from typing import NamedTuple

from pydantic import AwareDatetime

from criteria.catalog import Catalog
from criteria.errors import StoreError
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.jma.feed import KINDS, REPORT_HAZARDS, Doubt, Feed, InForce, is_future
from criteria.jma.rivers import Rivers, RiverState, Whereabouts
from criteria.places.model import Area
from criteria.places.spelling import written_key
from criteria.tables.model import Frozen

STOPPED_AFTER = timedelta(hours=6)  # somewhere in the country, a report is always issued sooner


class Stamp(Frozen):
    """Who reported something, and when."""

    office: str
    at: AwareDatetime


class River(Frozen):
    code: str
    name: str
    tier: Tier | None  # None under a code that this release does not know


class Active(InForce):
    """A warning in force."""

    stamp: Stamp | None = None  # not recorded in format 1
    river: River | None = None
    narrowed: bool = False  # zones that nobody asked about were taken out

    @property
    def kind(self) -> WarningKind | None:
        if self.river:
            return WarningKind(Hazard.FLOOD, self.river.tier) if self.river.tier else None
        return KINDS.get(self.code)

    @property
    def hazard(self) -> Hazard | None:
        return Hazard.FLOOD if self.river else self.kind.hazard if self.kind else None

    @property
    def tier(self) -> Tier:
        """For sorting: an unknown code counts as an advisory."""
        return self.kind.tier if self.kind else Tier.ADVISORY

    @property
    def key(self) -> str:
        """What stays the same while it is raised and lowered."""
        return _river_key(self.river.code) if self.river else self.kind.hazard.value if self.kind else self.code

    @property
    def grades(self) -> dict[str, Tier]:
        return self.zone_grades or dict.fromkeys(self.zones, self.tier)


class Situation(NamedTuple):
    area: Area
    warnings: list[Active]  # confirmed by the latest files, the most severe first
    last_known: list[Active]  # of the hazards in doubt
    doubts: dict[Hazard, Doubt]
    stamps: dict[str, Stamp]  # the latest report on each key, which for a lifted warning is its lift
    unsure: frozenset[str]  # keys of rivers anywhere whose entry says nothing, so that their absence is no lift
    lifted: frozenset[str] = frozenset()  # keys of rivers whose own entry says so, whatever else is in doubt


def has_stopped(updated_at: datetime | None, feed: Feed, now: datetime) -> bool:
    """`updated_at` is the whole country's. Without it nothing is claimed: one quiet office is normal."""
    if not updated_at or is_future(updated_at, now):
        return False
    return now - max([updated_at, *(report.sent_at for report in feed.reports.values())]) >= STOPPED_AFTER


def if_stopped(updated_at: datetime | None, seen_at: datetime | None) -> datetime | None:
    """A time that had stopped when last seen is kept through a failed fetch, which is no sign of life."""
    return updated_at if updated_at and seen_at and seen_at - updated_at >= STOPPED_AFTER else None


def situation_of(catalog: Catalog, area: Area, feed: Feed, rivers: Rivers | None) -> Situation:
    """`rivers` is None if their file could not be had."""
    unsure = [*rivers.drilled, *(entry.code for entry in rivers.unread)] if rivers else []
    lifts = [state for state in rivers.states if state.lifted] if rivers else []
    lifted = {state.code for state in lifts if not is_future(state.issued_at, catalog.clock())} - set(unsure)
    situation = Situation(area, [], [], {}, {}, frozenset(map(_river_key, unsure)), frozenset(map(_river_key, lifted)))
    stamps = {name: Stamp(office=report.office, at=report.issued_at) for name, report in feed.reports.items()}
    for name, hazards in REPORT_HAZARDS.items():
        if doubt := feed.doubt_about(name, area.code):
            situation.doubts.update(dict.fromkeys(hazards, doubt))
        if name in stamps:
            situation.stamps.update(dict.fromkeys(hazards, stamps[name]))
    for warning, _, name in feed.in_force(area.code):
        found = situation.last_known if feed.doubt_about(name, area.code) else situation.warnings
        found.append(Active(**dict(warning), stamp=stamps[name]))
    if rivers is None:
        situation.doubts[Hazard.FLOOD] = Doubt.UNAVAILABLE
    else:
        _add_rivers(catalog, situation, rivers)
    for found in (situation.warnings, situation.last_known):
        found.sort(key=lambda warning: -warning.tier if warning.kind else -9)  # an unknown code may be anything
    return situation


def _add_rivers(catalog: Catalog, situation: Situation, rivers: Rivers) -> None:
    area, now = situation.area, catalog.clock()
    for state in rivers.states:
        stamp = situation.stamps[_river_key(state.code)] = Stamp(office=state.office or "気象庁", at=state.issued_at)
        concerns = _concerns(catalog, area, state.name, state.where)
        if concerns is not False and is_future(state.issued_at, now):
            situation.doubts[Hazard.FLOOD] = Doubt.FUTURE
        elif concerns is None and not state.lifted:
            situation.doubts[Hazard.FLOOD] = Doubt.UNREADABLE
        elif concerns and not state.lifted:
            situation.warnings.append(_as_active(state, stamp))
    if any(_concerns(catalog, area, entry.name, entry.where) is not False for entry in rivers.unread):
        situation.doubts[Hazard.FLOOD] = Doubt.UNREADABLE


def _as_active(state: RiverState, stamp: Stamp) -> Active:
    return Active(code=state.warning_code, stamp=stamp, river=River(code=state.code, name=state.name, tier=state.tier))


def _river_key(code: str) -> str:
    return f"river:{code}"


def _concerns(catalog: Catalog, area: Area, river: str, where: Whereabouts) -> bool | None:
    """Whether an entry is about the area; None if that cannot be told. Without towns, annex 3 pairs them."""
    if where.towns:
        return where.names(area.code)
    prefectures = {code[:2] for code in (*where.offices, *where.subdivisions)}
    if prefectures and area.code[:2] not in prefectures:
        return False
    try:
        annexes = catalog.annexes.held(area, Hazard.FLOOD).values()
    except StoreError:
        return None
    listed = [name for annex in annexes for row in annex.rows for name in (row.name, *row.values.split("、"))]
    if not river or not listed:
        return None
    own, names = _plain(river), {_plain(name) for name in listed if name}
    # 荒川 beside 荒川下流 may be the same forecast area or another.
    return own in names or (None if any(own in name or name in own for name in names) else False)


def _plain(name: str) -> str:
    return written_key("".join(name.split()))
