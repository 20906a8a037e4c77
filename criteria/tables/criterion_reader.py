"""Read one warning's rows into a criterion. A fault in them puts that criterion in doubt, and no other."""

import re

from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.tables.cells import ELEMENTS, MARK, label_of, without_marks
from criteria.tables.checks import check_criterion
from criteria.tables.damage import is_broken_off, is_garbled, is_whole_sentence
from criteria.tables.model import Criterion, Doubt, Header, Rule
from criteria.tables.numeric_cells import is_measured, opens_with_value, read_measured
from criteria.tables.placement import Entry
from criteria.tables.wording import opening_of, read_wording
from criteria.text import printable, squeeze

_ANNEX = re.compile(r"別紙(\d(?:-\d)?)")
_LEAD_TIME = re.compile(r"(?<![\d.])(\d{1,2})(?:(?:時間)?(?:~|から)(\d{1,2}))?時間(?:程度|ほど|以上)?(?:[先前後]|以内)")
_NOT_ISSUED = re.compile(r"\(?(?:該当|基準|設定)?なし\)?")
_BARE_VALUE = re.compile(r"[\d.,]+ ?[ckm]")
_WRAPPED_ON = re.compile(r"雪[をに]|\(?(?:ただし|但し|なお)")


class CriterionReader:
    def __init__(self, header: Header, footnotes: dict[str, str]) -> None:
        self._header = header
        self._footnotes = footnotes

    def read(self, kind: WarningKind, entries: list[Entry]) -> Criterion:
        try:
            criterion = self._read(kind, entries)
            check_criterion(criterion)
        except UnreadableDocumentError as error:
            return self.in_doubt(kind, entries, error.fault, error.cause)
        return criterion

    def in_doubt(self, kind: WarningKind, entries: list[Entry], fault: Fault, detail: str) -> Criterion:
        """The rows' wording, with no rule read from it."""
        lines = [
            [entry.element or "", *entry.cells] if kind.hazard.has_levels or _is_misfit(kind, entry) else entry.cells
            for entry in entries
        ]
        text = printable(without_marks(" ".join(cell for line in lines for cell in line)))
        doubt = Doubt(fault=fault, detail=printable(detail), where=entries[0].row.where if entries else "")
        return Criterion(hazard=kind.hazard, tier=kind.tier, text=text, doubt=doubt)

    def _read(self, kind: WarningKind, entries: list[Entry]) -> Criterion:
        for entry in entries:
            _check_labels(kind, entry)
        if is_measured(kind):
            rules = self._read_measured_rows(kind.hazard, entries)
        elif any(entry.row.short for entry in entries):
            raise UnreadableDocumentError("the row is cut short", fault=Fault.CUT_SHORT)
        elif kind.hazard.has_levels or kind.tier is Tier.EMERGENCY:
            rules = self._read_sentences(kind, entries)
        else:
            rules = self._read_wording(entries)
        if not any(rule.text for rule in rules):
            return Criterion(hazard=kind.hazard, tier=kind.tier)
        if kind.hazard.has_levels:
            texts = [f"{rule.basis or ''} {rule.text}" for rule in rules]
        else:
            texts = [cell for entry in entries for cell in entry.cells]
        return Criterion(hazard=kind.hazard, tier=kind.tier, text=without_marks(" ".join(texts)), rules=tuple(rules))

    def _read_measured_rows(self, hazard: Hazard, entries: list[Entry]) -> list[Rule]:
        rows: list[list[str]] = []
        for cells in filter(None, map(_filled_cells, entries)):
            if rows and _WRAPPED_ON.match(cells[0]):
                rows[-1][-1] += " " + " ".join(cells)
            elif rows and _names_zone(rows[-1]) and opens_with_value(cells[0]) and not _BARE_VALUE.match(cells[0]):
                rows.append([rows[-1][0], *cells])  # the zone's cell is merged over its seasons or windows
            else:
                rows.append(cells)
        rules = [rule for cells in rows for rule in self._read_measured(hazard, cells)]
        return self._with_notes(rules, " ".join(entry.marks for entry in entries))

    def _read_measured(self, hazard: Hazard, cells: list[str]) -> list[Rule]:
        if not _names_zone(cells):
            return read_measured(hazard, None, " ".join(cells), self._notes_of)
        zones, values = cells[0].split("\n"), cells[-1].split("\n")
        if len(cells) == 2 and len(zones) == len(values) > 1 and all(re.search(r"\d", value) for value in values):
            return [rule for pair in zip(zones, values, strict=True) for rule in self._read_measured(hazard, [*pair])]
        marks = " ".join(MARK.findall(cells[0]))
        return read_measured(hazard, label_of(cells[0]), " ".join([marks, *cells[1:]]), self._notes_of)

    def _read_sentences(self, kind: WarningKind, entries: list[Entry]) -> list[Rule]:
        bases = [entry.element for entry in entries]
        if len(set(bases)) < len(bases):
            raise UnreadableDocumentError("it is worded in two ways", fault=Fault.CONTRADICTED)
        rules = []
        for entry in entries:
            cells = _filled_cells(entry)
            if kind.hazard is Hazard.FLOOD:
                rule = _read_river_row(cells)
            else:
                rule = _read_sentence(entry.element, label_of(" ".join(cells)))
            rules += self._with_notes([rule], " ".join([*cells, entry.marks]))
        return rules

    def _read_wording(self, entries: list[Entry]) -> list[Rule]:
        """Several rows are one text, so that a list or a season can run on through them."""
        lines = [" ".join(_filled_cells(entry)) for entry in entries]
        for position, entry in enumerate(entries[1:], 1):
            opening = opening_of(lines[position])
            if (entry.label and not opening) or (opening and opening in map(opening_of, lines[:position])):
                raise UnreadableDocumentError("it is worded in two ways", fault=Fault.CONTRADICTED)
        texts = [without_marks(line) for line in lines]
        if any(map(is_broken_off, (" ".join(texts).strip(), *(text for text in texts if text[-1:].isdigit())))):
            raise UnreadableDocumentError("the wording is cut short", fault=Fault.CUT_SHORT)
        rules = read_wording(" ".join(texts).strip(), self._header) if any(texts) else []
        return self._with_notes(rules, " ".join([*lines, entries[0].marks]))

    def _with_notes(self, rules: list[Rule], marked_text: str) -> list[Rule]:
        notes = self._notes_of(marked_text)
        return [rule.model_copy(update={"notes": rule.notes + notes}) for rule in rules] if notes else rules

    def _notes_of(self, text: str) -> tuple[str, ...]:
        notes = {mark: self._footnotes.get(mark, "") for mark in MARK.findall(text)}
        for mark, note in notes.items():
            if not note or is_garbled(note) or is_broken_off(note):
                cause = f"footnote {mark} is {'damaged' if note else 'missing'}"
                raise UnreadableDocumentError(cause, fault=Fault.FOOTNOTE_MISSING)
        return tuple(notes.values())


