import pytest


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("村上市 風速13m/s", [(True, 0), (False, 2), (False, 7), (False, 12)]),
        ("村上市 風速13m/s --date 2026-10-01", [(False, 2), (False, 2), (False, 7), (False, 12)]),
        ("荒川区 12時間 降雪8cm", [(True, 0), (False, 2)]),
        ("茅ヶ崎 波3m", [(True, 0), (False, 2)]),
        ("荒川区 風速13メートル", [(True, 0), (False, 12)]),
        ("荒川区 風速13", [(True, 0), (False, 12)]),
        ("arakawa wind 90 km/h", [(True, 0), (True, 0)]),
        ("荒川区 25ノット", [(False, 0.14), (False, 12.14)]),
        ("茅ヶ崎 視程0.3km", [(False, 200), (True, 0)]),
        ("村上市 6時間で降雪40cm", [(True, 0), (True, 0), (True, 0)]),
        ("荒川区 最高気温-8℃", []),
        ("雲仙市 実効湿度58%", [(True, 0), (True, 0)]),
        ("荒川区 最低気温-8℃", [(True, 0)]),
        ("荒川区 気温 氷点下5度", [(False, 2)]),
    ],
)
def test_what_a_value_reaches(question, expected, ask):
    assert [(entry["reached"], entry["remaining"]) for entry in ask(question)["reached"]] == expected


@pytest.mark.parametrize(
    ("question", "caution"),
    [
        ("茅ヶ崎 瞬間風速20m/s", "瞬間風速は基準と比べられません"),
        ("村上 積雪50cm", "積雪の深さではなく"),
        ("村上 雨50mm", "指数なので"),
        ("村上 24時間 雪60cm", "時間幅が異なる"),
    ],
)
def test_a_value_of_another_kind_is_not_compared(question, caution, say):
    assert caution in say(question)
    assert "達します" not in say(question)


def test_further_conditions_and_no_forecast(say):
    assert "ほかにも条件があります：雪を伴う" in say("茅ヶ崎 風雪 13m/s")
    assert "予報ではありません" in say("茅ヶ崎 風速1m/s")
    assert "安全" not in say("茅ヶ崎 風速1m/s")
