"""Several areas side by side: the towns that were named, or the parts of a split city."""

from collections import defaultdict

from bot.answers import comparable, phrases
from bot.answers.buttons import offer_chart, offer_hazards
from bot.answers.evidence import Evidence
from bot.answers.headlines import first_section, gist_of
from bot.answers.one_area import SUMMARY_HAZARDS, absent_zones
from bot.answers.request import CriteriaRequest
from bot.context import Context
from bot.questions.model import Topic
from bot.reply import Panel, Reply, Row, Section, Status
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.places.model import Area
from criteria.tables.model import Criterion


def side_by_side(evidence: Evidence, request: CriteriaRequest, areas: list[Area]) -> Reply:
    context = evidence.context
    tables = {area: table for area in areas if (table := evidence.table(area))}
    places = request.places
    if len(places) == 1:
        name = context.place(places[0])
        title = context.say(f"{name}の発表基準：{len(areas)}区域", f"Criteria for {name}: {len(areas)} areas")
    else:
        names = context.listed([context.short(place) for place in places])
        title = context.say(f"{names}の比較", f"Comparing {names}")
    reply = Reply(Status.OK, title, areas=areas)
    same_names = len({area.name for area in areas}) < len(areas)
    label = context.place if same_names else context.short
    for kind in kinds_asked(request.topic) if tables else ():
        criteria = [(area, table.criterion(*kind)) for area, table in tables.items()]
        lines = {area: phrases.one_line(evidence.rows(area, criterion)) for area, criterion in criteria}
        marks, verdict = _differences(context, criteria, set(lines.values()))
        if len(set(lines.values())) == 1 < len(lines):
            rows = [
                Row(
                    context.say("いずれも", "all") if not evidence.missing else context.listed([*map(label, lines)]),
                    lines[criteria[0][0]],
                )
            ]
        else:
            rows = [Row(label(area), line + marks.get(area, ""), strong=area in marks) for area, line in lines.items()]
        rows += [
            Row(label(area), f"{row.label} {row.text}".strip())
            for area, item in criteria
            for row in evidence.caveats(area, item)
        ]
        shown = next((criterion for _, criterion in criteria if criterion.rules), criteria[0][1])
        reply.sections.append(Section(phrases.heading_of(context, shown) + verdict, rows, kind.tier))
    if len(request.topic.hazards) == 1 and not request.topic.names_annex_hazard and reply.sections:
        first = [
            (area, evidence.narrowed(table.criterion(*kinds_asked(request.topic)[0]))) for area, table in tables.items()
        ]
        gists = [Row(label(area), gist_of(context, criterion, [], names_quantity=False)) for area, criterion in first]
        reply.lead += first_section(context, reply.sections[0], gists) if all(row.text for row in gists) else []
    reply.lead += absent_zones(evidence)
    panels = bar_panels(context, evidence.criteria)
    if request.line.chart:
        reply.chart = panels
    elif panels:
        offer_chart(context, request.line, reply)
    if not request.topic.asks and not request.topic.tier:
        evidence.criteria = [
            (area, criterion)
            for area, table in tables.items()
            for criterion in table.criteria
            if not request.topic.excludes(criterion.kind)
        ]
    if tables:
        offer_hazards(context, request.line, request.topic, reply)
    return reply


def kinds_asked(topic: Topic) -> list[WarningKind]:
    """What was asked for, then the rest of its ladder up to the last tier that can differ by town."""
    if topic.tiers and not topic.asks:
        return topic.tier_kinds
    asked = [WarningKind(hazard, tier) for hazard, tier in topic.asks if tier]
    ladders = [WarningKind(hazard, tier) for hazard in topic.hazards or SUMMARY_HAZARDS for tier in hazard.tiers]
    ladders = [kind for kind in ladders if kind.hazard.has_levels or kind.tier is not Tier.EMERGENCY]
    return [kind for kind in dict.fromkeys(asked + ladders + topic.tier_kinds) if not topic.excludes(kind)]


def _differences(
    context: Context, criteria: list[tuple[Area, Criterion]], lines: set[str]
) -> tuple[dict[Area, str], str]:
    """A mark for each area that is lowest or highest among its like, and a word for the heading."""
    marks: dict[Area, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for basis, values in comparable.group_comparable(context, criteria).items():
        ends = {
            values[0].threshold.value: context.say("▼最小", "▼lowest"),
            values[-1].threshold.value: context.say("▲最大", "▲highest"),
        }
        if len(ends) == 1 or len({value.area for value in values}) == 1:
            continue
        for area, rule, threshold in values:
            if threshold.value in ends:
                quantity = phrases.quantity_name(context, basis.quantity) if basis.together_with else ""
                marks[area][ends[threshold.value]].append(quantity or phrases.term(context, rule.zone or ""))
    issued = {criterion.issued for _, criterion in criteria if not criterion.doubt}
    differs = bool(marks) or (len(lines) > 1 and len(issued) > 1)
    verdict = phrases.bracketed(context, context.say("差あり", "differs")) if differs else ""
    return {area: "".join(_mark(context, *mark) for mark in found.items()) for area, found in marks.items()}, verdict


def _mark(context: Context, end: str, scopes: list[str]) -> str:
    return f"　{end}" + (phrases.bracketed(context, context.listed(scopes)) if all(scopes) else "")


def bar_panels(context: Context, criteria: list[tuple[Area, Criterion]]) -> list[Panel]:
    """One panel for each hazard and basis, with every tier's bar for each area."""
    areas = list(dict.fromkeys(area for area, _ in criteria))
    found: dict[tuple[Hazard, comparable.Basis], list[tuple[comparable.Value, Tier]]] = defaultdict(list)
    for kind in dict.fromkeys(criterion.kind for _, criterion in criteria):
        for basis, values in comparable.group_comparable(
            context, [pair for pair in criteria if pair[1].kind == kind]
        ).items():
            found[kind.hazard, basis] += [(value, kind.tier) for value in values]
    panels = []
    for (hazard, basis), bars in found.items():
        bars.sort(key=lambda bar: (areas.index(bar[0].area), bar[0].rule.zone or "", bar[1]))
        title = f"{context.name(hazard)} ― {comparable.name_of(context, basis)}"
        panels.append(Panel(title, comparable.unit_of(bars[0][0]), [comparable.bar_of(context, *bar) for bar in bars]))
    return panels
