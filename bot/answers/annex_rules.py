"""Rain, landslide, storm surge and rivers: the table's rule, and the annex values where they are loaded."""

import re
from typing import Any, NamedTuple

from bot.answers.phrases import bracketed, not_issued, typeset, wording
from bot.context import Context
from bot.reply import Row
from criteria.annexes import values
from criteria.annexes.model import SOIL_ANNEXES, Annex
from criteria.annexes.values import Annexes, RiverValues, format_span
from criteria.hazards import Hazard, Tier
from criteria.tables.model import Criterion, Rule

RIVERS_SHOWN = 5
_RAINFALLS = (0, 20, 50, 80)
_BASES = {
    "表面雨量指数基準": ("表面雨量指数", "surface water index"),
    "流域雨量指数基準": ("流域雨量指数", "runoff index"),
    "複合基準": ("複合基準", "combined criterion"),
}
_PLAINER = (
    (re.compile(r"\([^()]*おおむね[^()]*時間[^()]*\)$|に、おおむね\d+時間前までに発表$"), ""),
    (re.compile(r"(別紙[\d-]+)の(レベル\d)\D{2,6}(?:警報|注意報)の基準値(?=に)"), r"\2の基準値(\1)"),
    (re.compile("に到達することが予想される場合"), "に達すると予想されるとき"),
)
_REACHES_VALUE = re.compile(
    r"(?:(別紙[\d-]+)の対象[^別]+において)?レベル(\d)の基準値\(別紙([\d-]+)\)に達すると予想されるとき"
)


class Values(NamedTuple):
    rows: list[Row]
    data: dict[str, Any]
    missing: list[Annex]


def rule_rows(context: Context, criterion: Criterion, *, under_values: bool) -> list[Row]:
    """When the warning is issued, in plain words. Under its values, "when the value is expected" goes unsaid."""
    if not criterion.issued:
        return [Row("", not_issued(context))]
    if criterion.hazard is Hazard.FLOOD:
        text = context.say(
            "別紙3の河川予報区と基準観測所ごとに発表", "issued for each forecast river and gauge in annex 3"
        )
        return [] if under_values else [Row("", text)]
    rows = [
        Row(context.say("発表の時期", "lead time"), lead_time(context, rule))
        for rule in criterion.rules
        if rule.lead_hours
    ]
    for rule in criterion.rules:
        label = _BASES[rule.basis][context.english] if rule.basis in _BASES else _basis(context, criterion.hazard)
        if not under_values:
            rows.append(Row(label, _plain_rule(context, rule)))
        elif rule.text and not _REACHES_VALUE.fullmatch(_plainer(rule)):
            rows.append(Row(context.say("発表の条件", "condition"), _plain_rule(context, rule)))
    return rows


def states_only_a_value(criterion: Criterion) -> bool:
    """Whether each rule is the usual “when the annex's value is expected”."""
    return all(_REACHES_VALUE.fullmatch(_plainer(rule)) for rule in criterion.rules)


def _plainer(rule: Rule) -> str:
    text = rule.text
    for pattern, plainer in _PLAINER[0 if rule.lead_hours else 1 :]:
        text = pattern.sub(plainer, text)
    return text


def _basis(context: Context, hazard: Hazard) -> str:
    if hazard is Hazard.SURGE:
        return context.say("潮位（高潮予報区間では水位）", "tide level")
    return context.say("60分雨量と土壌雨量指数", "hourly rain and soil water index")


def lead_time(context: Context, rule: Rule) -> str:
    assert rule.lead_hours
    first, last = rule.lead_hours
    if first != last:
        return context.say(f"到達のおおむね{first}〜{last}時間前", f"about {first} to {last} hours ahead")
    if "時間先まで" in rule.text:
        return context.say(f"おおむね{first}時間先までに達する予想のとき", f"when expected within about {first} hours")
    return context.say(f"到達のおおむね{first}時間前まで", f"about {first} hours ahead, or earlier")


def _plain_rule(context: Context, rule: Rule) -> str:
    if not rule.text:
        return context.say(
            "この欄は手元の表では空欄です。原本で確認してください", "blank in this copy; see the original"
        )
    text = _plainer(rule)
    if not context.english:
        return typeset(text)
    if not (usual := _REACHES_VALUE.fullmatch(text)):
        return wording(context, rule.text)
    cells = f", in the cells of annex {usual[1].removeprefix('別紙')}" if usual[1] else ""
    return f"when the level {usual[2]} value (annex {usual[3]}) is expected{cells}"


