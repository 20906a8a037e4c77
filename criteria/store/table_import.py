"""Read a table's file and store it, or record why it was refused, so that either can be shown again."""

import re
from contextlib import suppress
from pathlib import Path

from criteria.catalog import Catalog
from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.files.limits import SIZE_LIMITS, require_size
from criteria.files.pdfs import read_pdf
from criteria.places.model import Area
from criteria.store.originals import READER_VERSION, KeptTable, Originals, digest_of, is_pdf
from criteria.store.results import Origin, Result, Verdict
from criteria.store.table_area import area_of, area_of_file
from criteria.tables.cross_checks import cross_checked
from criteria.tables.header import HeaderReader, looks_like_table
from criteria.tables.interpreter import read_table
from criteria.tables.layout import sort_rows
from criteria.tables.model import Table
from criteria.tables.revisions import changes_between, with_last_sound
from criteria.tables.rows import read_text_rows
from criteria.text import decode, printable

_MOST_NAMED = 5


def take_in_table(catalog: Catalog, path: Path, origin: Origin) -> Result:
    """Raises UnreadableDocumentError, once the refusal is recorded."""
    heading = HeaderReader()
    try:
        layout = sort_rows(read_pdf(path) if is_pdf(path) else read_text_rows(_text_of(path)))
        heading = layout.header
        heading.finish()
        area = _area_of(catalog, heading, path, origin)
        heading.fill_parents(area.parents)
        table = read_table(layout)
    except UnreadableDocumentError as error:
        _note_refusal(catalog, path, origin, heading, error)
        raise
    return _store(catalog, area, table, path, origin)


def table_text_in(content: bytes) -> str | None:
    """A table's text with its damaged bytes replaced, so that they cost only their rows. None if it is no table."""
    texts = (content.decode(encoding, "replace") for encoding in ("utf-8-sig", "cp932", "euc_jp", "utf-16"))
    return next((re.sub(r"\r+\n?", "\n", text) for text in texts if looks_like_table(text)), None)


def _text_of(path: Path) -> str:
    require_size(path, "text")
    try:
        return decode(path.read_bytes())
    except UnreadableDocumentError:
        if text := table_text_in(path.read_bytes()):
            return text
        raise


def _area_of(catalog: Catalog, heading: HeaderReader, path: Path, origin: Origin) -> Area:
    area = area_of(heading.area_name, heading.parents, catalog.gazetteer, origin.area)
    if not catalog.gazetteer.has_area_list and re.search(rf"{area.code[:5]}(?!00)\d\d", path.name):
        cause = f"its name marks it as a part of {area.name}; import JMA's area.json first"
        raise UnreadableDocumentError(cause, fault=Fault.AREA_UNCERTAIN)
    return area


def _note_refusal(
    catalog: Catalog, path: Path, origin: Origin, heading: HeaderReader, error: UnreadableDocumentError
) -> None:
    if not (is_pdf(path) or heading.area_name or heading.edition):
        return  # an error page, say: no table was refused
    headed = None
    with suppress(UnreadableDocumentError):
        headed = area_of(heading.area_name, (heading.parents[0], "", ""), catalog.gazetteer).code
    area = origin.area or headed or area_of_file(path.name, catalog)
    originals = Originals(catalog.database)
    # Another town's page is never shown as this one's.
    worth_keeping = headed in (None, area) and path.stat().st_size <= SIZE_LIMITS["pdf"]
    refused = KeptTable(
        file=originals.keep(path) if worth_keeping else "",
        name=origin.name,
        area=area,
        source=origin.source,
        edition=heading.edition,
        fault=error.fault,
        detail=printable(str(error)),
        reader_version=READER_VERSION,
    )
    originals.note_refused(refused, digest_of(path))


def _store(catalog: Catalog, area: Area, read: Table, path: Path, origin: Origin) -> Result:
    edition, history, digest = read.header.edition, catalog.history(area.code), digest_of(path)
    originals = Originals(catalog.database)
    file = originals.keep(path)
    earlier = next((held for held in history if held.header.edition <= edition), None)
    table = read
    # Another copy's sound rows stand. What an older reader made of this very file does not.
    if read.in_doubt and earlier and earlier.header.edition == edition and earlier.digest != digest:
        table = Table(header=read.header, criteria=cross_checked(with_last_sound(earlier.table, read).criteria))
    changes = changes_between(earlier.table, table) if earlier else []
    own_digest = digest if table == read else ""  # no one file says all that a mended table says
    catalog.editions.save(
        area.code, table, own_digest, origin.source, catalog.clock(), revises=bool(changes), checked=origin.checked
    )
    is_current = not history or edition >= history[0].header.edition
    kept = KeptTable(
        file=file,
        name=origin.name,
        area=area.code,
        source=origin.source,
        edition=edition,
        reader_version=READER_VERSION,
    )
    originals.note_read(kept, digest, is_current=is_current)

    detail = f"{area.prefecture}{area.name} ({area.code}), edition {edition}"
    if not is_current:
        verdict, detail = Verdict.UNCHANGED, f"{detail}, kept as history; a newer edition is held"
    elif not earlier:
        verdict = Verdict.ADDED
    elif changes:
        verdict, detail = Verdict.CHANGED, f"{detail}: " + ", ".join(change.new.name for change in changes)
    else:
        same_doubts = [item.kind for item in earlier.table.in_doubt] == [item.kind for item in table.in_doubt]
        verdict = Verdict.UNCHANGED if same_doubts else Verdict.CHANGED
    return Result(verdict, origin.name, detail + _oddities(read, table), f"table:{area.code}", len(read.in_doubt))


def _oddities(read: Table, stored: Table) -> str:
    mended = [item for item in read.in_doubt if not stored.criterion(*item.kind).doubt]
    unknown = [f"「{row}」" for row in read.header.unknown_rows]
    groups = {
        "in doubt": [f"{item.name} ({item.doubt})" for item in stored.in_doubt],
        "in doubt in this copy, so the value held is kept": [f"{item.name} ({item.doubt})" for item in mended],
        "rows of no known warning, kept as wording": unknown,
    }
    return "".join(f"; {label}: {_few(items)}" for label, items in groups.items() if items)


def _few(items: list[str]) -> str:
    more = f" and {len(items) - _MOST_NAMED} more" if len(items) > _MOST_NAMED else ""
    return ", ".join(items[:_MOST_NAMED]) + more
