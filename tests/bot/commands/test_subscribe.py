async def test_subscribing_posts_a_confirmation_with_three_times_and_the_user(world):
    reply = await world.type("subscribe 茅ヶ崎市 強風 毎週月曜 8:00")
    assert "7月6日（月）08:00\n  7月13日（月）08:00\n  7月20日（月）08:00" in reply
    assert world.posts["C1"] == [reply + "\nU1"]
