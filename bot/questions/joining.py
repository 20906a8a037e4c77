"""Make one name of tokens that spaces or the vocabulary have parted."""

import re

from bot.questions.addresses import CONNECTORS, district_of, has_suffix, is_named_exactly
from bot.questions.tokens import Token
from bot.questions.word import text_of
from criteria.places.english import town_and_part
from criteria.places.model import Outcome, Resolution
from criteria.places.resolver import PlaceResolver
from criteria.places.spelling import IS_KANA

SIDE = re.compile("[東西南北中]+部|平地|山間部.")
_LONGEST_JOIN = 5
_LONGEST_NAME = 8
_SUFFIXES = ("市", "区", "町", "村")
_TOWN_WORDS = ("city", "town", "village")
_LANDMARK_WORDS = ("駅", "駅前", "温泉", "station", "sta", "eki", "onsen", "spa", "spring", "springs")
_DISTRICT_PREFIXES = ("higashi", "nishi", "minami", "kita", "kami", "naka", "shin")


def join_names(tokens: list[Token], places: PlaceResolver, text: str) -> list[Token]:
    """「横浜 戸塚」, 「Oita City」, 「obama onsen」 or an address with spaces in it."""
    joined: list[Token] = []
    position = 0
    while position < len(tokens):
        token, position = (
            _english_name(tokens, position, places, text)
            or _region(tokens, position, places, text)
            or _landmark(tokens, position, places)
            or _with_its_suffix(tokens, position, places)
            or _cut_word(tokens, position, places, text)
            or _longest_name(tokens, position, places)
        )
        joined += _district_and_rest(token, places)
    return joined


def _district_and_rest(token: Token, places: PlaceResolver) -> list[Token]:
    """日暮里の倉庫 is a district and a word that is not understood."""
    head, _, rest = token.text.partition("の")
    if not rest or not token.resolution or token.resolution.places or IS_KANA(head):
        return [token]
    if (district := places.resolve(head)).outcome is not Outcome.DISTRICT:
        return [token]
    return [Token(head, resolution=district), Token(rest, resolution=places.resolve(rest))]


def _region(tokens: list[Token], start: int, places: PlaceResolver, text: str) -> tuple[Token, int] | None:
    """A name that the vocabulary has cut: 山梨県中・西部, 広島・呉, and 埼玉市, which is not the prefecture."""
    first = tokens[start].resolution
    if not first or (first.place and has_suffix(tokens[start])):
        return None
    for end in range(min(len(tokens), start + _LONGEST_JOIN), start + 1, -1):
        parts = tokens[start:end]
        name = text_of(parts)
        if name not in text.replace("・", "") or all(part.resolution and part.resolution.place for part in parts):
            continue
        if first.outcome is Outcome.REGION and [part.text for part in parts[1:]] == ["市"]:
            return Token(name, resolution=places.resolve(name)), end
        if (found := places.resolve_exactly(name)) and found.outcome is Outcome.REGION:
            return Token(name, resolution=found), end
    return None


def _english_name(tokens: list[Token], start: int, places: PlaceResolver, text: str) -> tuple[Token, int] | None:
    """JMA's own hold commas and ordinary words: “Akan, Kushiro City”, “Plain Area of Toyama City”."""
    for end in range(min(len(tokens), start + _LONGEST_NAME), start + 2, -1):
        words = [token.text for token in tokens[start:end]]
        if not any(word in _TOWN_WORDS for word in words):
            break
        name = " ".join(words)
        if resolution := places.resolve_part(name):
            return Token(name, resolution=resolution), end
        typed = re.search("[ ,(]+".join(map(re.escape, words)) + r"\)?", text)
        if typed and _is_part_of_town(typed[0], tokens[start:end]) and (found := places.resolve(typed[0])).places:
            return Token(typed[0], resolution=found), end
    return None


def _is_part_of_town(typed: str, tokens: list[Token]) -> bool:
    if not (names := town_and_part(typed)) or any(word in _TOWN_WORDS for word in names[1].split()):
        return False
    if typed.endswith(")"):
        return bool(re.search("area$|shima$", names[1]))
    return all(token.resolution for token in tokens)


