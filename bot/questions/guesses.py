"""Second looks at tokens, for what only their company shows."""

import re

from bot.questions.cues import Cue
from bot.questions.draft import Draft
from bot.questions.vocabulary import ROMANISED, hints, word_for
from bot.questions.word import FILLER, Operator, Token, Word, text_of
from criteria.hazards import Hazard
from criteria.places.inexact import MAX_SUGGESTIONS
from criteria.places.landmarks import named_after
from criteria.places.model import Outcome, Resolution
from criteria.places.resolver import PlaceResolver
from criteria.places.spelling import IS_KANA, kana_key

_PARTS_OF_NAMES = ("city", "town", "village")
_ROMAJI = "(?:[bcdfghjkmnprstwyz]{0,3}[aiueo]|[n -]|station|city|town)+"
_HAVE_YOU = ("got a", "got an", "got any", "have any", "is there", "any")
_ONLY_SO_MUCH = r"\d[^\d]{1,9}しか[^\d]{0,6}(?:ない|なくて|ません)$"
_BEFORE_A_TOWN = ("in", "for", "at", "of", "near")
_AFTER_A_TOWN = ("の", "で", "は", "に", "と", "では", "って", "だと", "なら", "での")


def without_loose_words(tokens: list[Token]) -> list[Token]:
    """Once the names are joined, a “town” that is left over is harmless, as is “no” among words in romaji."""
    is_romaji = any(token.text in ROMANISED and token.text != "no" for token in tokens)
    loose = (*_PARTS_OF_NAMES, "no") if is_romaji else _PARTS_OF_NAMES
    tokens = [Token(token.text, FILLER) if token.text in loose else token for token in tokens]
    tokens = _without_the_measure([_as_word(token) for token in tokens])
    tokens = [_by_what_follows(token, tokens[at + 1 :], tokens) for at, token in enumerate(tokens)]
    tokens = [_by_what_precedes(token, tokens[:at], tokens[at + 1 :]) for at, token in enumerate(tokens)]
    for position, token in enumerate(tokens):
        if Cue.IN_FORCE in token.meaning.cues and token.touches:
            tokens[position] = _by_its_subject(token, tokens[:position])
    for position, token in enumerate(tokens[:-1]):  # “warnings only, no advisories”
        is_after_a_choice = any(before.names_warning for before in tokens[:position])
        if token.text == "no" and token.meaning.operator and is_after_a_choice and tokens[position + 1].names_warning:
            tokens[position] = Token(token.text, Word(operator=Operator.EXCEPT, precedes=True))
    return tokens


def _by_what_follows(token: Token, after: list[Token], tokens: list[Token]) -> Token:
    """向こう is a time only before a count of days, and 「地震のあと」 only says when."""
    following = text_of(after[:2])
    is_over_there = token.text == "向こう" and not any(other.names_time or other.figure for other in after[:1])
    is_an_occasion = token.meaning.product and re.match("の(?:あと|後)|報告", following)
    is_still_expected = token.text == "予想" and following.startswith(("から", "で")) and _asks_how_much(tokens)
    is_head_office = token.text == "本部" and following[:1] in ("に", "で", "へ") and _names_other_town(token, tokens)
    asks_for_a_thing = token.text in _HAVE_YOU and any(
        other.meaning.command or Cue.CRITERION in other.meaning.cues for other in after[:1]
    )
    is_next_job = token.text == "次" and any(other.meaning.background for other in after[1:2])
    if is_over_there or is_an_occasion or is_still_expected or is_head_office or asks_for_a_thing or is_next_job:
        return token._replace(word=FILLER, resolution=None)
    if (
        token.text == "見通し"
        and any(Hazard.FOG in other.meaning.hazards for other in tokens)
        and _asks_how_much(after)
    ):
        return token._replace(word=word_for("視程"))
    return token


def _by_what_precedes(token: Token, before: list[Token], after: list[Token]) -> Token:
    """「300mしか見えない」 and 「どれだけ見えなくなると」 deny nothing, and よる after a verb's stem is no night."""
    if token.meaning.operator is Operator.NOT and (
        re.search(_ONLY_SO_MUCH, text_of(before) + token.text)
        or (token.text.endswith("なく") and _asks_how_much(before[-1:]))
    ):
        return token._replace(word=FILLER)
    if token.text != "よる" or not token.touches:
        return token
    if re.search("(?:降り|ふり|吹き|積もり)$", text_of(before)):
        return token._replace(word=Word(cues=Cue.MEASURED))
    # A verb ends its clause, and the で after a town is a particle: 「新ひだかでよる雨降る？」
    ends_clause = token.ends or all(other.is_filler for other in after)
    follows_town = any(other.names_place for other in before[-2:-1]) and before[-1].text == "で"
    if ends_clause and not follows_town and re.search("(?:出|[報がはか]で)$", text_of(before)):
        return token._replace(word=Word(cues=Cue.IN_FORCE))
    return token._replace(word=FILLER) if text_of(before).endswith("に") else token


def _names_other_town(name: Token, tokens: list[Token]) -> bool:
    return any(token is not name and token.resolution and token.resolution.place for token in tokens)


def _asks_how_much(tokens: list[Token]) -> bool:
    return any(Cue.HOW_MUCH in token.meaning.cues for token in tokens)


