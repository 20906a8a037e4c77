"""Read which warnings are meant: hazards, their tiers, ranges of tiers, exceptions and zones."""

from dataclasses import dataclass, field

from bot.context import Phrase
from bot.questions.cues import Cue
from bot.questions.draft import Draft
from bot.questions.model import Ask, Bound, Doubt, Topic
from bot.questions.negation import RuledOut
from bot.questions.readings import ALSO_MEASURES
from bot.questions.topic import Zones
from bot.questions.word import Operator, Token
from criteria.hazards import Hazard, Tier, WarningKind

_NO_LEVELS = (
    "レベル（2〜5）があるのは大雨・土砂災害・高潮・氾濫だけです。",
    "Only Heavy Rain, Landslide, Storm Surge and River Flood have levels (2 to 5).",
)
_HIGHER_TOO = ("より上の段階の警報も含みます。", "Higher tiers are included too.")


@dataclass(slots=True)
class _Name:
    """A hazard's word with the tiers that follow it, or tiers alone."""

    token: Token | None = None
    tiers: list[Tier] = field(default_factory=list)
    by_level: bool = False
    bound: Bound | None = None
    for_every_hazard: bool = False


def read_topic(tokens: list[Token], ruled_out: list[RuledOut], draft: Draft) -> Topic:
    names = _names(tokens, draft)
    for group in ruled_out:
        taken_back = [name for name in _names(group.tokens, draft) if name.token and name.tiers]
        if group.is_correction and taken_back and names and not any(name.token for name in names):
            names[0].token = taken_back[0].token  # 「大雪警報じゃなくて注意報」
    topic = _topic(names, draft)
    spreads = not draft.command.syntax.by_season and all(name.token.meaning.spreads for name in names if name.token)
    if Cue.ELEMENT in draft.cues and (spreads or draft.cues & (Cue.RELATED | Cue.EVERYTHING)):
        topic = _with_relatives(topic)
    for group in ruled_out:
        unwanted = _topic(_names(group.tokens, draft), Draft(draft.command), as_typed=True)
        if group.with_relatives:
            unwanted = _with_relatives(unwanted)
        if unwanted.is_named and not (group.is_correction and topic.asks and unwanted.asks):
            topic = _without(topic, unwanted, group, draft)
    if draft.command.syntax.tiers_are_floors and _has_ceiling(topic, names):
        draft.doubts += [Doubt(group.typed, is_condition=True) for group in ruled_out]
        draft.doubts += [Doubt(token.text, is_condition=True) for token in tokens if token.meaning.bound]
    return topic._replace(zones=_zones(tokens, ruled_out))


def _with_relatives(topic: Topic) -> Topic:
    """「雪に関係する注意報」 is also 風雪, なだれ and the rest."""
    tiers = dict.fromkeys(ask.tier for ask in topic.asks)
    relatives = [
        Ask(hazard, tier) for hazard in topic.alternatives for tier in tiers if not tier or tier in hazard.tiers
    ]
    return topic._replace(asks=tuple(dict.fromkeys([*topic.asks, *relatives])))


def _names(tokens: list[Token], draft: Draft) -> list[_Name]:
    """A tier belongs to the hazard just before it, and a level also to the one that it is written against."""
    names: list[_Name] = []
    hazards = {hazard for token in tokens if not token.meaning.quantity for hazard in token.meaning.hazards}
    meaningful = [
        token
        for token in tokens
        if not token.is_filler and hazards.isdisjoint(ALSO_MEASURES.get(token.meaning.quantity, ()))
    ]
    for before, token, after in zip([None, *meaningful], meaningful, [*meaningful[1:], None], strict=False):
        last = names[-1] if names else None
        if token.meaning.hazards and last and before and before.is_figure("level") and not last.token:
            last.token = token
        elif token.meaning.hazards:
            names.append(_Name(token))
        elif token.is_figure("level") and not _tier_of(token):
            draft.remarks.append(_NO_LEVELS)
        elif tier := _tier_of(token):
            is_for_all = bool(before and before.meaning.operator is Operator.EVERY and token.touches)
            if last and _is_only_the_occasion(last, token, tokens, draft):
                _add_tier(last, tier, token)
                is_for_all = True
            opens_name = bool(token.figure and after and after.meaning.hazards and after.touches)
            if not last or is_for_all or opens_name or not _goes_on(last, tier, token, draft):
                names.append(last := _Name(for_every_hazard=is_for_all))
            _add_tier(last, tier, token)
        elif token.meaning.operator is Operator.ONLY and draft.command.syntax.tiers_are_floors:
            is_lower_tier = before and _tier_of(before) not in (None, Tier.EMERGENCY)
            draft.remarks += [_HIGHER_TOO] if is_lower_tier else []
        if token.names_warning and names:
            names[-1].bound = _bound_of(token, tokens) or names[-1].bound
    return names


