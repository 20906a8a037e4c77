"""Every kind of watch, schedule and default that commit 81006bd could store keeps its meaning."""

import json
import sqlite3
from contextlib import closing
from datetime import datetime
from itertools import islice
from pathlib import Path

import pytest
from alembic import command
from alembic.config import Config
from sqlalchemy import MetaData, create_engine, insert, null, select, text

from bot.channels import database as database_module
from bot.channels import subscriptions
from bot.channels.database import ChannelDatabase
from bot.channels.model import WATCH
from bot.channels.reported import floors_of, is_wanted
from bot.context import ChannelRef
from criteria.dates import JST
from criteria.jma.feed import KINDS
from criteria.jma.situation import Active
from tests.support.channels import FIXTURES, World, titles
from tests.support.jma import area_list, feed
from tests.support.transfer import exported, import_into

DUMP = FIXTURES / "channels-format-1-every-kind.sql"
MEANINGS = json.loads(DUMP.with_suffix(".json").read_bytes())
# Since then, a watch of one wind follows the other as well, from the same tier.
GAINED = {"8": "13 02 32", "9": "02 32", "10": "13", "13": "15 05 35", "15": "32"}


def copy_as_released(connection, source):
    """The released migration makes the tables, and the dump's rows go in as they are."""
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(database_module.__file__).with_name("migrations")))
    command.upgrade(config, "1")
    (tables := MetaData()).reflect(connection)
    for name in ("channels", "subscriptions", "outbox", "state"):
        for row in source.execute(select(tables.tables[name])).mappings():
            connection.execute(
                insert(tables.tables[name]).values({k: null() if v is None else v for k, v in row.items()})
            )
    for name, last in source.execute(text("SELECT * FROM sqlite_sequence UNION SELECT 'channels', 6")):
        connection.execute(text("SELECT setval(:name, :last)"), {"name": f"{name}_id_seq", "last": last})


@pytest.fixture(params=["sqlite", "postgresql", "sqlite, exported to postgresql"])
async def upgraded(request, tmp_path, catalog, clock, jma, take):
    clock.now = datetime(2026, 9, 26, 8, 1, 12, tzinfo=JST)
    take(json.dumps(area_list()), "area.json")
    with closing(sqlite3.connect(tmp_path / "c.sqlite3")) as connection:
        connection.executescript(DUMP.read_text(encoding="utf-8"))
    worlds = [World(ChannelDatabase(f"sqlite:///{tmp_path}/c.sqlite3"), catalog, clock, jma)]
    if request.param != "sqlite":
        worlds.append(World(ChannelDatabase(request.getfixturevalue("postgres_url")), catalog, clock, jma))
    if request.param == "postgresql":
        with (engine := create_engine(f"sqlite:///{tmp_path}/c.sqlite3")).connect() as source:
            await worlds[-1].database.run(copy_as_released, source)
        engine.dispose()
    await worlds[-1].database.migrate()
    if "exported" in request.param:
        await import_into(worlds[-1], await exported(worlds[0]))
    yield worlds[-1]
    for world in worlds:
        await world.fetcher.close()
        world.database.close()


def meaning_of(rule, now):
    common = {"areas": rule.codes, "english": rule.english}
    assert not (rule.note or rule.whom or rule.check or rule.zones)
    if rule.kind == WATCH:
        relayed = {code for code in KINDS if is_wanted(Active(code=code), floors_of(rule))}
        gained = set(GAINED.get(str(rule.id), "").split())
        assert gained <= relayed
        return common | {"relays": " ".join(sorted(relayed - gained))}
    times = list(islice(rule.schedule.times_after(now), 14))
    assert rule.next_due == times[0].timestamp()
    return common | {"asks": rule.hazards, "times": [time.strftime("%Y-%m-%d %H:%M") for time in times]}


async def test_every_rule_and_default_means_what_it_did(upgraded, catalog):
    for expected in MEANINGS:
        team, channel = expected["workspace"], expected["channel"]
        state = await upgraded.database.run(subscriptions.read_channel, ChannelRef("slack", team, channel))
        assert {str(rule.id): meaning_of(rule, upgraded.clock()) for rule in state.subscriptions} == expected["rules"]
        assert (state.default_place and catalog.resolve(f"jma:{state.default_place}").place.name) == expected["default"]
        listed = await upgraded.type("一覧", channel, team)
        assert all(f"#{number} " in listed for number in expected["rules"])


async def test_the_bot_goes_on_where_it_stopped(upgraded):
    codes = sorted(await upgraded.database.run(subscriptions.subscribed_codes, WATCH))
    in_force = {"1420700": ["05 海上", "20"], "1420500": ["07"]}
    assert await upgraded.poll(feed(in_force, "2026-09-26T08:00:00+09:00", codes)) == []
    assert not upgraded.posts
    lifted = await upgraded.poll(feed(in_force | {"1420700": ["20"]}, "2026-09-26T08:01:00+09:00", codes))
    assert titles(lifted) == ["茅ヶ崎市 暴風警報（海上のみ） 解除"]
    assert upgraded.posts.keys() == {"C2", "C3"}
    await upgraded.tick(hours=1)
    await upgraded.deliver(channel=None)
    assert len(upgraded.posts["C4"]) == 3
    await upgraded.set_up("監視 村上市", channel="C6")
    assert "#38 " in await upgraded.type("一覧", channel="C6")  # 37 was removed, and its button is still posted
