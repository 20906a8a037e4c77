import pytest

from tests.support.channels import at, titles
from tests.support.jma import feed


@pytest.mark.parametrize(
    "rule",
    [
        "watch 茅ヶ崎市 暴風警報",
        "watch 荒川区 氾濫",
        "watch 茅ヶ崎市 風速10m以上",
        "subscribe 茅ヶ崎市 強風 毎日8時",
        "subscribe 茅ヶ崎市 荒川区 現在 観測 毎日6時",
    ],
)
async def test_every_line_is_marked_and_nobody_is_pinged(world, rule):
    world.observe()
    await world.set_up(f"{rule} @here メモ:自宅待機")
    assert "訓練の投稿をしました" in await world.type("drill")
    (post,) = await world.deliver()
    *lines, _asker = post.split("\n")
    assert [line for line in lines if "【訓練】" not in line] == []
    assert "「自宅待機」" in post
    assert world.pinged() == []


async def test_a_drill_touches_no_real_state(world):
    await world.set_up("watch 茅ヶ崎市 暴風警報")
    await world.poll(feed({}, at(0)))
    before = await world.type("list")
    await world.type("訓練 茅ヶ崎市")
    await world.deliver()
    assert await world.type("list") == before
    assert await world.poll() == []
    assert titles(await world.poll(feed({"1420700": ["05"]}, at(1)))) == ["茅ヶ崎市 暴風警報 発表"]


async def test_it_pings_when_asked_but_lends_nobody_a_wider_ping(world):
    await world.set_up("watch 茅ヶ崎市 @here")
    assert "@here は使えません" in await world.type("訓練 通知あり", user="guest")
    assert await world.deliver() == []
    await world.type("訓練 通知あり")
    assert world.pinged() == ["@here"]


async def test_among_many_rules_it_asks_which_and_posts_in_that_rules_language(world):
    await world.set_up("watch 茅ヶ崎市 荒川区 村上市 雲仙市")
    assert "どの登録で訓練しますか" in await world.type("drill")
    assert await world.deliver() == []
    await world.type("drill #2")
    (post,) = await world.deliver()
    assert post.startswith("【訓練】荒川区")


async def test_another_channels_rule_cannot_be_drilled(world):
    await world.set_up("watch 茅ヶ崎市 メモ:秘密")
    assert "該当する登録はありません" in await world.type("訓練 #1", channel="C2")
    assert not world.posts


@pytest.mark.parametrize(
    ("words", "shown"), [("風速10m", "10 m/s以上になりました"), ("大雪特別警報", "大雪特別警報 発表")]
)
async def test_a_value_or_a_tier_says_what_is_drilled(world, words, shown):
    world.observe()
    await world.set_up("watch 茅ヶ崎市", "watch 茅ヶ崎市 風速10m以上")
    await world.type(f"訓練 茅ヶ崎市 {words}")
    (title,) = titles(await world.deliver())
    assert shown in title
