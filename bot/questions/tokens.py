"""Cut a question into words, figures and names. Japanese has no spaces, and towns are called 霧島 and 南風原."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from bot.questions.figures import Figure, find_figures
from bot.questions.vocabulary import FILLER, LONGEST_WORD, WORDS, Word, distinctive_words, english_phrases, word_for
from criteria.places.model import Outcome, Resolution
from criteria.places.resolver import PlaceResolver
from criteria.places.spelling import IS_KANA, kana_key

_LATIN = "a-z\u00e0-\u017f\u0300-\u036f"
# Latin words stand alone even where Japanese touches them.
_CHUNK = re.compile(rf"[{_LATIN}][{_LATIN}0-9'’_/.-]*(?<![.-])|[^\s{_LATIN}、,。?!()「」『』【】\[\]\"“”・/&+:;]+")
_FILLERS_THAT_ARE_TOWNS = ("くれ", "とき", "なら")  # standing alone
_LONGEST_NAME = 20
_LONGEST_RUN = 60
_RANKS = {Outcome.EXACT: 0, Outcome.AMBIGUOUS: 0, Outcome.REGION: 0, Outcome.FORMER: 1, Outcome.CORRECTED: 1}


class Token(NamedTuple):
    """A word, a figure, or else a name. A name's resolution is UNKNOWN if it is no place."""

    text: str
    word: Word | None = None
    figure: Figure | None = None
    resolution: Resolution | None = None


def tokenise(text: str, places: PlaceResolver) -> list[Token]:
    """`text` is tidy and in lower case."""
    tokens: list[Token] = []
    position = 0
    for start, end, figure in find_figures(text):
        tokens += _read_words(text[position:start], places)
        if figure.kind == "code":
            tokens += [Token(code, resolution=places.resolve(code)) for code in figure.text.split()]
        else:
            tokens.append(Token(text[start:end].strip(), figure=figure))
        position = end
    tokens += _read_words(text[position:], places)
    return tokens


def _read_words(text: str, places: PlaceResolver) -> Iterator[Token]:
    if re.search("[a-z][ -][a-z]", text):
        text = english_phrases().sub(lambda phrase: re.sub("[ -]", "_", phrase[0]), text)
    for chunk in _CHUNK.findall(text):
        if chunk in _FILLERS_THAT_ARE_TOWNS:
            yield Token(chunk, resolution=places.resolve(chunk))
        elif (token := _exactly(chunk, places)) is not None:
            yield token
        elif chunk.isascii():
            yield Token(chunk, resolution=places.resolve(chunk))
        else:
            yield from _read_running_text(chunk, places)


def _exactly(text: str, places: PlaceResolver) -> Token | None:
    if (word := word_for(text)) is not None:
        return Token(text, word)
    resolution = places.resolve_exactly(text)
    return Token(text, resolution=resolution) if resolution else None


def _read_running_text(chunk: str, places: PlaceResolver) -> Iterator[Token]:
    position = 0
    for found in distinctive_words().finditer(kana_key(chunk)):
        yield from _read_run(chunk[position : found.start()], places, position > 0, True)
        yield Token(chunk[found.start() : found.end()], WORDS[found[0]])
        position = found.end()
    yield from _read_run(chunk[position:], places, position > 0, False)


def _read_run(run: str, places: PlaceResolver, after_word: bool, before_word: bool) -> list[Token]:
    """Read what lies between distinctive words: particles, short words and names."""
    if not run:
        return []
    if len(run) > _LONGEST_RUN:
        return [Token(run, resolution=Resolution(Outcome.UNKNOWN))]
    tokens = _cover(run, places, after_word)
    if tokens and not _may_be_a_slip(run, tokens, places, after_word, before_word):
        return tokens
    if tokens:
        return [Token(run, resolution=places.resolve(run))]
    readings = [
        (leading, Token(name, resolution=places.resolve(name)), trailing)
        for leading, rest in (_trims(run, from_start=True) if after_word else [([], run)])
        for trailing, name in _trims(rest, from_start=False)
    ]
    leading, name_token, trailing = min(readings, key=lambda reading: _doubt(reading, before_word))
    return [*leading, *(_split_at_particles(name_token, places) or [name_token]), *trailing]


