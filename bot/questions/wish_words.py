"""Settle the words that mean one thing in a wish and another in a question: 止める, 解除, 送って, 残して."""

import re
from itertools import pairwise

from bot.questions.cues import Cue
from bot.questions.wishes import POSTS, is_a_clock
from bot.questions.word import FILLER, Operator, Token, Word
from criteria.hazards import Tier

_UNWANTED = ("いら", "要ら", "いり", "要り", "不要")
_BECAUSE = ("ので", "んで", "から")
_SEND = ("送って", "send")
_ALTERS = r"\d[^\d]{0,6}に(?:変[更え]|して|したい|[早遅]|ずらし|[上下]げ)|^.{0,12}(?:change|move).*from.*to"
_HOW_TO_ALTER = (
    "値や時刻を変えるには、その登録を解除してから、新しい内容で登録します。",
    "To change a value or a time, remove that rule and then add the new one.",
)
_ALTERING = Word(cues=Cue.REGISTERED | Cue.NOTIFY, remark=_HOW_TO_ALTER)
_HOW_TO_CHOOSE = ("やめる登録を、一覧から選んでください。", "Choose the rule to remove from the list.")
_CHOOSING = _ALTERING._replace(remark=_HOW_TO_CHOOSE)
_NOTIFY = Word(cues=Cue.NOTIFY)
_STOP_POSTS = Word(cues=Cue.STOP | Cue.NOTIFY)
_ASKS_TO_STOP = ".+(?:て|たい)|オフ|ストップ|停止"
_ASKS_TO_ALTER = "(?:変え|変更し|ずらし|早め|遅らせ)(?:たい|て(?![いるなあま])|られ|るには)|変更(?:でき|するには|方法)"


def with_wish_words(tokens: list[Token]) -> list[Token]:
    if not any(token.meaning.cues & (Cue.STOP | Cue.NOTIFY) for token in tokens):
        return tokens
    if _stops_a_warning_or_town(tokens):
        return [token._replace(word=_STOP_POSTS) if token.meaning.cues == Cue.STOP else token for token in tokens]
    if _alters_a_rule(tokens):
        return [Token("", _ALTERING), *filter(_names_a_town, tokens)]
    if _stops_one_schedule(tokens):
        return [Token("", _CHOOSING), *filter(_names_a_town, tokens)]
    return [_in_context(token, tokens[:at], tokens[at + 1 :]) for at, token in enumerate(tokens)]


def _alters_a_rule(tokens: list[Token]) -> bool:
    """「通知を5mから8mに変えたい」 must not add a second rule beside the first."""
    text = "".join(token.text for token in tokens)
    if sum(token.is_figure("value", "time") for token in tokens) > 1 and re.search(_ALTERS, text):
        return True
    is_about_posts = any(map(_is_notify, tokens)) and not any(token.meaning.tier for token in tokens)
    return is_about_posts and bool(re.search(f"(?:{_ASKS_TO_ALTER}).{{0,8}}$", text))


def _stops_a_warning_or_town(tokens: list[Token]) -> bool:
    """「茅ヶ崎の波浪はやめて」 and “stop chigasaki gale” can only mean the posts."""
    words = [token for token in tokens if not token.is_filler and token.meaning.operator is not Operator.ONLY]
    stops = [token for token in words if token.meaning.cues == Cue.STOP]
    rest = [token for token in words if token not in stops and token.text != "もう"]
    rest = [token for token in rest if Cue.KEEP not in token.meaning.cues]
    if len(stops) != 1 or not rest or not all(token.names_warning or _names_a_town(token) for token in rest):
        return False
    if stops[0].text.isascii():
        return stops[0] is tokens[0]
    is_a_reason = any(token.text == "で" for token in tokens[: tokens.index(stops[0])][-1:])  # 「強風で止めたい」
    return stops[0] is words[-1] and not is_a_reason and bool(re.fullmatch(_ASKS_TO_STOP, stops[0].text))


def _stops_one_schedule(tokens: list[Token]) -> bool:
    """「朝5時の投稿をやめたい」 must leave the others, so the asker picks it from the list."""
    has_clock = any(is_a_clock(token) and after.text == "の" for token, after in pairwise(tokens))
    is_about_posts = any(Cue.NOTIFY in token.meaning.cues or token.text in POSTS for token in tokens)
    return has_clock and is_about_posts and any(Cue.STOP in token.meaning.cues for token in tokens)


def _in_context(token: Token, before: list[Token], after: list[Token]) -> Token:
    if token.meaning.cues == Cue.STOP and _is_the_askers_own_work(before):
        return token._replace(word=FILLER)  # 「クレーンを止める」 stops no posts
    if token.text == "やめて" and _turns_to_another(before, after):
        return token._replace(word=Word(operator=Operator.INSTEAD))
    if token.text in POSTS and any(other.meaning.cues == Cue.STOP for other in (*before, *after)):
        return token._replace(word=_NOTIFY)
    if token.text.startswith(_UNWANTED) and _is_said_of_the_posts(before) and all(other.is_filler for other in after):
        return token._replace(word=Word(cues=Cue.STOP))
    if token.text in _SEND and _asks_for_something_once([*before, *after]):
        return token._replace(word=Word(cues=Cue.TELL))
    if token.text == "解除" and before and any(Cue.NOTIFY in other.meaning.cues for other in after):
        return token._replace(word=Word(cues=Cue.LIFTED))  # 「発表も解除も通知して」
    return token


def _turns_to_another(before: list[Token], after: list[Token]) -> bool:
    """「強風はやめて波浪の基準を教えて」 takes a word back."""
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
        return [*filter(_names_a_town, going), *raised]
    if not unwanted and not any(_names_a_town(token) or Cue.REPEAT in token.meaning.cues for token in going):
        return tokens
    return going if any(map(_names_a_town, going)) else [*going, *filter(_names_a_town, staying)]


def _names_a_town(token: Token) -> bool:
    return bool(token.resolution and token.resolution.places)
