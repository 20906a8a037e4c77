"""One area: a hazard's ladder, one tier, or a summary."""

from dataclasses import replace

from bot.answers import phrases
from bot.answers.sheet import Sheet
from bot.context import Context
from bot.questions.model import Question
from bot.reply import Choice, Reply, Row, Section, Status
from criteria.annexes.model import Annex
from criteria.hazards import Hazard, Tier
from criteria.places.model import Area
from criteria.places.spelling import written_key
from criteria.tables.model import Criterion, Table

SUMMARY_HAZARDS = (Hazard.WIND, Hazard.SNOW, Hazard.WAVES, Hazard.FOG, Hazard.DRY_AIR)


def look_up(context: Context, question: Question, area: Area) -> Reply:
    sheet = Sheet(context, question.mesh, question.river)
    name = context.place(area)
    if not (edition := sheet.edition(area)):
        return sheet.finish(Reply(Status.NO_DATA, context.say(f"{name}の基準表がありません", f"No table for {name}")))
    reply = Reply(Status.OK, context.say(f"{name}の発表基準", f"Criteria for {name}"))
    if question.asks:
        _narrow(sheet, question, area, reply)
        for hazard in question.hazards:
            tiers = [ask.tier for ask in question.asks if ask.hazard is hazard]
            reply.sections += _ladder(sheet, area, edition.ladder(hazard), tiers)
    elif question.tier:
        table = edition.table
        reply.sections = [_section(sheet, area, table.criterion(*kind), False) for kind in question.tier_kinds]
    else:
        reply.sections = _summary(sheet, area, edition.table)
    offer_hazards(context, question, reply)
    return sheet.finish(reply)


def _ladder(sheet: Sheet, area: Area, by_tier: list[Criterion], tiers: list[Tier | None]) -> list[Section]:
    asked = [tier or Tier.ADVISORY for tier in tiers]
    ladder = sorted(by_tier, key=lambda criterion: criterion.tier not in asked)
    if ladder[0].hazard is Hazard.FLOOD or not any(criterion.issued for criterion in ladder):
        # Every tier says the same, so it is said once.
        rows = sheet.rows(area, ladder[0]) + sheet.caveats(area, ladder[0])
        sheet.criteria += [(area, criterion) for criterion in ladder[1:]]
        heading = sheet.context.listed([sheet.context.name(criterion.kind) for criterion in by_tier])
        return [Section(heading, rows)]
    return [_section(sheet, area, criterion, criterion.tier in asked) for criterion in ladder]


def _section(sheet: Sheet, area: Area, criterion: Criterion, is_asked: bool) -> Section:
    context = sheet.context
    rows = sheet.rows(area, criterion)
    if criterion.hazard in phrases.SINGLE_VALUED and criterion.tier is not Tier.EMERGENCY:
        rows = [row._replace(strong=True) for row in rows] if is_asked else [Row("", phrases.one_line(rows))]
    return Section(phrases.heading_of(context, criterion), rows + sheet.caveats(area, criterion), criterion.tier)


