import pytest


@pytest.mark.parametrize(
    ("question", "command"),
    [
        ("茅ヶ崎、雷注意報ついてます？", "now"),
        ("茅ヶ崎市は暴風警報の発表下ですか", "now"),
        ("いま茅ヶ崎に向かってるんだけど向こう警報出てるかな", "now"),
        ("茅ヶ崎で実際何m出てる？", "observed"),
        ("茅ヶ崎きょう今までで何ミリ降った", "observed"),
        ("今夜茅ヶ崎を抜ける便あるんだけど雪やばそう？", "outlook"),
        ("明日の朝茅ヶ崎で警報出そう？", "outlook"),
        ("茅ヶ崎市の濃霧注意報は見通し何mで出るんでしょう", "criteria"),
        ("茅ヶ崎で霜注意報が出るのは最低気温何度の予想から？", "criteria"),
        ("茅ヶ崎の基準表は平成のものです。今も同じ内容ですか", "changes"),
        ("地震のあと、茅ヶ崎の大雨の基準って変更されました？", "changes"),
    ],
)
def test_words_take_their_meaning_from_their_company(question, command, parse):
    read = parse(question)
    assert (read.command, [place.name for place in read.places]) == (command, ["茅ヶ崎市"])
    assert not read.leftovers.products


@pytest.mark.parametrize("question", ["10/3の茅ヶ崎の雨量", "台風19号のとき茅ヶ崎は特別警報だった？"])
def test_a_record_is_no_criterion(question, bundled_bot):
    assert bundled_bot.answer(question).title == "過去の発表や観測の記録は持っていません"


def test_the_measure_of_a_warning_is_no_second_warning(parse):
    assert parse("茅ヶ崎の風雪注意報ってどのくらいの風で出るの").topic.text == "風雪注意報"


def test_ruling_out_what_is_related_rules_out_the_family(parse):
    left_out = {ask.hazard.japanese for ask in parse("村上市の注意報の基準を雪関係以外で").topic.without}
    assert left_out == {"大雪", "風雪", "なだれ", "融雪", "着雪"}
