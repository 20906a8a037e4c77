def test_help_on_one_command(say):
    assert "監視 茅ヶ崎市 風速10m以上" in say("ヘルプ 監視")
    assert "順位" not in say("ヘルプ 監視")
    assert "note:" in say("help watch")


async def test_a_channels_help_shows_notes_limits_and_checks(world):
    text = await world.type("ヘルプ")
    assert all(example in text for example in ("@here メモ:", "風速10m以上", "現在 平日6:00"))
