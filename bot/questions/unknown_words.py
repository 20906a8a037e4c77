"""Decide which unknown words stop an answer. A noun beside a clear subject is only told of."""

import re
from itertools import pairwise, takewhile

from bot.commands.table import COMMANDS
from bot.questions.cues import Cue
from bot.questions.draft import Draft
from bot.questions.model import Doubt
from bot.questions.vocabulary import word_for
from bot.questions.word import FILLER, Token, text_of

# A number, a negation, a time or a comparison, inside a word that is otherwise unknown.
_COULD_CHANGE_MEANING = (
    r"\d|^[〇一二三四五六七八九十百千万半]+(?:$|[割尺寸分度級倍米])|ない|なく|ません|[❌✖✕×🚫]|^[不非未無]|以[外上下降前後]|[倍曜旬]|.報$|半分"
    r"|^[来先昨翌再毎今去明][^ぁ-ん]?[日週月年朝晩夜期春夏秋冬]|[日週月年時][間後前末頃]|連休|[午直][前後]"
    r"|.[期季節]$|.[春夏秋冬]$|彼岸|[合累総]計|^(?:-|次|一つ|ひとつ)$|^(?:total|easter)$"
    r"|n't$|^non-|^(?:twice|half|double|next|last|after|until|hours?|days?|weeks?|months?|years?)$"
    r"|^(?:two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|[a-z]+teen|(?:twen|thir|for|fif|six)ty|hundred)$"
)
_AFTER_A_TIME = "[ぁ-ん]?の(?:ころ|頃|時期|季節|シーズン|日$)"
_OF_A_LOOK_UP = Cue.CRITERION | Cue.HOW_MUCH | Cue.VALUE | Cue.DIFFERENCE | Cue.QUANTITY
_NEAR = 5  # tokens
_DEEPEST_SNOWFALL = 3  # metres


def doubt_unknown_words(tokens: list[Token], draft: Draft) -> None:
    unknown, draft.unknown = [text for text in draft.unknown if not _is_harmless(text)], []
    for text in unknown:
        if number := re.fullmatch(r"(\d{1,3}(?:\.\d)?)(m|メートル)?", text):
            draft.doubts.append(Doubt(text, _measures(number[1], draft, in_metres=bool(number[2])), is_value=True))
        elif (
            could_change_meaning(text)
            or _names_a_time(text, tokens)
            or _holds_another_town(text, tokens, draft)
            or _qualifies_its_neighbour(text, tokens, draft)
            or _qualifies_a_value(text, tokens, draft)
            or _may_be_the_point(text, tokens, draft)
        ):
            draft.doubts.append(Doubt(text))
            about_weather = (each for each in COMMANDS if Cue.TODAY in each.syntax.takes and not each.syntax.by_season)
            draft.rivals = draft.rivals or list(about_weather)
        else:
            draft.unknown.append(text)


def _measures(number: str, draft: Draft, *, in_metres: bool) -> tuple[str, ...]:
    """What a number with no quantity may be. Its unit is kept, and no station measures waves for a limit."""
    measures = [f"風速{number}m/s"]
    if not in_metres or float(number) < _DEEPEST_SNOWFALL:
        snow = "積雪" if draft.command.syntax.sets_limits else "降雪"
        measures.append(snow + number + ("m" if in_metres else "cm"))
    if not draft.command.syntax.sets_limits:
        measures.append(f"波高{number}m")
    return tuple(measures)


def could_change_meaning(text: str) -> bool:
    return bool(re.search(_COULD_CHANGE_MEANING, text))


def _is_harmless(text: str) -> bool:
    """What followed a district's name has not been looked up yet."""
    word = word_for(text)
    return word is not None and (word.background or word == FILLER)


def _holds_another_town(text: str, tokens: list[Token], draft: Draft) -> bool:
    """「茅ヶ崎経由」 beside 村上."""
    named = {place for mention in draft.mentions for place in mention.places}
    near = [place for token in tokens if token.text == text and token.resolution for place in token.resolution.places]
    return any(place not in named and len(place.name) > 2 and text[:-1].startswith(place.name[:-1]) for place in near)


def _names_a_time(text: str, tokens: list[Token]) -> bool:
    """「稲刈りのころ」"""
    following = (tokens[position + 1 : position + 4] for position, token in enumerate(tokens) if token.text == text)
    return any(re.match(_AFTER_A_TIME, text_of(after)) for after in following)


def _describes_the_hazard(text: str, tokens: list[Token], draft: Draft) -> bool:
    """In 「雪がくっつく注意報」 it says which of snow's many warnings is meant."""
    hazards = [position for position, token in enumerate(tokens) if token.meaning.hazards]
    if not hazards and not draft.topic.without:  # 「地面が滑るときの警報」
        following = next((tokens[at : at + _NEAR] for at, token in enumerate(tokens) if token.text == text), [])
        return any(
            token.meaning.tier for token in takewhile(lambda token: not token.ends or token.meaning.tier, following)
        )
    if len(hazards) != 1 or draft.readings or not tokens[hazards[0]].meaning.others:
        return False
    for token in tokens[hazards[0] + 1 :]:
        if token.text == text:
            return any(after.meaning.tier for after in tokens[tokens.index(token) :])
        if token.ends or token.meaning.cues or token.meaning.tier:
            break
    return False


def _qualifies_its_neighbour(text: str, tokens: list[Token], draft: Draft) -> bool:
    """A warning's name (ホゲ警報), what is said to be in force (チェーン規制は出てる？), or a value's comparison."""
    words = [token for token in tokens if token.text not in ("は", "が", "を", "って")]
    if any(before.is_figure("value") and token.text == text and token.is_unread for before, token in pairwise(words)):
        return True
    if any(token.text == text and Cue.IN_FORCE in after.meaning.cues for token, after in pairwise(words)):
        return not draft.topic.is_named and Cue.TIER not in draft.cues
    names = (after for token, after in pairwise(tokens) if token.text == text and (token.resolution or len(text) < 5))
    return not draft.topic.asks and any(
        after.meaning.tier and (after.touches or after.text.isascii()) for after in names
    )


def _qualifies_a_value(text: str, tokens: list[Token], draft: Draft) -> bool:
    """10m台 is not 10 m, and 水温3度 is not the air's temperature."""
    is_temperature = any(reading.unit == "℃" for reading in draft.readings)
    for first, second in pairwise(tokens):
        is_suffix = first.is_figure("value") and second.text == text and len(text) == 1
        is_prefix = is_temperature and first.text == text and (second.is_figure("value") or second.meaning.quantity)
        if second.touches and (is_suffix or is_prefix):
            return True
    return False


def _may_be_the_point(text: str, tokens: list[Token], draft: Draft) -> bool:
    """Whether it may be the subject, or what a sentence with no clear purpose asks. A look-up is then only a guess."""
    at = next((position for position, token in enumerate(tokens) if token.text == text), None)
    if at is None or not draft.command.syntax.implied:
        return False
    if _describes_the_hazard(text, tokens, draft):
        return True
    warnings = [position for position, token in enumerate(tokens) if token.names_warning]
    if not (warnings or draft.topic.is_named):
        return not (tokens[at].touches and Cue.CRITERION in draft.cues and tokens[at].is_unread)
    is_in_sentence = tokens[at].touches or tokens[-1].ends == "?" or (text.isascii() and text.endswith(("su", "ka")))
    return is_in_sentence and at > max(warnings, default=0) and not draft.cues & _OF_A_LOOK_UP
