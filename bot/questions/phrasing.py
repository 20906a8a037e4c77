"""The cues that a text shows: those of its words, and those that follow from how they stand together."""

import re
from itertools import pairwise, takewhile

from bot.questions.cues import Cue
from bot.questions.word import Token
from criteria.places.model import Outcome

_CAN = ("できる", "できます", "出来る", "出来ます", "可能", "いけ")


def cues_of(token: Token) -> Cue:
    """What one token shows, whatever stands around it."""
    word, cues = token.meaning, token.meaning.cues
    if token.names_time:
        return cues & (Cue.FORMERLY | Cue.PAIR)  # the rest depends on the other times, and on the tense
    if word.hazards:
        cues |= Cue.HAZARD | (Cue.QUANTITY if word.quantity else Cue.NONE)
    if word.tier or token.is_figure("level"):
        cues |= Cue.TIER
    if word.zone:
        cues |= Cue.ZONE
    return cues | Cue.VALUE if token.is_figure("value") else cues


def cues_in(tokens: list[Token], *, in_channel_command: bool) -> Cue:
    """What the tokens show together."""
    cues = Cue.NONE
    for token in tokens:
        cues |= cues_of(token)
    places = [token for token in tokens if _is_place(token)]
    clear = [token for token in places if token.resolution and token.resolution.outcome is Outcome.EXACT]
    kinds: list[set[object]] = [
        {token.meaning.hazards for token in tokens if token.meaning.hazards},
        {token.meaning for token in tokens if token.meaning.quantity},
        {token.text for token in tokens if Cue.TIER in cues_of(token)},
        {token.text for token in tokens if token.meaning.zone},
        {token.text for token in tokens if token.names_time},
    ]
    follows = {
        Cue.PLACE: bool(places),
        Cue.PLACES: len(clear) > 1 or (len(places) > 1 and Cue.DIFFERENCE in cues),
        Cue.REGION: any(token.resolution and token.resolution.outcome is Outcome.REGION for token in places),
        Cue.PAIR: any(len(kind) > 1 for kind in kinds),
        Cue.CRITERION: _asks_at_what_value(tokens, cues),
        Cue.NOTIFY: _asks_to_be_told(tokens, cues)
        or _is_a_request_upon(tokens, cues)
        or (in_channel_command and Cue.STOP in cues),
        Cue.MEASURED: _asks_only_for_a_quantity(tokens, cues),
        Cue.MEANING: bool(tokens) and tokens[-1].text == "って" and not places,
        Cue.STATE: bool(tokens) and tokens[-1].text == "どう",
        Cue.SAFETY: _asks_if_it_can_be_done(tokens),
        Cue.IN_FORCE: _is_english_yes_or_no(tokens, cues),
        Cue.PAST: _was_in_force(tokens) or _recalls_an_occasion(tokens, cues),
        Cue.EXCEEDS: (any(token.meaning.bound for token in tokens) and Cue.VALUE in cues)
        or _sets_now_beside_criterion(tokens, cues),
    }
    for cue, holds in follows.items():
        if holds:
            cues |= cue
    if Cue.STOP in cues and _stops_something_else(tokens, cues):
        cues &= ~Cue.STOP
    if Cue.NOTIFY not in cues:
        cues &= ~Cue.STOP  # 「クレーンを止める」 stops no posts
        if Cue.REPEAT in cues and _tells_of_a_habit(tokens):
            cues &= ~Cue.REPEAT
    return cues


def _is_place(token: Token) -> bool:
    return bool(token.resolution and token.resolution.outcome is not Outcome.UNKNOWN and len(token.text) > 1)


def _asks_at_what_value(tokens: list[Token], cues: Cue) -> bool:
    """「何メートルから」, or how much beside a warning's name."""
    for token, after in pairwise(tokens):
        if Cue.HOW_MUCH in token.meaning.cues and (after.text in ("から", "で") or after.meaning.bound):
            return True
    return Cue.HOW_MUCH | Cue.TIER in cues and not cues & (Cue.IN_FORCE | Cue.LIKELY | Cue.EXCEEDS)


def _asks_only_for_a_quantity(tokens: list[Token], cues: Cue) -> bool:
    """「風速は？」 and “what's the wind” ask what it is, where 「風速」 alone may be a look-up."""
    if Cue.HAZARD not in cues or cues & (Cue.TIER | Cue.ZONE) or any(token.names_time for token in tokens):
        return False
    words = [token.meaning for token in tokens if token.meaning.hazards]
    if tokens[0].text in ("what's", "whats", "what"):
        return all(word.quantity or Cue.ELEMENT in word.cues for word in words) and any(map(_is_place, tokens))
    is_last = len(tokens) > 1 and tokens[-2].meaning.quantity and tokens[-1].text == "は"
    return bool(is_last) or (len(words) == 1 and any(token.text == "気温" and token.touches for token in tokens))


