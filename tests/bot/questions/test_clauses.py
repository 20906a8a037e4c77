import pytest


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("規程を変更しました。雲仙市の波の基準をください", "jma:4221300 波浪"),
        ("津波も心配ですが、雲仙市の高潮の基準は？", "jma:4221300 高潮"),
        ("去年引っ越してきたんですが、茅ヶ崎の強風の基準は？", "jma:1420700 強風"),
        ("明日は遠足なんだけど、荒川区は今警報出てる？", "現在 jma:1311800 警報"),
        ("暴風警報の基準を見たんだけど、茅ヶ崎で出てる？", "現在 jma:1420700 暴風警報"),
        ("村上の国道で吹雪いてるらしい。警報出てる？", "現在 jma:1521200 警報"),
        ("昨日から茅ヶ崎に出ている警報", "現在 jma:1420700 警報"),
        ("風速15mの予報です。茅ヶ崎の基準を超えますか", "jma:1420700 強風 風速 15m"),
        ("今茅ヶ崎にいるんだけど、風速何メートル？", "観測 jma:1420700 強風"),
    ],
)
def test_the_story_around_a_question_does_not_choose_its_answer(text, line, parse):
    assert parse(text).line.text == line


def test_a_time_in_the_story_is_still_told_of(say):
    assert "「明日」は、この答えには使っていません" in say("明日は遠足なんだけど、荒川区は今警報出てる？")
