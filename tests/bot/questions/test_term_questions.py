import pytest


@pytest.mark.parametrize(
    ("question", "terms"),
    [
        ("暴風警報の基準って平均？瞬間？", "平均風速 ／ 瞬間風速"),
        ("平地と山沿いはどこで分かれるの", "平地・山沿い"),
        ("なんで町によって基準が違うの", "基準の決め方"),
        ("警報って何ミリから？", "大雨 ／ 警報"),
        ("暴風雪警報と大雪警報はどう違う", "風雪 ／ 大雪 ／ 警報"),
    ],
)
def test_how_criteria_work_needs_no_town(question, terms, bundled_bot):
    assert bundled_bot.answer(question).title == terms


def test_another_product_is_remarked_on_beside_a_term_and_is_never_taken_for_one(bundled_bot):
    reply = bundled_bot.answer("高潮って津波のこと？")
    assert reply.title == "高潮"
    assert "津波予報区" in reply.lead[1]
    assert bundled_bot.answer("津波警報とは").title == "津波警報・注意報は、気象警報・注意報の基準表にありません"
    assert bundled_bot.answer("線状降水帯とは").title == "「線状降水帯」は、気象警報・注意報の基準表にありません"
