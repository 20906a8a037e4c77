import re

import pytest

from bot.channels.poster import ChannelClosedError

CAUSES = {
    "not_in_channel": "参加していません",
    "Unknown Channel 10003": "見えません",
    "Missing Permissions: Embed Links": "権限がありません",
    "Thread is locked 160005": "ロック",
    "never_seen_before": "断られています",
}


@pytest.mark.parametrize("world", ["sqlite"], indirect=True)
@pytest.mark.parametrize("reason", CAUSES)
async def test_a_platforms_reason_is_given_in_the_askers_language(world, reason):
    world.faults["C1"] = [ChannelClosedError(reason)] * 2
    japanese = await world.type("投稿 茅ヶ崎市 強風")
    assert CAUSES[reason] in japanese
    assert not re.search("[a-z]{4}", japanese.splitlines()[0])
    assert reason in await world.type("post chigasaki gale")
