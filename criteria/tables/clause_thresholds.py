"""Find the thresholds in one clause of free wording, or none if any number in it is in doubt."""

import re
from itertools import pairwise
from typing import NamedTuple

from criteria.tables.model import Comparison, Quantity, Threshold
from criteria.text import squeeze

_QUANTITIES = {
    "最小湿度": (Quantity.MIN_HUMIDITY, "%"),
    "実効湿度": (Quantity.EFFECTIVE_HUMIDITY, "%"),
    "湿度": (Quantity.HUMIDITY, "%"),
    "最低気温": (Quantity.MIN_TEMPERATURE, "℃"),
    "最高気温": (Quantity.MAX_TEMPERATURE, "℃"),
    "平均気温": (Quantity.MEAN_TEMPERATURE, "℃"),
    "気温": (Quantity.TEMPERATURE, "℃"),
    "水温": (Quantity.WATER_TEMPERATURE, "℃"),
    "日平均風速": (Quantity.DAILY_MEAN_WIND, "m/s"),
    "平均風速": (Quantity.MEAN_WIND, "m/s"),
    "風速": (Quantity.MEAN_WIND, "m/s"),
    "降雪の深さ": (Quantity.SNOWFALL, "cm"),
    "降雪量": (Quantity.SNOWFALL, "cm"),
    "積雪深": (Quantity.SNOW_DEPTH, "cm"),
    "積雪の深さ": (Quantity.SNOW_DEPTH, "cm"),
    "積雪": (Quantity.SNOW_DEPTH, "cm"),
    "降水量": (Quantity.RAINFALL, "mm"),
    "雨量と融雪量(相当水量)の合計": (Quantity.RAIN_AND_MELT, "mm"),
    "雨量": (Quantity.RAINFALL, "mm"),
}
_QUANTITY = "|".join(map(re.escape, _QUANTITIES))
TERM_START = rf"(?:平年より)?(?:\d{{1,2}}時間の?|日)?(?:{_QUANTITY})"
ZONE = (
    r"(?:(?:海岸|沿岸|平野|平地|内陸|山沿い|山地|山間|山岳|盆地|陸上|海上)(?:部|地方|地域|地帯)?"
    r"|(?<![^ 、,。:()/がはでにのかとび上下])[東西南北中]{1,2}部"
    r"|(?:日本海|太平洋|瀬戸内海?|オホーツク海)側|その他の地域)"
)
OR_WORD = r"(?:または|又は|あるいは|或いは|もしくは|若しくは)"
_NUMBER = r"-?\d{1,3}(?:\.\d)?"
_TERM = re.compile(
    rf"(?P<normal>平年より)?(?:(?P<hours>\d{{1,2}})時間の?|(?P<daily>日)(?!平均風速))?(?P<quantity>{_QUANTITY})[がは:]?、?"
    rf"(?P<normal_after>平年より)?(?P<value>{_NUMBER})(?:℃?~(?P<upper>{_NUMBER}))?(?P<unit>%|℃|m/s|cm|mm)"
    r"(?P<side>以[上下])?(?P<lower>低い)?"
)
_VALUE_FIRST = re.compile(rf"^({_NUMBER}mm以上):(.+合計)$")
_DURATION = re.compile(r"\d{1,2}(?:日|時間)間?(?:以上)?(?=続|継続)")
_FILLER = re.compile(r"かつ|および|及び|(?:になる|となる|である)?と予想される|場合|とき|の時|になる|となる|[でに、。]")
_BELOW_ZERO = re.compile(r"(?:氷点下|マイナス)(?=\d)")
_AND = re.compile(r"(?:.*(?:で|かつ|および|及び|あり|なり|続き|[してく])|と)、?")
_TIGHT_OR = re.compile(r"(?:になる|となる|である|ある)?、?か、?")
_OR = re.compile(rf"(?:になる|となる|の場合|のとき)?か?、?{OR_WORD}、?")
# Words that change what a number means, or join it to something that is not a number.
_DOUBT = re.compile(
    rf"\d|{OR_WORD}|(?<!ほ)か(?!つ|ら|なり|け)|や|/|{ZONE}"
    r"|平年|未満|除く|ない|差|瞬間|最大|程度|前後|くらい|付近|ただし|但し|以外"
)
_AIR_TEMPERATURES = {
    Quantity.TEMPERATURE,
    Quantity.MIN_TEMPERATURE,
    Quantity.MEAN_TEMPERATURE,
    Quantity.MAX_TEMPERATURE,
}
_DRYNESS = (Quantity.MIN_HUMIDITY, Quantity.EFFECTIVE_HUMIDITY)


