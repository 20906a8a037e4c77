"""Tell the question from the story around it. In 「規程の見直し中です。基準をください」 nobody asks about revisions."""

import re
from functools import reduce
from itertools import pairwise
from operator import or_
from typing import NamedTuple

from bot.questions.cues import Cue
from bot.questions.figures import Figure
from bot.questions.phrasing import cues_of
from bot.questions.unknown_words import could_change_meaning
from bot.questions.wishes import wishes_to_be_told
from bot.questions.word import Operator, Token, Word, text_of
from criteria.places.model import Outcome

_JOINS = "ので|んで|けど|けれど|けれども|けども|ですけど|ですが|だが|なんですが|ばってん|ども|だども"
_JOINS += "|わかったから|分かったから|because"
_JOINS_BEFORE_A_COMMA = ("が", "ため", "ほしい", "欲しい", "です")
_BECAUSE = ("ので", "んで")
_ASKS = "か|かな|かね|かい|っけ|ください|下さい|お願い.*|おねがい.*|ちょうだい"
_ASKS += "|頼む|たのむ|ほしい|欲しい|くれ|もらえ.*|please"
_PURPOSES = (
    Cue.CRITERION
    | Cue.HOW_MUCH
    | Cue.IN_FORCE
    | Cue.LIFTED
    | Cue.LIKELY
    | Cue.EXCEEDS
    | Cue.MEASURED
    | Cue.MEANING
    | Cue.DIFFERENCE
    | Cue.EXTREME
    | Cue.CHANGED
    | Cue.NOTIFY
    | Cue.STATE
    | Cue.REGISTERED
)
_MOVED_TO = ".+?から.{2,8}[にへ](?:引っ?越|越し|異動|転勤|転居|赴任|移住)"
_BOTH = ("両方", "それぞれ", "too", "also", "both", "vs")
_ONLY_STORY = _PURPOSES | Cue.SAFETY | Cue.STOP | Cue.WAS_ISSUED | Cue.WHAT | Cue.WHERE


class _Asked(NamedTuple):
    """The clauses that ask, taken together."""

    tokens: list[Token]
    cues: Cue
    is_wish: bool  # for posts

    @classmethod
    def of(cls, clauses: list[list[Token]]) -> "_Asked":
        tokens = [token for clause in clauses for token in clause]
        cues = reduce(or_, (token.meaning.cues for token in tokens))
        return cls(tokens, cues, Cue.NOTIFY in cues or wishes_to_be_told(tokens, cues))

    @property
    def shows_a_purpose(self) -> bool:
        names_it = any(token.meaning.command or token.is_figure("value") for token in self.tokens)
        return names_it or self.is_wish or bool(self.cues & _PURPOSES) or Cue.AHEAD | Cue.WILL in self.cues


def without_story(tokens: list[Token]) -> list[Token]:
    """Where the clauses that ask show their own purpose, the others give only places, values and conditions."""
    tokens = _without_former_home(_without_since(tokens))
    clauses = _clauses(tokens)
    if len(clauses) < 2:
        return tokens
    asking = [clause for clause in clauses if _asks(clause)] or clauses[-1:]
    if any(Cue.CRITERION in token.meaning.cues for token in asking[-1]):
        asking = [clause for clause in asking[:-1] if not _declines_posts(clause)] + asking[-1:]
    if clauses[-1] not in asking and all(token.resolution or token.is_filler for token in clauses[-1]):
        asking.append(clauses[-1])  # 「注意報は出てる？村上市です」
    asked = _Asked.of(asking)
    has_value = any(token.is_figure("value") for token in tokens)
    has_purpose = asked.shows_a_purpose

    def is_aside(token: Token, clause: list[Token]) -> bool:
        if clause in asking:
            return False
        if token.resolution and not token.resolution.places and any(other.names_warning for other in clause):
            return False  # it may qualify that warning
        return (
            _is_elsewhere(token, asked)
            if token.resolution
            else has_purpose and _is_story(token, clause, asked, has_value)
        )

    return [_set_aside(token) if is_aside(token, clause) else token for clause in clauses for token in clause]


def _declines_posts(clause: list[Token]) -> bool:
    """「通知はまだ要りません。基準だけ教えて」 stops nothing."""
    is_about_posts = any(Cue.NOTIFY in token.meaning.cues for token in clause)
    return is_about_posts and any(token.meaning.is_negation for token in clause)


def _is_elsewhere(name: Token, asked: _Asked) -> bool:
    """「藤沢から越してきました。茅ヶ崎の基準は？」 asks about one town, and 「…と比べて」 about both."""
    question = asked.tokens
    towns = {found.place for token in question if (found := token.resolution) and found.place and not found.is_guess}
    is_compared = asked.cues & (Cue.DIFFERENCE | Cue.DEGREE) or any(token.text in _BOTH for token in question)
    is_added = any(token.resolution and after.text in ("も", "と") for token, after in pairwise(question))
    places = name.resolution.places if name.resolution else ()
    if not places and asked.cues & (Cue.STOP | Cue.REGISTERED):  # 「休館なので止めて」
        return True
    return bool(towns) and towns.isdisjoint(places) and not (is_compared or is_added or re.search(r"\d", name.text))


