import pytest

from bot.questions.model import Bound


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("風速十三メートル", [13]),
        ("風速二十五", [25]),
        ("風が時速七十二キロ", [20]),
        ("波1メートル半", [1.5]),
        ("波一メートル五十", [1.5]),
        ("波四点五メートル", [4.5]),
        ("雪 半メートル", [50]),
        ("湿度三割", [30]),
        ("風速10〜15m", [10, 15]),
        ("風速14、5メートル", [14, 15]),
        ("波二、三メートル", [2, 3]),
        ("waves 5 feet 6 inches", [1.6764]),
        ("wind between 10 and 15 m/s", [10, 15]),
        ("wind fifteen meters per second", [15]),
        ("snow 4 inches", [10.16]),
        ("waves 5 ft", [1.524]),
        ("23°F", [-5]),
        ("氷点下5〜8度", [-5, -8]),
        *(
            (f"最低気温{minus}6℃", [-6])
            for minus in ("-", "−", "－", "ー", "ｰ", "‐", "▲", "マイナス", "氷点下", "零下")
        ),
        ("気温マイナス六度", [-6]),
        ("minus 6 degrees", [-6]),
        ("6 below zero", [-6]),
        ("風力7", [13.9, 17.1]),
        ("平年より4度低い 低温", []),
        ("14m吹いたら", [14]),
    ],
)
def test_every_way_of_writing_a_value(text, values, parse):
    question = parse(f"茅ヶ崎市 {text}")
    assert [reading.value for reading in question.readings] == pytest.approx(values)
    assert parse(question.line.text).readings == question.readings


@pytest.mark.parametrize("town", ["四日市", "九度山町", "千歳市", "三戸町", "十日町", "八王子"])
def test_a_numeral_in_a_name_stays(town, parse):
    question = parse(f"{town}の強風")
    assert (question.mentions[0].text, question.readings) == (town, ())


@pytest.mark.parametrize(
    ("text", "bound"),
    [
        ("風速10m以上", Bound.AT_LEAST),
        ("風速10mを超えたら", Bound.ABOVE),
        ("風速10m未満", Bound.BELOW),
        ("wind under 10 m/s", Bound.BELOW),
        ("wind 10 m/s or less", Bound.AT_MOST),
    ],
)
def test_bounds(text, bound, parse):
    assert parse(f"茅ヶ崎市 {text}").readings[0].bound is bound


def test_each_zone_keeps_its_own_value(ask):
    reached = ask("雲仙市 外海で波3m、有明海で1m")["reached"]
    assert {(entry["zone"], entry["given"]) for entry in reached} == {("外海", 3), ("有明海", 1)}


@pytest.mark.parametrize(
    "text", ["風速10m台", "気温が5度下がる", "水温3度", "路面温度-6度", "雪 合計12cm", "初夏 風速13m"]
)
def test_a_value_that_means_something_else_gets_no_verdict(text, ask):
    assert ask(f"茅ヶ崎市 {text}")["status"] == "ambiguous"


@pytest.mark.parametrize(
    ("text", "measures"),
    [
        ("茅ヶ崎市 10m", ["風速10m/s", "波高10m"]),
        ("茅ヶ崎市 1m", ["風速1m/s", "降雪1m", "波高1m"]),
        ("監視 茅ヶ崎市 10m", ["風速10m/s"]),
        ("監視 茅ヶ崎市 10", ["風速10m/s", "積雪10cm"]),
    ],
)
def test_a_number_alone_is_asked_about_in_its_own_unit(text, measures, bundled_bot):
    reply = bundled_bot.answer(text)
    assert "何の値ですか" in reply.title
    assert [choice.label for choice in reply.choices][: len(measures)] == measures
