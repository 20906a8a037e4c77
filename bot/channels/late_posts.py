"""What a channel gets in place of news that could not reach it in time."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from bot.answers.evidence import Evidence
from bot.answers.in_force import moment, warning_section
from bot.answers.warning_names import warning_name
from bot.channels.limit_posts import credit_limits, limit_in_brief, limit_section
from bot.channels.limits import state_of
from bot.channels.model import Subscription
from bot.channels.relay import Item, TownState, ending_with_state, nothing_watched
from bot.context import Context
from bot.reply import Reply, Row, Section, Status
from criteria.dates import JST
from criteria.hazards import Hazard
from criteria.places.model import Area

_LATE = ("【遅れて通知】", "[Late] ")
_MOST_MISSED = 20


def late_post(
    context: Context,
    missed: Sequence[Item],
    states: Mapping[Area, TownState],
    limits: Sequence[Subscription] = (),
    *,
    restored: Collection[Hazard] = (),
) -> Reply:
    """In place of all that a channel did not hear in time: what is in force now, and what it missed."""
    evidence, missed = Evidence(context), [item for item in missed if item.text]
    title = context.say(*_LATE) + _in_brief(context, states, limits)
    lead = [context.say("この通知は遅れて届いています。", "This post is late.")]
    if restored:
        lead[0] += _what_is_back(context, restored, states) + context.say(
            "途絶えていた間に発表され解除されたものは分かりません。",
            " What was both issued and lifted meanwhile is not known.",
        )
    rows = [Row(_when(context, item), item.text) for item in missed[-_MOST_MISSED:]]
    if (earlier := len(missed) - _MOST_MISSED) > 0:
        rows.insert(0, Row("", context.say(f"これより前に{earlier}件", f"{earlier} earlier")))
    heading = context.say("届けられなかった間の経過（過去の情報）", "What was missed (past news)")
    sections = [Section(heading, rows)] if rows else []
    for area, state in states.items():
        for warning in state.in_force:
            name = f"{context.short(area)} {warning_name(context, area, warning)}"
            sections.append(warning_section(evidence, area, name + context.say(" 発表中", " in force"), warning))
    sections += [limit_section(context, rule) for rule in limits]
    reply = ending_with_state(evidence, Reply(Status.OK, title, lead, sections), states)
    return credit_limits(context, reply) if limits else reply


def _what_is_back(context: Context, restored: Collection[Hazard], states: Mapping[Area, TownState]) -> str:
    if set(restored) == {Hazard.FLOOD}:
        return context.say("河川の氾濫の発表状況は、また取得できています。", " River warnings are known again.")
    if all(state.is_known for state in states.values()):
        return context.say("気象庁の発表データの取得が復旧しました。", " JMA's warning feed is back.")
    return context.say("発表データの一部は、また取得できています。", " A part of JMA's feed is known again.")


def marked_late(context: Context, reply: Reply) -> Reply:
    """A scheduled check keeps its own time, which is what it was asked for."""
    late, caution = (
        context.say(*_LATE),
        context.say(
            "届くのが遅れました。表題の時刻の状況で、今の状況とは限りません。",
            "This arrived late. It holds for the time in its title, not for now.",
        ),
    )
    return replace(reply, title=late + reply.title.removeprefix(late), lead=[caution, *reply.lead])


def _when(context: Context, item: Item) -> str:
    return moment(context, datetime.fromtimestamp(item.at, JST)) if item.at else ""


def _in_brief(context: Context, states: Mapping[Area, TownState], limits: Sequence[Subscription]) -> str:
    """A notification shows only this, so it is the present and never the past."""
    found = [(area, warning) for area, state in states.items() for warning in state.in_force]
    if found:
        area, warning = max(found, key=lambda pair: pair[1].tier)
        more = context.say(f" ほか{len(found) - 1}件", f" and {len(found) - 1} more") if len(found) > 1 else ""
        return (
            f"{context.short(area)} {warning_name(context, area, warning)}{context.say(' 発表中', ' in force')}{more}"
        )
    if limits and (passed := [rule for rule in limits if state_of(rule).over or not states]):
        return context.say("チームの基準 ", "Team limit ") + limit_in_brief(context, passed[0])
    if not states or not all(state.is_known for state in states.values()):
        return context.say("現在の発表状況は確認できていません", "The present state is not known")
    names = context.listed([context.short(area) for area in states][:3]) + ("…" if len(states) > 3 else "")
    return f"{names} {nothing_watched(context)}"
