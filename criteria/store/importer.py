"""Take in any of JMA's files, told by its content."""

import hashlib
import json
import re
import shutil
from collections.abc import Iterator, Sequence
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from criteria.annexes.model import Annex, AnnexFile
from criteria.annexes.reader import UnknownAnnexError, read_annex, read_tide_levels
from criteria.catalog import Catalog
from criteria.errors import CriteriaError, UnreadableDocumentError
from criteria.jma.urls import ALL_PAGES
from criteria.places.area_list import read_area_list
from criteria.store.table_area import area_of
from criteria.tables.interpreter import interpret, parse_table
from criteria.tables.layout import TITLE
from criteria.tables.model import Table
from criteria.tables.revisions import changes_between
from criteria.text import decode, detect_encoding, printable, squeeze

MB = 2**20
SIZE_LIMITS = {"text": 1 * MB, "pdf": 20 * MB, "json": 20 * MB, "annex": 500 * MB}
_HEAD_BYTES = 2**18
_LONGEST_LINE = 2**17
_SPREADSHEET_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class Verdict(StrEnum):
    ADDED = "added"
    CHANGED = "changed"
    UNCHANGED = "unchanged"
    SKIPPED = "skipped"
    REFUSED = "refused"


class Result(NamedTuple):
    verdict: Verdict
    name: str
    detail: str
    subject: str = ""  # what was stored: "table:1420700", "annex:1-1", "areas"


class Origin(NamedTuple):
    """What is known of a file besides its content."""

    name: str
    source: str | None = None  # the path on JMA's site
    area: str | None = None  # the code that it was fetched for
    hint: str = ""  # its link's text


def import_paths(catalog: Catalog, paths: Sequence[Path]) -> Iterator[Result]:
    """Import files and folders. One bad file stops no other."""
    files: list[Path] = []
    for path in paths:
        inside = [path]
        if path.is_dir():  # oldest first, so that the latest copy of a file wins
            inside = sorted(
                (found for found in path.rglob("*") if found.is_file()), key=lambda f: (f.stat().st_mtime, f)
            )
        files += [file for file in inside if file == path or not file.name.startswith((".", "~$"))]
        if not inside:
            yield Result(Verdict.REFUSED, printable(str(path)), "the folder is empty")
    named = set(paths)
    # The area list goes first, because tables are tied to areas by it.
    for file in sorted(files, key=lambda file: not _looks_like_json(file)):
        result = take_in(catalog, file, Origin(printable(str(file))))
        yield (
            result._replace(verdict=Verdict.REFUSED) if result.verdict is Verdict.SKIPPED and file in named else result
        )


def take_in(catalog: Catalog, path: Path, origin: Origin) -> Result:
    """Read and store one file, and keep it as an original."""
    try:
        catalog.refresh()
        verdict, detail, subject = _read_and_store(catalog, path, origin)
        if not origin.source:
            _keep_original(catalog, path)
    except UnknownAnnexError as error:
        return Result(Verdict.SKIPPED, origin.name, str(error))
    except CriteriaError as error:
        return Result(Verdict.REFUSED, origin.name, printable(str(error)))
    except OSError as error:
        return Result(Verdict.REFUSED, origin.name, error.strerror or str(error))
    return Result(verdict, origin.name, detail, subject)


def digest_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _keep_original(catalog: Catalog, path: Path) -> None:
    originals = catalog.database.directory / "originals"
    if not path.resolve().is_relative_to(originals.resolve()):
        kept = originals / "imported" / f"{digest_of(path)[:12]}-{path.name[-80:]}"
        kept.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, kept)


def _head(path: Path) -> bytes:
    if path.exists() and not path.is_file():
        raise UnreadableDocumentError("not an ordinary file")
    with path.open("rb") as file:
        return file.read(_HEAD_BYTES)


def _looks_like_json(path: Path) -> bool:
    try:
        head = _head(path)
        return head.decode(detect_encoding(head), "ignore").lstrip().startswith("{")
    except (OSError, CriteriaError):
        return False


def _require_size(path: Path, kind: str) -> None:
    if path.stat().st_size > SIZE_LIMITS[kind]:
        raise UnreadableDocumentError(f"larger than the limit of {SIZE_LIMITS[kind] // MB} MB for {kind} files")


