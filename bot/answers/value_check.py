"""Which criteria a given value reaches. This reads the table; it is no forecast, and no value is called safe."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from bot.answers import phrases
from bot.answers.buttons import offer_hazards
from bot.answers.evidence import Evidence
from bot.answers.one_area import absent_zones
from bot.answers.request import CriteriaRequest
from bot.answers.verdicts import Verdict, judge, rules_in_season, verdict_rows
from bot.context import Context
from bot.questions.cues import Cue
from bot.questions.model import Bound, Question, Reading
from bot.reply import Reply, Row, Section, Status
from criteria.export import plain_number
from criteria.hazards import Hazard, Tier
from criteria.places.model import Area
from criteria.tables.model import Criterion, Quantity

_NOT_COMPARABLE = {
    Quantity.SNOW_DEPTH: (
        "大雪の基準は積雪の深さではなく、新たに降る「降雪の深さ」なので、比べられません。",
        "Heavy snow criteria are for new snowfall, not snow depth, so this value is not compared.",
    ),
    Quantity.RAINFALL: (
        "大雨の基準は雨量（mm）ではなく指数なので、比べられません。",
        "Rain criteria are indexes, not millimetres, so this value is not compared.",
    ),
}
_GUST = (
    "瞬間風速は基準と比べられません。基準は10分間の平均風速なので、平均風速で入力してください。",
    "A gust is not compared: the criteria are 10-minute means. Give the mean wind.",
)
_ENGLISH_BOUNDS = {
    Bound.EXACTLY: "{}",
    Bound.AT_LEAST: "{} or more",
    Bound.ABOVE: "over {}",
    Bound.AT_MOST: "{} or less",
    Bound.BELOW: "under {}",
}
_MOST_CONCLUSIONS = 4


class _Judged(NamedTuple):
    area: Area
    criterion: Criterion
    verdict: Verdict


def without_incomparable_values(question: Question) -> Question:
    """Set aside the values that no criterion is stated in, and say why."""
    if not question.readings:
        return question
    reasons = {item: _GUST if item.gust else _NOT_COMPARABLE.get(item.quantity) for item in question.readings}
    if Hazard.AVALANCHE in question.topic.hazards:  # its rules do speak of the depth
        reasons |= {item: None for item in question.readings if item.quantity is Quantity.SNOW_DEPTH}
    remarks = (*filter(None, reasons.values()), *question.leftovers.remarks)
    is_in_millimetres = any(reading.quantity is Quantity.RAINFALL for reading in question.readings)
    return replace(
        question,
        readings=tuple(reading for reading in question.readings if not reasons[reading]),
        leftovers=question.leftovers._replace(remarks=remarks),
        cues=question.cues | Cue.MILLIMETRES if is_in_millimetres else question.cues,
    )


def check_values(evidence: Evidence, request: CriteriaRequest, areas: list[Area]) -> Reply:
    context = evidence.context
    reply = Reply(Status.OK, "", areas=areas)
    judged: list[_Judged] = []
    for area in areas:
        table = evidence.table(area)
        for criterion in (item for hazard in request.topic.hazards for item in table.ladder(hazard)) if table else ():
            # An emergency warning's figures describe a typhoon, not the wind at a place.
            is_about_a_storm = criterion.tier is Tier.EMERGENCY and not criterion.hazard.has_levels
            if request.topic.excludes(criterion.kind) or (is_about_a_storm and criterion.kind not in _named(request)):
                continue
            rows, verdicts = _rows(evidence, area, criterion, () if is_about_a_storm else request.readings)
            judged += [_Judged(area, criterion, verdict) for verdict in verdicts]
            heading = (f"{context.short(area)} " if len(areas) > 1 else "") + context.name(criterion.kind)
            reply.sections.append(Section(heading, rows + evidence.caveats(area, criterion), criterion.tier))
    given = context.listed([_describe(context, reading) for reading in request.readings])
    names = context.listed([context.place(place) for place in request.places])
    reply.title = context.say(f"{names}：{given}", f"{names}: {given}")
    reply.lead = _conclusions(context, request, judged, len(areas)) if evidence.editions else []
    reply.data["reached"] = [_as_data(each) for each in judged if each.verdict.is_comparable]
    reply.lead += absent_zones(evidence)
    if any(reading.quantity is Quantity.SNOWFALL and not reading.hours for reading in request.readings):
        reply.lead.append(
            context.say(
                "時間の指定がないため、各基準の時間内に降る量として比べています。",
                "No hours were given, so the value is taken as falling within each criterion's hours.",
            )
        )
    if evidence.editions:
        reply.notes.append(
            context.say(
                "基準表と照らし合わせただけで、予報ではありません。基準未満でも災害は起こりえます。"
                "発表は気象庁が予想に基づいて行います。",
                "This only reads the table and is no forecast. Harm can occur below a threshold. JMA issues warnings "
                "on its own forecasts.",
            )
        )
        offer_hazards(context, request.line, request.topic, reply)
    return reply


def _named(request: CriteriaRequest) -> list[object]:
    return [(hazard, tier) for hazard, tier in request.topic.asks if tier]


def _rows(
    evidence: Evidence, area: Area, criterion: Criterion, readings: Sequence[Reading]
) -> tuple[list[Row], list[Verdict]]:
    context, plain = evidence.context, evidence.rows(area, criterion)
    rules, set_apart = rules_in_season(context, evidence.narrowed(criterion).rules, readings)
    verdicts = {rule: judge(context, rule, readings) for rule in rules}
    if not any(verdicts.values()):
        return plain, []
    rows = [row for rule, found in verdicts.items() for row in verdict_rows(context, criterion, rule, found)]
    apart = context.say(" → 時期が違うため比べていません", " → another season, so not compared")
    rows += [
        Row(phrases.scope_of(context, rule), phrases.rule_text(context, criterion.hazard, rule) + apart)
        for rule in set_apart
    ]
    return rows, [verdict for found in verdicts.values() for verdict in found]


def _describe(context: Context, reading: Reading) -> str:
    value = phrases.amount(round(reading.value, 2), reading.unit, reading.quantity)
    hours = context.say(f"{reading.hours}時間", f"{reading.hours} h ") if reading.hours else ""
    converted = not reading.typed.replace(",", "").startswith(f"{reading.value:g}")
    typed = phrases.bracketed(context, reading.typed) if converted else ""
    value = context.say(value + reading.bound.value, _ENGLISH_BOUNDS[reading.bound].format(value))
    return f"{hours}{phrases.quantity_name(context, reading.quantity)} {value}{typed}"


def _conclusions(context: Context, request: CriteriaRequest, judged: list[_Judged], areas: int) -> list[str]:
    """The yes or no, in one line: for the warning that was named, and for the highest that is reached."""
    if not judged:
        return [
            context.say(
                "この時期の基準に、この値と比べられるものはありません。",
                "No criterion for this time of year can be compared with this value.",
            )
        ]
    groups: dict[tuple[Area, Reading], list[_Judged]] = {}
    for each in judged:
        groups.setdefault((each.area, each.verdict.reading), []).append(each)
    parts = []
    for (area, reading), group in groups.items():
        subject = [context.short(area)] if areas > 1 else []
        subject += [reading.typed + context.say(reading.bound.value, "")] if len(request.readings) > 1 else []
        prefix = " ".join(subject) + context.say("：", ": ") if subject else ""
        parts.append(prefix + _conclusion(context, request, group))
    return [" ／ ".join(parts)] if len(parts) <= _MOST_CONCLUSIONS else []


def _conclusion(context: Context, request: CriteriaRequest, group: list[_Judged]) -> str:
    zones = request.topic.zones.named_among(each.verdict.rule.zone for each in group)
    group = [each for each in group if each.verdict.rule.zone in zones] or group
    by_tier = sorted(dict.fromkeys(each.criterion for each in group), key=lambda criterion: criterion.tier)
    reached = [each.criterion for each in group if each.verdict.reached]
    highest = [criterion for criterion in by_tier if criterion in reached][-1:]
    # A higher warning answers for a lower one only where every zone reaches it.
    holds_everywhere = all(each.verdict.reached for each in group if each.criterion in highest)
    answered = reached if holds_everywhere else []
    named = [criterion for criterion in by_tier if criterion.kind in _named(request) and criterion not in answered][:1]
    return context.say("", " ").join(
        _said_of(context, criterion, [each.verdict for each in group if each.criterion == criterion], zones)
        for criterion in dict.fromkeys(named + highest or by_tier[:1])
    )


def _said_of(context: Context, criterion: Criterion, verdicts: list[Verdict], zones: list[str]) -> str:
    name = context.name(criterion.kind)
    where = phrases.bracketed(context, context.listed([phrases.term(context, zone) for zone in zones])) if zones else ""
    if reached := [verdict for verdict in verdicts if verdict.reached]:
        is_partial = len(reached) < len(verdicts) or reached[0].is_other_season
        scopes = context.listed([phrases.plain_scope(context, verdict.rule) for verdict in reached])
        name += phrases.bracketed(context, scopes) if is_partial and scopes else where
        if all(verdict.has_more for verdict in reached):
            return context.say(f"{name}の条件の一つを満たします。", f"Meets one condition of the {name}.")
        return context.say(f"{name}の基準に達します。", f"Reaches the {name} criterion.")
    name += where
    if all(verdict.reached is False and not verdict.is_open_ended for verdict in verdicts):
        return context.say(f"{name}の基準には届きません。", f"Short of the {name} criterion.")
    if all(verdict.reached is False for verdict in verdicts):
        given = phrases.amount(round(verdicts[0].reading.value, 2), verdicts[0].reading.unit)
        return context.say(f"{name}の基準には、{given} ではまだ届きません。", f"{given} itself is short of the {name}.")
    return context.say(f"{name}の基準に届くかは、この値だけでは決まりません。", f"This does not decide the {name}.")


def _as_data(judged: _Judged) -> dict[str, object]:
    verdict = judged.verdict
    return {
        "area": judged.area.code,
        "name": judged.criterion.name,
        "zone": verdict.rule.zone,
        "value": plain_number(verdict.threshold.value),
        "reached": verdict.reached,
        "remaining": plain_number(round(verdict.remaining, 2)),
        "further_conditions": verdict.has_more,
        "given": plain_number(round(verdict.reading.value, 2)),
        "season": verdict.rule.season and verdict.rule.season.text,
    }
