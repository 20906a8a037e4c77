"""`observed`: the nearest stations' readings, beside the thresholds that compare."""

from collections.abc import Sequence

from bot.answers.evidence import Evidence
from bot.answers.weather import names
from bot.answers.weather.buttons import offer_criteria, offer_outlook
from bot.answers.weather.readings import add_observations, assembly_for, reading_rows
from bot.answers.weather.request import WeatherRequest, weather_request, without_what_jma_decides
from bot.answers.weather.troubles import add_troubles, what_next
from bot.command import Command, Syntax
from bot.context import Context
from bot.gathering import Wants
from bot.questions.cues import Cue, Sign
from bot.reply import Link, Reply, Section, Status
from criteria.hazards import Hazard
from criteria.places.model import Area
from criteria.tables.model import Quantity
from criteria.tables.zones import ZoneKind, zone_kind
from criteria.weather import paths
from criteria.weather.assembly import Assembly, Observed
from criteria.weather.measures import SNOW_DEPTH, Measure
from criteria.weather.observations import Lack, measures_for
from criteria.weather.pairing import COMPARABLE, is_all_sea

_ABOUT_WARNINGS = Cue.TIER | Cue.CRITERION | Cue.IN_FORCE | Cue.VALUE
_SIGNS = (
    Sign(Cue.NAMED, strength=62),
    Sign(Cue.MEASURED, unless=_ABOUT_WARNINGS | Cue.DATE | Cue.EXTREME, strength=62),
    Sign(Cue.PRESENT | Cue.QUANTITY, unless=Cue.CRITERION | Cue.VALUE | Cue.IN_FORCE, strength=62),
    Sign(Cue.PRESENT | Cue.HOW_MUCH, unless=_ABOUT_WARNINGS, strength=62),
    Sign(Cue.PRESENT | Cue.ELEMENT, unless=_ABOUT_WARNINGS, strength=62),
    Sign(Cue.PRESENT | Cue.EXCEEDS, unless=Cue.VALUE | Cue.IN_FORCE | Cue.FORMERLY, strength=62),
    Sign(Cue.PRESENT | Cue.EXCEEDS, unless=Cue.TIER | Cue.CRITERION | Cue.IF, strength=62),  # 「今 10m超えてる？」
    Sign(Cue.STATE | Cue.ELEMENT, unless=_ABOUT_WARNINGS | Cue.DATE, strength=39),
    Sign(Cue.STATE | Cue.QUANTITY, unless=_ABOUT_WARNINGS | Cue.DATE, strength=39),
    Sign(Cue.PAST | Cue.QUANTITY, unless=_ABOUT_WARNINGS, strength=62),
    Sign(Cue.PAST | Cue.ELEMENT, unless=_ABOUT_WARNINGS, strength=62),
)


def _find(context: Context, assembly: Assembly, request: WeatherRequest) -> dict[Area, Observed]:
    return {area: assembly.observed(area, _measures(context, area, request)) for area in request.areas}


def _measures(context: Context, area: Area, request: WeatherRequest) -> list[Measure]:
    """What was asked for comes first. 積雪 is the depth on the ground, which no snowfall answers."""
    measures = measures_for(request.hazards, context.catalog.edition(area.code))
    if Quantity.SNOW_DEPTH in request.quantities and SNOW_DEPTH not in measures:
        measures.insert(0, SNOW_DEPTH)
    return sorted(measures, key=lambda measure: measure.quantity not in request.quantities)


def _wants(context: Context, request: WeatherRequest) -> Wants:
    assembly = assembly_for(context)
    _find(context, assembly, request)
    return Wants(request.areas, assembly.files)