def _without_the_measure(tokens: list[Token]) -> list[Token]:
    """In 「風雪注意報はどのくらいの風で出る」 the wind is no second warning."""
    for at, (how_much, link, element) in enumerate(zip(tokens, tokens[1:], tokens[2:], strict=False)):
        is_measure = Cue.HOW_MUCH in how_much.meaning.cues and link.text == "の" and Cue.ELEMENT in element.meaning.cues
        others = (hazard for token in tokens if token is not element for hazard in token.meaning.hazards)
        if is_measure and any(hazard in element.meaning.others for hazard in others):
            return [*tokens[: at + 2], element._replace(word=FILLER), *tokens[at + 3 :]]
    return tokens


def _by_its_subject(verb: Token, before: list[Token]) -> Token:
    """Not only a warning 「出てる」: so does 15m, a forecast, or a wind speed."""
    if before and before[-1].is_figure("value"):
        return Token(verb.text, FILLER, ends=verb.ends)
    subject = next((token for token in reversed(before) if token.text not in ("は", "が", "もう")), verb)
    if Cue.LIKELY in subject.meaning.cues or subject.text == "見通し":
        return Token(verb.text, FILLER, ends=verb.ends)
    is_a_count = subject.text in ("いくつ", "how many") and not any(token.meaning.quantity for token in before)
    is_measured = not (is_a_count or any(token.meaning.tier for token in before))
    if is_measured and Cue.HOW_MUCH in subject.meaning.cues:
        return verb._replace(word=Word(cues=Cue.MEASURED))
    return verb


def _as_word(token: Token) -> Token:
    """What was cut off as a name, and names no place, may be a word after all: the 海 of 「海の濃霧」."""
    is_unknown = token.resolution and token.resolution.outcome is Outcome.UNKNOWN and not token.resolution.region
    word = word_for(token.text) if is_unknown and not token.text.isascii() else None
    return token._replace(word=word, resolution=None) if word else token


def with_landmarks(tokens: list[Token], places: PlaceResolver) -> list[Token]:
    """A harbour or a school is often named for its district. That is a guess, so its towns are only offered."""
    tokens = [_after_unknown_part(token, before) for before, token in zip([None, *tokens], tokens, strict=False)]
    has_other_names = sum(bool(token.resolution) for token in tokens) > 1  # beside its town, a river is a river
    return [token if has_other_names and token.text.endswith("川") else _as_landmark(token, places) for token in tokens]


def _after_unknown_part(token: Token, before: Token | None) -> Token:
    """みついし昆布温泉 need not be in the town that has a 昆布温泉."""
    found = token.resolution
    if not (found and found.outcome is Outcome.DISTRICT and found.place and token.touches and before):
        return token
    is_unknown = before.is_unread or (before.resolution and not before.resolution.place and IS_KANA(before.text))
    is_a_name = is_unknown and len(before.text) > 2 and before.text[-1] not in "のはがをにでとやもへるたい"
    return token._replace(resolution=Resolution(Outcome.UNKNOWN, found.places)) if is_a_name else token


def _as_landmark(token: Token, places: PlaceResolver) -> Token:
    is_unknown = token.resolution and token.resolution.outcome is Outcome.UNKNOWN and not token.resolution.region
    text = token.text.removesuffix("です")
    if not is_unknown or not (name := named_after(text)):
        return token
    found = places.resolve(name)
    is_place = found.outcome in (Outcome.EXACT, Outcome.AMBIGUOUS, Outcome.DISTRICT)
    offer = Resolution(Outcome.UNKNOWN, found.places[:MAX_SUGGESTIONS])
    return token._replace(text=text, resolution=offer) if is_place else token


def with_hinted_hazard(tokens: list[Token], draft: Draft) -> list[Token]:
    """「14m吹いたら」 is about wind. What is in force is never narrowed by a hint."""
    if any(token.meaning.hazards or Cue.IN_FORCE in token.meaning.cues for token in tokens):
        return tokens
    for position, token in enumerate(tokens):
        is_name = token.resolution and token.resolution.outcome is not Outcome.UNKNOWN
        stem = None if is_name else next((stem for stem in hints() if kana_key(token.text).startswith(stem)), None)
        if not stem:
            continue
        hinted = Token(token.text, hints()[stem], touches=token.touches)
        if not token.word:
            hazard = hinted.meaning.hazards[0]
            draft.remarks.append(
                (
                    f"「{token.text}」は{hazard.japanese}のことと解釈しました。",
                    f"Took “{token.text}” for {hazard.english}.",
                )
            )
        return [*tokens[:position], hinted, *tokens[position if token.word else position + 1 :]]
    return tokens


def without_unlikely_names(tokens: list[Token]) -> list[Token]:
    """An unknown word in mid-sentence is taken for a mistyped town only where a town could stand."""
    is_english_prose = sum(token.is_filler and token.text.isascii() for token in tokens) > 1
    return [
        Token(token.text, touches=token.touches)
        if _is_no_name(token, after) or (is_english_prose and _is_english_word(token, before))
        else token
        for before, token, after in zip([None, *tokens], tokens, [*tokens[1:], None], strict=False)
    ]


def _is_english_word(token: Token, before: Token | None) -> bool:
    is_guess = token.resolution and token.resolution.outcome in (Outcome.UNKNOWN, Outcome.DISTRICT)
    is_like_a_town = token.names_place and re.fullmatch(_ROMAJI, token.text)
    return bool(
        is_guess and token.text.isascii() and not is_like_a_town and before and before.text not in _BEFORE_A_TOWN
    )


def _is_no_name(token: Token, after: Token | None) -> bool:
    is_unknown = token.resolution and token.resolution.outcome is Outcome.UNKNOWN and not token.resolution.region
    could_be_town = not after or not after.touches or after.text in _AFTER_A_TOWN or after.names_warning
    return bool(is_unknown and token.touches and not could_be_town and token.text[-1] not in "市区町村川")
