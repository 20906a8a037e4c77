import asyncio


async def test_repeating_a_command_makes_no_duplicate(world):
    await asyncio.gather(*(world.type("購読 茅ヶ崎市 村上市 毎朝8時") for _ in range(3)))
    assert "すでに登録" in await world.type("subscribe murakami chigasaki daily 8:00 --lang ja")
    assert (await world.type("list")).count("毎日 8:00") == 1


async def test_the_cap_and_the_rate_limit(world):
    await world.set_up(*(f"購読 茅ヶ崎市 毎日8:{minute:02}" for minute in range(50)))
    assert "50件まで" in await world.type("監視 茅ヶ崎市")
    assert "1分間に100回まで" in [await world.type("help") for _ in range(50)][-1]
    world.clock.advance(minutes=1)
    assert "1分間" not in await world.type("help")
