"""Subscriptions in words."""

from collections import defaultdict

from bot.channels.model import WATCH, Subscription
from bot.context import Context
from bot.reply import Row
from criteria.hazards import Hazard, Tier, WarningKind


def describe(context: Context, subscription: Subscription) -> Row:
    gazetteer = context.catalog.gazetteer
    places = context.listed([context.place(area) for code in subscription.codes for area in gazetteer.areas_for(code)])
    if subscription.kind == WATCH:
        return Row(context.say("監視", "watch"), f"{places} {_floors(context, subscription.floors)}")
    hazards = context.listed(
        [context.name(WarningKind(hazard, tier) if tier else hazard) for hazard, tier in subscription.asks]
    )
    parts = [places, hazards, subscription.schedule.describe(context.english)]
    return Row(context.say("購読", "summary"), " ".join(filter(None, parts)))


def _floors(context: Context, floors: dict[Hazard, Tier]) -> str:
    by_tier: dict[Tier, list[Hazard]] = defaultdict(list)
    for hazard, tier in floors.items():
        by_tier[tier].append(hazard)
    parts: list[str] = []
    for tier, hazards in sorted(by_tier.items(), key=lambda group: len(group[1])):
        is_the_rest = len(floors) == len(Hazard) - 1 and len(parts) == len(by_tier) - 1
        rest = context.say("ほかは", "others") if parts else ""
        names = rest if is_the_rest else context.listed([context.name(hazard) for hazard in hazards])
        parts.append(f"{names} {context.say(f'{tier.japanese}以上', f'{tier.english} and above')}".strip())
    return context.say("、", "; ").join(parts)