def _is_only_the_occasion(name: _Name, tier: Token, tokens: list[Token], draft: Draft) -> bool:
    """「風が強いけど、警報は出てる？」 asks about every warning. Only criteria are narrowed by such a remark."""
    if draft.command.syntax.by_season or draft.is_named_first or name.tiers or not name.token:
        return False
    is_apart = tokens.index(tier) - tokens.index(name.token) > 2 and Cue.RELATED not in draft.cues
    return Cue.ELEMENT in name.token.meaning.cues and is_apart


def _goes_on(name: _Name, tier: Tier, token: Token, draft: Draft) -> bool:
    """Above a floor, a further tier adds nothing to its hazard, so it must be meant for all."""
    if name.by_level and not token.figure:
        return True
    syntax = draft.command.syntax
    is_for_all = syntax.tiers_are_floors or (syntax.emergency_is_general and tier is Tier.EMERGENCY)
    return not (is_for_all and name.token and name.tiers and tier > min(name.tiers))


def _add_tier(name: _Name, tier: Tier, token: Token) -> None:
    """Where a level and a tier's word name one warning, the level decides."""
    if token.figure:
        name.tiers, name.by_level = [*name.tiers, tier] if name.by_level else [tier], True
    elif not name.by_level:
        name.tiers.append(tier)


def _bound_of(name: Token, tokens: list[Token]) -> Bound | None:
    """Only a word right beside it: in 「注意報はそれより上？」 the bound is another's."""
    at = next(position for position, token in enumerate(tokens) if token is name)
    for after in tokens[at + 1 : at + 2]:
        if after.meaning.bound and not after.meaning.precedes:
            return after.meaning.bound
    for before in tokens[max(at - 1, 0) : at]:
        if before.meaning.precedes and before.text not in ("under", "over"):  # “under warning” is in force
            return before.meaning.bound
    return None


def _tier_of(token: Token) -> Tier | None:
    if token.figure and token.figure.kind == "level":
        return Tier(int(token.figure.value)) if 2 <= token.figure.value <= 5 else None
    return token.meaning.tier


def _within(tier: Tier, bound: Bound | None) -> list[Tier]:
    first, last = {
        Bound.AT_LEAST: (tier, Tier.EMERGENCY),
        Bound.ABOVE: (tier + 1, Tier.EMERGENCY),
        Bound.AT_MOST: (Tier.ADVISORY, tier),
        Bound.BELOW: (Tier.ADVISORY, tier - 1),
    }.get(bound or Bound.EXACTLY, (tier, tier))
    return [other for other in Tier if first <= other <= last] or [tier]


def _topic(names: list[_Name], draft: Draft, *, as_typed: bool = False) -> Topic:
    """A tier that stands alone, or after the last hazard, also belongs to every hazard that has none."""
    named = [name for name in names if name.token]
    loose = [name for name in names if not name.token]
    bare = [name for name in named if not name.tiers and not (name.token and name.token.meaning.tier)]
    shared = next((name for name in loose if not name.for_every_hazard), None) if bare else None
    if shared:
        loose.remove(shared)
    elif named and named[-1].tiers and len(bare) == len(named) - 1 and not as_typed:
        shared = named[-1]
    asks: list[Ask] = []
    # 「裏山の雪が心配で、なだれの注意報は」 asks about the warning that it names.
    for name in sorted(
        named, key=lambda name: name in bare and bool(name.token and Cue.ELEMENT in name.token.meaning.cues)
    ):
        asks += _asks(name, shared if name in bare and shared else name, draft, as_typed=as_typed)
    tiered = {ask.hazard for ask in asks if ask.tier}
    # Beside 暴風, 強風 is the advisory's own name.
    advisories = [name.token.meaning for name in bare if name.token and not shared]
    asks += [
        Ask(word.hazards[0], Tier.ADVISORY)
        for word in advisories
        if word.named_tiers == (Tier.ADVISORY,) and word.hazards[0] in tiered
    ]
    tiers = {tier for name in loose for own in name.tiers for tier in _within(own, name.bound)}
    is_plain = not any(name.bound or name.by_level for name in loose)
    if is_plain and {Tier.ADVISORY, Tier.WARNING} <= tiers and not as_typed:  # 「警報・注意報」 is all of them
        tiers = {Tier.ADVISORY} if draft.command.syntax.tiers_are_floors else set()
    return Topic(
        tuple(ask for ask in dict.fromkeys(asks) if ask.tier or ask.hazard not in tiered),
        tuple(sorted(tiers)),
        bool(loose) and all(name.by_level for name in loose),
        tuple(other for name in named if name.token for other in name.token.meaning.others),
    )


