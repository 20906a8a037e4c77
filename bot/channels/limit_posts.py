"""The posts of a team's own limit. They never look like JMA's warnings."""

from collections.abc import Sequence

from bot.answers.in_force import moment
from bot.answers.weather import names
from bot.channels.describing import limit_text, station_of
from bot.channels.limits import CLEAR_AFTER, Change, state_of
from bot.channels.model import Subscription
from bot.context import Context
from bot.reply import Reply, Row, Section, Status
from criteria.weather.observations import OLD_AFTER

CLEAR_MINUTES = int(CLEAR_AFTER.total_seconds() // 60)
_CHANGES = {
    Change.PASSED: ("{limit}になりました", "{limit} has been reached"),
    Change.ALREADY_OVER: ("{limit}になっています", "{limit} holds already"),
    Change.CLEARED: (
        f"{{limit}}ではない状態が{CLEAR_MINUTES}分続きました",
        f"{{limit}} has not held for {CLEAR_MINUTES} minutes",
    ),
    Change.FELL_SILENT: ("⚠ 観測値が届かず、{limit}かどうか分かりません", "⚠ no readings, so {limit} cannot be judged"),
    Change.SPEAKS_AGAIN: ("観測値の受信が復旧しました（{limit}の通知を再開）", "readings are back, for {limit}"),
}


def limit_post(
    context: Context, changes: Sequence[tuple[Subscription, Change]], holding: Sequence[Subscription] = ()
) -> Reply:
    """One post for all of a channel's limits that one map moved: those that were passed first, and the gravest.

    `holding` are its other limits that still hold. Without them, a clear one would read as an all-clear.
    """
    changes = sorted(changes, key=lambda pair: (pair[1].value, -pair[0].severity))
    more = len(changes) - 1
    title = context.say("【チームの基準】", "[Team limit] ") + limit_headline(context, *changes[0])
    title += context.say(f" ほか{more}件", f" and {more} more") if more else ""
    holding = holding if changes[0][1] is Change.CLEARED else ()
    if still := context.listed([_named(context, rule) for rule in holding]):
        title += context.say(f"（{still}は継続中）", f"; {still} still holds")
    sections = [limit_section(context, rule) for rule in (*(rule for rule, _ in changes), *holding)]
    return credit_limits(context, Reply(Status.OK, title, sections=sections, english=context.english))


def limit_headline(context: Context, rule: Subscription, change: Change) -> str:
    return f"{town_of(context, rule)} " + context.say(*_CHANGES[change]).format(limit=limit_text(context, rule.limit))


def limit_in_brief(context: Context, rule: Subscription) -> str:
    """How a limit stands now."""
    return _named(context, rule) + context.say("：", ": ") + standing_of(context, rule)


def _named(context: Context, rule: Subscription) -> str:
    return f"{town_of(context, rule)} {limit_text(context, rule.limit)}"


def limit_section(context: Context, rule: Subscription) -> Section:
    limit, state = rule.limit, state_of(rule)
    rows = [Row(context.say("状態", "state"), standing_of(context, rule))]
    if state.value is not None and state.time:
        label = context.say("最後の観測", "last reading") if state.silent else context.say("観測", "observed")
        value = names.amount_of(limit.measure, state.value, observed=True)
        is_old = context.catalog.clock() - state.time > OLD_AFTER
        when = moment(context, state.time) + (
            context.say("　⚠ 1時間以上前の値", " ⚠ over an hour old") if is_old else ""
        )
        rows.insert(0, Row(label, f"{value}　{when}", strong=not state.silent))
    rows.append(Row(context.say("観測所", "station"), station_of(context, limit)))
    return Section(_named(context, rule), rows)


def credit_limits(context: Context, reply: Reply) -> Reply:
    reply.notes.append(
        context.say(
            "これはチームが決めた基準で、気象庁の警報・注意報ではありません。現場の計器の代わりにはなりません。",
            "This is your team's own limit, not a JMA warning. It does not replace an instrument on site.",
        )
    )
    reply.source = context.say(*names.OBSERVED_SOURCE) + reply.source
    return reply


def town_of(context: Context, rule: Subscription) -> str:
    return context.listed([context.short(area) for area in context.catalog.gazetteer.areas_for(rule.areas)])


def standing_of(context: Context, rule: Subscription) -> str:
    state = state_of(rule)
    if state.silent or state.over is None:
        return context.say("⚠ 観測値が届いておらず、不明です", "⚠ unknown, for want of readings")
    if state.clear_since:
        return context.say(
            f"基準から外れていますが、まだ{CLEAR_MINUTES}分たっていません",
            f"outside the limit for under {CLEAR_MINUTES} minutes",
        )
    return (
        context.say("基準に該当しています", "the limit holds")
        if state.over
        else context.say("基準に該当していません", "the limit does not hold")
    )
