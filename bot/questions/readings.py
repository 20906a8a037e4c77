"""Tell what each value in a question measures: 13m is a wind after 風速 and a wave after 波."""

from bot.context import Phrase
from bot.questions.cues import Cue
from bot.questions.draft import Draft
from bot.questions.figures import Figure
from bot.questions.model import Ask, Bound, Reading, Topic
from bot.questions.vocabulary import all_words
from bot.questions.word import FILLER, Token, Word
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
    Hazard.AVALANCHE: Quantity.SNOWFALL,
    Hazard.WAVES: Quantity.WAVE_HEIGHT,
    Hazard.FOG: Quantity.VISIBILITY,
    Hazard.DRY_AIR: Quantity.MIN_HUMIDITY,
    Hazard.COLD: Quantity.MIN_TEMPERATURE,
    Hazard.FROST: Quantity.MIN_TEMPERATURE,
    Hazard.RAIN: Quantity.RAINFALL,
}
# Beside one of these hazards, a quantity is that hazard's, and does not bring its own: 「なだれ 積雪50cm」.
ALSO_MEASURES: dict[Quantity | None, tuple[Hazard, ...]] = {
    Quantity.MEAN_WIND: (Hazard.SNOWSTORM,),
    Quantity.SNOWFALL: (Hazard.AVALANCHE,),
    Quantity.SNOW_DEPTH: (Hazard.AVALANCHE,),
    Quantity.MIN_TEMPERATURE: (Hazard.FROST, Hazard.SNOW_ACCRETION, Hazard.ICING, Hazard.SNOWMELT, Hazard.AVALANCHE),
    Quantity.MEAN_TEMPERATURE: (Hazard.SNOWMELT, Hazard.AVALANCHE),
    Quantity.MAX_TEMPERATURE: (Hazard.AVALANCHE,),
    Quantity.RAINFALL: (Hazard.LANDSLIDE, Hazard.SNOWMELT),
}
_BY_UNIT = {
    "m/s": Quantity.MEAN_WIND,
    "cm": Quantity.SNOWFALL,
    "%": Quantity.MIN_HUMIDITY,
    "℃": Quantity.MIN_TEMPERATURE,
    "mm": Quantity.RAINFALL,
}


_HAZARD_OF = {quantity: hazard for hazard, quantity in reversed(MEASURED_BY.items())}
_LARGEST = {"m/s": 150, "cm": 1500, "%": 100, "℃": 60, "mm": 3000, "m": 100_000}
_HIGHEST_WAVE = 40
_HOT = 25  # no rule for cold or frost comes near
_WORDS = {
    Quantity.MEAN_WIND: "風速",
    Quantity.SNOWFALL: "降雪",
    Quantity.SNOW_DEPTH: "積雪",
    Quantity.WAVE_HEIGHT: "波高",
    Quantity.VISIBILITY: "視程",
    Quantity.MIN_HUMIDITY: "湿度",
    Quantity.EFFECTIVE_HUMIDITY: "実効湿度",
    Quantity.MIN_TEMPERATURE: "最低気温",
    Quantity.MEAN_TEMPERATURE: "平均気温",
    Quantity.MAX_TEMPERATURE: "最高気温",
    Quantity.RAINFALL: "雨量",
}
_WITH_WINDOWS = (Hazard.SNOW, Hazard.RAIN, Hazard.LANDSLIDE, Hazard.AVALANCHE, Hazard.SNOWMELT, Hazard.SURGE)
_NEW_SNOW = (
    "その時間内に積もった量なので、降雪の深さとして比べています。",
    "It fell within those hours, so it is compared as snowfall.",
)


def read_values(tokens: list[Token], draft: Draft) -> None:
    """Add each value to the question, with the hazard that it implies."""
    for position, token in enumerate(tokens):
        if not (token.figure and token.figure.kind == "value"):
            continue
        if not (reading := _read_value(token.figure, position, tokens)):
            draft.unknown.append(token.text)
        elif _is_heat(reading, draft.topic) and not draft.command.syntax.sets_limits:
            draft.products += filter(None, [all_words()["猛暑"].product])
            draft.topic = draft.topic._replace(
                asks=tuple(ask for ask in draft.topic.asks if ask.hazard is not Hazard.COLD)
            )
        else:
            if reading.quantity is Quantity.SNOW_DEPTH and reading.hours:
                reading = reading._replace(quantity=Quantity.SNOWFALL)
                draft.remarks.append(_NEW_SNOW)
            if draft.command.syntax.sets_limits and _is_lying_snow(reading, tokens):
                reading = reading._replace(quantity=Quantity.SNOW_DEPTH)
            draft.readings.append(reading)
            draft.topic = _with_hazard_of(reading, draft.topic)
    for token in (token for token in tokens if token.is_figure("index")):
        draft.remarks.append(_not_compared(token.text))
        draft.unknown += [token.text] if draft.command.needs.channel else []
    for token in (token for token in tokens if token.is_figure("hours")):
        if any(reading.hours for reading in draft.readings):
            continue
        is_window = any(hazard in _WITH_WINDOWS for hazard in draft.topic.hazards)
        if Cue.MEASURED in draft.cues:
            draft.remarks.append(
                (
                    f"「{token.text}」は、アメダスにある時間幅で示します。",
                    f"For “{token.text}”, the stations' own hours are shown.",
                )
            )
        elif is_window and not draft.command.needs.channel:
            draft.remarks.append(
                (
                    f"「{token.text}」に限らず、表にある時間幅で示します。",
                    f"The table's own hours are shown, not just “{token.text}”.",
                )
            )
        else:
            draft.unknown.append(token.text)


