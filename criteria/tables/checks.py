"""What must hold of any table that was read rightly. A lost, doubled or misread row breaks one of these."""

import re
from collections.abc import Iterator
from itertools import combinations, product

from criteria.errors import UnreadableDocumentError
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.tables.cells import BASIN_BASIS, COMBINED_BASIS, SURFACE_BASIS
from criteria.tables.model import Criterion, Rule
from criteria.tables.numeric_cells import MEASURES
from criteria.tables.seasons import EVERY_DAY

_ISSUED_EVERYWHERE = (Hazard.WIND, Hazard.FOG, Hazard.RAIN)
# Wording that stops inside a word, a number or a list. 最小湿度 never stands without 実効湿度.
_BROKEN_OFF = re.compile(
    r"(?:[-~:、(最以が②]|[^\d別紙-]\d+|実効?湿?|[気湿]|[湿温]度|気温)$|^①[^②]*$|^最小湿度 ?\d+%で?$"
)
_WINDS = (Hazard.WIND, Hazard.SNOWSTORM)


def check_criteria(criteria: tuple[Criterion, ...], rows: dict[WarningKind, str]) -> None:
    measured = [item for item in criteria if item.hazard in MEASURES and item.tier is not Tier.EMERGENCY]
    for criterion in criteria:
        faults = list(_faults(criterion))
        if criterion in measured:
            faults += [*_measured_faults(criterion), *_ladder_faults(criterion, measured)]
        if faults:
            raise UnreadableDocumentError(f"{criterion.name} {faults[0]}", rows[criterion.kind])


def _faults(criterion: Criterion) -> Iterator[str]:
    rules = criterion.rules
    if len(set(rules)) < len(rules):
        yield "has a row twice"
    if not rules and criterion.hazard in _ISSUED_EVERYWHERE and criterion.tier <= Tier.WARNING:
        yield "is empty, but every area has it"
    if len(criterion.hazard.tiers) == 1 and _BROKEN_OFF.search(criterion.text):
        yield "is cut short"
    if rules and criterion.hazard is Hazard.RAIN:
        expected = [SURFACE_BASIS, BASIN_BASIS] + [COMBINED_BASIS] * (criterion.tier <= Tier.WARNING)
        if missing := [basis for basis in expected if [rule.basis for rule in rules].count(basis) != 1]:
            yield f"needs exactly one {missing[0]} row"
    for rule in rules if criterion.hazard in (Hazard.LANDSLIDE, Hazard.SURGE) else ():
        if (level := re.search(r"レベル(\d)", rule.text)) and int(level[1]) != criterion.tier and not rule.lead_hours:
            yield "uses another level's value but gives no lead time"


def _measured_faults(criterion: Criterion) -> Iterator[str]:
    zones = {rule.zone for rule in criterion.rules}
    if None in zones and len(zones) > 1:
        yield "has a value without a zone beside values with one"
    for first, second in combinations(criterion.rules, 2):
        if first.zone == second.zone and _overlap(first, second) and not _differ_in_vague_season(first, second):
            yield f"has two values for {first.zone or 'the same zone and season'}"
    for zone in zones:
        rules = [rule for rule in criterion.rules if rule.zone == zone]
        if all(rule.season for rule in rules) and not all(any(r.applies_on(day) for r in rules) for day in EVERY_DAY):
            yield "has no value for part of the year"


def _ladder_faults(criterion: Criterion, measured: list[Criterion]) -> Iterator[str]:
    for other in (item for item in measured if item.hazard is criterion.hazard and item is not criterion):
        if other.issued and not criterion.issued:
            yield f"is empty, but {other.name} is not"
        for own, milder in product(criterion.rules, other.rules if other.tier < criterion.tier else ()):
            same_zone = own.zone == milder.zone or None in (own.zone, milder.zone)
            if same_zone and own.all_of[0].value < milder.all_of[0].value and _overlap(own, milder):
                yield f"({own.text}) is milder than {other.name} ({milder.text})"
    # Wind and fog divide an area alike, and so do both tiers of snow or waves.
    family = _WINDS if criterion.hazard in (*_WINDS, Hazard.FOG) else (criterion.hazard,)
    peers = [_zones(item) for item in measured if item.hazard in family and item is not criterion and item.issued]
    own_zones = _zones(criterion)
    if own_zones and peers and all(own_zones < zones for zones in peers):
        yield f"has no value for {min(peers[0] - own_zones)}"


def _zones(criterion: Criterion) -> set[str]:
    return {rule.zone for rule in criterion.rules if rule.zone}


def _overlap(first: Rule, second: Rule) -> bool:
    same_window = first.all_of[0].window_hours == second.all_of[0].window_hours
    return same_window and any(first.applies_on(day) and second.applies_on(day) for day in EVERY_DAY)


def _differ_in_vague_season(first: Rule, second: Rule) -> bool:
    return bool(first.season and second.season and first.season != second.season and first.season.vague)
