"""Criteria in words: values from the typed thresholds, and everything else in JMA's wording."""

import re
from functools import lru_cache
from itertools import groupby

from bot.context import Context
from bot.reply import Row
from criteria.hazards import Hazard
from criteria.tables.model import Comparison, Criterion, Doubt, Quantity, Rule, Season, Threshold

QUANTITIES = {
    Quantity.MEAN_WIND: ("平均風速", "mean wind"),
    Quantity.DAILY_MEAN_WIND: ("日平均風速", "daily mean wind"),
    Quantity.SNOWFALL: ("降雪の深さ", "snowfall"),
    Quantity.SNOW_DEPTH: ("積雪の深さ", "snow depth"),
    Quantity.WAVE_HEIGHT: ("有義波高", "significant wave height"),
    Quantity.VISIBILITY: ("視程", "visibility"),
    Quantity.HUMIDITY: ("湿度", "humidity"),
    Quantity.MIN_HUMIDITY: ("最小湿度", "minimum humidity"),
    Quantity.EFFECTIVE_HUMIDITY: ("実効湿度", "effective humidity"),
    Quantity.TEMPERATURE: ("気温", "temperature"),
    Quantity.MIN_TEMPERATURE: ("最低気温", "minimum temperature"),
    Quantity.MEAN_TEMPERATURE: ("平均気温", "mean temperature"),
    Quantity.MAX_TEMPERATURE: ("最高気温", "maximum temperature"),
    Quantity.WATER_TEMPERATURE: ("水温", "water temperature"),
    Quantity.RAINFALL: ("雨量", "rainfall"),
    Quantity.RAIN_AND_MELT: ("雨量と融雪量の合計", "rain plus snowmelt"),
}
# Hazards whose rules are each one value of one quantity, which the heading names.
SINGLE_VALUED = (Hazard.WIND, Hazard.SNOWSTORM, Hazard.SNOW, Hazard.WAVES, Hazard.FOG)
_ENGLISH = {
    "陸上": "land",
    "海上": "sea",
    "外海": "open sea",
    "平地": "lowland",
    "平野": "plain",
    "海岸": "coast",
    "山沿い": "near mountains",
    "山地": "mountains",
    "山間部": "mountain area",
    "夏期": "summer",
    "冬期": "winter",
    "晩霜期": "late frost season",
    "早霜・晩霜期": "early and late frost seasons",
    "雪を伴う": "with snow",
    "雪による視程障害を伴う": "with snow reducing visibility",
}
_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"


@lru_cache(maxsize=256)  # the same few zones and seasons recur in every reply
def typeset(text: str) -> str:
    """Give JMA's wording back its Japanese punctuation."""
    return text.translate(_JAPANESE_PUNCTUATION)


_JAPANESE_PUNCTUATION = str.maketrans("~():", "〜（）：")


def wording(context: Context, text: str) -> str:
    """JMA's own words. They are never translated, because a wrong nuance would be a wrong criterion."""
    return f"JMA: 「{typeset(text)}」" if context.english else typeset(text)


def term(context: Context, name: str) -> str:
    return _ENGLISH.get(name, name) if context.english else typeset(name)


def quantity_name(context: Context, quantity: Quantity) -> str:
    return QUANTITIES[quantity][context.english]


def amount(value: float, unit: str, quantity: Quantity | None = None) -> str:
    number = f"{value:.1f}" if quantity is Quantity.WAVE_HEIGHT and round(value, 1) == value else f"{value:g}"
    return number + unit if unit in ("%", "℃") else f"{number} {unit}"


def value_of(context: Context, threshold: Threshold) -> str:
    """The value with its window. Wind, snow and waves go without 以上, as in the tables."""
    text = amount(threshold.value, threshold.unit, threshold.quantity)
    if threshold.comparison is Comparison.AT_MOST:
        text = context.say(f"{text}以下", f"{text} or less")
    if hours := threshold.window_hours:
        text = context.say(f"{hours}時間で {text}", f"{text} in {hours} h")
    return text


def condition_of(context: Context, threshold: Threshold) -> str:
    name, value = quantity_name(context, threshold.quantity), threshold.value
    if threshold.comparison is Comparison.BELOW_NORMAL:
        return context.say(f"{name}が平年より{value:g}℃以上低い", f"{name} at least {value:g}℃ below normal")
    if threshold.comparison is Comparison.BETWEEN:
        return f"{name} {value:g}{context.say('〜', ' to ')}{threshold.upper:g}{threshold.unit}"
    at_least = context.say("以上", " or more") if threshold.comparison is Comparison.AT_LEAST else ""
    return f"{name} {value_of(context, threshold)}{at_least}"


def season_name(context: Context, season: Season) -> str:
    if not context.english or season.vague:
        return term(context, season.text)
    return ", ".join(_english_span(*span) for span in season.spans)


def season_of(context: Context, season: Season) -> str:
    text = season_name(context, season)
    return text + season_mark(context) if any(map(season.is_current, context.days)) else text


