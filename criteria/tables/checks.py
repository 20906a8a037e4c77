"""What must hold within one criterion that was read rightly. A lost, doubled or misread row breaks one of these."""

import re
from itertools import combinations

from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.hazards import Hazard, Tier
from criteria.tables.cells import BASIN_BASIS, COMBINED_BASIS, SURFACE_BASIS
from criteria.tables.damage import ends_as_sentence
from criteria.tables.model import Criterion, Rule
from criteria.tables.numeric_cells import is_measured
from criteria.tables.seasons import EVERY_DAY

_ISSUED_EVERYWHERE = (Hazard.WIND, Hazard.FOG, Hazard.RAIN, Hazard.THUNDER)
_NAMES_ITS_HAZARD = re.compile(r"(?:[霜雷氷]|着雪|被害|災害)$")  # 4月以降の晩霜
_LARGEST_PLAUSIBLE = {"%": 100, "℃": 50, "℃ below normal": 20, "m/s": 70}


def check_criterion(criterion: Criterion) -> None:
    """Raises UnreadableDocumentError with the first fault."""
    if not criterion.rules:
        # A town may have no cell where level 4 applies.
        if criterion.hazard in _ISSUED_EVERYWHERE and criterion.tier is not Tier.URGENT:
            raise UnreadableDocumentError("it is empty, but every area has it", fault=Fault.EMPTY)
    elif is_measured(criterion.kind):
        _check_values(criterion)
    elif criterion.hazard.has_levels:
        _check_annex_rules(criterion)
    elif criterion.tier is Tier.ADVISORY:
        _check_wording(criterion)


def overlap(first: Rule, second: Rule) -> bool:
    """Whether two measured rules are about the same window on some day."""
    same_window = first.all_of[0].window_hours == second.all_of[0].window_hours
    return same_window and any(first.applies_on(day) and second.applies_on(day) for day in EVERY_DAY)


def _check_values(criterion: Criterion) -> None:
    zones = {rule.zone for rule in criterion.rules}
    if None in zones and len(zones) > 1:
        raise UnreadableDocumentError("a value without a zone stands beside values with one", fault=Fault.PART_MISSING)
    if criterion.hazard is not Hazard.SNOWSTORM and any(rule.condition for rule in criterion.rules):
        raise UnreadableDocumentError("it has the wording of a snowstorm", fault=Fault.CONTRADICTED)
    for first, second in combinations(criterion.rules, 2):
        if first.zone == second.zone and overlap(first, second) and not _differ_in_vague_season(first, second):
            cause = f"it has two values for {first.zone or 'the same zone and season'}"
            raise UnreadableDocumentError(cause, fault=Fault.CONTRADICTED)
    for zone in zones:
        rules = [rule for rule in criterion.rules if rule.zone == zone]
        if all(rule.season for rule in rules) and not all(any(r.applies_on(day) for r in rules) for day in EVERY_DAY):
            raise UnreadableDocumentError("it has no value for part of the year", fault=Fault.PART_MISSING)


def _differ_in_vague_season(first: Rule, second: Rule) -> bool:
    return bool(first.season and second.season and first.season != second.season and first.season.vague)


def _check_annex_rules(criterion: Criterion) -> None:
    if criterion.hazard is Hazard.RAIN:
        expected = [SURFACE_BASIS, BASIN_BASIS]
        if criterion.tier <= Tier.WARNING:
            expected.append(COMBINED_BASIS)
        if missing := [basis for basis in expected if all(rule.basis != basis for rule in criterion.rules)]:
            raise UnreadableDocumentError(f"it has no {missing[0]} row", fault=Fault.PART_MISSING)
    for rule in criterion.rules if criterion.hazard is not Hazard.FLOOD else ():
        levels = [int(level) for level in re.findall(r"レベル(\d)", rule.text)]
        if levels and criterion.tier not in levels and not rule.lead_hours:
            raise UnreadableDocumentError("it uses another level's value but gives no lead time", fault=Fault.CUT_SHORT)


def _check_wording(criterion: Criterion) -> None:
    has_figure = re.search(r"\d ?(?:[%℃度]|[cm]?m)", criterion.text)
    if not (has_figure or ends_as_sentence(criterion.text) or _NAMES_ITS_HAZARD.search(criterion.text)):
        raise UnreadableDocumentError("it has no figure, and is no whole sentence", fault=Fault.CUT_SHORT)
    for threshold in (threshold for rule in criterion.rules for threshold in rule.thresholds):
        if abs(threshold.value) > _LARGEST_PLAUSIBLE.get(threshold.unit, 999):
            cause = f"{threshold.value:g}{threshold.unit} is not a plausible {threshold.quantity}"
            raise UnreadableDocumentError(cause, fault=Fault.NOT_UNDERSTOOD)
