"""Turn a change in an area's warnings into a post."""

from datetime import datetime
from typing import Any, NamedTuple

from bot.answers.citation import cite
from bot.answers.evidence import Evidence
from bot.answers.in_force import credit_warnings, issued_row, moment, warning_name, warning_section
from bot.context import Context
from bot.reply import Link, Reply, Section, Status
from criteria.hazards import Hazard, Tier
from criteria.jma import urls
from criteria.jma.feed import OTHER_ADVISORY, Feed, InForce, Report
from criteria.places.model import Area

Reported = dict[str, Any]  # a hazard, or an unknown code, to the warning last in force for it


class Event(NamedTuple):
    area: Area
    old: InForce | None
    new: InForce | None
    report: Report
    is_first: bool  # it was already in force when the watch began


def current(feed: Feed, area: Area) -> dict[str, tuple[InForce, Report]]:
    """The highest warning for each hazard. What is added to one (竜巻) is no event of its own."""
    issued = reversed(feed.in_force(area.code))
    return {
        (warning.kind.hazard.value if warning.kind else warning.code): (warning, report) for warning, report in issued
    }


def as_reported(feed: Feed, area: Area) -> Reported:
    return {
        key: {"code": warning.code, "zones": list(warning.zones)} for key, (warning, _) in current(feed, area).items()
    }


def events_for(feed: Feed, area: Area, reported: Reported | None, floors: dict[Hazard, Tier]) -> list[Event]:
    now = current(feed, area)
    events = []
    for key in sorted(now.keys() | (reported or {}).keys()):
        old = InForce.model_validate(reported[key]) if reported and key in reported else None
        new, report = now.get(key, (None, None))
        if old and new and (old.code, old.zones) == (new.code, new.zones):
            continue
        report = report or (old and old.kind and feed.report_on(old.kind.hazard)) or feed.latest
        if any(warning and is_wanted(warning, floors) for warning in (old, new)):
            events.append(Event(area, old, new, report, reported is None))
    return events


def is_wanted(warning: InForce, floors: dict[Hazard, Tier]) -> bool:
    if warning.code == OTHER_ADVISORY:
        return set(floors.values()) == {Tier.ADVISORY} and Hazard.THUNDER in floors
    # An unknown code may be anything, so it is never hidden.
    return not warning.kind or (warning.kind.hazard in floors and warning.kind.tier >= floors[warning.kind.hazard])


def _tier(warning: InForce | None) -> int:
    return 0 if not warning else warning.kind.tier if warning.kind else Tier.ADVISORY


def relay(context: Context, events: list[Event]) -> Reply:
    """One post for all that one poll brought a channel, the most severe first."""
    evidence, sections = Evidence(context), []
    for event in sorted(events, key=lambda event: -_tier(event.new)):
        heading = f"{context.short(event.area)} {_what_happened(context, event)}"
        if event.new:
            sections.append(warning_section(evidence, event.area, heading, event.new, event.report))
        else:
            sections.append(Section(heading, [issued_row(context, event.report)]))
    more = len(sections) - 1
    title = (
        context.say("【気象庁】", "[JMA] ")
        + sections[0].heading
        + (context.say(f" ほか{more}件", f" and {more} more") if more else "")
    )
    if not more:
        sections[0] = sections[0]._replace(heading=context.place(events[0].area))
    areas = list(dict.fromkeys(event.area for event in events))
    reply = Reply(Status.OK, title, sections=sections, english=context.english)
    return cite(evidence, credit_warnings(evidence, reply, areas))


def _what_happened(context: Context, event: Event) -> str:
    old, new = (warning and warning_name(context, warning) for warning in (event.old, event.new))
    if not new:
        return context.say(f"{old} 解除", f"{old} lifted")
    if not old:
        return (
            context.say(f"{new} 発表中", f"{new} in force")
            if event.is_first
            else context.say(f"{new} 発表", f"{new} issued")
        )
    if _tier(event.new) > _tier(event.old):
        return context.say(f"{new} 発表（{old}から引き上げ）", f"{new} issued, raised from {old}")
    if _tier(event.new) < _tier(event.old):
        return context.say(f"{new}に切り替え（{old}から引き下げ）", f"lowered to {new} from {old}")
    return context.say(f"{new} 対象範囲の変更", f"{new}: zones changed")


def outage_notice(context: Context, since: datetime | None) -> Reply:
    """That the feed has been away since a time, or with None that it is back."""
    links = [Link(context.say("気象庁の警報ページ", "JMA's warnings"), f"{urls.JMA_ORIGIN}/bosai/warning/")]
    if since is None:
        title = context.say("気象庁の発表データの取得が復旧しました", "JMA's warning feed is back")
        lead = context.say(
            "警報・注意報の通知を再開しています。途絶えていた間に発表され解除されたものは通知されません。",
            "Relaying has resumed. A warning both issued and lifted meanwhile is not posted.",
        )
    else:
        title = context.say("⚠ 気象庁の発表データを取得できていません", "⚠ JMA's warning feed is unavailable")
        lead = context.say(
            f"{moment(context, since)}以降、発表や解除があっても通知できません。"
            f"復旧するまで気象庁のページで確認してください。",
            f"Since {moment(context, since)}, warnings issued or lifted cannot be relayed. Check JMA's page until it "
            f"is back.",
        )
    return Reply(Status.OK, title, [lead], links=links, english=context.english)
