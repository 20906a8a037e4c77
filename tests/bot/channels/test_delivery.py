import asyncio

import pytest

from bot.channels.poster import ChannelClosedError, NotSentError, RetryLaterError
from tests.support.channels import at, in_force, titles
from tests.support.jma import feed

NOTHING = ["通知対象の警報・注意報は出ていません"]


async def test_warnings_go_before_summaries_and_retry_after_is_respected(world):
    await world.set_up("購読 茅ヶ崎市 毎朝8時", "監視 茅ヶ崎市")
    world.faults["C1"] = [RetryLaterError(300)]
    assert await world.tick(days=1) == []
    world.clock.advance(minutes=4)
    assert await world.poll(feed({"1420700": ["05"]})) == []
    assert ["暴風警報" in title for title in titles(await world.tick(minutes=1))] == [True, False]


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


async def test_an_outage_ends_in_one_late_post_with_the_present_and_what_was_missed(world):
    await world.set_up("監視 茅ヶ崎市")
    await world.poll(feed({}))
    world.faults["C1"] = [NotSentError("HTTP 500")] * 99
    for minute, codes in enumerate((["05"], ["35"], ["03"])):
        assert await world.poll(feed({"1420700": codes}, at(minute))) == []
    assert await world.poll_for(3) == []
    assert "3分前から届いていません（チャットサービスにつながらないか、投稿を断られています）" in await world.type(
        "一覧"
    )
    world.faults.clear()
    (post,) = await world.poll_for(1)
    assert (titles([post]), in_force(post)) == (["【遅れて通知】茅ヶ崎市 レベル3大雨警報 発表中"], ["レベル3大雨警報"])
    missed = [line.rpartition("茅ヶ崎市 ")[2] for line in post.split("\n") if line.startswith("  7月1日")]
    assert missed == [
        "暴風警報 発表",
        "暴風特別警報 発表 ― 暴風警報から引き上げ",
        "レベル3大雨警報 発表",
        "暴風特別警報 解除",
    ]
    assert "届いていません" not in await world.type("一覧")


@pytest.mark.parametrize("typed", [True, False])
async def test_a_paused_channel_hears_of_a_lift_when_it_resumes_asked_or_not(typed, world):
    await world.set_up("監視 茅ヶ崎市")
    await world.poll(feed({"1420700": ["05"]}, at(0)))
    world.faults["C1"] = [ChannelClosedError("is_archived")]
    assert await world.poll(feed({}, at(1))) == []
    assert "停止中です（チャンネルがアーカイブまたはロックされています）" in await world.type("list")
    if typed:
        await world.type("再開")
    *_, post = posts = await (world.deliver() if typed else world.poll_for(1))
    assert (len(posts), "暴風警報 解除" in post, in_force(post)) == (1 + typed, True, NOTHING)
    assert post.startswith("【遅れて通知】")
    assert "停止中" not in await world.type("list")


async def test_repeats_of_an_unconfirmed_post_are_bounded_and_later_posts_go_ahead(world, caplog):
    await world.set_up("監視 茅ヶ崎市")
    faults = world.faults["C1"] = [TimeoutError()] * 3
    await world.poll(feed({"1420700": ["05"]}))
    await world.poll_for(1)
    await world.type("既定 茅ヶ崎市")
    ahead, repeat = titles(await world.deliver())
    assert (ahead, "暴風警報" in repeat, faults) == ("既定の場所を茅ヶ崎市（神奈川県）にしました", True, [])
    faults += [TimeoutError()] * 20
    await world.poll(feed({"1420700": ["35"]}, at(1)))
    for _ in range(12):
        await world.tick(hours=9)
    assert (len(faults), "abandoned" in caplog.text) == (10, True)


async def test_an_outage_of_timeouts_loses_no_warning_and_ends_when_any_post_gets_through(world):
    await world.set_up("監視 茅ヶ崎市")
    await world.set_up("購読 荒川区 毎日13時", channel="C2")
    world.faults["C1"] = [TimeoutError()] * 99
    await world.poll(feed({"1420700": ["35"]}))
    await world.poll_for(40)
    assert "届いていません" in await world.type("一覧")
    world.faults.clear()
    world.clock.now = world.clock.now.replace(hour=13, minute=0)
    assert titles(await world.tick(seconds=0)) == ["【遅れて通知】茅ヶ崎市 暴風特別警報 発表中"]


async def test_a_long_post_on_a_slow_platform_reaches_its_end(world):
    async def slow_send(channel, reply, part, nonce):
        world.clock.advance(seconds=35)
        sent.append(part)
        return 4

    await world.set_up("監視 茅ヶ崎市")
    sent, world.send = [], slow_send
    await world.poll(feed({"1420700": ["05"]}), deliver=False)
    await world.deliver(rounds=10)
    assert sent == [0, 1, 2, 3]


async def test_what_waited_is_not_posted_once_the_channel_has_stopped_watching(world):
    await world.set_up("監視 茅ヶ崎市")
    world.faults["C1"] = [RetryLaterError(100)]
    await world.poll(feed({"1420700": ["05"]}))
    await world.type("解除 all")
    assert titles(await world.tick(minutes=2)) == ["登録を解除しました"]
