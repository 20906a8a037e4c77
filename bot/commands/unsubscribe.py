"""`unsubscribe`: remove subscriptions, or some of their places or hazards."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from bot.answers.one_area import SUMMARY_HAZARDS
from bot.channels.channel import Channel, Edit
from bot.channels.describing import BOTH_WINDS, describe, details_of
from bot.channels.model import LIMIT, WATCH, ChannelState, Subscription, with_snowy_wind
from bot.channels.selecting import Selection, ask_which_rule, selection_in
from bot.channels.team_notes import find_pings
from bot.command import Command, Needs, Places, Syntax
from bot.commands.list_rules import list_channel
from bot.context import Context, RefusalError
from bot.questions.cues import Cue, Sign
from bot.questions.model import Question, TeamWords
from bot.reply import Ping, Reply, Row, Section, Status
from criteria.hazards import Hazard, Tier

_EVERYTHING = ("all", "全部", "すべて", "全て")
_KINDS = {Cue.WATCHING: "監視", Cue.REPEAT: "購読"}
_SELECTOR = re.compile(r"#?\d{1,6}|id:\d{1,9}|none|off|clear|なし|解除|" + "|".join(_EVERYTHING))


class UnsubscribeRequest(NamedTuple):
    selector: str  # a number from the list, or a word for all
    selection: Selection
    words: TeamWords  # if any, only the rules with this note and these mentions are meant
    is_scheduled: bool | None = None  # only posts on a schedule, or only watches; None for both


def split_selector(text: str) -> tuple[str, str]:
    selector = text.removesuffix("番") if text[:1].isdigit() else text
    return (selector, "") if _SELECTOR.fullmatch(selector) else ("", text)


def _with_scope(question: Question) -> Question:
    """Keep for a button which kind was named, and that 「通知を全部やめて」 needs no town."""
    words = [word for cue, word in _KINDS.items() if cue in question.cues]
    is_for_all = Cue.EVERYTHING in question.cues and not (question.mentions or question.topic.asks)
    words += ["all" if question.english else "全部"] if is_for_all else []
    argument = _EVERYTHING[0] if is_for_all else question.argument
    return replace(question, argument=argument, details=" ".join(words) or question.details)


def _request(context: Context, question: Question) -> UnsubscribeRequest:
    if question.topic.tier not in (None, Tier.WARNING):  # the whole watch would go with it
        reason = context.say("段階だけを解除することはできません", "A tier alone cannot be removed")
        advice = context.say("通知する段階は、監視し直すと変わります。", "Watch the town again from another tier. ")
        raise RefusalError(reason, advice + context.example("監視 茅ヶ崎市 警報以上", "watch chigasaki warning"))
    kinds = [cue for cue in _KINDS if cue in question.cues]
    is_scheduled = kinds[0] is Cue.REPEAT if len(kinds) == 1 else None
    return UnsubscribeRequest(question.argument, selection_in(question), question.team, is_scheduled)


async def _unsubscribe(context: Context, request: UnsubscribeRequest, channel: Channel) -> Reply:
    if not request.selector and not request.selection.codes:
        return await list_channel(context, None, channel)
    pings = await find_pings(context, request.words.mentions)
    edit = await channel.edit(partial(_remove, context, request, pings))
    return edit.reply or Reply(
        Status.NOT_FOUND,
        context.say("このチャンネルに該当する登録はありません", "This channel has no such subscription"),
        [context.example("一覧", "list")],
    )


def _meant(request: UnsubscribeRequest, pings: list[Ping], held: Sequence[Subscription]) -> list[Subscription]:
    rules = [
        rule
        for rule in held
        if request.is_scheduled in (None, bool(rule.cron))
        and request.words.note in ("", rule.note)
        and {ping[:2] for ping in pings} <= {ping[:2] for ping in rule.whom}
    ]
    if request.selector in _EVERYTHING:
        return rules
    if request.selector:
        return [rule for rule in rules if request.selector.removeprefix("id:").lstrip("#") == str(rule.id)]
    return request.selection.among(rules)


def _remove(context: Context, request: UnsubscribeRequest, pings: list[Ping], state: ChannelState) -> Edit:
    meant, selection = _meant(request, pings, state.subscriptions), request.selection
    is_several_a_town = len(meant) > len(selection.codes) and any(rule.is_teams_own for rule in meant)
    if selection.asks and not selection.values and not request.selector and is_several_a_town:
        title = context.say(
            "どの登録を解除しますか？（まだ何も変えていません）", "Which rule shall go? Nothing has changed"
        )
        return Edit(state, ask_which_rule(context, title, meant, "解除 {}"))
    left = {rule.id: None if request.selector else _what_is_left(rule, selection) for rule in meant}
    rows = [row for rule in meant if left[rule.id] != rule for row in _rows_for(context, rule, left[rule.id])]
    reply = Reply(Status.OK, context.say("登録を解除しました", "Unsubscribed"), sections=[Section("", rows)])
    if any(ask.hazard is Hazard.SNOWSTORM for ask in selection.asks) and any(map(_follows_wind, left.values())):
        reply.lead.append(context.say(*BOTH_WINDS))
    kept = filter(None, (left.get(rule.id, rule) for rule in state.subscriptions))
    return Edit(state._replace(subscriptions=tuple(kept)), reply if rows else None)


def _follows_wind(rule: Subscription | None) -> bool:
    return rule is not None and rule.kind == WATCH and Hazard.WIND in rule.floors


def _rows_for(context: Context, held: Subscription, rest: Subscription | None) -> list[Row]:
    """With its note and mentions, so that a rule that was removed by mistake can be typed again."""
    row = describe(context, held)
    if rest and describe(context, rest) == row:
        return [row._replace(text=row.text + context.say("（変更なし）", " (unchanged)"))]
    if rest:
        return [row._replace(text=f"{row.text} → {describe(context, rest).text}")]
    return [row, *details_of(context, held)]


def _what_is_left(held: Subscription, selection: Selection) -> Subscription | None:
    """A subscription without the places that were named, or without those hazards of theirs."""
    if others := [code for code in held.codes if code not in selection.codes]:
        return held._replace(areas=" ".join(others))
    if held.kind == LIMIT or not selection.asks:
        return None
    hazards = {ask.hazard for ask in selection.asks}
    if held.kind == WATCH or held.check:
        hazards = with_snowy_wind(hazards)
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
        takes_mentions=True,
        takes=Cue.STOP | Cue.VALUE | Cue.NOTIFY | Cue.REPEAT | Cue.PRESENT,
    ),
    needs=Needs(Places.OPTIONAL, channel=True, manager=True),
    refine=_with_scope,
    request=_request,
    act=_unsubscribe,
)
