"""The posts of a watch. Each ends with what is in force, so that the channel's last word is always true."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from bot.answers.citation import cite
from bot.answers.evidence import Evidence
from bot.answers.in_force import (
    credit_warnings,
    doubt_lines,
    stamp_rows,
    warning_row,
    warning_section,
)
from bot.answers.warning_names import warning_name
from bot.answers.weather.buttons import offer_weather
from bot.channels.model import Subscription
from bot.channels.reported import Event, floors_of, is_wanted, reported_by
from bot.context import Context
from bot.reply import Choice, Reply, Row, Section, Status
from criteria.hazards import Hazard
from criteria.jma.feed import Doubt
from criteria.jma.river_levels import Fetched, levels_of
from criteria.jma.situation import Active
from criteria.places.model import Area

FROM_JMA = ("【気象庁】", "[JMA] ")
_MOST_PLACES_A_BUTTON = 10


class Item(NamedTuple):
    """One line of a post's news. It is stored with the post, so that a later one can say what was missed."""

    area: str  # "" where it is not known
    text: str
    at: float  # 0 likewise


class TownState(NamedTuple):
    """What a channel's watches of one town know."""

    in_force: list[Active]  # among the things watched, the most severe first
    unconfirmed: list[Active]  # in force when last seen, and now in doubt
    doubts: dict[Hazard, Doubt]

    @property
    def is_known(self) -> bool:
        """Rivers aside, which have a file of their own."""
        return all(hazard is Hazard.FLOOD or cause is Doubt.UNREPORTED for hazard, cause in self.doubts.items())


def town_states(context: Context, watches: Sequence[Subscription], codes: set[str]) -> dict[Area, TownState]:
    states: dict[Area, TownState] = {}
    for watch in watches:
        area = context.catalog.gazetteer.areas.get(watch.areas)
        if not area or area.code not in codes or watch.last_reported is None:
            continue
        state, reported, floors = states.setdefault(area, TownState([], [], {})), reported_by(watch), floors_of(watch)
        state.doubts.update(dict.fromkeys(reported.unreported, Doubt.UNREPORTED))
        state.doubts.update({hazard: doubt.cause for hazard, doubt in reported.doubts.items()})
        for warning in reported.warnings.values():
            is_unconfirmed = warning.key in reported.unconfirmed if warning.river else warning.hazard in reported.doubts
            found = state.unconfirmed if is_unconfirmed else state.in_force
            if is_wanted(warning, floors) and warning not in found:
                found.append(warning)
        whole = {warning.key for warning in state.in_force if not warning.narrowed}
        state.in_force[:] = [warning for warning in state.in_force if not (warning.narrowed and warning.key in whole)]
        state.in_force.sort(key=lambda warning: -warning.tier)
    return states


def items_of(context: Context, events: Sequence[Event]) -> list[Item]:
    now = context.catalog.clock()
    return [
        Item(event.area.code, _headline(context, event), (event.stamp.at if event.stamp else now).timestamp())
        for event in events
    ]


def news_post(context: Context, events: Sequence[Event], states: Mapping[Area, TownState], fetched: Fetched) -> Reply:
    """One post for all that one poll brought a channel, the most severe first."""
    evidence, sections = Evidence(context), []
    events = sorted(events, key=lambda event: -event.new.tier if event.new else 0)
    for event in events:
        heading = _headline(context, event) if len(events) > 1 else context.place(event.area)
        if not event.new:
            sections.append(Section(heading, stamp_rows(context, event.stamp)))
            continue
        gauges = levels_of(event.new, event.area.code, fetched).gauges if event.new.river else ()
        section = warning_section(evidence, event.area, heading, event.new, gauges)
        if event.new.river and event.new.stamp and not gauges:
            section.rows.insert(
                0, Row("", context.say("水位は「水位」ボタンで確認できます", "See “Water levels” for the gauges"))
            )
        if all(warning.key != event.new.key for warning in states[event.area].in_force):
            below = context.say(
                "※まだ発表中ですが、通知の対象より下のため、解除されても通知しません",
                "※Still in force, but below this watch, so its lift is not posted",
            )
            section.rows.append(Row("", below))
        sections.append(section)
    more = len(events) - 1
    title = context.say(*FROM_JMA) + _headline(context, events[0])
    title += context.say(f" ほか{more}件", f" and {more} more") if more else ""
    return ending_with_state(evidence, Reply(Status.OK, title, sections=sections), states)