def _is_misfit(kind: WarningKind, entry: Entry) -> bool:
    """Whether the row names a quantity that its warning does not go by, as 平均風速 does for 大雪."""
    if not entry.element:
        return False
    return kind.hazard not in ELEMENTS[entry.element] or not (kind.hazard.has_levels or is_measured(kind))


def _check_labels(kind: WarningKind, entry: Entry) -> None:
    if any(map(is_garbled, entry.cells)):
        raise UnreadableDocumentError("some characters are garbled", fault=Fault.GARBLED)
    if _is_misfit(kind, entry):
        raise UnreadableDocumentError(f"it is not measured by {entry.element}", fault=Fault.CONTRADICTED)
    if entry.tier and entry.tier is not kind.tier and kind.hazard is not Hazard.FLOOD:
        raise UnreadableDocumentError(f"it stands in the {entry.tier.japanese} tier", fault=Fault.CONTRADICTED)


def _filled_cells(entry: Entry) -> list[str]:
    return [cell for cell in entry.cells if not _NOT_ISSUED.fullmatch(cell)]


def _names_zone(cells: list[str]) -> bool:
    """A first cell that is neither a value nor a season is a zone, whatever it says: 標高500m以上の地域."""
    first = label_of(cells[0])
    return len(cells) > 1 and not opens_with_value(first) and not re.search(r"\d(?:m/s|cm|m)$", first)


def _read_river_row(cells: list[str]) -> Rule:
    label, reference = label_of(cells[0]), squeeze("".join(cells[1:]))
    lost_its_end = not reference and not label.endswith(("名", "所", ")"))
    if lost_its_end or (reference.startswith("別") and not _ANNEX.match(reference)):
        raise UnreadableDocumentError("the row is cut short", fault=Fault.CUT_SHORT)
    return Rule(text=f"{label}:{reference}" if reference else "", annexes=tuple(_ANNEX.findall(reference)))


def _read_sentence(basis: str | None, text: str) -> Rule:
    """An annex rule or an emergency warning's indicator. Their figures describe; they are not thresholds."""
    if text.count(")") > text.count("("):
        text = text.removesuffix(")")  # a converter lost the opening bracket
    if text and not is_whole_sentence(text):
        raise UnreadableDocumentError("the sentence is cut short", fault=Fault.CUT_SHORT)
    lead = _LEAD_TIME.search(text)
    return Rule(
        text=text,
        basis=basis,
        annexes=tuple(dict.fromkeys(_ANNEX.findall(text))),
        lead_hours=(int(lead[1]), int(lead[2] or lead[1])) if lead else None,
    )
