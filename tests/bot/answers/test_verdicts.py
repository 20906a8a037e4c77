import pytest


def advisory(answer):
    return [
        (entry["zone"], entry["value"], entry["reached"]) for entry in answer["reached"] if "注意報" in entry["name"]
    ]


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("村上市 夏 風速13m/s", [("陸上", 12, True), ("海上", 15, False)]),
        ("村上市 4月1日 風速12m", [("陸上", 12, True), ("海上", 15, False)]),
        ("murakami wind in summer 13 m/s", [("陸上", 12, True), ("海上", 15, False)]),
        ("村上市 春 風速13m/s", [("陸上", 12, True), ("陸上", 15, False), ("海上", 15, False)]),
        ("荒川区 風速10〜15m", [(None, 13, False), (None, 13, True)]),
        ("荒川区 風速13m未満", [(None, 13, False)]),
        ("荒川区 風速20m以下", [(None, 13, None)]),
        ("荒川区 風速13m以上", [(None, 13, True)]),
        ("荒川区 雪 3時間で10cm", [(None, 5, True)]),
        ("荒川区 雪 3時間で4cm", []),
        ("荒川区 雪 24時間で4cm", [(None, 5, False)]),
        ("茅ヶ崎市 氷点下6度", [(None, -5, True)]),
    ],
)
def test_only_what_follows_for_certain_in_december(question, expected, ask):
    assert advisory(ask(f"{question} --date 2026-12-21")) == expected


def test_the_summer_rule_is_set_apart_in_winter(ask, say):
    question = "茅ヶ崎市 氷点下6度 --date 2026-12-21"
    assert ask(question)["reached"][0]["further_conditions"] is False
    assert "夏期  最低気温16℃以下が数日継続 → 時期が違う" in say(question)


def test_a_value_with_no_ceiling_is_not_called_short(say):
    assert "20 m/s ちょうどなら、基準まであと 5 m/s" in say("荒川区 風速20m以上")
