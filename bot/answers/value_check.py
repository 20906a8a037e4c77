"""Which criteria a given value reaches. This reads the table; it is no forecast, and no value is called safe."""

from collections.abc import Sequence
from dataclasses import replace

from bot.answers import phrases
from bot.answers.buttons import offer_hazards
from bot.answers.evidence import Evidence
from bot.answers.request import CriteriaRequest
from bot.context import Context
from bot.questions.model import Question, Reading
from bot.reply import Reply, Row, Section, Status
from criteria.export import plain_number
from criteria.hazards import Tier
from criteria.places.model import Area
from criteria.tables.model import Comparison, Criterion, Quantity, Rule, Threshold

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
_GUST = ("瞬間風速は基準と比べられません。平均風速で入力してください。", "A gust is not compared; give the mean wind.")


def without_incomparable_values(question: Question) -> Question:
    """Set aside the values that no criterion is stated in, and say why."""
    reasons = {item: _GUST if item.gust else _NOT_COMPARABLE.get(item.quantity) for item in question.readings}
    remarks = (*question.leftovers.remarks, *filter(None, reasons.values()))
    return replace(
        question,
        readings=tuple(reading for reading in question.readings if not reasons[reading]),
        leftovers=question.leftovers._replace(remarks=remarks),
    )


def check_values(evidence: Evidence, request: CriteriaRequest, areas: list[Area]) -> Reply:
    context = evidence.context
    given = context.listed([_describe(context, reading) for reading in request.readings])
    names = context.listed([context.place(place) for place in request.places])
    reply = Reply(Status.OK, context.say(f"{names}：{given}", f"{names}: {given}"), areas=areas, data={"reached": []})
    for area in areas:
        table = evidence.table(area)
        for criterion in (item for hazard in request.topic.hazards for item in table.ladder(hazard)) if table else ():
            if criterion.tier is Tier.EMERGENCY and not criterion.hazard.has_levels:
                continue  # its figures describe a typhoon, not the wind at a place
            rows = evidence.rows(area, criterion)
            rules = [rule for rule in criterion.rules if rule.applies_on(context.day)]
            if any(_reading_for(term, request.readings) for rule in rules for term in rule.thresholds):
                rows = [_verdict(context, area, criterion, rule, request.readings, reply) for rule in rules]
            heading = (f"{context.short(area)} " if len(areas) > 1 else "") + context.name(criterion.kind)
            reply.sections.append(Section(heading, rows + evidence.caveats(area, criterion), criterion.tier))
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


def _describe(context: Context, reading: Reading) -> str:
    value = phrases.amount(round(reading.value, 2), reading.unit, reading.quantity)
    hours = context.say(f"{reading.hours}時間", f"{reading.hours} h ") if reading.hours else ""
    converted = not reading.typed.replace(",", "").startswith((f"{reading.value:g}", "マイナス", "氷点下", "零下"))
    typed = phrases.bracketed(context, reading.typed) if converted else ""
    return f"{hours}{phrases.quantity_name(context, reading.quantity)} {value}{typed}"


def _reading_for(threshold: Threshold, readings: Sequence[Reading]) -> Reading | None:
    if threshold.comparison is Comparison.BELOW_NORMAL:
        return None
    return next((reading for reading in readings if reading.quantity is threshold.quantity), None)


def _verdict(
    context: Context, area: Area, criterion: Criterion, rule: Rule, readings: Sequence[Reading], reply: Reply
) -> Row:
    label, stated = phrases.scope_of(context, rule), phrases.rule_text(context, criterion.hazard, rule)
    pairs = [(term, reading) for term in rule.all_of if (reading := _reading_for(term, readings))]
    if not pairs:
        return Row(label, stated + context.say(" → この値では判断できません", " → this value does not decide it"))
    if any(reading.hours not in (None, term.window_hours) for term, reading in pairs):
        return Row(
            label, stated + context.say(" → 時間幅が異なるため比べられません", " → another window, so not compared")
        )
    gaps = [(term, abs(term.value - reading.value)) for term, reading in pairs if not term.is_met_by(reading.value)]
    has_more = bool(rule.condition or rule.any_of or not rule.complete or len(pairs) < len(rule.all_of))
    has_more |= bool(rule.season and rule.season.vague)
    reply.data["reached"].append(
        {
            "area": area.code,
            "name": criterion.name,
            "zone": rule.zone,
            "value": plain_number(pairs[0][0].value),
            "reached": not gaps,
            "remaining": plain_number(round(gaps[0][1], 2)) if gaps else 0,
            "further_conditions": has_more,
        }
    )
    if gaps:
        term, gap = gaps[0]
        remaining = phrases.amount(max(round(gap, 2), 0.01), term.unit, term.quantity)
        return Row(label, stated + context.say(f" → 基準まであと {remaining}", f" → {remaining} short"))
    verdict = context.say(" → この値で基準に達します", " → this value reaches it")
    if has_more:
        condition = phrases.term(context, rule.condition) if rule.condition else ""
        further = context.say(
            f"ほかにも条件があります{condition and '：' + condition}",
            f"further conditions apply{condition and ': ' + condition}",
        )
        verdict = context.say(" → この条件は満たします", " → this value meets it") + phrases.bracketed(context, further)
    return Row(label, stated + verdict, strong=True)
