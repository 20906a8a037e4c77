"""These cases are the project's own; their outcomes are model-labelled."""

import pytest

from criteria import Outcome
from criteria.places.municipalities import read_data
from tests.support.spellings import names


@pytest.mark.parametrize(
    "typed",
    [
        "浦和市",
        "清水市",
        "八日市市",
        "篠山市",
        "静内町",
        "小郡町",
        "河辺町",
        "東由利町",
        "山形県村上市",
        "富士山",
        "北京",
        "上海市",
        "釜山",
        "青島",
        "ハワイ",
        "カナダ",
        "paris",
        "karachi",
        "おはよう",
        "ありがとう",
        "よろしく",
        "テスト",
        "9999999",
        "1420701",
        "関東",
        "長野",
    ],
)
def test_what_is_not_one_present_town_gets_no_answer(places, typed):
    assert places.resolve(typed).place is None


def test_a_former_town_is_offered_its_successor(places):
    assert names(places.resolve("浦和市")) == ["埼玉県さいたま市"]
    assert names(places.resolve("静内町"))[0] == "北海道新ひだか町"
    assert all(places.resolve(name).outcome is Outcome.FORMER for name, *_ in read_data("former_cities.tsv"))


@pytest.mark.parametrize(
    ("typed", "town"),
    [
        ("埼玉市", "さいたま市"),
        ("讃岐市", "さぬき市"),
        ("愛知市", "名古屋市"),
        ("和歌山県日置川町", "白浜町"),
        ("日置川町", "白浜町"),
    ],
)
def test_a_name_that_no_town_has_is_offered_the_likeliest(places, typed, town):
    resolution = places.resolve(typed)
    assert (resolution.place, resolution.places[0].name) == (None, town)


def test_every_kanji_spelling_leads_to_its_town(places):
    assert all(names(places.resolve(name))[0] == town for name, town in read_data("kanji_spellings.tsv"))


@pytest.mark.parametrize("typed", ["戸町", "館市", "ぎし", "うち", "home", "苗場"])
def test_a_district_that_could_be_anything_is_only_offered(places, typed):
    assert places.resolve(typed).outcome is Outcome.UNKNOWN
