import pytest

from bot.context import Asker


@pytest.mark.parametrize(
    ("question", "first"),
    [
        ("茅ヶ崎で強風注意報は何メートルから？", "強風注意報"),
        ("大雪 茅ヶ崎", "大雪注意報"),
        ("茅ヶ崎市の暴風警報の基準を教えてください", "暴風警報"),
        ("ちがさきのかぜ", "強風注意報"),
        ("茅ヶ崎市強風", "強風注意報"),
        ("強風注意報が出るのは茅ヶ崎だと風速何mですか", "強風注意報"),
        ("神奈川県 茅ヶ崎市 東海岸北 1-2 の波", "波浪注意報"),
        ("〒253-0041 神奈川県茅ヶ崎市 霧", "濃霧注意報"),
        ("What is the storm warning threshold in Chigasaki City?", "暴風警報"),
        ("chigasaki storm surge level 4", "レベル4高潮危険警報"),
        ("茅ヶ崎 吹雪", "風雪注意報"),
        ("茅ヶ崎 雪崩", "なだれ注意報"),
        ("茅ヶ崎 崖崩れ Lv.4", "レベル4土砂災害危険警報"),
        ("茅ヶ崎 警戒レベル５ 大雨", "レベル5大雨特別警報"),
        ("茅ヶ崎 大雨レベル三", "レベル3大雨警報"),
        ("茅ヶ崎 大雨警報", "レベル3大雨警報"),
        ("茅ヶ崎 現在の強風の基準", "強風注意報"),
    ],
)
def test_ways_to_ask(question, first, ask):
    answer = ask(question)
    assert ([area["code"] for area in answer["areas"]], answer["criteria"][0]["name"], answer.get("unknown")) == (
        ["1420700"],
        first,
        None,
    )


@pytest.mark.parametrize(
    ("question", "locale", "english"),
    [
        ("chigasaki gale", False, True),
        ("chigasaki", False, False),
        ("chigasaki", True, True),
        ("茅ヶ崎 gale", True, False),
        ("茅ヶ崎 --lang en", False, True),
        ("help", False, False),
        ("chigasaki kyofu", False, False),
    ],
)
def test_the_language_of_a_reply(question, locale, english, bundled_bot):
    assert bundled_bot.answer(question, Asker(english_locale=locale)).english is english