def _landmark(tokens: list[Token], start: int, places: PlaceResolver) -> tuple[Token, int] | None:
    """The hot spring of “obama onsen” is not in 小浜市, and “nishi nippori” is in no 西区."""
    if not tokens[start].resolution or has_suffix(tokens[start]) or tokens[start].text[-1].isdigit():
        return None
    for end in range(min(len(tokens), start + _LONGEST_JOIN - 1), start + 1, -1):
        words = [token.text for token in tokens[start:end]]
        ends_in_landmark = re.split("[_ ]", words[-1])[-1] in _LANDMARK_WORDS
        is_prefixed = words[0] in _DISTRICT_PREFIXES and len(words) == 2 and tokens[end - 1].resolution
        if ends_in_landmark or is_prefixed:
            found = places.resolve(name := " ".join(words))
            if found.outcome is Outcome.DISTRICT or (ends_in_landmark and len(words) == 2):
                return Token(name, resolution=found), end
    return None


def _with_its_suffix(tokens: list[Token], start: int, places: PlaceResolver) -> tuple[Token, int] | None:
    """小浜町 is not 小浜市 followed by a harmless word."""
    name, suffix = tokens[start], tokens[start + 1 : start + 2]
    is_office = name.resolution and suffix and suffix[0].text == "管内"
    if is_office and (region := places.resolve_exactly(name.text + "地方")):  # 日高管内 is no 日高市
        return name._replace(text=name.text + "地方", resolution=region), start + 2
    if not (name.resolution and suffix and suffix[0].touches and suffix[0].text in _SUFFIXES) or has_suffix(name):
        return None
    text = name.text + suffix[0].text
    return name._replace(text=text, resolution=places.resolve(text), ends=suffix[0].ends), start + 2


def _cut_word(tokens: list[Token], start: int, places: PlaceResolver, text: str) -> tuple[Token, int] | None:
    """One word that falls into other towns and particles: the district たかやなぎ, or the slip 東かが下市."""
    for end in range(min(len(tokens), start + _LONGEST_NAME), start + 1, -1):
        word = text_of(tokens[start:end])
        towns = {town for token in tokens[start:end] if token.resolution for town in token.resolution.places}
        if not towns or word not in text.split():
            continue
        is_slip = word[-1] in "市区町村" and not towns.issuperset(places.near_misses(word))
        if is_slip or (IS_KANA(word) and places.resolve_district((), word)):
            return Token(word, resolution=places.resolve(word)), end
    return None


def _longest_name(tokens: list[Token], start: int, places: PlaceResolver) -> tuple[Token, int]:
    best, best_end, text = tokens[start], start + 1, tokens[start].text
    if (not best.resolution and text != "yuki") or text[-1].isdigit():  # Yuki City is no snow
        return best, best_end
    for end, token in enumerate(tokens[start + 1 : start + _LONGEST_JOIN], start + 2):
        if token.text in CONNECTORS:
            continue
        if not token.resolution or token.text.startswith("jma:"):
            break
        is_excepted = any(re.match("以外|を?除", following.text) for following in tokens[end : end + 1])
        if is_excepted and best.resolution and best.resolution.outcome is Outcome.REGION:
            break  # 神奈川県 横浜市以外
        text += " " + token.text
        resolution = places.resolve_exactly(text) or _join_loosely(best, token, text, places)
        if resolution and not _is_two_towns(best, token, resolution):
            best, best_end = Token(text, resolution=resolution), end
    return best, best_end


def _is_two_towns(first: Token, second: Token, joined: Resolution) -> bool:
    """JMA has a region called 横浜・川崎, but whoever types the two names means the two towns."""
    is_pair = is_named_exactly(first) and is_named_exactly(second)
    is_office_in_english = second.text.isascii() and (joined.region or "").endswith("地方")
    says_region = is_office_in_english or re.search("地[方域区]$|部$", second.text)
    return is_pair and joined.outcome is Outcome.REGION and not says_region


def _join_loosely(first: Token, second: Token, text: str, places: PlaceResolver) -> Resolution | None:
    if not (first.resolution and second.resolution):
        return None
    if first.resolution.outcome is Outcome.REGION:
        if second.resolution.outcome is Outcome.REGION:
            return None
        if district := district_of(first, second.text, places):
            return district
        # A prefecture qualifies the next name even if that lies elsewhere; the resolver then asks.
        is_address = (first.resolution.region or "").endswith(("都", "道", "府", "県", "郡"))
        is_name = is_address and second.resolution.places and second.resolution.outcome is not Outcome.DISTRICT
        return places.resolve(text) if is_name or SIDE.fullmatch(second.text) else places.resolve_address(text)
    if not places.resolve_exactly(first.text) and not re.search(r"\d", second.text):
        return None  # only numbers follow a neighbourhood, so no other word is swallowed
    if is_named_exactly(second) or second.text.endswith("川"):
        return None  # the rest of the question decides whether it is a town, a river or a district
    return district_of(first, second.text, places) or places.resolve_address(text)
