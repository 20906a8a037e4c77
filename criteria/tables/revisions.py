"""What a new edition changed. A change of format or typography is no revision."""

import re
from typing import NamedTuple

from criteria.hazards import Hazard
from criteria.tables.model import Criterion, Rule, Table

# Punctuation, and two things on which conversions of one PDF disagree: a particle, and a repeated clause.
_TYPOGRAPHY = re.compile(
    r"\(基準値に到達することが予想される場合|[とや](?=同程度)|[\s、,。:;・()]|(?<!\d)\.|\.(?!\d)|\.0+(?!\d)"
)


class Change(NamedTuple):
    old: Criterion
    new: Criterion


def changes_between(old: Table, new: Table) -> list[Change]:
    pairs = zip(old.criteria, new.criteria, strict=True)
    return [Change(before, after) for before, after in pairs if before != after and _differ(before, after)]


def _differ(old: Criterion, new: Criterion) -> bool:
    if old.hazard is Hazard.FLOOD:
        return old.issued != new.issued  # its rivers are in annex 3, which has its own history
    # A sentence that a converter lost says nothing either way.
    lost = {rule.basis for rule in old.rules + new.rules if not rule.text}
    before, after = (sorted(_substance(rule) for rule in side.rules if rule.basis not in lost) for side in (old, new))
    return before != after


def _substance(rule: Rule) -> str:
    season = rule.season and (rule.season.text if rule.season.vague else rule.season.spans)
    meaning = (rule.all_of, rule.any_of) if rule.complete else _TYPOGRAPHY.sub("", rule.text)
    return repr((rule.zone, season, meaning, rule.condition, [_TYPOGRAPHY.sub("", note) for note in rule.notes]))
