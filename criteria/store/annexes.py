"""Annex rows, packed by area, and the outline of each earlier edition."""

import hashlib
import sqlite3
import zlib
from collections.abc import Iterable
from datetime import date
from itertools import groupby
from typing import NamedTuple

from criteria.annexes.model import Annex, AnnexFile, AnnexRow, HeldAnnex
from criteria.annexes.values import outline
from criteria.errors import UnreadableDocumentError
from criteria.hazards import Hazard
from criteria.jma.urls import ALL_PAGES, page_of
from criteria.places.model import Area
from criteria.places.offices import office_of
from criteria.store.database import Database


class AnnexEdition(NamedTuple):
    annex: Annex
    updated: date  # its own date, or the day it was stored if it has none
    digest: str
    outline: str


class Saved(NamedTuple):
    pages: list[str]
    was_held: bool
    changed: bool


class _Packed(NamedTuple):
    area: str
    annex: str
    page: str
    row_count: int
    digest: str
    rows: bytes


class AnnexStore:
    def __init__(self, database: Database) -> None:
        self._database = database

    def held(self, area: Area, hazard: Hazard) -> dict[Annex, HeldAnnex]:
        found = {}
        for name, updated, checked, source, packed in self._database.query(
            "SELECT file.annex, updated, checked, source, rows FROM annex_files AS file"
            " LEFT JOIN annex_areas AS part ON part.annex = file.annex AND area = ?"
            " WHERE file.page = ? AND substr(file.annex, 1, 1) = ?",
            area.code,
            page_of(area.office),
            next((annex[0] for annex in Annex if annex.hazard is hazard), None),  # wind and the like have none
        ):
            lines = zlib.decompress(packed).decode().split("\n")[:-1] if packed else []
            rows = [AnnexRow(area.code, *line.split("\t")) for line in lines]
            day = date.fromisoformat(updated) if updated else None
            found[Annex(name)] = HeldAnnex(Annex(name), day, date.fromisoformat(checked), source, rows)
        return found

    def loaded(self) -> set[tuple[str, str]]:
        """Each annex that is loaded, with its office's page."""
        return set(self._database.query("SELECT annex, page FROM annex_files"))

    def history(self, area: str) -> list[AnnexEdition]:
        """The oldest first."""
        rows = self._database.query(
            "SELECT annex, updated, digest, outline FROM annex_editions WHERE area = ? ORDER BY annex, id", area
        )
        return [AnnexEdition(Annex(annex), date.fromisoformat(day), digest, text) for annex, day, digest, text in rows]

    def save(self, file: AnnexFile, source: str | None, today: date, page_hint: str | None) -> Saved:
        """Replace the annex for the offices that the file covers. A fault anywhere in it changes nothing."""
        parts = self._pack(file)
        pages = list(ALL_PAGES) if file.annex is Annex.TIDE else sorted({part.page for part, _ in parts})
        if not pages and page_hint and file.annex in (Annex.SURFACE_TARGETS, Annex.BASIN_TARGETS):
            pages = [page_hint]  # an office may have no level 4 cells at all
        if not pages:
            raise UnreadableDocumentError(f"annex {file.annex} has no rows")
        updated = file.updated.isoformat() if file.updated else None
        was_held = changed = False
        with self._database.transaction() as connection:
            for page in pages:
                own = {part.area: (part, text) for part, text in parts if part.page == page}
                held = _check_against_held(
                    connection, file.annex, page, updated, sum(p.row_count for p, _ in own.values())
                )
                was_held |= held
                changed |= _replace_page(connection, file.annex, page, own, updated or today.isoformat())
                connection.execute(
                    "REPLACE INTO annex_files VALUES (?, ?, ?, ?, ?)", (file.annex, page, updated, source, str(today))
                )
        return Saved(pages, was_held, changed)

    def _pack(self, file: AnnexFile) -> list[tuple[_Packed, str]]:
        """Sort through a temporary table, so that memory holds one area at a time and no writer is kept waiting."""
        with self._database.connection() as connection:
            connection.execute("CREATE TEMP TABLE IF NOT EXISTS staging (area TEXT, line TEXT)")
            try:
                with connection:
                    connection.execute("BEGIN")
                    connection.executemany(
                        "INSERT INTO staging VALUES (?, ?)", ((row.area, "\t".join(row[1:])) for row in file.rows)
                    )
                ordered = connection.execute("SELECT area, line FROM staging ORDER BY area, line")
                return [_pack_area(file.annex, area, rows) for area, rows in groupby(ordered, lambda row: row[0])]
            finally:
                connection.execute("DELETE FROM staging")


def _pack_area(annex: Annex, area: str, staged: Iterable[tuple[str, str]]) -> tuple[_Packed, str]:
    packer, digest, chunks, rows = zlib.compressobj(1), hashlib.sha256(), [], []
    for line, _ in groupby(line for _, line in staged):  # rows can repeat
        content = line.encode() + b"\n"
        digest.update(content)
        chunks.append(packer.compress(content))
        row = AnnexRow(area, *line.split("\t"))
        rows.append(row._replace(values=row.values.partition(",")[0]) if annex.hazard is Hazard.LANDSLIDE else row)
    packed = b"".join(chunks) + packer.flush()
    return _Packed(area, annex, page_of(office_of(area)), len(rows), digest.hexdigest(), packed), outline(annex, rows)


def _check_against_held(
    connection: sqlite3.Connection, annex: Annex, page: str, updated: str | None, rows: int
) -> bool:
    held = connection.execute("SELECT updated FROM annex_files WHERE annex = ? AND page = ?", (annex, page)).fetchone()
    if held and held[0] and updated:
        query = "SELECT total(row_count) FROM annex_areas WHERE annex = ? AND page = ?"
        if updated < held[0]:
            raise UnreadableDocumentError(f"annex {annex} of {updated} is older than the one held, of {held[0]}")
        if updated == held[0] and rows < connection.execute(query, (annex, page)).fetchone()[0]:
            raise UnreadableDocumentError(
                f"annex {annex} has the date of the one held but fewer rows; it looks cut off"
            )
    return bool(held)


def _replace_page(
    connection: sqlite3.Connection, annex: Annex, page: str, parts: dict[str, tuple[_Packed, str]], day: str
) -> bool:
    old = dict(connection.execute("SELECT area, digest FROM annex_areas WHERE annex = ? AND page = ?", (annex, page)))
    editions = [(area, "", "-") for area in old.keys() - parts.keys()]
    connection.executemany("DELETE FROM annex_areas WHERE area = ? AND annex = ?", [(e[0], annex) for e in editions])
    for area, (part, text) in parts.items():
        if old.get(area) != part.digest:
            connection.execute("REPLACE INTO annex_areas VALUES (?, ?, ?, ?, ?, ?)", part)
            editions.append((area, part.digest, text))
    connection.executemany(
        "INSERT INTO annex_editions (area, annex, updated, digest, outline) VALUES (?, ?, ?, ?, ?)",
        [(area, annex, day, digest, text) for area, digest, text in editions],
    )
    return bool(editions)
