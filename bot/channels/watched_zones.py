"""Narrow a warning to the zones that a watch asked for. A zone goes only if it is certainly another."""

from bot.channels.model import Subscription
from criteria.hazards import WarningKind
from criteria.jma.feed import CODE_OF
from criteria.jma.situation import Active
from criteria.tables.model import Quantity
from criteria.tables.zones import ZoneKind, zone_kind

_ANY_SEA = "海上"


def within_zones(warning: Active, watch: Subscription) -> Active | None:
    """None if it is in force only elsewhere."""
    if not (warning.kind and warning.grades):
        return warning
    zones = watch.zones_for(warning.kind.hazard)
    grades = {
        zone: tier
        for zone, tier in warning.grades.items()
        if not any(_is_surely(zone, name) for name in zones.without)
        and (not zones.named or any(_may_be(zone, name) for name in zones.named))
    }
    if not grades:
        return None
    if not (zones.named or zones.without):
        return warning
    top = max(grades.values())
    code = CODE_OF.get(WarningKind(warning.kind.hazard, top), warning.code)
    at_top = tuple(sorted(zone for zone in grades if grades[zone] is top))
    return warning.model_copy(update={"code": code, "zones": at_top, "zone_grades": grades, "narrowed": True})


def _is_surely(zone: str, name: str) -> bool:
    kind = zone_kind(name, Quantity.MEAN_WIND)
    stands_for_its_kind = kind != ZoneKind.SEA or name == _ANY_SEA
    return zone == name or (stands_for_its_kind and kind == zone_kind(zone, Quantity.MEAN_WIND))


def _may_be(zone: str, name: str) -> bool:
    kinds = {zone_kind(each, Quantity.MEAN_WIND) for each in (zone, name)}
    if _is_surely(zone, name) or _is_surely(name, zone) or not kinds <= set(ZoneKind):
        return True
    return ZoneKind.LAND in kinds and ZoneKind.SEA not in kinds  # lowlands and mountains are land too
