import json
from datetime import datetime

from criteria.dates import JST
from criteria.tables.bundled import BUNDLED
from tests.support import annexes
from tests.support.channels import titles
from tests.support.jma import area_list, feed


async def test_a_revision_is_announced_once_to_those_it_concerns(world, take):
    await world.set_up("購読 茅ヶ崎市 強風 毎月1日", channel="C2")
    await world.set_up("購読 茅ヶ崎市 波浪 大雨 毎月1日", "監視 茅ヶ崎市")
    take(annexes.annex_csv("1-1"))
    take(BUNDLED["1420700"].read_text(encoding="utf-8").replace("2.5m", "２．５ｍ"))
    assert await world.tick(minutes=1) == []
    take(BUNDLED["1420700"].read_text(encoding="utf-8").replace("2.5m", "3.0m"))
    take(annexes.annex_csv("1-1", rows=[[annexes.HERE, 40, 27, 16, 10]], updated="令和8年7月1日"))
    (post,) = await world.tick(minutes=1)
    assert "波浪注意報  2.5 m → 3.0 m" in post
    assert "L3: 18〜21" in post
    assert (await world.tick(minutes=1), world.posts["C2"]) == ([], [])


async def test_a_season_turning_over_is_announced(world):
    world.clock.now = datetime(2026, 9, 30, 23, tzinfo=JST)
    await world.set_up("購読 村上市 強風 毎月15日")
    assert await world.tick(minutes=50) == []
    (post,) = await world.tick(minutes=10)
    assert "陸上 12 m/s（4〜9月） → 陸上 15 m/s（10〜3月・現在）" in post
    assert await world.tick(days=1) == []


async def test_a_split_area_moves_its_subscriptions_and_says_so(world, take):
    await world.set_up("監視 横浜市", "購読 横浜市 茅ヶ崎市 毎月1日")
    take(json.dumps(area_list()))
    (post,) = await world.tick(minutes=1)
    assert "横浜市  → 横浜市北部・横浜市南部" in post
    assert (await world.type("一覧")).count("横浜市南部") == 2
    assert titles(await world.poll(feed({"1410002": ["05"]}, codes=["1410001", "1410002"]))) == [
        "横浜市南部 暴風警報 発表中"
    ]
