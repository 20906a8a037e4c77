"""Set related rows side by side. The one that lacks something is in doubt; where nothing says which is wrong, both."""

from collections.abc import Iterator, Sequence
from itertools import product

from criteria.faults import Fault
from criteria.hazards import Hazard, Tier
from criteria.tables.checks import overlap
from criteria.tables.model import Criterion, Doubt
from criteria.tables.numeric_cells import is_measured
from criteria.tables.zones import looks_like_zone

_WINDS = (Hazard.WIND, Hazard.SNOWSTORM)


def cross_checked(criteria: Sequence[Criterion]) -> tuple[Criterion, ...]:
    """A row that is in doubt is no witness against another, so each check sees what the one before left sound."""
    for check in (_gaps_in_ladder, _odd_zones, _lost_condition, _values_out_of_order):
        sound = [criterion for criterion in criteria if not criterion.doubt]
        doubts = {criterion.kind: next(check(criterion, sound), None) for criterion in sound}
        criteria = [
            item.model_copy(update={"rules": (), "doubt": doubt}) if (doubt := doubts.get(item.kind)) else item
            for item in criteria
        ]
    return tuple(criteria)


def _other_tiers(criterion: Criterion, sound: list[Criterion]) -> list[Criterion]:
    return [other for other in sound if other.hazard is criterion.hazard and other is not criterion]


def _gaps_in_ladder(criterion: Criterion, sound: list[Criterion]) -> Iterator[Doubt]:
    others = _other_tiers(criterion, sound)
    filled = [other for other in others if other.issued]
    if criterion.issued:
        # Alone in a ladder that is otherwise empty, a value is as likely to be wrong as the empty cells.
        if is_measured(criterion.kind) and len(others) > 1 and not filled:
            yield Doubt(fault=Fault.CONTRADICTED, detail=f"it has a value, but {others[0].name} is empty")
        return
    if criterion.hazard is Hazard.RAIN:
        return
    if not criterion.hazard.has_levels:
        # An emergency warning's sentence is the same nationwide, so it proves nothing about this area.
        filled = [other for other in filled if other.tier is not Tier.EMERGENCY]
        if criterion.tier is Tier.EMERGENCY and len(filled) < len(others):
            return
    if filled:
        yield Doubt(fault=Fault.EMPTY, detail=f"it is empty, but {filled[0].name} is not")


def _zones(criterion: Criterion) -> set[str]:
    return {rule.zone for rule in criterion.rules if rule.zone}


def _odd_zones(criterion: Criterion, sound: list[Criterion]) -> Iterator[Doubt]:
    """Wind and fog divide an area alike, and so do both tiers of snow or waves."""
    if not is_measured(criterion.kind) or not (own := _zones(criterion)):
        return
    family = _WINDS if criterion.hazard in (*_WINDS, Hazard.FOG) else (criterion.hazard,)
    related = [item for item in sound if item.hazard in family and item is not criterion and is_measured(item.kind)]
    peers = [_zones(item) for item in related if item.issued]
    if peers and all(own < zones for zones in peers):
        yield Doubt(fault=Fault.PART_MISSING, detail=f"it has no value for {min(peers[0] - own)}")
    elsewhere = {zone for item in sound if item is not criterion for zone in _zones(item)}
    strange = sorted(zone for zone in own - elsewhere if not looks_like_zone(zone))
    if strange and (len(own) == 1 or any(zones - own for zones in peers)):
        yield Doubt(fault=Fault.NOT_UNDERSTOOD, detail=f"「{strange[0]}」 is a zone of no other row")


def _lost_condition(criterion: Criterion, sound: list[Criterion]) -> Iterator[Doubt]:
    if criterion.hazard is not Hazard.SNOWSTORM or not is_measured(criterion.kind):
        return
    lacks_it = any(not rule.condition and "雪" not in rule.text for rule in criterion.rules)
    for other in _other_tiers(criterion, sound):
        if lacks_it and other.rules and all(rule.condition for rule in other.rules):
            yield Doubt(fault=Fault.CUT_SHORT, detail=f"it lacks the 「{other.rules[0].condition}」 of {other.name}")


def _values_out_of_order(criterion: Criterion, sound: list[Criterion]) -> Iterator[Doubt]:
    for other in _other_tiers(criterion, sound):
        advisory, warning = sorted((criterion, other), key=lambda item: item.tier)
        if not is_measured(warning.kind):
            continue
        for mild, severe in product(advisory.rules, warning.rules):
            same_zone = mild.zone == severe.zone or None in (mild.zone, severe.zone)
            if same_zone and severe.all_of[0].value < mild.all_of[0].value and overlap(mild, severe):
                detail = f"{warning.name} ({severe.text}) is milder than {advisory.name} ({mild.text})"
                yield Doubt(fault=Fault.OUT_OF_ORDER, detail=detail)
