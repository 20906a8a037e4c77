async def test_a_summary_comes_on_time_and_once_after_downtime(world):
    await world.set_up("購読 茅ヶ崎市 強風 毎朝8時")
    assert await world.tick(hours=19) == []
    (post,) = await world.tick(hours=1)
    assert "強風注意報  陸上 12 m/s ／ 海上 12 m/s" in post
    assert len(await world.tick(days=5)) == 1
    assert await world.tick(hours=1) == []


async def test_summaries_do_not_pile_up_while_the_platform_is_away(world):
    await world.set_up("購読 茅ヶ崎市 毎朝8時")
    for _ in range(3):
        world.clock.advance(days=1)
        await world.service.queue_summaries()
    assert len(await world.deliver()) == 1
