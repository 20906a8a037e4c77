"""Cut a question into words, figures and names. Japanese has no spaces, and towns are called 霧島 and 南風原."""

import re
import unicodedata
from collections.abc import Iterator

from bot.questions.figures import find_figures
from bot.questions.numerals import in_digits
from bot.questions.runs import read_run
from bot.questions.sentences import is_written_name
from bot.questions.vocabulary import WORDS, all_words, distinctive_words, word_for
from bot.questions.windows import in_hours
from bot.questions.word import Token as Token
from bot.questions.word import Word
from criteria.places.model import Outcome
from criteria.places.resolver import PlaceResolver
from criteria.places.spelling import IS_KANA, kana_key

_LATIN = "a-z\u00e0-\u017f\u0300-\u036f"
# Latin words stand alone even where Japanese touches them.
_CHUNK = re.compile(
    rf"<[@#!][^>]*>|[{_LATIN}][{_LATIN}0-9'_/.-]*(?<![._-])|[<>≧≦≥≤]"
    rf"|[^\s{_LATIN}、,。?!()「」『』【】\[\]\"“”・/&+:;*_~`|<>≧≦≥≤]+"
)
_MARKUP = re.compile(r"^>+ |:[a-z_+-]{2,}:|[*`→⇒]|(?<![a-z])_|_(?![a-z])|\.{2,}|(?<=[ぁ-ん])w+(?![a-z])")
_SIGNS_THAT_SPEAK = "℃°▲△➖─━❌✖✕🚫〒"
_FILLERS_THAT_ARE_TOWNS = ("くれ", "とき", "なら")  # standing alone
_WORDS_THAT_ARE_TOWNS = ("なると", "きそ", "やめ", "とめ", "のみ", "たら", "したら", "平野")  # where no other is named
_HIRAGANA = re.compile("[ぁ-んー]+").fullmatch
_MARKS = {"。": "。", ".": "。", "!": "。", "?": "?", "、": "、", ",": "、"}
_LONGEST_PHRASE = 5
_SEA = re.compile("([^ぁ-ん市区]{1,6}(?:[湾灘]|海峡|水道|海域))[側内]?")


def tokenise(text: str, places: PlaceResolver) -> list[Token]:
    """`text` is tidy and in lower case."""
    text = re.sub("[▲△➖─━]", " ", in_digits(_without_decoration(text)))  # unless they were a minus
    text = in_hours(text) if any(map(str.isdigit, text)) else text
    tokens: list[Token] = []
    position = 0
    for start, end, figure in find_figures(text):
        tokens += _read_words(text[position:start], places, after_word=position > 0, before_figure=True)
        if figure.kind == "code":
            tokens += [Token(code, resolution=places.resolve(code)) for code in figure.text.split()]
        else:
            typed = figure.text if figure.kind in ("value", "index") else text[start:end].strip()
            tokens.append(
                Token(
                    typed,
                    figure=figure,
                    touches=text[start - 1 : start] != " ",
                    ends=_MARKS.get(text[end : end + 1], ""),
                )
            )
        position = end
    tokens += _read_words(text[position:], places, after_word=position > 0)
    if not any(token.names_place for token in tokens):
        tokens = [_as_town(token, places) for token in tokens]
    elif any(map(is_written_name, tokens)):
        tokens = [_as_prose(token, before) for before, token in zip([None, *tokens], tokens, strict=False)]
    return [_as_zone(token) for token in tokens]


def _without_decoration(text: str) -> str:
    """Chat markup and emoji."""
    if "~" in text:  # a drawn-out ending, and no range
        text = re.sub("(?:(?<=[てねよ])|(?<=[でま]す)|(?<=[でま]した))~+", "。", text)
    text = _MARKUP.sub(
        " ", re.sub("なう(?![ぁ-ん])", " 今", text).replace("’", "'").replace(">=", "≧").replace("<=", "≦")
    )
    return "".join(
        " " if unicodedata.category(char) in ("So", "Sk") and char not in _SIGNS_THAT_SPEAK else char for char in text
    )


def _as_prose(token: Token, before: Token | None) -> Token:
    """Beside a town in kanji, kana in mid-sentence is grammar and no second town: 「出てるやつ」 holds no 津."""
    is_listed = before is not None and before.text in ("と", "や") and len(token.text) > 2
    is_prose = (
        token.resolution and token.touches and _HIRAGANA(token.text) and not (is_listed or is_written_name(token))
    )
    return Token(token.text, touches=True) if is_prose else token


def _as_town(token: Token, places: PlaceResolver) -> Token:
    is_town = token.text in _WORDS_THAT_ARE_TOWNS and not token.touches
    return Token(token.text, resolution=places.resolve(token.text)) if is_town else token


def _as_zone(token: Token) -> Token:
    """The tables' zones are open-ended, but a sea's name is known by its ending."""
    is_town = token.resolution and token.resolution.outcome in (Outcome.EXACT, Outcome.AMBIGUOUS, Outcome.REGION)
    sea = _SEA.fullmatch(token.text) if token.resolution and not is_town else None
    return Token(token.text, Word(zone=sea[1])) if sea else token


