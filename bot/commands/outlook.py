"""`outlook`: JMA's forecast values and grades, beside the thresholds."""

from typing import NamedTuple

from bot.answers import phrases
from bot.answers.buttons import offer_chart, offer_hazards
from bot.answers.evidence import Evidence
from bot.answers.weather import names
from bot.answers.weather.buttons import offer_criteria, offer_observed
from bot.answers.weather.chances import notice_rows
from bot.answers.weather.forecasts import forecast_as
from bot.answers.weather.outlook_rows import as_asked, outlook_rows
from bot.answers.weather.panels import panel_of, subjects_of
from bot.answers.weather.readings import add_observations, assembly_for, reading_rows
from bot.answers.weather.request import WeatherRequest, weather_request, without_what_jma_decides
from bot.answers.weather.times import issue_time
from bot.answers.weather.troubles import add_troubles, what_next
from bot.command import Command, Syntax
from bot.context import Context
from bot.gathering import Wants
from bot.questions.cues import NARROWING, Cue, Sign
from bot.reply import MOST_PANELS, Link, Panel, Reply, Section, Status
from criteria.places.model import Area
from criteria.weather import paths
from criteria.weather.assembly import Assembly, Observed
from criteria.weather.early_notice import HAZARDS_COVERED, AreaNotice
from criteria.weather.observations import measures_for
from criteria.weather.outlook import AreaOutlook
from criteria.weather.pairing import COMPARABLE

_SIGNS = (
    Sign(Cue.NAMED, strength=66),
    Sign(Cue.AHEAD, unless=Cue.CRITERION | Cue.VALUE, strength=66),
    Sign(Cue.AHEAD | Cue.EXCEEDS, unless=Cue.VALUE | Cue.IF, strength=66),
    Sign(Cue.AHEAD | Cue.EXCEEDS, unless=Cue.TIER | Cue.CRITERION | Cue.IF, strength=66),  # 「明日 10m超える？」
    Sign(Cue.LIKELY, unless=Cue.VALUE | Cue.CRITERION | Cue.PAST, strength=66),
    Sign(Cue.LIKELY | Cue.AHEAD, unless=Cue.VALUE | Cue.HOW_MUCH, strength=66),
    Sign(Cue.DATE | Cue.WILL, unless=Cue.TIER | Cue.CRITERION | Cue.VALUE | Cue.HOW_MUCH | Cue.PAST, strength=40),
    Sign(Cue.DATE | Cue.STATE, unless=Cue.TIER | Cue.CRITERION | Cue.VALUE | Cue.HOW_MUCH | Cue.PAST, strength=40),
    Sign(Cue.TODAY, unless=Cue.CRITERION | Cue.VALUE, strength=40),
    Sign(Cue.TODAY | Cue.EXCEEDS, unless=Cue.VALUE, strength=40),
    Sign(Cue.TODAY | Cue.EXCEEDS, unless=Cue.TIER | Cue.CRITERION | Cue.IF, strength=40),
)


class _Found(NamedTuple):
    area: Area
    outlook: AreaOutlook | None
    notice: AreaNotice | None
    observed: Observed


def _asks_for_notice(request: WeatherRequest) -> bool:
    return not request.hazards or any(forecast_as(hazard) in HAZARDS_COVERED for hazard in request.hazards)


def _observed(context: Context, assembly: Assembly, request: WeatherRequest, area: Area) -> Observed:
    """The readings that compare with the thresholds of the hazards that were named."""
    comparable = [hazard for hazard in request.hazards if hazard in COMPARABLE]
    measures = measures_for(comparable, context.catalog.edition(area.code)) if comparable else []
    return assembly.observed(area, measures)


def _find(context: Context, assembly: Assembly, request: WeatherRequest) -> list[_Found]:
    return [
        _Found(
            area,
            assembly.outlook(area),
            assembly.early_notice(area) if _asks_for_notice(request) else None,
            _observed(context, assembly, request, area),
        )
        for area in request.areas
    ]


def _panels(context: Context, assembly: Assembly, request: WeatherRequest, found: list[_Found]) -> list[Panel]:
    subjects = [
        subject
        for each in found
        if each.outlook
        for subject in subjects_of(each.area, as_asked(each.outlook, request), request.hazards)
    ]
    # One more than is drawn, so that the reply says that the chart is a part.
    return [panel_of(context, assembly, each, with_place=len(found) > 1) for each in subjects[: MOST_PANELS + 1]]


