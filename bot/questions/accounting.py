"""Account for every word: it is used, harmless, or told of as unused; or it could change the meaning, and stops."""

import re
from itertools import pairwise

from bot.commands.table import COMMANDS
from bot.questions.cues import ASKING, DECISIVE, PERIODS, Cue
from bot.questions.draft import Draft
from bot.questions.model import Doubt
from bot.questions.negation import RuledOut
from bot.questions.routing import cues_of
from bot.questions.word import Operator, Token

# A number, a negation, a time or a comparison, inside a word that is otherwise unknown.
_COULD_CHANGE_MEANING = (
    r"\d|^[〇一二三四五六七八九十百千万半]+(?:$|[割尺寸分度級倍米])|ない|なく|ません|[❌✖✕×🚫]|^[不非未無]|以[外上下降前後]|[倍曜旬]|半分"
    r"|^[来先昨翌再毎今去明][^ぁ-ん]?[日週月年朝晩夜期春夏秋冬]|[日週月年時][間後前末頃]|連休|[午直][前後]"
    r"|n't$|^non-|^(?:twice|half|double|next|last|after|until|hours?|days?|weeks?|months?|years?)$"
    r"|^(?:two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|[a-z]+teen|(?:twen|thir|for|fif|six)ty|hundred)$"
)
_AFTER_A_REASON = ("と", "ので", "んで", "から", "ため", "とき", "時", "場合", "くらい", "ぐらい", "ほど", "よう")
_UNITS_TO_TRY = ("風速{}m/s", "降雪{}cm", "波高{}m")


def account_for(tokens: list[Token], ruled_out: list[RuledOut], draft: Draft) -> None:
    _check_conditions(tokens, ruled_out, draft)
    for before, token in zip([None, *tokens], tokens, strict=False):
        word = token.meaning
        if _is_in_a_story(token, tokens):
            draft.unknown.append(token.text)
        elif word.is_negation and not _is_tag_question(token, draft):
            stem = before.text if before and token.touches and len(before.text) > 1 and len(token.text) < 4 else ""
            draft.doubts.append(Doubt(token.text, quoted=stem + token.text))
        elif word.bound and not _has_something_to_compare(draft):
            draft.doubts.append(Doubt(token.text))
        elif word.command and word.command is not draft.command and not (word.cues or word.command.syntax.draws):
            if word.command.needs.manager or not word.command.needs.channel:  # 「警報の一覧」 is no `list`
                draft.doubts.append(Doubt(token.text, is_condition=True))
        elif _is_unused(token, draft):
            draft.unknown.append(token.text)
    _doubt_unknown_words(tokens, draft)


def _check_conditions(tokens: list[Token], ruled_out: list[RuledOut], draft: Draft) -> None:
    syntax = draft.command.syntax
    changes_channel = draft.command.needs.manager and draft.is_named_first
    unused = draft.cues & (DECISIVE | ASKING if changes_channel else DECISIVE) & ~syntax.takes
    if not unused:
        return
    words = [(token.text, cues_of(token)) for token in tokens]
    words += [(draft.period.typed, PERIODS)] if draft.period else []
    words += [(group.typed, group.cues) for group in ruled_out]
    for text, cues in words:
        if cues & unused & ~syntax.sets_aside:
            draft.doubts.append(Doubt(text, is_condition=True))
        elif cues & unused:
            draft.remarks.append(
                (f"「{text}」は、この答えには使っていません。", f"“{text}” is not used in this answer.")
            )
    able = [command for command in COMMANDS if unused in command.syntax.takes and command.syntax.signs]
    draft.rivals += (
        []
        if len(draft.rivals) > 1 or changes_channel
        else [command for command in able if not command.needs.channel][:1]
    )


def _is_in_a_story(token: Token, tokens: list[Token]) -> bool:
    """A verb's negation that only gives a reason or a degree: 「船が出せないので」, 「前が見えないほど」."""
    at = tokens.index(token)
    is_verb = token.meaning.operator is Operator.NOT and re.match("[^ぁ-ん]{1,3}[ぁ-ん]*[^たく]な(?:い|く)", token.text)
    return bool(is_verb) and any(after.text in _AFTER_A_REASON for after in tokens[at + 1 : at + 2])


def _is_unused(token: Token, draft: Draft) -> bool:
    is_habit = Cue.REPEAT in token.meaning.cues and Cue.REPEAT not in draft.cues
    is_unread = not (token.word or token.figure or token.resolution)
    is_inflection = token.touches and re.fullmatch("[ぁ-んー]{1,2}", token.text)
    return is_habit or token.is_figure("label") or (is_unread and not is_inflection)


def _is_tag_question(token: Token, draft: Draft) -> bool:
    """「25mじゃない？」 checks a value, and 「波浪警報はないの？」 is answered by saying whether there is one."""
    if token.meaning.operator is Operator.INSTEAD and draft.readings:
        draft.remarks.append((f"「{token.text}」は、確認の意味と解釈しました。", f"Took “{token.text}” for a check."))
        return True
    if token.text in ("ない", "無い", "ありません") and Cue.TIER in draft.cues and not draft.command.needs.channel:
        draft.remarks.append(("あるかどうかをお答えします。", "This says whether there is one."))
        return True
    return False


def _has_something_to_compare(draft: Draft) -> bool:
    return bool(draft.cues & (Cue.VALUE | Cue.TIER | Cue.HOW_MUCH | Cue.CRITERION | Cue.IN_FORCE))


def _doubt_unknown_words(tokens: list[Token], draft: Draft) -> None:
    """An unknown noun beside a clear subject is only told of. As the subject, or as a warning's name, it stops."""
    if not draft.unknown:
        return
    labels = {token.text for token in tokens if token.is_figure("label") or _is_in_a_story(token, tokens)}
    before_tier = {
        token.text
        for token, after in pairwise(tokens)
        if after.meaning.tier and not token.word and (after.touches or after.text.isascii())
    }
    has_subject = bool(draft.topic.is_named or draft.cues & Cue.TIER or not draft.command.syntax.implied)
    nouns = {token.text for token in tokens if token.resolution or not token.touches} - labels
    for text in list(draft.unknown):
        is_subject = (text in before_tier and not draft.topic.asks) or (not has_subject and text not in labels)
        if (is_subject and (text in nouns or text in before_tier or len(text) > 3)) or (
            text not in labels and re.search(_COULD_CHANGE_MEANING, text)
        ):
            draft.unknown.remove(text)
            number = re.fullmatch(r"(\d{1,3}(?:\.\d)?)(?:m|メートル)?", text)
            draft.doubts.append(Doubt(text, tuple(unit.format(number[1]) for unit in _UNITS_TO_TRY) if number else ()))
