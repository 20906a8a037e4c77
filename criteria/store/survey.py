"""How well the tables held were read: whole, in doubt or refused, and for what causes."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import NamedTuple

from criteria.catalog import Catalog
from criteria.faults import Fault
from criteria.store.importer import take_in
from criteria.store.originals import READER_VERSION, KeptTable, Originals
from criteria.store.results import Origin, Result


class Finding(NamedTuple):
    """One odd row or refused file. It names no folder, so that it can be published."""

    area: str | None
    subject: str  # the area's name, or else the file's
    row: str
    detail: str
    wording: str = ""
    source: str | None = None  # the path on JMA's site


@dataclass
class Survey:
    whole: int = 0
    in_doubt: int = 0
    doubts: dict[Fault, list[Finding]] = field(default_factory=lambda: defaultdict(list))
    refusals: dict[Fault, list[Finding]] = field(default_factory=lambda: defaultdict(list))
    unknown_rows: list[Finding] = field(default_factory=list)

    @property
    def refused(self) -> int:
        return sum(map(len, self.refusals.values()))


def outdated_files(catalog: Catalog) -> list[KeptTable]:
    """The kept tables, accepted or refused, that today's reader has not seen."""
    originals = Originals(catalog.database)
    held = {code: catalog.edition(code) for code in catalog.checked_days()}
    tables = [originals.last_read(code, edition) for code, edition in held.items() if edition]
    tables += [*originals.refusals(), *originals.unexplained_refusals()]
    return [table for table in tables if table and table.file and table.reader_version < READER_VERSION]


def read_again(catalog: Catalog, tables: list[KeptTable]) -> Iterator[Result]:
    """Store what today's reader makes of them. That is no check against JMA, so their age stays as it was."""
    folder, days = Originals(catalog.database).folder, catalog.checked_days()
    for table in tables:
        fetched_for = table.area if table.source else None
        origin = Origin(table.name, table.source, fetched_for, checked=days.get(table.area or ""))
        yield take_in(catalog, folder / table.file, origin)
    catalog.refresh()


def survey(catalog: Catalog) -> Survey:
    found = Survey()
    for area, table in catalog.tables():
        edition, name = catalog.edition(area.code), area.prefecture + area.name
        source = edition.source if edition else None
        found.in_doubt += bool(table.in_doubt)
        found.whole += not table.in_doubt
        for criterion in table.criteria:
            if doubt := criterion.doubt:
                finding = Finding(area.code, name, criterion.name, str(doubt), criterion.text, source)
                found.doubts[doubt.fault].append(finding)
        found.unknown_rows += [Finding(area.code, name, "", "", row, source) for row in table.header.unknown_rows]
    for refused in Originals(catalog.database).refusals():
        known = catalog.gazetteer.areas.get(refused.area or "")
        name = known.prefecture + known.name if known else PurePath(refused.name).name
        finding = Finding(refused.area, name, "", refused.detail, source=refused.source)
        found.refusals[refused.fault or Fault.UNREADABLE].append(finding)
    return found
