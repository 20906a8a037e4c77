import pytest

from bot.context import Asker, ChannelRef

MANAGER = Asker(channel=ChannelRef("slack", "T1", "C1"), can_manage=True)


@pytest.mark.parametrize(
    ("question", "issuer"),
    [
        ("新ひだか町 海上強風警報", "34ノット"),
        ("雲仙市 避難指示の基準", "市区町村が発令"),
        ("茅ヶ崎市 気温35度", "環境省"),
        ("茅ヶ崎 津波注意報 出てる？", "津波予報区"),
        ("震度いくつ", "緊急地震速報"),
        ("荒川区 記録的短時間 110mm 該当？", "警報とは別に"),
        ("雲仙市 火山灰", "降灰予報"),
        ("村上 欠航の基準", "事業者"),
    ],
)
def test_another_product_is_named_with_its_issuer_and_no_criterion(question, issuer, ask):
    answer = ask(question)
    assert (answer["status"], answer["criteria"]) == ("invalid", [])
    assert issuer in answer["messages"][0]


@pytest.mark.parametrize(
    "question", ["荒川区 昨日 警報 出た？", "先週の荒川区の最大風速", "荒川区に警報は出ておりましたか"]
)
def test_the_past_is_not_kept(question, ask):
    answer = ask(question)
    assert (answer["status"], answer["criteria"], "記録は持っていません" in answer["title"]) == ("no_data", [], True)
    assert all(".jma.go.jp/" in link["url"] for link in answer["links"])
    assert answer["links"]


@pytest.mark.parametrize(
    ("wish", "command"),
    [
        ("荒川区に暴風警報が出たら教えて", "監視 jma:1311800 暴風警報"),
        ("毎朝7時に茅ヶ崎の強風の基準を教えて", "購読 jma:1420700 強風 毎朝7時"),
        ("毎朝6時に荒川区の警報が出てるか教えて", "購読 jma:1311800 警報 現在 毎朝6時"),
        ("茅ヶ崎を既定にして", "既定 jma:1420700"),
    ],
)
async def test_a_wish_changes_nothing_until_its_button_is_pressed(wish, command, world):
    before = await world.type("一覧")
    assert [choice.command for choice in (await world.bot.respond(wish, MANAGER)).choices] == [command]
    assert await world.type("一覧") == before
    await world.type(command)
    assert await world.type("一覧") != before


async def test_a_wish_to_stop_removes_only_the_kind_that_it_names(world):
    await world.set_up("監視 茅ヶ崎市", "購読 茅ヶ崎市 毎朝7時")
    (button,) = (await world.bot.respond("茅ヶ崎の監視をやめて", MANAGER)).choices
    assert "#1" in await world.type("一覧")
    await world.type(button.command)
    assert ("#1" in (left := await world.type("一覧")), "#2" in left) == (False, True)


@pytest.mark.parametrize(
    "text",
    [
        "解除 された？ 茅ヶ崎 警報",
        "解除 茅ヶ崎 注意報",
        "解除 茅ヶ崎？",
        "watch out for fog in chigasaki",
        "解除 茅ヶ崎 波浪以外",
        "解除 茅ヶ崎 監視以外",
    ],
)
async def test_no_doubtful_order_removes_a_watch(text, world):
    await world.set_up("監視 茅ヶ崎市")
    before = await world.type("一覧")
    await world.type(text)
    assert await world.type("一覧") == before
