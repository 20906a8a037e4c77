from bot.channels.poster import ChannelClosedError
from tests.support.channels import ADVICE


async def test_a_channel_that_the_bot_cannot_post_to_is_told_how_to_invite_it(world):
    world.faults["C1"] = [ChannelClosedError("not_in_channel")]
    assert ADVICE.inviting[0] in await world.type("監視 茅ヶ崎市")
    assert "購読も監視もありません" in await world.type("一覧")


async def test_no_other_channel_or_workspace_can_see_or_remove_a_subscription(world):
    await world.set_up("監視 茅ヶ崎市")
    for where in ({"channel": "C2"}, {"team": "T2"}):
        assert "茅ヶ崎市（" not in await world.type("一覧", **where)
        assert "該当する登録はありません" in await world.type("解除 id:1", **where)
    assert "権限が必要" in await world.type("解除 id:1", can_manage=False)
    assert "解除しました" in await world.type("解除 id:1")
    assert (await world.deliver())[0].endswith("U1")
