"""`criteria subscriptions export` and `import`."""

import asyncio
import os
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from adapters.settings import Settings, SettingsError
from bot.channels.database import ChannelDatabase
from bot.channels.transfer.document import Document
from bot.channels.transfer.exporting import export_channels
from bot.channels.transfer.faults import TransferError
from bot.channels.transfer.importing import Imported, import_channels
from bot.channels.transfer.reading import read_document
from criteria.catalog import Catalog
from criteria.errors import StoreError
from criteria.text import printable

CHANNEL_IDS = {"slack": ".+", "discord": "[0-9]{1,20}"}
_STANDARD_STREAM = Path("-")
_LARGEST_MB = 200
_SQLITE_HEADER = b"SQLite format 3"


def run_export(settings: Settings, output: Path | None) -> int:
    with closing(ChannelDatabase(settings.database_url)) as database:
        document = asyncio.run(database.inspect(export_channels, Catalog(settings.data_dir)))
    content = document.as_text().encode()
    if output and output != _STANDARD_STREAM:
        try:
            _write_privately(output, content)
        except OSError as error:
            raise StoreError(f"cannot write {output} ({error.strerror}). Nothing was changed.") from None
    else:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
    rules = _counted(sum(len(channel.rules) for channel in document.channels), "rule")
    print(f"exported {rules} of {_counted(len(document.channels), 'channel')} from {database.name}", file=sys.stderr)
    return 0


def _write_privately(output: Path, content: bytes) -> None:
    """Whole or not at all, and for its owner alone, since it holds the teams' notes and members."""
    if output.exists() and not output.is_file():  # a pipe or a device is not to be replaced
        output.write_bytes(content)
        return
    if output.exists():
        with output.open("rb") as earlier:
            if earlier.read(len(_SQLITE_HEADER)) == _SQLITE_HEADER:
                raise SettingsError(f"{output} is a database. Name another file, such as rules.json")
    target = output.resolve()
    descriptor, draft = tempfile.mkstemp(dir=target.parent, prefix=".subscriptions-", suffix=".part")
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(content)
            file.flush()
            os.fsync(descriptor)
        Path(draft).replace(target)
    finally:
        Path(draft).unlink(missing_ok=True)


def run_import(settings: Settings, source: Path) -> int:
    catalog = Catalog(settings.data_dir)
    try:
        document = read_document(_read(source), catalog, CHANNEL_IDS)
        with closing(ChannelDatabase(settings.database_url)) as database:
            result = asyncio.run(_import(database, document, catalog))
    except TransferError as error:
        for line in (*(f"{source}: {fault}" for fault in error.faults), "nothing was imported"):
            print(f"criteria: {printable(line)}", file=sys.stderr)
        return 1
    for remark in result.remarks:
        print(printable(remark))
    print(
        f"{_counted(result.rules_added, 'rule')} added, {result.rules_held} already there; "
        f"{_counted(result.defaults_added, 'default town')} and {_counted(result.posts_added, 'waiting post')} added"
    )
    codes = {code for channel in document.channels for rule in channel.rules for code in rule.stored().codes}
    if not catalog.gazetteer.has_area_list and (waiting := sorted(codes - catalog.gazetteer.areas.keys())):
        print(
            f"rules for {', '.join(waiting)} wait for JMA's area list, which is not in this data directory yet. "
            "`criteria serve` fetches it when it starts."
        )
    return 0


async def _import(database: ChannelDatabase, document: Document, catalog: Catalog) -> Imported:
    await database.migrate()
    return await database.run(import_channels, document, catalog.clock())


def _read(source: Path) -> bytes:
    most = _LARGEST_MB * 2**20
    try:
        with sys.stdin.buffer if source == _STANDARD_STREAM else source.open("rb") as file:
            content = file.read(most + 1)
    except OSError as error:
        raise TransferError(f"cannot be read ({error.strerror})") from None
    if len(content) > most:
        raise TransferError(f"is larger than {_LARGEST_MB} MB")
    if content.startswith(_SQLITE_HEADER):
        raise TransferError("is a database. Point CRITERIA_DATABASE_URL at it, and run `criteria subscriptions export`")
    return content


def _counted(number: int, thing: str) -> str:
    return f"{number} {thing}" if number == 1 else f"{number} {thing}s"
