"""Settle the tokens that are not vocabulary: which are places, which rivers, and which mistyped words."""

import re
from itertools import pairwise

from bot.command import Places
from bot.context import Phrase
from bot.questions.addresses import join_districts
from bot.questions.draft import Draft
from bot.questions.joining import SIDE
from bot.questions.model import Mention
from bot.questions.tokens import Token
from bot.questions.vocabulary import WORDS, mend
from criteria.places.gazetteer import is_municipality
from criteria.places.model import Outcome, Resolution
from criteria.places.resolver import PlaceResolver

_CONJUNCTIONS = "と|や|から|より|to|and|or|vs|versus"
_TOWN_ENDINGS = ("市", "区", "町", "村", "shi", "city", "town", "machi")
_LANDMARK_ENDINGS = ("市", "区", "町", "村", "駅", "温泉", "station", "onsen")
_MOST_FILLERS_IN_KEYWORDS = 3
_MAKES_A_VERB = ("し", "して", "する", "したい", "され", "される", "中")  # 新設します is no slip for 新雪
_NOTHING = Resolution(Outcome.UNKNOWN)


def mend_words(tokens: list[Token], draft: Draft) -> list[Token]:
    """Read what is no place as a mistyped word, where it is one slip from one, and say so."""
    mended: list[Token] = []
    has_place = any(token.resolution and token.resolution.outcome is not Outcome.UNKNOWN for token in tokens)
    has_degrees = any(token.figure and token.figure.unit == "℃" for token in tokens)  # 水温3度 is no slip for 水位
    lacks_hazard = not has_degrees and not any(token.meaning.hazards for token in tokens)
    is_english_prose = sum(token.is_filler and token.text.isascii() for token in tokens) > _MOST_FILLERS_IN_KEYWORDS
    for token, after in zip(tokens, [*tokens[1:], Token("")], strict=False):
        if token.resolution and token.resolution.unread:
            unread = token.resolution.unread
            mended.append(Token(token.text.removesuffix(unread), resolution=token.resolution._replace(unread="")))
            if SIDE.fullmatch(unread) or token.text.isascii():
                draft.remarks.append(_whole_city(unread))
                continue
            if not mend(unread, lacks_hazard=lacks_hazard) and not unread.endswith("川"):
                draft.unknown.append(unread)
                continue
            token = Token(unread, resolution=_NOTHING)
        could_be_word = token.resolution and token.resolution.outcome in (Outcome.UNKNOWN, Outcome.DISTRICT)
        could_be_word = could_be_word and not (after.touches and after.text in _MAKES_A_VERB)
        spelling = could_be_word and (has_place or len(token.text) > 2) and mend(token.text, lacks_hazard=lacks_hazard)
        if spelling and not (is_english_prose and WORDS[spelling].hazards and not lacks_hazard):  # guests are no gusts
            word = WORDS[spelling]
            if word.command and word.command.needs.channel:  # never act on a guess
                draft.remarks.append((f"「{spelling}」のことですか？", f"Did you mean “{spelling}”?"))
            else:
                spelling = spelling.replace("_", " ")
                draft.remarks.append(
                    (f"「{token.text}」は「{spelling}」と解釈しました。", f"Took “{token.text}” for “{spelling}”.")
                )
                token = Token(spelling, word)
        mended.append(token)
    return mended


def _whole_city(side: str) -> Phrase:
    return (
        f"「{side}」という区域は確認できないため、市町村全体として扱いました。",
        f"No part called {side} is known here, so this is for the whole town.",
    )


def sort_names(
    tokens: list[Token], draft: Draft, places: PlaceResolver, text: str, *, about_rain: bool, lists_places: bool
) -> None:
    """Add each name to the question as a place, a river, or a word that was not understood."""
    if about_rain and not lists_places:  # 村上市の荒川 is then the river, not the district
        tokens = _without_river(tokens, draft, may_be_a_town=True)
    tokens = join_districts(tokens, draft, places, text)
    if not about_rain and not lists_places:
        tokens = _without_river(tokens, draft, may_be_a_town=False)
    names = [token for token in tokens if token.resolution]
    if len(names) > 1 and not lists_places and draft.command.needs.places is not Places.REGIONS:
        names = [name for name in names if _is_listed_with_a_town(name, text) or not _adds_nothing(name, names, places)]
    likely = [name for name in names if _is_meant_as_place(name) or _is_listed(name, names, text)]
    if not likely and names and not _is_prose_without_a_place(names, tokens, draft):
        likely = [min(names, key=_doubt)]
    for name in names:
        assert name.resolution
        if name in likely or (lists_places and name.resolution.places):
            draft.mentions.append(_mention(name.text, name.resolution, draft, places))
        else:
            draft.unknown.append(name.text)


