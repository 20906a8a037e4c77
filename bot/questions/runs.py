"""Read what lies between distinctive words: a name, perhaps mistyped, with particles and short words at its ends."""

from itertools import pairwise

from bot.questions.cues import Cue
from bot.questions.sentences import is_understood, is_written_name, read_sentence
from bot.questions.vocabulary import word_beside_name
from bot.questions.word import Token
from criteria.places.model import Outcome, Resolution
from criteria.places.resolver import PlaceResolver
from criteria.places.spelling import IS_KANA

_LONGEST_NAME = 20
_LONGEST_WORD = 6
_LONGEST_UNKNOWN_NAME = 5  # with a particle inside, anything longer is a phrase
_LONGEST_RUN = 60
_MOST_PIECES_OF_A_SLIP = 3
_RANKS = {Outcome.EXACT: 0, Outcome.AMBIGUOUS: 0, Outcome.REGION: 0, Outcome.FORMER: 1, Outcome.CORRECTED: 1}


def read_run(run: str, places: PlaceResolver, *, after_word: bool, before_word: bool) -> list[Token]:
    if not run:
        return []
    if len(run) > _LONGEST_RUN:
        return [Token(run, resolution=Resolution(Outcome.UNKNOWN))]
    sentence = read_sentence(run, places, after_word=after_word)
    if _is_plain_prose(run, sentence, places, after_word, before_word):
        return sentence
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
    leading, name, trailing = min(readings, key=lambda reading: _doubt(reading, before_word))
    is_in_sentence = after_word or before_word
    return [*leading, name, *trailing] if _is_one_name(name, sentence, is_in_sentence, places) else sentence


def _is_plain_prose(
    run: str, sentence: list[Token], places: PlaceResolver, after_word: bool, before_word: bool
) -> bool:
    """Whether the sentence can be trusted over reading the run as one name, perhaps mistyped."""
    if not all(map(is_understood, sentence)):
        return False
    names = [token.resolution for token in sentence if token.resolution]
    if not names:
        return after_word or _opens_like_prose(run, sentence, places, before_word)
    if IS_KANA(run) or len(sentence) == 1:
        return len(sentence) == 1 or (after_word and any(map(is_written_name, sentence)))
    cuts = (pair for pair in pairwise(sentence) if not (after_word and pair[0].names_time))  # 明日の朝茅ヶ崎で
    if not all(_is_clean_cut(first, second) for first, second in cuts):
        return False
    if len(sentence) > _MOST_PIECES_OF_A_SLIP or (after_word and not sentence[0].resolution):
        return True
    opens_well = bool(sentence[0].resolution) or len(sentence[0].text) > 1
    ends_well = before_word or not sentence[-1].is_filler or sentence[-1].text in ("発", "着")
    return opens_well and ends_well and set(places.near_misses(run)) <= set(names[0].places)


def _opens_like_prose(run: str, words: list[Token], places: PlaceResolver, before_word: bool) -> bool:
    """Nobody opens with one kana: いので is a town and a particle."""
    if len(words[0].text) == 1 and IS_KANA(words[0].text):
        return False
    has_long_word = any(len(word.text) > 1 for word in words)
    is_mixed = any(IS_KANA(word.text) for word in words) and not IS_KANA(run)
    if has_long_word and (before_word or (is_mixed and not words[-1].is_filler)):
        return True
    return (has_long_word or is_mixed) and not places.near_misses(run)


def _is_clean_cut(first: Token, second: Token) -> bool:
    """東村上市 and 山中野市 fall apart as well, so a name must be set off by kana, or be followed by a whole word."""
    if is_written_name(first) and is_written_name(second):  # いわき津市
        return False
    is_inflected = first.word and IS_KANA(first.text[-1])  # 関する
    if IS_KANA(first.text) or IS_KANA(second.text) or is_inflected or (first.text[-1] in "市区町村" and second.word):
        return True
    is_stray_kanji = (
        first.resolution and len(second.text) == 1 and not second.meaning.cues and second.text not in "沖発着店"
    )
    return not (second.resolution or is_stray_kanji)


