"""Take in any of JMA's files, told by its content."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path

from criteria.annexes.model import Annex, AnnexFile
from criteria.annexes.reader import UnknownAnnexError, read_annex
from criteria.catalog import Catalog
from criteria.errors import CriteriaError, UnreadableDocumentError
from criteria.files.limits import SIZE_LIMITS, require_size
from criteria.files.workbooks import sheets_as_text
from criteria.jma.sources import AREA_LIST, TIDE_LEVELS
from criteria.jma.urls import ALL_PAGES
from criteria.places.area_list import read_english_names
from criteria.store.incoming import LooseFile, PackedFile, files_in, head_of, scratch_in, unpacked, zip_kind
from criteria.store.originals import Originals, is_pdf, safe_name
from criteria.store.results import Origin, Result, Verdict
from criteria.store.table_import import table_text_in, take_in_table
from criteria.tables.header import looks_like_table
from criteria.text import detect_encoding, load_json, printable, squeeze
from criteria.weather.early_notice import subdivisions_in

__all__ = ["SIZE_LIMITS", "Origin", "Result", "Verdict", "import_paths", "take_in"]

_LONGEST_LINE = 2**17
_OLD_OR_LOCKED_WORKBOOK = b"\xd0\xcf\x11\xe0"


def import_paths(catalog: Catalog, paths: Sequence[Path]) -> Iterator[Result]:
    """Import files, folders, zip files and workbooks. One bad file stops no other."""
    with ExitStack() as stack:
        found: list[LooseFile] = []
        for path in paths:
            try:
                found += files_in(path)
            except (CriteriaError, OSError) as error:
                yield _failure(printable(str(path)), error)
        files: list[LooseFile | PackedFile] = []
        for loose in found:
            try:
                files += unpacked(loose, catalog.database.directory, stack)
            except (CriteriaError, OSError) as error:
                yield _failure(loose.name, error)
        # The area list goes first, because tables are tied to areas by it.
        for file in sorted(files, key=lambda file: not _looks_like_json(file)):
            results = _import_file(catalog, file)
            if file.was_named and all(result.verdict is Verdict.SKIPPED for result in results):
                results = [result._replace(verdict=Verdict.REFUSED) for result in results]
            yield from results


def take_in(catalog: Catalog, path: Path, origin: Origin) -> Result:
    """Read and store one file, and keep it as an original."""
    try:
        catalog.refresh()
        if _is_table(path, origin):
            return take_in_table(catalog, path, origin)
        verdict, detail, subject = _read_and_store(catalog, path, origin)
        Originals(catalog.database).keep(path)
    except (CriteriaError, OSError) as error:
        return _failure(origin.name, error)
    return Result(verdict, origin.name, detail, subject)


def _failure(name: str, error: CriteriaError | OSError) -> Result:
    if isinstance(error, OSError):
        return Result(Verdict.REFUSED, name, error.strerror or str(error))
    if isinstance(error, UnknownAnnexError):
        return Result(Verdict.SKIPPED, name, str(error))
    fault = error.fault if isinstance(error, UnreadableDocumentError) else None
    return Result(Verdict.REFUSED, name, printable(str(error)), fault=fault)


def _import_file(catalog: Catalog, file: LooseFile | PackedFile) -> list[Result]:
    try:
        with file.on_disk() as path:
            if zip_kind(path) == "workbook":
                return list(_import_sheets(catalog, path, file.name))
            return [take_in(catalog, path, Origin(file.name))]
    except (CriteriaError, OSError) as error:
        return [_failure(file.name, error)]


def _import_sheets(catalog: Catalog, workbook: Path, name: str) -> Iterator[Result]:
    require_size(workbook, "annex")
    with scratch_in(catalog.database.directory) as scratch:
        if not (sheets := sheets_as_text(workbook, scratch)):
            raise UnreadableDocumentError("the workbook is empty")
        for sheet in sheets:
            origin = Origin(printable(f"{name} [{sheet.title}]") if len(sheets) > 1 else name)
            if sheet.path:
                # Either name may tell which annex it is.
                path = sheet.path.rename(scratch / safe_name(f"{sheet.title}-{workbook.stem[-40:]}.csv"))
                yield take_in(catalog, path, origin)
            else:
                yield Result(Verdict.SKIPPED, origin.name, "the sheet is hidden")


def _looks_like_json(file: LooseFile | PackedFile) -> bool:
    try:
        head = file.head(4096)
        return head.decode(detect_encoding(head), "ignore").lstrip().startswith("{")
    except (OSError, CriteriaError):
        return False


def _is_table(path: Path, origin: Origin) -> bool:
    """Raises UnreadableDocumentError for a file that no reader takes."""
    head = head_of(path)
    require_size(path, "annex")
    if kind := zip_kind(path):
        if kind == "document":
            raise UnknownAnnexError("a document of another kind; save a table or annex as .xlsx or CSV")
        raise UnreadableDocumentError(f"a zip {kind} is not read here; save it as a file, and import that")
    if is_pdf(path):
        return True
    if head.startswith(_OLD_OR_LOCKED_WORKBOOK):
        raise UnreadableDocumentError("an .xls workbook, or one with a password; save it from Excel as .xlsx or CSV")
    try:
        text = head.decode(detect_encoding(head), "ignore")[:4000]
    except UnreadableDocumentError:
        if table_text_in(head):
            return True
        raise
    if not text.strip():
        raise UnreadableDocumentError("the file is empty")
    if re.match("<(?:!doctype|html|head|body|\\?xml)", squeeze(text), re.IGNORECASE):
        raise (UnreadableDocumentError if origin.source else UnknownAnnexError)("a web page, not a data file")
    return not _is_json(text) and bool(origin.area or looks_like_table(text))


def _is_json(text: str) -> bool:
    return squeeze(text[:4000]).startswith(("{", "[{"))


def _read_and_store(catalog: Catalog, path: Path, origin: Origin) -> tuple[Verdict, str, str]:
    head = head_of(path)
    encoding = detect_encoding(head)
    if _is_json(head.decode(encoding, "ignore")):
        return _store_json(catalog, path, origin)
    with path.open(encoding=encoding, newline="") as file:
        lines = iter(lambda: file.readline(_LONGEST_LINE), "")
        return _store_annex(catalog, read_annex(lines, f"{origin.hint}/{path.name}"), origin)


def _store_json(catalog: Catalog, path: Path, origin: Origin) -> tuple[Verdict, str, str]:
    require_size(path, "json")
    content = path.read_bytes()
    document = load_json(content)
    if isinstance(document, dict) and "class20s" in document:
        areas, held = AREA_LIST.read(content), catalog.listed_areas()
        if len(areas) < len(held) * 0.9:
            raise UnreadableDocumentError(f"only {len(areas)} areas, where the list held has {len(held)}")
        catalog.database.save_dataset("subdivisions", subdivisions_in(document))
        catalog.database.save_dataset("areas", areas, new_generation=areas != held)
        catalog.save_english_names(read_english_names(document))
        verdict = Verdict.UNCHANGED if areas == held else Verdict.CHANGED if held else Verdict.ADDED
        return verdict, f"area list, {len(areas)} areas", "areas"
    if isinstance(document, dict) and any(isinstance(v, dict) and "class30s" in v for v in document.values()):
        return _store_annex(catalog, TIDE_LEVELS.read(content), origin)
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
