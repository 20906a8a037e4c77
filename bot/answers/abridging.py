"""Shorten a criterion to fit a phone. What is left out is behind a button, and caveats are never left out."""

from bot.answers.annex_rules import states_only_a_value
from bot.answers.phrases import bracketed
from bot.context import Context
from bot.questions.model import CommandLine
from bot.reply import Choice, Row
from criteria.hazards import Hazard, Tier
from criteria.tables.model import Criterion

_MOST_CHARACTERS = 60


def abridged(context: Context, criterion: Criterion, rows: list[Row], *, is_asked: bool, has_values: bool) -> list[Row]:
    """The rows themselves where they are short, or are the very values that were asked for."""
    if not criterion.rules or criterion.hazard is Hazard.FLOOD:
        return rows
    see_details = context.say("「詳しく」で表示", "see Details")
    if not criterion.hazard.has_levels:
        is_long = criterion.tier is Tier.EMERGENCY and sum(len(row.text) for row in rows) > _MOST_CHARACTERS
        return [Row("", see_details)] if is_long and not is_asked else rows
    is_plain = states_only_a_value(criterion)
    lead_times = [row for row in rows if row.label == context.say("発表の時期", "lead time")]
    if has_values:
        if is_asked or len(rows) == 1 or criterion.hazard is Hazard.SURGE:
            return rows
        more = context.say(
            "（ほかの値は「詳しく」）" if is_plain else "（ほかの値と条件は「詳しく」）", " (more in Details)"
        )
        return [rows[0]._replace(text=rows[0].text + more), *lead_times]
    if not is_plain:
        return rows if is_asked else [Row("", context.say("条件は", "") + see_details)]
    if is_asked and len(criterion.rules) == 1:
        return rows
    reaches = context.say("別紙の基準値に達すると予想されるとき", "when the annex's value is expected")
    return [Row("", reaches + "".join(bracketed(context, row.text) for row in lead_times))]


def details_button(context: Context, line: CommandLine) -> Choice:
    return Choice(context.say("詳しく", "Details"), line._replace(details=f"{line.details} 詳しく".strip()).text)
