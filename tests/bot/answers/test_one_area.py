import pytest

from tests.support.replies import figures


def test_chigasaki_gale(ask, say):
    answer = ask("茅ヶ崎市　強風")
    assert (answer["status"], answer["corrected"]) == ("ok", False)
    assert answer["areas"] == [{"code": "1420700", "name": "茅ヶ崎市", "prefecture": "神奈川県"}]
    advisory, warning, emergency = answer["criteria"]
    assert (advisory["name"], advisory["text"]) == ("強風注意報", "陸上 12m/s 海上 12m/s")
    assert figures(advisory, "zone", "value", "unit") == [("陸上", 12, "m/s"), ("海上", 12, "m/s")]
    assert (warning["name"], figures(warning, "value"), emergency["thresholds"]) == ("暴風警報", [(25,), (25,)], [])
    assert "令和8年5月28日現在の基準を加工して作成" in say("茅ヶ崎市 強風")
    assert answer["links"][0]["url"].endswith("/kanagawa/kijun_1420700.pdf")


def test_murakami_snow(ask):
    assert figures(ask("村上市 大雪警報")["criteria"][0], "zone", "value", "window_hours") == [
        ("平地", 35, 6),
        ("山沿い", 55, 12),
    ]


def test_unzen_storm_has_the_station_as_a_note(ask):
    storm = ask("雲仙市 暴風")["criteria"][0]
    assert figures(storm, "zone", "value") == [("陸上", 20), ("外海", 20), ("有明海", 20)]
    assert storm["notes"] == ["雲仙岳特別地域気象観測所の観測値は、25m/sを目安とする。"]


@pytest.mark.parametrize("question", ["荒川区 波浪", "茅ヶ崎市 融雪"])
def test_an_empty_cell_is_not_issued(question, ask, say):
    assert (ask(question)["status"], ask(question)["criteria"][0]["issued"]) == ("ok", False)
    assert "この区域では発表されません" in say(question)


def test_icing_has_its_own_row_or_shares_one(ask):
    assert ask("新ひだか町 着氷")["criteria"][0]["text"].startswith("船体着氷")
    assert [(item["name"], item["text"]) for item in ask("茅ヶ崎市 着雪")["criteria"]] == [
        ("着雪注意報", "著しい着氷(雪)が予想される場合")
    ]


def test_a_place_alone_and_a_tier(ask, say):
    assert len(ask("村上市")["criteria"]) == 37
    assert say("村上市の警報・注意報の基準") == say("村上市")
    assert len(say("村上市").splitlines()) <= 22
    assert {item["tier"] for item in ask("村上市 警報")["criteria"]} == {"警報"}
    assert [item["level"] for item in ask("村上市 レベル3")["criteria"]] == [3] * 4
