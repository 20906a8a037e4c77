import pytest

from bot.channels.poster import NotSentError
from tests.support.channels import FEED, at, in_force, titles
from tests.support.jma import feed

HEADING = "📝 チームのメモ（気象庁の情報ではありません）"


def wind(*states, minute):
    return feed({"1420700": list(states)}, at(minute))


async def test_a_mention_pings_when_its_rules_warning_is_issued_or_raised_and_never_else(world):
    await world.set_up("watch 茅ヶ崎市 強風注意報 @here メモ:足場を点検")
    assert world.pinged() == []  # the confirmation
    await world.poll(feed({}, at(0)))
    steps = [["15 海上"], ["15"], ["05"], ["15 - 警報から注意報"], ["15 - 解除"]]
    pings = []
    for minute, step in enumerate(steps, 1):
        (post,) = await world.poll(wind(*step, minute=minute))
        assert HEADING in post
        assert "「足場を点検」" in post
        pings.append(world.pinged())
    assert pings == [["@here"], ["@here"], ["@here"], [], []]  # spreading to the land is an issue there
    assert "今は対象外" in post


async def test_one_event_is_one_post_with_the_notes_of_the_rules_that_it_concerns(world):
    await world.set_up("watch 茅ヶ崎市 注意報 メモ:足場を点検", "watch 茅ヶ崎市 警報 <@U7> メモ:作業中止")
    await world.poll(feed({}, at(0)))
    (advisory,) = await world.poll(wind("15", minute=1))
    assert ("足場を点検" in advisory, "作業中止" in advisory, world.pinged()) == (True, False, [])
    (warning,) = await world.poll(wind("05", minute=2))
    assert titles([warning]) == ["茅ヶ崎市 暴風警報 発表 ― 強風注意報から引き上げ"]
    assert warning.index("作業中止") < warning.index("足場を点検")
    assert world.pinged() == ["@someone"]
    (lowered,) = await world.poll(wind("15 - 警報から注意報", minute=3))
    assert titles([lowered]) == ["茅ヶ崎市 強風注意報に切り替え ― 暴風警報から引き下げ"]
    assert "（今は対象外）  「作業中止」" in lowered
    assert world.pinged() == []


async def test_what_was_in_force_before_the_rule_pings_nobody(world):
    world.jma.files[FEED] = wind("05", minute=0)
    await world.set_up("watch 茅ヶ崎市 @here メモ:自宅待機")
    (first,) = await world.poll()
    assert "自宅待機" in first
    assert world.pinged() == []


@pytest.mark.parametrize(("later", "pinged"), [("05 - 継続", ["@here"]), ("02", ["@here"]), ("05 - 解除", [])])
async def test_a_late_post_pings_only_if_the_warning_still_holds(world, later, pinged):
    await world.set_up("watch 茅ヶ崎市 @here メモ:自宅待機")
    await world.poll(feed({}, at(0)))
    world.faults["C1"] = [NotSentError("away")]
    await world.poll(wind("05", minute=1), deliver=False)
    await world.deliver(rounds=1)
    await world.poll(wind(later, minute=2), deliver=False)
    world.clock.advance(minutes=2)
    (late,) = await world.deliver()
    assert "遅れて通知" in late
    assert "自宅待機" in late
    assert world.pinged() == pinged


@pytest.mark.parametrize(
    "note", ["@here <!channel> *全員* 集合", "荒川区は 警報 10m以上 毎日6時 --lang en", "ＡＢＣ Crane"]
)
async def test_a_note_is_kept_as_typed_and_means_nothing_to_the_bot(world, note):
    await world.set_up(f"watch 茅ヶ崎市 メモ:{note}")
    await world.poll(feed({}, at(0)))
    (post,) = await world.poll(wind("05", minute=1))
    assert f"「{note}」" in post
    assert world.pinged() == []
    assert "#2" not in await world.type("list")


@pytest.mark.parametrize(
    ("text", "user", "cause"),
    [
        (f"watch 茅ヶ崎市 メモ:{'あ' * 201}", "U1", "200"),
        ("watch 茅ヶ崎市 @here", "guest", "@here は使えません"),
        ("subscribe 茅ヶ崎市 毎日8時 @here", "guest", "@here は使えません"),
    ],
)
async def test_words_that_cannot_be_used_register_nothing(world, text, user, cause):
    assert cause in await world.type(text, user=user)
    assert "#1" not in await world.type("list")


async def test_a_scheduled_summary_carries_its_note_and_mention(world):
    await world.set_up(f"subscribe 茅ヶ崎市 強風 毎日13時 @here メモ:{'あ' * 200}")
    (post,) = await world.tick(hours=1)
    assert f"{HEADING}\n  「{'あ' * 200}」" in post
    assert world.pinged() == ["@here"]


async def test_the_list_has_each_rules_note_mention_and_last_post(world):
    await world.set_up("watch 茅ヶ崎市 暴風警報 @here メモ:自宅待機", "watch 荒川区")
    await world.poll(feed({}, at(0)))
    await world.poll(wind("05", minute=1))
    chigasaki, arakawa = (await world.type("list")).split("#2 監視")
    assert "暴風警報以上\n  └ メモ  自宅待機\n  └ メンション  @here\n" in chigasaki
    assert "└ 現在  暴風警報 発表中\n  └ 最後の投稿  7月1日（水）12:00" in chigasaki
    assert "最後の投稿  記録なし" in arakawa
    assert "自宅待機" not in await world.type("list", channel="C2")


@pytest.mark.parametrize(
    "wish", ["茅ヶ崎で暴風警報が出たら@hereで教えて メモ:配送停止", "茅ヶ崎 監視 暴風警報 @here メモ:配送停止"]
)
async def test_a_notes_words_never_choose_the_command(world, wish):
    await world.set_up((await world.type(wish)).rpartition("criteria ")[2])
    assert "暴風警報以上\n  └ メモ  配送停止\n  └ メンション  @here" in await world.type("list")


@pytest.mark.parametrize(("note", "warns"), [("休校 @here", True), ("停止 風速10m以上", True), ("7時に集合", False)])
async def test_a_mention_or_limit_typed_after_the_note_is_pointed_out(world, note, warns):
    assert ("「メモ:」の前に書いてください" in await world.type(f"watch 茅ヶ崎市 メモ:{note}")) == warns


async def test_a_rule_for_one_zone_beside_one_for_all_does_not_double_the_event(world):
    await world.set_up(
        "watch 茅ヶ崎市 暴風警報 陸上だけ @here メモ:自宅待機", "watch 茅ヶ崎市 強風注意報 メモ:足場点検"
    )
    await world.poll(feed({}, at(0)))
    (post,) = await world.poll(wind("05 陸上=30,海上=30", minute=1))
    assert titles([post]) == ["茅ヶ崎市 暴風警報 発表"]
    assert in_force(post) == ["暴風警報"]
    assert ("自宅待機" in post, "足場点検" in post, world.pinged()) == (True, True, ["@here"])


async def test_registering_again_says_what_became_of_the_earlier_rule(world):
    await world.set_up("watch 茅ヶ崎市 強風注意報")
    assert "強風注意報以上 → 茅ヶ崎市（神奈川県） 暴風警報以上" in await world.type("watch 茅ヶ崎市 暴風警報")
    assert "暴風警報以上（そのまま有効）" in await world.type("watch 茅ヶ崎市 暴風警報 メモ:休校")
