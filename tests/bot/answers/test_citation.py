def test_a_day_before_the_edition_is_said(say):
    assert "対象日より後" in say("村上市 強風 --date 2026-01-15")
    assert "対象日より後" not in say("村上市 強風")


def test_a_town_without_a_table_gets_no_other_towns_numbers(ask):
    answer = ask("村山市 強風")
    assert (answer["status"], answer["areas"][0]["name"], answer["criteria"]) == ("no_data", "村山市", [])
    assert "jma.go.jp" in answer["links"][0]["url"]
