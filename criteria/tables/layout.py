"""Sort a document's rows into header, body and footnotes, by what their cells say."""

import re
from dataclasses import dataclass, field
from itertools import groupby

from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.tables.cells import MARK, clean, is_label
from criteria.tables.header import HeaderReader
from criteria.tables.rows import Row
from criteria.text import squeeze

MAX_ROWS = 1000
_PAGE_NUMBER = re.compile(r"[-(]?\d{1,2}(?:/\d{1,2})?(?:ページ|頁)?[-)]?")
_MAX_ROW_LENGTH = 1000


@dataclass
class Layout:
    header: HeaderReader = field(default_factory=HeaderReader)
    body: list[Row] = field(default_factory=list)
    footnotes: dict[str, str] = field(default_factory=dict)
    _open_footnote: str | None = None
    _past_river_row: bool = False

    def take(self, row: Row) -> None:
        line = squeeze("".join(row.cells))
        if mark := MARK.match(row.cells[0]):
            self._add_footnote(mark[0], " ".join(row.cells)[mark.end() :])
        elif self.header.take(row, above_body=not self.body) or _PAGE_NUMBER.fullmatch(line):
            self._open_footnote = None
        elif any(map(is_label, row.cells[:2])) or is_river_row(row) or (self.body and len(row.cells) > 1):
            self.body.append(row)
            self._past_river_row |= is_river_row(row)
            self._open_footnote = None
        elif self._open_footnote and not self.footnotes[self._open_footnote].endswith("。"):
            self.footnotes[self._open_footnote] += row.cells[0]
        elif self._past_river_row:
            self._add_footnote(row.where, row.cells[0])
        elif self.body:
            self.body.append(row)

    def _add_footnote(self, mark: str, text: str) -> None:
        text = " ".join(text.lstrip(" :.").split())
        if self.footnotes.setdefault(mark, text) != text:
            self.footnotes[mark] += " " + text
        self._open_footnote = mark


def is_river_row(row: Row) -> bool:
    label = squeeze(row.cells[0])
    return "河川予報区" in label or ("河川" in label and squeeze(row.cells[-1]) == "別紙3")


def sort_rows(rows: list[Row]) -> Layout:
    """The body's rows come back clean, without empty cells or cells that a merge repeated."""
    if len(rows) > MAX_ROWS:
        raise UnreadableDocumentError(f"{len(rows):,} rows; a table has at most {MAX_ROWS:,}", fault=Fault.OVER_LIMIT)
    layout = Layout()
    for row in rows:
        cleaned = (clean(cell[: _MAX_ROW_LENGTH + 1]) for cell in row.cells if cell)
        if cells := [cell for cell, _ in groupby(filter(None, cleaned))]:
            layout.take(row._replace(cells=_within_length(cells)))
    return layout


def _within_length(cells: list[str]) -> list[str]:
    """A row longer than any of JMA's is cut, and marked as garbled."""
    room = _MAX_ROW_LENGTH
    for position, cell in enumerate(cells):
        if len(cell) > room:
            return [*cells[:position], cell[: min(room, 100)] + "�"]
        room -= len(cell)
    return cells
