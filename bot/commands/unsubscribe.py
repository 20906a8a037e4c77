"""`unsubscribe`: remove subscriptions, or some of their places or hazards."""

import re
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from bot.answers.one_area import SUMMARY_HAZARDS
from bot.channels.channel import Channel, Edit
from bot.channels.describing import describe
from bot.channels.model import LIMIT, WATCH, ChannelState, Subscription
from bot.command import Command, Needs, Places, Syntax
from bot.commands.list_rules import list_channel
from bot.context import Context, RefusalError
from bot.questions.cues import Cue, Sign
from bot.questions.model import Question
from bot.reply import Reply, Section, Status
from criteria.hazards import Hazard, Tier

_EVERYTHING = ("all", "全部", "すべて", "全て")
_KINDS = {Cue.WATCHING: "監視", Cue.REPEAT: "購読"}
_SELECTOR = re.compile(r"#?\d{1,6}|id:\d{1,9}|none|off|clear|なし|解除|" + "|".join(_EVERYTHING))


class UnsubscribeRequest(NamedTuple):
    selector: str  # a number from the list, or a word for all
    codes: frozenset[str]
    hazards: tuple[Hazard, ...]
    values: frozenset[float]  # if any, only the limits with these are meant
    is_scheduled: bool | None = None  # only posts on a schedule, or only watches; None for both


def split_selector(text: str) -> tuple[str, str]:
    selector = text.removesuffix("番") if text[:1].isdigit() else text
    return (selector, "") if _SELECTOR.fullmatch(selector) else ("", text)


def _with_scope(question: Question) -> Question:
    """Keep for a button which kind was named, and that 「通知を全部やめて」 needs no town."""
    words = [word for cue, word in _KINDS.items() if cue in question.cues]
    is_for_all = Cue.EVERYTHING in question.cues and not (question.mentions or question.topic.asks)
    words += [_EVERYTHING[0]] if is_for_all else []
    argument = _EVERYTHING[0] if is_for_all else question.argument
    return replace(question, argument=argument, details=" ".join(words) or question.details)


def _request(context: Context, question: Question) -> UnsubscribeRequest:
    if question.topic.tier not in (None, Tier.WARNING):  # the whole watch would go with it
        reason = context.say("段階だけを解除することはできません", "A tier alone cannot be removed")
        advice = context.say("通知する段階は、監視し直すと変わります。", "Watch the town again from another tier. ")
        raise RefusalError(reason, advice + context.example("監視 茅ヶ崎市 警報以上", "watch chigasaki warning"))
    codes = frozenset(area.code for area in question.areas)
    values = frozenset(round(reading.value, 2) for reading in question.readings)
    kinds = [cue for cue in _KINDS if cue in question.cues]
    is_scheduled = kinds[0] is Cue.REPEAT if len(kinds) == 1 else None
    return UnsubscribeRequest(question.argument, codes, tuple(question.topic.hazards), values, is_scheduled)


async def _unsubscribe(context: Context, request: UnsubscribeRequest, channel: Channel) -> Reply:
    if not request.selector and not request.codes:
        return await list_channel(context, None, channel)
    edit = await channel.edit(partial(_remove, context, request))
    return edit.reply or Reply(
        Status.NOT_FOUND,
        context.say("このチャンネルに該当する登録はありません", "This channel has no such subscription"),
        [context.example("一覧", "list")],
    )


def _remove(context: Context, request: UnsubscribeRequest, state: ChannelState) -> Edit:
    kept, rows = [], []
    for held in state.subscriptions:
        rest = _what_is_left(held, request)
        if rest:
            kept.append(rest)
        if rest != held:
            row = describe(context, held)
            rows.append(row._replace(text=f"{row.text} → {describe(context, rest).text}") if rest else row)
    reply = Reply(Status.OK, context.say("登録を解除しました", "Unsubscribed"), sections=[Section("", rows)])
    return Edit(state._replace(subscriptions=tuple(kept)), reply if rows else None)


def _what_is_left(held: Subscription, request: UnsubscribeRequest) -> Subscription | None:
    """A subscription without the places that were named, or without those hazards of theirs."""
    selector, codes, hazards, values, is_scheduled = request
    if is_scheduled not in (None, bool(held.cron)):
        return held
    if selector in _EVERYTHING or selector.removeprefix("id:").lstrip("#") == str(held.id):
        return None
    if codes.isdisjoint(held.codes) or (hazards and not any(map(held.is_about, hazards))):
        return held
    if held.kind == LIMIT or values:
        return None if held.kind == LIMIT and (not values or held.limit.value in values) else held
    others = [code for code in held.codes if code not in codes]
    if others or not hazards:
        return held._replace(areas=" ".join(others)) if others else None
    if held.kind == WATCH:
        floors = {hazard: tier for hazard, tier in held.hazards.items() if hazard not in hazards}
        can_be_issued = any(tier <= Hazard(hazard).tiers[-1] for hazard, tier in floors.items())
        return held._replace(hazards=floors) if can_be_issued else None
    usual = list(Hazard) if held.check else SUMMARY_HAZARDS
    asks = [ask for ask in held.hazards or [[hazard.value, None] for hazard in usual] if ask[0] not in hazards]
    return held._replace(hazards=asks) if asks else None


UNSUBSCRIBE = Command(
    "unsubscribe",
    "解除",
    summary=("登録をやめる", "Remove a subscription"),
    example=("茅ヶ崎市", "chigasaki"),
    syntax=Syntax(
        argument=split_selector,
        unless=Cue.WAS_ISSUED | Cue.IN_FORCE | Cue.IF | Cue.LIKELY,
        signs=(Sign(Cue.STOP, strength=90), Sign(Cue.NAMED | Cue.NOTIFY, unless=Cue.IF | Cue.TELL, strength=90)),
        sets_limits=True,
        takes=Cue.STOP | Cue.VALUE | Cue.NOTIFY | Cue.REPEAT | Cue.PRESENT,
    ),
    needs=Needs(Places.OPTIONAL, channel=True, manager=True),
    refine=_with_scope,
    request=_request,
    act=_unsubscribe,
)
