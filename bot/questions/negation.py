"""Find what each negation rules out: 大雨以外, 茅ヶ崎じゃなくて, except rain."""

from typing import NamedTuple

from bot.questions.cues import Cue
from bot.questions.word import Operator, TimeWord, Token, Word
from criteria.places.spelling import IS_KANA

_JOINERS = ("と", "や", "か", "とか", "および", "及び", "and", "or", "the")
_EMPTY_NOUNS = ("方", "側", "情報", "話")
_THAT = ("それ", "これ", "that", "those")
_SUBJECTS = Cue.CRITERION | Cue.LIKELY | Cue.MEASURED | Cue.PRESENT | Cue.MEANING | Cue.TERM
_NEGATIONS = (Operator.EXCEPT, Operator.INSTEAD)


class RuledOut(NamedTuple):
    tokens: list[Token]
    negation: Token
    with_relatives: bool = False  # 雪関係以外

    @property
    def is_correction(self) -> bool:
        """「Aじゃなくて B」 takes A back, where 「A以外」 asks for all the rest."""
        return self.negation.meaning.operator is Operator.INSTEAD

    @property
    def cues(self) -> Cue:
        """The condition that it sets."""
        first = self.tokens[0]
        if first.meaning.zone:
            return Cue.ZONE
        if self.is_correction:
            return Cue.NONE
        return Cue.PLACE_EXCEPTION if first.resolution else Cue.EXCEPTION if first.names_warning else Cue.NONE

    @property
    def typed(self) -> str:
        words = [token.text for token in self.tokens]
        return (
            " ".join([self.negation.text, *words])
            if self.negation.meaning.precedes
            else "".join([*words, self.negation.text])
        )


def take_negated(tokens: list[Token], *, is_order: bool) -> tuple[list[Token], list[RuledOut]]:
    """The tokens that stand, and the groups that do not. A negation of nothing clear stays, to be asked about."""
    # In an order, 「乾燥は通知しないで」 is an exception, and no wish to stop.
    kept = [token for token in tokens if not (is_order and token.meaning.cues == Cue.NOTIFY)]
    ruled_out: list[RuledOut] = []
    for negation in [token for token in tokens if token.meaning.operator in _NEGATIONS]:
        at = next(position for position, token in enumerate(kept) if token is negation)
        if negation.text.startswith("わけ"):  # 「通知してほしいわけじゃなくて」 takes back the whole clause
            kept[: at + 1] = [token for token in kept[:at] if token.resolution]
            continue
        if _adds_another(negation, kept[at + 1 :]):
            del kept[at]
            continue
        precedes = negation.meaning.precedes
        near = kept[at + 1 :] if precedes else kept[:at][::-1]
        gap = next((position for position, token in enumerate(near) if not _is_passed_over(token)), len(near))
        size = _with_its_warning(near[gap:], kept[at + 1 :], negation) or _reach(near[gap:], negation)
        is_last = all(map(_is_passed_over, kept[at + 1 :]))
        is_only_time = precedes and sum(token.names_time for token in kept) == 1  # “not in winter”
        season = near[gap].meaning.time if near[gap:] else None
        if season and season.months and (negation.text == "以外" or is_only_time):
            months = (season.months[1] % 12 + 1, (season.months[0] - 2) % 12 + 1)
            first, last = (at, at + gap + 1) if precedes else (at - gap - 1, at)
            kept[first : last + 1] = [Token(f"{near[gap].text}以外", Word(cues=Cue.DATE, time=TimeWord(months=months)))]
            continue
        if not size and ruled_out and near and near[0].text in _THAT:  # 「…はいいから、それ以外」
            del kept[at]
            continue
        is_guess = negation.meaning.operator is Operator.INSTEAD and is_last  # 「強風じゃない？」
        if not size or (is_guess and not _is_an_afterthought(negation, near[gap:], size)):
            continue
        group = near[gap : gap + size]
        first, last = (at, at + gap + size) if precedes else (at - gap - size, at)
        if Cue.NOTIFY in group[0].meaning.cues and negation.text.startswith(("以外", "除", "except")):
            continue  # 「監視以外」 keeps the watch, which no command can do
        if Cue.NOTIFY in group[0].meaning.cues:  # 「通知はいらない」
            kept[first : last + 1] = [group[0], Token(negation.text, Word(cues=Cue.STOP))]
        else:
            kept[first : last + 1] = [Token("", Word())]  # so that its neighbours do not become one another's
            with_relatives = any(Cue.RELATED in token.meaning.cues for token in near[:gap])
            ruled_out.append(RuledOut(group if precedes else group[::-1], negation, with_relatives))
    return kept, ruled_out