def _answer(evidence: Evidence, request: WeatherRequest) -> Reply:
    context, evidence.rests_on_tables = evidence.context, False
    assembly = assembly_for(context)
    found = _find(context, assembly, request)
    places = context.listed([context.place(area) if len(found) == 1 else context.short(area) for area in found])
    title = context.say(f"{places}付近の観測値 ― 気象庁 アメダス", f"Observed near {places} ― JMA's AMeDAS stations")
    reply = Reply(Status.OK, title, areas=list(found), data={"observations": []})
    for area, observed in found.items():
        add_observations(context, area, observed, reply)
        if any(reading is not Lack.NO_FILE for reading in observed.readings.values()):
            rows = [
                row
                for measure, reading in observed.readings.items()
                for row in reading_rows(evidence, area, measure, reading, request.hazards)
            ]
            reply.sections.append(Section(context.place(area) if len(found) > 1 else "", rows))
        elif observed.readings:
            place = context.short(area)
            reply.lead.append(
                context.say(f"{place}付近の観測値は分かりません。", f"The readings near {place} are unknown.")
            )
    add_troubles(context, assembly, reply)
    _finish(evidence, request, found, reply)
    return reply


def _finish(evidence: Evidence, request: WeatherRequest, found: dict[Area, Observed], reply: Reply) -> None:
    context = evidence.context
    observations = [observation for observed in found.values() for observation in observed.observations]
    is_away = bool(reply.lead)
    reply.lead += _not_measured(context, request.hazards)
    station = observations[0].station.code if observations else None
    reply.links.append(Link(context.say("気象庁のアメダス", "JMA's AMeDAS"), paths.station_url(station)))
    if observations:
        reply.notes += _not_compared(context, request.hazards) + _about_zones(evidence, request)
        reply.source = context.say(*names.OBSERVED_SOURCE)
    else:
        reply.status = Status.NO_DATA
        reply.lead.append(what_next(context, request.areas[0], is_away=is_away))
    if request.line.places:
        offer_outlook(context, request.line.places, request.hazards, reply)
        offer_criteria(context, request.line.places, request.hazards, reply)


def _not_measured(context: Context, hazards: Sequence[Hazard]) -> list[str]:
    lacking = context.listed([names.subject_name(context, each) for each in hazards if not measures_for([each], None)])
    if not lacking:
        return []
    return [context.say(f"{lacking}の観測値は扱っていません。", f"No observations are given for this: {lacking}.")]


def _not_compared(context: Context, hazards: Sequence[Hazard]) -> list[str]:
    others = context.listed(
        [context.name(each) for each in hazards if each not in COMPARABLE and measures_for([each], None)]
    )
    if not others:
        return []
    return [
        context.say(
            f"{others}の基準は、この観測値だけでは決まらないため、並べていません。",
            f"These readings are not what the criteria for {others} measure, so no threshold stands beside them.",
        )
    ]


def _about_zones(evidence: Evidence, request: WeatherRequest) -> list[str]:
    context, notes = evidence.context, []
    if any(is_all_sea([zone]) for zone in request.topic.zones.named):
        notes.append(
            context.say(
                "アメダスは陸にあるため、海の観測値はなく、海の基準とは比べられません。",
                "The stations stand on land, so there is no reading to set beside a sea threshold.",
            )
        )
    zones = {rule.zone for _, criterion in evidence.criteria for rule in criterion.rules}
    if any(zone_kind(zone, Quantity.MEAN_WIND) == ZoneKind.MOUNTAIN for zone in zones):
        notes.append(
            context.say(
                "観測所が平地と山のどちらの区分にあたるかは、判定していません。",
                "Whether a station lies in the lowland or the mountain zone is not known.",
            )
        )
    return notes


OBSERVED = Command(
    "observed",
    "観測",
    summary=("近くのアメダスの値を基準と並べる", "The nearest stations' readings"),
    example=("茅ヶ崎市 強風", "chigasaki gale"),
    syntax=Syntax(
        also="観測値 実況 アメダス amedas observation observations observe",
        signs=_SIGNS,
        takes=Cue.PRESENT | Cue.TODAY | Cue.VALUE | Cue.ZONE,
    ),
    refine=without_what_jma_decides,
    request=weather_request,
    wants=_wants,
    answer=_answer,
)
