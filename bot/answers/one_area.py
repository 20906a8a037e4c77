"""One area: a hazard's ladder, one tier, or a summary."""

from bot.answers import phrases
from bot.answers.buttons import offer_chart, offer_hazards
from bot.answers.evidence import Evidence
from bot.answers.request import CriteriaRequest
from bot.answers.table_doubts import no_table_title
from bot.reply import Choice, Reply, Row, Section, Status
from criteria.annexes.model import Annex
from criteria.hazards import Hazard, Tier
from criteria.places.model import Area
from criteria.places.spelling import written_key
from criteria.tables.model import Criterion, Table
from criteria.tables.numeric_cells import MEASURES

SUMMARY_HAZARDS = (Hazard.WIND, Hazard.SNOW, Hazard.WAVES, Hazard.FOG, Hazard.DRY_AIR)
_MOST_UNKNOWN_ROWS = 5


def one_area(evidence: Evidence, request: CriteriaRequest, area: Area) -> Reply:
    context = evidence.context
    name = context.place(area)
    if not (edition := evidence.edition(area)):
        return Reply(Status.NO_DATA, no_table_title(context, area))
    reply = Reply(Status.OK, context.say(f"{name}の発表基準", f"Criteria for {name}"))
    if request.topic.asks:
        _narrow(evidence, request, area, reply)
        for hazard in request.topic.hazards:
            tiers = [ask.tier for ask in request.topic.asks if ask.hazard is hazard]
            reply.sections += _ladder(evidence, area, edition.ladder(hazard), tiers)
    elif request.topic.tier:
        table = edition.table
        reply.sections = [_section(evidence, area, table.criterion(*kind), False) for kind in request.topic.tier_kinds]
    else:
        reply.sections = _summary(evidence, area, edition.table)
    offer_hazards(context, request.line, request.topic, reply)
    return reply


def _ladder(evidence: Evidence, area: Area, by_tier: list[Criterion], tiers: list[Tier | None]) -> list[Section]:
    asked = [tier or Tier.ADVISORY for tier in tiers]
    ladder = sorted(by_tier, key=lambda criterion: criterion.tier not in asked)
    if ladder[0].hazard is Hazard.FLOOD or not any(criterion.issued for criterion in ladder):
        # Every tier says the same, so it is said once.
        rows = evidence.rows(area, ladder[0]) + evidence.caveats(area, ladder[0])
        evidence.criteria += [(area, criterion) for criterion in ladder[1:]]
        heading = evidence.context.listed([evidence.context.name(criterion.kind) for criterion in by_tier])
        return [Section(heading, rows)]
    return [_section(evidence, area, criterion, criterion.tier in asked) for criterion in ladder]


def _section(evidence: Evidence, area: Area, criterion: Criterion, is_asked: bool) -> Section:
    context = evidence.context
    rows = evidence.rows(area, criterion)
    if criterion.hazard in phrases.SINGLE_VALUED and criterion.tier is not Tier.EMERGENCY:
        rows = (
            [row._replace(strong=not criterion.doubt) for row in rows]
            if is_asked
            else [Row("", phrases.one_line(rows))]
        )
    return Section(phrases.heading_of(context, criterion), rows + evidence.caveats(area, criterion), criterion.tier)


