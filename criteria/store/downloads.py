"""Download one of JMA's files, keep it as an original, and take it in."""

import asyncio
import re
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from criteria.catalog import Catalog
from criteria.errors import StoreError
from criteria.jma.client import JmaClient, Validators
from criteria.store.importer import SIZE_LIMITS, Origin, Result, Verdict, digest_of, take_in
from criteria.tables.model import Frozen

# Raise this when a reader improves. Kept originals are then read again without a new download.
READER_VERSION = 1
_ABANDONED_SECONDS = 3600

Reader = Callable[[Catalog, Path, Origin], Result]


class Record(Frozen):
    """What became of the last download of one path."""

    validators: Validators
    original: str  # relative to the originals folder
    reader_version: int
    subject: str  # empty if it was not accepted
    checked_at: str


class Downloader:
    def __init__(self, catalog: Catalog, client: JmaClient) -> None:
        self.catalog = catalog
        self.client = client
        self._originals = catalog.database.directory / "originals"
        self._scratch = catalog.database.directory / "downloading"

    def record(self, path: str) -> Record | None:
        stored = self.catalog.database.dataset(f"download:{path}")
        record = Record.model_validate(stored) if stored else None
        return record if record and self.original(record).exists() else None

    def original(self, record: Record) -> Path:
        return self._originals / record.original

    async def fetch(self, origin: Origin, kind: str, *, hurried: bool = False, reader: Reader = take_in) -> Result:
        """Raises FetchError if the file did not arrive, and StoreError if it could not be kept."""
        assert origin.source
        record = self.record(origin.source)
        try:
            self._scratch.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=self._scratch) as folder:
                name = re.sub(r"[^\w.-]", "_", origin.source.partition("?")[0].rpartition("/")[2])[-80:]
                arrived = Path(folder) / (name.strip(".") or "index")
                with arrived.open("wb") as sink:
                    known = record.validators if record else None
                    validators = await self.client.download(
                        origin.source, sink, SIZE_LIMITS[kind], known, hurried=hurried
                    )
                return await asyncio.to_thread(self._take_in, origin, reader, record, arrived, validators)
        except OSError as error:
            raise StoreError(f"cannot write to {self._scratch.parent} ({error.strerror}). Free some space.") from error

    def clear_abandoned(self) -> None:
        """Remove what a killed process left half downloaded."""
        for file in self._scratch.glob("*/*"):
            with suppress(OSError):
                if file.stat().st_mtime < time.time() - _ABANDONED_SECONDS:
                    file.unlink()
                    file.parent.rmdir()

    def _take_in(
        self, origin: Origin, reader: Reader, record: Record | None, arrived: Path, validators: Validators | None
    ) -> Result:
        assert origin.source
        if validators is None:
            assert record
            validators, kept = record.validators, self.original(record)
        else:
            kept = self._originals / "fetched" / f"{digest_of(arrived)[:12]}-{arrived.name}"
            kept.parent.mkdir(parents=True, exist_ok=True)
            arrived.replace(kept)
        if record and record.subject and kept == self.original(record) and record.reader_version == READER_VERSION:
            result = Result(Verdict.UNCHANGED, origin.name, "", record.subject)
            self._confirm(origin.source)
        else:
            result = reader(self.catalog, kept, origin)
        if record and kept != self.original(record) and result.subject and not result.subject.startswith("table"):
            self.original(record).unlink(missing_ok=True)  # annexes are large; only tables keep every edition
        new = Record(
            validators=validators,
            original=str(kept.relative_to(self._originals)),
            reader_version=READER_VERSION,
            subject=result.subject,
            checked_at=self.catalog.clock().isoformat(),
        )
        self.catalog.database.save_dataset(f"download:{origin.source}", new.model_dump())
        return result

    def _confirm(self, source: str) -> None:
        with self.catalog.database.transaction() as connection:
            for table in ("editions", "annex_files"):
                statement = f"UPDATE {table} SET checked = ? WHERE source = ?"
                connection.execute(statement, (str(self.catalog.clock().date()), source))