def season_mark(context: Context) -> str:
    """For the season that holds today, or at the time that was asked about."""
    return context.say("・該当", ", applies") if context.period else context.say("・現在", ", now")


def _english_span(first: tuple[int, int], last: tuple[int, int]) -> str:
    start, end = (_MONTHS.split()[month - 1] for month, _ in (first, last))
    return f"{start}–{end}" if first[1] == 1 and last[1] >= 29 else f"{first[1]} {start}–{last[1]} {end}"


def rule_text(context: Context, hazard: Hazard, rule: Rule) -> str:
    """One rule, without its zone, season and condition."""
    if not rule.complete:
        return wording(context, rule.text)
    if hazard in SINGLE_VALUED:
        return value_of(context, rule.all_of[0])
    if not context.english and hazard is not Hazard.DRY_AIR:
        return typeset(re.sub(r"^\((.+?)\)", r"\1 ", rule.text))
    choice = context.say(" または ", " or ").join(condition_of(context, item) for item in rule.any_of)
    parts = [condition_of(context, item) for item in rule.all_of] + [f"({choice})" if rule.all_of else choice] * bool(
        choice
    )
    return context.say(" かつ ", " and ").join(parts)


def bracketed(context: Context, text: str) -> str:
    return context.say(f"（{text}）", f" ({text})")


def not_issued(context: Context) -> str:
    return context.say("この区域では発表されません", "not issued for this area")


def doubt_row(context: Context, doubt: Doubt) -> Row:
    reason = bracketed(context, context.say(doubt.fault.japanese, doubt.fault.english))
    return Row("", context.say("⚠ 読み取れません", "⚠ in doubt") + reason)


def scope_of(context: Context, rule: Rule) -> str:
    """Where and when a rule holds."""
    zone, season = term(context, rule.zone or ""), season_of(context, rule.season) if rule.season else ""
    return zone + bracketed(context, season) if zone and season else zone or season


def plain_scope(context: Context, rule: Rule) -> str:
    """The same, for use inside brackets."""
    return " ".join(
        filter(None, [term(context, rule.zone or ""), season_name(context, rule.season) if rule.season else ""])
    )


def rows_of(context: Context, criterion: Criterion, zones: tuple[str, ...] = ()) -> list[Row]:
    """A row for each zone, or for each alternative. `zones` narrows them, if the table has those zones."""
    if criterion.doubt:
        quoted = [Row(context.say("表の記載", ""), wording(context, criterion.text))] if criterion.text else []
        return [doubt_row(context, criterion.doubt), *quoted]
    if not criterion.issued:
        return [Row("", not_issued(context))]
    rules = [rule for rule in criterion.rules if rule.zone in zones] or list(criterion.rules)
    if criterion.hazard in SINGLE_VALUED:
        by_zone = groupby(rules, lambda rule: rule.zone)
        return [Row(term(context, zone or ""), _zone_text(context, criterion, list(group))) for zone, group in by_zone]
    rows = []
    for position, rule in enumerate(rules):
        text = rule_text(context, criterion.hazard, rule)
        if position and (rule.zone, rule.season) == (rules[position - 1].zone, rules[position - 1].season):
            rows.append(Row("", context.say("または ", "or ") + text))
        else:
            rows.append(Row(scope_of(context, rule), text))
    return rows


def out_of_season(context: Context, criterion: Criterion) -> list[Row]:
    if not criterion.rules or any(rule.applies_on(day) for rule in criterion.rules for day in context.days):
        return []
    return [Row("", context.say("※この時期の基準は表にありません", "※The table has no rule for this time of year"))]


def _zone_text(context: Context, criterion: Criterion, rules: list[Rule]) -> str:
    if len(rules) > 1:
        rules.sort(key=lambda rule: not rule.applies_on(context.day))
    text = ""
    for position, rule in enumerate(rules):
        if position:
            text += (
                context.say(" または ", " or ")
                if rule.season == rules[position - 1].season
                else context.say("　", "; ")
            )
        text += rule_text(context, criterion.hazard, rule)
        text += bracketed(context, season_of(context, rule.season)) if rule.season else ""
    conditions = dict.fromkeys(term(context, rule.condition) for rule in rules if rule.condition)
    return " ".join([text, *conditions])


def one_line(rows: list[Row]) -> str:
    return " ／ ".join(f"{row.label} {row.text}".strip() for row in rows)


def heading_of(context: Context, criterion: Criterion) -> str:
    name = context.name(criterion.kind)
    if criterion.hazard in SINGLE_VALUED and criterion.rules and criterion.rules[0].all_of:
        return f"{name} ― {quantity_name(context, criterion.rules[0].all_of[0].quantity)}"
    return name


def footnotes(context: Context, criterion: Criterion) -> list[Row]:
    """Each footnote with the zone that it is attached to."""
    found = {note: rule for rule in criterion.rules for note in rule.notes if not rule.basis}
    return [
        Row(
            "",
            "※"
            + (f"{term(context, rule.zone)}{context.say('：', ': ')}" if rule.zone else "")
            + wording(context, note),
        )
        for note, rule in found.items()
    ]