def _narrow(sheet: Sheet, question: Question, area: Area, reply: Reply) -> None:
    """Say which cell or river the values are for, or that the annexes do not have it."""
    context = sheet.context
    by_cell = [hazard for hazard in question.hazards if hazard in (Hazard.RAIN, Hazard.LANDSLIDE)]
    held = [annex for hazard in by_cell for annex in sheet.annexes(area, hazard).values()]
    if question.mesh and not by_cell:
        reply.lead.append(
            context.say(
                "地点ごとの基準があるのは大雨と土砂災害だけです。", "Only rain and landslide criteria differ by site."
            )
        )
    elif question.mesh and held and not any(annex.rows for annex in held):
        reply.status = Status.NOT_FOUND
        reply.lead.append(
            context.say(
                f"格子 {question.mesh} は{area.name}の別紙にありません。緯度・経度と市区町村名を確認してください。",
                f"Cell {question.mesh} is not in this area's annexes. Check the coordinates and the town.",
            )
        )
    elif question.mesh and held:
        reply.title += phrases.bracketed(context, context.say(f"格子 {question.mesh}", f"cell {question.mesh}"))
    basin = next((annex for annex in held if annex.annex is Annex.BASIN), None)
    rivers = sorted({row.name for row in basin.rows if row.name and not row.key.endswith("000")}) if basin else []
    if question.river and question.river not in rivers:
        sheet.river = next((name for name in rivers if written_key(name) == written_key(question.river)), None)
        if not sheet.river:
            reply.lead.append(
                context.say(
                    f"「{question.river}」の値は手元の別紙1-2にありません。",
                    f"Annex 1-2, as held, has no “{question.river}”.",
                )
            )
    if len(rivers) > 1 and not question.mesh:
        reply.menu_label = context.say("河川を選ぶ", "Choose a river")
        reply.menu = [
            Choice(name, replace(question, extras=[name]).retyped()) for name in rivers if name.endswith("川")
        ]
    if Hazard.LANDSLIDE in by_cell and any(annex.annex.hazard is Hazard.LANDSLIDE and annex.rows for annex in held):
        offer_chart(context, question, reply)


def _summary(sheet: Sheet, area: Area, table: Table) -> list[Section]:
    context = sheet.context
    sections = []
    for hazard in SUMMARY_HAZARDS:
        ladder = [item for item in table.ladder(hazard) if item.issued and item.tier is not Tier.EMERGENCY]
        rows = [row for criterion in ladder for row in summary_rows(sheet, area, criterion)]
        if rows:
            quantity = ladder[0].rules[0].all_of[0].quantity if hazard in phrases.SINGLE_VALUED else None
            heading = phrases.quantity_name(context, quantity) if quantity else context.say("湿度", "humidity")
            sections.append(Section(heading[0].upper() + heading[1:], rows))
    issued = {criterion.hazard for criterion in table.criteria if criterion.issued}
    groups = {
        context.say("別紙に基準", "values in annexes"): [
            hazard for hazard in Hazard if hazard.has_levels and hazard in issued
        ],
        context.say("ほかに発表", "also issued"): [
            h for h in Hazard if h in issued and not h.has_levels and h not in SUMMARY_HAZARDS
        ],
        context.say("発表されない", "not issued here"): [hazard for hazard in Hazard if hazard not in issued],
    }
    rows = [
        Row(label, context.listed([context.name(h) for h in hazards])) for label, hazards in groups.items() if hazards
    ]
    sections.append(
        Section(
            context.say("そのほかの現象（名前を付けると詳しく表示）", "Other hazards (name one for details)"),
            rows + sheet.notices(area),
        )
    )
    sheet.criteria = [(area, criterion) for criterion in table.criteria]
    return sections


def summary_rows(sheet: Sheet, area: Area, criterion: Criterion) -> list[Row]:
    """A criterion on one line, then its caveats."""
    line = phrases.one_line(sheet.rows(area, criterion))
    return [Row(sheet.context.name(criterion.kind), line, tier=criterion.tier), *sheet.caveats(area, criterion)]


def offer_hazards(context: Context, question: Question, reply: Reply) -> None:
    """Buttons for a word's other meanings, and a menu of every hazard."""
    asked = question.hazards
    others = [hazard for hazard in dict.fromkeys(question.alternatives) if hazard not in asked]
    base = Question(question.command, question.mentions, english=question.english, day=question.day).retyped()
    reply.choices += [Choice(context.name(hazard), f"{base} {hazard.japanese}") for hazard in others]
    if not reply.menu:
        reply.menu_label = context.say("ほかの現象" if asked else "現象を選ぶ", "Other hazards")
        reply.menu = [
            Choice(context.name(hazard), f"{base} {hazard.japanese}") for hazard in Hazard if hazard not in asked
        ]


def offer_chart(context: Context, question: Question, reply: Reply) -> None:
    if not question.chart:
        label = (
            context.say("グラフをチャンネルに投稿", "Post a chart")
            if context.asker.uploads_are_public
            else context.say("グラフ", "Chart")
        )
        reply.choices.append(Choice(label, replace(question, chart=True).retyped()))
