"""Tell a wish from a question: 「出たら教えて」 asks for posts, and 「何mになったら出るか教えて」 for an answer."""

import re
from itertools import pairwise

from bot.questions.cues import Cue
from bot.questions.word import FILLER, Token, Word
from criteria.hazards import Tier

_POSTS = ("投稿", "post", "posts", "alerts", "messages")
_UNWANTED = ("いら", "要ら", "いり", "要り", "不要")
_BECAUSE = ("ので", "んで", "から")
_SEND = ("送って", "send")
_OCCASIONS = ("とき", "時", "場合", "際")
_REQUEST = "ください|下さい|ほしい|欲しい|お願い|おねがい|頼む|たのむ|よろしく|もらえ|くれ|したい|[しっ]て$"
_QUESTIONS = Cue.HOW_MUCH | Cue.WHAT
_ALTERS = r"\d[^\d]{0,6}に(?:変[更え]|して|したい|[早遅]|ずらし|[上下]げ)|^.{0,12}(?:change|move).*from.*to"
_HOW_TO_ALTER = (
    "値や時刻を変えるには、その登録を解除してから、新しい内容で登録します。",
    "To change a value or a time, remove that rule and then add the new one.",
)
_ALTERING = Word(cues=Cue.REGISTERED | Cue.NOTIFY, remark=_HOW_TO_ALTER)
_HOW_TO_CHOOSE = ("やめる登録を、一覧から選んでください。", "Choose the rule to remove from the list.")
_CHOOSING = _ALTERING._replace(remark=_HOW_TO_CHOOSE)
_NOTIFY = Word(cues=Cue.NOTIFY)


def with_wish_words(tokens: list[Token]) -> list[Token]:
    """Settle the words that mean one thing in a wish and another in a question."""
    if not any(token.meaning.cues & (Cue.STOP | Cue.NOTIFY) for token in tokens):
        return tokens
    if _alters_a_rule(tokens):
        return [Token("", _ALTERING), *filter(_names_a_town, tokens)]
    if _stops_one_schedule(tokens):
        return [Token("", _CHOOSING), *filter(_names_a_town, tokens)]
    return [_in_context(token, tokens[:at], tokens[at + 1 :]) for at, token in enumerate(tokens)]


def _alters_a_rule(tokens: list[Token]) -> bool:
    """「通知を5mから8mに変えたい」 must not add a second rule beside the first."""
    figures = [token for token in tokens if token.is_figure("value", "time")]
    return len(figures) > 1 and bool(re.search(_ALTERS, "".join(token.text for token in tokens)))


def _stops_one_schedule(tokens: list[Token]) -> bool:
    """「朝5時の投稿をやめたい」 must leave the others, so the asker picks it from the list."""
    has_clock = any(_is_a_clock(token) and after.text == "の" for token, after in pairwise(tokens))
    is_about_posts = any(Cue.NOTIFY in token.meaning.cues or token.text in _POSTS for token in tokens)
    return has_clock and is_about_posts and any(Cue.STOP in token.meaning.cues for token in tokens)


def _is_a_clock(token: Token) -> bool:
    return token.is_figure("time") and bool(re.search(r"\d[時:]", token.text))


def _in_context(token: Token, before: list[Token], after: list[Token]) -> Token:
    if token.meaning.cues == Cue.STOP and _is_the_askers_own_work(before):
        return token._replace(word=FILLER)  # 「クレーンを止める」 stops no posts
    if token.text in _POSTS and any(other.meaning.cues == Cue.STOP for other in (*before, *after)):
        return token._replace(word=_NOTIFY)
    if token.text.startswith(_UNWANTED) and _is_said_of_the_posts(before) and all(other.is_filler for other in after):
        return token._replace(word=Word(cues=Cue.STOP))
    if token.text in _SEND and _asks_for_something_once([*before, *after]):
        return token._replace(word=Word(cues=Cue.TELL))
    if token.text == "解除" and before and any(Cue.NOTIFY in other.meaning.cues for other in after):
        return token._replace(word=Word(cues=Cue.LIFTED))  # 「発表も解除も通知して」
    return token


def _asks_for_something_once(others: list[Token]) -> bool:
    """「原本を送って」"""
    is_waiting = any(token.meaning.cues & (Cue.IF | Cue.REPEAT) or token.is_figure("time") for token in others)
    return not is_waiting and any(token.meaning.command or Cue.CRITERION in token.meaning.cues for token in others)


def _is_said_of_the_posts(before: list[Token]) -> bool:
    """In 「通知が多いのでもういらない」 nothing else is named after them."""
    named = (token for token in reversed(before) if token.names_warning or token.meaning.zone or _is_notify(token))
    return _is_notify(next(named, Token("")))


def _is_notify(token: Token) -> bool:
    return Cue.NOTIFY in token.meaning.cues and not token.text.endswith("て")