def _split_at_particles(name: Token, places: PlaceResolver) -> list[Token] | None:
    """明日の茅ヶ崎 is a word that is not understood and a town. Only a name in kanji is evidence enough."""
    if name.resolution and name.resolution.outcome is not Outcome.UNKNOWN:
        return None
    pieces = [piece for piece in re.split("[のでとやはをに]", name.text) if piece]
    tokens = [_exactly(piece, places) or Token(piece, resolution=places.resolve(piece)) for piece in pieces]
    has_town = any(len(piece) > 1 and not IS_KANA(piece) and places.resolve_exactly(piece) for piece in pieces)
    return tokens if has_town and not places.near_misses(name.text) else None


def _cover(run: str, places: PlaceResolver, after_word: bool) -> list[Token] | None:
    """The fewest known words and exact names that spell the whole run."""
    best: dict[int, list[Token]] = {0: []}
    for start in range(len(run)):
        if (before := best.get(start)) is None:
            continue
        # Two names touch only after a suffix: 茅ヶ崎市村上市.
        name_may_start = not (before and before[-1].resolution) or run[start - 1] in "市区町村"
        if start == 1 and not after_word and before[0].word == FILLER:
            name_may_start = False  # nobody opens with a particle: のしか is no しか
        for end in range(min(len(run), start + _LONGEST_NAME), start, -1):
            if (end in best and len(best[end]) <= len(before) + 1) or not (token := _exactly(run[start:end], places)):
                continue
            if token.word is not None or name_may_start:
                best[end] = [*before, token]
        if len(run) in best and len(best[len(run)]) <= 2:
            break
    return best.get(len(run))


def _may_be_a_slip(run: str, tokens: list[Token], places: PlaceResolver, after_word: bool, before_word: bool) -> bool:
    """東村上市 is no 東村 and 上市, 氷中川町 no ice in 中川町, and つるか may be 敦賀 as well as 都留."""
    names = [token.resolution for token in tokens if token.resolution]
    if len(tokens) == 1 or not names:
        return False
    if len(tokens) == len(names) == 2 and run.endswith("区") and not names[1].place:
        return True  # 浜松市中区 is a ward that is no more, not a second place
    if len(names) > 1 or not (after_word or tokens[0].resolution):
        return bool(places.near_misses(run))
    is_phrase = before_word and tokens[-1].word == FILLER
    return bool(IS_KANA(run) and not is_phrase and set(places.near_misses(run)) - set(names[0].places))


def _trims(run: str, *, from_start: bool) -> list[tuple[list[Token], str]]:
    """The run with none, one, two… known words taken off one end."""
    trims: list[tuple[list[Token], str]] = [([], run)]
    while len(trims) < 5:
        taken, rest = trims[-1]
        edges = (rest[:size] if from_start else rest[-size:] for size in range(min(LONGEST_WORD, len(rest) - 1), 0, -1))
        if not (edge := next((edge for edge in edges if word_for(edge) is not None), None)):
            break
        token = Token(edge, word_for(edge))
        trims.append(([*taken, token], rest[len(edge) :]) if from_start else ([token, *taken], rest[: -len(edge)]))
    return trims


def _doubt(reading: tuple[list[Token], Token, list[Token]], before_word: bool) -> tuple[int, int]:
    """How poor a reading is. Among equals, particles come off and other words stay on: 難波 is no 波."""
    leading, name, trailing = reading
    assert name.resolution
    outcome, found, _, unread = name.resolution
    rank = 2 if unread else _RANKS.get(outcome, 3 if found else 4)
    is_phrase = bool(trailing) and trailing[0].word == FILLER and (before_word or len(trailing) > 1 or rank < 3)
    return rank, (-len(trailing) if is_phrase else len(trailing)) - len(leading)
