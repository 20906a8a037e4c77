import asyncio

import pytest
from sqlalchemy import select

from bot.channels import schema
from bot.channels.poster import ChannelClosedError
from bot.channels.transfer.faults import TransferError
from criteria.tables.bundled import BUNDLED
from tests.support.channels import at, titles
from tests.support.jma import feed
from tests.support.transfer import exported, import_into, sample

STORM = {"1420700": ["05"]}


async def move(old, new):
    return await import_into(new, await exported(old))


def without_comments(content):
    for channel in content["channels"]:
        for rule in channel["rules"]:
            del rule["comment"]
    return content | {"exported_at": sample()["exported_at"]}


async def test_a_file_of_format_1_comes_out_as_it_went_in_and_twice_adds_nothing(world):
    first, second = await import_into(world, sample()), await import_into(world, sample())
    assert (first.rules_added, first.defaults_added, first.posts_added, first.remarks) == (4, 1, 1, [])
    assert (second.rules_added, second.rules_held, second.defaults_added, second.posts_added) == (0, 4, 0, 0)
    assert without_comments(await exported(world)) == sample()


async def test_the_sample_fills_every_column_that_a_move_must_carry(world):
    """So that a new column fails here until it is exported, or named as one that starts afresh."""
    afresh = {"sender", "busy_until", "failures", "not_before"}
    await import_into(world, sample())
    for table in (schema.channels, schema.subscriptions, schema.outbox):
        rows = await world.database.run(lambda connection, table=table: connection.execute(select(table)).all())
        assert {column.key for column in table.c if not any(row._mapping[column] for row in rows)} <= afresh


async def test_two_imports_at_once_add_each_rule_once(world):
    results = await asyncio.gather(import_into(world, sample()), import_into(world, sample()))
    assert sorted(result.rules_added for result in results) == [0, 4]


async def test_a_warning_is_not_repeated_and_its_lift_is_not_lost(worlds):
    old, new = worlds
    await old.set_up("監視 茅ヶ崎市 陸上", "購読 村上市 毎朝8時")
    await old.type("既定 村上市")
    await old.poll(feed(STORM, at(1)))
    await move(old, new)
    assert await new.type("一覧") == await old.type("一覧")
    assert await new.poll() == []
    assert titles(await new.poll(feed({}, at(2)))) == ["茅ヶ崎市 暴風警報 解除"]


async def test_what_changed_during_the_move_is_marked_late(worlds):
    old, new = worlds
    await old.set_up("監視 茅ヶ崎市")
    await old.poll(feed({}, at(1)))
    await move(old, new)
    new.clock.advance(minutes=20)
    assert titles(await new.poll(feed(STORM, at(2)))) == ["【遅れて通知】茅ヶ崎市 暴風警報 発表中"]


async def test_an_older_copy_of_the_feed_is_no_lift_after_a_move(worlds):
    old, new = worlds
    await old.set_up("監視 茅ヶ崎市")
    await old.poll(feed(STORM, at(5)))
    await move(old, new)
    assert await new.poll(feed({}, at(1))) == []


async def test_a_revision_that_arrived_during_the_move_is_announced(worlds, take):
    old, new = worlds
    await old.set_up("監視 茅ヶ崎市")
    await move(old, new)
    take(BUNDLED["1420700"].read_text(encoding="utf-8").replace("5月28日", "6月28日").replace("25m/s", "24m/s"))
    assert titles(await new.tick(seconds=1)) == ["気象庁が発表基準を改定しました"]


async def test_a_schedule_is_posted_once_whichever_side_of_the_move_it_falls(worlds):
    old, new = worlds
    await old.set_up("購読 茅ヶ崎市 毎日13時", "購読 村上市 毎日14時")
    assert len(await old.tick(hours=1)) == 1
    content = await exported(old)
    new.clock.advance(hours=2)
    await import_into(new, content)
    (post,) = await new.tick(seconds=1)
    assert "村上市" in post
    await import_into(new, content)
    assert await new.tick(hours=1) == []


async def test_a_clock_that_is_behind_repeats_no_summary(worlds):
    old, new = worlds
    await old.set_up("購読 茅ヶ崎市 毎日13時")
    await old.tick(hours=1)
    content = await exported(old)
    new.clock.advance(minutes=-2)
    await import_into(new, content)
    assert await new.tick(minutes=5) == []


async def test_an_edited_schedule_is_due_at_its_own_time(world):
    content = sample()
    content["channels"][0]["rules"][2]["schedule"] = "0 13 * * *"
    await import_into(world, content)
    assert (await exported(world))["channels"][0]["rules"][2]["next_due"] == "2026-07-01T13:00:00+09:00"


async def test_a_waiting_post_goes_out_once_however_often_the_file_is_imported(worlds):
    old, new = worlds
    await old.set_up("監視 茅ヶ崎市")
    await old.poll(feed({}, at(1)))
    await old.poll(feed(STORM, at(2)), deliver=False)
    content = await exported(old)
    await import_into(new, content)
    assert titles(await new.poll()) == ["茅ヶ崎市 暴風警報 発表"]
    await old.deliver()
    for world in worlds:
        await import_into(world, content)
        assert await world.deliver() == []


