import json
import os
import re
import secrets
from datetime import datetime
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from sqlalchemy import create_engine, make_url, text

from adapters.terminal.render import render
from bot.channels.database import ChannelDatabase
from bot.core import Bot
from criteria.catalog import Catalog
from criteria.dates import JST
from criteria.jma import urls
from criteria.jma.feed_reader import read_feed
from criteria.places.area_list import read_area_list, read_english_names
from criteria.places.gazetteer import Gazetteer
from criteria.places.resolver import PlaceResolver
from criteria.store.importer import import_paths
from tests.support import loopback
from tests.support.channels import FakeClock, World
from tests.support.discord import DiscordStandIn
from tests.support.jma import JmaReplica, area_list
from tests.support.slack import SlackStandIn

SHARED = Path(__file__).parents[2] / "shared"

loopback.install()
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
for name in [name for name in os.environ if re.match("CRITERIA_|SLACK_|DISCORD_|(?i:.*_proxy)", name)]:
    del os.environ[name]
os.environ["CRITERIA_OFFLINE"] = "1"


@pytest.fixture(autouse=True)
def stays_on_loopback():
    """The product swallows connection errors, so a refused attempt must fail the test by itself."""
    yield
    attempts, loopback.attempts[:] = list(loopback.attempts), []
    assert not attempts


@pytest.fixture(autouse=True)
def hides_no_crash(request, caplog):
    """The product turns a crash into an apology and a log entry; only tests of that may have one."""
    yield
    crashes = [record for record in caplog.get_records("call") if record.exc_info and record.levelname == "ERROR"]
    assert not crashes or request.node.get_closest_marker("crashes")


@pytest.fixture
def clock():
    return FakeClock(datetime(2026, 7, 1, 12, tzinfo=JST))


@pytest.fixture
def catalog(tmp_path, clock):
    return Catalog(tmp_path / "data", clock)


@pytest.fixture(scope="session")
def bundled_bot(tmp_path_factory):
    """A bot with the five bundled tables, on 1 July 2026. Shared, so tests must store nothing in it."""
    return Bot(Catalog(tmp_path_factory.mktemp("bundled"), lambda: datetime(2026, 7, 1, 12, tzinfo=JST)))


@pytest.fixture
def say(bundled_bot):
    return lambda question: render(bundled_bot.answer(question))


@pytest.fixture
def ask(bundled_bot):
    return lambda question: bundled_bot.answer(question).as_data()


@pytest.fixture
def take(catalog, tmp_path):
    """Import some content as a file, and return the result."""

    def import_content(content, name="file"):
        (path := tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        (result,) = import_paths(catalog, [path])
        catalog.refresh()
        return result

    return import_content


@pytest.fixture(scope="session")
def shared():
    def path_of(name):
        if not (SHARED / name).exists():
            pytest.skip(f"needs ../shared/{name}, which is not distributed with the project")
        return SHARED / name

    return path_of


@pytest.fixture
def capture(shared):
    return lambda name: read_feed(shared(f"jma/warnings/{name}.json").read_bytes())


@pytest.fixture(scope="session")
def places(bundled_bot):
    return bundled_bot.catalog.places


@pytest.fixture(scope="session")
def real_area_list(shared):
    return json.loads(shared("jma/area.json").read_bytes())


@pytest.fixture(scope="session")
def listed(real_area_list):
    """A resolver that has JMA's area list."""
    return PlaceResolver(Gazetteer(read_area_list(real_area_list), lambda: read_english_names(real_area_list)))


@pytest.fixture
async def jma():
    async with JmaReplica() as replica:
        yield replica


@pytest.fixture
async def slack():
    async with SlackStandIn() as stand_in:
        yield stand_in
    assert not stand_in.rejected


@pytest.fixture
async def discord_server():
    async with DiscordStandIn() as stand_in:
        yield stand_in


@pytest.fixture
def postgres_url():
    if not (url := os.environ.get("TEST_POSTGRES_URL")):
        pytest.skip("needs TEST_POSTGRES_URL, which .ci/run sets")
    server = create_engine(make_url(url).set(drivername="postgresql+psycopg"), isolation_level="AUTOCOMMIT")
    name = f"test_{secrets.token_hex(6)}"
    with server.connect() as connection:
        connection.execute(text(f"CREATE DATABASE {name}"))
        yield make_url(url).set(database=name).render_as_string(hide_password=False)
        connection.execute(text(f"DROP DATABASE {name} WITH (FORCE)"))
    server.dispose()


@pytest.fixture(params=["sqlite", "postgresql"])
async def world(request, tmp_path, catalog, clock, jma):
    database = ChannelDatabase(
        f"sqlite:///{tmp_path}/c.sqlite3" if request.param == "sqlite" else request.getfixturevalue("postgres_url")
    )
    await database.migrate()
    jma.files[urls.AREA_LIST] = json.dumps(area_list(split_yokohama=False)).encode()
    world = World(database, catalog, clock, jma)
    yield world
    await world.fetcher.close()
    database.close()
