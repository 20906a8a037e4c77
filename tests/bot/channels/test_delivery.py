import asyncio

from bot.channels.poster import ChannelClosedError, RetryLaterError
from tests.support.channels import at, titles
from tests.support.jma import feed


async def test_warnings_go_before_summaries_and_retry_after_is_respected(world):
    await world.set_up("購読 茅ヶ崎市 毎朝8時", "監視 茅ヶ崎市")
    world.faults["C1"] = [RetryLaterError(300)]
    assert await world.tick(days=1) == []
    assert await world.poll(feed({"1420700": ["05"]}), minutes=4) == []
    assert [title[:6] for title in titles(await world.tick(minutes=1))] == ["茅ヶ崎市 暴", "警報・注意報"]


async def test_a_slow_or_broken_channel_holds_up_no_other(world):
    for channel in ("slow", "broken", "C1"):
        await world.set_up("購読 茅ヶ崎市 毎朝8時", channel=channel)
    world.faults |= {"slow": [release := asyncio.Event()], "broken": [ConnectionError()]}
    world.clock.advance(days=1)
    await world.service.queue_summaries()
    await world.service.delivery.step()
    assert [len(world.posts[channel]) for channel in ("slow", "broken", "C1")] == [0, 0, 1]
    release.set()
    await world.deliver()
    assert [len(world.posts[channel]) for channel in ("slow", "broken")] == [1, 1]


async def test_an_archived_channel_is_paused_and_hears_the_present_on_resuming(world):
    await world.set_up("監視 茅ヶ崎市")
    world.faults["C1"] = [ChannelClosedError("is_archived")]
    assert await world.poll(feed({"1420700": ["05"]}, at(0))) == []
    assert "停止中です（is_archived）" in await world.type("list")
    assert await world.poll(feed({"1420700": ["03"]}, at(1))) == []
    await world.type("再開")
    assert titles(await world.poll()) == ["このチャンネルへの投稿を再開しました", "茅ヶ崎市 レベル3大雨警報 発表中"]
