import json

import pytest

from bot.channels.database import ChannelDatabase
from criteria.jma import urls
from tests.support.channels import World
from tests.support.jma import area_list


@pytest.fixture(params=["sqlite-sqlite", "sqlite-postgresql", "postgresql-sqlite"])
async def worlds(request, tmp_path, catalog, clock, jma):
    """The bot before a move, and after it."""
    jma.files[urls.AREA_LIST] = json.dumps(area_list(split_yokohama=False)).encode()
    pair = []
    for name, kind in zip(("old", "new"), request.param.split("-"), strict=True):
        url = f"sqlite:///{tmp_path}/{name}.sqlite3" if kind == "sqlite" else request.getfixturevalue("postgres_url")
        await (database := ChannelDatabase(url)).migrate()
        pair.append(World(database, catalog, clock, jma))
    yield pair
    for world in pair:
        await world.fetcher.close()
        world.database.close()