def _is_lying_snow(reading: Reading, tokens: list[Token]) -> bool:
    """At a station, 「10センチ積もったら」 with no hours is the depth on the ground."""
    is_unnamed = not reading.hours and not any(token.meaning.quantity is Quantity.SNOWFALL for token in tokens)
    return (
        reading.quantity is Quantity.SNOWFALL and is_unnamed and any(token.text.startswith("積も") for token in tokens)
    )


def _not_compared(typed: str) -> Phrase:
    return (
        f"指数・潮位・水位の基準は地点ごとに違うため、「{typed}」とは比べていません。",
        f"“{typed}” is not compared, since criteria for indexes, tides and river levels differ by site.",
    )


def words_for(reading: Reading, *, is_limit: bool) -> str:
    """Words that are read back as this very value. A limit is on the temperature of the moment."""
    hours = f"{reading.hours}時間" if reading.hours else ""
    word = "瞬間風速" if reading.gust else _WORDS[reading.quantity]
    word = word.removeprefix("最低") if is_limit else word
    return " ".join(filter(None, [reading.zone, hours, word, reading.typed + reading.bound.value]))


def _is_heat(reading: Reading, topic: Topic) -> bool:
    return (
        reading.unit == "℃" and reading.value >= _HOT and not {Hazard.AVALANCHE, Hazard.SNOWMELT} & set(topic.hazards)
    )


def _with_hazard_of(reading: Reading, topic: Topic) -> Topic:
    hazard = _HAZARD_OF.get(reading.quantity)  # any other quantity was named by a word, which brought its hazard
    is_measured = any(named in ALSO_MEASURES.get(reading.quantity, ()) for named in topic.hazards)
    if hazard and not is_measured and not any(MEASURED_BY.get(named) is reading.quantity for named in topic.hazards):
        tiers = [tier for tier in topic.tiers if tier in hazard.tiers] if not topic.asks else []
        asks = [Ask(hazard, tier) for tier in tiers] or [Ask(hazard)]
        topic = topic._replace(asks=(*topic.asks, *asks), tiers=topic.tiers if topic.asks else ())
    if reading.quantity is Quantity.MIN_TEMPERATURE and Hazard.FROST not in topic.hazards:
        return topic._replace(alternatives=(*topic.alternatives, Hazard.FROST))
    return topic


def _read_value(figure: Figure, position: int, tokens: list[Token]) -> Reading | None:
    """None if no word in the question, and no unit, says what the value is, or if no weather has such a value."""
    before, after = tokens[:position][::-1], tokens[position + 1 :]
    # “3 m waves” and 「3mの波」 name the quantity afterwards.
    follows = (
        [token for token in after[:2] if token.meaning.hazards][:1]
        if after and (after[0].text in ("の", "of") or after[0].text.isascii())
        else []
    )
    words = [token.word for token in (*follows, *before, *after) if token.word and token.word.hazards]
    # The nearest word decides, unless it names a warning and another names that warning's quantity: 積雪 … 大雪.
    named = {word.hazards[0]: word for word in reversed(words) if word.quantity}
    meant = [word if word.quantity else named.get(hazard, Word((hazard,))) for word in words for hazard in word.hazards]
    for word in (*meant, Word(quantity=_by_unit(figure, tokens))):
        quantity = word.quantity or next(map(MEASURED_BY.get, word.hazards), None)
        if quantity and figure.unit in _SCALES[quantity][1]:
            unit, sizes = _SCALES[quantity]
            value = round(figure.value * sizes[figure.unit], 6)
            is_height = bool(before) and before[0].text == "高さ" and unit == "m/s"
            largest = _HIGHEST_WAVE if quantity is Quantity.WAVE_HEIGHT else _LARGEST[unit]
            if (value < 0 and unit != "℃") or abs(value) > largest or is_height:
                return None
            hours = _hours_near(before, after) if unit in ("cm", "mm") else None
            gust = word.gust and not any(token.text in ("平均", "mean", "average") for token in before[:2])
            return Reading(
                quantity, value, unit, figure.text, hours, gust, _bound_of(before, after), _zone_of(before, tokens)
            )
    return None


def _by_unit(figure: Figure, tokens: list[Token]) -> Quantity | None:
    """Metres in so many hours can only be snow, and a mean of so many metres only wind."""
    if figure.unit == "m" and any(token.text in ("平均", "平均で") for token in tokens):
        return Quantity.MEAN_WIND
    has_hours = any(token.is_figure("hours") for token in tokens)
    return Quantity.SNOWFALL if has_hours and figure.unit == "m" and figure.value < 3 else _BY_UNIT.get(figure.unit)


def _zone_of(before: list[Token], tokens: list[Token]) -> str:
    """「外海で3m、有明海で1m」 gives each zone its own value."""
    zones = {token.meaning.zone for token in tokens} - {""}
    is_paired = len(zones) > 1 and sum(token.is_figure("value") for token in tokens) > 1
    return next((token.meaning.zone for token in before if token.meaning.zone), "") if is_paired else ""


def _hours_near(before: list[Token], after: list[Token]) -> int | None:
    order = (*after[:2], *before) if after and after[0].text in ("in", "over", "within") else (*before, *after)
    return next((int(token.figure.value) for token in order if token.figure and token.figure.kind == "hours"), None)


def _bound_of(before: list[Token], after: list[Token]) -> Bound:
    following = next(
        (token.meaning for token in after if token.text not in ("を", "に", "は", "が", "ば", "も")), FILLER
    )
    if following.bound and not following.precedes:
        return following.bound
    preceding = next((token.meaning for token in before if not token.is_filler), FILLER)
    return preceding.bound if preceding.bound and preceding.precedes else Bound.EXACTLY
