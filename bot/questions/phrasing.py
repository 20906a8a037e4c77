"""The cues that a text shows: those of its words, and those that follow from how they stand together."""

import re
from itertools import pairwise, takewhile

from bot.questions.cues import Cue
from bot.questions.wishes import (
    names_both_kinds,
    stops_something_else,
    wishes_for_a_schedule,
    wishes_for_one_post,
    wishes_to_be_told,
)
from bot.questions.word import Token, text_of
from criteria.places.model import Outcome
from criteria.tables.model import Quantity

_BEST_FEW = ("上位", "下位", "トップ", "ベスト", "ワースト", "top")
_CAN = ("できる", "できます", "出来る", "出来ます", "可能", "いけ")
_GREETINGS = ("ありがとう", "こんにちは", "こんばんは", "おはよう", "はじめまして", "hello", "hi", "thanks", "thank")
_WHAT_IT_IS = "って$|(?:って|というのは).+のこと(?:か|ですか|でしょうか)?$|というのが.{0,3}[わ分]か(?:らな|りませ)"
_STILL_HOLDS = (
    "(?:基準|目安|数値).*(?:今も同じ|最新の(?:まま|もの)|いつから今の|新しくな|を変えた|[上下]がっ(?:たん|てません))"
)
_TOWNS = ("全域", "市町村", "市区町村", "自治体")
_ADVICE = "(?:た|ない)(?:ほう|方)が(?:いい|良い|よい|よろし)|べき(?:で[すし]|か|$)"
_ADVICE += "|^should(?:i|we)|(?<!なく)て(?:も)?いい(?:よね|の|かな)"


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
    if token.is_figure("label") and token.text.startswith(_BEST_FEW):
        cues |= Cue.EXTREME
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
    named = {
        Cue.PLACE: bool(places),
        Cue.PLACES: len(clear) > 1 or (len(places) > 1 and Cue.DIFFERENCE in cues),
        Cue.REGION: any(token.resolution and token.resolution.outcome is Outcome.REGION for token in places),
        Cue.PAIR: any(len(kind) > 1 for kind in kinds),
    }
    phrased = {} if is_only_names(tokens) else _phrasing(tokens, cues, bool(places), in_channel_command)
    for cue, holds in (*named.items(), *phrased.items()):
        if holds:
            cues |= cue
    if Cue.STOP in cues and stops_something_else(tokens, cues):
        cues &= ~Cue.STOP
    if Cue.NOTIFY not in cues:
        cues &= ~Cue.STOP  # 「クレーンを止める」 stops no posts
        if Cue.REPEAT in cues and _tells_of_a_habit(tokens):
            cues &= ~Cue.REPEAT
    return cues


def is_only_names(tokens: list[Token]) -> bool:
    """Most questions are a town and a warning, with no sentence to be read."""
    found = [token.resolution for token in tokens if token.resolution]
    towns = [name for name in found if name.outcome is Outcome.EXACT and not name.unread]
    warnings = [token.meaning for token in tokens if token.meaning.hazards or token.meaning.tier]
    says_more = any(word.cues or word.quantity or word.gust for word in warnings)
    return bool(towns) and len(towns) + len(warnings) == len(tokens) and not says_more


def _phrasing(tokens: list[Token], cues: Cue, has_place: bool, in_channel_command: bool) -> dict[Cue, bool]:
    return {
        Cue.CRITERION: _asks_at_what_value(tokens, cues),
        Cue.NOTIFY: wishes_to_be_told(tokens, cues)
        or wishes_for_one_post(tokens, cues)
        or (in_channel_command and Cue.STOP in cues),
        Cue.REPEAT: wishes_for_a_schedule(tokens, cues),
        Cue.CHANGED: _asks_if_it_still_holds(tokens),
        Cue.GREETING: all(token.is_filler for token in tokens) and any(token.text in _GREETINGS for token in tokens),
        Cue.WHERE: any(_asks_for_every_town(token, has_place=has_place) for token in tokens),
        Cue.WATCHING: Cue.REPEAT in cues and names_both_kinds(tokens),
        Cue.CONCEPT: _asks_how_criteria_work(tokens, cues),
        Cue.MEASURED: _asks_only_for_a_quantity(tokens, cues) or _asks_for_todays_gust(tokens, cues),
        Cue.MEANING: not has_place and _asks_what_it_is(tokens),
        Cue.STATE: bool(tokens) and tokens[-1].text == "どう",
        Cue.SAFETY: _asks_if_it_can_be_done(tokens) or _asks_for_advice(tokens),
        Cue.IN_FORCE: _is_english_yes_or_no(tokens, cues),
        Cue.PAST: _was_in_force(tokens) or _recalls_an_occasion(tokens, cues) or _asks_for_a_record(tokens, cues),
        Cue.EXCEEDS: (any(token.meaning.bound for token in tokens) and Cue.VALUE in cues)
        or _sets_now_beside_criterion(tokens, cues),
    }


def _is_place(token: Token) -> bool:
    """A station or a hot spring is a place, even where its town can only be offered."""
    is_known = token.resolution and token.resolution.outcome is not Outcome.UNKNOWN
    return bool(is_known and len(token.text) > 1) or (token.names_place and token.text.endswith(("駅", "温泉")))


def _asks_for_every_town(token: Token, *, has_place: bool) -> bool:
    """「神奈川県全域」, a region's chart, or 「5市町」 where no place is named."""
    if has_place:
        return token.text in _TOWNS or bool(token.meaning.command and token.meaning.command.syntax.draws)
    return token.is_figure("label") and bool(re.search("[市町]|自治体", token.text))


