import pytest


@pytest.mark.parametrize(
    ("question", "status"),
    [
        ("強風", "invalid"),
        ("お願いします", "invalid"),
        ("ほげほげ 強風", "not_found"),
        ("東京都", "ambiguous"),
        ("茅ヶ崎 津波", "invalid"),
        ("あ" * 501, "invalid"),
        ("比較 茅ヶ崎", "invalid"),
        ("順位 雷", "invalid"),
        ("監視 茅ヶ崎", "invalid"),
    ],
)
def test_every_refusal_says_what_to_type(question, status, ask, say):
    assert (ask(question)["status"], ask(question)["criteria"]) == (status, [])
    assert "例：" in say(question)


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        ("購読 茅ヶ崎市 強風", "日時を読み取れません"),
        ("購読 茅ヶ崎市 隔週月曜", "「隔週」には対応していません"),
        ("監視 府中市", "どちらですか"),
        ("wach 茅ヶ崎市", "のことですか"),
    ],
)
async def test_nothing_is_saved_on_a_guess(command, reason, world):
    assert reason in await world.type(command)
    assert "購読も監視もありません" in await world.type("一覧")
