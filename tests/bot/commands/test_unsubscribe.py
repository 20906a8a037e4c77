async def test_unsubscribing_one_place_or_hazard_keeps_the_rest(world):
    await world.set_up("購読 茅ヶ崎市 荒川区 強風 大雪 毎朝8時")
    await world.type("解除 荒川区")
    await world.type("解除 茅ヶ崎市 大雪")
    assert "購読  茅ヶ崎市（神奈川県） 強風 毎日 8:00" in await world.type("一覧")
    assert "解除しました" not in await world.type("茅ヶ崎市 強風注意報の解除")
