"""What one file may cost. docs/data.md lists these; each is well above what JMA's files should need."""

from pathlib import Path

from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault

MB = 2**20
SIZE_LIMITS = {"text": 1 * MB, "pdf": 20 * MB, "json": 20 * MB, "annex": 500 * MB}

# A nationwide set should be some 2,300 files and a gigabyte or so.
ARCHIVE_BYTES = 4096 * MB
ARCHIVE_MEMBERS = 10_000
ARCHIVE_DEPTH = 3
ARCHIVE_RATIO = 500  # for members over 10 MB; one byte repeated packs a thousand to one

CHILD_MEMORY = 256 * MB
PDF_SECONDS = 15
PDF_PAGES = 8
PICTURE_PIXELS = 24_000_000  # of the picture that we draw, and of any one image inside a PDF
WORKBOOK_SHEETS = 100
WORKBOOK_SECONDS = 15
WORKBOOK_SECONDS_PER_MB = 2  # more, for each unpacked megabyte


def over_limit(cause: str, where: str | None = None) -> UnreadableDocumentError:
    return UnreadableDocumentError(cause, where, Fault.OVER_LIMIT)


def require_size(path: Path, kind: str) -> None:
    if path.stat().st_size > SIZE_LIMITS[kind]:
        raise over_limit(f"larger than the limit of {SIZE_LIMITS[kind] // MB} MB for {kind} files")
