"""What a new edition changed. A change of format or typography is no revision."""

import re
from typing import NamedTuple

from criteria.tables.model import Criterion, Rule, Table

_TYPOGRAPHY = re.compile(r"[\s、,。:;・()]|(?<!\d)\.|\.(?!\d)|\.0+(?!\d)")


class Change(NamedTuple):
    old: Criterion
    new: Criterion


def changes_between(old: Table, new: Table) -> list[Change]:
    pairs = zip(old.criteria, new.criteria, strict=True)
    return [Change(before, after) for before, after in pairs if substance(before) != substance(after)]


def substance(criterion: Criterion) -> list[str]:
    """What a criterion requires, in a form that is equal for equal requirements."""
    if criterion.hazard.has_levels:
        # Converters mangle these sentences, and have been seen to lose one; the values are in the annexes.
        return sorted(repr((rule.basis, *_figures(rule))) for rule in criterion.rules)
    return sorted(map(_rule_substance, criterion.rules))


def _figures(rule: Rule) -> tuple[object, ...]:
    return rule.lead_hours, re.findall(r"おおむね(\d+)個", rule.text)


def _rule_substance(rule: Rule) -> str:
    season = rule.season and (rule.season.text if rule.season.vague else rule.season.spans)
    typed = [[term.model_dump_json() for term in group] for group in (rule.all_of, rule.any_of)]
    meaning = typed if rule.complete else _TYPOGRAPHY.sub("", rule.text)
    return repr((rule.zone, season, meaning, rule.condition, [_TYPOGRAPHY.sub("", note) for note in rule.notes]))
