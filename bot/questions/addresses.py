"""Keep a town and its district together: 「村上市 荒川」 is one place, though Tokyo has a 荒川区."""

import re

from bot.questions.draft import Draft
from bot.questions.tokens import Token
from criteria.places.gazetteer import is_municipality
from criteria.places.model import Outcome, Resolution
from criteria.places.resolver import PlaceResolver

CONNECTORS = ("の", "in", "of")
_SUFFIX = re.compile("(?<=.)[都道府県市区町村]$|[ -](?:city|town|village|ward|shi|ku|machi|cho|mura)$")
_PART_OF_A_TOWN = "^旧|地区$"
_TOWNS = (Outcome.EXACT, Outcome.AMBIGUOUS)


def is_named_exactly(token: Token) -> bool:
    return bool(token.resolution and token.resolution.outcome in (*_TOWNS, Outcome.REGION))


def district_of(holder: Token, name: str, places: PlaceResolver) -> Resolution | None:
    """The place that a district makes with the town or region that holds it."""
    if not holder.resolution or not is_named_exactly(holder):
        return None
    if holder.resolution.outcome in _TOWNS and (found := places.resolve_district(holder.resolution.places, name)):
        return found._replace(outcome=Outcome.EXACT if found.place else Outcome.AMBIGUOUS)
    region = places.widened(holder.resolution)
    return places.resolve_district(region.places, name) if region.outcome is Outcome.REGION else None


def join_districts(tokens: list[Token], draft: Draft, places: PlaceResolver, text: str) -> list[Token]:
    """Join each town with a district beside it, even one that could be a town or a river by itself."""
    joined: list[Token] = []
    for token in _with_afterthought(tokens, places):
        distance = 2 if joined and joined[-1].text in CONNECTORS else 1
        previous = joined[-distance] if len(joined) >= distance else None
        if previous and (address := _as_address(previous, token, draft, places, text)):
            joined[-distance:] = [Token(_as_typed(previous, token, text), resolution=address)]
        else:
            joined.append(token)
    return joined


def _with_afterthought(tokens: list[Token], places: PlaceResolver) -> list[Token]:
    """「小浜の高潮は？長崎の」 says at the end which 小浜 is meant."""
    names = [token for token in tokens if token.names_place]
    if len(names) != 2 or tokens[-1].text != "の" or tokens[-2] is not names[1] or has_suffix(names[0]):
        return tokens
    name, holder = names
    found = district_of(holder, name.text, places)
    if not found and holder.resolution and holder.resolution.place:
        return [Token(name.text) if token is name else token for token in tokens]
    return [name._replace(resolution=found) if token is name else token for token in tokens[:-2]] if found else tokens


def _as_address(first: Token, second: Token, draft: Draft, places: PlaceResolver, text: str) -> Resolution | None:
    if not (first.resolution and second.resolution) or first.text[-1].isdigit() or second.text[-1].isdigit():
        return None
    typed = _as_typed(first, second, text)
    touch = typed != f"{first.text} {second.text}"
    if is_named_exactly(second) and not touch and _are_two_towns(first, second, draft):
        return None
    address, district = district_of(first, second.text, places), second
    if not address and touch and (whole := places.resolve_district((), typed)):
        return whole  # 八雲町熊野 is in 松江市, far from Hokkaido's 八雲町
    if not address and touch and first.resolution.place and has_suffix(first) and not has_suffix(second):
        # Japan Post drops the names of many merged towns, but people do not: 村上市山北.
        address = first.resolution if is_named_exactly(second) else None
    if not address and first.resolution.place and has_suffix(first) and re.search(_PART_OF_A_TOWN, second.text):
        address = first.resolution
    # English goes from the small to the large, and so does an afterthought: 日暮里（荒川区）.
    is_english_order = first.text.isascii() and has_suffix(second) and not has_suffix(first)
    if not address and (is_english_order or not is_named_exactly(first)):
        address, district = district_of(second, first.text, places), first
    if address and address.place and not address.is_guess and is_named_exactly(district):
        draft.remarks.append(
            (
                f"「{district.text}」は{address.place.name}の中の地名として扱いました。",
                f"Took “{district.text}” for a district of {address.place.name}.",
            )
        )
    return address


def _as_typed(first: Token, second: Token, text: str) -> str:
    spellings = (first.text + joint + second.text for joint in ("", "の"))
    return next((spelling for spelling in spellings if spelling in text), f"{first.text} {second.text}")


def _are_two_towns(first: Token, second: Token, draft: Draft) -> bool:
    """横浜市 has a district called 茅ケ崎, but 「横浜 茅ヶ崎」 names two neighbours alike."""
    assert first.resolution and second.resolution
    if not is_named_exactly(first):
        return False
    if draft.command.syntax.lists_places:
        return True
    prefectures = {place.prefecture for place in first.resolution.places}
    are_near = any(place.prefecture in prefectures and is_municipality(place) for place in second.resolution.places)
    return are_near and (draft.command.needs.channel or has_suffix(first) == has_suffix(second))


def has_suffix(token: Token) -> bool:
    return bool(_SUFFIX.search(token.text))