def _narrow(evidence: Evidence, request: CriteriaRequest, area: Area, reply: Reply) -> None:
    """Say which cell or river the values are for, or that the annexes do not have it."""
    context = evidence.context
    by_cell = [hazard for hazard in request.topic.hazards if hazard in (Hazard.RAIN, Hazard.LANDSLIDE)]
    held = [annex for hazard in by_cell for annex in evidence.annexes(area, hazard).values()]
    if request.site.mesh and not by_cell:
        reply.lead.append(
            context.say(
                "地点ごとの基準があるのは大雨と土砂災害だけです。", "Only rain and landslide criteria differ by site."
            )
        )
    elif request.site.mesh and held and not any(annex.rows for annex in held):
        reply.status = Status.NOT_FOUND
        reply.lead.append(
            context.say(
                f"格子 {request.site.mesh} は{area.name}の別紙にありません。緯度・経度と市区町村名を確認してください。",
                f"Cell {request.site.mesh} is not in this area's annexes. Check the coordinates and the town.",
            )
        )
    elif request.site.mesh and held:
        reply.title += phrases.bracketed(context, context.say(f"格子 {request.site.mesh}", f"cell {request.site.mesh}"))
    basin = next((annex for annex in held if annex.annex is Annex.BASIN), None)
    rivers = sorted({row.name for row in basin.rows if row.name and not row.key.endswith("000")}) if basin else []
    if request.site.river and request.site.river not in rivers:
        river = next((name for name in rivers if written_key(name) == written_key(request.site.river)), None)
        evidence.site = evidence.site._replace(river=river)
        if not river:
            reply.lead.append(
                context.say(
                    f"「{request.site.river}」の値は手元の別紙1-2にありません。",
                    f"Annex 1-2, as held, has no “{request.site.river}”.",
                )
            )
    if len(rivers) > 1 and not request.site.mesh:
        reply.menu_label = context.say("河川を選ぶ", "Choose a river")
        reply.menu = [Choice(name, request.line._replace(details=name).text) for name in rivers if name.endswith("川")]
    if Hazard.LANDSLIDE in by_cell and any(annex.annex.hazard is Hazard.LANDSLIDE and annex.rows for annex in held):
        offer_chart(context, request.line, reply)


def _summary(evidence: Evidence, area: Area, table: Table) -> list[Section]:
    context = evidence.context
    sections = []
    for hazard in SUMMARY_HAZARDS:
        ladder = [item for item in table.ladder(hazard) if item.issued and item.tier is not Tier.EMERGENCY]
        rows = [row for criterion in ladder for row in summary_rows(evidence, area, criterion)]
        if rows:
            quantity = MEASURES[hazard].quantity if hazard in MEASURES else None
            heading = phrases.quantity_name(context, quantity) if quantity else context.say("湿度", "humidity")
            sections.append(Section(heading[0].upper() + heading[1:], rows))
    issued = {criterion.hazard for criterion in table.criteria if criterion.rules}
    doubted = {criterion.hazard for criterion in table.in_doubt}
    groups = {
        context.say("別紙に基準", "values in annexes"): [
            hazard for hazard in Hazard if hazard.has_levels and hazard in issued
        ],
        context.say("ほかに発表", "also issued"): [
            h for h in Hazard if h in issued and not h.has_levels and h not in SUMMARY_HAZARDS
        ],
        context.say("発表されない", "not issued here"): [h for h in Hazard if h not in issued | doubted],
        context.say("⚠ 読み取れない行あり", "⚠ with a row in doubt"): [
            h for h in Hazard if h in doubted and h not in SUMMARY_HAZARDS
        ],
    }
    rows = [
        Row(label, context.listed([context.name(h) for h in hazards])) for label, hazards in groups.items() if hazards
    ]
    label = context.say("表にあるその他の行", "another row")
    rows += [Row(label, phrases.wording(context, text)) for text in table.header.unknown_rows[:_MOST_UNKNOWN_ROWS]]
    sections.append(
        Section(
            context.say("そのほかの現象（名前を付けると詳しく表示）", "Other hazards (name one for details)"),
            rows + evidence.notices(area),
        )
    )
    evidence.criteria = [(area, criterion) for criterion in table.criteria]
    return sections


def summary_rows(evidence: Evidence, area: Area, criterion: Criterion) -> list[Row]:
    """A criterion on one line, then its caveats."""
    line = phrases.one_line(evidence.rows(area, criterion))
    return [Row(evidence.context.name(criterion.kind), line, tier=criterion.tier), *evidence.caveats(area, criterion)]