def _read_words(text: str, places: PlaceResolver, *, after_word: bool, before_figure: bool = False) -> Iterator[Token]:
    if "(" in text and (found := _bracketed_name(text, places)):
        before, name, after = found
        yield from _read_words(before, places, after_word=after_word)
        yield name._replace(touches=before[-1] != " " if before else after_word)
        yield from _read_words(after, places, after_word=True, before_figure=before_figure)
        return
    chunks = list(_CHUNK.finditer(text))
    position = 0
    while position < len(chunks):
        start = chunks[position].start()
        touches = after_word if not start else position > 0 and chunks[position - 1].end() == start
        if phrase := _english_phrase([chunk[0] for chunk in chunks[position : position + _LONGEST_PHRASE]]):
            tokens, size = [phrase[0]], phrase[1]
        else:
            before_word = before_figure and chunks[position].end() == len(text)
            tokens, size = _read_chunk(chunks[position][0], places, after_word=touches, before_word=before_word), 1
        position += size
        mark = _MARKS.get(text[chunks[position - 1].end() :].lstrip(" 」)")[:1], "")
        for index, token in enumerate(tokens, 1):
            yield token._replace(touches=touches or index > 1, ends=mark if index == len(tokens) else "")


def _bracketed_name(text: str, places: PlaceResolver) -> tuple[str, Token, str] | None:
    """An area's own name may hold what reads as grammar: 西海市(江島・平島を除く) rules nothing out."""
    for found in re.finditer(r"([^\s()]{2,20}) ?(\([^()]+\))", text):
        for start in range(found.start(), found.end(1) - 1):
            resolution = places.resolve_exactly(text[start : found.end(1)] + found[2])
            if resolution and any(place.name.endswith(found[2]) for place in resolution.places):
                return text[:start], Token(text[start : found.end()], resolution=resolution), text[found.end() :]
    return None


def _english_phrase(chunks: list[str]) -> tuple[Token, int] | None:
    """The longest phrase that the chunks begin with, and how many it takes."""
    for size in range(len(chunks), 0, -1) if chunks[0].isascii() else ():
        spelling = "_".join(chunks[:size]).replace("-", "_")
        if "_" in spelling and (word := all_words().get(spelling)):
            return Token(spelling.replace("_", " "), word), size
    return None


def _read_chunk(chunk: str, places: PlaceResolver, *, after_word: bool, before_word: bool = False) -> list[Token]:
    if not any(char.isalnum() or char in _SIGNS_THAT_SPEAK + "<>≧≦≥≤" for char in chunk):
        return []
    is_surely_name = (len(chunk) > 2 and chunk[-1] in "市区町村") or (
        chunk in _FILLERS_THAT_ARE_TOWNS and not after_word
    )
    if is_surely_name and (resolution := places.resolve_exactly(chunk)):
        return [Token(chunk, resolution=resolution)]
    if (word := word_for(chunk)) is not None:
        return [Token(chunk, word)]
    if chunk.endswith("'s"):
        return _read_chunk(chunk[:-2], places, after_word=after_word)
    if chunk.isascii():
        return [Token(chunk, resolution=places.resolve(chunk))]
    if not after_word and (resolution := places.resolve_exactly(chunk)):
        return [Token(chunk, resolution=resolution)]
    tokens: list[Token] = []
    position = 0
    for start, end in _distinctive_spans(chunk, places):
        tokens += read_run(chunk[position:start], places, after_word=after_word or position > 0, before_word=True)
        tokens.append(Token(chunk[start:end], word_for(chunk[start:end])))
        position = end
    tokens += read_run(chunk[position:], places, after_word=after_word or position > 0, before_word=before_word)
    return [token for token in tokens if token.text.strip()]  # a name in a platform's angle brackets may hold spaces


def _distinctive_spans(chunk: str, places: PlaceResolver) -> Iterator[tuple[int, int]]:
    key, start, previous = kana_key(chunk), 0, 0
    while start < len(key):
        end = start + _longest_word(key, start)
        if key.startswith("って", start) and start + 2 + _longest_word(key, start + 2) > end:
            end = start  # the 何 of 「って何メートル」 asks how much, not what
        if end > start and (
            key[start:end] in WORDS or not _is_inside_name(chunk[previous:], start - previous, end - previous, places)
        ):
            yield start, end
            start = previous = end
        else:
            start += 1


def _is_inside_name(text: str, start: int, end: int, places: PlaceResolver) -> bool:
    """明日香 holds no 明日, and 羽後で no 後で."""
    names = [text[: start + 1]] if start and not IS_KANA(text[start]) else []
    names += [text[start : end + 1]] if end < len(text) and not IS_KANA(text[end]) else []
    return any(map(places.resolve_exactly, names))


def _longest_word(key: str, start: int) -> int:
    spellings = distinctive_words().get(key[start : start + 2], ())
    return next((len(spelling) for spelling in spellings if key.startswith(spelling, start)), 0)
