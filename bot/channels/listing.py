"""Subscriptions in words."""

from collections import defaultdict

from sqlalchemy import Connection

from bot.channels import subscriptions
from bot.channels.subscriptions import WATCH, Subscription
from bot.context import ChannelRef, Context
from bot.reply import Choice, Reply, Row, Section, Status
from criteria.hazards import Hazard, Tier, WarningKind

_MOST_BUTTONS = 14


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


def list_channel(connection: Connection, context: Context, ref: ChannelRef) -> Reply:
    channel = subscriptions.find_channel(connection, ref)
    held = subscriptions.in_channel(connection, channel.id) if channel else []
    reply = Reply(Status.OK, context.say("このチャンネルの登録", "This channel's subscriptions"))
    if channel and channel.paused:
        paused = context.say(
            f"⚠ 投稿できないため停止中です（{channel.paused}）。",
            f"⚠ Paused, because the bot cannot post here ({channel.paused}). ",
        )
        reply.lead.append(paused + how_to_invite(context, ref))
        reply.choices.append(Choice(context.say("再開", "Resume"), context.command("再開")))
    rows = [(row := describe(context, item))._replace(label=f"#{item.id} {row.label}") for item in held]
    if channel and channel.default_place and (place := context.catalog.resolve(f"jma:{channel.default_place}").place):
        rows.append(Row(context.say("既定の場所", "default town"), context.place(place)))
    reply.sections = [Section("", rows)] if rows else []
    if not held:
        reply.lead += [
            context.say("購読も監視もありません。", "No summaries or watches yet."),
            context.example("監視 茅ヶ崎市", "watch chigasaki"),
        ]
    removals = [
        Choice(context.say(f"#{item.id} を解除", f"Remove #{item.id}"), context.command(f"解除 id:{item.id}"))
        for item in held
    ]
    reply.choices += removals[:_MOST_BUTTONS]
    reply.menu_label, reply.menu = context.say("ほかの登録を解除", "Remove another"), removals[_MOST_BUTTONS:]
    return reply


def how_to_invite(context: Context, ref: ChannelRef) -> str:
    if ref.platform == "slack":
        return context.say(
            "このチャンネルで /invite @criteria と入力してボットを招待し、もう一度試してください。",
            "Type /invite @criteria in this channel, then try again.",
        )
    return context.say(
        "ボットに「チャンネルを見る」「メッセージを送信」「埋め込みリンク」の権限を与えて、もう一度試してください。",
        "Give the bot View Channel, Send Messages and Embed Links here, then try again.",
    )
