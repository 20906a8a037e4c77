"""A remove button that is already posted removes its own rule or none."""

from tests.support.transfer import exported, import_into, sample

NONE = "該当する登録はありません"


async def test_in_a_new_database_buttons_work_and_no_number_is_given_again(worlds):
    old, new = worlds
    await old.set_up("監視 茅ヶ崎市", "監視 村上市", "監視 雲仙市")
    await old.type("解除 id:1")
    await old.type("解除 id:3")
    await import_into(new, await exported(old))
    await new.set_up("監視 荒川区")
    assert [NONE in await new.type(f"解除 id:{number}") for number in (1, 3)] == [True, True]
    assert "村上市" in await new.type("解除 id:2")
    assert "荒川区" in await new.type("解除 id:4")


async def test_a_number_that_both_databases_gave_removes_nothing(worlds):
    old, new = worlds
    await old.set_up("監視 茅ヶ崎市", "監視 村上市", "監視 藤沢市")
    await new.set_up("購読 雲仙市 毎日13時", "監視 荒川区")
    await new.type("解除 id:2")
    new.clock.advance(hours=1)
    await new.service.queue_summaries()
    content = await exported(old)
    assert len((await import_into(new, content)).remarks) == 3
    assert (await import_into(new, content)).remarks == []
    assert [NONE in await new.type(f"解除 id:{number}") for number in (1, 2)] == [True, True]
    assert "藤沢市" in await new.type("解除 id:3")
    assert "雲仙市" in await new.type("解除 id:4")
    assert not any("の発表基準" in post for post in await new.deliver())  # its waiting summary went with it


async def test_a_channel_that_was_emptied_still_has_its_old_buttons(worlds):
    old, new = worlds
    await old.set_up("監視 茅ヶ崎市")
    await old.type("解除 all")
    await new.set_up("監視 村上市")
    await import_into(new, await exported(old))
    assert NONE in await new.type("解除 id:1")
    assert "村上市" in await new.type("一覧")


async def test_a_backup_brings_back_a_removed_rule_and_leaves_the_others_their_numbers(world):
    await world.set_up("監視 茅ヶ崎市", "監視 村上市")
    backup = await exported(world)
    await world.type("解除 id:1")
    await world.set_up("監視 雲仙市")
    assert (await import_into(world, backup)).rules_added == 1
    rules = (await exported(world))["channels"][0]["rules"]
    assert {rule["number"]: rule["area"] for rule in rules} == {2: "1521200", 3: "4221300", 4: "1420700"}


async def test_a_channel_that_was_copied_in_the_file_gets_numbers_of_its_own(world):
    content = sample()
    content["channels"][1] = content["channels"][0] | {"channel": "C2"}
    assert (await import_into(world, content)).rules_added == 6
    numbers = [rule["number"] for channel in (await exported(world))["channels"] for rule in channel["rules"]]
    assert numbers == list(range(10, 16))
