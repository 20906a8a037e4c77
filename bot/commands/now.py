"""`now`: JMA's warnings in force, each beside its threshold."""

from typing import Any, NamedTuple

from bot.answers.evidence import Evidence
from bot.answers.in_force import credit_warnings, doubt_lines, stamp_text, warning_section
from bot.answers.region_in_force import region_doubts, region_name, region_sections, town_menu
from bot.answers.situations import situations, warning_files
from bot.answers.warning_names import warning_name
from bot.answers.weather.readings import files_beside_warnings, rows_beside_warning
from bot.answers.yes_or_no import yes_or_no
from bot.command import Command, Needs, Syntax
from bot.context import Context
from bot.gathering import Wants
from bot.questions.cues import NARROWING, Cue, Sign
from bot.questions.model import Question
from bot.questions.topic import Topic
from bot.reply import Reply, Row, Section, Status
from criteria.hazards import Hazard, Tier
from criteria.jma.feed import Doubt
from criteria.jma.river_levels import levels_of
from criteria.jma.river_reports import Gauge
from criteria.jma.situation import Active, Situation
from criteria.places.model import Area

_MOST_IN_REGIONS = 500  # 関東甲信越 fits
_GRADES = {Tier.ADVISORY: "advisory", Tier.WARNING: "warning", Tier.URGENT: "urgent", Tier.EMERGENCY: "emergency"}


class NowRequest(NamedTuple):
    areas: tuple[Area, ...]
    topic: Topic
    region: str = ""  # what to call the areas, if they are a region's and too many to show one by one
    asks_if_lifted: bool = False


def _request(context: Context, question: Question) -> NowRequest:
    return NowRequest(question.areas, question.topic, region_name(context, question), Cue.LIFTED in question.cues)


def _wants(context: Context, request: NowRequest) -> Wants:
    files = warning_files(context, request.areas)
    if request.region:
        return Wants(files=files)
    for situation in situations(context, request.areas) if context.copies else ():
        files += files_beside_warnings(
            context, [(situation.area, item.kind) for item in situation.warnings if item.kind]
        )
        levels = (levels_of(item, situation.area.code, context.copies) for item in situation.warnings if item.river)
        files += [found.next_file for found in levels if found.next_file]
    return Wants(request.areas, files)


def _answer(evidence: Evidence, request: NowRequest) -> Reply:
    context, areas = evidence.context, list(request.areas)
    found = situations(context, areas)
    names = request.region or context.listed([context.place(area) for area in areas])
    title = context.say(f"{names}で発表中の警報・注意報", f"Warnings in force for {names}")
    reply = Reply(Status.OK, title, areas=areas, data={"warnings": []})
    if request.topic.is_named:
        reply.title = yes_or_no(context, found, request.topic, request.region, asks_if_lifted=request.asks_if_lifted)
    elif not any(situation.warnings for situation in found):
        reply.title = context.say(f"{names}の発表状況", f"Warnings for {names}")
    if request.region:
        _add_region(evidence, found, request, reply)
    for situation in found:
        if not request.region:
            _add_area(evidence, situation, reply, names_area=len(areas) > 1)
        if not _is_an_answer(situation, request.topic):
            reply.status = Status.NO_DATA
    if not context.online:
        reply.lead.append(context.say("このボットはオフラインで動作中です。", "This bot is running offline."))
    if any(situation.doubts for situation in found):
        reply.lead.append(context.say("気象庁のページで確認してください。", "Check JMA's page."))
    return credit_warnings(evidence, reply, areas)


def _is_an_answer(situation: Situation, topic: Topic) -> bool:
    """Unknown rivers leave the rest an answer, unless they are what was asked about."""
    if topic.asks:
        return not situation.doubts.keys() & set(topic.hazards)
    causes = {cause for hazard, cause in situation.doubts.items() if hazard is not Hazard.FLOOD}
    return not causes or (bool(situation.warnings) and not causes & {Doubt.UNAVAILABLE, Doubt.STOPPED})


def _add_region(evidence: Evidence, found: list[Situation], request: NowRequest, reply: Reply) -> None:
    context = evidence.context
    reply.lead += region_doubts(context, found, request.region)
    reply.sections += region_sections(context, found, request.topic)
    reply.menu_label, reply.menu = context.say("市区町村ごとに見る", "See one town"), town_menu(context, found)
    for situation in found:
        for warning in situation.warnings + situation.last_known:
            reply.data["warnings"].append(
                _as_data(situation.area, warning, ()) | {"current": warning in situation.warnings}
            )


