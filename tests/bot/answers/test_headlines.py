import pytest


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("茅ヶ崎市 強風", "12 m/s"),
        ("村上市 強風 海上", "海上 15 m/s"),
        ("村上市 強風 冬", "陸上 15 m/s（10〜3月）"),
        ("荒川区 波浪", "発表されません"),
        ("茅ヶ崎市 大雨 何ミリから", "雨量（mm）ではなく"),
        ("茅ヶ崎市 高潮警報", "12時間前"),
        ("雲仙で波が3メートルだと注意報？", "波浪注意報の基準に達します。波浪警報（有明海）の基準に達します"),
        ("茅ヶ崎 風速20mで暴風警報？", "暴風警報の基準には届きません。強風注意報の基準に達します"),
        ("比較 茅ヶ崎 雲仙 強風", "10 m/s"),
        ("順位 暴風警報", "最小 20 m/s"),
        ("茅ヶ崎市の強風の基準は神奈川県内で高いほう？", "1区域のうち"),
        ("風速21mで暴風警報の基準に達する町を全部", "3区域です"),
        ("茅ヶ崎の強風は全国で何番目？", "5区域のうち小さいほうから2番目"),
    ],
)
def test_the_answer_is_in_the_first_two_lines(question, answer, say):
    assert answer in "".join(say(question).splitlines()[:2])


def test_a_named_zone_is_first_and_alone_in_bold(bundled_bot):
    rows = bundled_bot.answer("村上市 強風 海上").sections[0].rows
    assert [(row.label, row.strong) for row in rows] == [("海上", True), ("陸上", False)]


def test_a_zone_that_the_table_lacks_is_said(say):
    assert "「海上」の区分はありません" in say("荒川区 強風 海上")


@pytest.mark.parametrize("question", ["茅ヶ崎市 大雨", "茅ヶ崎市 大雨 何ミリから", "茅ヶ崎市 土砂災害警報"])
def test_detail_is_behind_a_button_and_no_caveat_is_lost(question, bundled_bot):
    brief = bundled_bot.answer(question)
    full = bundled_bot.answer(next(choice.command for choice in brief.choices if choice.label == "詳しく"))
    assert sum(len(row.label + row.text) for section in brief.sections for row in section.rows) < 200
    assert "まとまって出現" in str(full.sections)
    assert (brief.notes, brief.criteria) == (full.notes, full.criteria)
