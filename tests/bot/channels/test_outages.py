"""A feed that stops, fails in part or comes late, and a clock that jumps."""

import asyncio
from datetime import timedelta

import pytest

from criteria.jma import urls
from criteria.jma.rivers import RIVER_STATE_PATH as RIVERS
from tests.support import rivers
from tests.support.channels import FEED, UPDATE_TIME, at, titles
from tests.support.jma import edited, feed, update_time

pytestmark = pytest.mark.parametrize("world", ["sqlite"], indirect=True)
EARLIER = "2026-07-01T12:30:00+09:00"


@pytest.fixture
async def watching(world):
    await world.set_up("監視 茅ヶ崎市 @here")
    await world.poll(feed({}, at(0)))
    return world


async def poll_with_slow_rivers(world):
    world.jma.delays[RIVERS] = 1.2
    posts = await world.poll()
    await asyncio.sleep(0.7)
    await world.service.watcher.tick()
    return posts + await world.deliver()


def stop_the_feed(world):
    world.clock.advance(days=30)
    world.jma.files[UPDATE_TIME] = update_time(world.clock() - timedelta(days=20))


async def test_a_failed_fetch_of_the_time_is_no_sign_that_a_stopped_feed_lives(watching):
    stop_the_feed(watching)
    assert len(await watching.poll_for(7)) == 1
    watching.jma.faults[UPDATE_TIME] = [503] * 99
    assert await watching.poll_for(8) == []
    assert "止まって" in await watching.type("now 茅ヶ崎市")


async def test_the_rivers_return_is_not_called_the_feeds(watching):
    del watching.jma.files[RIVERS], watching.jma.files[FEED]
    await watching.poll_for(17)
    watching.jma.files[RIVERS] = b"[]"
    (post,) = await watching.poll()
    assert ("河川の氾濫の発表状況は、また取得できています" in post, "復旧しました" in post) == (True, False)


async def test_news_from_a_stop_is_late_even_if_the_first_fetch_fails(watching):
    watching.clock.advance(hours=6)
    watching.jma.faults[FEED] = [503]
    assert await watching.poll(feed({"1420700": ["05"]}, EARLIER)) == []
    assert titles(await watching.poll()) == ["【遅れて通知】茅ヶ崎市 暴風警報 発表中"]


async def test_a_rivers_news_from_a_stop_is_late_even_if_its_file_is_slow(watching):
    watching.clock.advance(hours=6)
    watching.jma.files[RIVERS] = rivers.state(rivers.entry("30", at=EARLIER))
    (post,) = await poll_with_slow_rivers(watching)
    assert post.startswith("【遅れて通知】")


async def test_a_clock_that_is_set_back_does_not_stop_the_polls(watching):
    watching.clock.advance(hours=9)
    await watching.poll(feed({"1420700": ["05"]}, at(1)))
    watching.clock.advance(hours=-9)
    assert "暴風特別警報" in titles(await watching.poll(feed({"1420700": ["35"]}, at(2))))[0]


async def test_one_offices_failure_does_not_hide_anothers_warning(watching):
    await watching.set_up("監視 荒川区")
    watching.jma.faults[urls.feed_path("130000")] = [500] * 99
    assert titles(await watching.poll(feed({"1420700": ["35"]}, at(1)))) == ["茅ヶ崎市 暴風特別警報 発表"]


async def test_a_rivers_own_lift_passes_anothers_odd_entry(watching):
    watching.jma.files[RIVERS] = rivers.state(rivers.entry("40"))
    await watching.poll()
    odd = rivers.entry("20", river="230054000100", name="日光川")
    del odd["class20Codes"]
    watching.jma.files[RIVERS] = rivers.state(rivers.entry("10", at="2026-07-01T11:59:00+09:00"), odd)
    assert titles(await watching.poll()) == ["茅ヶ崎市 レベル4氾濫危険警報（架空川） 解除"]


async def test_a_river_is_the_same_without_its_code_and_only_last_seen_without_its_file(watching):
    watching.jma.files[RIVERS] = rivers.state(entry := rivers.entry("40"))
    await watching.poll()
    del entry["riverCode"]
    watching.jma.files[RIVERS] = rivers.state(entry)
    assert await watching.poll() == []
    del watching.jma.files[RIVERS]
    (post,) = await watching.poll(feed({"1420700": ["05"]}, at(1)))
    assert "レベル4氾濫危険警報（架空川）  最後に確認した時点で発表中" in post


@pytest.mark.parametrize(
    ("mark", "posts"),
    [
        ({"headlineText": "これは訓練の情報です"}, 0),
        ({"riverName": "【訓練】架空川"}, 0),
        ({"control": {"status": "試験"}}, 0),
        ({"headlineText": "農業試験場の付近で氾濫が発生"}, 1),
    ],
)
async def test_a_rivers_drill_is_known_by_any_field(watching, mark, posts):
    watching.jma.files[RIVERS] = rivers.state(rivers.entry("51") | mark)
    assert len(await watching.poll()) == posts


@pytest.mark.parametrize("mark", [{"additions": ["訓練"]}, {"properties": [{"status": "訓練"}]}])
async def test_a_warnings_drill_is_known_by_any_field(watching, mark):
    def edit(document):
        document[0]["warning"]["class20Items"][0]["kinds"][0] |= mark

    assert await watching.poll(edited(feed({"1420700": ["33"]}, at(1)), edit)) == []


async def test_an_infinite_grade_in_another_town_costs_nothing(watching):
    content = feed({"1420700": ["33"], "1420500": ["15 海上=77"]}, at(1)).replace(b'"77"', b"1e999")
    assert titles(await watching.poll(content)) == ["茅ヶ崎市 レベル5大雨特別警報 発表"]
