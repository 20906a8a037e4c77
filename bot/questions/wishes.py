"""Tell a wish from a question: 「出たら教えて」 asks for posts, and 「何mになったら出るか教えて」 for an answer."""

import re
from itertools import pairwise

from bot.questions.cues import Cue
from bot.questions.word import Operator, Token

POSTS = ("投稿", "post", "posts", "alerts", "messages")
_OCCASIONS = ("とき", "時", "場合", "際", "瞬間", "時点", "段階", "タイミング")
_REQUEST = "ください|下さい|ほしい|欲しい|お願い|おねがい|頼む|たのむ|よろしく|もらえ|いただ[けき]|くれ"
_REQUEST += "|助かり|したい|[しっういえ]て$"
_QUESTIONS = Cue.HOW_MUCH | Cue.WHAT
_OF_THE_WEATHER = Cue.IF | Cue.LIKELY | Cue.WILL | Cue.WAS_ISSUED


def is_a_clock(token: Token) -> bool:
    return token.is_figure("time") and bool(re.search(r"\d[時:]", token.text))


def names_both_kinds(tokens: list[Token]) -> bool:
    """「通知も定期投稿も」 is watches as well as posts on a schedule."""
    return any(token.meaning.cues == Cue.NOTIFY and after.text in ("も", "と") for token, after in pairwise(tokens))


def wishes_to_be_told(tokens: list[Token], cues: Cue) -> bool:
    """A condition, and after it a request: 「出たら教えて」, 「警報のときは連絡がほしい」, “tell me when”."""
    if cues & _QUESTIONS:
        return False
    conditions = [at for at in range(len(tokens)) if _is_a_condition(tokens, at)]
    is_japanese_wish = bool(conditions) and _asks_for_word(tokens[conditions[-1] :], cues)
    return is_japanese_wish or (_says_tell_me_when(tokens) and Cue.CRITERION not in cues)


def _is_a_condition(tokens: list[Token], at: int) -> bool:
    token = tokens[at]
    is_on_such_days = token.text == "日" and any(after.text == "は" for after in tokens[at + 1 : at + 2])
    if token.text in _OCCASIONS or is_on_such_days:
        before = next((other for other in reversed(tokens[:at]) if other.text != "の"), token)
        return bool(before.meaning.tier or before.meaning.cues & (Cue.WAS_ISSUED | Cue.EXCEEDS))
    is_at_it = any(after.text == "で" for after in tokens[at + 1 : at + 2]) and _follows_a_value(tokens, at)
    is_threshold = token.meaning.bound is not None and (token.text.endswith(("たら", "れば")) or is_at_it)
    return is_threshold or (Cue.IF in token.meaning.cues and not token.text.isascii())


def _follows_a_value(tokens: list[Token], at: int) -> bool:
    return at > 0 and tokens[at - 1].is_figure("value")


def _asks_for_word(tokens: list[Token], cues: Cue) -> bool:
    """From the condition on. 「15mになったら警報になるか教えて」 asks something in between."""
    condition, *rest = tokens
    told = next((at for at, token in enumerate(rest) if Cue.TELL in token.meaning.cues), None)
    if told is not None:
        return all(map(_asks_nothing, rest[:told]))
    if any(Cue.CRITERION in token.meaning.cues for token in rest):
        return False
    end = next((at for at, token in enumerate(rest, 1) if token.ends == "。"), len(rest))
    text = "".join(token.text for token in rest[:end] if not token.resolution)
    is_for_contact = condition.text.endswith(("たら", "次第")) or text.lstrip("にではだけ").startswith("連絡")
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
    if any(token.is_figure("label") and token.text.startswith("1日") for token in tokens):  # 1日2回
        return True
    if not _is_at_an_hour(tokens) or _names_one_day(tokens) or cues & _OF_THE_WEATHER:
        return False
    is_for_posts = Cue.NOTIFY in cues or any(token.text in POSTS for token in tokens)
    weekdays = [token for token in tokens if token.meaning.time and token.meaning.time.weekdays]
    skips_days = any(token.meaning.is_negation or token.meaning.operator is Operator.ONLY for token in tokens)
    picks_days = _lists_weekdays(tokens) or len(weekdays) > 1 or bool(weekdays and skips_days)
    has_several_hours = sum(map(is_a_clock, tokens)) > 1
    return is_for_posts or has_several_hours or picks_days


def wishes_for_one_post(tokens: list[Token], cues: Cue) -> bool:
    """「明日の8時に投稿して」 asks for no outlook. No rule posts only once, so it will be refused."""
    is_for_posts = any(token.text in POSTS for token in tokens) and not cues & _OF_THE_WEATHER
    return is_for_posts and _is_at_an_hour(tokens) and _names_one_day(tokens)


def _is_at_an_hour(tokens: list[Token]) -> bool:
    return any(is_a_clock(token) and after.text == "に" for token, after in pairwise(tokens))


def _names_one_day(tokens: list[Token]) -> bool:
    return any(
        (token.meaning.time and token.meaning.time.days) or (token.figure and "日" in token.text) for token in tokens
    )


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
