"""Talk about the rules that a channel has. Where it gives no exact order, the list with its buttons is the answer."""

import re
from collections.abc import Sequence
from itertools import pairwise

from bot.questions.cues import Cue
from bot.questions.wishes import POSTS, is_a_clock, wishes_to_be_told
from bot.questions.word import Token, Word, text_of

HOW_TO_CHOOSE = ("やめる登録を、一覧から選んでください。", "Choose the rule to remove from the list.")
_HOW_TO_ALTER = (
    "値や時刻を変えるには、その登録を解除してから、新しい内容で登録します。",
    "To change a value or a time, remove that rule and then add the new one.",
)
LISTING = Word(cues=Cue.REGISTERED | Cue.NOTIFY)
_RULE_BY_ITS_TIME = r"\d(?:時|分|時半)の(?:やつ|ほう|方|は)|毎[朝日晩週].{0,6}(?:やつ|連絡|便り)|定期の|\d番[のを]|^#\d"
_ONE_RULE = r"\d(?:時|分|時半|:\d\d)の|(?<!毎)(?:朝|昼|夕方|夜)の(?:定[時期]|投稿|配信|まとめ)|\d番|ルール\d|^#\d"
_MAY_BE_RULES = "設定|登録|ルール|しきい値|rules|schedule[sd]|limit"  # JMA's criteria are spoken of so too
_AFTER_A_NOUN = ("を", "の", "は", "って", "が", "に", "から", "だけ", "対象", "設定", "内容", "って何")
_AS_A_STATE = ("た", "る", "いた", "いる", "ある", "あった")  # 登録してた
_JOINERS = ("と", "や", "も", "の", "とか", "および", "及び", "あと", "and", "or")
_OF_THE_TABLES = Cue.CRITERION | Cue.MEANING | Cue.DIFFERENCE | Cue.CHANGED
_FROM_ONE_TO_ANOTHER = r"\d[^\d]{0,6}に(?:変[更え]|し[てと]|したい|でき|直し|[早遅]|ずらし|[上下]げ)"
_ALTERS = (
    "(?:(?:変え|変更し|ずらし|早め|遅らせ|替え|直し|[上下]げ)(?:たい|て(?![いるなあま])|られ|るには)"
    "|変更(?:で|するには|方法)).{0,8}$|^(?:please)?(?:change|move)"
)
_CHECKS = (
    "(?:でき|され|し|なっ|入っ|生き|頼ん|入れ)[てで](?:い?る|い?ま|い?た|あ|おり).{0,12}(?:[?かべ]|っけ)$"
    "|何があ[っるり]|(?:登録|設定)して(?:い?た|あっ)"
    "|確認(?:したい|させ|でき)|見せて|見ら?れ(?:る|ます)|いつ[?]|何時.*なって|全部出して|(?:設定|ルール)の?一覧"
    "|^(?:show|list|did i|what.*(?:(?:we|i) ?have|(?:have|did|do)(?:we|i)(?:got)?set|aresetup))"
)


def as_listing(tokens: list[Token]) -> list[Token] | None:
    """The tokens that ask for the list, if the text checks or alters a rule, or stops one among others."""
    text = text_of(tokens) + ("?" if tokens[-1].ends == "?" else "")
    if not _names_a_rule(tokens, text):
        return None
    if _alters_a_rule(tokens, text):
        listing = LISTING._replace(remark=_HOW_TO_ALTER)
    elif _stops_one_rule(tokens, text):
        listing = LISTING._replace(remark=HOW_TO_CHOOSE)
    elif _checks_a_rule(tokens, text):
        listing = LISTING
    else:
        return None
    return [Token("list" if text.isascii() else "", listing)]


def may_keep_some(tokens: list[Token]) -> bool:
    """Towns or hazards stop together only where they are listed together: 「茅ヶ崎は続けて、村上はやめて」 is not."""
    towns = [(at, token.resolution.place) for at, token in enumerate(tokens) if token.resolution]
    hazards = [(at, token.meaning.hazards) for at, token in enumerate(tokens)]
    return (
        any(Cue.KEEP in token.meaning.cues for token in tokens)
        or wishes_to_be_told(tokens, Cue.NONE)
        or _stand_apart(towns, tokens)
        or _stand_apart(hazards, tokens)
    )


def _stand_apart(meanings: Sequence[tuple[int, object]], tokens: list[Token]) -> bool:
    named = [(at, meaning) for at, meaning in meanings if meaning]
    for (start, first), (end, second) in pairwise(named):
        between = [token for token in tokens[start + 1 : end] if token.text and not token.names_warning]
        if first != second and between and between[-1].text not in _JOINERS:
            return True
    return False


def _names_posts(token: Token) -> bool:
    return Cue.NOTIFY in token.meaning.cues or token.text in POSTS


def _names_a_rule(tokens: list[Token], text: str) -> bool:
    if any(map(_names_posts, tokens)):
        return True
    is_about_a_town = any(token.meaning.tier or (token.resolution and token.resolution.place) for token in tokens)
    return bool(re.search(_RULE_BY_ITS_TIME, text) or (re.search(_MAY_BE_RULES, text) and not is_about_a_town))


def _alters_a_rule(tokens: list[Token], text: str) -> bool:
    """「通知を5mから8mに変えたい」 must not add a second rule beside the first. A new tier is a new floor, though."""
    if len(re.findall(r"[\d:.]+", text)) > 1 and re.search(_FROM_ONE_TO_ANOTHER, text):
        return True
    is_new_floor = any(token.meaning.tier for token in tokens)
    return not (is_new_floor or wishes_to_be_told(tokens, Cue.NONE)) and bool(re.search(_ALTERS, text))


def _stops_one_rule(tokens: list[Token], text: str) -> bool:
    """「朝5時の投稿をやめたい」 must leave the others, so the asker picks it from the list."""
    is_unwanted = any(Cue.STOP in token.meaning.cues for token in tokens) or text.endswith(("いらん", "いらない"))
    return (is_unwanted and bool(re.search(_ONE_RULE, text))) or bool(re.match("(?:we|i)?don't need.*anymore", text))


def _checks_a_rule(tokens: list[Token], text: str) -> bool:
    """「通知ってちゃんと登録できてる？」 asks for no new one."""
    if any(token.meaning.cues & (Cue.STOP | Cue.IF | Cue.IN_FORCE) or is_a_clock(token) for token in tokens):
        return False
    wants_posts = any(
        _names_posts(token) and not (token.ends or token.text.isascii() or after.text in (*_AFTER_A_NOUN, *_AS_A_STATE))
        for token, after in pairwise(tokens)
    )
    is_about_tables = any(token.meaning.cues & _OF_THE_TABLES for token in tokens) and "基準" in text
    return not (wants_posts or is_about_tables) and bool(re.search(_CHECKS, text))