def _adds_another(negation: Token, later: list[Token]) -> bool:
    """「大雪のほか強風も」 asks for both."""
    names_another = any(token.meaning.hazards for token in later) and any(token.text == "も" for token in later[1:])
    return negation.text.startswith(("のほか", "の他")) and names_another


def _is_an_afterthought(negation: Token, near: list[Token], size: int) -> bool:
    """「海上の基準は？陸じゃなくて」 has already said what it wants instead."""
    earlier = {_kind_of(token) for token in near[size:]}
    return negation.text.endswith(("なく", "なくて")) and _kind_of(near[0]) in earlier - {None}


def _kind_of(token: Token) -> str | None:
    if token.names_place:
        return "place"
    return "zone" if token.meaning.zone else "warning" if token.names_warning else None


def _is_passed_over(token: Token) -> bool:
    is_grammar = token.is_filler and (IS_KANA(token.text) or token.text.isascii() or token.text in _EMPTY_NOUNS)
    return token.text not in ("", *_THAT) and bool(
        is_grammar or token.meaning.cues in (Cue.TELL, Cue.RELATED) or token.text in ("もう", "まだ")
    )


def _with_its_warning(near: list[Token], later: list[Token], negation: Token) -> int:
    """「強風の基準じゃなくて波浪」 rules out the wind, and 「強風の基準じゃなくて予報」 does not."""
    if negation.meaning.precedes or len(near) < 3 or near[1].text != "の" or not near[2].names_warning:
        return 0
    is_noun = near[0].is_filler or Cue.CRITERION in near[0].meaning.cues
    is_replaced = negation.meaning.operator is Operator.EXCEPT or any(token.names_warning for token in later)
    return 2 + _reach(near[2:], negation) if is_noun and is_replaced else 0


def _reach(near: list[Token], negation: Token) -> int:
    """How many of the tokens, nearest first, the negation covers."""
    if not near or near[0].text in _THAT:
        return 0
    is_list = negation.meaning.operator is Operator.EXCEPT
    if near[0].names_warning or (near[0].meaning.bound and len(near) > 1 and near[1].names_warning):
        return _warnings(near, is_list=is_list, is_english=negation.meaning.precedes)
    if kind := _kind_of(near[0]):
        size = 1
        while is_list and len(near) > size + 1 and near[size].text in _JOINERS and _kind_of(near[size + 1]) == kind:
            size += 2
        return size
    word = near[0].meaning
    is_unknown = not near[0].word and not near[0].figure
    is_taken_back = not is_list and (near[0].names_time or near[0].figure or near[0].is_filler or is_unknown)
    is_aside = word.product or word.background or word.command or word.cues & (_SUBJECTS | Cue.NOTIFY)
    return 1 if is_aside or is_taken_back else 0


def _warnings(near: list[Token], *, is_list: bool, is_english: bool) -> int:
    """One warning's name, or after 以外 a list of them."""
    size = _one_warning(near, is_english)
    while is_list and size < len(near):
        joiner = 1 if near[size].text in _JOINERS else 0
        rest = near[size + joiner :]
        if not rest or not rest[0].names_warning:
            break
        more = _one_warning(rest, is_english)
        # Without a joiner only like goes with like: in 「暴風警報 波浪以外」 the warning is wanted.
        if not joiner and _shape(rest[:more]) != _shape(near[:size]):
            break
        size += joiner + more
    return size


def _shape(tokens: list[Token]) -> set[bool]:
    return {bool(token.meaning.hazards) for token in tokens if token.names_warning}


def _one_warning(near: list[Token], is_english: bool) -> int:
    """A level, a hazard and a tier, as far as they are written as one name."""
    size = 1
    while size < len(near):
        earlier, later = (near[size - 1], near[size]) if is_english else (near[size], near[size - 1])
        is_next_part = (
            (earlier.meaning.hazards and later.meaning.tier)
            or (earlier.is_figure("level") and later.meaning.hazards)
            or (earlier.names_warning and later.meaning.bound)
        )
        if not is_next_part or not (is_english or later.touches):
            break
        size += 1
    return size
