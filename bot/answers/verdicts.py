"""Hold a value against one rule, and conclude only what follows for certain."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from bot.answers import phrases
from bot.context import Context
from bot.questions.model import Bound, Reading
from bot.questions.topic import Zones
from bot.reply import Row
from criteria.tables.model import Comparison, Criterion, Rule, Threshold

# The tables give 夏期 and 冬期 no dates. These are only the months that nobody would dispute.
_SURELY = {"夏": (6, 7, 8), "暖": (6, 7, 8), "冬": (12, 1, 2), "寒": (12, 1, 2)}
_SURELY_NOT = {"夏": (11, 12, 1, 2, 3), "暖": (11, 12, 1, 2, 3), "冬": (6, 7, 8, 9), "寒": (6, 7, 8, 9)}
_GENERAL_ZONES = ("陸上", "海上", "平地", "山沿い", "山地", "山間部")
_A_HAIR = 1e-6


class Verdict(NamedTuple):
    rule: Rule
    threshold: Threshold
    reading: Reading
    reached: bool | None  # None where it does not follow either way
    remaining: float = 0.0
    has_more: bool = False  # the rule asks for more than this value
    is_open_ended: bool = False  # the value falls short, but the asker said that it may be more
    is_comparable: bool = True  # false where the hours differ, and nothing follows
    is_other_season: bool = False


def rules_in_season(
    context: Context, rules: Sequence[Rule], readings: Sequence[Reading]
) -> tuple[list[Rule], list[Rule]]:
    """The rules to judge by, and those of a vague season that has surely not come, where another rule judges."""
    dated = [rule for rule in rules if any(map(rule.applies_on, context.days))]
    current = [rule for rule in dated if is_in_season(context, rule)]
    if not any(judge(context, rule, readings) for rule in current):
        return dated, []
    return current, [rule for rule in dated if rule not in current]


def is_in_season(context: Context, rule: Rule) -> bool:
    return any(map(rule.applies_on, context.days)) and not _is_surely(context, rule, _SURELY_NOT)


def _is_surely(context: Context, rule: Rule, months: Mapping[str, tuple[int, ...]]) -> bool:
    if not (rule.season and rule.season.vague):
        return False
    return all(day.month in months.get(rule.season.text[0], ()) for day in context.days)


def judge(context: Context, rule: Rule, readings: Sequence[Reading]) -> list[Verdict]:
    """One verdict, or one for each end of a range; none if the values say nothing of this rule."""
    readings = [item for item in readings if not (item.zone and rule.zone) or _is_for(item.zone, rule.zone)]
    terms = [term for term in rule.all_of if term.comparison is not Comparison.BELOW_NORMAL]
    given = {term: found for term in terms if (found := [item for item in readings if item.quantity is term.quantity])}
    has_more = bool(rule.condition or rule.any_of or not rule.complete or len(given) < len(rule.all_of))
    has_more |= bool(rule.season and rule.season.vague) and not _is_surely(context, rule, _SURELY)
    verdicts = []
    for position in range(max(map(len, given.values()), default=0)):
        each = [_against(rule, term, found[min(position, len(found) - 1)]) for term, found in given.items()]
        # One condition that fails decides the rule; failing that, one that is open leaves it open.
        worst = min(each, key=lambda verdict: (False, None, True).index(verdict.reached))
        verdicts.append(worst._replace(has_more=has_more, is_other_season=_is_surely(context, rule, _SURELY_NOT)))
    return verdicts


def _is_for(named: str, zone: str) -> bool:
    return named == zone or (named in _GENERAL_ZONES and bool(Zones((named,)).named_among([zone])))


def _against(rule: Rule, term: Threshold, reading: Reading) -> Verdict:
    nudge = {Bound.ABOVE: _A_HAIR, Bound.BELOW: -_A_HAIR}.get(reading.bound, 0)
    is_met = term.is_met_by(reading.value + nudge)
    verdict = Verdict(rule, term, reading, is_met, 0.0 if is_met else abs(term.value - reading.value))
    if reading.hours and reading.hours != term.window_hours:
        # What fell in 3 hours also fell in 12, and what did not fall in 24 did not fall in 12.
        is_shorter = bool(term.window_hours and reading.hours < term.window_hours)
        if not term.window_hours or is_shorter != is_met:
            return verdict._replace(reached=None, is_comparable=False)
    if reading.bound is Bound.EXACTLY:
        return verdict
    is_toward = (reading.bound in (Bound.AT_LEAST, Bound.ABOVE)) == (term.comparison is not Comparison.AT_MOST)
    if is_met and (not is_toward or term.upper is not None):
        return verdict._replace(reached=None)
    return verdict._replace(is_open_ended=is_toward and not is_met)


def verdict_rows(context: Context, criterion: Criterion, rule: Rule, verdicts: list[Verdict]) -> list[Row]:
    label, stated = phrases.scope_of(context, rule), phrases.rule_text(context, criterion.hazard, rule)
    rows = []
    for verdict in verdicts:
        given = phrases.amount(round(verdict.reading.value, 2), verdict.reading.unit, verdict.reading.quantity)
        at = context.say(f"{given}：", f"{given}: ") if len(verdicts) > 1 else ""
        rows.append(Row(label, f"{stated} → {at}{_in_words(context, verdict, given)}", strong=bool(verdict.reached)))
    return rows or [Row(label, stated + context.say(" → この値では判断できません", " → this value does not decide it"))]


def _in_words(context: Context, verdict: Verdict, given: str) -> str:
    term = verdict.threshold
    remaining = phrases.amount(max(round(verdict.remaining, 2), 0.01), term.unit, term.quantity)
    if not verdict.is_comparable:
        return context.say("時間幅が異なるため比べられません", "another window, so not compared")
    if verdict.reached is None:
        return context.say("実際の値しだいです", "depends on the actual value")
    if verdict.is_open_ended:
        return context.say(f"{given} ちょうどなら、基準まであと {remaining}", f"{remaining} short at exactly {given}")
    if not verdict.reached:
        is_exact = (
            verdict.remaining
            and verdict.reading.bound is Bound.EXACTLY
            and verdict.reading.hours in (None, term.window_hours)
        )
        return (
            context.say(f"基準まであと {remaining}", f"{remaining} short")
            if is_exact
            else context.say("基準に届きません", "short of it")
        )
    if not verdict.has_more:
        return context.say("この値で基準に達します", "this value reaches it")
    condition = phrases.term(context, verdict.rule.condition) if verdict.rule.condition else ""
    further = context.say(
        f"ほかにも条件があります{condition and '：' + condition}",
        f"further conditions apply{condition and ': ' + condition}",
    )
    return context.say("この条件は満たします", "this value meets it") + phrases.bracketed(context, further)