class Terms(NamedTuple):
    all_of: tuple[Threshold, ...] = ()
    any_of: tuple[Threshold, ...] = ()
    complete: bool = False


def read_terms(clause: str) -> Terms:
    text = _VALUE_FIRST.sub(r"\2\1", _one_spelling(clause))
    matches = list(_TERM.finditer(text))
    thresholds = [threshold for match in matches if (threshold := _read_term(match))]
    # One quantity twice means two places or periods that were not told apart.
    if not matches or len({(term.quantity, term.window_hours) for term in thresholds}) < len(matches):
        return Terms()
    joints = [text[before.end() : after.start()] for before, after in pairwise(matches)]
    choice_from = len(thresholds)
    if joints and all(_OR.fullmatch(joint) or _TIGHT_OR.fullmatch(joint) for joint in joints):
        choice_from, joints = 0, []
    elif joints and _TIGHT_OR.fullmatch(joints[-1]):
        choice_from, joints = len(thresholds) - 2, joints[:-1]
    if not all(_means_and(joint, *pair) for joint, pair in zip(joints, pairwise(thresholds), strict=False)):
        return Terms()
    lead = text[: matches[0].start()]
    rest = [lead, *joints, text[matches[-1].end() :]]
    # A kanji straight before a quantity makes it another one, as 路面 or 最深 would.
    if "一" <= lead[-1:] <= "龠" or any(_DOUBT.search(_DURATION.sub("", words)) for words in rest):
        return Terms()
    complete = not any(_FILLER.sub("", words) for words in rest)
    return Terms(tuple(thresholds[:choice_from]), tuple(thresholds[choice_from:]), complete)


def _one_spelling(clause: str) -> str:
    text = squeeze(clause).replace(",", "、").replace("且つ", "かつ")
    return re.sub(r"(?<=\d)度", "℃", _BELOW_ZERO.sub("-", text))


def _means_and(joint: str, first: Threshold, second: Threshold) -> bool:
    """With only a comma or a line between them, two states of the air hold together; other terms may be a list."""
    if joint.strip("、"):
        return bool(_AND.fullmatch(joint))
    has_amount = {first.unit, second.unit} & {"cm", "mm"}
    return not has_amount and not {first.quantity, second.quantity} <= _AIR_TEMPERATURES


def _read_term(term: re.Match[str]) -> Threshold | None:
    quantity, unit = _QUANTITIES[term["quantity"]]
    from_normal = bool(term["normal"] or term["normal_after"])
    if term["unit"] != unit or from_normal != bool(term["lower"]):
        return None
    if from_normal:
        if term["side"] != "以上" or term["upper"]:
            return None
        comparison, unit = Comparison.BELOW_NORMAL, "℃ below normal"
    elif term["upper"]:
        if term["side"] or float(term["upper"]) <= float(term["value"]):
            return None
        comparison = Comparison.BETWEEN
    elif term["side"] == "以上":
        comparison = Comparison.AT_LEAST
    elif term["side"] or quantity in _DRYNESS:
        comparison = Comparison.AT_MOST
    else:
        return None
    daily_total = 24 if term["daily"] and unit in ("mm", "cm") else None
    return Threshold(
        quantity=quantity,
        comparison=comparison,
        value=float(term["value"]),
        upper=float(term["upper"]) if term["upper"] else None,
        unit=unit,
        window_hours=int(term["hours"]) if term["hours"] else daily_total,
    )
