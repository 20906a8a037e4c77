from tests.support.channels import at, titles
from tests.support.jma import feed


async def test_a_warning_is_issued_raised_lowered_and_lifted(world):
    await world.set_up("watch 茅ヶ崎市 注意報以上")
    assert await world.poll(feed({}, at(0))) == []
    (issued,) = await world.poll(feed({"1420700": ["15 海上"]}, at(1)))
    assert "強風注意報（海上のみ） 発表\n" in issued
    assert "基準  海上 12 m/s\n  暴風警報の基準  海上 25 m/s\n  発表  架空気象台 9月26日（土）08:01" in issued
    assert await world.poll(feed({"1420700": ["15 海上 継続"]}, at(2))) == []
    steps = [["15"], ["05"], ["15 - 警報から注意報"], ["15 - 解除"], ["15 - 解除"]]
    posts = [titles(await world.poll(feed({"1420700": step}, at(minute)))) for minute, step in enumerate(steps, 3)]
    assert posts == [
        ["茅ヶ崎市 強風注意報 対象範囲の変更"],
        ["茅ヶ崎市 暴風警報 発表（強風注意報から引き上げ）"],
        ["茅ヶ崎市 強風注意報に切り替え（暴風警報から引き下げ）"],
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
    assert titles(await world.poll()) == ["茅ヶ崎市 強風注意報 発表"]


async def test_one_event_is_one_post_a_channel_from_one_fetch_even_without_a_table(world):
    await world.set_up("監視 茅ヶ崎市", channel="C2")
    await world.set_up("監視 茅ヶ崎市 藤沢市", "監視 茅ヶ崎市 強風 注意報以上")
    (post,) = await world.poll(feed({"1420700": ["05", "03"], "1420500": ["05"]}))
    assert "藤沢市 暴風警報 発表中" in post
    assert (len(world.posts["C2"]), world.jma.count("/r8/")) == (1, 1)