def doubt_post(context: Context, states: Mapping[Area, TownState]) -> Reply:
    causes = {cause for state in states.values() for cause in state.doubts.values()}
    if Doubt.STOPPED in causes:
        title = context.say(
            "⚠ 気象庁の発表データの更新が止まっているようです", "⚠ JMA's warning feed seems to have stopped"
        )
    elif all(state.is_known for state in states.values()):
        title = context.say("⚠ 河川の氾濫の発表状況を取得できていません", "⚠ JMA's river warnings are unavailable")
    else:
        title = context.say("⚠ 気象庁の発表データを取得できていません", "⚠ JMA's warning feed is unavailable")
    lead = context.say(
        "不明の間は、発表や解除があっても通知できません。復旧するまで気象庁のページで確認してください。",
        "What is unknown cannot be relayed when it is issued or lifted. Check JMA's page until it is back.",
    )
    return ending_with_state(Evidence(context), Reply(Status.OK, title, [lead]), states)


def nothing_watched(context: Context) -> str:
    return context.say("通知対象の警報・注意報は出ていません", "nothing that is watched is in force")


def state_sections(context: Context, states: Mapping[Area, TownState]) -> list[Section]:
    sections = []
    for area, state in states.items():
        rows = [warning_row(context, area, warning) for warning in state.in_force]
        last_seen = context.say("最後に確認した時点で発表中", "in force when last seen")
        rows += [warning_row(context, area, warning)._replace(text=last_seen) for warning in state.unconfirmed]
        if not rows and state.is_known:
            so_far = context.say("確認できた範囲では、", "as far as is known, ") if state.doubts else ""
            rows.append(Row("", so_far + nothing_watched(context)))
        rows += [Row("", line) for line in doubt_lines(context, area, state.doubts)]
        heading = context.say(f"{area.name}の現在の状況", f"{context.short(area)} now")
        sections.append(Section(heading, rows))
    return sections


def ending_with_state(evidence: Evidence, reply: Reply, states: Mapping[Area, TownState]) -> Reply:
    context = evidence.context
    reply.sections += state_sections(context, states)
    reply.english = context.english
    if not states:
        return reply
    places = "jma:" + "+".join(area.code for area in list(states)[:_MOST_PLACES_A_BUTTON])
    if any(warning.river for state in states.values() for warning in state.in_force):
        reply.choices.append(Choice(context.say("水位", "Water levels"), context.command(f"現在 {places} 氾濫")))
    hazards = [warning.hazard for state in states.values() for warning in state.in_force if warning.hazard]
    offer_weather(context, places, hazards if len(states) == 1 else [], reply)
    return cite(evidence, credit_warnings(evidence, reply, list(states)))


def _headline(context: Context, event: Event) -> str:
    return f"{context.short(event.area)} {_what_happened(context, event)}"


def _what_happened(context: Context, event: Event) -> str:
    old, new = (warning and warning_name(context, event.area, warning) for warning in (event.old, event.new))
    if not event.new:
        return context.say(f"{old} 解除", f"{old} lifted")
    if not event.old and event.is_first:
        return context.say(f"{new} 発表中", f"{new} in force")
    if not event.old:
        return context.say(f"{new} 発表", f"{new} issued")
    # The old name may have brackets of its own, so it does not go inside a pair.
    if event.new.tier > event.old.tier:
        return context.say(f"{new} 発表 ― {old}から引き上げ", f"{new} issued, raised from {old}")
    if event.new.tier < event.old.tier:
        return context.say(f"{new}に切り替え ― {old}から引き下げ", f"lowered to {new} from {old}")
    if event.new.key != event.old.key:
        return context.say(f"{old}から{new}に切り替え", f"{old} has become {new}")
    return context.say(f"{new} 対象範囲の変更", f"{new}: zones changed")
