"""The first line of an answer to "is this warning in force?"."""

from collections.abc import Sequence

from bot.answers.warning_names import warning_name
from bot.context import Context
from bot.questions.topic import Topic
from criteria.hazards import Hazard, WarningKind
from criteria.jma.situation import Active, Situation

_WINDS = {Hazard.WIND, Hazard.SNOWSTORM}
_MOST_NAMED = 3


def yes_or_no(
    context: Context, situations: Sequence[Situation], topic: Topic, region: str = "", *, asks_if_lifted: bool = False
) -> str:
    """A "no" is never left alone where a more severe warning, or the other wind, is in force."""
    kinds, asked = set(topic.kinds), _what_was_asked(context, topic)
    hazards = {kind.hazard for kind in kinds}
    related = hazards | _WINDS if hazards & _WINDS else hazards
    every = [(situation, warning) for situation in situations for warning in situation.warnings]
    if matching := [pair for pair in every if kinds & _kinds_in(pair[1], topic)]:
        yes = context.say("解除されていません。", "Not lifted: ") if asks_if_lifted else context.say("はい、", "Yes: ")
        return yes + _named(context, matching) + context.say("が発表中です", " in force")
    towns = region or _few(context, [context.short(situation.area) for situation in situations])
    # Rivers have a file of their own, so they make unknown only a question that names them.
    needed = hazards if Hazard.FLOOD in topic.hazards else hazards - {Hazard.FLOOD}
    if any(needed & situation.doubts.keys() for situation in situations):
        return context.say(
            f"{towns}の{asked}は、発表中かどうか確認できません", f"Cannot tell whether {asked} is in force for {towns}"
        )
    others = [pair for pair in every if pair[1].hazard in related]
    if above := [pair for pair in others if any(k.hazard is pair[1].hazard and k.tier < pair[1].tier for k in kinds)]:
        return context.say(
            f"{_named(context, above)}が発表中です（{asked}より上の段階）",
            f"Higher than {asked}: {_named(context, above)} in force",
        )
    # To “has it been lifted?”, a “no” would say the opposite, and the bot keeps no record of whether there was one.
    no = context.say("現在、", "At present, ") if asks_if_lifted else context.say("いいえ、", "No: ")
    no += context.say(f"{towns}に{asked}は出ていません", f"{asked} is not in force for {towns}")
    if Hazard.FLOOD in hazards and any(Hazard.FLOOD in situation.doubts for situation in situations):
        no += context.say("（河川の氾濫は不明）", " (rivers are not known)")
    if not others:
        return no
    return no + context.say(f"。{_named(context, others)}は発表中です", f"; {_named(context, others)} is")


def _kinds_in(warning: Active, topic: Topic) -> set[WarningKind]:
    """What it is in the zones that were asked about."""
    if not warning.kind or not warning.grades:
        return {warning.kind} if warning.kind else set()
    zones = topic.zones._replace(only=bool(topic.zones.named)).wanted_among(warning.grades)
    return {WarningKind(warning.kind.hazard, warning.grades[zone]) for zone in zones}


def _what_was_asked(context: Context, topic: Topic) -> str:
    names = [context.name(tier) for tier in topic.tiers]
    for hazard, tier in topic.asks:
        any_tier = context.say(f"{hazard.japanese}の警報・注意報", f"a {hazard.english} warning or advisory")
        is_one_warning = tier or len(hazard.tiers) == 1
        names.append(context.name(WarningKind(hazard, tier or hazard.tiers[0])) if is_one_warning else any_tier)
    asked = context.listed(names) or context.say("警報・注意報", "a warning or advisory")
    if topic.without:
        rest = context.listed([context.name(WarningKind(h, tier) if tier else h) for h, tier in topic.without])
        asked = context.say(f"{rest}以外の{asked}", f"{asked} other than {rest}")
    zones = context.listed([*topic.zones.named, *(f"{zone}以外" for zone in topic.zones.without)])
    return context.say(f"{zones}の{asked}", f"{asked} ({zones})") if zones else asked


def _named(context: Context, found: list[tuple[Situation, Active]]) -> str:
    names = [
        context.say("{town}に{name}", "{name} for {town}").format(
            town=context.short(situation.area), name=warning_name(context, situation.area, warning)
        )
        for situation, warning in found
    ]
    return _few(context, names)


def _few(context: Context, names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return context.say("、", ", ").join(names[:_MOST_NAMED]) + (
        context.say(f"ほか{more}件", f" and {more} more") if more > 0 else ""
    )
