"""Download one of JMA's files, keep it as an original, and take it in."""

import asyncio
import tempfile
import time
from collections.abc import Callable
from contextlib import nullcontext, suppress
from pathlib import Path

from criteria.catalog import Catalog
from criteria.errors import StoreError
from criteria.faults import Fault
from criteria.files.capped_process import MOST_CHILDREN
from criteria.files.limits import SIZE_LIMITS
from criteria.jma.client import JmaClient, Validators
from criteria.store.importer import take_in
from criteria.store.originals import READER_VERSION, Originals, safe_name
from criteria.store.results import Origin, Result, Verdict
from criteria.tables.model import Frozen

_ABANDONED_SECONDS = 3600

Reader = Callable[[Catalog, Path, Origin], Result]


class Record(Frozen):
    """What became of the last download of one path."""

    validators: Validators
    original: str  # relative to the originals folder
    reader_version: int
    subject: str  # empty if it was not accepted
    checked_at: str

    @property
    def is_read(self) -> bool:
        """Accepted, and by today's reader."""
        return bool(self.subject) and self.reader_version == READER_VERSION


class Downloader:
    def __init__(self, catalog: Catalog, client: JmaClient) -> None:
        self.catalog = catalog
        self.client = client
        self._originals = Originals(catalog.database)
        # PDFs wait their turn here, not in the threads that answers need too.
        self.pdf_turns = asyncio.Semaphore(MOST_CHILDREN)
        self._scratch = catalog.database.directory / "downloading"

    def record(self, path: str) -> Record | None:
        stored = self.catalog.database.dataset(f"download:{path}")
        record = Record.model_validate(stored) if stored else None
        return record if record and self.original(record).exists() else None

    def original(self, record: Record) -> Path:
        return self._originals.folder / record.original

    async def fetch(self, origin: Origin, kind: str, *, hurried: bool = False, reader: Reader = take_in) -> Result:
        """Raises FetchError if the file did not arrive, and StoreError if it could not be kept."""
        assert origin.source
        record = self.record(origin.source)
        try:
            self._scratch.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=self._scratch) as folder:
                arrived = Path(folder) / safe_name(origin.source.partition("?")[0].rpartition("/")[2])
                with arrived.open("wb") as sink:
                    known = record.validators if record else None
                    validators = await self.client.download(
                        origin.source, sink, SIZE_LIMITS[kind], known, hurried=hurried
                    )
                if hurried and not validators and (refusal := self._too_heavy(origin)):
                    return refusal
                async with self.pdf_turns if kind == "pdf" else nullcontext():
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

    def _too_heavy(self, origin: Origin) -> Result | None:
        """An unchanged file that met a cap is not read again for each person who asks. A sync tries it again."""
        refused = self._originals.refusal(origin.area) if origin.area else None
        if refused and refused.fault is Fault.OVER_LIMIT and refused.source == origin.source:
            return Result(Verdict.REFUSED, origin.name, refused.detail, fault=refused.fault)
        return None

    def _take_in(
        self, origin: Origin, reader: Reader, record: Record | None, arrived: Path, validators: Validators | None
    ) -> Result:
        assert origin.source
        if validators is None:
            assert record
            validators, kept = record.validators, self.original(record)
        else:
            kept = self._originals.place_for(arrived, "fetched")
            arrived.replace(kept)
        if record and record.is_read and kept == self.original(record):
            result = Result(Verdict.UNCHANGED, origin.name, "", record.subject)
            self._confirm(origin.source)
        else:
            result = reader(self.catalog, kept, origin)
        if record and kept != self.original(record) and result.subject and not result.subject.startswith("table"):
            self.original(record).unlink(missing_ok=True)  # annexes are large; only tables keep every edition
        new = Record(
            validators=validators,
            original=str(kept.relative_to(self._originals.folder)),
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
