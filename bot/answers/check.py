"""A scheduled check: one line a place, the worst first, with the time that it holds for."""

from datetime import datetime
from typing import NamedTuple

from bot.answers.evidence import Evidence
from bot.answers.in_force import credit_warnings, doubt_lines, moment
from bot.answers.situations import situations, warning_files
from bot.answers.warning_names import warning_name
from bot.answers.weather.names import OBSERVED_SOURCE, OUTLOOK_SOURCE
from bot.answers.weather.readings import assembly_for
from bot.answers.weather.summaries import Summary, observed_summary, outlook_summary
from bot.channels.reported import LATE_AFTER, is_wanted, with_both_winds
from bot.channels.team_rules import CHECK_NAMES, Check, Checks
from bot.context import Context
from bot.gathering import Wants
from bot.reply import Reply, Row, Section, Status
from criteria.hazards import Hazard, Tier
from criteria.jma.feed import Doubt
from criteria.jma.situation import Situation
from criteria.places.model import Area
from criteria.weather.assembly import Assembly

_MOST_HAZARDS_OBSERVED = 3  # with more, a place's line would list every gauge
_UNKNOWN = 2.5  # in the order, a state that is not known stands between an advisory and a warning


class CheckRequest(NamedTuple):
    areas: tuple[Area, ...]
    floors: dict[Hazard, Tier]  # empty: everything
    checks: Checks
    due: datetime


def wants_check(context: Context, request: CheckRequest) -> Wants:
    """Tables are fetched behind, so that the check is on time."""
    assembly = assembly_for(context)
    for area in request.areas:
        _weather(context, assembly, area, request)
    warnings = warning_files(context, request.areas) if Check.NOW in request.checks.parts else []
    return Wants(files=[*warnings, *assembly.files])


def answer_check(evidence: Evidence, request: CheckRequest) -> Reply:
    """`data["noteworthy"]` is false only if nothing is in force, for certain and on time."""
    context, parts, now = evidence.context, request.checks.parts, evidence.context.catalog.clock()
    assembly = assembly_for(context)
    found = situations(context, request.areas) if Check.NOW in parts else []
    warnings = {situation.area: _warnings(context, situation, request.floors) for situation in found}
    lines = {
        area: {**({Check.NOW: warnings[area]} if warnings else {}), **_weather(context, assembly, area, request)}
        for area in request.areas
    }
    worst_first = sorted(lines, key=lambda area: [(-part.severity, not part.in_doubt) for part in lines[area].values()])
    what = context.listed([context.say(*CHECK_NAMES[part]) for part in parts])
    title = context.say(f"{moment(context, now)}時点の{what}", f"As of {moment(context, now)}: {what}")
    title += _in_brief(context, {area: warnings[area] for area in worst_first if area in warnings})
    rows = [_row(context, area, lines[area]) for area in worst_first]
    reply = Reply(Status.OK, title, sections=[Section("", rows)], english=context.english)
    if is_late := (now - request.due).total_seconds() > LATE_AFTER:
        due = moment(context, request.due)
        reply.title = context.say("【遅れて通知】", "[Late] ") + title
        reply.lead.append(
            context.say(
                f"{due}の予定でしたが、遅れました。以下は予定時刻の状況ではなく、予定時刻の状況は確認できていません。",
                f"This was due at {due}. It does not show the state at that time, which is not known.",
            )
        )
    reply.data["noteworthy"] = is_late or any(line.severity for line in warnings.values())
    reply.data["unavailable"] = any(situation.doubts.get(Hazard.WIND) is Doubt.UNAVAILABLE for situation in found)
    if warnings:
        credit_warnings(evidence, reply, request.areas)
    credits = {Check.OUTLOOK: OUTLOOK_SOURCE, Check.OBSERVED: OBSERVED_SOURCE}
    reply.source += "".join(context.say(*credits[part]) for part in parts if part in credits)
    return reply


def _in_brief(context: Context, worst_first: dict[Area, Summary]) -> str:
    """A notification may show the title alone."""
    if not worst_first:
        return ""
    (area, worst), *others = worst_first.items()
    if isinstance(worst.severity, Tier):
        more = sum(isinstance(line.severity, Tier) for _, line in others)
        result = context.say(
            f"{context.short(area)}に{worst.severity.japanese}", f"{worst.severity.english} in {context.short(area)}"
        )
        result += context.say(f"、ほか{more}か所でも発表中", f" and {more} more") if more else ""
    elif worst.severity == _UNKNOWN:
        result = context.say("⚠ 確認できない所があります", "⚠ not all is known")
    else:
        result = context.say("対象の発表なし", "none in force")
        result += context.say("（河川の氾濫は不明）", " (rivers are not known)") if worst.in_doubt else ""
    return f" ― {result}"


def _warnings(context: Context, situation: Situation, floors: dict[Hazard, Tier]) -> Summary:
    wanted = with_both_winds(floors) or dict.fromkeys(Hazard, Tier.ADVISORY)
    in_force = [warning for warning in situation.warnings if is_wanted(warning, wanted)]
    doubts = {hazard: cause for hazard, cause in situation.doubts.items() if hazard in wanted}
    words = [context.listed([warning_name(context, situation.area, warning) for warning in in_force])]
    if not in_force and not doubts.keys() - {Hazard.FLOOD} and wanted.keys() - doubts.keys():
        words = [
            context.say("対象の発表なし", "none of those named")
            if floors
            else context.say("発表なし", "nothing in force")
        ]
    if graver := [
        warning for warning in situation.warnings if warning not in in_force and warning.tier >= Tier.WARNING
    ]:
        beside = context.listed([warning_name(context, situation.area, warning) for warning in graver])
        words.append(context.say(f"（対象外の{beside}は発表中）", f"({beside} is in force, but not named)"))
    text = " ".join(filter(None, [*words, *doubt_lines(context, situation.area, doubts)]))
    only_rivers = doubts.keys() == {Hazard.FLOOD}
    severity = max([0 if not doubts else 1 if only_rivers else _UNKNOWN, *(warning.tier for warning in in_force)])
    return Summary(text, severity, bool(doubts))


def _weather(context: Context, assembly: Assembly, area: Area, request: CheckRequest) -> dict[Check, Summary]:
    hazards, found = list(request.floors), {}
    if Check.OUTLOOK in request.checks.parts:
        found[Check.OUTLOOK] = outlook_summary(context, assembly, area, hazards)
    if Check.OBSERVED in request.checks.parts:
        few = hazards if len(hazards) <= _MOST_HAZARDS_OBSERVED else ()
        found[Check.OBSERVED] = observed_summary(context, assembly, area, few)
    return found


def _row(context: Context, area: Area, line: dict[Check, Summary]) -> Row:
    """Only a warning in force has its tier's mark, so that a forecast never looks like one."""
    parts = [
        summary.text
        if part is Check.NOW
        else f"{context.say(*CHECK_NAMES[part])}{context.say('：', ': ')}{summary.text}"
        for part, summary in line.items()
    ]
    severity = line[Check.NOW].severity if Check.NOW in line else 0
    return Row(context.short(area), " ｜ ".join(parts), tier=severity if isinstance(severity, Tier) else None)
