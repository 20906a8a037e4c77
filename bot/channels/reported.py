"""What a watch has told its channel, and what a new situation adds to that."""

from typing import Any, NamedTuple

from bot.channels.model import WINDS, Subscription
from bot.channels.watched_zones import within_zones
from criteria.hazards import Hazard, Tier
from criteria.jma.feed import OTHER_ADVISORY, Doubt
from criteria.jma.situation import Active, Situation, Stamp
from criteria.places.model import Area
from criteria.tables.model import Frozen

LATE_AFTER = 60  # seconds; news that was held up for longer is marked late
# How long a doubt lasts before the channel hears of it. A file that fails once is no news; an odd entry may hide some.
_PATIENCE = {
    Doubt.STOPPED: 0,
    Doubt.UNREADABLE: 120,
    Doubt.FUTURE: 120,
    Doubt.UNAVAILABLE: 900,
    Doubt.OLDER: 900,
    Doubt.MISSING: 900,
}


class OpenDoubt(Frozen):
    cause: Doubt
    since: float
    said: bool = False


class Reported(Frozen):
    format: int = 2
    warnings: dict[str, Active] = {}  # noqa: RUF012 - by key; those below the floor too, to tell a rise from an issue
    doubts: dict[Hazard, OpenDoubt] = {}  # noqa: RUF012
    unreported: tuple[Hazard, ...] = ()  # shown in posts, but no outage
    unconfirmed: tuple[str, ...] = ()  # rivers that the latest file says nothing sound about
    unheard: tuple[str, ...] = ()  # the watch has changed, and its old terms hid these, which were already in force
    widened: bool = False  # its zones have changed, so anything that it finds next may have been

    def stored(self) -> dict[str, Any]:
        return {"format": self.format} | self.model_dump(mode="json", exclude_defaults=True)


class Event(NamedTuple):
    area: Area
    old: Active | None
    new: Active | None
    stamp: Stamp | None
    is_first: bool = False  # it was already in force when the watch began

    @property
    def key(self) -> str:
        return next(warning.key for warning in (self.new, self.old) if warning)

    @property
    def is_narrowed(self) -> bool:
        return any(warning and warning.narrowed for warning in (self.old, self.new))


class Gaps(NamedTuple):
    """What the polling itself knows that it has not seen."""

    missed: frozenset[Hazard] = frozenset()  # their files went unread for long
    rivers_pending: bool = False  # their file is still on its way


class Step(NamedTuple):
    """What one poll means for one watch."""

    reported: Reported
    events: list[Event]
    raised: list[str]  # the keys of the warnings that were issued or raised, which wake people
    doubt_began: bool  # a doubt has lasted long enough to be said
    doubt_ended: set[Hazard]  # those that were said, and are over
    is_late: bool  # its events happened while they could not be seen


def reported_by(watch: Subscription) -> Reported:
    return Reported.model_validate(watch.last_reported or {})


def floors_of(watch: Subscription) -> dict[Hazard, Tier]:
    return with_both_winds(watch.floors)


def with_both_winds(floors: dict[Hazard, Tier]) -> dict[Hazard, Tier]:
    """Whoever follows either wind follows both, from the lower floor, because the wind goes on."""
    if named := [floors[hazard] for hazard in WINDS if hazard in floors]:
        return floors | dict.fromkeys(WINDS, min(named))
    return floors


def wanted_in_force(watch: Subscription) -> list[Active]:
    floors = floors_of(watch)
    return [warning for warning in reported_by(watch).warnings.values() if is_wanted(warning, floors)]


def is_wanted(warning: Active, floors: dict[Hazard, Tier]) -> bool:
    if warning.hazard:
        return warning.hazard in floors and (not warning.kind or warning.tier >= floors[warning.hazard])
    if warning.code == OTHER_ADVISORY:
        return set(floors.values()) == {Tier.ADVISORY} and Hazard.THUNDER in floors
    return True  # an unknown code may be anything, so it is never hidden


def after_changing(held: Subscription, changed: Subscription) -> Subscription:
    """Forget what the old terms hid, so that the next poll posts it if it is wanted now."""
    if held.last_reported is None:
        return changed
    before, was_wanted = reported_by(held), wanted_in_force(held)
    # Narrowed here, or the next poll would take a zone that is no longer watched for one that JMA has lifted.
    heard = {warning.key: own for warning in was_wanted if (own := within_zones(warning, changed))}
    update = {
        "warnings": heard,
        "unheard": tuple(sorted({*before.unheard, *before.warnings} - {warning.key for warning in was_wanted})),
        "widened": before.widened or held.zones != changed.zones,
    }
    return changed._replace(last_reported=before.model_copy(update=update).stored())