def _wants(context: Context, request: WeatherRequest) -> Wants:
    assembly = assembly_for(context)
    for area in request.areas:
        assembly.ask_for_outlook(area, with_notice=_asks_for_notice(request))
        _observed(context, assembly, request, area)
    if request.chart:
        _panels(context, assembly, request, _find(context, assembly, request))
    return Wants(request.areas, assembly.files)


def _answer(evidence: Evidence, request: WeatherRequest) -> Reply:
    context, evidence.rests_on_tables = evidence.context, False
    assembly = assembly_for(context)
    found = _find(context, assembly, request)
    reply = Reply(Status.OK, _title(context, request, found, assembly), areas=list(request.areas))
    reply.data = {"outlook": [], "early_notice": []}
    for each in found:
        rows = outlook_rows(evidence, assembly, each.area, each.outlook, request, reply)
        if _asks_for_notice(request):
            issued_at = each.outlook.issued_at if each.outlook else None
            rows += notice_rows(context, assembly, each.area, each.notice, request, issued_at, reply)
        for observation in each.observed.observations:
            label = context.say("観測 ", "observed ")
            rows += reading_rows(evidence, each.area, observation.measure, observation, request.hazards, label)
        add_observations(context, each.area, each.observed, reply)
        if rows:
            reply.sections.append(Section(_heading(context, each, assembly) if len(found) > 1 else "", rows))
    if request.chart:
        reply.chart = _panels(context, assembly, request, found)
    add_troubles(context, assembly, reply)
    _finish(context, request, reply)
    return reply


def _title(context: Context, request: WeatherRequest, found: list[_Found], assembly: Assembly) -> str:
    places = context.listed(
        [context.place(each.area) if len(found) == 1 else context.short(each.area) for each in found]
    )
    subjects = context.listed([names.subject_name(context, hazard) for hazard in request.hazards])
    title = context.say(
        f"{places}の{subjects}の見通し" if subjects else f"{places}の見通し",
        f"{subjects} outlook for {places}" if subjects else f"Outlook for {places}",
    )
    limits = [request.period.typed if request.period else "", request.topic.zones.text]
    limits += [context.say(f"{hazard.japanese}以外", f"without {hazard.english}") for hazard in request.ruled_out]
    title += phrases.bracketed(context, context.listed(list(filter(None, limits)))) if any(limits) else ""
    return title + (_issued(context, found[0], assembly) if len(found) == 1 else "")


def _heading(context: Context, found: _Found, assembly: Assembly) -> str:
    return context.place(found.area) + _issued(context, found, assembly)


def _issued(context: Context, found: _Found, assembly: Assembly) -> str:
    if found.outlook is None:
        return ""
    office = found.outlook.office
    office = context.say(office, "JMA" if office == "気象庁" else f"JMA ({office})")
    return f" ― {office} {issue_time(context, found.outlook.issued_at, assembly.now.date())}"


def _finish(context: Context, request: WeatherRequest, reply: Reply) -> None:
    first = request.areas[0]
    reply.links.append(Link(context.say("気象庁の時系列情報", "JMA's time series"), paths.timeline_url(first.code)))
    if not (reply.data["outlook"] or reply.data["early_notice"]):
        reply.status = Status.NO_DATA
        reply.lead.append(what_next(context, first, is_away=bool(reply.lead)))
    if reply.sections:
        reply.source = context.say(*names.OUTLOOK_SOURCE)
    if not request.line.places:
        return
    if any(row["value"] is not None or row["grade"] for row in reply.data["outlook"]):
        offer_chart(context, request.line, reply)
    offer_observed(context, request.line.places, request.hazards, reply)
    offer_criteria(context, request.line.places, request.hazards, reply)
    offer_hazards(context, request.line, request.topic, reply)


OUTLOOK = Command(
    "outlook",
    "見通し",
    summary=("気象庁の見通しを基準と並べる", "JMA's outlook, beside the thresholds"),
    example=("茅ヶ崎市 強風", "chigasaki gale"),
    syntax=Syntax(
        also="見とおし みとおし 時系列 時系列情報 早期注意情報 警報級の可能性",
        signs=_SIGNS,
        takes=Cue.TODAY | Cue.AHEAD | Cue.DATE | Cue.LIKELY | Cue.VALUE | NARROWING,
        sets_aside=Cue.EXTREME | Cue.PRESENT,
    ),
    refine=without_what_jma_decides,
    request=weather_request,
    wants=_wants,
    answer=_answer,
)