def annex_values(context: Context, criterion: Criterion, annexes: Annexes, river: str | None = None) -> Values:
    if not criterion.issued:
        return Values([], {}, [])
    if criterion.hazard is Hazard.RAIN:
        return _rain(context, criterion.tier, annexes, river)
    annex = {Hazard.SURGE: Annex.TIDE, Hazard.FLOOD: Annex.RIVERS}.get(criterion.hazard, SOIL_ANNEXES[criterion.tier])
    if annex not in annexes:
        return Values([], {}, [annex])
    if annex is Annex.RIVERS:
        return _forecast_rivers(context, annexes)
    return _tide(context, criterion.tier, annexes) if annex is Annex.TIDE else _soil(context, criterion.tier, annexes)


def _no_value(context: Context) -> str:
    return context.say("別紙に基準値がありません", "the annex has no value")


def _rain(context: Context, tier: Tier, annexes: Annexes, river: str | None) -> Values:
    found = Values([], {}, [])
    for annex in (Annex.SURFACE, Annex.BASIN):
        found.missing.extend(missing := [needed for needed in values.needs(annex, tier) if needed not in annexes])
        if missing:
            continue
        label = _BASES["表面雨量指数基準" if annex is Annex.SURFACE else "流域雨量指数基準"][context.english]
        no_cells = tier is Tier.URGENT and annexes[annex].rows
        nothing = (
            context.say("レベル4の対象格子がありません", "no cells where level 4 applies")
            if no_cells
            else _no_value(context)
        )
        if annex is Annex.SURFACE:
            span = found.data["surface_index"] = values.surface_index(annexes, tier)
            found.rows.extend([] if river else [Row(label, format_span(span) if span else nothing)])
            continue
        rivers = [item for item in values.basin_indexes(annexes, tier) if river in (None, item.name)]
        found.data["rivers"] = [item._asdict() for item in rivers]
        found.rows.extend(
            [_river_row(context, item) for item in rivers[:RIVERS_SHOWN]] or [Row(river or label, nothing)]
        )
        if (more := len(rivers) - RIVERS_SHOWN) > 0:
            found.rows.append(
                Row(
                    "", context.say(f"ほか{more}河川（川の名前を付けると表示）", f"{more} more; name a river to see it")
                )
            )
    return found


def _river_row(context: Context, river: RiverValues) -> Row:
    parts = [context.say("流域雨量指数 ", "runoff index ") + format_span(river.basin)] if river.basin else []
    if river.combined:
        basin, surface = map(format_span, river.combined)
        parts.append(
            context.say(f"複合基準 流域 {basin} かつ 表面 {surface}", f"combined: runoff {basin} and surface {surface}")
        )
    return Row(river.name or context.say("河川のない格子", "cells without a river"), " ／ ".join(parts))


def _soil(context: Context, tier: Tier, annexes: Annexes) -> Values:
    spans = values.soil_index(annexes[SOIL_ANNEXES[tier]].rows, _RAINFALLS)
    rows = [
        Row(
            context.say(f"60分雨量 {rain} mm", f"{rain} mm in 60 min"),
            context.say("土壌雨量指数 ", "soil water index ") + format_span(span),
        )
        for rain, span in spans.items()
    ]
    return Values(
        rows or [Row("", _no_value(context))], {"soil_index": {str(rain): span for rain, span in spans.items()}}, []
    )


def _tide(context: Context, tier: Tier, annexes: Annexes) -> Values:
    level = max(tier, Tier.URGENT)  # levels 2 and 3 use level 4's height, further ahead
    coasts = [(row, height / 100) for row in annexes[Annex.TIDE].rows if (height := row.numbers[level - 4])]
    borrowed = bracketed(context, context.say("レベル4の基準値", "the level 4 value")) if level != tier else ""
    rows = [
        Row(
            row.name or context.say("潮位", "tide level") + (f" {row.key}" if len(coasts) > 1 else ""),
            f"{height:g} m{borrowed}",
        )
        for row, height in coasts
    ]
    nothing = context.say(
        "気象庁の潮位データにこの区域の基準値はありません", "JMA's tide data has no value for this area"
    )
    data = {"coasts": [{"code": row.key, "name": row.name, "height_m": height} for row, height in coasts]}
    return Values(rows or [Row("", nothing)], data, [])


def _forecast_rivers(context: Context, annexes: Annexes) -> Values:
    listed = annexes[Annex.RIVERS].rows
    rivers = [row for row in listed if row.name]
    gauge = context.say("基準観測所 ", "gauge ")
    rows = [Row(row.name, ("" if row.key or not row.values else gauge) + (row.values or "―")) for row in rivers]
    if listed:
        nothing = context.say("発表対象の河川予報区はありません", "no forecast river concerns this area")
    else:
        nothing = context.say("別紙3にこの区域の記載がありません", "annex 3 does not list this area")
    return Values(
        rows or [Row("", nothing)], {"forecast_rivers": [{"name": r.name, "gauges": r.values} for r in rivers]}, []
    )
