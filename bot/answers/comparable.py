"""Which thresholds may be set against each other: the same quantity, window and kind of zone."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from bot.answers import phrases
from bot.context import Context
from bot.reply import Series
from criteria.hazards import Hazard, Tier
from criteria.places.model import Area
from criteria.tables.model import Comparison, Criterion, Quantity, Rule, Threshold
from criteria.tables.zones import ZoneKind, zone_kind

_KIND_NAMES: dict[str, tuple[str, str]] = {
    ZoneKind.LAND: ("陸上", "land"),
    ZoneKind.SEA: ("海域", "sea"),
    ZoneKind.LOWLAND: ("平地・区分なし", "lowland or undivided"),
    ZoneKind.MOUNTAIN: ("山沿い・山地", "mountains"),
}


class Basis(NamedTuple):
    """What thresholds must share before they are compared."""

    quantity: Quantity
    comparison: Comparison
    hours: int
    zone_kind: str
    together_with: tuple[Quantity, ...]  # 実効湿度 alone is not 実効湿度 with 最小湿度
    vague_season: str


class Value(NamedTuple):
    area: Area
    rule: Rule
    threshold: Threshold


def group_comparable(context: Context, criteria: Iterable[tuple[Area, Criterion]]) -> dict[Basis, list[Value]]:
    """The thresholds in season, in groups, each lowest first. Wording that is not fully understood is left out."""
    groups: dict[Basis, list[Value]] = defaultdict(list)
    for area, criterion in criteria:
        for rule in criterion.rules:
            if not rule.complete or rule.any_of or not rule.applies_on(context.day):
                continue
            vague = (
                rule.season.text if rule.season and rule.season.vague and criterion.hazard is not Hazard.FROST else ""
            )
            for item in (item for item in rule.all_of if item.comparison is not Comparison.BETWEEN):
                others = tuple(other.quantity for other in rule.all_of if other is not item)
                kind = zone_kind(rule.zone, item.quantity)
                basis = Basis(item.quantity, item.comparison, item.window_hours or 0, kind, others, vague)
                groups[basis].append(Value(area, rule, item))
    return {basis: sorted(values, key=lambda value: value.threshold.value) for basis, values in groups.items()}


def name_of(context: Context, basis: Basis) -> str:
    name = phrases.quantity_name(context, basis.quantity)
    if basis.hours:
        name = context.say(f"{basis.hours}時間{name}", f"{basis.hours} h {name}")
    scope = [phrases.term(context, basis.vague_season)]
    if basis.comparison is Comparison.BELOW_NORMAL:
        scope.append(context.say("平年との差", "below normal"))
    if basis.together_with:
        others = context.listed([phrases.quantity_name(context, other) for other in basis.together_with])
        scope.append(context.say(f"{others}との組合せ", f"with {others}"))
    if basis.zone_kind != ZoneKind.LAND or basis.quantity in (Quantity.MEAN_WIND, Quantity.VISIBILITY):
        scope.append(_KIND_NAMES.get(basis.zone_kind, (basis.zone_kind,) * 2)[context.english])
    return name + (phrases.bracketed(context, context.listed([*filter(None, scope)])) if any(scope) else "")


def label_of(context: Context, value: Value) -> str:
    zone = value.rule.zone
    return context.short(value.area) + (f" {phrases.term(context, zone)}" if zone and zone != "陸上" else "")


def bar_of(context: Context, value: Value, tier: Tier) -> Series:
    season = value.rule.season
    note = phrases.bracketed(context, phrases.season_of(context, season)) if season else ""
    return Series(label_of(context, value), tier, value.threshold.value, note=note)


def unit_of(value: Value) -> str:
    return value.threshold.unit.removesuffix(" below normal")
