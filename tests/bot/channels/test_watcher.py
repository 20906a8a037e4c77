import pytest

from bot.channels import outbox
from criteria import StoreError
from tests.support.channels import FEED, at, titles
from tests.support.jma import feed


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
    assert await world.poll(minutes=12) == []
    assert titles(await world.poll(minutes=4)) == ["⚠ 気象庁の発表データを取得できていません"]
    assert await world.poll(minutes=30) == []
    assert titles(await world.poll(feed({"1420700": ["05"]}, at(10)))) == ["気象庁の発表データの取得が復旧しました"]


async def test_a_report_with_a_timestamp_already_seen_still_counts(world):
    await world.set_up("監視 茅ヶ崎市")
    await world.poll(feed({"1420700": ["05"]}, at(0)))
    assert titles(await world.poll(feed({"1420700": ["05", "03"]}, at(0)))) == ["茅ヶ崎市 レベル3大雨警報 発表"]


async def test_being_rate_limited_from_the_start_is_survived(world):
    await world.set_up("監視 茅ヶ崎市")
    world.jma.faults[FEED] = [429] * 3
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

    def fail(*_):
        raise StoreError("made up")

    with monkeypatch.context() as patched:
        patched.setattr(outbox, "enqueue", fail)
        assert await world.poll(feed({"1420700": ["05"]})) == []
    assert len(await world.poll()) == 1
