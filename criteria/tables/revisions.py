"""What a new edition changed. A change of format or typography is no revision, and nor is a row in doubt."""

import re
from collections.abc import Callable
from typing import NamedTuple

from criteria.hazards import Hazard
from criteria.tables.model import Criterion, Rule, Table
from criteria.text import squeeze

# Punctuation, and two things on which conversions of one PDF disagree: a particle, and a repeated clause.
_TYPOGRAPHY = re.compile(
    r"\(基準値に到達することが予想される場合|[とや](?=同程度)|[\s、,。:;・()]|(?<!\d)\.|\.(?!\d)|\.0+(?!\d)"
)


class Change(NamedTuple):
    old: Criterion
    new: Criterion


def changes_between(old: Table, new: Table) -> list[Change]:
    # Two copies of one edition differ in wording only through their converters, so there only figures count.
    substance = _figures if old.header.edition == new.header.edition else _meaning
    pairs = zip(old.criteria, new.criteria, strict=True)
    return [Change(before, after) for before, after in pairs if before != after and _differ(before, after, substance)]


def with_last_sound(old: Table, new: Table) -> Table:
    """The new table, with the old one's reading of each row that only the new one has in doubt."""
    pairs = zip(old.criteria, new.criteria, strict=True)
    criteria = tuple(before if after.doubt and not before.doubt else after for before, after in pairs)
    return Table(header=new.header, criteria=criteria)


def _differ(old: Criterion, new: Criterion, substance: Callable[[Rule], object]) -> bool:
    if old.doubt or new.doubt:
        return False
    if (squeeze(old.text), old.notes) == (squeeze(new.text), new.notes):
        return False  # the same words, whatever two versions of the reader made of them
    if old.hazard is Hazard.FLOOD:
        return old.issued != new.issued  # its rivers are in annex 3, which has its own history
    # A sentence that a converter lost says nothing either way.
    lost = {rule.basis for rule in old.rules + new.rules if not rule.text}
    before, after = (
        sorted(repr((rule.zone, _season(rule), substance(rule))) for rule in side.rules if rule.basis not in lost)
        for side in (old, new)
    )
    return before != after


def _season(rule: Rule) -> object:
    return rule.season and (rule.season.text if rule.season.vague else rule.season.spans)


def _figures(rule: Rule) -> object:
    numbers = re.findall(r"\d+(?:\.\d+)?", " ".join((rule.text, *rule.notes)))
    return rule.all_of, rule.any_of, [float(number) for number in numbers]


def _meaning(rule: Rule) -> object:
    stated = (rule.all_of, rule.any_of) if rule.complete else _TYPOGRAPHY.sub("", rule.text)
    return stated, rule.condition, [_TYPOGRAPHY.sub("", note) for note in rule.notes]
