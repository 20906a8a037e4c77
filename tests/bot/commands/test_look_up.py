import pytest


@pytest.mark.parametrize("hazards", ["強風", "強風 大雨"])
def test_a_point_beside_several_areas_and_a_hazard_without_annexes(hazards, ask):
    reply = ask(f"茅ヶ崎市と荒川区 {hazards} 35.33,139.40")
    assert reply["status"] == "ok"
    assert {item["area"] for item in reply["criteria"] if item["hazard"] == "wind"} == {"1420700", "1311800"}


def test_a_point_does_not_bring_back_what_was_ruled_out(ask):
    assert {item["hazard"] for item in ask("茅ヶ崎市 35.33,139.40 大雨以外")["criteria"]} == {"landslide"}
    assert ask("茅ヶ崎市 35.33,139.40 大雨と土砂災害以外")["status"] == "ambiguous"


@pytest.mark.parametrize("question", ["雲仙市 大雨以外 30mm", "雲仙市 強風以外 風速13m/s"])
def test_a_value_of_what_was_ruled_out_is_asked_about(question, ask):
    reply = ask(question)
    assert (reply["status"], reply["criteria"]) == ("ambiguous", [])
