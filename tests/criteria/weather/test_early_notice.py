import json
from datetime import timedelta

import pytest

from criteria import Hazard, UnreadableDocumentError
from criteria.weather.early_notice import read_early_notice, read_subdivisions
from tests.support.weather import NOON, as_json, early_notice


def rated(content, subdivision="140010", office="140000", now=NOON):
    notice = read_early_notice(content).for_area(subdivision, office, now)
    return [(item.hazard, f"{item.period.start:%d %H}", item.chance) for item in notice.prospects if item.chance]


def test_both_reports_are_read():
    content = early_notice({"風（風雪）": "- 高 - - - - - - - なし"}, {"雨": "- 中 -"})
    assert rated(content) == [(Hazard.WIND, "01 18", "high"), (Hazard.RAIN, "05 00", "medium")]
    assert rated(content, now=NOON + timedelta(hours=12)) == [(Hazard.RAIN, "05 00", "medium")]


def test_a_merged_area_holds_only_its_own_subdivisions():
    content = early_notice(later={"波": "高 - -"}, codes=("130010", "130100"))
    assert rated(content, "130030", "130000") == [(Hazard.WAVES, "04 00", "high")]
    assert rated(content, "130010", "130000") == []
    assert read_early_notice(content).for_area("130040", "130000", NOON) is None


def test_another_subdivisions_notice_is_not_given():
    notice = read_early_notice(early_notice({"雪": "高 " * 10})).for_area("140020", "140000", NOON)
    assert not any(item.chance for item in notice.prospects)
    assert not notice.whole


def test_the_first_report_stands_where_both_speak():
    first, second = json.loads(early_notice(later={"雨": "高 - -"}))
    second["timeSeries"][0]["timeDefines"] = [f"2026-07-0{day}T00:00:00+09:00" for day in (3, 4, 5)]
    assert rated(as_json([first, second])) == []


@pytest.mark.parametrize(("row", "cause"), [("低 " * 10, "unknown probability"), ("高", "1 probabilities for 10")])
def test_an_odd_value_refuses_its_area(row, cause):
    with pytest.raises(UnreadableDocumentError, match=cause):
        rated(early_notice({"波": row}))


def test_an_unknown_type_is_not_guessed_at():
    notice = read_early_notice(early_notice({"竜巻": "高 " * 10})).for_area("140010", "140000", NOON)
    assert not any(item.chance for item in notice.prospects)
    assert not notice.whole


@pytest.mark.parametrize(
    "document",
    [{}, [], [1, 2], [{}, {}], [report | {"infoType": "訓練"} for report in json.loads(early_notice())]],
    ids=["object", "empty", "numbers", "no fields", "drill"],
)
def test_another_shape_is_refused(document):
    with pytest.raises(UnreadableDocumentError, match="the early notice"):
        read_early_notice(as_json(document))


def test_every_real_area_has_a_subdivision(shared):
    subdivisions = read_subdivisions(shared("jma/area.json").read_bytes())
    assert (len(subdivisions), subdivisions["1420700"]) == (1805, "140010")
