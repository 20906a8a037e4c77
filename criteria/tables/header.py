"""Gather a table's header. Only its area and its edition are indispensable."""

import re
from datetime import date

from criteria.dates import find_date
from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.tables.cells import PARENT_LABELS, label_of
from criteria.tables.damage import is_garbled
from criteria.tables.model import Header
from criteria.tables.rows import Row
from criteria.text import excerpt, squeeze

TITLE = "発表基準一覧表"
FIRST_EDITION = date(2026, 5, 1)
_CURRENT_TITLE = "危険警報"
_OFFICE = re.compile(r"発表官署:?(.+?)(?=令和|$)")
_NO_PARENT = re.compile(r"\(?(?:該当|設定)?(?:なし|無し)\)?|同上|〃|\W*")


def looks_like_table(text: str) -> bool:
    """From a file's first lines. An annex may name the table in its own title."""
    head = squeeze(text[:4000])
    return (TITLE in head or PARENT_LABELS[0] in head) and "格子番号" not in head and "更新日" not in head


class HeaderReader:
    def __init__(self) -> None:
        self._facts: dict[str, str] = {}
        self._title = ""
        self._provisional = False
        self._contradiction: UnreadableDocumentError | None = None

    @property
    def area_name(self) -> str:
        return self._facts.get("area", "")

    @property
    def parents(self) -> tuple[str, ...]:
        """Empty where the header gives none, as for the areas that belong to no group."""
        return tuple(self._facts.get(label, "") for label in PARENT_LABELS)

    @property
    def edition(self) -> date | None:
        return date.fromisoformat(self._facts["edition"]) if "edition" in self._facts else None

    def take(self, row: Row, *, above_body: bool) -> bool:
        """Note what the row adds to the header. False if it is no part of one."""
        labels = [label_of(cell) for cell in row.cells]
        if label := next((label for label in PARENT_LABELS if label in labels), None):
            position = labels.index(label)
            if not _NO_PARENT.fullmatch(parent := "".join(labels[position + 1 :])):
                self._note(label, parent, row)
            self._note("area", "".join(labels[:position]), row)
            return True
        line = squeeze("".join(row.cells))
        title, office = TITLE in line, _OFFICE.search(line)
        edition = find_date(line) if above_body or title or office or line.endswith(("現在", "現在)")) else None
        if title:
            self._title += line
        if edition and ("現在" in line or title or office or len(line) <= len("令和10年10月10日")):
            self._note("edition", edition.isoformat(), row)
        if office and not is_garbled(office[1]):
            self._facts.setdefault("office", office[1])
        self._provisional |= "暫定" in line and (title or above_body)
        return bool(title or office or edition)

    def fill_parents(self, listed: tuple[str, ...]) -> None:
        """Take from JMA's area list what the header leaves out."""
        self._facts = dict(zip(PARENT_LABELS, listed, strict=False)) | self._facts

    def finish(self) -> Header:
        """Raises UnreadableDocumentError unless the table is of one area, and of an edition in force."""
        title, edition = self._title, self.edition
        if not title and not self.area_name:
            raise UnreadableDocumentError(f"not a criteria table: it has no {TITLE} title")
        if self._contradiction:
            raise self._contradiction
        if self._provisional:
            cause = "this is a provisional table (暫定基準), which is not read"
            raise UnreadableDocumentError(cause, fault=Fault.PROVISIONAL)
        old_title = title and _CURRENT_TITLE not in title and not is_garbled(title)
        if old_title or (edition and edition < FIRST_EDITION):
            cause = "this edition is from before May 2026, and its values are no longer in force"
            raise UnreadableDocumentError(cause, fault=Fault.SUPERSEDED)
        if not edition:
            raise UnreadableDocumentError("the header has no date (令和…年…月…日現在)", fault=Fault.EDITION_UNCERTAIN)
        if not self.area_name:
            raise UnreadableDocumentError("the header has no area name", fault=Fault.AREA_UNCERTAIN)
        forecast_area, subdivision, group = self.parents
        return Header(
            area_name=self.area_name,
            forecast_area=forecast_area,
            subdivision=subdivision,
            group=group,
            office=self._facts.get("office", "気象庁"),
            edition=edition,
        )

    def _note(self, fact: str, value: str, row: Row) -> None:
        """A heading may repeat on each page, but never with another value."""
        if not value or is_garbled(value):
            return
        if self._facts.setdefault(fact, value) != value and not self._contradiction:
            cause = f"「{excerpt(value)}」 contradicts 「{excerpt(self._facts[fact])}」 above; give one table a file"
            fault = Fault.EDITION_UNCERTAIN if fact == "edition" else Fault.AREA_UNCERTAIN
            self._contradiction = UnreadableDocumentError(cause, row.where, fault)
