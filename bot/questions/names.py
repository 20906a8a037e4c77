"""Settle the tokens that are not vocabulary: which are places, which rivers, and which mistyped words."""

import re

from bot.questions.draft import Draft
from bot.questions.model import Mention
from bot.questions.tokens import Token
from bot.questions.vocabulary import WORDS, mend
from criteria.places.model import Outcome, Resolution
from criteria.places.resolver import PlaceResolver

_CONNECTORS = ("の", "in", "of")
_LONGEST_JOIN = 5
_TOWN_ENDINGS = ("市", "区", "町", "村", "shi", "city", "town", "machi")
_NOTHING = Resolution(Outcome.UNKNOWN)


def join_names(tokens: list[Token], places: PlaceResolver) -> list[Token]:
    """Make one name of 「横浜 戸塚」, 「Oita City」 or an address with spaces in it."""
    joined: list[Token] = []
    position = 0
    while position < len(tokens):
        token, position = _longest_name(tokens, position, places)
        joined.append(token)
    return joined


def _longest_name(tokens: list[Token], start: int, places: PlaceResolver) -> tuple[Token, int]:
    best, best_end, text = tokens[start], start + 1, tokens[start].text
    if (not best.resolution and text != "yuki") or text[-1].isdigit():  # Yuki City is no snow
        return best, best_end
    for end, token in enumerate(tokens[start + 1 : start + _LONGEST_JOIN], start + 2):
        if token.text in _CONNECTORS:
            continue
        if not token.resolution or token.text.startswith("jma:"):
            break
        text += " " + token.text
        if resolution := places.resolve_exactly(text) or _join_loosely(best, token, text, places):
            best, best_end = Token(text, resolution=resolution), end
    return best, best_end


def _join_loosely(first: Token, second: Token, text: str, places: PlaceResolver) -> Resolution | None:
    if not (first.resolution and second.resolution):
        return None
    if first.resolution.outcome is Outcome.REGION:
        # A prefecture qualifies the next name even if that lies elsewhere; the resolver then asks.
        is_name = second.resolution.outcome is not Outcome.REGION and second.resolution.places
        return places.resolve(text) if is_name else places.resolve_address(text)
    if not places.resolve_exactly(first.text) and not re.search(r"\d", second.text):
        return None  # only numbers follow a neighbourhood, so no other word is swallowed
    is_town = second.resolution.outcome in (Outcome.EXACT, Outcome.AMBIGUOUS, Outcome.REGION)
    return None if is_town or second.text.endswith("川") else places.resolve_address(text)


def mend_words(tokens: list[Token], draft: Draft) -> list[Token]:
    """Read what is no place as a mistyped word, where it is one slip from one, and say so."""
    mended: list[Token] = []
    has_place = any(token.resolution and token.resolution.outcome is not Outcome.UNKNOWN for token in tokens)
    lacks_hazard = not any(token.word and token.word.hazards for token in tokens)
    for token in tokens:
        if token.resolution and token.resolution.unread:
            unread = token.resolution.unread
            mended.append(Token(token.text.removesuffix(unread), resolution=token.resolution._replace(unread="")))
            if not mend(unread, lacks_hazard=lacks_hazard) and not unread.endswith("川"):
                draft.unknown.append(unread)
                continue
            token = Token(unread, resolution=_NOTHING)
        could_be_word = token.resolution and token.resolution.outcome is Outcome.UNKNOWN
        if (
            could_be_word
            and (has_place or len(token.text) > 2)
            and (spelling := mend(token.text, lacks_hazard=lacks_hazard))
        ):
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


def sort_names(tokens: list[Token], draft: Draft, *, about_rain: bool, lists_places: bool) -> None:
    """Add each name to the question as a place, a river, or a word that was not understood."""
    names = [Mention(token.text, token.resolution) for token in tokens if token.resolution]
    if len(names) > 1 and not lists_places:
        rivers = [
            name
            for name in names
            if len(name.text) > 1 and name.text.endswith("川") and (about_rain or not name.resolution.place)
        ]
        if rivers and (len(rivers) < len(names) or about_rain):
            names.remove(rivers[-1])
            draft.river = rivers[-1].text
            draft.details.append(rivers[-1].text)
    likely = [name for name in names if _is_meant_as_place(name)]
    if not likely:
        likely = sorted(names, key=lambda name: not name.resolution.places)[:1]
    for name in names:
        if name in likely or (lists_places and name.resolution.places):
            draft.mentions.append(name)
        else:
            draft.unknown.append(name.text)


def _is_meant_as_place(name: Mention) -> bool:
    """Beside a clear place, 南 is more likely a stray word than 南区."""
    if name.resolution.outcome in (Outcome.UNKNOWN, Outcome.CORRECTED):
        return len(name.text) > 1 and name.text.endswith(_TOWN_ENDINGS)
    return len(name.text) > 1 or (name.resolution.place is not None and name.resolution.place.name[-1] == "市")
