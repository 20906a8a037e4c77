"""One area: a hazard's ladder, one tier, or a summary."""

from bot.answers import phrases
from bot.answers.abridging import details_button
from bot.answers.buttons import offer_chart, offer_hazards
from bot.answers.evidence import Evidence
from bot.answers.headlines import LONGEST
from bot.answers.layout import Layout
from bot.answers.request import CriteriaRequest
from bot.answers.table_doubts import no_table_title
from bot.context import Context
from bot.questions.cues import Cue
from bot.questions.topic import Topic, Zones
from bot.reply import Choice, Reply, Row, Section, Status
from criteria.annexes.model import Annex
from criteria.hazards import Hazard, Tier, WarningKind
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
    topic = request.topic
    reply = Reply(Status.OK, _title(context, name, topic))
    layout = Layout(evidence, area, is_brief=Cue.DETAIL not in request.cues)
    if topic.asks:
        _narrow(evidence, request, area, reply)
    for hazard in topic.hazards:
        ladder = [criterion for criterion in edition.ladder(hazard) if not topic.excludes(criterion.kind)]
        tiers = [ask.tier or ladder[0].tier for ask in topic.asks if ask.hazard is hazard]
        reply.sections += layout.ladder(ladder, tiers, only_asked=Cue.MILLIMETRES in request.cues and hazard.has_levels)
    for kind in (kind for kind in topic.tier_kinds if kind.hazard not in topic.hazards):
        reply.sections.append(layout.listed(edition.table.criterion(*kind), is_asked=kind.tier is topic.tier))
    if not reply.sections:
        reply.sections = _summary(evidence, area, edition.table, topic)
    if layout.gists and all(layout.gists.values()) and not topic.tiers:
        reply.title += _answers(context, layout.gists)
    reply.lead += absent_zones(evidence)
    reply.choices += [details_button(context, request.line)] if layout.left_some_out else []
    offer_hazards(context, request.line, topic, reply)
    return reply


def _title(context: Context, place: str, topic: Topic) -> str:
    names = context.listed(
        [context.name(WarningKind(hazard, tier) if tier else hazard) for hazard, tier in topic.without]
    )
    but = context.say(f"（{names}以外）", f", except {names.lower()}") if names and not topic.asks else ""
    return context.say(f"{place}の発表基準{but}", f"Criteria for {place}{but}")


def _answers(context: Context, gists: dict[WarningKind, str]) -> str:
    """For the title. Empty where several make it too long."""
    each = [context.say(f"{kind.japanese}は {gist}", f"{kind.english}, {gist}") for kind, gist in gists.items()]
    answers = context.say("。", "; ").join(each)
    return context.say("：", ": ") + answers if len(each) == 1 or len(answers) <= LONGEST else ""


def absent_zones(evidence: Evidence) -> list[str]:
    """Say so where a zone was named and no criterion shown has it."""
    zones, context = evidence.zones, evidence.context
    shown = (
        [evidence.editions[area].table.criterion(*criterion.kind) for area, criterion in evidence.criteria]
        if any(zones)
        else []
    )
    held = [rule.zone for criterion in shown for rule in criterion.rules]
    absent = [name for name in (*zones.named, *zones.without) if not Zones((name,)).named_among(held)]
    if not absent or not held:
        return []
    names = context.listed([phrases.term(context, name) for name in absent])
    return [
        context.say(f"この基準に「{names}」の区分はありません。", f"These criteria have no separate “{names}” zone.")
    ]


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


def _summary(evidence: Evidence, area: Area, table: Table, topic: Topic) -> list[Section]:
    context = evidence.context
    wanted = [criterion for criterion in table.criteria if not topic.excludes(criterion.kind)]
    hazards = list(dict.fromkeys(kind.hazard for kind in topic.kinds))
    sections = []
    for hazard in SUMMARY_HAZARDS:
        ladder = [item for item in wanted if item.hazard is hazard and item.issued and item.tier is not Tier.EMERGENCY]
        rows = [row for criterion in ladder for row in summary_rows(evidence, area, criterion)]
        if rows:
            quantity = MEASURES[hazard].quantity if hazard in MEASURES else None
            heading = phrases.quantity_name(context, quantity) if quantity else context.say("湿度", "humidity")
            sections.append(Section(heading[0].upper() + heading[1:], rows))
    issued = {criterion.hazard for criterion in table.criteria if criterion.rules}
    doubted = {criterion.hazard for criterion in table.in_doubt}
    groups = {
        context.say("別紙に基準", "values in annexes"): [
            hazard for hazard in hazards if hazard.has_levels and hazard in issued
        ],
        context.say("ほかに発表", "also issued"): [
            h for h in hazards if h in issued and not h.has_levels and h not in SUMMARY_HAZARDS
        ],
        context.say("発表されない", "not issued here"): [h for h in hazards if h not in issued | doubted],
        context.say("⚠ 読み取れない行あり", "⚠ with a row in doubt"): [
            h for h in hazards if h in doubted and h not in SUMMARY_HAZARDS
        ],
    }
    rows = [Row(label, context.listed([context.name(h) for h in group])) for label, group in groups.items() if group]
    label = context.say("表にあるその他の行", "another row")
    rows += [Row(label, phrases.wording(context, text)) for text in table.header.unknown_rows[:_MOST_UNKNOWN_ROWS]]
    sections.append(
        Section(
            context.say("そのほかの現象（名前を付けると詳しく表示）", "Other hazards (name one for details)"),
            rows + evidence.notices(area),
        )
    )
    evidence.criteria = [(area, criterion) for criterion in wanted]
    return sections


def summary_rows(evidence: Evidence, area: Area, criterion: Criterion) -> list[Row]:
    """A criterion on one line, then its caveats."""
    line = phrases.one_line(evidence.rows(area, criterion))
    return [Row(evidence.context.name(criterion.kind), line, tier=criterion.tier), *evidence.caveats(area, criterion)]
