import pytest

from criteria.jma.river_reports import RECENT_FEED_PATH
from criteria.jma.rivers import RIVER_STATE_PATH
from tests.support import rivers
from tests.support.channels import FEED, at, in_force, titles
from tests.support.jma import feed

NOTHING = ["通知対象の警報・注意報は出ていません"]


async def test_a_warning_is_issued_raised_lowered_and_lifted(world):
    await world.set_up("watch 茅ヶ崎市 注意報以上")
    assert await world.poll(feed({}, at(0))) == []
    (issued,) = await world.poll(feed({"1420700": ["15 海上"]}, at(1)))
    assert "強風注意報（海上のみ） 発表\n" in issued
    assert "基準  海上 12 m/s\n  暴風警報の基準  海上 25 m/s\n  発表  架空気象台 7月1日（水）08:01" in issued
    assert await world.poll(feed({"1420700": ["15 海上 継続"]}, at(2))) == []
    steps = [["15"], ["05"], ["15 - 警報から注意報"], ["15 - 解除"], ["15 - 解除"]]
    posts = [titles(await world.poll(feed({"1420700": step}, at(minute)))) for minute, step in enumerate(steps, 3)]
    assert posts == [
        ["茅ヶ崎市 強風注意報 対象範囲の変更"],
        ["茅ヶ崎市 暴風警報 発表 ― 強風注意報から引き上げ"],
        ["茅ヶ崎市 強風注意報に切り替え ― 暴風警報から引き下げ"],
        ["茅ヶ崎市 強風注意報 解除"],
        [],
    ]


async def test_the_default_floor_is_warnings_and_an_unknown_code_is_never_hidden(world):
    await world.set_up("監視 茅ヶ崎市")
    assert await world.poll(feed({"1420700": ["15", "14"]}, at(0))) == []
    assert titles(await world.poll(feed({"1420700": ["15", "98"]}, at(1)))) == [
        "茅ヶ崎市 不明な警報・注意報（コード 98） 発表"
    ]
    await world.set_up("監視 茅ヶ崎市 強風 注意報以上")
    assert titles(await world.poll()) == ["茅ヶ崎市 強風注意報 発表中"]


async def test_one_event_is_one_post_a_channel_from_one_fetch_even_without_a_table(world):
    await world.set_up("監視 茅ヶ崎市", channel="C2")
    await world.set_up("監視 茅ヶ崎市 藤沢市", "監視 茅ヶ崎市 強風 注意報以上")
    (post,) = await world.poll(feed({"1420700": ["05", "03"], "1420500": ["05"]}))
    assert "藤沢市 暴風警報 発表中" in post
    assert (len(world.posts["C2"]), world.jma.count(FEED)) == (1, 1)


async def test_a_lift_names_what_goes_on(world):
    await world.set_up("監視 茅ヶ崎市")
    await world.poll(feed({"1420700": ["05", "03", "14"]}, at(0)))
    (post,) = await world.poll(feed({"1420700": ["03", "14"]}, at(1)))
    assert (titles([post]), in_force(post)) == (["茅ヶ崎市 暴風警報 解除"], ["レベル3大雨警報"])
    assert in_force((await world.poll(feed({"1420700": ["14"]}, at(2))))[0]) == NOTHING


async def test_a_fall_below_the_floor_says_that_its_lift_will_not_follow(world):
    await world.set_up("監視 茅ヶ崎市")
    await world.poll(feed({"1420700": ["05"]}, at(0)))
    assert "解除されても通知しません" in (await world.poll(feed({"1420700": ["15"]}, at(1))))[0]
    assert await world.poll(feed({}, at(2))) == []


@pytest.mark.parametrize(
    ("watch", "old", "new", "title"),
    [
        ("暴風", "05", "02", "暴風警報から暴風雪警報に切り替え"),
        ("暴風雪", "02", "05", "暴風雪警報から暴風警報に切り替え"),
        ("強風注意報", "15", "13", "強風注意報から風雪注意報に切り替え"),
        ("暴風", "05", "32", "暴風雪特別警報 発表 ― 暴風警報から引き上げ"),
        ("暴風雪", "32", "15", "強風注意報に切り替え ― 暴風雪特別警報から引き下げ"),
    ],
)
async def test_wind_and_wind_with_snow_replace_each_other(watch, old, new, title, world):
    await world.set_up(f"監視 茅ヶ崎市 {watch}")
    await world.poll(feed({"1420700": [old]}, at(0)))
    assert titles(await world.poll(feed({"1420700": [new, f"{old} - 解除"]}, at(1)))) == [f"茅ヶ崎市 {title}"]


