import pytest

from bot.questions.parser import parse_question
from tests.support.spellings import towns_in


@pytest.mark.parametrize(
    ("text", "towns"),
    [
        ("日暮里で大雪警報は何センチ", "荒川区"),
        ("にっぽりの大雪", "荒川区"),
        ("茅ヶ崎と日暮里の強風", "茅ヶ崎市 荒川区"),
        ("茅ヶ崎市 空港 強風", "茅ヶ崎市"),
    ],
)
def test_when_a_district_is_meant_as_a_place(places, text, towns):
    assert towns_in(places, text) == towns.split()


def test_a_region_stands_for_its_towns_only_where_a_command_takes_regions(places):
    assert len(parse_question("現在 十勝", places).places) == 19
    assert parse_question("現在 十勝", places).line.text == "現在 十勝"
    assert parse_question("十勝 大雪", places).places == ()


def test_a_town_named_after_its_region_is_never_taken_silently(listed):
    assert "能登地方" in parse_question("能登 大雪", listed).leftovers.remarks[0][0]
    assert parse_question("監視 能登", listed).places == ()
