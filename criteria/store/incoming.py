"""The files that an import is given: named, in folders, or in zip files."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Literal, NamedTuple

from criteria.errors import UnreadableDocumentError
from criteria.files.archives import Archive, Member, is_litter, open_zip
from criteria.files.workbooks import is_workbook
from criteria.store.originals import safe_name
from criteria.text import printable

HEAD_BYTES = 2**18
_ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
_OTHER_DOCUMENTS = ("[Content_Types].xml", "mimetype")  # Word, .xlsb and OpenDocument files are zip files too


class LooseFile(NamedTuple):
    name: str
    path: Path
    was_named: bool  # by the operator, rather than found

    def head(self, size: int) -> bytes:
        return head_of(self.path, size)

    @contextmanager
    def on_disk(self) -> Iterator[Path]:
        yield self.path


class PackedFile(NamedTuple):
    name: str
    archive: Archive
    member: Member
    scratch: Path
    was_named: bool = False

    def head(self, size: int) -> bytes:
        with self.archive.open(self.member) as content:
            return content.read(size)

    @contextmanager
    def on_disk(self) -> Iterator[Path]:
        """Under its own last name, which may tell which annex or area it is."""
        with tempfile.TemporaryDirectory(dir=self.scratch) as folder:
            target = Path(folder) / safe_name(self.member.name.rpartition("/")[2])
            self.archive.unpack(self.member, target)
            yield target


def head_of(path: Path, size: int = HEAD_BYTES) -> bytes:
    if path.exists() and not path.is_file():
        raise UnreadableDocumentError("not an ordinary file")
    with path.open("rb") as file:
        return file.read(size)


def zip_kind(path: Path) -> Literal["archive", "workbook", "document"] | None:
    """Whether a zip file is an archive, a workbook or another document. None for any other file."""
    if not head_of(path, 4).startswith(_ZIP_MARKS):
        return None
    with open_zip(path) as archive:
        if is_workbook(archive):
            return "workbook"
        return "document" if set(_OTHER_DOCUMENTS) & set(archive.namelist()) else "archive"


@contextmanager
def scratch_in(data_dir: Path) -> Iterator[Path]:
    """A folder of our own, on the data's disk: the system's temporary one may be in memory."""
    (data_dir / "unpacking").mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=data_dir / "unpacking") as folder:
        yield Path(folder)


def files_in(path: Path) -> Sequence[LooseFile]:
    """A file, or a folder's files with the oldest first, so that the latest copy of a file wins."""
    if not path.is_dir():
        return [LooseFile(printable(str(path)), path, True)]
    found = sorted((file for file in path.rglob("*") if file.is_file()), key=lambda file: (file.stat().st_mtime, file))
    if not found:
        raise UnreadableDocumentError("the folder is empty")
    wanted = [file for file in found if not is_litter(file.relative_to(path).as_posix())]
    return [LooseFile(printable(str(file)), file, False) for file in wanted]


def unpacked(file: LooseFile, data_dir: Path, stack: ExitStack) -> Sequence[LooseFile | PackedFile]:
    """An archive's members, which can be read until `stack` closes, or else the file itself."""
    if zip_kind(file.path) != "archive":
        return [file]
    scratch = stack.enter_context(scratch_in(data_dir))
    archive = Archive(file.path, scratch)
    stack.callback(archive.close)
    if not archive.members:
        raise UnreadableDocumentError("the zip file is empty")
    return [PackedFile(printable(f"{file.name}/{member.name}"), archive, member, scratch) for member in archive.members]