def names_both_kinds(tokens: list[Token]) -> bool:
    """「通知も定期投稿も」 is watches as well as posts on a schedule."""
    return any(token.meaning.cues == Cue.NOTIFY and after.text in ("も", "と") for token, after in pairwise(tokens))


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


def wishes_to_be_told(tokens: list[Token], cues: Cue) -> bool:
    """A condition, and after it a request: 「出たら教えて」, 「警報のときは連絡がほしい」, “tell me when”."""
    if cues & _QUESTIONS:
        return False
    conditions = [at for at in range(len(tokens)) if _is_a_condition(tokens, at)]
    is_japanese_wish = bool(conditions) and _asks_for_word(tokens[conditions[-1] :], cues)
    return is_japanese_wish or (_says_tell_me_when(tokens) and Cue.CRITERION not in cues)


def _is_a_condition(tokens: list[Token], at: int) -> bool:
    token = tokens[at]
    if token.text in _OCCASIONS:
        before = next((other for other in reversed(tokens[:at]) if other.text != "の"), token)
        return bool(before.meaning.tier or before.meaning.cues & (Cue.WAS_ISSUED | Cue.EXCEEDS))
    is_threshold = token.meaning.bound is not None and token.text.endswith(("たら", "れば"))
    return is_threshold or (Cue.IF in token.meaning.cues and not token.text.isascii())


def _asks_for_word(tokens: list[Token], cues: Cue) -> bool:
    """From the condition on. 「15mになったら警報になるか教えて」 asks something in between."""
    condition, *rest = tokens
    told = next((at for at, token in enumerate(rest) if Cue.TELL in token.meaning.cues), None)
    if told is not None:
        return all(map(_asks_nothing, rest[:told]))
    if any(Cue.CRITERION in token.meaning.cues for token in rest):
        return False
    text = "".join(token.text for token in rest if not token.resolution)
    is_for_contact = condition.text.endswith(("たら", "次第")) or text.lstrip("にはだけ").startswith("連絡")
    is_arranged = re.search("ように(?:し|でき|設定)", text)
    return bool(is_arranged or (is_for_contact and re.search(f"(?:{_REQUEST}).{{0,6}}$", text)))


def _asks_nothing(token: Token) -> bool:
    return not (token.names_warning or token.meaning.cues & ~(Cue.STOP | Cue.DECISION) or token.text == "か")


def _says_tell_me_when(tokens: list[Token]) -> bool:
    words = [token for token in tokens if not token.is_filler]
    return any(
        Cue.TELL in first.meaning.cues and second.text in ("when", "whenever", "as soon as")
        for first, second in pairwise(words)
    )


def wishes_for_a_schedule(tokens: list[Token], cues: Cue) -> bool:
    """「朝7時に投稿して」 is for every morning, unless one day is named."""
    clocks = [at for at, token in enumerate(tokens) if _is_a_clock(token)]
    if any(token.is_figure("label") and token.text.startswith("1日") for token in tokens):  # 1日2回
        return True
    if not any(after.text == "に" for at in clocks for after in tokens[at + 1 : at + 2]):
        return False
    is_one_day = any(
        (token.meaning.time and token.meaning.time.days) or (token.figure and "日" in token.text) for token in tokens
    )
    is_for_posts = Cue.NOTIFY in cues or any(token.text in _POSTS for token in tokens)
    skips_days = any(token.meaning.time and token.meaning.time.weekdays for token in tokens) and any(
        token.meaning.is_negation for token in tokens
    )
    is_regular = is_for_posts or len(clocks) > 1 or skips_days or (_lists_weekdays(tokens) and Cue.TELL in cues)
    return is_regular and not is_one_day and not cues & (Cue.IF | Cue.LIKELY | Cue.WILL | Cue.WAS_ISSUED)


def _lists_weekdays(tokens: list[Token]) -> bool:
    """月〜土, which alone means no particular week."""
    return any(re.fullmatch("[月火水木金土日~]+", token.text) and not token.word for token in tokens)


def implied_days(tokens: list[Token], cues: Cue) -> str:
    """The days of a schedule that names only its hour."""
    names_days = _lists_weekdays(tokens) or any(
        Cue.REPEAT in token.meaning.cues or (token.meaning.time and not token.meaning.time.hours) for token in tokens
    )
    return "毎日" if Cue.REPEAT in cues and not names_days else ""


def stops_something_else(tokens: list[Token], cues: Cue) -> bool:
    """「10m超えたら停止と通知して」 asks to be told, and its last word says so."""
    asking = Cue.STOP | Cue.NOTIFY | Cue.TELL
    last = next((token for token in reversed(tokens) if token.meaning.cues & asking), None)
    return Cue.IF in cues and last is not None and Cue.STOP not in last.meaning.cues and not last.text.isascii()
