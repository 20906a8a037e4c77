"""The landslide criteria as curves, for a chart."""

from bot.answers.evidence import Evidence
from bot.reply import Panel, Series
from criteria.annexes.model import SOIL_ANNEXES
from criteria.annexes.values import soil_index
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.places.model import Area


def landslide_panels(evidence: Evidence, areas: list[Area]) -> list[Panel]:
    context, panels = evidence.context, []
    for area in areas:
        held = evidence.annexes(area, Hazard.LANDSLIDE)
        table = evidence.table(area)
        doubted = [criterion.kind for criterion in table.in_doubt] if table else []
        series = [
            Series(context.name(WarningKind(Hazard.LANDSLIDE, tier)), tier, points=points)
            for tier in (Tier.ADVISORY, Tier.URGENT, Tier.EMERGENCY)
            if SOIL_ANNEXES[tier] in held
            and (Hazard.LANDSLIDE, tier) not in doubted
            and (points := tuple((rain, *span) for rain, span in soil_index(held[SOIL_ANNEXES[tier]].rows).items()))
        ]
        if series:
            title = context.say(f"{area.name} 土壌雨量指数", f"{context.short(area)}: soil water index")
            panels.append(Panel(title, context.say("60分雨量（mm）", "rain in 60 minutes (mm)"), series))
    return panels