def _asks_at_what_value(tokens: list[Token], cues: Cue) -> bool:
    """「何メートルから」, or how much beside a warning's name."""
    for token, after in pairwise(tokens):
        if Cue.HOW_MUCH in token.meaning.cues and (after.text in ("から", "で") or after.meaning.bound):
            return True
    is_a_count = Cue.WAS_ISSUED in cues and any(token.text == "how many" for token in tokens)
    return Cue.HOW_MUCH | Cue.TIER in cues and not cues & (Cue.IN_FORCE | Cue.LIKELY | Cue.EXCEEDS) and not is_a_count


def _asks_only_for_a_quantity(tokens: list[Token], cues: Cue) -> bool:
    """「風速は？」 and “what's the wind” ask what it is, where 「風速」 alone may be a look-up."""
    if Cue.HAZARD not in cues or cues & (Cue.TIER | Cue.ZONE | Cue.WILL) or any(token.names_time for token in tokens):
        return False
    words = [token.meaning for token in tokens if token.meaning.hazards]
    if tokens[0].text in ("what's", "whats", "what"):
        return all(word.quantity or Cue.ELEMENT in word.cues for word in words) and any(map(_is_place, tokens))
    asked = list(takewhile(lambda token: Cue.HOW_MUCH not in token.meaning.cues, tokens))
    is_last = len(asked) > 1 and asked[-2].meaning.quantity and asked[-1].text == "は"
    return bool(is_last) or (len(words) == 1 and any(token.text == "気温" and token.touches for token in tokens))


def _asks_for_todays_gust(tokens: list[Token], cues: Cue) -> bool:
    """No outlook has gusts."""
    is_today = any(Cue.TODAY in token.meaning.cues for token in tokens) and not cues & (Cue.LIKELY | Cue.WILL)
    return is_today and any(token.meaning.gust for token in tokens)


def _asks_if_it_can_be_done(tokens: list[Token]) -> bool:
    """「サーフィンできる？」"""
    words = [token for token in tokens if token.text not in ("は", "を", "が", "って")]
    return any(first.meaning.background and second.text in _CAN for first, second in pairwise(words))


def _asks_what_it_is(tokens: list[Token]) -> bool:
    """「有義波高って？」, 「高潮って津波のこと？」"""
    return bool(re.search(_WHAT_IT_IS, text_of(tokens)))


def _asks_if_it_still_holds(tokens: list[Token]) -> bool:
    """「この基準は今も同じ？」, 「基準は新しくなりましたか」"""
    return bool(re.search(_STILL_HOLDS, text_of(tokens)))


def _asks_for_advice(tokens: list[Token]) -> bool:
    """「逃げたほうがいい？」"""
    return bool(re.search(_ADVICE, text_of(tokens)))


def _asks_how_criteria_work(tokens: list[Token], cues: Cue) -> bool:
    """「平均？瞬間？」, 「何ミリから？」 and 「どこで分かれるの」 have one answer for every town."""
    names_no_warning = not cues & (Cue.HAZARD | Cue.TIER)
    is_about_zones = Cue.ZONE in cues and names_no_warning and bool(cues & (Cue.WHERE | Cue.CRITERION))
    is_about_a_rating = Cue.LIKELY in cues and any(token.text in ("高", "中") for token in tokens)
    return is_about_zones or is_about_a_rating or Cue.MILLIMETRES in cues or any(token.meaning.gust for token in tokens)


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
    if Cue.TIER not in cues or cues & about_criteria:
        return False
    is_under = any(first.text == "under" and second.names_warning for first, second in pairwise(tokens))
    return is_under or tokens[0].text in ("is", "are", "has", "have")


def _recalls_an_occasion(tokens: list[Token], cues: Cue) -> bool:
    """「台風のとき、警報は出た？」"""
    is_then = any(
        first.text == "の" and second.text in ("とき", "時", "際", "折") for first, second in pairwise(tokens)
    )
    was_so = Cue.WAS_ISSUED in cues or text_of(tokens).endswith(("だった", "でしたか"))
    return is_then and was_so and not cues & (Cue.CRITERION | Cue.HOW_MUCH | Cue.VALUE)


def _asks_for_a_record(tokens: list[Token], cues: Cue) -> bool:
    """「9月5日の最大瞬間風速」 is a record, since no criterion is a gust or a rainfall."""
    has_date = any(token.is_figure("time") and re.search(r"\d[月/]", token.text) for token in tokens)
    is_plain = not cues & (Cue.CRITERION | Cue.VALUE | Cue.TIER | Cue.LIKELY | Cue.WILL)
    is_never_a_criterion = any(token.meaning.gust or token.meaning.quantity is Quantity.RAINFALL for token in tokens)
    return has_date and is_plain and is_never_a_criterion


def _was_in_force(tokens: list[Token]) -> bool:
    """「出ておりました」 is past, in whatever dialect or degree of politeness."""
    for position, token in enumerate(tokens):
        if Cue.IN_FORCE in token.meaning.cues and token.text.endswith(("て", "おり")):
            ending = "".join(after.text for after in takewhile(lambda after: after.is_filler, tokens[position + 1 :]))
            return bool(re.match("(?:おり|い|ござい)?(?:まし)?た(?![らり])", ending))
    return False


def _tells_of_a_habit(tokens: list[Token]) -> bool:
    """「毎日クレーンを使うので基準を教えて」 asks for no schedule."""
    has_clock = any(token.is_figure("time") or token.text == "正午" for token in tokens)
    return not has_clock and any(token.meaning.background for token in tokens)
