"""The fuzzer's target for subscriptions files: one that is accepted can be stored, exported and read again."""

import json
from contextlib import suppress
from functools import cache
from pathlib import Path

from sqlalchemy import create_engine

from bot.channels import schema
from bot.channels.transfer.exporting import export_channels
from bot.channels.transfer.faults import TransferError
from bot.channels.transfer.importing import import_channels
from bot.channels.transfer.reading import read_document

_PLATFORMS = {"slack": ".+", "discord": "[0-9]+"}
_WHOLE = json.loads((Path(__file__).parents[1] / "tests/fixtures/subscriptions-format-1.json").read_bytes())
# Splicing seldom leaves a large file well-formed, so each rule is also a sample by itself.
_ALONE = [
    {"format": 1, "channels": [channel | {"rules": [rule]}]}
    for channel in _WHOLE["channels"]
    for rule in channel["rules"]
]
SAMPLES = [json.dumps(sample, ensure_ascii=False) for sample in (_WHOLE, *_ALONE)]


@cache
def _engine():
    schema.metadata.create_all(engine := create_engine("sqlite://"))
    return engine


def take_in(catalog, text):
    document = None
    with suppress(TransferError):
        document = read_document(text.encode(), catalog, _PLATFORMS)
    if document:
        with _engine().connect() as connection:  # never committed
            import_channels(connection, document, catalog.clock())
            again = read_document(export_channels(connection, catalog).as_text().encode(), catalog, _PLATFORMS)
            assert import_channels(connection, again, catalog.clock()).rules_added == 0
