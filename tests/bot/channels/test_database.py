import json
import sqlite3
from contextlib import closing
from datetime import datetime

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import select

from bot.channels import schema
from bot.channels.database import ChannelDatabase
from criteria import StoreError
from criteria.dates import JST
from criteria.jma.rivers import RIVER_STATE_PATH
from tests.support import rivers
from tests.support.channels import FIXTURES, World, titles
from tests.support.jma import feed
from tests.support.server import SilencingProxy


async def test_the_migrations_give_the_schema(world):
    assert (
        await world.database.run(
            lambda connection: compare_metadata(MigrationContext.configure(connection), schema.metadata)
        )
        == []
    )


@pytest.fixture
async def upgraded(tmp_path, catalog, clock, jma):
    """A world on the released dump, after these further statements in the released format."""
    worlds = []

    async def upgrade(statements=""):
        clock.now = datetime(2026, 9, 26, 8, 10, tzinfo=JST)
        dump = (FIXTURES / "channels-format-1.sql").read_text(encoding="utf-8")
        with closing(sqlite3.connect(tmp_path / "c.sqlite3")) as connection:
            connection.executescript(dump.replace("1782874860.0", str(clock().timestamp())) + statements)
        worlds.append(world := World(ChannelDatabase(f"sqlite:///{tmp_path}/c.sqlite3"), catalog, clock, jma))
        await world.database.migrate()
        return world

    yield upgrade
    for world in worlds:
        await world.fetcher.close()
        world.database.close()


LATER = "2026-09-26T08:09:00+09:00"


async def test_a_database_of_format_1_still_opens(upgraded):
    world = await upgraded()
    listed = await world.type("一覧")
    assert all(
        text in listed for text in ("強風 平日（祝日を除く） 7:30", "（神奈川県） 警報以上\n", "既定の場所  村上市")
    )
    assert titles(await world.deliver()) == ["既定の場所を村上市（新潟県）にしました"]
    assert await world.poll(feed({"1420700": ["05"]}, LATER)) == []
    assert titles(await world.poll(feed({}, LATER))) == ["茅ヶ崎市 暴風警報 解除"]


async def test_zones_gaining_their_grades_post_nothing_again(upgraded):
    told = json.dumps({"wind": {"code": "05", "zones": ["海上"]}})
    world = await upgraded(f"DELETE FROM outbox; UPDATE subscriptions SET told = '{told}' WHERE kind = 'watch';")
    assert await world.poll(feed({"1420700": ["05 陸上=20,海上=30"]}, LATER)) == []
    assert len(await world.poll(feed({"1420700": ["05 海上=30"]}, LATER))) == 1


@pytest.mark.parametrize(("hazards", "gains"), [(None, True), ({"wind": 3, "fog": 2}, False), ({"fog": 3}, True)])
async def test_a_watch_gains_rivers_unless_it_named_other_hazards_only(hazards, gains, upgraded):
    change = f"UPDATE subscriptions SET hazards = '{json.dumps(hazards)}' WHERE kind = 'watch';" if hazards else ""
    world = await upgraded(f"DELETE FROM outbox; {change}")
    world.jma.files[RIVER_STATE_PATH] = rivers.state(rivers.entry("30"))
    assert len(await world.poll(feed({"1420700": ["05"]}, LATER))) == gains


async def test_a_warning_that_waited_in_a_paused_channel_and_an_outage_that_was_told_carry_over(upgraded):
    world = await upgraded("UPDATE outbox SET priority = 0; UPDATE channels SET paused = 'is_archived', feed_down = 1;")
    (post,) = await world.poll(feed({}, LATER))
    assert all(text in post for text in ("【遅れて通知】", "既定の場所を村上市", "暴風警報 解除"))


async def test_a_connection_that_goes_silent_is_cut_and_replaced(postgres_url, monkeypatch):
    monkeypatch.setattr("bot.channels.database.STATEMENT_SECONDS", 0.5)
    async with SilencingProxy(postgres_url) as proxy:
        database = ChannelDatabase(proxy.url)
        await database.migrate()

        def fall_silent(connection):
            proxy.silence()
            connection.execute(select(1))

        with pytest.raises(StoreError):
            await database.run(fall_silent)
        assert await database.run(lambda connection: connection.scalar(select(1))) == 1
        proxy.silence()  # now between two calls
        assert await database.run(lambda connection: connection.scalar(select(2))) == 2
        database.close()
