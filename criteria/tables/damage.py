"""Tell wording that was garbled or cut from wording that is only unfamiliar."""

import re

_GARBLED = re.compile(
    # What decoders, fonts, scanners and spreadsheets leave in place of a character.
    r"[?�〓■□▯\x00-\x08\x0e-\x1f\x7f-\x9f\ue000-\uf8ff]|\(cid:|#[#A-Z]|[縺繧繝à-ï]"
    # A letter inside a figure, or a unit with no figure before it.
    r"|\d[A-Za-z]+\d|[^\d\s(数十] ?(?:%|℃|cm|mm|m/s)"
)
# Wording that stops inside a word, a number or a list. 最小湿度 never stands without 実効湿度.
_BROKEN_OFF = re.compile(
    r"(?:[-:、(最以が②]|(?<![月日旬])~|[^\d別紙-]\d+|実効?湿?|[気湿]|[湿温]度|気温|[雪さ量]の|かつ|または|\dc|予想され?|される場)$"
    r"|以[上下].*気温[がは]?-?\d+℃$|^①[^②]*$|^最小湿度 ?\d+%で?$"
)
_SENTENCE_END = re.compile(r"(?:場合|発表|とき|る時|際|[まで]す|おそれ|恐れ|見込み|もの|[)。る])$")
_MID_SENTENCE = re.compile(r"(?:予想される|となる|到達する|[のにをとやてでりし]|又は)$")
_USUAL_OPENING = re.compile(r"別紙|中心気圧|府県程度")
_SHORTEST_SENTENCE = 8


def is_garbled(text: str) -> bool:
    return bool(_GARBLED.search(text))


def is_broken_off(text: str) -> bool:
    return bool(_BROKEN_OFF.search(text)) or text.count("(") > text.count(")")


def ends_as_sentence(text: str) -> bool:
    return bool(_SENTENCE_END.search(text))


def is_whole_sentence(text: str) -> bool:
    """One that opens as JMA's usual sentences do must end as a sentence. A reworded one may end in a noun."""
    if is_broken_off(text) or _MID_SENTENCE.search(text) or len(text) < _SHORTEST_SENTENCE:
        return False
    return ends_as_sentence(text) or not _USUAL_OPENING.match(text)
