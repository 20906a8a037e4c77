"""Subscriptions in words."""

from collections import defaultdict

from bot.answers import phrases
from bot.answers.evidence import Evidence
from bot.answers.weather import names
from bot.channels.model import LIMIT, SUMMARY, WATCH, Subscription
from bot.channels.reported import floors_of
from bot.channels.team_rules import CHECK_NAMES, Check, Limit, Side
from bot.context import Context
from bot.questions.topic import Zones
from bot.reply import Row, Section
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.places.model import Area

BOTH_WINDS = (
    "強風と風雪は雪の有無で入れ替わるため、風雪だけを除くことはできません。",
    "JMA switches between the two winds as snow starts and stops, so the one with snow cannot be left out alone.",
)
_KINDS = {WATCH: ("監視", "watch"), SUMMARY: ("購読", "schedule"), LIMIT: ("チームの基準", "team limit")}
_SIDES = {
    Side.AT_LEAST: ("{}以上", "at least {}"),
    Side.ABOVE: ("{}超", "above {}"),
    Side.AT_MOST: ("{}以下", "at most {}"),
    Side.BELOW: ("{}未満", "below {}"),
}


def describe(context: Context, rule: Subscription) -> Row:
    gazetteer = context.catalog.gazetteer
    places = context.listed([context.place(area) for code in rule.codes for area in gazetteer.areas_for(code)])
    return Row(context.say(*_KINDS[rule.kind]), f"{places} {terms_of(context, rule)}")


def details_of(context: Context, rule: Subscription) -> list[Row]:
    """The rows under a rule's own. A mention is shown as text, and pings nobody."""
    details = {
        context.say("観測所", "station"): station_of(context, rule.limit) if rule.kind == LIMIT else "",
        context.say("メモ", "note"): rule.note or "",
        context.say("メンション", "mentions"): " ".join(ping.label for ping in rule.whom),
    }
    return [Row(f"└ {label}", text) for label, text in details.items() if text]


def terms_of(context: Context, rule: Subscription) -> str:
    """When a rule posts, and what."""
    if rule.kind == WATCH:
        return _floors(context, rule)
    if rule.kind == LIMIT:
        return limit_text(context, rule.limit)
    when = rule.schedule.describe(context.english)
    if not (check := rule.check):
        hazards = [context.name(WarningKind(hazard, tier) if tier else hazard) for hazard, tier in rule.asks]
        return f"{context.listed(hazards)} {when}".strip()
    scope = phrases.bracketed(context, scope_of_check(context, rule)) if rule.asks else ""
    only = context.say("（発表中のときだけ）", " (only if in force)") if check.only_if_in_force else ""
    return f"{context.listed([context.say(*CHECK_NAMES[part]) for part in check.parts])}{scope} {when}{only}"


def scope_of_check(context: Context, rule: Subscription) -> str:
    """Tiers apply to warnings alone, not to the outlook or the readings."""
    floors = {hazard: tier or Tier.ADVISORY for hazard, tier in rule.asks}
    if rule.check and Check.NOW not in rule.check.parts:
        return context.listed([context.name(hazard) for hazard in floors])
    return _floors(context, rule._replace(hazards=floors))


def limit_text(context: Context, limit: Limit) -> str:
    amount = context.say(*_SIDES[limit.side]).format(names.amount_of(limit.measure, limit.value))
    return f"{names.measure_name(context, limit.measure)} {amount}"


def station_of(context: Context, limit: Limit) -> str:
    return limit.station_name + (
        phrases.bracketed(context, f"{max(limit.km, 1):.0f} km") if limit.km is not None else ""
    )


def _floors(context: Context, watch: Subscription) -> str:
    """A few hazards are named as JMA names their warnings; most of them, by their tier and the exceptions."""
    groups: dict[tuple[Tier, Zones], list[Hazard]] = defaultdict(list)
    floors = {hazard: tier for hazard, tier in watch.floors.items() if tier <= hazard.tiers[-1]}
    followed = floors_of(watch)
    for hazard, tier in floors.items():
        groups[tier, watch.zones_for(hazard)].append(hazard)
    parts: list[str] = []
    for (tier, zones), hazards in sorted(groups.items(), key=lambda group: len(group[1])):
        left_out = [hazard for hazard in Hazard if tier <= hazard.tiers[-1] and hazard not in followed]
        if len(parts) == len(groups) - 1 and len(hazards) > max(len(left_out), 2):
            scope = context.listed([context.name(hazard) for hazard in left_out])
            scope = scope and context.say(f"{scope}を除く", f"except {scope}: ")
            others = context.say("ほかは", "others ") if parts else ""
            upwards = context.say("以上", " and above") if tier < Tier.EMERGENCY else ""
            words = others + scope + context.name(tier) + upwards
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
    if left_out := [hazard for hazard in Hazard if Tier.WARNING in hazard.tiers and hazard not in floors_of(watch)]:
        names_left_out = context.listed([context.name(hazard) for hazard in left_out])
        text = context.say(f"{names_left_out}（特別警報も通知しません）", f"{names_left_out}, at any tier")
        rows.append(Row(context.say("この登録の対象外", "not in this watch"), text))
    return Section(
        context.say(f"{area.name}で通知を始める警報・注意報", f"Relayed for {context.short(area)}, from"), rows
    )
