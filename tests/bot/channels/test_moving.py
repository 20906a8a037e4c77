from bot.channels.poster import ChannelClosedError
from bot.context import ChannelRef
from tests.support.channels import in_force
from tests.support.jma import feed


async def test_a_shared_channels_rows_are_merged(world):
    await world.set_up("監視 茅ヶ崎市", "購読 村上市 毎朝8時")
    await world.set_up("監視 茅ヶ崎市 強風 注意報以上", "監視 荒川区", "購読 村上市 毎朝8時", team="T-other")
    await world.bot.channels.adopt("slack", "T1")
    listed = await world.type("一覧")
    assert [listed.count(text) for text in ("茅ヶ崎市", "強風注意報以上", "荒川区", "村上市")] == [1, 1, 1, 1]
    assert "購読も監視もありません" in await world.type("一覧", team="T-other")


async def test_what_waited_under_an_old_id_goes_to_the_new_one(world):
    await world.set_up("監視 茅ヶ崎市")
    world.faults["C1"] = [ChannelClosedError("channel_not_found")] * 9
    await world.poll(feed({"1420700": ["05"]}))
    await world.bot.channels.move(ChannelRef("slack", "T1", "C1"), ChannelRef("slack", "T1", "C2"))
    assert in_force((await world.deliver("C2"))[0]) == ["暴風警報"]
