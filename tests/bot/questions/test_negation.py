import pytest


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("荒川区 大雨以外の警報", "jma:1311800 大雨以外 警報"),
        ("荒川区 雷と霧以外の注意報", "jma:1311800 雷以外 濃霧以外 注意報"),
        ("荒川区 注意報を除いた基準", "jma:1311800 警報以上"),
        ("荒川区 大雨と土砂はいいからそれ以外", "jma:1311800 大雨以外 土砂災害以外"),
        ("茅ヶ崎市 強風じゃなくて波浪", "jma:1420700 波浪"),
        ("茅ヶ崎市 強風の基準じゃなくて波浪", "jma:1420700 波浪"),
        ("茅ヶ崎市 大雪警報じゃなくて注意報", "jma:1420700 大雪注意報"),
        ("茅ヶ崎じゃなくて村上の大雪", "jma:1521200 大雪"),
        ("村上の波浪の基準は？強風じゃなくて", "jma:1521200 波浪"),
        ("荒川区いや違う茅ヶ崎市の大雪", "jma:1420700 大雪"),
        ("村上市山沿い以外の大雪", "jma:1521200 大雪 山沿い以外"),
        ("村上の強風、冬でねくて夏の基準", "jma:1521200 強風 夏"),
        ("明日じゃなくて今夜の村上", "見通し jma:1521200 今夜"),
        ("順位 大雪警報 村上市以外", "順位 jma:1521200以外 大雪警報"),
        ("順位 大雪警報 北海道以外", "順位 北海道以外 大雪警報"),
        ("unzen everything except rain", "jma:4221300 大雨以外 --lang en"),
        ("chigasaki waves, not wind", "jma:1420700 波浪 --lang en"),
        ("監視 荒川区 乾燥は通知しないで", "監視 jma:1311800 乾燥以外"),
    ],
)
def test_what_a_negation_rules_out(text, line, parse):
    assert " ".join(parse(text).line.text.split()) == line
    assert " ".join(parse(line).line.text.split()) == line


def test_what_is_ruled_out_is_not_in_the_answer(ask):
    assert {item["hazard"] for item in ask("荒川区 大雨以外の警報")["criteria"]} == {
        *("wind", "snowstorm", "snow", "waves", "landslide", "surge", "flood")
    }
    assert "rain" not in {item["hazard"] for item in ask("unzen everything except rain")["criteria"]}
    assert "1521200" not in str(ask("順位 大雪警報 村上市以外")["ranking"])


@pytest.mark.parametrize("text", ["村上 大雪は別として警報", "村上 大雪を抜かした警報", "murakami warnings minus snow"])
def test_roundabout_exceptions(text, parse):
    assert parse(text).topic.text == "大雪以外 警報"


@pytest.mark.parametrize(
    ("text", "topic"),
    [
        ("村上 警報しかいらない", "警報"),
        ("murakami nothing but warnings", "警報"),
        ("村上 大雪のほか強風も", "大雪 強風"),
        ("村上 大雪だけでなく強風も", "大雪 強風"),
        ("murakami not only snow but also wind", "大雪 強風"),
    ],
)
def test_negations_that_rule_nothing_named_out(text, topic, parse):
    question = parse(text)
    assert (question.topic.text, question.leftovers.doubts) == (topic, ())


@pytest.mark.parametrize("text", ["警報の一つ下 風", "注意報の次 大雪", "警報 -大雪"])
def test_a_warning_named_only_to_point_elsewhere_is_asked_about(text, ask):
    assert ask(f"村上 {text}")["status"] == "ambiguous"
