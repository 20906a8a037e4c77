"""Subscriptions in words."""

from collections import defaultdict

from bot.answers import phrases
from bot.answers.evidence import Evidence
from bot.channels.model import WATCH, Subscription
from bot.channels.reported import floors_of
from bot.context import Context
from bot.questions.topic import Zones
from bot.reply import Row, Section
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.places.model import Area


def describe(context: Context, subscription: Subscription) -> Row:
    gazetteer = context.catalog.gazetteer
    places = context.listed([context.place(area) for code in subscription.codes for area in gazetteer.areas_for(code)])
    if subscription.kind == WATCH:
        return Row(context.say("監視", "watch"), f"{places} {_floors(context, subscription)}")
    hazards = context.listed(
        [context.name(WarningKind(hazard, tier) if tier else hazard) for hazard, tier in subscription.asks]
    )
    parts = [places, hazards, subscription.schedule.describe(context.english)]
    return Row(context.say("購読", "summary"), " ".join(filter(None, parts)))


def _floors(context: Context, watch: Subscription) -> str:
    """A few hazards are named as JMA names their warnings; most of them, by their tier and the exceptions."""
    groups: dict[tuple[Tier, Zones], list[Hazard]] = defaultdict(list)
    floors = {hazard: tier for hazard, tier in watch.floors.items() if tier <= hazard.tiers[-1]}
    for hazard, tier in floors.items():
        groups[tier, watch.zones_for(hazard)].append(hazard)
    parts: list[str] = []
    for (tier, zones), hazards in sorted(groups.items(), key=lambda group: len(group[1])):
        left_out = [hazard for hazard in Hazard if tier <= hazard.tiers[-1] and hazard not in floors]
        if len(parts) == len(groups) - 1 and len(hazards) > max(len(left_out), 2):
            scope = context.listed([context.name(hazard) for hazard in left_out])
            scope = scope and context.say(f"{scope}を除く", f"except {scope}: ")
            others = context.say("ほかは", "others ") if parts else ""
            words = others + scope + context.say(f"{tier.japanese}以上", f"{tier.english} and above")
        else:
            words = context.listed([_from_tier(context, _mildest(hazard, tier)) for hazard in hazards])
        parts.append(words + (phrases.bracketed(context, zones.text) if zones.text else ""))
    return context.say("、", "; ").join(parts)


def _mildest(hazard: Hazard, floor: Tier) -> WarningKind:
    return WarningKind(hazard, min(tier for tier in hazard.tiers if tier >= floor))


def _from_tier(context: Context, kind: WarningKind) -> str:
    return context.name(kind) + (context.say("以上", " and above") if kind.tier < kind.hazard.tiers[-1] else "")


def watched_warnings(evidence: Evidence, area: Area, watch: Subscription) -> Section:
    """The mildest warning that is relayed for each hazard, with its value where that is one figure."""
    context, edition = evidence.context, evidence.edition(area)
    rows, without_values = [], []
    for hazard, floor in floors_of(watch).items():
        if floor > hazard.tiers[-1]:
            continue
        kind = _mildest(hazard, floor)
        criterion = edition.table.criterion(*kind) if edition else None
        is_one_figure = hazard in phrases.SINGLE_VALUED and kind.tier is not Tier.EMERGENCY
        if criterion and (is_one_figure or (not criterion.issued and hazard is not Hazard.FLOOD)):
            zones = tuple(watch.zones_for(hazard).wanted_among(rule.zone for rule in criterion.rules))
            rows.append(
                Row(context.name(kind), phrases.one_line(evidence.sure_rows(area, criterion, zones)), tier=kind.tier)
            )
        else:
            without_values.append(context.name(kind))
    if without_values:
        rows.append(Row(context.say("ほかに", "also") if rows else "", context.listed(without_values)))
    return Section(
        context.say(f"{area.name}で通知を始める警報・注意報", f"Relayed for {context.short(area)}, from"), rows
    )
