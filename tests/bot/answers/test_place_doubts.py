import pytest


def test_a_choice_repeats_the_question_for_that_place(ask):
    answer = ask("府中市 茅ヶ崎市 大雪警報 --lang en")
    assert (answer["status"], answer["criteria"]) == ("ambiguous", [])
    chosen = ask(answer["choices"][1]["command"])
    assert ([area["code"] for area in chosen["areas"]], chosen["criteria"][0]["name"]) == (
        ["3420800", "1420700"],
        "大雪警報",
    )
    assert chosen["title"].startswith("Comparing")


@pytest.mark.parametrize(
    ("question", "next_step"),
    [
        ("伊達市 風速15m/s", "例：/criteria 北海道伊達市 強風 風速 15m/s"),
        ("監視 府中市 注意報以上", "例：/criteria 監視 東京都府中市 注意報"),
        ("鎌倉市の大雪警報", "リンク先で確認できます"),
    ],
)
def test_the_next_step_keeps_what_was_asked(question, next_step, say):
    assert next_step in say(question)