def _is_one_name(name: Token, sentence: list[Token], is_in_sentence: bool, places: PlaceResolver) -> bool:
    assert name.resolution
    found = name.resolution
    has_town = any(
        token.resolution and len(token.text) > (3 if IS_KANA(token.text) else 1) and is_understood(token)
        for token in sentence
    )
    if found.unread:
        return not any(IS_KANA(char) for char in found.unread) or not has_town
    if found.outcome is not Outcome.UNKNOWN or places.near_misses(name.text):
        return True
    has_particle = any(token.is_filler and token.text in "のがをはでに" for token in sentence[1:-1])
    has_time = any(token.names_time or Cue.PRESENT in token.meaning.cues for token in sentence)
    if len(name.text) > _LONGEST_UNKNOWN_NAME and (has_particle or has_time):
        return False
    return not (
        has_town or is_in_sentence or sum(token.word is not None and len(token.text) > 1 for token in sentence) > 1
    )


def _exactly(text: str, places: PlaceResolver) -> Token | None:
    if (word := word_beside_name(text)) is not None:
        return Token(text, word)
    resolution = places.resolve_exactly(text)
    return Token(text, resolution=resolution) if resolution else None


def _cover(run: str, places: PlaceResolver, after_word: bool) -> list[Token] | None:
    """The fewest known words and exact names that spell the whole run."""
    best: dict[int, list[Token]] = {0: []}
    for start in range(len(run)):
        if (before := best.get(start)) is None:
            continue
        # Two names touch only after a suffix: 茅ヶ崎市村上市.
        name_may_start = not (before and before[-1].resolution) or run[start - 1] in "市区町村"
        if start == 1 and not after_word and before[0].is_filler:
            name_may_start = False  # nobody opens with a particle: のしか is no しか
        for end in range(min(len(run), start + _LONGEST_NAME), start, -1):
            if (end in best and len(best[end]) <= len(before) + 1) or not (token := _exactly(run[start:end], places)):
                continue
            is_one_kana = after_word and end - start == 1 and IS_KANA(token.text)
            if token.word is not None or (name_may_start and not is_one_kana):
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
    is_phrase = before_word and tokens[-1].is_filler
    return bool(IS_KANA(run) and not is_phrase and set(places.near_misses(run)) - set(names[0].places))


def _trims(run: str, *, from_start: bool) -> list[tuple[list[Token], str]]:
    """The run with none, one, two… known words taken off one end."""
    trims: list[tuple[list[Token], str]] = [([], run)]
    while len(trims) < 5:
        taken, rest = trims[-1]
        edges = (
            rest[:size] if from_start else rest[-size:] for size in range(min(_LONGEST_WORD, len(rest) - 1), 0, -1)
        )
        if not (edge := next((edge for edge in edges if word_beside_name(edge) is not None), None)):
            break
        token = Token(edge, word_beside_name(edge))
        trims.append(([*taken, token], rest[len(edge) :]) if from_start else ([token, *taken], rest[: -len(edge)]))
    return trims


def _doubt(reading: tuple[list[Token], Token, list[Token]], before_word: bool) -> tuple[int, int]:
    """How poor a reading is. Among equals, particles come off and other words stay on: 難波 is no 波."""
    leading, name, trailing = reading
    assert name.resolution
    outcome, found, _, unread = name.resolution
    rank = 2 if unread else _RANKS.get(outcome, 3 if found else 4)
    if outcome is Outcome.DISTRICT:
        rank = 1 if name.resolution.place else 2
    is_phrase = bool(trailing) and trailing[0].is_filler and (before_word or len(trailing) > 1 or rank < 3)
    return rank, (-len(trailing) if is_phrase else len(trailing)) - len(leading)
