import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.questions.parser import parse_question
from criteria.hazards import Hazard, Tier


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("大雨 警報以上", ["レベル3大雨警報", "レベル4大雨危険警報", "レベル5大雨特別警報"]),
        ("高潮 レベル2と3", ["レベル2高潮注意報", "レベル3高潮警報"]),
        ("大雪 警報未満", ["大雪注意報"]),
        ("大雪 特別警報以外", ["大雪注意報", "大雪警報"]),
        ("強風注意報はそれより上？", ["強風注意報"]),
        ("暴風と強風", ["暴風警報", "強風注意報"]),
        ("なだれ注意報 積雪", ["なだれ注意報"]),
        ("雪に関係する警報", ["大雪警報", "暴風雪警報"]),
    ],
)
def test_the_warnings_meant(text, names, parse):
    assert [kind.japanese for kind in parse(f"村上市 {text}").topic.kinds] == names


def test_a_range_of_tiers(ask):
    assert {item["tier"] for item in ask("荒川区 警報以上")["criteria"]} == {"警報", "危険警報", "特別警報"}


def test_a_tier_beside_a_warning_is_for_every_hazard(parse):
    floors = parse("監視 荒川区 暴風警報 特別警報").topic.floors(Tier.WARNING)
    assert (floors.pop(Hazard.WIND), set(floors.values()), len(floors)) == (Tier.WARNING, {Tier.EMERGENCY}, 7)


@pytest.mark.parametrize("text", ["特別警報以外", "警報以外", "警報以下", "大雨 レベル4未満"])
def test_a_watch_cannot_leave_out_higher_tiers(text, parse):
    assert parse(f"監視 荒川区 {text}").leftovers.doubts


_PARTS = "強風 暴風警報 大雪注意報 大雨 レベル4 波浪以外 警報 警報以上 注意報以外 特別警報 海上 陸上だけ 風速13m以上 夏"


@given(st.sampled_from(["", "現在", "監視"]), st.lists(st.sampled_from(_PARTS.split()), max_size=3, unique=True))
def test_a_button_means_what_was_asked(places, command, words):
    asked = parse_question(" ".join([command, "村上市", *words]), places)
    again = parse_question(asked.line.text, places)
    if asked.leftovers.doubts:
        assert again.leftovers.doubts
    elif command == "監視":
        assert again.topic.floors(Tier.WARNING) == asked.topic.floors(Tier.WARNING)
    else:
        assert (again.command, set(again.topic.kinds)) == (asked.command, set(asked.topic.kinds))
        assert (again.topic.zones, again.readings, again.period) == (asked.topic.zones, asked.readings, asked.period)
