"""What a warning in force is called: by its river, or with each zone at its own grade."""

from contextlib import suppress

from bot.answers import phrases
from bot.context import Context
from criteria.errors import StoreError
from criteria.hazards import Hazard, WarningKind
from criteria.jma.feed import OTHER_ADVISORY
from criteria.jma.situation import Active
from criteria.places.model import Area
from criteria.tables.model import Quantity
from criteria.tables.zones import ZoneKind, zone_kind


def warning_name(context: Context, area: Area, warning: Active) -> str:
    kind, grades = warning.kind, warning.grades
    if warning.river:
        return f"{_plain_name(context, warning)}{phrases.bracketed(context, warning.river.name)}"
    tiers = sorted(set(grades.values()), reverse=True)
    if kind and len(tiers) > 1 and set(tiers) <= set(kind.hazard.tiers) and tiers[0] is kind.tier:
        return context.listed(
            [
                context.name(WarningKind(kind.hazard, tier))
                + phrases.bracketed(context, _listed(context, [zone for zone in grades if grades[zone] is tier]))
                for tier in tiers
            ]
        )
    name, zones = _plain_name(context, warning), _listed(context, sorted(grades))
    leaves_out = _leaves_a_zone_out(context, area, warning) if grades else False
    if leaves_out is False:
        return name
    return name + phrases.bracketed(context, context.say(f"{zones}のみ", f"{zones} only") if leaves_out else zones)


def _plain_name(context: Context, warning: Active) -> str:
    if warning.kind:
        return context.name(warning.kind)
    if warning.river:
        return context.say(f"氾濫の情報・コード {warning.code}", f"River flood, code {warning.code}")
    if warning.code == OTHER_ADVISORY:
        return context.say("その他の注意報", "Other Advisory")
    return context.say(f"不明な警報・注意報（コード {warning.code}）", f"Unknown warning (code {warning.code})")


def _listed(context: Context, zones: list[str]) -> str:
    """JMA puts some zones in brackets of their own, and the list is about to get its pair."""
    bare = [zone.replace("(", " ").replace(")", " ").strip() for zone in zones]
    return context.listed([phrases.term(context, zone) for zone in bare])


def _leaves_a_zone_out(context: Context, area: Area, warning: Active) -> bool | None:
    """None where that cannot be told. The zones are then listed, and nothing is claimed of the rest."""
    named, all_zones = warning.grades.keys(), _zones_in_table(context, area, warning.hazard)
    if warning.narrowed:
        return None
    if named <= all_zones:
        return named < all_zones
    if warning.hazard is Hazard.WAVES:  # one named sea may be the only one
        return None
    only_seas = all(zone_kind(zone, Quantity.MEAN_WIND) == ZoneKind.SEA for zone in named)
    is_about_land = warning.hazard is not Hazard.SURGE
    return True if is_about_land and (len(named) == 1 or only_seas) else None


def _zones_in_table(context: Context, area: Area, hazard: Hazard | None) -> set[str]:
    with suppress(StoreError):
        if hazard and (edition := context.catalog.edition(area.code)):
            return {rule.zone for criterion in edition.ladder(hazard) for rule in criterion.rules if rule.zone}
    return set()
