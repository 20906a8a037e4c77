"""The answer itself in one line, for a reader who sees only the top of a reply."""

from bot.answers import phrases
from bot.answers.annex_rules import lead_time
from bot.answers.verdicts import is_in_season
from bot.context import Context
from bot.reply import Row, Section
from criteria.hazards import Hazard, Tier
from criteria.tables.model import Criterion

LONGEST = 90
_SET_IN = {
    Hazard.RAIN: (
        "雨量（mm）ではなく、雨のたまり方や川の増水を表す指数で決まります",
        "set in indexes of pooling and runoff, not in mm of rain",
    ),
    Hazard.LANDSLIDE: (
        "雨量（mm）だけではなく、土の中の水の量を表す指数との組み合わせで決まります",
        "set in a soil water index with hourly rain, not in mm of rain alone",
    ),
    Hazard.SURGE: ("海岸ごとの潮位で決まります", "set in a tide level for each coast"),
    Hazard.FLOOD: (
        "指定された川ごとに、水位をもとに発表されます",
        "issued for each designated river, by its water level",
    ),
}


def gist_of(
    context: Context, criterion: Criterion, rows: list[Row], zones: tuple[str, ...] = (), *, names_quantity: bool = True
) -> str:
    """A criterion's number, or why it has none. Empty where it cannot be put shortly without losing a condition."""
    if criterion.doubt:
        return context.say("確実には読み取れません", "could not be read with certainty")
    if not criterion.issued:
        return phrases.not_issued(context)
    if criterion.hazard.has_levels:
        is_one_height = rows and rows[0].label in ("潮位", "tide level") and rows[0].text[0].isdigit()
        ahead = [phrases.bracketed(context, lead_time(context, rule)) for rule in criterion.rules if rule.lead_hours]
        gist = phrases.one_line(rows[:1]) if is_one_height else context.say(*_SET_IN[criterion.hazard])
        return gist + "".join(ahead[:1])
    current = tuple(rule for rule in criterion.rules if is_in_season(context, rule))
    rows = phrases.rows_of(context, criterion.model_copy(update={"rules": current or criterion.rules}), zones)
    text = _in_short(context, rows).replace(phrases.season_mark(context), "")
    is_one_figure = criterion.hazard in phrases.SINGLE_VALUED and criterion.tier is not Tier.EMERGENCY
    if names_quantity and is_one_figure and criterion.rules[0].all_of:
        text = f"{phrases.quantity_name(context, criterion.rules[0].all_of[0].quantity)} {text}"
    text += "" if current else context.say("（この時期の基準はありません）", " (none for this time of year)")
    return text if len(text) <= LONGEST else ""


def _in_short(context: Context, rows: list[Row]) -> str:
    """Zones that share a value are named together."""
    labels: dict[str, list[str]] = {}
    for row in rows:
        labels.setdefault(row.text, []).append(row.label)
    return phrases.one_line([Row(context.listed(names), text) for text, names in labels.items()])


def first_section(context: Context, section: Section, rows: list[Row]) -> list[str]:
    """Some rows of a reply's first section on one line, if that is short."""
    line = (
        section.heading
        + context.say("：", ": ")
        + context.say("。", "; ").join(phrases.one_line([row]) for row in rows)
    )
    return [line] if rows and len(line) <= 2 * LONGEST else []