def _asks(name: _Name, tiered: _Name, draft: Draft, *, as_typed: bool) -> list[Ask]:
    assert name.token
    word, asks = name.token.meaning, []
    usual = Tier.WARNING if Tier.WARNING in word.named_tiers and not as_typed else None
    for hazard in word.hazards:
        tiers = [word.tier] if word.tier else tiered.tiers
        if tiered.by_level and not hazard.has_levels and not draft.command.syntax.tiers_are_floors:
            draft.remarks.append(_NO_LEVELS)
            tiers = []
        if not tiers:
            asks.append(Ask(hazard, usual))
        elif tiered.bound:
            wanted = [tier for own in tiers for tier in _within(own, tiered.bound) if tier in hazard.tiers]
            asks += [Ask(hazard, tier) for tier in wanted or hazard.tiers[-1:]]
        else:
            asks += [_ask(hazard, tier, name.token, draft, is_one_name=len(tiers) == 1) for tier in tiers]
    return asks


def _ask(hazard: Hazard, tier: Tier, token: Token, draft: Draft, *, is_one_name: bool) -> Ask:
    if draft.command.syntax.tiers_are_floors:  # 「強風 警報」 sets a floor and names no warning
        return Ask(hazard, tier)
    kind, usual_tiers = (
        WarningKind(hazard, max(other for other in hazard.tiers if other <= tier)),
        token.meaning.named_tiers,
    )
    if kind.tier is not tier or (is_one_name and usual_tiers and tier not in usual_tiers):
        draft.remarks.append(_no_such_warning(token.text, tier, kind))
    return Ask(*kind)


def _no_such_warning(typed: str, tier: Tier, kind: WarningKind) -> Phrase:
    return (
        f"「{typed}{tier.japanese}」はありません。{kind.japanese}についてお答えします。",
        f"JMA has no “{typed} {tier.english.lower()}”; this is the {kind.english}.",
    )


def _without(topic: Topic, unwanted: Topic, group: RuledOut, draft: Draft) -> Topic:
    without = [*topic.without, *unwanted.asks]
    without += [Ask(hazard, tier) for hazard in topic.hazards for tier in unwanted.tiers if tier in hazard.tiers]
    narrowed = topic._replace(without=tuple(dict.fromkeys(without)))
    asks: list[Ask] = []
    for ask in topic.asks:
        kinds = Topic((ask,)).kinds
        left = [kind for kind in kinds if not narrowed.excludes(kind)]
        asks += [ask] if left == kinds else [Ask(*kind) for kind in left]
    every_tier = tuple(Tier) if unwanted.tiers and not topic.asks else ()
    tiers = tuple(tier for tier in topic.tiers or every_tier if tier not in unwanted.tiers)
    narrowed = narrowed._replace(asks=tuple(asks), tiers=tiers)
    if (topic.asks or topic.tiers) and not (asks or tiers):  # it contradicts itself
        draft.doubts.append(Doubt(group.typed))
        return topic
    if narrowed.kinds == topic.kinds and not group.is_correction:
        draft.remarks.append((f"「{group.typed}」のとおり、含めていません。", f"“{group.typed}”: it is left out."))
    return narrowed


def _has_ceiling(topic: Topic, names: list[_Name]) -> bool:
    """A floor cannot leave out the tiers above it."""
    lacks_top = any(
        ask.tier and ask.tier > topic.floors(Tier.WARNING).get(ask.hazard, ask.tier) for ask in topic.without
    )
    is_cut = len(topic.tiers) > 2 and not {Tier.WARNING, Tier.URGENT, Tier.EMERGENCY} <= set(topic.tiers)
    return lacks_top or is_cut or any(name.bound in (Bound.AT_MOST, Bound.BELOW) for name in names)


def _zones(tokens: list[Token], ruled_out: list[RuledOut]) -> Zones:
    named = tuple(dict.fromkeys(token.meaning.zone for token in tokens if token.meaning.zone))
    without = [token.meaning.zone for group in ruled_out for token in group.tokens if token.meaning.zone]
    only = any(token.meaning.operator is Operator.ONLY for token in tokens)
    return Zones(named, only and bool(named), tuple(dict.fromkeys(without)))
