"""Lay out one area's criteria: what was asked for in full, and the rest briefly."""

from dataclasses import dataclass, field

from bot.answers import phrases
from bot.answers.abridging import abridged
from bot.answers.evidence import Evidence
from bot.answers.headlines import gist_of
from bot.reply import Row, Section
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.places.model import Area
from criteria.tables.model import Criterion


@dataclass
class Layout:
    """Makes one area's sections, and remembers the gist of what was asked and whether anything was left out."""

    evidence: Evidence
    area: Area
    is_brief: bool
    gists: dict[WarningKind, str] = field(default_factory=dict)
    left_some_out: bool = False

    def ladder(self, by_tier: list[Criterion], asked: list[Tier], *, only_asked: bool) -> list[Section]:
        evidence, context = self.evidence, self.evidence.context
        ladder = sorted(by_tier, key=lambda criterion: criterion.tier not in asked)
        if ladder[0].hazard is Hazard.FLOOD or not any(criterion.issued for criterion in ladder):
            # Every tier says the same, so it is said once.
            rows = evidence.rows(self.area, ladder[0])
            self.gists[ladder[0].kind] = gist_of(context, ladder[0], rows)
            evidence.criteria += [(self.area, criterion) for criterion in ladder[1:]]
            heading = context.listed([context.name(criterion.kind) for criterion in by_tier])
            return [Section(heading, rows + evidence.caveats(self.area, ladder[0]))]
        sections = [self._rung(criterion, is_asked=criterion.tier in asked) for criterion in ladder]
        if not (only_asked and self.is_brief):
            return sections
        self.left_some_out = True
        return sections[: len(asked)]

    def listed(self, criterion: Criterion, *, is_asked: bool) -> Section:
        """One of a tier's many warnings."""
        rows = self._rows(
            criterion, is_asked=is_asked and (criterion.tier is Tier.EMERGENCY and not criterion.hazard.has_levels)
        )
        return self._section(criterion, self._on_one_line(criterion, rows))

    def _rung(self, criterion: Criterion, *, is_asked: bool) -> Section:
        # The top of a short ladder fits beside the rest.
        rows = self._rows(criterion, is_asked=is_asked or not criterion.hazard.has_levels)
        if not is_asked:
            return self._section(criterion, self._on_one_line(criterion, rows))
        named = self.evidence.zones.named_among(rule.zone for rule in criterion.rules)
        labels = tuple(phrases.term(self.evidence.context, zone) for zone in named)
        answers = [row for row in rows if any(label in row.label for label in labels)] or rows
        if not any(kind.hazard is criterion.hazard and kind.hazard.has_levels for kind in self.gists):
            self.gists[criterion.kind] = gist_of(
                self.evidence.context, self.evidence.narrowed(criterion), rows, tuple(named)
            )
        if (labels or _is_one_figure(criterion)) and not criterion.doubt:
            rows = [row._replace(strong=row in answers) for row in rows]
        return self._section(criterion, rows)

    def _rows(self, criterion: Criterion, *, is_asked: bool) -> list[Row]:
        context, had = self.evidence.context, len(self.evidence.annex_data)
        rows = self.evidence.rows(self.area, criterion)
        if not self.is_brief:
            return rows
        brief = abridged(context, criterion, rows, is_asked=is_asked, has_values=len(self.evidence.annex_data) > had)
        self.left_some_out |= brief != rows
        return brief

    def _on_one_line(self, criterion: Criterion, rows: list[Row]) -> list[Row]:
        return [Row("", phrases.one_line(rows))] if _is_one_figure(criterion) else rows

    def _section(self, criterion: Criterion, rows: list[Row]) -> Section:
        heading = phrases.heading_of(self.evidence.context, criterion)
        return Section(heading, rows + self.evidence.caveats(self.area, criterion), criterion.tier)


def _is_one_figure(criterion: Criterion) -> bool:
    return criterion.hazard in phrases.SINGLE_VALUED and criterion.tier is not Tier.EMERGENCY