async def test_a_paused_channel_stays_paused_and_then_hears_what_it_missed(worlds):
    old, new = worlds
    await old.set_up("監視 茅ヶ崎市")
    await old.poll(feed({}, at(1)))
    old.faults["C1"] = [ChannelClosedError("is_archived")]
    assert await old.poll(feed(STORM, at(2))) == []
    await move(old, new)
    assert "停止中です（チャンネルがアーカイブまたはロックされています）" in await new.type("一覧")
    assert titles(await new.poll()) == ["【遅れて通知】茅ヶ崎市 暴風警報 発表中"]


async def test_a_limit_that_was_passed_is_not_posted_again_and_still_clears(worlds):
    old, new = worlds
    old.observe(wind=5)
    await old.set_up("監視 茅ヶ崎市 風速10m以上 メモ:クレーン停止")
    assert len(await old.next_reading(wind=12)) == 1
    await move(old, new)
    assert await new.next_reading(wind=13) == []
    (post,) = [post for _ in range(4) for post in await new.next_reading(wind=5)]
    assert "ではない状態が30分続きました" in post


async def test_a_waiting_post_keeps_its_note_and_ping_when_the_rules_of_both_sides_get_new_numbers(worlds):
    old, new = worlds
    await old.set_up("監視 茅ヶ崎市 @here メモ:自宅待機")
    await new.set_up("監視 茅ヶ崎市 <@U9> メモ:船を上げる")
    for minute, warnings in enumerate(({}, STORM)):
        for world in worlds:
            await world.poll(feed(warnings, at(minute)), deliver=False)
    await move(old, new)
    new.clock.advance(minutes=5)
    (post,) = await new.poll()
    assert ("自宅待機" in post, "船を上げる" in post) == (True, True)
    assert {ping.label for ping in new.replies["C1"][-1].pings} == {"@here", "@someone"}


async def test_whatever_can_be_typed_can_be_moved(worlds):
    old, new = worlds
    old.observe(wind=5, temp=20, snow=3, precipitation1h=0, precipitation24h=0)
    await old.set_up(
        "監視 茅ヶ崎市 海上以外 雷以外 注意報以上 <@U2> @here メモ:" + "🌀" * 200,
        '監視 茅ヶ崎市 氾濫 レベル4 メモ:<!channel> "避難"　\\n',
        "監視 茅ヶ崎市 気温0度以下",
        *(f"監視 茅ヶ崎市 {limit}" for limit in ("風速15m超", "24時間雨量100mm以上", "降雪5cm以上", "積雪20cm以上")),
        "購読 荒川区 神戸市 現在 見通し 観測 警報 平日6:00 発表中のみ",
        "購読 荒川区 現在 雷 暴風警報 毎日6:00",
        "購読 荒川区 現在 危険警報 毎日7:00",
        "購読 荒川区 現在 濃霧警報 毎日8:00",
        "購読 荒川区 濃霧警報 暴風 危険警報 毎日8:00",
        "購読 荒川区 観測 雨以外 毎日9:00",
        *(f"購読 村上市 {when}" for when in ("毎月最終営業日 9時", "土日祝 7時", "平日7時 土日9時半", "3時間おき")),
    )
    await old.poll(feed({"1420700": ["05 陸上=20,海上=30", "14"]}, at(1)), deliver=False)
    await old.next_reading(wind=16)
    old.faults["C1"] = [ChannelClosedError("is_archived")] * 9
    await old.tick(days=1)
    await move(old, new)
    assert await exported(new) == await exported(old)


async def test_what_a_channel_has_stays_and_the_difference_is_said(worlds):
    old, new = worlds
    for world, floor, town in ((old, "注意報以上", "村上市"), (new, "警報以上", "雲仙市")):
        await world.set_up(f"監視 茅ヶ崎市 {floor}")
        await world.type(f"既定 {town}")
    before = await new.type("一覧")
    remarks = " ".join((await move(old, new)).remarks)
    assert await new.type("一覧") == before
    assert "keeps its default town 4221300" in remarks
    assert "keeps rule #1 as it is" in remarks


async def test_channels_stay_apart(worlds):
    old, new = worlds
    await old.set_up("監視 茅ヶ崎市")
    await old.set_up("監視 村上市", team="T2")
    await new.set_up("監視 雲仙市", channel="C2")
    before = await new.type("一覧", channel="C2")
    await move(old, new)
    assert await new.type("一覧", channel="C2") == before
    assert "村上市" not in await new.type("一覧")
    assert "該当する登録はありません" in await new.type("解除 id:2")
    assert "村上市" in await new.type("解除 id:2", team="T2")


async def test_a_full_channel_undoes_the_whole_import(world):
    def summaries(hour, count):
        return [{"kind": "summary", "areas": ["1311800"], "schedule": f"{n} {hour} * * *"} for n in range(count)]

    full = {"platform": "discord", "workspace": "100", "channel": "200", "rules": summaries(9, 50)}
    await import_into(world, {"format": 1, "channels": [full]})
    before = await exported(world)
    with pytest.raises(TransferError, match="discord channel 200 of 100: would have 51 rules"):
        await import_into(world, sample())
    assert await exported(world) == before
