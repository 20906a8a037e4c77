import re

import pytest

from bot.questions.vocabulary import all_words
from bot.questions.word import FILLER


@pytest.mark.parametrize(
    "sentence", ["{}で今降ってる雪", "明日の{}は警報出そう", "うちの現場は{}なんだけど強風の基準は"]
)
def test_no_word_cuts_a_town_apart(sentence, places, parse):
    lost = []
    for place in places.gazetteer.places.values():
        mentions = parse(sentence.format(place.name[:-1] if len(place.name) > 2 else place.name)).mentions
        if [any(set(place.areas) <= set(found.areas) for found in each.resolution.places) for each in mentions] != [
            True
        ]:
            lost.append(place.name)
    assert set(lost) <= {"むつ市", "あま市", "いの町", "おおい町"}  # without their suffix, too like grammar


@pytest.mark.parametrize(
    "text",
    ["雲仙市の雷以外のやつ全部", "雲仙に警報が出たらどうしたらいい", "雲仙の警報はまだ？", "雲仙の山北のほうは？"],
)
def test_grammar_names_no_town(text, parse):
    assert [place.name for place in parse(text).places] == ["雲仙市"]


def test_half_a_word_is_no_hazard(say):
    assert "「風説」は「風雪」と解釈しました" in say("村上市の風説注意報は何メートルから")


def test_no_harmless_word_beside_a_town_is_read_as_a_second_town(parse):
    """関する begins with 関市's name."""
    inflected = [
        spelling
        for spelling, word in all_words().items()
        if word == FILLER and re.fullmatch("[一-龥]+[ぁ-ん]+", spelling)
    ]
    assert len(inflected) > 100
    towns = {word: [place.name for place in parse(f"大雪に{word}村上市の基準").places] for word in inflected}
    assert {word: names for word, names in towns.items() if set(names) - {"村上市"}} == {}
