"""Tell what each value in a question measures: 13m is a wind after 風速 and a wave after 波."""

from bot.questions.figures import Figure
from bot.questions.model import Reading
from bot.questions.tokens import Token
from criteria.hazards import Hazard
from criteria.tables.model import Quantity

# The tables' unit for each quantity, and the size in it of each unit that people use. "" is a bare number.
_SNOW = ("cm", {"cm": 1.0, "m": 100.0, "mm": 0.1, "": 1.0})
_PERCENT = ("%", {"%": 1.0, "": 1.0})
_DEGREES = ("℃", {"℃": 1.0, "": 1.0})
_SCALES = {
    Quantity.MEAN_WIND: ("m/s", {"m/s": 1.0, "m": 1.0, "km": 1 / 3.6, "": 1.0}),
    Quantity.SNOWFALL: _SNOW,
    Quantity.SNOW_DEPTH: _SNOW,
    Quantity.WAVE_HEIGHT: ("m", {"m": 1.0, "cm": 0.01, "": 1.0}),
    Quantity.VISIBILITY: ("m", {"m": 1.0, "km": 1000.0, "": 1.0}),
    Quantity.MIN_HUMIDITY: _PERCENT,
    Quantity.EFFECTIVE_HUMIDITY: _PERCENT,
    Quantity.MIN_TEMPERATURE: _DEGREES,
    Quantity.MEAN_TEMPERATURE: _DEGREES,
    Quantity.MAX_TEMPERATURE: _DEGREES,
    Quantity.RAINFALL: ("mm", {"mm": 1.0}),
}
MEASURED_BY = {
    Hazard.WIND: Quantity.MEAN_WIND,
    Hazard.SNOWSTORM: Quantity.MEAN_WIND,
    Hazard.SNOW: Quantity.SNOWFALL,
    Hazard.WAVES: Quantity.WAVE_HEIGHT,
    Hazard.FOG: Quantity.VISIBILITY,
    Hazard.DRY_AIR: Quantity.MIN_HUMIDITY,
    Hazard.COLD: Quantity.MIN_TEMPERATURE,
    Hazard.FROST: Quantity.MIN_TEMPERATURE,
    Hazard.RAIN: Quantity.RAINFALL,
}
_BY_UNIT = {
    "m/s": Quantity.MEAN_WIND,
    "cm": Quantity.SNOWFALL,
    "%": Quantity.MIN_HUMIDITY,
    "℃": Quantity.MIN_TEMPERATURE,
    "mm": Quantity.RAINFALL,
}


def read_value(figure: Figure, position: int, tokens: list[Token]) -> Reading | None:
    """None if no word in the question, and no unit, says what the value is."""
    words = [token.word for token in (*reversed(tokens[:position]), *tokens[position + 1 :]) if token.word]
    # The nearest word decides, unless it names a warning and another names that warning's quantity: 積雪 … 大雪.
    named = {word.hazards[0]: word.quantity for word in reversed(words) if word.quantity}
    meant = [word.quantity or named.get(hazard) or MEASURED_BY.get(hazard) for word in words for hazard in word.hazards]
    for quantity in (*meant, _BY_UNIT.get(figure.unit)):
        if quantity and figure.unit in _SCALES[quantity][1]:
            unit, sizes = _SCALES[quantity]
            value = round(figure.value * sizes[figure.unit], 6)
            if value < 0 and unit != "℃":
                return None
            hours = next(
                (int(token.figure.value) for token in tokens if token.figure and token.figure.kind == "hours"), None
            )
            gust = quantity is Quantity.MEAN_WIND and any(word.gust for word in words)
            return Reading(quantity, value, unit, figure.text, hours if unit in ("cm", "mm") else None, gust)
    return None
