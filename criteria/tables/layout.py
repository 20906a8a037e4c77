"""Sort a document's rows into header, body and footnotes, by what their cells say."""

import re
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby

from criteria.dates import find_date
from criteria.errors import UnreadableDocumentError
from criteria.tables.cells import MARK, PARENT_LABELS, clean, is_label, label_of
from criteria.tables.model import Header
from criteria.tables.rows import Row
from criteria.text import excerpt, squeeze

TITLE = "発表基準一覧表"
FIRST_EDITION = date(2026, 5, 1)
_CURRENT_TITLE = "危険警報"
_PAGE_NUMBER = re.compile(r"[-(]?\d{1,2}(?:/\d{1,2})?(?:ページ|頁)?[-)]?")
_OFFICE = re.compile(r"発表官署:?(.+?)(?=令和|$)")
_MAX_CELL_LENGTH = 1000


@dataclass
class Layout:
    header: Header
    body: list[Row]
    footnotes: dict[str, str]


@dataclass
class _Sorter:
    facts: dict[str, str] = field(default_factory=dict)
    body: list[Row] = field(default_factory=list)
    footnotes: dict[str, str] = field(default_factory=dict)
    open_footnote: str | None = None
    past_river_row: bool = False

    def take(self, row: Row) -> None:
        line = squeeze("".join(row.cells))
        if mark := MARK.match(row.cells[0]):
            self._add_footnote(mark[0], " ".join(row.cells)[mark.end() :], row)
        elif self._take_heading(row, line) or _PAGE_NUMBER.fullmatch(line):
            self.open_footnote = None
        elif is_label(row.cells[0]) or is_river_row(row) or (self.body and len(row.cells) > 1):
            self.body.append(row)
            self.past_river_row |= is_river_row(row)
            self.open_footnote = None
        elif self.open_footnote and not self.footnotes[self.open_footnote].endswith("。"):
            self.footnotes[self.open_footnote] += row.cells[0]
        elif self.past_river_row:
            self._add_footnote(row.where, row.cells[0], row)
        elif self.body:
            self.body.append(row)
        elif "暫定" in line:
            raise UnreadableDocumentError("this is a provisional table (暫定基準), which is not read", row.where)

    def _take_heading(self, row: Row, line: str) -> bool:
        labels = [label_of(cell) for cell in row.cells]
        if label := next((label for label in PARENT_LABELS if label in labels), None):
            position = labels.index(label)
            self._note(label, "".join(labels[position + 1 :]), row)
            self._note("area", "".join(labels[:position]), row)
            return True
        title, office = TITLE in line, _OFFICE.search(line)
        edition = find_date(line) if "現在" in line or not self.body else None
        if title:
            self.facts["title"] = self.facts.get("title", "") + line
        if edition and ("現在" in line or title or office or len(line) <= len("令和10年10月10日")):
            self._note("edition", edition.isoformat(), row)
        if office:
            self._note("office", office[1], row)
        return bool(title or office or edition)

    def _note(self, fact: str, value: str, row: Row) -> None:
        """A heading may repeat on each page, but never with another value."""
        if value and self.facts.setdefault(fact, value) != value:
            cause = f"「{excerpt(value)}」 contradicts 「{excerpt(self.facts[fact])}」 above; give one table a file"
            raise UnreadableDocumentError(cause, row.where)

    def _add_footnote(self, mark: str, text: str, row: Row) -> None:
        text = " ".join(text.lstrip(" :.").split())
        if not text:
            raise UnreadableDocumentError(f"footnote {mark} has no text", row.where)
        if self.footnotes.setdefault(mark, text) != text:
            self.footnotes[mark] += " " + text
        self.open_footnote = mark


def is_river_row(row: Row) -> bool:
    return "河川予報区" in squeeze(row.cells[0])


def sort_rows(rows: list[Row]) -> Layout:
    """The body's rows come back clean, without empty cells or cells that a merge repeated."""
    sorter = _Sorter()
    for row in rows:
        if any(len(cell) > _MAX_CELL_LENGTH for cell in row.cells):
            raise UnreadableDocumentError(f"a cell is over {_MAX_CELL_LENGTH} characters", row.where)
        if cells := [cell for cell, _ in groupby(filter(None, map(clean, row.cells)))]:
            sorter.take(row._replace(cells=cells))
    return Layout(_read_header(sorter.facts), sorter.body, sorter.footnotes)


def _read_header(facts: dict[str, str]) -> Header:
    title = facts.get("title")
    if not title and PARENT_LABELS[0] not in facts:
        raise UnreadableDocumentError(f"not a criteria table: it has no {TITLE} title")
    if title and "暫定" in title:
        raise UnreadableDocumentError("this is a provisional table (暫定基準), which is not read")
    edition = date.fromisoformat(facts["edition"]) if "edition" in facts else None
    if (title and _CURRENT_TITLE not in title) or (edition and edition < FIRST_EDITION):
        raise UnreadableDocumentError("this edition is from before May 2026, and its values are no longer in force")
    if not edition:
        raise UnreadableDocumentError("the header has no date (令和…年…月…日現在)")
    needed = {"area": "area name", "office": "issuing office (発表官署)"} | {label: label for label in PARENT_LABELS}
    if missing := [name for fact, name in needed.items() if fact not in facts]:
        raise UnreadableDocumentError(f"the header has no {', '.join(missing)}")
    forecast_area, subdivision, group = (facts[label] for label in PARENT_LABELS)
    return Header(
        area_name=facts["area"],
        forecast_area=forecast_area,
        subdivision=subdivision,
        group=group,
        office=facts["office"],
        edition=edition,
    )
