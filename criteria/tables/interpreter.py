"""Turn rows of cells into a table. Every reader ends here."""

import re

from criteria.errors import UnreadableDocumentError
from criteria.hazards import ALL_KINDS, Hazard, Tier, WarningKind
from criteria.tables.cells import MARK, label_of, without_marks
from criteria.tables.checks import check_criteria
from criteria.tables.layout import sort_rows
from criteria.tables.model import Criterion, Header, Rule, Table
from criteria.tables.numeric_cells import MEASURES, read_measured
from criteria.tables.placement import Entry, place_rows
from criteria.tables.rows import Row, read_text_rows
from criteria.tables.seasons import SEASON
from criteria.tables.wording import read_wording
from criteria.text import excerpt, squeeze

_ANNEX = re.compile(r"別紙(\d(?:-\d)?)")
_LEAD_TIME = re.compile(r"おおむね(\d{1,2})(?:~(\d{1,2}))?時間[先前]")
_WHOLE_SENTENCE = re.compile(r"(?:場合|発表|とき|する|\))。?$")
_NOT_ISSUED = re.compile(r"\(?(?:なし|該当なし|基準なし|設定なし)\)?")


def parse_table(text: str) -> Table:
    """Read a table from delimited text or Markdown. Raises UnreadableDocumentError with the line and cause."""
    return interpret(read_text_rows(text))


def interpret(rows: list[Row]) -> Table:
    layout = sort_rows(rows)
    placed = place_rows(layout.body)
    for tier in Tier:
        if not any(kind.tier is tier and kind.hazard is not Hazard.FLOOD for kind in placed):
            raise UnreadableDocumentError(f"the {tier.japanese} tier is missing")
    reader = _CriterionReader(layout.header, layout.footnotes)
    criteria = tuple(reader.read(kind, placed[kind]) for kind in ALL_KINDS if kind in placed)
    if missing := [kind.japanese for kind in ALL_KINDS if kind not in placed]:
        raise UnreadableDocumentError(f"no row for {', '.join(missing)}")
    check_criteria(criteria, {kind: entries[0].row.where for kind, entries in placed.items()})
    remarks = tuple(text for mark, text in layout.footnotes.items() if mark not in reader.used_marks)
    return Table(header=layout.header.model_copy(update={"remarks": remarks}), criteria=criteria)


class _CriterionReader:
    def __init__(self, header: Header, footnotes: dict[str, str]) -> None:
        self.header = header
        self.footnotes = footnotes
        self.used_marks: set[str] = set()

    def read(self, kind: WarningKind, entries: list[Entry]) -> Criterion:
        rules: list[Rule] = []
        texts = []
        for entry in entries:
            try:
                found = self._read_entry(kind, entry)
                shared = self._notes_of(entries[0].marks if entry.element is None else entry.marks)
            except UnreadableDocumentError as error:
                quoted = excerpt(" ".join(entry.cells), 60)
                raise UnreadableDocumentError(f"{kind.japanese} 「{quoted}」: {error.cause}", entry.row.where) from None
            rules += [rule.model_copy(update={"notes": rule.notes + shared}) if shared else rule for rule in found]
            texts += [f"{rule.basis or ''} {rule.text}" for rule in found] if kind.hazard.has_levels else entry.cells
        if not any(rule.text for rule in rules):
            return Criterion(hazard=kind.hazard, tier=kind.tier)
        return Criterion(hazard=kind.hazard, tier=kind.tier, text=without_marks(" ".join(texts)), rules=tuple(rules))

    def _read_entry(self, kind: WarningKind, entry: Entry) -> list[Rule]:
        cells = [cell for cell in entry.cells if not _NOT_ISSUED.fullmatch(cell)]
        if kind.hazard in MEASURES and kind.tier is not Tier.EMERGENCY and cells:
            return self._read_measured(kind.hazard, cells)
        if entry.row.short:
            raise UnreadableDocumentError("the row is cut short")
        text = " ".join(cells)
        if kind.hazard is Hazard.FLOOD:
            rules = [_read_river_row(cells)] if len(cells) > 1 else []
        elif kind.hazard.has_levels or (text and kind.tier is Tier.EMERGENCY):
            rules = [_read_sentence(entry.element, label_of(text))]
        else:
            rules = read_wording(without_marks(text), self.header) if without_marks(text) else []
        notes = self._notes_of(text)
        return [rule.model_copy(update={"notes": rule.notes + notes}) if notes else rule for rule in rules]

    def _read_measured(self, hazard: Hazard, cells: list[str]) -> list[Rule]:
        # A first cell that is neither a value nor a season is a zone, whatever it says: 標高500m以上の地域.
        first = label_of(cells[0])
        if len(cells) == 1 or re.match(rf"\d|{SEASON}", first) or re.search(r"\d(?:m/s|cm|m)$", first):
            return read_measured(hazard, None, " ".join(cells), self._notes_of)
        zones, values = cells[0].split("\n"), cells[-1].split("\n")
        if len(cells) == 2 and len(zones) == len(values) > 1 and all(re.search(r"\d", value) for value in values):
            return [rule for pair in zip(zones, values, strict=True) for rule in self._read_measured(hazard, [*pair])]
        marks = " ".join(MARK.findall(cells[0]))
        return read_measured(hazard, first, " ".join([marks, *cells[1:]]), self._notes_of)

    def _notes_of(self, text: str) -> tuple[str, ...]:
        marks = MARK.findall(text)
        if missing := [mark for mark in marks if mark not in self.footnotes]:
            raise UnreadableDocumentError(f"footnote {missing[0]} is missing")
        self.used_marks.update(marks)
        return tuple(self.footnotes[mark] for mark in dict.fromkeys(marks))


def _read_river_row(cells: list[str]) -> Rule:
    reference = squeeze("".join(cells[1:]))
    if reference.startswith("別") and not _ANNEX.match(reference):
        raise UnreadableDocumentError("the row is cut short")
    return Rule(text=f"{label_of(cells[0])}:{reference}", annexes=tuple(_ANNEX.findall(reference)))


def _read_sentence(basis: str | None, text: str) -> Rule:
    """An annex rule or an emergency warning's indicator. Their figures describe; they are not thresholds."""
    if text.count(")") > text.count("("):
        text = text.removesuffix(")")  # a converter lost the opening bracket
    if text and (text.count("(") > text.count(")") or not _WHOLE_SENTENCE.search(text)):
        raise UnreadableDocumentError("the sentence is cut short")
    lead = _LEAD_TIME.search(text)
    return Rule(
        text=text,
        basis=basis,
        annexes=tuple(dict.fromkeys(_ANNEX.findall(text))),
        lead_hours=(int(lead[1]), int(lead[2] or lead[1])) if lead else None,
    )
