"""Read how a question ends. 「警報きてる？」 is spelt from harmless words, but asks for no criterion."""

import re
from collections.abc import Callable
from typing import NamedTuple

from bot.questions.cues import Cue
from bot.questions.sentences import is_written_name
from bot.questions.word import Token, Word, text_of

_PARTICLE = "(?:[はがにも]|って)?"
_POLITE = "(?:[のん]?(?:です|でしょう)?(?:か[なね]?)?|[よね]+)"
_GOING_ON = "て(?:い?る|い?ます)"
_DONE = "(?:っ?た|り?ました)"
_OF_A_LOOK_UP = Cue.CRITERION | Cue.MEANING | Cue.DIFFERENCE | Cue.EXTREME | Cue.WHERE | Cue.NOTIFY
_ENGLISH_VERBS = ("is", "are", "is there", "fell")
_ENGLISH_GRAMMAR = ("the", "it", "in", "at", "there", *_ENGLISH_VERBS)


def _is_about_a_warning(subject: list[Token]) -> bool:
    is_supposed = any(token.figure or token.meaning.cues & (Cue.HOW_MUCH | Cue.IF) for token in subject[-4:])
    has_value = any(token.is_figure("value") for token in subject)
    return bool(subject[-1].meaning.tier) and not is_supposed and not has_value


def _is_about_weather(subject: list[Token]) -> bool:
    is_look_up = any(
        token.meaning.tier or token.meaning.zone or token.names_time or (token.figure and not token.is_figure("label"))
        for token in subject
    )
    return not is_look_up and all(_is_weather(token) for token in subject if token.meaning.hazards)


def _is_weather(token: Token) -> bool:
    return bool(token.meaning.quantity) or Cue.ELEMENT in token.meaning.cues or token.text in ("波", "waves")


def _asks_how_much_weather(subject: list[Token]) -> bool:
    so_far = [token for token in subject if Cue.TODAY not in token.meaning.cues and not token.is_figure("hours")]
    return _is_about_weather(so_far) and any(Cue.HOW_MUCH in token.meaning.cues for token in subject)


class _Predicate(NamedTuple):
    follows: Callable[[list[Token]], bool]
    pattern: str
    cues: Cue
    needs_question_mark: bool = False


_PREDICATES = (
    _Predicate(
        _is_about_a_warning,
        f"(?:[き来]|[出で]ちゃっ|なっ|入っ|上がっ|切り替わっ){_GOING_ON}|(?:[き来]|入|切り替わ|どうな){_DONE}|のまま",
        Cue.IN_FORCE,
    ),
    _Predicate(_is_about_a_warning, f"中|継続|格[上下]げ|なし|無し|に変わ{_DONE}|over|up|on", Cue.IN_FORCE, True),
    _Predicate(
        _is_about_a_warning,
        "(?:[出で]|なっ|発[表令]され)た(?:こと|事)[はが]?あ(?:る|ります)|よく[出で](?:る|ます)|の?頻度",
        Cue.PAST | Cue.FORMERLY,
    ),
    _Predicate(_is_about_a_warning, "[く来]る|[き来]ます", Cue.LIKELY),
    _Predicate(_is_about_a_warning, "の(?:最中|発[表令]下)|ほんと|本当", Cue.IN_FORCE),
    _Predicate(_asks_how_much_weather, "(?:降|ふ|積も|つも)(?:った|りました)|吹(?:いた|きました)", Cue.MEASURED),
    _Predicate(_asks_how_much_weather, "(?:降|ふ|積も|つも)(?:る|ります)|吹(?:く|きます)", Cue.LIKELY),
    _Predicate(_is_about_weather, "強い|高?い|ひどい|すごい", Cue.MEASURED, True),  # 波高い is cut after 波高
    _Predicate(_is_about_weather, "[や止](?:む|みます)|(?:おさ|[収治弱強])ま(?:る|ります)|[く来]る", Cue.LIKELY),
    _Predicate(
        lambda subject: Cue.IF in subject[-1].meaning.cues and subject[-1].text.endswith("たら"),
        "(?:連絡|メール|dm|チャット|投稿)(?:して|を|で)?",
        Cue.NOTIFY,
    ),
)
# Whatever else a warning is said to do or to have done: ついてます, 落ちた.
_ANY_VERB = _Predicate(
    _is_about_a_warning, f"(?!.*(?:だっ|でし|[変決違])).{{1,5}}(?:{_GOING_ON}|{_DONE})", Cue.IN_FORCE, True
)


def with_predicate(tokens: list[Token]) -> list[Token]:
    """The words after the subject become one, where together they say what is asked."""
    is_english = bool(tokens) and tokens[0].text.startswith("how ")
    if not tokens or (not is_english and (tokens[-1].names_warning or tokens[-1].figure)):
        return tokens
    if any(token.meaning.cues & _OF_A_LOOK_UP for token in tokens):
        return tokens
    if is_english and Cue.HOW_MUCH in tokens[0].meaning.cues:
        return _with_english_verb(tokens)
    cut = max((at for at, token in enumerate(tokens, 1) if _may_end_a_subject(token)), default=len(tokens))
    subject, rest = tokens[:cut], tokens[cut:]
    if not rest or any(map(is_written_name, rest)):
        return tokens
    text = text_of(rest)
    ends = "?" if text.endswith("か") else rest[-1].ends
    shows_a_purpose = any(token.meaning.cues for token in rest)
    for predicate in _PREDICATES if shows_a_purpose else (*_PREDICATES, _ANY_VERB):
        if (
            (ends == "?" or not predicate.needs_question_mark)
            and predicate.follows(subject)
            and re.fullmatch(f"{_PARTICLE}(?:{predicate.pattern}){_POLITE}", text)
        ):
            return [*subject, Token(text, Word(cues=predicate.cues), touches=rest[0].touches, ends=ends)]
    return tokens


def _may_end_a_subject(token: Token) -> bool:
    return token.names_warning or bool(token.meaning.cues & (Cue.HOW_MUCH | Cue.IF))


def _with_english_verb(tokens: list[Token]) -> list[Token]:
    """“How deep is the snow in Murakami?”"""
    is_plain = all(token.text in _ENGLISH_GRAMMAR or token.resolution or _is_weather(token) for token in tokens[1:])
    if not is_plain or not any(token.names_place for token in tokens):
        return tokens
    return [Token(token.text, Word(cues=Cue.MEASURED)) if token.text in _ENGLISH_VERBS else token for token in tokens]
