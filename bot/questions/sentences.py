"""Read a stretch of prose. Where the script changes, a word usually ends, which stands in for a dictionary."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from bot.questions.vocabulary import endings, word_for
from bot.questions.word import FILLER, Operator, Token
from criteria.places.model import Outcome, Resolution
from criteria.places.resolver import PlaceResolver

_HIRAGANA = re.compile("[ぁ-ん]+").fullmatch
_STRETCH = re.compile("[ぁ-ん]+|[ァ-ヴー]{2,}|(?:[^ぁ-んァ-ヴ]|ケ(?![ァ-ヴー]))+|.")
_PARTICLES = "のはがをにでとやもへか"
_LONGEST_PIECE = 12
_UNREAD = Resolution(Outcome.UNKNOWN)
# What each piece costs. The cheapest way through the text is its reading.
_WORD, _ONE_KANA, _NAME, _KANA_NAME, _UNKNOWN_KANA, _UNKNOWN_STRETCH = 10, 12, 15, 20, 30, 45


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
    return [_looked_up(token, places) for token in _with_inflections(best[len(run)].tokens)]


def _pieces(
    run: str, start: int, stretches: dict[int, int], places: PlaceResolver, after_word: bool
) -> Iterator[tuple[int, Token]]:
    for end in range(start + 1, min(len(run), start + _LONGEST_PIECE) + 1):
        text = run[start:end]
        word = word_for(text) or (FILLER if text in endings() else None)
        if word is not None:
            yield _ONE_KANA if len(text) == 1 else _WORD, Token(text, word)
        elif _may_be_name(run, start, end, stretches, after_word) and (resolution := places.resolve_exactly(text)):
            yield _KANA_NAME if _HIRAGANA(text) else _NAME, Token(text, resolution=resolution)
    if _HIRAGANA(run[start]):
        yield _UNKNOWN_KANA, Token(run[start])
    elif start in stretches:
        yield _UNKNOWN_STRETCH, Token(run[start : stretches[start]], resolution=_UNREAD)


def _may_be_name(run: str, start: int, end: int, stretches: dict[int, int], after_word: bool) -> bool:
    """Prose is full of kana that spell a town: したら, あります, いたので."""
    text = run[start:end]
    if len(text) == 1:
        return False
    if not _HIRAGANA(text):
        return not _HIRAGANA(text[0]) or start in stretches or run[start - 1] in _PARTICLES
    stands_alone = (start == 0 or run[start - 1] in _PARTICLES) and (
        end == len(run) or run[end] in _PARTICLES + "だっじ" or end in stretches
    )
    is_whole = start == 0 and (not after_word or end == len(run))
    return (
        stands_alone and len(text) >= (3 if is_whole else 4) and (is_whole or len(text) > 4 or not text.endswith("た"))
    )


def _with_inflections(tokens: tuple[Token, ...]) -> Iterator[Token]:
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