def _without_since(tokens: list[Token]) -> list[Token]:
    """「昨日から出ている警報」 is about the present."""
    is_present = any(token.meaning.cues & (Cue.IN_FORCE | Cue.MEASURED) for token in tokens)
    is_so_far = any(Cue.TODAY in token.meaning.cues for token in tokens) and tokens[-1].text in ("降った", "積もった")
    if not (is_present or is_so_far):
        return tokens
    return [
        _set_aside(token) if after and after.text == "から" and token.meaning.cues & (Cue.PAST | Cue.TODAY) else token
        for token, after in zip(tokens, [*tokens[1:], None], strict=False)
    ]


def _without_former_home(tokens: list[Token]) -> list[Token]:
    """「東京から村上に引っ越しました」 is about 村上."""
    for at, (name, after) in enumerate(pairwise(tokens)):
        if name.resolution and after.text == "から" and re.match(_MOVED_TO, text_of(tokens[at:])):
            return [*tokens[:at], _set_aside(name), *tokens[at + 1 :]]
    return tokens


def _set_aside(token: Token) -> Token:
    """A town, a zone, a time or a negation is still told of."""
    word = token.meaning
    is_town = token.resolution and token.resolution.outcome is not Outcome.UNKNOWN
    is_telling = word.zone or token.names_time or word.is_negation or Cue.PRESENT in word.cues
    if is_town or is_telling or (not token.word and could_change_meaning(token.text)):
        return token._replace(word=None, resolution=None, figure=Figure("label", token.text))
    return token._replace(word=Word(background=True), resolution=None)


def _clauses(tokens: list[Token]) -> list[list[Token]]:
    clauses: list[list[Token]] = [[]]
    for token in tokens:
        clauses[-1].append(token)
        if (
            token.ends in ("。", "?")
            or _joins(token)
            or _ends_a_reason(clauses[-1])
            or (token.ends == "、" and (token.text in _JOINS_BEFORE_A_COMMA or _declines_posts(clauses[-1])))
        ):
            clauses.append([])
    return [clause for clause in clauses if clause]


def _ends_a_reason(clause: list[Token]) -> bool:
    """After a verb, から gives a reason; after a noun, a start."""
    return clause[-1].text.endswith("から") and bool(re.search("(?<!ほ)[たるだいう]から$", text_of(clause[-2:])))


def _joins(token: Token) -> bool:
    """An unknown verb carries its ending with it."""
    return bool(re.fullmatch(f".*(?:{_JOINS})" if token.is_unread else _JOINS, token.text))


def _asks(clause: list[Token]) -> bool:
    ending = text_of(clause[-3:])
    wants_word = any(token.meaning.cues & (Cue.TELL | Cue.NOTIFY) for token in clause)
    is_request = wants_word and clause[-1].text not in _BECAUSE
    return clause[-1].ends == "?" or is_request or bool(re.search(f"(?:{_ASKS})$", ending))


def _is_story(token: Token, clause: list[Token], asked: _Asked, has_value: bool) -> bool:
    word, question = token.meaning, asked.tokens
    if word.hazards or word.product:
        asks_for_any = all(any(cue in cues_of(other) for other in question) for cue in (Cue.IN_FORCE, Cue.TIER))
        is_occasion = asks_for_any and not any(other.meaning.tier for other in clause)
        is_passing = is_occasion or word.product or (Cue.ELEMENT in word.cues and not has_value)
        return bool(is_passing) and any(
            other.meaning.hazards or Cue.IN_FORCE in other.meaning.cues for other in question
        )
    if token.names_time or Cue.PRESENT in word.cues or Cue.PAST in word.cues:
        has_own_time = any(other.names_time or Cue.PRESENT in other.meaning.cues for other in question)
        has_own_time |= token.names_time and Cue.IN_FORCE in asked.cues and not asked.cues & (Cue.LIKELY | Cue.WILL)
        is_about_criteria = bool(asked.cues & (Cue.CRITERION | Cue.CHANGED))
        is_a_reason = asked.is_wish or Cue.STOP in asked.cues  # 「冬休みなので止めて」
        return is_a_reason or (not has_value and (has_own_time or (Cue.PAST in word.cues and is_about_criteria)))
    if word.tier:  # 「先ほどは警報と申しましたが、注意報は」
        is_a_limit = has_value and Cue.NOTIFY in asked.cues
        has_own_tier = any(other.meaning.tier for other in question)
        return not any(other.meaning.hazards for other in clause) and (has_own_tier or is_a_limit)
    if word.zone:  # it would turn a warning on land into a “no”, or into silence
        gives_a_reason = _ends_a_reason(clause) or clause[-1].text in _BECAUSE
        return Cue.IN_FORCE in asked.cues or (asked.is_wish and gives_a_reason)
    if (
        word.operator is Operator.NOT
        or (word.is_negation and _declines_posts(clause))
        or (token.is_unread and not re.search(r"\d", token.text))
    ):
        return not any(other.names_warning or other.meaning.zone for other in clause)
    return bool(word.cues & _ONLY_STORY or word.command)
