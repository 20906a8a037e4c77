"""List and unpack zip files within limits. A member's name is only ever shown; we choose where its bytes go."""

import re
import shutil
import struct
import tempfile
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, NamedTuple

from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.files import limits

_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
_TAIL_BYTES = 2**16 + 128  # the closing records, and the longest comment
_BYTES_AN_ENTRY = 1024  # of the directory, with a long name
_RATIO_COUNTS_FROM = 10 * limits.MB
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, struct.error, ValueError, NotImplementedError, OverflowError)
_LITTER = re.compile(r"(?:^|/)(?:__MACOSX/|(?:\.|~\$)[^/]*$|(?i:thumbs\.db|desktop\.ini)$)")


class Member(NamedTuple):
    name: str  # its path inside the archive, through any inner ones
    holder: Path  # the zip file that it is directly in
    entry: zipfile.ZipInfo


def is_litter(name: str) -> bool:
    """What macOS, Windows and Excel leave beside a person's files."""
    return bool(_LITTER.search(name))


def open_zip(path: Path) -> zipfile.ZipFile:
    _require_small_directory(path)
    try:
        try:
            return zipfile.ZipFile(path)
        except UnicodeDecodeError as error:
            raise UnreadableDocumentError("a zip file whose names are not the UTF-8 that it says they are") from error
    except _DAMAGE as error:
        raise UnreadableDocumentError("a damaged or cut-off zip file or workbook", fault=Fault.DAMAGED) from error


def require_plausible(entry: zipfile.ZipInfo, most_bytes: int) -> None:
    """By the sizes that it declares, which zipfile holds it to."""
    if entry.file_size > most_bytes:
        raise limits.over_limit(f"it unpacks to more than the limit of {most_bytes // limits.MB:,} MB for one file")
    if entry.file_size > max(_RATIO_COUNTS_FROM, entry.compress_size * limits.ARCHIVE_RATIO):
        raise limits.over_limit(f"it unpacks to more than the limit of {limits.ARCHIVE_RATIO} times its packed size")
    if entry.flag_bits & _ENCRYPTED:
        raise UnreadableDocumentError("it has a password; unpack it first", fault=Fault.DAMAGED)
    # zipfile unpacks bzip2 and LZMA without a bound on memory.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise UnreadableDocumentError("it is packed by a method other than Deflate; unpack it first")


class Archive:
    """A zip file and those inside it. One that is over a limit is refused whole, before any member is read."""

    def __init__(self, path: Path, scratch: Path) -> None:
        self.members: list[Member] = []
        self._scratch = scratch
        self._count = self._bytes = 0
        self._held: tuple[Path, zipfile.ZipFile] | None = None
        try:
            self._list(path, "", 1)
        finally:
            self.close()

    def close(self) -> None:
        if self._held:
            self._held[1].close()
            self._held = None

    @contextmanager
    def open(self, member: Member) -> Iterator[IO[bytes]]:
        require_plausible(member.entry, limits.SIZE_LIMITS["annex"])
        if not self._held or self._held[0] != member.holder:
            self.close()
            self._held = member.holder, open_zip(member.holder)
        try:
            with self._held[1].open(member.entry) as content:
                yield content
        except _DAMAGE as error:
            raise UnreadableDocumentError("it is damaged inside the zip file", fault=Fault.DAMAGED) from error

    def unpack(self, member: Member, target: Path) -> None:
        with self.open(member) as content, target.open("wb") as file:
            shutil.copyfileobj(content, file)

    def _list(self, path: Path, prefix: str, depth: int) -> None:
        if depth > limits.ARCHIVE_DEPTH:
            raise limits.over_limit(f"zip files are nested more than the limit of {limits.ARCHIVE_DEPTH} deep")
        with open_zip(path) as archive:
            entries = archive.infolist()
        self._count += len(entries)
        self._bytes += sum(entry.file_size for entry in entries)
        if self._count > limits.ARCHIVE_MEMBERS:
            raise _too_many_members()
        if self._bytes > limits.ARCHIVE_BYTES:
            raise limits.over_limit(f"it unpacks to more than the limit of {limits.ARCHIVE_BYTES // limits.MB:,} MB")
        # Oldest first, so that the latest copy of a file wins.
        for entry in sorted(entries, key=lambda entry: entry.date_time):
            member = Member(prefix + _name_of(entry), path, entry)
            if member.name.endswith("/") or is_litter(member.name):
                continue
            if member.name.lower().endswith(".zip") and (inner := self._inner_zip(member)):
                self._list(inner, member.name + "/", depth + 1)
            else:
                self.members.append(member)

    def _inner_zip(self, member: Member) -> Path | None:
        """None for one that cannot be opened. It stays a member, and is refused alone when its turn comes."""
        target = Path(tempfile.mkdtemp(dir=self._scratch)) / "inner.zip"
        try:
            self.unpack(member, target)
            open_zip(target).close()
        except UnreadableDocumentError as error:
            if error.fault is Fault.OVER_LIMIT:
                raise
            return None
        return target


def _name_of(entry: zipfile.ZipInfo) -> str:
    """Japanese Windows writes names in CP932, and macOS in UTF-8, and neither says so."""
    name = entry.orig_filename
    for encoding in () if entry.flag_bits & _UTF8_NAME else ("cp932", "utf-8"):
        with suppress(UnicodeError):  # UTF-8 goes last and wins, since other bytes seldom pass for it
            name = entry.orig_filename.encode("cp437").decode(encoding)
    return unicodedata.normalize("NFC", name).replace("\\", "/")


def _require_small_directory(path: Path) -> None:
    """zipfile reads the whole directory into memory, so its stated size is looked at first."""
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - _TAIL_BYTES))
        tail = file.read()
    with suppress(struct.error):  # zipfile then says that it is damaged
        if (at := tail.rfind(b"PK\x06\x06")) >= 0 and b"PK\x06\x07" in tail[at:]:
            count, size = struct.unpack_from("<QQ", tail, at + 32)
        elif (at := tail.rfind(b"PK\x05\x06")) >= 0:
            count, size = struct.unpack_from("<HL", tail, at + 10)
        else:
            return
        if count > limits.ARCHIVE_MEMBERS or size > limits.ARCHIVE_MEMBERS * _BYTES_AN_ENTRY:
            raise _too_many_members()


def _too_many_members() -> UnreadableDocumentError:
    return limits.over_limit(f"it has more than the limit of {limits.ARCHIVE_MEMBERS:,} members")
