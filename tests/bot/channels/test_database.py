import sqlite3

from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from bot.channels import schema
from bot.channels.database import ChannelDatabase
from tests.support.channels import FIXTURES, World, at, titles
from tests.support.jma import feed


async def test_the_migrations_give_the_schema(world):
    assert (
        await world.database.run(
            lambda connection: compare_metadata(MigrationContext.configure(connection), schema.metadata)
        )
        == []
    )


async def test_a_database_of_format_1_still_opens(tmp_path, catalog, clock, jma):
    with sqlite3.connect(tmp_path / "c.sqlite3") as connection:
        connection.executescript((FIXTURES / "channels-format-1.sql").read_text(encoding="utf-8"))
    world = World(database := ChannelDatabase(f"sqlite:///{tmp_path}/c.sqlite3"), catalog, clock, jma)
    await database.migrate()
    listed = await world.type("一覧")
    assert all(text in listed for text in ("強風 平日（祝日を除く） 7:30", "警報以上", "既定の場所  村上市"))
    assert titles(await world.tick(minutes=10)) == ["既定の場所を村上市（新潟県）にしました"]
    assert titles(await world.poll(feed({}, at(9)))) == ["茅ヶ崎市 暴風警報 解除"]
    await world.fetcher.close()
    database.close()