def _read_and_store(catalog: Catalog, path: Path, origin: Origin) -> tuple[Verdict, str, str]:
    head = _head(path)
    _require_size(path, "annex")
    if b"%PDF-" in head[:1024]:
        return _store_table(catalog, _read_pdf(path), path, origin)
    if head.startswith(_SPREADSHEET_MARKS):
        raise UnreadableDocumentError("a workbook or archive; unpack it, or save it from Excel as CSV")
    encoding = detect_encoding(head)
    text = squeeze(head.decode(encoding, "ignore")[:4000])
    if not text:
        raise UnreadableDocumentError("the file is empty")
    if re.match("<(?:!doctype|html|head|body|\\?xml)", text, re.IGNORECASE):
        raise (UnreadableDocumentError if origin.source else UnknownAnnexError)("a web page, not a data file")
    if text.startswith(("{", "[{")):
        return _store_json(catalog, path, origin)
    if origin.area or ((TITLE in text or "府県予報区" in text) and "格子番号" not in text and "更新日" not in text):
        _require_size(path, "text")
        return _store_table(catalog, parse_table(decode(path.read_bytes())), path, origin)
    with path.open(encoding=encoding, newline="") as file:
        lines = iter(lambda: file.readline(_LONGEST_LINE), "")
        return _store_annex(catalog, read_annex(lines, f"{origin.hint}/{path.name}"), origin)


def _read_pdf(path: Path) -> Table:
    from criteria.tables.pdf import read_pdf_rows

    _require_size(path, "pdf")
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 2048))
        if b"%%EOF" not in file.read():
            raise UnreadableDocumentError("the PDF is cut off")
    return interpret(read_pdf_rows(path))


def _store_table(catalog: Catalog, table: Table, path: Path, origin: Origin) -> tuple[Verdict, str, str]:
    area = area_of(table.header, catalog.gazetteer, origin.area)
    if not catalog.gazetteer.has_area_list and re.search(rf"{area.code[:5]}(?!00)\d\d", path.name):
        raise UnreadableDocumentError(f"its name marks it as a part of {area.name}; import JMA's area.json first")
    edition, history = table.header.edition, catalog.history(area.code)
    twin = next((held.table for held in history if held.header.edition <= edition), None)
    changes = changes_between(twin, table) if twin else []
    catalog.editions.save(area.code, table, digest_of(path), origin.source, catalog.clock(), revises=bool(changes))
    detail = f"{area.prefecture}{area.name} ({area.code}), edition {edition}"
    if history and edition < history[0].header.edition:
        return Verdict.UNCHANGED, f"{detail}, kept as history; a newer edition is held", f"table:{area.code}"
    if changes:
        detail += ": " + ", ".join(change.new.name for change in changes)
    return Verdict.CHANGED if changes else Verdict.UNCHANGED if twin else Verdict.ADDED, detail, f"table:{area.code}"


def _store_json(catalog: Catalog, path: Path, origin: Origin) -> tuple[Verdict, str, str]:
    _require_size(path, "json")
    try:
        document = json.loads(decode(path.read_bytes()))
    except (ValueError, RecursionError) as error:
        raise UnreadableDocumentError(f"broken or cut-off JSON ({error})") from error
    if isinstance(document, dict) and "class20s" in document:
        areas, held = read_area_list(document), catalog.listed_areas()
        if len(areas) < len(held) * 0.9:
            raise UnreadableDocumentError(f"only {len(areas)} areas, where the list held has {len(held)}")
        catalog.database.save_dataset("areas", areas, new_generation=areas != held)
        verdict = Verdict.UNCHANGED if areas == held else Verdict.CHANGED if held else Verdict.ADDED
        return verdict, f"area list, {len(areas)} areas", "areas"
    if isinstance(document, dict) and any(isinstance(v, dict) and "class30s" in v for v in document.values()):
        return _store_annex(catalog, read_tide_levels(document), origin)
    raise UnknownAnnexError("JSON, but neither area.json nor tide_area.json")


def _store_annex(catalog: Catalog, file: AnnexFile, origin: Origin) -> tuple[Verdict, str, str]:
    words = re.split("[^a-z]+", origin.source or Path(origin.name).name)
    page = next((word for word in words if word in ALL_PAGES), None)
    saved = catalog.annexes.save(file, origin.source, catalog.clock().date(), page)
    verdict = Verdict.ADDED if not saved.was_held else Verdict.CHANGED if saved.changed else Verdict.UNCHANGED
    if file.annex is Annex.TIDE:
        return verdict, "storm surge heights", f"annex:{file.annex}"
    return (
        verdict,
        f"annex {file.annex} for {', '.join(saved.pages)}, {file.updated or 'undated'}",
        f"annex:{file.annex}",
    )
