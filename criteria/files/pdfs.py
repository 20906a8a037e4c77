"""Read and draw PDFs. Both happen in a capped child, so this process never loads a PDF library."""

import base64
from pathlib import Path

from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.files import limits
from criteria.files.capped_process import CappedProcess
from criteria.tables.rows import Row

_CHILD = CappedProcess("criteria.files.pdf_jobs")
_TRAILER_BYTES = 2048
_PATIENCE_SECONDS = 5  # someone is waiting, and in a thread that other answers need


def read_pdf(path: Path) -> list[Row]:
    """Raises UnreadableDocumentError with the cause, which may be a cap."""
    limits.require_size(path, "pdf")
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - _TRAILER_BYTES))
        if b"%%EOF" not in file.read():
            raise UnreadableDocumentError("the PDF is cut off", fault=Fault.DAMAGED)
    return [Row(*row) for row in _CHILD.run("rows", str(path.resolve()), seconds=limits.PDF_SECONDS)]


def draw_pdf(path: Path) -> bytes:
    """Its pages as one PNG. Raises UnreadableDocumentError with the cause, or BusyError rather than wait long."""
    limits.require_size(path, "pdf")
    encoded = _CHILD.run("picture", str(path.resolve()), seconds=limits.PDF_SECONDS, patience=_PATIENCE_SECONDS)
    return base64.b64decode(encoded)
