import pytest

from criteria import Tier, UnreadableDocumentError
from criteria.jma.rivers import Rivers, is_same_town, read_rivers
from tests.support.rivers import RIVER, entry, state


def test_real_entries(shared):
    rivers = read_rivers(shared("jma/rivers/flood_xml_excerpt.json").read_bytes())
    assert [(river.name, river.kind.japanese, river.where.towns) for river in rivers.states] == [
        ("愛知県日光川水系 日光川", "レベル2氾濫注意報", ("2310000",)),
        ("庄内川", "レベル2氾濫注意報", ("2310000",)),
    ]
    assert not rivers.unread


def test_a_quiet_country():
    assert read_rivers(b"[]") == Rivers()


@pytest.mark.parametrize(
    ("code", "tier", "lifted"),
    [("10", None, True), ("22", 2, False), ("31", 3, False), (41, 4, False), ("53", 5, False), ("77", None, False)],
)
def test_codes(code, tier, lifted):
    (river,) = read_rivers(state(entry(code))).states
    assert (river.tier, river.lifted) == (tier, lifted)


@pytest.mark.parametrize(
    "named",
    [
        {"class20s": ["0161000"]},
        {"class20Codes": [161000]},
        {"class20Codes": "0161000"},
        {"areas": {"0161000": "新ひだか町"}},
        {"item": {"code": "40", "areas": [{"name": "架空川", "code": RIVER}, {"cityCode": "0161000"}]}},
    ],
)
def test_towns_are_found_under_any_key(named):
    (river,) = read_rivers(state(entry(towns=()) | named)).states
    assert river.where.towns == ("0161000",)


def test_offices_and_subdivisions_are_not_towns():
    (river,) = read_rivers(state(entry(towns=(), officeCodes=["130000"], class10Codes=["130010"]))).states
    assert river.where == ((), ("130010",), ("130000",))


@pytest.mark.parametrize(
    "mark", [{"status": "訓練"}, {"infoType": "試験"}, {"item": {"code": "51", "name": "【訓練】氾濫特別警報"}}]
)
def test_a_drill_is_dropped_and_hides_no_real_warning(mark):
    drill = entry("51", at="2026-07-01T11:50:00+09:00") | mark
    assert read_rivers(state(drill)) == Rivers(drilled={RIVER})
    rivers = read_rivers(state(entry("30"), drill))
    assert ([river.tier for river in rivers.states], rivers.drilled) == ([Tier.WARNING], set())


def test_a_rivers_latest_entry_stands():
    (river,) = read_rivers(state(entry("10", at="2026-07-01T11:50:00+09:00"), entry("40"))).states
    assert river.lifted


@pytest.mark.parametrize(
    ("fault", "cause"),
    [({"item": None}, "item"), ({"reportDatetime": "昼"}, "reportDatetime"), ({"infoType": "取消"}, "withdrawn")],
)
def test_an_odd_entry_costs_only_itself(fault, cause):
    rivers = read_rivers(state(entry(river="990002000100", towns=["1420500"]) | fault, entry("51")))
    assert [river.tier for river in rivers.states] == [Tier.EMERGENCY]
    (odd,) = rivers.unread
    assert cause in odd.cause
    assert odd.where.names("1420500")


@pytest.mark.parametrize("content", [b"", b"<html>", b"{}", b"null", b"[1]", b'[{"a": 1}]', b"[" * 100_000])
def test_another_shape_is_refused(content):
    with pytest.raises(UnreadableDocumentError, match="the river file"):
        read_rivers(content)


def test_a_whole_city_means_its_parts_but_one_part_not_another():
    assert is_same_town("0410001", "0410000")
    assert is_same_town("1410000", "1410011")
    assert is_same_town("2810100", "2810000")
    assert not is_same_town("0410001", "0410002")
    assert not is_same_town("2810100", "2810200")
