"""The words for measures, grades and thresholds, which a forecast and an observation share."""

from collections.abc import Sequence
from itertools import groupby

from bot.answers import phrases
from bot.answers.evidence import Evidence
from bot.context import Context
from bot.reply import TIER_MARKS, Row
from criteria.hazards import Hazard, Tier
from criteria.places.model import Area
from criteria.tables.model import Comparison, Quantity
from criteria.weather.measures import TIDE_LEVEL, Measure
from criteria.weather.observations import Ladders, Observation
from criteria.weather.outlook import Track
from criteria.weather.pairing import Mark

OUTLOOK_SOURCE = (
    "見通しと階級は気象庁の予想を加工したもので、発表中の警報・注意報ではありません。",
    "Values and grades are JMA's forecast, processed; they are not warnings in force. ",
)
OBSERVED_SOURCE = (
    "観測値は気象庁のアメダス（速報値）を加工したもので、その観測所での値です。",
    "Readings are JMA's preliminary AMeDAS values, processed, and hold for the station's own site. ",
)
# A forecast is of the wind, whether or not it is a gale.
_PLAIN_NAMES = {Hazard.WIND: ("風", "Wind"), Hazard.SNOW: ("雪", "Snow"), Hazard.WAVES: ("波", "Waves")}
_SHORT_NAMES = {
    Quantity.SNOWFALL.value: ("降雪量", "snowfall"),
    Quantity.WAVE_HEIGHT.value: ("波高", "wave height"),
    TIDE_LEVEL: ("潮位", "tide level"),
}


def subject_name(context: Context, hazard: Hazard) -> str:
    return context.say(*_PLAIN_NAMES[hazard]) if hazard in _PLAIN_NAMES else context.name(hazard)


def zone_name(context: Context, zone: str | None) -> str:
    return phrases.term(context, zone or "")


def track_name(context: Context, track: Track) -> str:
    return f"{subject_name(context, track.hazard)} {zone_name(context, track.zone)}".strip()


def measure_name(context: Context, measure: Measure) -> str:
    name = context.say(*(_SHORT_NAMES.get(measure.quantity) or phrases.QUANTITIES[Quantity(measure.quantity)]))
    hours = measure.window_hours
    return context.say(f"{hours}時間{name}", f"{hours} h {name}") if hours else name


def amount_of(measure: Measure, value: float, *, observed: bool = False) -> str:
    """With the decimals that JMA gives."""
    has_tenths = measure.unit == "m" or (observed and measure.unit in ("m/s", "℃", "mm"))
    number = f"{value:.1f}" if has_tenths and round(value, 1) == value else f"{value:g}"
    return number + measure.unit if measure.unit in ("%", "℃") else f"{number} {measure.unit}"


def tier_grade_name(context: Context, tier: Tier) -> str:
    """注意報級, which is JMA's word for a forecast, and never the name of a warning in force."""
    return context.say(f"{tier.japanese}級", f"{tier.english.lower()} grade")


def marked_grade(context: Context, tier: Tier) -> str:
    return f"{TIER_MARKS[tier]} {tier_grade_name(context, tier)}"


def thresholds_text(context: Context, marks: Sequence[Mark], scope: str = "") -> str:
    """基準：強風注意報 12 ／ 暴風警報 25, in the unit of the value that stands before it."""
    warnings = [
        f"{context.name(kind)} " + context.say(" または ", " or ").join(_figure_text(context, mark) for mark in group)
        for kind, group in groupby(marks, lambda mark: mark.kind)
    ]
    label = context.say(f"{scope}の基準：", f"{scope} thresholds: ") if scope else context.say("基準：", "thresholds: ")
    return label + context.say(" ／ ", " / ").join(warnings)


def station_thresholds_text(context: Context, observation: Observation, marks: Sequence[Mark]) -> str:
    """The table's own figures for this one station, if it has any; then each land zone's thresholds."""
    by_zone = [
        thresholds_text(context, [mark for mark in marks if mark.rule.zone == zone], zone_name(context, zone))
        for zone in dict.fromkeys(mark.rule.zone for mark in marks)
    ]
    return side_by_side(context, station_guide(context, observation, marks), *by_zone)


def station_guide(context: Context, observation: Observation, marks: Sequence[Mark]) -> str:
    own = {mark.kind: mark.station_value for mark in marks if mark.station_value is not None}
    figures = context.say(" ／ ", " / ").join(f"{context.name(kind)} {value:g}" for kind, value in own.items())
    label = context.say(f"{observation.station.name}での目安：", "guide for this station: ")
    return label + figures if figures else ""


def _figure_text(context: Context, mark: Mark) -> str:
    threshold, season = mark.threshold, mark.rule.season
    text = f"{threshold.value:.1f}" if threshold.quantity is Quantity.WAVE_HEIGHT else f"{threshold.value:g}"
    if threshold.comparison is Comparison.AT_MOST:
        text = context.say(f"{text}以下", f"{text} or less")
    limits = [context.say("かつ", "and ") + phrases.condition_of(context, other) for other in mark.together_with]
    if season:
        limits.insert(0, phrases.season_name(context, season))
    return text + phrases.bracketed(context, context.listed(limits)) if limits else text


def credit_marks(evidence: Evidence, area: Area, table: Ladders, hazard: Hazard, marks: Sequence[Mark]) -> list[Row]:
    """Record the criteria that were shown, and those left out for being in doubt. Gives any notice that lowers them."""
    shown = {mark.kind for mark in marks}
    credited = [(area, criterion) for criterion in table.ladder(hazard) if criterion.doubt or criterion.kind in shown]
    evidence.criteria += [pair for pair in credited if pair not in evidence.criteria]
    return evidence.notices(area, hazard) if marks else []


def side_by_side(context: Context, *parts: str) -> str:
    return context.say("　", "; ").join(filter(None, parts))
