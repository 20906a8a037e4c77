import pytest

from tests.support.jma import feed


async def test_unsubscribing_one_place_or_hazard_keeps_the_rest(world):
    await world.set_up("購読 茅ヶ崎市 荒川区 強風 大雪 毎朝8時")
    await world.type("解除 荒川区")
    await world.type("解除 茅ヶ崎市 大雪")
    assert "購読  茅ヶ崎市（神奈川県） 強風 毎日 8:00" in await world.type("一覧")
    assert "解除しました" not in await world.type("茅ヶ崎市 強風注意報の解除")


TEAM = (
    "監視 茅ヶ崎市 暴風警報 @here メモ:自宅待機",
    "監視 茅ヶ崎市 強風注意報 メモ:足場点検",
    "監視 茅ヶ崎市 風速10m以上",
    "監視 茅ヶ崎市 風速15m以上",
    "購読 茅ヶ崎市 現在 毎朝6時",
)


@pytest.mark.parametrize(
    ("words", "gone"),
    [
        ("強風注意報", [2]),
        ("暴風警報", [1]),
        ("@here", [1]),
        ("メモ:足場点検", [2]),
        ("風速15m以上", [4]),
        ("風速", []),
        ("", [1, 2, 3, 4, 5]),
    ],
)
async def test_only_the_rule_that_was_named_goes_and_several_are_asked_about(world, words, gone):
    world.observe()
    await world.set_up(*TEAM)
    reply = await world.type(f"解除 茅ヶ崎市 {words}")
    left = await world.type("一覧")
    assert [number for number in range(1, 6) if f"#{number} " not in left] == gone
    assert ("どの登録を解除しますか" in reply) == (not gone)
    assert ("自宅待機" in reply) == (1 in gone or not gone)  # so that it can be typed again
    assert "を除く" not in left


async def test_removing_the_wind_removes_both_winds_and_the_snowy_one_cannot_go_alone(world):
    await world.set_up("監視 茅ヶ崎市", "監視 荒川区")
    assert "風雪だけを除くことはできません" in await world.type("解除 荒川区 風雪")
    await world.type("解除 茅ヶ崎市 強風")
    await world.deliver()
    assert await world.poll(feed({"1420700": ["05"]})) == []
    listed = await world.type("一覧")
    assert "茅ヶ崎市（神奈川県） 強風・風雪を除く警報以上" in listed
    assert "荒川区（東京都） 警報以上" in listed
