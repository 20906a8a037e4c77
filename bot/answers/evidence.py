"""What an answer draws on, gathered as it is written, so that no value goes out without its source and caveats."""

from datetime import timedelta

from bot.answers import phrases
from bot.answers.annex_rules import annex_values, rule_rows
from bot.context import Context
from bot.questions.model import Site
from bot.questions.topic import Zones
from bot.reply import Row
from criteria.annexes.model import Annex, HeldAnnex
from criteria.annexes.values import narrowed
from criteria.hazards import Hazard
from criteria.places.model import Area
from criteria.store.editions import Edition
from criteria.tables.model import Criterion, Table


class Evidence:
    """An answer reads tables through this, which remembers what was read so that `cite` can credit it."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self.site = Site()  # annex values are for this cell or river only
        self.zones = Zones()
        self.rests_on_tables = True  # without any table, the reply is no answer
        self.editions: dict[Area, Edition] = {}
        self.missing: list[Area] = []
        self.criteria: list[tuple[Area, Criterion]] = []
        self.annexes_read: dict[tuple[Area, Hazard], dict[Annex, HeldAnnex]] = {}
        self.unloaded: dict[Annex, Area] = {}
        self.annex_data: list[dict[str, object]] = []
        self._notices: dict[Area, list[tuple[str, tuple[Hazard, ...]]]] = {}
        self.notices_unread = False

    def edition(self, area: Area) -> Edition | None:
        if edition := self.context.catalog.edition(area.code):
            self.editions[area] = edition
        elif area not in self.missing:
            self.missing.append(area)
        return edition

    def table(self, area: Area) -> Table | None:
        edition = self.edition(area)
        return edition.table if edition else None

    def annexes(self, area: Area, hazard: Hazard) -> dict[Annex, HeldAnnex]:
        if (area, hazard) not in self.annexes_read:
            held = self.context.catalog.annexes.held(area, hazard)
            self.annexes_read[area, hazard] = narrowed(held, self.site.mesh) if self.site.mesh else held
        return self.annexes_read[area, hazard]

    def narrowed(self, criterion: Criterion) -> Criterion:
        """With the zones that were named first, and without those that were ruled out, if any are left."""
        if not any(self.zones):
            return criterion
        wanted = self.zones.wanted_among(rule.zone for rule in criterion.rules)
        rules = [rule for zone in (*wanted, None) for rule in criterion.rules if rule.zone == zone]
        return criterion.model_copy(update={"rules": tuple(rules)}) if wanted else criterion

    def rows(self, area: Area, criterion: Criterion, zones: tuple[str, ...] = ()) -> list[Row]:
        """A criterion's values, and for an annex hazard its rule."""
        criterion = self.narrowed(criterion)
        self.criteria.append((area, criterion))
        if criterion.doubt or not criterion.hazard.has_levels:
            return phrases.rows_of(self.context, criterion, zones)
        found = annex_values(self.context, criterion, self.annexes(area, criterion.hazard), self.site.river)
        self.unloaded |= dict.fromkeys(found.missing, area)
        if found.data:
            self.annex_data.append({"area": area.code, "name": criterion.name, "mesh": self.site.mesh} | found.data)
        return found.rows + rule_rows(self.context, criterion, under_values=bool(found.rows) and not found.missing)

    def sure_rows(self, area: Area, criterion: Criterion, zones: tuple[str, ...] = ()) -> list[Row]:
        """The same, without the wording of a row in doubt: beside a warning in force it would pass for the value."""
        rows = self.rows(area, criterion, zones)
        return [phrases.doubt_row(self.context, criterion.doubt)] if criterion.doubt else rows

    def caveats(self, area: Area, criterion: Criterion) -> list[Row]:
        """The footnotes and notices that belong beside a criterion's values."""
        own = phrases.out_of_season(self.context, criterion) + phrases.footnotes(self.context, criterion)
        return self.notices(area, criterion.hazard) + own

    def notices(self, area: Area, hazard: Hazard | None = None) -> list[Row]:
        """JMA's notices of provisional criteria. Each is given once, where it first applies."""
        if area not in self._notices:
            notices, checked_at = self.context.catalog.notices(area)
            self._notices[area] = list(notices)
            self.notices_unread |= not checked_at or self.context.catalog.clock() - checked_at > timedelta(days=1)
        if not self._notices[area]:
            return []
        due = [notice for notice in self._notices[area] if hazard is None or hazard in notice[1]]
        self._notices[area] = [notice for notice in self._notices[area] if notice not in due]
        label = self.context.say("⚠ 暫定基準で運用中", "⚠ provisional criteria apply")
        caution = self.context.say(
            "ここに示す通常の基準とは異なります。", " They differ from the usual values shown here."
        )
        return [Row(label, phrases.wording(self.context, text) + caution) for text, _ in due]
