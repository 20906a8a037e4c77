"""`criteria`, which needs no name: the criteria of one town or several, or what a value reaches."""

from bot.answers.curves import landslide_panels
from bot.answers.evidence import Evidence
from bot.answers.one_area import one_area
from bot.answers.request import CriteriaRequest
from bot.answers.side_by_side import bar_panels, side_by_side
from bot.answers.value_check import check_values, without_incomparable_values
from bot.answers.weather.buttons import offer_weather
from bot.command import Command, Syntax
from bot.context import Context
from bot.gathering import wants_criteria
from bot.questions.cues import NARROWING, TIMES, Cue
from bot.questions.model import Question
from bot.reply import Reply
from criteria.hazards import Hazard
from criteria.places.model import Area


def _request(_: Context, question: Question) -> CriteriaRequest:
    return CriteriaRequest(
        question.places, question.areas, question.topic, question.site, question.readings, question.line, question.cues
    )


def _answer(evidence: Evidence, request: CriteriaRequest) -> Reply:
    context = evidence.context
    evidence.zones = request.topic.zones
    areas = _areas_with_mesh(context, request)
    if request.readings:
        return check_values(evidence, request, areas)
    evidence.site = request.site
    reply = one_area(evidence, request, areas[0]) if len(areas) == 1 else side_by_side(evidence, request, areas)
    if request.line.chart:
        reply.chart = reply.chart or bar_panels(context, evidence.criteria)
        if Hazard.LANDSLIDE in request.topic.hazards:
            reply.chart += landslide_panels(evidence, list(evidence.editions))
    offer_weather(context, request.line.places, request.topic.hazards, reply)
    return reply


def _areas_with_mesh(context: Context, request: CriteriaRequest) -> list[Area]:
    """A point decides between the parts of a split city."""
    areas, mesh = list(request.areas), request.site.mesh

    def has_mesh(area: Area) -> bool:
        annexes = (context.catalog.annexes.held(area, hazard) for hazard in request.topic.hazards)
        return any(row.mesh == mesh for held in annexes for annex in held.values() for row in annex.rows)

    return (list(filter(has_mesh, areas)) or areas) if mesh and len(areas) > 1 else areas


LOOK_UP = Command(
    "criteria",
    "基準",
    summary=("発表基準を調べる", "Look up a town's criteria"),
    example=("茅ヶ崎市 強風", "chigasaki gale"),
    syntax=Syntax(implied=True, by_season=True, signs=(), takes=TIMES | NARROWING | Cue.VALUE | Cue.LIKELY),
    refine=without_incomparable_values,
    request=_request,
    wants=wants_criteria,
    answer=_answer,
)