def _asks_if_it_can_be_done(tokens: list[Token]) -> bool:
    """「サーフィンできる？」"""
    words = [token for token in tokens if token.text not in ("は", "を", "が", "って")]
    return any(first.meaning.background and second.text in _CAN for first, second in pairwise(words))


def _sets_now_beside_criterion(tokens: list[Token], cues: Cue) -> bool:
    """「基準と今の風速」, but not 「今の風速の基準」."""
    if Cue.PRESENT | Cue.CRITERION in cues and any(token.text in ("より", "than") for token in tokens):
        return not cues & (Cue.FORMERLY | Cue.VALUE)
    words = [token for token in tokens if token.text != "の"]
    for position, (first, second) in enumerate(pairwise(words)):
        is_criterion = any(Cue.CRITERION in after.meaning.cues for after in words[position + 2 : position + 3])
        if Cue.PRESENT in first.meaning.cues and second.meaning.quantity and not is_criterion:
            return Cue.CRITERION in cues and Cue.VALUE not in cues
    return False


def _is_english_yes_or_no(tokens: list[Token], cues: Cue) -> bool:
    """“Is the gale advisory out?”"""
    about_criteria = Cue.CRITERION | Cue.VALUE | Cue.HOW_MUCH | Cue.CHANGED | Cue.DIFFERENCE | Cue.DEGREE | Cue.MEANING
    return Cue.TIER in cues and tokens[0].text in ("is", "are", "has", "have") and not cues & about_criteria


def _recalls_an_occasion(tokens: list[Token], cues: Cue) -> bool:
    """「台風のとき、警報は出た？」"""
    is_then = any(
        first.text == "の" and second.text in ("とき", "時", "際", "折") for first, second in pairwise(tokens)
    )
    return is_then and Cue.WAS_ISSUED in cues and not cues & (Cue.CRITERION | Cue.HOW_MUCH | Cue.VALUE)


def _was_in_force(tokens: list[Token]) -> bool:
    """「出ておりました」 is past, in whatever dialect or degree of politeness."""
    for position, token in enumerate(tokens):
        if Cue.IN_FORCE in token.meaning.cues and token.text.endswith(("て", "おり")):
            ending = "".join(after.text for after in takewhile(lambda after: after.is_filler, tokens[position + 1 :]))
            return bool(re.match("(?:おり|い|ござい)?(?:まし)?た(?![らり])", ending))
    return False


def _asks_to_be_told(tokens: list[Token], cues: Cue) -> bool:
    """「出たら教えて」 and “tell me when”, but not 「何メートルになったら出るか教えて」."""
    meaningful = [token for token in tokens if not token.is_filler and token.meaning.cues]
    for first, second in pairwise(meaningful):
        is_japanese_order = (
            Cue.IF in first.meaning.cues and Cue.TELL in second.meaning.cues and not first.text.isascii()
        )
        is_english_order = Cue.TELL in first.meaning.cues and second.text in ("when", "whenever", "as soon as")
        between = tokens[tokens.index(first) + 1 : tokens.index(second)]
        if (is_japanese_order or is_english_order) and not any(token.names_warning for token in between):
            return not cues & (Cue.HOW_MUCH | Cue.WHAT | Cue.CRITERION)
    return False


def _is_a_request_upon(tokens: list[Token], cues: Cue) -> bool:
    """「注意報になったら一報ください」: whatever the verb, a request that waits for a warning is a wish."""
    is_upon = any(token.meaning.cues == Cue.IF and token.text.endswith(("たら", "次第")) for token in tokens)
    ending = "".join(token.text for token in tokens[-4:] if not token.resolution)
    is_request = re.search(
        "ください|下さい|ほしい|欲しい|お願い|おねがい|頼む|たのむ|よろしく|もらえ|くれ|したい|[しっ]て$", ending
    )
    is_arranged = Cue.IF in cues and re.search("ように(?:し|でき|設定)", "".join(token.text for token in tokens))
    return bool((is_upon and is_request) or is_arranged) and not cues & (
        Cue.HOW_MUCH | Cue.WHAT | Cue.CRITERION | Cue.TELL
    )


def _stops_something_else(tokens: list[Token], cues: Cue) -> bool:
    """「10m超えたらクレーン停止と通知して」 asks to be told, and its last word says so."""
    last = next((token for token in reversed(tokens) if token.meaning.cues & (Cue.STOP | Cue.NOTIFY)), None)
    return Cue.IF in cues and last is not None and Cue.STOP not in last.meaning.cues and not last.text.isascii()


def _tells_of_a_habit(tokens: list[Token]) -> bool:
    """「毎日クレーンを使うので基準を教えて」 asks for no schedule."""
    has_clock = any(token.is_figure("time") for token in tokens)
    return not has_clock and any(token.meaning.background for token in tokens)
