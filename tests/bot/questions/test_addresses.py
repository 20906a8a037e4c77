import pytest

from tests.support.spellings import towns_in


@pytest.mark.parametrize(
    ("text", "town"),
    [
        ("村上市荒川 大雪", "村上市"),
        ("村上市 荒川 大雪", "村上市"),
        ("村上市の荒川の大雪", "村上市"),
        ("村上市山北 大雪", "村上市"),
        ("雲仙市国見町 強風", "雲仙市"),
        ("雲仙 小浜 強風", "雲仙市"),
        ("八雲町熊野 強風", "松江市"),
        ("真狩村 光 強風", "真狩村"),
        ("監視 雲仙市 小浜", "雲仙市"),
        ("比較 雲仙市小浜 茅ヶ崎市", "雲仙市 茅ヶ崎市"),
        ("茅ヶ崎 香川 強風", "茅ヶ崎市"),
        ("日暮里 荒川区 大雪", "荒川区"),
        ("東京 日暮里 大雪", "荒川区"),
        ("obama unzen city wind", "雲仙市"),
    ],
)
def test_a_district_beside_its_town_is_no_second_town(places, text, town):
    assert towns_in(places, text) == town.split()


@pytest.mark.parametrize(
    ("text", "towns"),
    [
        ("比較 横浜市 茅ヶ崎", "横浜市 茅ヶ崎市"),
        ("監視 横浜市 茅ヶ崎", "横浜市 茅ヶ崎市"),
        ("村上市と荒川の大雪", "村上市 荒川区"),
        ("村上市 荒川区 大雪", "村上市 荒川区"),
        ("茅ヶ崎市村上市 強風", "茅ヶ崎市 村上市"),
    ],
)
def test_two_towns_stay_two(places, text, towns):
    assert towns_in(places, text) == towns.split()


def test_the_reply_says_that_a_name_was_taken_for_a_district(say):
    assert "「荒川」は村上市の中の地名" in say("村上市 荒川 大雪")


@pytest.mark.parametrize("text", ["茅ヶ崎発・村上着の便です。両方の大雪警報の基準ください", "茅ヶ崎→村上 大雪"])
def test_both_ends_of_a_journey(places, text):
    assert towns_in(places, text) == ["茅ヶ崎市", "村上市"]


@pytest.mark.parametrize(
    ("text", "town"),
    [
        ("三石漁港です。波浪注意報の基準は？", "新ひだか町"),
        ("静内高校です。暴風警報の基準", "新ひだか町"),
        ("静内川の氾濫警報の基準", "新ひだか町"),
        ("小浜温泉 大雨", "雲仙市"),
    ],
)
def test_a_landmark_is_asked_about_with_its_town_as_a_button(bundled_bot, text, town):
    reply = bundled_bot.answer(text)
    assert reply.title.startswith("どの市区町村の")
    assert any(choice.label.startswith(town) for choice in reply.choices)


def test_the_town_next_door_is_not_this_one(ask):
    assert ask("茅ヶ崎の隣 強風")["status"] == "ambiguous"


@pytest.mark.parametrize(
    ("text", "towns"),
    [
        ("東京って雪何センチで大雪警報になるの？荒川区です", ["荒川区"]),
        ("九州でもなだれ注意報の基準ってあるの？雲仙とか", ["雲仙市"]),
        ("町屋の保育園です。荒川区の大雪の基準は", ["荒川区"]),
        ("国見町の学校ですが、雲仙市の大雨の基準をそれぞれお願いします", ["雲仙市"]),
        ("瑞穂町やけど高潮注意報は何メートルからね？雲仙市の", ["雲仙市"]),
        ("東京から新ひだか町に引っ越しました。注意報の基準を教えてください", ["新ひだか町"]),
        ("家が茅ヶ崎で職場が西日暮里です。両方の注意報の基準", ["茅ヶ崎市", "荒川区"]),
        ("村上市 山北地区 大雪", ["村上市"]),
        ("村上市の旧荒川町地区の大雪警報の基準", ["村上市"]),
    ],
)
def test_a_region_or_district_beside_its_town_only_says_where(text, towns, parse):
    question = parse(text)
    assert ([mention.resolution.place.name for mention in question.mentions], question.leftovers.unknown) == (towns, ())


@pytest.mark.parametrize(
    ("text", "town"),
    [
        ("小浜町の施設です。大雨警報の基準は", "雲仙市"),
        ("多比良 強風", "雲仙市"),
        ("みついし昆布温泉の強風", "蘭越町"),
        ("三面川の氾濫の基準", "村上市"),
    ],
)
def test_a_name_that_another_town_has_in_part_is_asked_about(text, town, parse):
    (mention,) = parse(text).mentions
    assert (mention.places, mention.resolution.places[0].name) == ((), town)
