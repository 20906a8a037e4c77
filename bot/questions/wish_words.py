"""Settle the words that mean one thing in a wish and another in a question: 止める, 解除, 送って, 残して."""

import re

from bot.questions.cues import Cue
from bot.questions.held_rules import as_listing
from bot.questions.wishes import POSTS
from bot.questions.word import FILLER, Operator, Token, Word
from criteria.hazards import Tier

_UNWANTED = ("いら", "要ら", "いり", "要り", "不要")
_BECAUSE = ("ので", "んで", "から")
_SEND = ("送って", "send")
_NOTIFY = Word(cues=Cue.NOTIFY)
_STOP_POSTS = Word(cues=Cue.STOP | Cue.NOTIFY)
_ASKS_TO_STOP = ".+(?:て|たい)|オフ|ストップ|停止|削除|おしまい"
_OF_THE_WEATHER = Cue.IF | Cue.CRITERION | Cue.HOW_MUCH | Cue.WILL | Cue.IN_FORCE | Cue.SAFETY | Cue.EXCEEDS
_CONTACTS = ("連絡", "通報", "発報", "投稿")
_REQUEST_FOR_CONTACT = (
    "を?(?:し?て|の?こと|.{0,3}(?:ください|ほしい|欲しい|お願い|願い|いただ[きけ]|もらえ|くれ).{0,10})?"
)


def with_wish_words(tokens: list[Token]) -> list[Token]:
    if listing := tokens and as_listing(tokens):
        return listing
    tokens = _with_contact(_with_exceptions(tokens))
    if not any(token.meaning.cues & (Cue.STOP | Cue.NOTIFY | Cue.KEEP) for token in tokens):
        return tokens
    if stop := _request_to_stop(tokens):
        tokens = [token._replace(word=_STOP_POSTS) if token is stop else token for token in tokens]
    return [_in_context(token, tokens[:at], tokens[at + 1 :]) for at, token in enumerate(tokens)]


def _with_exceptions(tokens: list[Token]) -> list[Token]:
    """Beside a wish to be told, 「注意報はお知らせ不要」 narrows that wish, and stops nothing."""
    if not any(Cue.IF in token.meaning.cues for token in tokens):
        return tokens
    words = [token for token in tokens if not token.is_filler]
    declined = [
        posts
        for warning, posts, negation in zip(words, words[1:], words[2:], strict=False)
        if warning.names_warning and posts.meaning.cues == Cue.NOTIFY and negation.meaning.operator is Operator.EXCEPT
    ]
    return [token for token in tokens if not any(token is posts for posts in declined)]


def _with_contact(tokens: list[Token]) -> list[Token]:
    """「40mm以上で連絡」 ends in a request to be told, where 「連絡の基準」 does not."""
    at = next((at for at, token in enumerate(tokens) if token.text in _CONTACTS), 0)
    before, rest = tokens[:at], "".join(token.text for token in tokens[at + 1 :] if not token.names_place)
    has_condition = any(token.is_figure("value") or Cue.IF in token.meaning.cues for token in before)
    is_asked = any(token.meaning.cues & (Cue.HOW_MUCH | Cue.CRITERION) for token in tokens)
    if has_condition and not is_asked and re.fullmatch(_REQUEST_FOR_CONTACT, rest):
        return [*before, tokens[at]._replace(word=_NOTIFY, resolution=None), *tokens[at + 1 :]]
    return tokens


def _request_to_stop(tokens: list[Token]) -> Token | None:
    """「茅ヶ崎の波浪はやめて」 and “stop chigasaki gale” can only mean the posts."""
    words = [token for token in tokens if not token.is_filler]
    if not words or any(token.meaning.cues & _OF_THE_WEATHER or token.is_figure("value") for token in words):
        return None
    if words[0].text.isascii() and words[0].meaning.cues == Cue.STOP:
        return None if any(token.meaning.background for token in words[1:2]) else words[0]
    stop = words[-1]
    if stop.meaning.cues != Cue.STOP or not re.fullmatch(_ASKS_TO_STOP, stop.text):
        return None
    before = [token for token in tokens[: tokens.index(stop)] if token.text not in ("を", "は")]
    if not before or before[-1].text == "やつ":
        return stop
    is_something_else = before[-1].meaning.background or not (before[-1].word or before[-1].names_place)
    is_because_of_weather = before[-1].text == "で" and any(token.names_warning for token in before[-2:])
    return None if is_something_else or is_because_of_weather else stop


