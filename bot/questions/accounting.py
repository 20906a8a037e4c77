"""Account for every word: it is used, harmless, or told of as unused; or it could change the meaning, and stops."""

import re

from bot.commands.table import COMMANDS
from bot.questions.cues import ASKING, DECISIVE, PERIODS, Cue
from bot.questions.draft import Draft
from bot.questions.model import Doubt
from bot.questions.negation import RuledOut
from bot.questions.phrasing import cues_of
from bot.questions.unknown_words import doubt_unknown_words
from bot.questions.word import Operator, Token

_AFTER_A_REASON = ("と", "ので", "んで", "から", "ため", "とき", "時", "場合", "くらい", "ぐらい", "ほど", "よう")
_NEGATED_VERB = "[^ぁ-ん]{1,3}[ぁ-ん]*[^たく]な(?:い|く)"
_THERE_IS_NONE = ("ない", "無い", "ありません", "なかった")
_INFLECTION = "[ぁ-んー]{1,2}"
_COMPARABLE = Cue.VALUE | Cue.TIER | Cue.HOW_MUCH | Cue.CRITERION | Cue.IN_FORCE


def account_for(tokens: list[Token], ruled_out: list[RuledOut], draft: Draft) -> None:
    _check_conditions(tokens, ruled_out, draft)
    if draft.command.syntax.sets_limits:
        draft.doubts += [Doubt(text, is_condition=True) for text in _beyond_a_limit(tokens, draft)]
    if draft.river and draft.command.needs.channel:
        draft.doubts.append(Doubt(draft.river, is_condition=True))
    for position, token in enumerate(tokens):
        word = token.meaning
        if _is_beside_the_point(tokens, position, draft):
            _set_aside(token.text, draft)
        elif word.is_negation and not _is_tag_question(token, draft):
            draft.doubts.append(Doubt(token.text, quoted=_with_its_stem(tokens, position)))
        elif word.bound and not draft.cues & _COMPARABLE:
            draft.doubts.append(Doubt(token.text))
        elif _shifts_what_is_meant(tokens, position, draft):
            draft.doubts.append(Doubt(token.text, quoted=_with_its_stem(tokens, position)))
        elif _names_another_command(token, draft):
            draft.doubts.append(Doubt(token.text, is_condition=True))
        elif token.is_unread and not (token.touches and re.fullmatch(_INFLECTION, token.text)):
            draft.unknown.append(token.text)
    if draft.unknown:
        doubt_unknown_words(tokens, draft)


def _beyond_a_limit(tokens: list[Token], draft: Draft) -> list[str]:
    """Two values that must both hold, or weather with no value: 「雨が降ったら」 is no warning."""
    if draft.readings:
        return [token.text for token in tokens if token.text in ("かつ", "同時", "both") and len(draft.readings) > 1]
    is_weather = Cue.ELEMENT in draft.cues and Cue.TIER not in draft.cues
    return [token.text for token in tokens if is_weather and Cue.IF in token.meaning.cues and token.text[0] in "降吹積"]


def _set_aside(text: str, draft: Draft) -> None:
    if draft.is_named_first and not text.endswith(("つ", "種類")):  # an order is carried out whole, or not at all
        draft.doubts.append(Doubt(text, is_condition=True))
    else:
        draft.remarks.append((f"「{text}」は、この答えには使っていません。", f"“{text}” is not used in this answer."))


def _check_conditions(tokens: list[Token], ruled_out: list[RuledOut], draft: Draft) -> None:
    syntax = draft.command.syntax
    changes_channel = draft.command.needs.manager and draft.is_named_first
    taken = syntax.takes | Cue.MEASURED if syntax.sets_limits and draft.readings else syntax.takes
    if not (unused := draft.cues & (DECISIVE | ASKING if changes_channel else DECISIVE) & ~taken):
        return
    words = [(token.text, cues_of(token)) for token in tokens]
    words += [(draft.period.typed, PERIODS)] if draft.period else []
    words += [(group.typed, group.cues) for group in ruled_out]
    for text, cues in words:
        if cues & unused & (DECISIVE | ASKING if changes_channel else ~syntax.sets_aside):
            draft.doubts.append(Doubt(text, is_condition=True))
        elif cues & unused and not cues & syntax.takes:
            draft.remarks.append(
                (f"「{text}」は、この答えには使っていません。", f"“{text}” is not used in this answer.")
            )
    if len(draft.rivals) < 2 and not changes_channel:
        able = (command for command in COMMANDS if command.syntax.signs and not command.needs.channel)
        draft.rivals += [command for command in able if unused in command.syntax.takes][:1]


def _is_beside_the_point(tokens: list[Token], at: int, draft: Draft) -> bool:
    """台風15号, the 毎日 of a habit, or a verb's negation that only gives a reason or names both sides."""
    token = tokens[at]
    if token.is_figure("label") or (Cue.REPEAT in token.meaning.cues and Cue.REPEAT not in draft.cues):
        return True
    if token.meaning.operator is not Operator.NOT or not re.match(_NEGATED_VERB, token.text):
        return False
    gives_a_reason = any(after.text in _AFTER_A_REASON for after in tokens[at + 1 : at + 2])
    return gives_a_reason or any(before.text[:1] == token.text[0] for before in tokens[:at])


def _shifts_what_is_meant(tokens: list[Token], at: int, draft: Draft) -> bool:
    """「5度下がる」 is a change and no value, and 「茅ヶ崎の隣」 is some other town."""
    token = tokens[at]
    if not at or not token.touches:
        return False
    if tokens[at - 1].is_figure("value"):
        return token.text.startswith(("上が", "下が", "増え", "減"))
    follows_town = at > 1 and tokens[at - 1].text == "の" and bool(tokens[at - 2].resolution)
    return token.text == "隣" and follows_town and len(draft.mentions) == 1


def _with_its_stem(tokens: list[Token], at: int) -> str:
    is_bare = at > 0 and tokens[at].touches and len(tokens[at].text) < 4 and len(tokens[at - 1].text) > 1
    return tokens[at - 1].text + tokens[at].text if is_bare else tokens[at].text


def _names_another_command(token: Token, draft: Draft) -> bool:
    """A word with cues is judged by those, and the 一覧 of 「警報の一覧」 is no `list`."""
    other = token.meaning.command
    if (
        not other
        or other is draft.command
        or token.meaning.cues
        or other.syntax.draws
        or (draft.cues & other.syntax.unless and other.needs.channel)
    ):
        return False
    return other.needs.manager or not other.needs.channel


def _is_tag_question(token: Token, draft: Draft) -> bool:
    """「25mじゃない？」 checks a value, and 「波浪警報はないの？」 is answered by saying whether there is one."""
    if token.meaning.operator is Operator.INSTEAD and draft.readings:
        draft.remarks.append((f"「{token.text}」は、確認の意味と解釈しました。", f"Took “{token.text}” for a check."))
        return True
    is_asked_about = token.text in _THERE_IS_NONE and draft.cues & (Cue.TIER | Cue.CHANGED)
    if is_asked_about and (token.text != "なかった" or Cue.CHANGED in draft.cues) and not draft.command.needs.channel:
        draft.remarks.append(("あるかどうかをお答えします。", "This says whether there is one."))
        return True
    return False
