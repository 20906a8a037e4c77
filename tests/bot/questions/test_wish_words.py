import pytest


@pytest.mark.parametrize(
    ("wish", "advice"),
    [
        ("茅ヶ崎の風の通知を5mから8mに変更したい", "解除してから"),
        ("定時投稿を7時から6時に早めてください", "解除してから"),
        ("朝5時の定期投稿をやめたい", "一覧から選んで"),
    ],
)
async def test_one_rule_among_others_is_picked_from_the_list(wish, advice, world):
    await world.set_up("購読 茅ヶ崎市 毎朝5時", "購読 茅ヶ崎市 毎朝7時")
    reply = await world.type(wish)
    assert reply.startswith("このチャンネルの登録")
    assert advice in reply
    assert "5:00" in reply
    assert "7:00" in reply
