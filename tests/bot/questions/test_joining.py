import pytest

from bot.questions.parser import parse_question
from criteria import Outcome
from tests.support.spellings import towns_in


@pytest.mark.parametrize(
    ("text", "town"),
    [
        ("snow at nishi nippori station", "荒川区"),
        ("日暮里の倉庫 強風", "荒川区"),
        ("senami onsen waves", "村上市"),
        ("瀬波 温泉 波", "村上市"),
        ("Kushiro, Kushiro City wind", "釧路市"),
        ("Northern Yokohama City wind", "横浜市"),
    ],
)
def test_a_name_of_several_words(places, text, town):
    assert towns_in(places, text) == [town]


@pytest.mark.parametrize("text", ["obama onsen rain", "obama hot springs rain", "小浜 温泉 大雨"])
def test_a_hot_spring_is_not_the_town_of_its_name(places, text):
    (mention,) = parse_question(text, places).mentions
    assert mention.resolution.place is None
    assert "雲仙市" in [place.name for place in mention.resolution.places]


@pytest.mark.parametrize("word", ["たかやなぎ", "東かが下市", "埼玉市"])
def test_one_word_is_not_cut_into_other_places(places, word):
    assert towns_in(places, f"{word} 強風") == [None]
    assert parse_question(word, places).mentions[0].text == word


@pytest.mark.parametrize("name", ["山梨県中・西部", "上川・留萌地方", "広島・呉", "kamikawa rumoi"])
def test_a_regions_name_stays_whole(listed, name):
    (mention,) = parse_question(f"現在 {name}", listed).mentions
    assert mention.whole


def test_a_region_and_a_town_outside_it_are_both_meant(places):
    assert len(parse_question("現在 十勝 村上市", places).places) == 20


def test_two_towns_are_not_the_region_named_after_them(listed):
    assert towns_in(listed, "比較 徳島市 鳴門") == ["徳島市", "鳴門市"]
    assert len(parse_question("比較 徳島 鳴門", listed).mentions) == 2


def test_each_of_jmas_english_names_is_one_name_in_a_question(listed, real_area_list):
    for code, entry in real_area_list["class20s"].items():
        (mention,) = parse_question(entry["enName"] + " wind", listed).mentions
        assert mention.resolution.outcome in (Outcome.EXACT, Outcome.AMBIGUOUS), entry
        assert code in [area.code for place in mention.resolution.places for area in place.areas], entry


def test_spaces_inside_angle_brackets_are_no_words(parse):
    assert [place.name for place in parse("茅ヶ崎市 <#C1|南風の 南風の 会> 強風").places] == ["茅ヶ崎市"]