def _in_context(token: Token, before: list[Token], after: list[Token]) -> Token:
    if token.meaning.cues == Cue.STOP and _is_the_askers_own_work(before):
        return token._replace(word=FILLER)  # 「クレーンを止める」 stops no posts
    if token.text == "やめて" and _turns_to_another(before, after):
        return token._replace(word=Word(operator=Operator.INSTEAD))
    if token.text in ("今後", "これから") and any(Cue.IF in other.meaning.cues for other in after):
        return token._replace(word=FILLER)  # every watch is from now on
    if token.text in POSTS and any(other.meaning.cues == Cue.STOP for other in (*before, *after)):
        return token._replace(word=_NOTIFY)
    if token.text.startswith(_UNWANTED) and _is_said_of_the_posts(before) and all(other.is_filler for other in after):
        return token._replace(word=Word(cues=Cue.STOP))
    if token.text in _SEND and _asks_for_something_once([*before, *after]):
        return token._replace(word=Word(cues=Cue.TELL))
    if token.text == "解除" and _is_set_against_keeping(before, after):
        return token._replace(word=_STOP_POSTS)
    if token.text == "解除" and before and any(Cue.NOTIFY in other.meaning.cues for other in after):
        return token._replace(word=Word(cues=Cue.LIFTED))  # 「発表も解除も通知して」
    return token


def _is_set_against_keeping(before: list[Token], after: list[Token]) -> bool:
    """「強風は残して波浪は解除」 is about posts, and about no warning that JMA lifts."""
    is_awaited = any(Cue.IF in token.meaning.cues for token in after)
    return not is_awaited and any(Cue.KEEP in token.meaning.cues for token in (*before, *after))


def _turns_to_another(before: list[Token], after: list[Token]) -> bool:
    """「強風はやめて波浪の基準を教えて」 takes a word back, and 「村上はやめて、茅ヶ崎で出たら」 a town."""
    follows_town = any(token.names_place for token in before[-3:])
    if follows_town and _places_among(after) and any(Cue.IF in token.meaning.cues for token in after):
        return True
    is_about_posts = any(token.meaning.cues & (Cue.NOTIFY | Cue.KEEP | Cue.REPEAT) for token in (*before, *after))
    follows_warning = any(token.names_warning for token in before[-2:])
    return follows_warning and not is_about_posts and any(token.names_warning for token in after)


def _asks_for_something_once(others: list[Token]) -> bool:
    """「原本を送って」"""
    is_waiting = any(token.meaning.cues & (Cue.IF | Cue.REPEAT) or token.is_figure("time") for token in others)
    names_a_thing = any(token.meaning.command or Cue.CRITERION in token.meaning.cues for token in others)
    return not is_waiting and (names_a_thing or any(token.text == "should" for token in others))


def _is_said_of_the_posts(before: list[Token]) -> bool:
    """In 「通知が多いのでもういらない」 nothing else is named after them."""
    named = (token for token in reversed(before) if token.names_warning or token.meaning.zone or _is_notify(token))
    return _is_notify(next(named, Token("")))


def _is_notify(token: Token) -> bool:
    return Cue.NOTIFY in token.meaning.cues and not token.text.endswith("て")


def _is_the_askers_own_work(before: list[Token]) -> bool:
    nearest = next((token for token in reversed(before) if token.text not in ("を", "は")), None)
    return bool(nearest and nearest.meaning.background and not nearest.text.isascii())


def without_what_stays(tokens: list[Token]) -> list[Token]:
    """In 「積雪の通知はやめて、警報は残して」 only the first half is to go."""
    if not any(Cue.NOTIFY in token.meaning.cues for token in tokens):
        return tokens
    stop = next((at for at, token in enumerate(tokens) if Cue.STOP in token.meaning.cues), None)
    keep = next((at for at, token in enumerate(tokens) if Cue.KEEP in token.meaning.cues), None)
    if stop is None and keep is not None and tokens[keep].text.startswith(("だけ", "のみ")):
        stop = next((at for at, token in enumerate(tokens[:keep]) if token.text in _BECAUSE), None)
    if stop is None or keep is None:
        return tokens
    first, second = tokens[: min(stop, keep) + 1], tokens[min(stop, keep) + 1 :]
    going, staying = (first, second) if stop < keep else (second, first)
    unwanted = [token for token in going if token.names_warning]
    is_narrowed = tokens[keep].text.startswith(("だけ", "のみ")) and any(token.meaning.tier for token in staying)
    if is_narrowed or (unwanted and all(token.meaning.tier is Tier.ADVISORY for token in unwanted)):  # a higher floor
        raised = [token._replace(word=_NOTIFY) if Cue.KEEP in token.meaning.cues else token for token in staying]
        return [*_places_among(going), *raised]
    if not unwanted and not any(token.names_place or Cue.REPEAT in token.meaning.cues for token in going):
        return tokens
    going = [token._replace(word=_STOP_POSTS) if token is tokens[stop] else token for token in going]
    return going if _places_among(going) else [*going, *_places_among(staying)]


def _places_among(tokens: list[Token]) -> list[Token]:
    return [token for token in tokens if token.names_place]
