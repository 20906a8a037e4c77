"""`rank`: the lowest and highest thresholds among the tables that are held."""

from itertools import groupby
from typing import NamedTuple

from bot.answers import comparable, phrases
from bot.answers.buttons import offer_chart
from bot.answers.evidence import Evidence
from bot.answers.headlines import first_section
from bot.answers.standing import reached_by, standing_of
from bot.answers.value_check import without_incomparable_values
from bot.command import Command, Needs, Places, Syntax
from bot.context import Context, RefusalError
from bot.questions.cues import TIMES, Cue, Sign
from bot.questions.model import CommandLine, Question, Reading
from bot.questions.topic import Zones
from bot.reply import Panel, Reply, Row, Section, Status
from criteria.export import area_as_data, plain_number
from criteria.hazards import Tier, WarningKind
from criteria.places.model import Resolution
from criteria.tables.model import Quantity
from criteria.tables.zones import zone_kind

_VALUES_AT_EACH_END = 3
_NAMES_A_VALUE = 3
_MOST_GROUPS = 6
_FULL_EXAMPLE = ("順位 大雪警報 新潟県", "rank snow warning niigata")


class RankRequest(NamedTuple):
    kind: WarningKind
    within: tuple[Resolution, ...]  # none: all Japan
    line: CommandLine
    zones: Zones = Zones()
    without: tuple[Resolution, ...] = ()
    readings: tuple[Reading, ...] = ()


def _request(context: Context, question: Question) -> RankRequest:
    if len(question.topic.asks) != 1:
        reason = context.say("順位を出す警報・注意報を1つ指定してください", "Name one warning to rank")
        raise RefusalError(reason, context.example(*_FULL_EXAMPLE))
    hazard, tier = question.topic.asks[0]
    within = tuple(context.catalog.places.widened(mention.resolution) for mention in question.mentions)
    return RankRequest(
        WarningKind(hazard, tier or Tier.ADVISORY),
        within,
        question.line,
        question.topic.zones,
        tuple(mention.resolution for mention in question.without),
        question.readings,
    )


def _answer(evidence: Evidence, request: RankRequest) -> Reply:
    context, kind = evidence.context, request.kind
    # One town alone has no ranking, so it is placed among all, or in the region named.
    towns = [found.place for found in request.within if found.place]
    town = towns[0] if len(towns) == 1 else None
    regions = tuple(found for found in request.within if not found.place)
    scope, codes = _scope(context, request.within if regions or not town else (), request.without)
    evidence.zones = request.zones._replace(only=bool(request.zones.named))
    held = {area: item for area, item in context.catalog.criterion_everywhere(kind).items() if area.code in codes}
    groups = comparable.group_comparable(context, ((area, evidence.narrowed(item)) for area, item in held.items()))
    title = context.say(f"{kind.japanese}の基準の順位（{scope}）", f"{kind.english}: ranking ({scope})")
    coverage = context.say(
        f"対象は、基準表のある{len(held):,}区域です", f"Covers the {len(held):,} areas whose table is held"
    )
    if context.catalog.gazetteer.has_area_list:
        coverage += context.say(f"（全{len(codes):,}区域中）", f", of {len(codes):,}")
    coverage += context.say("。", ".")
    evidence.criteria += [(area, criterion) for area, criterion in held.items() if criterion.doubt]
    if not held:
        if context.asker.is_operator:
            advice = context.say("criteria sync を実行すると追加されます。", "Add more with criteria sync.")
        else:
            advice = context.example(*_FULL_EXAMPLE)
        return Reply(Status.NO_DATA, title, [coverage, advice])
    if not groups and evidence.criteria:
        return Reply(Status.NO_DATA, title, [coverage])
    if not groups:
        raise RefusalError(
            context.say(
                f"{kind.japanese}には、区域どうしで比べられる数値がありません",
                f"The {kind.english} has no values that can be ranked",
            ),
            context.example(*_FULL_EXAMPLE),
        )
    reply = Reply(Status.OK, title, notes=[coverage], data={"covered": len(held), "ranking": []})
    ordered = sorted(groups.items(), key=lambda group: -len(group[1]))
    if first_kinds := {zone_kind(zone, Quantity.MEAN_WIND) for zone in request.zones.named}:
        ordered.sort(key=lambda group: group[0].zone_kind not in first_kinds)
    for basis, values in ordered[:_MOST_GROUPS]:
        ties = [list(tied) for _, tied in groupby(values, lambda value: value.threshold.value)]
        if skipped := len(ties) > 2 * _VALUES_AT_EACH_END:
            ties = ties[:_VALUES_AT_EACH_END] + ties[-_VALUES_AT_EACH_END:]
        rows = [_tie_row(context, tied, position, len(ties)) for position, tied in enumerate(ties)]
        rows[_VALUES_AT_EACH_END:_VALUES_AT_EACH_END] = [Row("", "…")] * skipped
        ends = list(dict.fromkeys([rows[0], rows[-1]]))
        named = [value for tied in ties for value in tied[:_NAMES_A_VALUE]]
        for area in dict.fromkeys(value.area for value in named):
            if area not in evidence.editions and evidence.edition(area):
                evidence.criteria.append((area, held[area]))
                rows += [
                    Row(context.short(area), f"{row.label} {row.text}") for row in evidence.notices(area, kind.hazard)
                ]
        name, count = comparable.name_of(context, basis), len({value.area for value in values})
        reply.sections.append(Section(context.say(f"{name} {count}区域", f"{name}: {count} areas"), rows, kind.tier))
        if len(reply.sections) == 1:
            reply.lead += [reached_by(context, reading, groups) for reading in request.readings]
            reply.lead += (
                standing_of(context, town, values) if town else first_section(context, reply.sections[0], ends)
            )
        if request.line.chart:
            bars = [comparable.bar_of(context, value, kind.tier) for value in named]
            reply.chart.append(Panel(name, comparable.unit_of(values[0]), bars))
    reply.data["ranking"] = [_as_data(basis, values) for basis, values in ordered]
    reply.notes += _left_out(
        context, len(ordered) - _MOST_GROUPS, len(held) - len({v.area for vs in groups.values() for v in vs})
    )
    offer_chart(context, request.line, reply)
    return reply