def _add_area(evidence: Evidence, situation: Situation, reply: Reply, *, names_area: bool) -> None:
    context, area = evidence.context, situation.area
    name = context.short(area)
    reply.lead += doubt_lines(context, area, situation.doubts)
    for warning in situation.warnings + situation.last_known:
        is_current = warning in situation.warnings
        heading = (f"{name} " if names_area else "") + warning_name(context, area, warning)
        heading += "" if is_current else context.say(" ― 最後に確認できた状態", " ― last known state")
        gauges = levels_of(warning, area.code, context.copies).gauges if warning.river else ()
        section = warning_section(evidence, area, heading, warning, gauges)
        if warning.river and not gauges:
            section.rows.insert(0, Row("", context.say("水位は取得できていません", "water levels are not available")))
        if is_current and warning.kind:
            section.rows[-1:-1] = rows_beside_warning(context, area, warning.kind, warning.zones, reply)
        reply.sections.append(section)
        reply.data["warnings"].append(_as_data(area, warning, gauges) | {"current": is_current})
    if not situation.warnings and not situation.last_known and (rows := _nothing_in_force(context, situation)):
        reply.sections.append(Section(name if names_area else "", rows))
    if notices := evidence.notices(area):
        reply.sections.append(Section(name, notices))


def _nothing_in_force(context: Context, situation: Situation) -> list[Row]:
    stamps = [stamp for key, stamp in situation.stamps.items() if key in list(Hazard)]
    causes = {cause for hazard, cause in situation.doubts.items() if hazard is not Hazard.FLOOD}
    if not stamps or causes - {Doubt.STOPPED}:
        return []
    latest = stamp_text(context, max(stamps, key=lambda stamp: stamp.at))
    if causes:
        return [
            Row(
                context.say("最後に確認できた状態", "last known state"),
                context.say(f"発表なし（{latest}）", f"none ({latest})"),
            )
        ]
    apart = context.say("河川の氾濫を除き、", "rivers aside, ") if situation.doubts else ""
    nothing = context.say("発表中の警報・注意報はありません", "no warning or advisory is in force")
    return [Row("", apart + nothing), Row(context.say("最新の発表", "latest report"), latest)]


def _as_data(area: Area, warning: Active, gauges: tuple[Gauge, ...]) -> dict[str, Any]:
    assert warning.stamp
    data: dict[str, Any] = {
        "area": area.code,
        "code": warning.code,
        "name": warning.kind and warning.kind.japanese,
        "zones": warning.zones,
        "zone_grades": {zone: _GRADES[tier] for zone, tier in warning.grades.items()},
        "office": warning.stamp.office,
        "issued_at": warning.stamp.at.isoformat(),
    }
    if warning.river:
        data |= {"river": warning.river.name, "gauges": [_gauge_as_data(gauge) for gauge in gauges]}
    return data


def _gauge_as_data(gauge: Gauge) -> dict[str, Any]:
    fields = ("name", "level", "advisory_level", "evacuation_level", "danger_level")
    time = gauge.observed_at and gauge.observed_at.isoformat()
    return {name: getattr(gauge, name) for name in fields} | {"unit": "m", "time": time}


NOW = Command(
    "now",
    "現在",
    summary=("発表中の警報・注意報", "Warnings in force, with thresholds"),
    example=("茅ヶ崎市", "chigasaki"),
    syntax=Syntax(
        emergency_is_general=True,
        unless=Cue.CRITERION | Cue.QUANTITY | Cue.HOW_MUCH,
        signs=(
            Sign(Cue.IN_FORCE, unless=Cue.CRITERION | Cue.VALUE, strength=60),
            Sign(Cue.IN_FORCE | Cue.PRESENT, unless=Cue.AHEAD, strength=68),
            Sign(Cue.IN_FORCE | Cue.VALUE, unless=Cue.CRITERION | Cue.IF, strength=60),
            Sign(Cue.LIFTED, unless=Cue.CRITERION | Cue.NOTIFY, strength=60),
            Sign(Cue.WAS_ISSUED | Cue.TIER, unless=Cue.CRITERION | Cue.VALUE | Cue.DATE, strength=45),
            Sign(Cue.PRESENT, unless=Cue.CRITERION | Cue.VALUE | Cue.DATE, strength=45),
            Sign(Cue.PAST, unless=Cue.CRITERION | Cue.VALUE, strength=45),
            Sign(Cue.TODAY | Cue.TIER, unless=Cue.CRITERION | Cue.VALUE | Cue.WILL, strength=45),
            Sign(
                Cue.EXISTS | Cue.TIER,
                unless=Cue.CRITERION | Cue.VALUE | Cue.HAZARD | Cue.WHAT | Cue.DATE | Cue.TERM,
                strength=38,
            ),
            Sign(Cue.STATE, unless=Cue.CRITERION | Cue.VALUE | Cue.HOW_MUCH | Cue.DATE, strength=38),
            Sign(Cue.TODAY | Cue.DECISION, unless=Cue.CRITERION | Cue.VALUE | Cue.HOW_MUCH, strength=45),
            Sign(Cue.SAFETY, unless=Cue.CRITERION | Cue.VALUE | Cue.HOW_MUCH | Cue.DATE, strength=38),
        ),
        takes=Cue.PRESENT | Cue.TODAY | NARROWING,
        sets_aside=Cue.VALUE,
    ),
    needs=Needs(most_in_regions=_MOST_IN_REGIONS),
    request=_request,
    wants=_wants,
    answer=_answer,
    reads_widely=True,
)
