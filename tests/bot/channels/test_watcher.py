from datetime import timedelta

import pytest

from bot.channels import outbox, schema
from criteria import StoreError
from criteria.jma import urls
from criteria.jma.rivers import RIVER_STATE_PATH
from tests.support.channels import FEED, UPDATE_TIME, at, in_force, titles
from tests.support.jma import edited, feed, update_time

NOTHING = ["通知対象の警報・注意報は出ていません"]


@pytest.mark.parametrize(
    "content",
    [b"{", b"[]", feed({}, at(0)), feed({}, at(9), types=[55]), feed({}, at(9), codes=["1420500"])],
    ids=["broken", "empty", "older", "without the report", "without the area"],
)
async def test_a_bad_file_lifts_nothing_and_after_15_minutes_is_reported_once(content, world):
    await world.set_up("監視 茅ヶ崎市")
    assert len(await world.poll(feed({"1420700": ["05"]}, at(5)))) == 1
    assert await world.poll(content) == []
    assert "ありません" not in await world.type("now 茅ヶ崎市")
    assert await world.poll_for(13) == []
    (notice,) = await world.poll_for(4)
    assert titles([notice]) == ["⚠ 気象庁の発表データを取得できていません"]
    assert "暴風警報  最後に確認した時点で発表中" in notice
    (post,) = await world.poll(feed({"1420700": ["05"]}, at(10)))
    assert (titles([post]), "復旧しました" in post) == (["【遅れて通知】茅ヶ崎市 暴風警報 発表中"], True)


async def test_a_report_with_a_timestamp_already_seen_still_counts(world):
    await world.set_up("監視 茅ヶ崎市")
    await world.poll(feed({"1420700": ["05"]}, at(0)))
    assert titles(await world.poll(feed({"1420700": ["05", "03"]}, at(0)))) == ["茅ヶ崎市 レベル3大雨警報 発表"]


async def test_being_rate_limited_from_the_start_is_survived(world):
    await world.set_up("監視 茅ヶ崎市")
    world.jma.faults[FEED] = [429]
    assert await world.poll(feed({"1420700": ["05"]})) == []
    assert len(await world.poll()) == 1


async def test_a_warning_is_relayed_even_when_the_data_file_is_damaged(world, catalog):
    await world.set_up("監視 茅ヶ崎市")
    for file in catalog.database.directory.glob("criteria.sqlite3*"):
        file.unlink()
    catalog.database.path.write_bytes(b"rubbish" * 999)
    assert titles(await world.poll(feed({"1420700": ["03"]}))) == ["茅ヶ崎市 レベル3大雨警報 発表中"]


async def test_a_change_and_its_post_are_one_transaction(world, monkeypatch):
    await world.set_up("監視 茅ヶ崎市")

    def fail(*_, **__):
        raise StoreError("made up")

    with monkeypatch.context() as patched:
        patched.setattr(outbox, "enqueue", fail)
        with pytest.raises(StoreError):
            await world.poll(feed({"1420700": ["05"]}))
    assert len(await world.poll()) == 1


def without_status(document):
    del document[2]["warning"]["class20Items"][1]["kinds"][0]["status"]


@pytest.mark.parametrize(
    ("edit", "in_doubt"),
    [(without_status, "藤沢市の強風・風雪"), (lambda document: document[2].pop("warning"), "茅ヶ崎市の強風・風雪")],
)
async def test_an_odd_part_costs_only_itself_and_is_said(edit, in_doubt, world):
    await world.set_up("監視 茅ヶ崎市 藤沢市")
    await world.poll(feed({"1420700": ["05"], "1420500": ["05"]}, at(0)))
    (post,) = await world.poll(edited(feed({"1420700": ["05", "33"]}, at(1)), edit))
    assert titles([post]) == ["茅ヶ崎市 レベル5大雨特別警報 発表"]
    (notice,) = await world.poll_for(3)
    assert f"{in_doubt}の発表状況は不明です（届いたデータのその部分を読み取れません）" in notice
    assert "大雨の" not in notice


async def test_a_copy_from_the_future_is_refused_and_one_already_stored_is_forgotten(world):
    await world.set_up("監視 茅ヶ崎市")
    ahead = feed({"1420700": ["05"]}, "2026-08-01T08:00:00+09:00")
    assert await world.poll(feed({})) == await world.poll(ahead) == []
    world.clock.advance(days=40)
    await world.poll()
    world.clock.advance(days=-40)
    await world.database.run(
        lambda connection: connection.execute(schema.state.delete().where(schema.state.c.key == "poll"))
    )
    await world.database.run(lambda connection: connection.execute(schema.channels.update().values(busy_until=0)))
    assert titles(await world.poll(feed({}, at(1)))) == ["茅ヶ崎市 暴風警報 解除"]
    assert "発表中の警報・注意報はありません" in await world.type("現在 茅ヶ崎市")


async def test_a_stopped_feed_is_told_once_and_a_quiet_office_is_not(world):
    await world.set_up("監視 茅ヶ崎市")
    world.clock.advance(days=30)
    world.jma.files[UPDATE_TIME] = update_time(world.clock() - timedelta(hours=5, minutes=55))
    assert await world.poll(feed({})) == []
    assert titles(await world.poll_for(8)) == ["⚠ 気象庁の発表データの更新が止まっているようです"]
    world.jma.files[UPDATE_TIME] = update_time(world.clock())
    (post,) = await world.poll_for(2)
    assert ("復旧しました" in post, in_force(post)) == (True, NOTHING)


async def test_what_changed_while_the_bot_was_stopped_is_marked_late(world):
    await world.set_up("監視 茅ヶ崎市")
    await world.poll(feed({"1420700": ["05"]}, at(0)))
    world.clock.advance(hours=3)
    (post,) = await world.poll(feed({"1420700": ["03"]}, at(1)))
    assert (titles([post]), "暴風警報 解除" in post) == (["【遅れて通知】茅ヶ崎市 レベル3大雨警報 発表中"], True)


async def test_an_annexs_retry_after_and_a_hanging_river_file_delay_no_warning(world):
    await world.set_up("監視 茅ヶ崎市")
    table = urls.table_path(world.bot.catalog.gazetteer.areas["1420500"])
    world.jma.faults |= {table: [{"status": 503, "headers": {"Retry-After": "120"}}], RIVER_STATE_PATH: ["hang"]}
    await world.type("藤沢市 強風")
    (post,) = await world.poll(feed({"1420700": ["05"]}))
    assert in_force(post)[0] == "暴風警報"
    assert "河川の氾濫の発表状況は不明です" in post
    world.service.watcher.close()