def _is_prose_without_a_place(names: list[Token], tokens: list[Token], draft: Draft) -> bool:
    """A ranking needs no place, so the レポート of 「レポートに使うので」 is no attempt at one."""
    is_prose = sum(token.is_filler for token in tokens) > _MOST_FILLERS_IN_KEYWORDS
    is_unknown = all(name.resolution and name.resolution.outcome is Outcome.UNKNOWN for name in names)
    return is_prose and is_unknown and draft.command.needs.places is Places.REGIONS


def _adds_nothing(name: Token, names: list[Token], places: PlaceResolver) -> bool:
    """In 「東京です。荒川区の町屋」 the region and the district only say where the town is."""
    assert name.resolution
    towns = {found.place for other in names if (found := other.resolution) and found.place and not found.is_guess}
    if name.resolution.place and not name.resolution.is_guess:  # 雲仙市 has a 国見町, and so has 福島県
        others = tuple(towns - {name.resolution.place})
        return name.text[-1] in "町村" and bool(others and places.resolve_district(others, name.text))
    if towns and name.text.endswith("地区") and name.resolution.outcome in (Outcome.DISTRICT, Outcome.UNKNOWN):
        return True
    codes = {area.code for place in places.widened(name.resolution).places for area in place.areas}
    if name.resolution.outcome in (Outcome.REGION, Outcome.AMBIGUOUS, Outcome.DISTRICT):
        return any(town.areas[0].code in codes for town in towns)
    return False


def _is_listed_with_a_town(name: Token, text: str) -> bool:
    """「新潟と村上」 and 「村上と、新潟も」 name two."""
    joined = f"(?:{_CONJUNCTIONS}|・)(?!けど|ねん|った|いう)"
    marked = text.replace(name.text, "\0")  # a pattern with the name in it would be compiled anew for each town
    return bool(re.search(f"\0 ?(?:も|全|{joined}(?!来|越))|{joined} ?\0", marked))


def _without_river(tokens: list[Token], draft: Draft, *, may_be_a_town: bool) -> list[Token]:
    names = [token for token in tokens if token.resolution]
    rivers = [
        name
        for name in names
        if len(name.text) > 1
        and name.text.endswith("川")
        and not (name.resolution and name.resolution.region)  # 神奈川, 石川
        and (may_be_a_town or not (name.resolution and name.resolution.place and not name.resolution.is_guess))
    ]
    if len(names) < 2 or not rivers or (len(rivers) == len(names) and not may_be_a_town):
        return tokens
    draft.river = rivers[-1].text
    draft.details.append(rivers[-1].text)
    return [token for token in tokens if token is not rivers[-1]]


def _mention(text: str, resolution: Resolution, draft: Draft, places: PlaceResolver) -> Mention:
    needs, town, region = draft.command.needs, resolution.place, resolution.region
    is_only_wards = resolution.outcome is Outcome.AMBIGUOUS and not any(map(is_municipality, resolution.places))
    if region and is_only_wards and needs.most_in_regions and not needs.manager:  # 神奈川 is more than 神奈川区
        return Mention(region, places.widened(resolution), whole=True)
    if town and region and needs.most_in_regions and needs.manager:  # 能登 is a town, and the peninsula too
        return Mention(text, resolution._replace(outcome=Outcome.AMBIGUOUS))
    if town and region and needs.places is not Places.REGIONS:
        draft.remarks.append(
            (
                f"「{text}」は{town.name}として扱いました。地域全体なら「{region}」と入力してください。",
                f"Took “{text}” for {town.name}. For the whole region, type {region}.",
            )
        )
    return Mention(text, resolution, whole=bool(needs.most_in_regions) and resolution.outcome is Outcome.REGION)


def _is_meant_as_place(name: Token) -> bool:
    """Beside a clear place, 南 is more likely a stray word than 南区, and 空港 than some town's district."""
    assert name.resolution
    if name.resolution.outcome is Outcome.DISTRICT:
        return name.text.endswith(_LANDMARK_ENDINGS)
    if name.resolution.outcome in (Outcome.UNKNOWN, Outcome.CORRECTED):
        return bool(name.resolution.region) or (len(name.text) > 1 and name.text.endswith(_TOWN_ENDINGS))
    return len(name.text) > 1 or (name.resolution.place is not None and name.resolution.place.name[-1] == "市")


def _is_listed(name: Token, names: list[Token], text: str) -> bool:
    """A district that と or “and” ties to another name: 茅ヶ崎と日暮里."""
    if not name.resolution or name.resolution.outcome is not Outcome.DISTRICT:
        return False
    if name.resolution.place and len(name.text) > 2 and re.search("両方|それぞれ|both", text):
        return True
    pairs = [(left.text, right.text) for left, right in pairwise(names) if name in (left, right)]
    return any(re.search(f"{re.escape(left)} ?(?:{_CONJUNCTIONS}) ?{re.escape(right)}", text) for left, right in pairs)


def _doubt(name: Token) -> tuple[bool, bool]:
    assert name.resolution
    return not name.resolution.place, not name.resolution.places
