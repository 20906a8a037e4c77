"""Read a stretch of prose. Where the script changes, a word usually ends, which stands in for a dictionary."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from bot.questions.cues import Cue
from bot.questions.vocabulary import endings, word_for
from bot.questions.word import FILLER, Operator, Token, text_of
from criteria.places.model import Outcome, Resolution
from criteria.places.resolver import PlaceResolver

_HIRAGANA = re.compile("[ぁ-ん]+").fullmatch
_STRETCH = re.compile("[ぁ-ん]+|[ァ-ヴー]{2,}|(?:[^ぁ-んァ-ヴ]|[ケノツ](?![ァ-ヴー]))+|.")
_PARTICLES = "のはがをにでとやもへか"
_MOST_SINGLE_KANA = 4
_LONGEST_PIECE = 12
_UNREAD = Resolution(Outcome.UNKNOWN)
# What each piece costs. The cheapest way through the text is its reading.
_WORD, _ONE_KANA, _NAME, _KANA_NAME, _UNKNOWN_KANA, _UNKNOWN_STRETCH = 10, 12, 9, 23, 30, 45
_VERB = 7  # so that なりますか keeps its tense, though なり and ますか are harmless words too


class _Way(NamedTuple):
    cost: int
    tokens: tuple[Token, ...]


def is_understood(token: Token) -> bool:
    exact = (Outcome.EXACT, Outcome.AMBIGUOUS, Outcome.REGION)
    return token.word is not None or (token.resolution is not None and token.resolution.outcome in exact)


def read_sentence(run: str, places: PlaceResolver, *, after_word: bool) -> list[Token]:
    stretches = {found.start(): found.end() for found in _STRETCH.finditer(run)}
    best = {0: _Way(0, ())}
    for start in range(len(run)):
        for cost, token in _pieces(run, start, stretches, places, after_word) if start in best else ():
            end, way = start + len(token.text), _Way(best[start].cost + cost, (*best[start].tokens, token))
            if end not in best or way.cost < best[end].cost:
                best[end] = way
    return [
        _looked_up(token, places)
        for token in _with_inflections(_without_spelt_words(_without_split_kanji(best[len(run)].tokens)))
    ]


def _pieces(
    run: str, start: int, stretches: dict[int, int], places: PlaceResolver, after_word: bool
) -> Iterator[tuple[int, Token]]:
    for end in range(start + 1, min(len(run), start + _LONGEST_PIECE) + 1):
        text = run[start:end]
        word = word_for(text) or (FILLER if text in endings() else None)
        if word is not None:
            yield _ONE_KANA if len(text) == 1 else _VERB if word.cues == Cue.WILL else _WORD, Token(text, word)
        elif _may_be_name(run, start, end, stretches) and (resolution := places.resolve_exactly(text)):
            name = Token(text, resolution=resolution)
            if is_written_name(name):
                yield _NAME, name
            elif len(text) >= (3 if start == 0 and (not after_word or end == len(run)) else 4):
                yield _KANA_NAME, name
    if _HIRAGANA(run[start]):
        yield _UNKNOWN_KANA, Token(run[start])
    elif start in stretches:
        yield _UNKNOWN_STRETCH, Token(run[start : stretches[start]], resolution=_UNREAD)


def _may_be_name(run: str, start: int, end: int, stretches: dict[int, int]) -> bool:
    """Prose is full of kana that spell a town, so one must stand between particles."""
    text = run[start:end]
    starts_well = not _HIRAGANA(text[0]) or start in stretches or run[start - 1] in _PARTICLES
    ends_well = not _HIRAGANA(text) or end == len(run) or end in stretches or run[end] in _PARTICLES + "だっじな"
    return len(text) > 1 and starts_well and ends_well


def is_written_name(token: Token) -> bool:
    """As the town itself writes it: 茅ヶ崎 and つくば, but not ちがさき. いの and おおい are too like prose."""
    if not (token.resolution and is_understood(token)):
        return False
    is_its_own = any(place.name.startswith(token.text) for place in token.resolution.places)
    return not _HIRAGANA(token.text) or (is_its_own and len(token.text) > 2 and token.text != "おおい")


def _without_split_kanji(tokens: tuple[Token, ...]) -> tuple[Token, ...]:
    """風説 and 雪用 are no wind and no snow with a harmless suffix, but words of their own."""
    joined: list[Token] = []
    for token in tokens:
        is_suffix = token.is_filler and len(token.text) == 1 and not _HIRAGANA(token.text)
        if is_suffix and joined and joined[-1].meaning.hazards and len(joined[-1].text) == 1:
            joined[-1] = Token(joined[-1].text + token.text, resolution=_UNREAD)
        else:
            joined.append(token)
    return tuple(joined)


def _without_spelt_words(tokens: tuple[Token, ...]) -> Iterator[Token]:
    """Many single kana in a row are no grammar, but a word that happens to be spelt from them."""
    for is_single, group in groupby(
        tokens, lambda token: token.is_filler and len(token.text) == 1 and bool(_HIRAGANA(token.text))
    ):
        pieces = list(group)
        yield from ([Token(text_of(pieces))] if is_single and len(pieces) > _MOST_SINGLE_KANA else pieces)


def _with_inflections(tokens: Iterator[Token]) -> Iterator[Token]:
    """Join an unknown stem to the kana that inflect it. A negation keeps its stem, so that it can be quoted."""
    stem: Token | None = None
    for token in tokens:
        is_unknown_kana = token.word is None and token.resolution is None
        if stem and token.meaning.operator is Operator.NOT:
            yield token._replace(text=stem.text + token.text)
            stem = None
        elif stem and (is_unknown_kana or (token.is_filler and _inflects(stem, token.text))):
            stem = Token(stem.text + token.text)
        else:
            yield from [stem] if stem else []
            stem = token if is_unknown_kana or token.resolution is _UNREAD else None
            yield from [] if stem else [token]
    yield from [stem] if stem else []


def _inflects(stem: Token, kana: str) -> bool:
    """A verb's stem is one kanji; a noun is longer, and what follows it is a particle."""
    return bool(_HIRAGANA(kana)) and kana[0] not in _PARTICLES and (len(stem.text) == 1 or not stem.resolution)


def _looked_up(token: Token, places: PlaceResolver) -> Token:
    return token._replace(resolution=places.resolve(token.text)) if token.resolution is _UNREAD else token
