import pytest


@pytest.mark.parametrize(("typed", "town"), [("いわき津市", "いわき市"), ("つくば堺市", "つくば市")])
def test_a_stray_kanji_inside_a_name_is_no_second_town(typed, town, parse):
    question = parse(f"{typed} 強風")
    assert len(question.mentions) == 1
    assert town in [place.name for place in question.mentions[0].resolution.places]


def test_two_towns_written_without_a_space_are_still_two(parse):
    assert [place.name for place in parse("いわき市つくば市 強風").places] == ["いわき市", "つくば市"]


def test_no_particle_takes_the_first_letter_of_a_katakana_word(parse):
    assert [mention.text for mention in parse("三石でハウスやってます 強風").mentions] == ["三石"]


def test_a_time_between_unknown_words_still_counts(parse):
    assert parse("ヘッドランド今オンショア？茅ヶ崎の風おしえて").command == "observed"