async def test_each_zone_has_its_own_grade_and_its_change_is_posted(world):
    await world.set_up("監視 茅ヶ崎市")
    (post,) = await world.poll(feed({"1420700": ["05 陸上=20,海上=30"]}, at(0)))
    assert in_force(post) == ["暴風警報（海上）・強風注意報（陸上）"]
    assert "基準  海上 25 m/s\n  強風注意報の基準  陸上 12 m/s" in post
    steps = ["05 海上=30", "05 陸上=30,海上=30"]
    posts = [await world.poll(feed({"1420700": [step]}, at(minute))) for minute, step in enumerate(steps, 1)]
    assert [in_force(post) for (post,) in posts] == [["暴風警報（海上のみ）"], ["暴風警報"]]


async def test_a_relayed_warning_offers_the_outlook_and_the_observations(world):
    await world.set_up("監視 茅ヶ崎市")
    await world.poll(feed({"1420700": ["05"]}))
    assert [command for _, command in world.replies["C1"][-1].choices] == [
        "見通し jma:1420700 強風",
        "観測 jma:1420700 強風",
    ]


async def test_a_river_is_issued_raised_and_lifted_beside_another(world):
    await world.set_up("監視 茅ヶ崎市")
    other = rivers.entry("30", river="990002000100", name="別の架空川")
    world.jma.files |= {
        RECENT_FEED_PATH: rivers.atom(world.jma.url + rivers.report_path()),
        rivers.report_path(): rivers.report(),
    }
    await world.poll(feed({}))

    async def publish(*entries):
        world.jma.files[RIVER_STATE_PATH] = rivers.state(*entries)
        return await world.poll()

    (post,) = await publish(rivers.entry("30"), rivers.entry("53", towns=["1420500"], river="990003000100"))
    assert titles([post]) == ["茅ヶ崎市 レベル3氾濫警報（架空川） 発表"]
    assert "架空橋  水位 4.20 m（7月1日（水）11:30）　氾濫注意水位 3.00 m ／ 避難判断水位 4.00 m" in post
    assert await publish(rivers.entry("31")) == []
    (post,) = await publish(rivers.entry("51"), other)
    assert in_force(post) == ["レベル5氾濫特別警報（架空川）", "レベル3氾濫警報（別の架空川）"]
    assert await publish(rivers.entry("10", status="訓練"), other) == []
    assert await publish(rivers.entry("10", at=at(0)), other) == []  # an older copy
    (post,) = await publish(rivers.entry("10"), other)
    assert (titles([post]), in_force(post)) == (
        ["茅ヶ崎市 レベル5氾濫特別警報（架空川） 解除"],
        ["レベル3氾濫警報（別の架空川）"],
    )


async def test_a_river_warning_does_not_wait_for_its_levels(world):
    await world.set_up("監視 茅ヶ崎市 氾濫")
    world.jma.faults[RECENT_FEED_PATH] = ["hang"]
    world.jma.files[RIVER_STATE_PATH] = rivers.state(rivers.entry("40"))
    assert titles(await world.poll(feed({}))) == ["茅ヶ崎市 レベル4氾濫危険警報（架空川） 発表中"]


@pytest.mark.parametrize("words", ["暴風警報 大雨警報 特別警報", "警報 強風注意報", "暴風警報"])
async def test_the_snowy_wind_is_followed_from_the_winds_own_floor(world, words):
    await world.set_up(f"watch 茅ヶ崎市 {words}")
    await world.poll(feed({}, at(0)))
    code, name = ("13", "風雪注意報") if "注意報" in words else ("02", "暴風雪警報")
    assert titles(await world.poll(feed({"1420700": [code]}, at(1)))) == [f"茅ヶ崎市 {name} 発表"]


async def test_a_narrow_watch_says_which_warnings_it_leaves_out(world):
    reply = await world.type("watch 茅ヶ崎市 大雨警報")
    assert "土砂災害" in next(line for line in reply.split("\n") if "この登録の対象外" in line)


@pytest.mark.parametrize("zones", ["海上=30", "海上=30,陸上=20"])
async def test_narrowing_a_watch_is_neither_a_lift_nor_a_lowering(world, zones):
    await world.set_up("監視 茅ヶ崎市 暴風")
    await world.poll(feed({"1420700": [f"05 {zones}"]}))
    await world.set_up("監視 茅ヶ崎市 暴風 陸上")
    assert await world.poll() == []


async def test_what_is_issued_just_after_a_watch_is_changed_is_news(world):
    await world.set_up("監視 茅ヶ崎市 暴風 @here")
    await world.poll(feed({}))
    await world.set_up("監視 茅ヶ崎市 大雨 @here")
    assert titles(await world.poll(feed({"1420700": ["35"]}, at(1)))) == ["茅ヶ崎市 暴風特別警報 発表"]
    assert world.pinged() == ["@here"]
