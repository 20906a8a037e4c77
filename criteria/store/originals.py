"""The files kept as they came, and which of them is an area's PDF or was refused for it."""

import hashlib
import re
import shutil
import sys
from datetime import date
from pathlib import Path
from typing import NamedTuple

from criteria.faults import Fault
from criteria.store.database import Database
from criteria.store.editions import Edition
from criteria.tables.model import Frozen

# Raise this when a reader improves. Kept originals are then read again without a new download.
READER_VERSION = 2
_DIGEST_LENGTH = 12
_LONGEST_NAME = 200  # bytes
# These say nothing about the criteria in force, however recently they arrived.
_NOT_THE_CURRENT_TABLE = (Fault.SUPERSEDED, Fault.PROVISIONAL)


class KeptTable(Frozen):
    """A table's file, and what the reader made of it."""

    format: int = 1
    file: str  # relative to the originals folder; empty for a refused file that is of no use to show
    name: str = ""  # as the operator knows it
    area: str | None = None
    source: str | None = None  # the path on JMA's site, if it was fetched
    edition: date | None = None
    fault: Fault | None = None  # why it was refused
    detail: str = ""
    reader_version: int = 0

    def may_replace(self, held: Edition) -> bool:
        """Whether this refused file may be a later edition than the one that answers come from."""
        if self.fault in _NOT_THE_CURRENT_TABLE:
            return False
        return self.edition > held.header.edition if self.edition else bool(self.source)


class Original(NamedTuple):
    path: Path
    table: KeptTable


def digest_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def safe_name(name: str) -> str:
    """The end of a name, fit to be a file's on any system."""
    encoding = sys.getfilesystemencoding()
    tail = (
        re.sub(r"[^\w.-]", "_", name.encode(encoding, "replace").decode(encoding))[-80:]
        .encode()[-_LONGEST_NAME:]
        .decode(errors="ignore")
    )
    return tail.strip(".") or "file"


def is_pdf(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return b"%PDF-" in file.read(1024)
    except OSError:
        return False


class Originals:
    def __init__(self, database: Database) -> None:
        self._database = database

    @property
    def folder(self) -> Path:
        return self._database.directory / "originals"

    def place_for(self, path: Path, subfolder: str) -> Path:
        """Where a file is kept. The name starts with its digest, which is how an edition finds it again."""
        (self.folder / subfolder).mkdir(parents=True, exist_ok=True)
        return self.folder / subfolder / f"{digest_of(path)[:_DIGEST_LENGTH]}-{safe_name(path.name)}"

    def keep(self, path: Path) -> str:
        """Copy a file in unless it is here already, and give its name within the folder."""
        if not path.resolve().is_relative_to(self.folder.resolve()):
            path = shutil.copyfile(path, self.place_for(path, "imported"))
        return path.resolve().relative_to(self.folder.resolve()).as_posix()

    def note_read(self, table: KeptTable, digest: str, *, is_current: bool) -> None:
        """Record a table that was accepted. An earlier edition, kept as history, is not the area's original."""
        prefixes = ["read", "pdf"] if is_pdf(self.folder / table.file) else ["read"]
        with self._database.transaction(new_generation=False) as connection:
            connection.execute("DELETE FROM datasets WHERE name = ?", (f"refused:{digest[:_DIGEST_LENGTH]}",))
            if is_current:
                connection.execute("DELETE FROM datasets WHERE name = ?", (f"refused:{table.area}",))
                rows = [(f"{prefix}:{table.area}", table.model_dump_json()) for prefix in prefixes]
                connection.executemany("REPLACE INTO datasets VALUES (?, ?)", rows)

    def note_refused(self, table: KeptTable, digest: str) -> None:
        key = table.area or digest[:_DIGEST_LENGTH]
        self._database.save_dataset(f"refused:{key}", table.model_dump(mode="json"))

    def last_read(self, area: str, held: Edition) -> KeptTable | None:
        """The file that an area's table was last read from."""
        return self._noted(f"read:{area}") or self._file_of(area, held)

    def refusal(self, area: str) -> KeptTable | None:
        """The area's latest table file, if that was refused."""
        return self._noted(f"refused:{area}")

    def any_refusal(self, area: str) -> KeptTable | None:
        """The same, or else one that release 0.1 left, which takes longer to look for."""
        return self.refusal(area) or next(iter(self.unexplained_refusals(area)), None)

    def refusals(self) -> list[KeptTable]:
        """With those whose area is not known."""
        rows = self._database.query("SELECT body FROM datasets WHERE name GLOB 'refused:*' ORDER BY name")
        return [KeptTable.model_validate_json(body) for (body,) in rows]

    def unexplained_refusals(self, area: str = "[0-9]" * 7) -> list[KeptTable]:
        """PDFs that release 0.1 fetched and refused. It kept them, but recorded neither the area nor the cause."""
        found = []
        for name, file in self._database.query(
            "SELECT name, json_extract(body, '$.original') FROM datasets WHERE name GLOB ?"
            " AND json_extract(body, '$.subject') = '' AND json_extract(body, '$.reader_version') = 1",
            f"download:*{area}*.pdf",
        ):
            code = re.findall(r"\d{7}", name)[-1]
            read_since = self.refusal(code) or self._noted(f"read:{code}")
            if is_pdf(self.folder / file) and not read_since:
                source = name.removeprefix("download:")
                found.append(KeptTable(file=file, name=source, area=code, source=source, fault=Fault.UNREADABLE))
        return found

    def pdfs(self, area: str, held: Edition | None) -> list[Original]:
        """The PDFs worth showing for an area, the best first. An accepted one of an earlier edition is not."""
        refused = self.any_refusal(area)
        if not held:
            tables = [refused]
        else:
            read = self._noted(f"pdf:{area}") or self._file_of(area, held)
            tables = [read] if read and read.edition == held.header.edition else []
            tables = [refused, *tables] if refused and refused.may_replace(held) else [*tables, refused]
        originals = [Original(self.folder / table.file, table) for table in tables if table and table.file]
        return [original for original in originals if is_pdf(original.path)]

    def _noted(self, name: str) -> KeptTable | None:
        stored = self._database.dataset(name)
        return KeptTable.model_validate(stored) if stored else None

    def _file_of(self, area: str, held: Edition) -> KeptTable | None:
        """Release 0.1 recorded only the digest of an edition's file."""
        found = next(self.folder.glob(f"*/{held.digest[:_DIGEST_LENGTH]}-*"), None) if held.digest else None
        if not found:
            return None
        file = found.relative_to(self.folder).as_posix()
        return KeptTable(file=file, name=file, area=area, source=held.source, edition=held.header.edition)
