"""Export and import a `World`'s subscriptions."""

import json

from adapters.terminal.subscriptions import CHANNEL_IDS
from bot.channels.transfer.exporting import export_channels
from bot.channels.transfer.importing import import_channels
from bot.channels.transfer.reading import read_document
from tests.support.channels import FIXTURES

SAMPLE = FIXTURES / "subscriptions-format-1.json"


def sample():
    return json.loads(SAMPLE.read_bytes())


async def exported(world):
    return json.loads((await world.database.inspect(export_channels, world.bot.catalog)).as_text())


async def import_into(world, content):
    document = read_document(json.dumps(content).encode(), world.bot.catalog, CHANNEL_IDS)
    return await world.database.run(import_channels, document, world.clock())
