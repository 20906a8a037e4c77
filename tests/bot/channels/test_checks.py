import pytest

from bot.channels.poster import NotSentError, RetryLaterError
from criteria.jma import urls
from tests.support.channels import FEED, at, in_force, titles
from tests.support.jma import feed

TOKYO = urls.feed_path("130000")


@pytest.fixture(autouse=True)
def quiet(jma):
    jma.files[FEED] = feed({"1420700": ["15 - 解除"]}, at(0))
    jma.files[TOKYO] = feed({"1311800": ["15 - 解除"]}, at(0), codes=["1311800"])


async def test_one_line_a_place_the_worst_first_with_its_time(world):
    await world.set_up("subscribe 茅ヶ崎市 荒川区 現在 平日13:00 @here メモ:休校の判断")
    world.jma.files[TOKYO] = feed({"1311800": ["05"]}, at(1), codes=["1311800"])
    (post,) = await world.tick(hours=1)
    assert titles([post]) == ["7月1日（水）13:00時点の発表状況 ― 荒川区に警報"]
    assert "🔴 荒川区  暴風警報\n  茅ヶ崎市  発表なし" in post
    assert "「休校の判断」" in post
    assert world.pinged() == ["@here"]
    assert await world.tick(minutes=1) == []


async def test_only_if_in_force_is_silent_when_nothing_is_and_speaks_when_it_cannot_know(world):
    await world.set_up("subscribe 茅ヶ崎市 現在 毎日13時 発表中のみ")
    assert await world.tick(hours=1) == []
    world.jma.files[FEED] = feed({"1420700": ["15"]}, at(1))
    (post,) = await world.tick(hours=24, seconds=-4)
    assert "強風注意報" in post
    world.jma.files[FEED] = b"<html>"
    (unknown,) = await world.tick(hours=24, seconds=-4)
    assert "⚠" in unknown
    assert "発表なし" not in unknown


async def test_a_tier_narrows_what_counts_as_in_force(world):
    await world.set_up("subscribe 茅ヶ崎市 警報 毎日13時 発表中のみ")
    world.jma.files[FEED] = feed({"1420700": ["15"]}, at(1))
    assert await world.tick(hours=1) == []


async def test_a_check_that_was_missed_never_passes_a_later_state_off_as_its_own(world):
    await world.set_up("subscribe 茅ヶ崎市 現在 毎日13時 発表中のみ")
    (post,) = await world.tick(hours=3)
    assert titles([post]) == ["【遅れて通知】7月1日（水）15:00時点の発表状況 ― 対象の発表なし"]
    assert "7月1日（水）13:00の予定でしたが" in post


async def test_a_check_that_waited_for_the_platform_keeps_its_own_time(world):
    await world.set_up("subscribe 茅ヶ崎市 現在 毎日13時")
    world.faults["C1"] = [NotSentError("away")] * 4
    assert await world.tick(hours=1) == []
    world.faults.clear()
    (post,) = await world.tick(minutes=20)
    assert titles([post]) == ["【遅れて通知】7月1日（水）13:00時点の発表状況 ― 対象の発表なし"]


async def test_a_part_that_fails_says_so_and_the_others_stand(world):
    await world.set_up("subscribe 茅ヶ崎市 現在 見通し 観測 毎日13時")
    world.clock.advance(hours=1)
    world.observe(wind=8.5)
    (post,) = await world.tick(seconds=0)
    warnings, outlook, observed = next(line for line in post.split("\n") if "｜" in line).split(" ｜ ")
    assert "発表なし" in warnings
    assert "⚠" in outlook
    assert "8.5 m/s" in observed


async def test_a_wish_in_a_sentence_sets_the_check_with_one_click(world):
    command = (await world.type("毎朝6時に荒川区に警報が出ているか教えて")).rpartition("criteria ")[2]
    await world.set_up(command)
    assert "発表状況" in await world.type("list")


async def test_a_schools_rule_means_every_emergency_warning_and_the_rest_is_not_hidden(world):
    await world.set_up("subscribe 茅ヶ崎市 現在 暴風警報 大雪警報 特別警報 毎日13時 発表中のみ メモ:休校")
    await world.set_up("subscribe 茅ヶ崎市 現在 暴風警報 毎日13時", channel="C2")
    world.jma.files[FEED] = feed({"1420700": ["37"]}, at(1))
    (post,) = await world.tick(hours=1)
    assert post.index("波浪特別警報") < post.index("「休校」")
    (narrow,) = await world.deliver("C2")
    assert "対象の発表なし （対象外の波浪特別警報は発表中）" in narrow
    assert "対象：暴風警報以上" in narrow


async def test_checks_do_not_pile_up_or_outlive_their_rule(world):
    await world.set_up("subscribe 茅ヶ崎市 現在 毎日13時")
    for removed in (False, True):
        world.faults["C1"] = [NotSentError("away")] * 99
        for _ in range(3):
            await world.tick(hours=24)
        if removed:
            await world.type("unsubscribe all")
        world.faults.clear()
        assert sum("時点" in title for title in titles(await world.tick(minutes=1))) == (not removed)


async def test_a_check_that_a_warning_overtook_ends_with_that_warning(world):
    await world.set_up("subscribe 茅ヶ崎市 現在 毎日12:01", "watch 茅ヶ崎市")
    await world.poll()
    world.faults["C1"] = [RetryLaterError(20)]
    await world.tick(seconds=47)
    _, check = await world.poll(feed({"1420700": ["35"]}, at(1))) + await world.deliver(rounds=15)
    assert (check.startswith("【遅れて通知】"), in_force(check)) == (True, ["暴風特別警報"])


async def test_one_lost_request_is_tried_again(world):
    await world.set_up("subscribe 茅ヶ崎市 現在 毎日13時 発表中のみ")
    world.jma.faults[FEED] = [503]
    assert await world.tick(hours=1) == []