def advance(watch: Subscription, situation: Situation, now: float, gaps: Gaps) -> Step:
    before, floors = reported_by(watch), floors_of(watch)
    current = _by_key([_with_known_code(warning, before) for warning in situation.warnings])
    warnings = {key: own for key, found in current.items() if (own := within_zones(found, watch))}
    causes = {hazard: cause for hazard, cause in situation.doubts.items() if hazard in floors}
    unreported = tuple(hazard for hazard, cause in causes.items() if cause is Doubt.UNREPORTED)
    causes = {hazard: cause for hazard, cause in causes.items() if hazard not in unreported}
    carried = {key: old for key, old in before.warnings.items() if key not in warnings and _may_go_on(old, situation)}
    warnings |= carried
    if (unconfirmed := tuple(key for key, old in carried.items() if old.river)) and Hazard.FLOOD in floors:
        causes.setdefault(Hazard.FLOOD, Doubt.MISSING)
    if gaps.rivers_pending and watch.last_reported and Hazard.FLOOD not in gaps.missed:  # the last round's holds
        unconfirmed, causes = before.unconfirmed, {h: cause for h, cause in causes.items() if h is not Hazard.FLOOD}
        causes |= {hazard: doubt.cause for hazard, doubt in before.doubts.items() if hazard is Hazard.FLOOD}
    events = [
        event._replace(is_first=watch.last_reported is None or before.widened or event.key in before.unheard)
        for event in _events(situation, before.warnings, warnings)
        if any(warning and is_wanted(warning, floors) for warning in (event.old, event.new))
    ]
    doubts, began = _open_doubts(before.doubts, causes, now)
    over = {hazard: doubt for hazard, doubt in before.doubts.items() if hazard not in doubts and hazard in floors}
    unseen = {h for h, doubt in over.items() if now - doubt.since > LATE_AFTER} | gaps.missed
    changed = [warning for event in events if not event.is_first for warning in (event.old, event.new) if warning]
    return Step(
        Reported(warnings=warnings, doubts=doubts, unreported=unreported, unconfirmed=unconfirmed),
        events,
        raised=[event.new.key for event in events if event.new and _is_rise(event, watch)],
        doubt_began=began,
        doubt_ended={hazard for hazard, doubt in over.items() if doubt.said},
        is_late=any(warning.hazard in unseen if warning.hazard else bool(gaps.missed) for warning in changed),
    )


def _is_rise(event: Event, watch: Subscription) -> bool:
    old, new, floors = event.old, event.new, floors_of(watch)
    if event.is_first or not new or not is_wanted(new, floors):
        return False
    if not old or not is_wanted(old, floors) or new.tier > old.tier:
        return True
    if new.hazard in watch.floors and old.hazard not in watch.floors:  # the other wind has become the rule's own
        return True
    floor = floors.get(new.hazard, Tier.ADVISORY) if new.hazard else Tier.ADVISORY
    has_spread = new.tier is old.tier and not new.grades
    in_a_zone = any(tier >= floor and tier > old.grades.get(zone, 0) for zone, tier in new.grades.items())
    return bool(old.grades) and (has_spread or in_a_zone)


def _with_known_code(warning: Active, before: Reported) -> Active:
    """An entry without a code is known by its name, and is still the same river."""
    for old in before.warnings.values() if warning.river else ():
        if warning.river and old.river and old.river.name == warning.river.name in (old.river.code, warning.river.code):
            return warning.model_copy(update={"river": warning.river.model_copy(update={"code": old.river.code})})
    return warning


def _by_key(warnings: list[Active]) -> dict[str, Active]:
    """One warning for each hazard and river: the most severe, with the zones of any milder one."""
    found: dict[str, Active] = {}
    for warning in warnings:
        top = found.setdefault(warning.key, warning)
        if top is not warning and top.grades and warning.grades:
            found[warning.key] = top.model_copy(update={"zone_grades": warning.grades | top.grades})
    return found


def _may_go_on(old: Active, situation: Situation) -> bool:
    """Where its hazard is in doubt, a warning's absence is no lift."""
    if old.key in situation.lifted:
        return False
    if old.hazard:
        return old.hazard in situation.doubts or old.key in situation.unsure
    return any(h is not Hazard.FLOOD and cause is not Doubt.UNREPORTED for h, cause in situation.doubts.items())


def _events(situation: Situation, before: dict[str, Active], after: dict[str, Active]) -> list[Event]:
    pairs = {key: (before.get(key), after.get(key)) for key in sorted(before.keys() | after.keys())}
    for gone, come in (WINDS, WINDS[::-1]):
        if gone in before.keys() - after.keys() and come in after.keys() - before.keys():
            pairs[come] = pairs.pop(gone)[0], after[come]
    return [
        Event(situation.area, old, new, new.stamp if new else situation.stamps.get(key))
        for key, (old, new) in pairs.items()
        if not (old and new and _is_same(old, new))
    ]


def _is_same(old: Active, new: Active) -> bool:
    """What is added to a warning (竜巻) is no event of its own, and nor is another code for a river's same tier."""
    if (old.kind or old.code, old.zones) != (new.kind or new.code, new.zones):
        return False
    return not (old.zone_grades and new.zone_grades) or old.zone_grades == new.zone_grades  # format 1 had no grades


def _open_doubts(
    before: dict[Hazard, OpenDoubt], causes: dict[Hazard, Doubt], now: float
) -> tuple[dict[Hazard, OpenDoubt], bool]:
    """The doubts as they now stand, and whether one is due to be said. All are said together, once."""
    doubts = {hazard: OpenDoubt(cause=cause, since=now) for hazard, cause in causes.items()}
    doubts |= {h: before[h].model_copy(update={"cause": cause}) for h, cause in causes.items() if h in before}
    if all(doubt.said or now - doubt.since < _PATIENCE[doubt.cause] for doubt in doubts.values()):
        return doubts, False
    return {hazard: doubt.model_copy(update={"said": True}) for hazard, doubt in doubts.items()}, True