def _scope(context: Context, within: tuple[Resolution, ...], without: tuple[Resolution, ...]) -> tuple[str, set[str]]:
    names, codes = ([], set()) if within else ([context.say("全国", "all Japan")], set(context.catalog.gazetteer.areas))
    for resolution in within:
        names.append(resolution.region or resolution.places[0].name)
        codes |= {area.code for place in resolution.places for area in place.areas}
    if without:
        but = context.listed([found.region or context.short(found.places[0]) for found in without])
        names.append(context.say(f"{but}以外", f"except {but}"))
    return context.listed(names), codes - {
        area.code for found in without for place in found.places for area in place.areas
    }


def _tie_row(context: Context, tied: list[comparable.Value], position: int, count: int) -> Row:
    names = [
        comparable.label_of(context, value) + phrases.bracketed(context, value.area.prefecture)
        for value in tied[:_NAMES_A_VALUE]
    ]
    more = len(tied) - len(names)
    end = (
        {count - 1: context.say("最大 ", "highest "), 0: context.say("最小 ", "lowest ")}.get(position, "")
        if count > 1
        else ""
    )
    threshold = tied[0].threshold
    label = end + phrases.amount(threshold.value, comparable.unit_of(tied[0]), threshold.quantity)
    return Row(
        label,
        context.say("、", ", ").join(names) + (context.say(f" ほか{more}件", f" and {more} more") if more else ""),
    )


def _left_out(context: Context, groups: int, areas: int) -> list[str]:
    notes = [
        context.say(
            "時間幅と区域の種類が同じものどうしを、その日の季節の値で比べています。",
            "Like is ranked with like (same window and kind of zone), for the day's season.",
        )
    ]
    if areas:
        notes.append(
            context.say(
                f"発表されない、または数値で比べられない{areas}区域は除いています。",
                f"{areas} areas without a comparable value are left out.",
            )
        )
    if groups > 0:
        notes.append(
            context.say(f"該当の少ない{groups}種類は省略しました。", f"{groups} smaller groups are not shown.")
        )
    return notes


def _as_data(basis: comparable.Basis, values: list[comparable.Value]) -> dict[str, object]:
    return {
        "quantity": basis.quantity.value,
        "window_hours": basis.hours or None,
        "zone_kind": str(basis.zone_kind),
        "unit": values[0].threshold.unit,
        "values": [
            area_as_data(area) | {"zone": rule.zone, "value": plain_number(item.value)} for area, rule, item in values
        ],
    }


RANK = Command(
    "rank",
    "順位",
    summary=("基準の低い所・高い所", "Lowest and highest thresholds"),
    example=("大雪警報", "snow warning"),
    syntax=Syntax(
        also="ランキング ranking",
        signs=(
            Sign(Cue.NAMED),
            Sign(Cue.EXTREME, unless=Cue.IN_FORCE | Cue.AHEAD, strength=58),
            Sign(
                Cue.DIFFERENCE | Cue.EVERYTHING | Cue.HAZARD, unless=Cue.PLACES | Cue.PAIR, strength=36
            ),  # 他の町と比べて
            Sign(Cue.DIFFERENCE | Cue.HAZARD | Cue.CRITERION, unless=Cue.PLACE | Cue.PAIR | Cue.TERM, strength=56),
            Sign(Cue.DIFFERENCE | Cue.REGION | Cue.HAZARD, strength=36),
            Sign(Cue.DEGREE | Cue.REGION, unless=(TIMES & ~Cue.DATE) | Cue.HOW_MUCH, strength=36),
            Sign(Cue.DEGREE | Cue.HAZARD, unless=Cue.PLACE | Cue.PAIR | Cue.VALUE | TIMES, strength=29),
            Sign(Cue.WHERE | Cue.HAZARD, unless=Cue.PLACE | Cue.TERM, strength=36),
            Sign(Cue.WHERE | Cue.REGION | Cue.HAZARD, strength=36),
            Sign(Cue.EVERYTHING | Cue.VALUE, unless=Cue.PLACE, strength=36),
            Sign(Cue.WHERE | Cue.DEGREE, unless=Cue.PLACES, strength=58),
        ),
        by_season=True,
        takes=Cue.VALUE | Cue.EXTREME | Cue.DATE | Cue.ZONE | Cue.PLACE_EXCEPTION,
        sets_aside=Cue.PRESENT,
    ),
    needs=Needs(Places.REGIONS),
    refine=without_incomparable_values,
    request=_request,
    answer=_answer,
    reads_widely=True,
)
