"""Turn an Excel workbook's sheets into text files, in a capped child, for the readers that take text."""

import zipfile
from pathlib import Path
from typing import NamedTuple

from criteria.files import limits
from criteria.files.archives import open_zip, require_plausible
from criteria.files.capped_process import CappedProcess

_CHILD = CappedProcess("criteria.files.workbook_jobs")


class Sheet(NamedTuple):
    title: str
    path: Path | None  # None for a hidden sheet, which may hold anything that its author no longer wanted


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return "xl/workbook.xml" in archive.namelist()


def sheets_as_text(path: Path, folder: Path) -> list[Sheet]:
    """Write each sheet that has anything on it into `folder`. Raises UnreadableDocumentError with the cause."""
    with open_zip(path) as archive:
        parts = archive.infolist()
    for part in parts:
        require_plausible(part, limits.ARCHIVE_BYTES)
    if (unpacked := sum(part.file_size for part in parts)) > limits.ARCHIVE_BYTES:
        raise limits.over_limit(f"it unpacks to more than the limit of {limits.ARCHIVE_BYTES // limits.MB:,} MB")
    seconds = limits.WORKBOOK_SECONDS + limits.WORKBOOK_SECONDS_PER_MB * unpacked / limits.MB
    written = _CHILD.run("write_sheets", str(path.resolve()), str(folder.resolve()), seconds=seconds)
    return [Sheet(title, folder / name if name else None) for title, name in written]
