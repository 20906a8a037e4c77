async def test_a_channels_default_town(world):
    await world.type("既定 茅ヶ崎市")
    assert "陸上  12 m/s" in await world.type("強風")
    assert "市区町村を指定" in await world.type("強風", channel="C2")
    assert "見つかりません" in await world.type("ほげほげ 強風")
    await world.type("default none")
    assert "市区町村を指定" in await world.type("強風")
