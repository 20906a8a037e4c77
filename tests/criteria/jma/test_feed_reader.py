import json

import pytest

from criteria import UnreadableDocumentError
from criteria.jma.feed import Doubt
from criteria.jma.feed_reader import read_feed, read_nationwide
from tests.support import jma


def test_the_state_is_the_union_of_all_reports(capture):
    feed = capture("120000_20260813")
    assert sum(len(feed.in_force(code)) for code in feed.latest.areas) == 169


def test_every_captured_code_is_known(shared):
    feeds = [read_feed(path.read_bytes()) for path in shared("jma/warnings").iterdir()]
    assert all(warning.kind for feed in feeds for code in feed.latest.areas for warning, *_ in feed.in_force(code))


@pytest.mark.parametrize(
    "content", [b"", b"[]", b"<html>", b'{"areaTypes": []}', b"[1]", jma.feed({})[:-40], jma.feed({}, codes=())]
)
def test_a_broken_file_is_an_error_and_not_an_empty_state(content):
    with pytest.raises(UnreadableDocumentError):
        read_feed(content)


def test_a_downgrade_and_an_unknown_status_are_in_force():
    feed = read_feed(jma.feed({"1420700": ["10 - 警報から注意報", "15 - 未知の状態", "14 - 解除"]}))
    assert sorted(warning.code for warning, *_ in feed.in_force("1420700")) == ["10", "15"]


def test_a_warning_is_for_the_zones_at_its_own_grade():
    document = json.loads(jma.feed({"1420700": ["05 海上"]}))
    grades = document[2]["warning"]["class20Items"][0]["kinds"][0]["properties"][0]["significancyPart"]
    grades["locals"] = [{"areaName": "陸上", "code": "20"}, {"areaName": "海上", "code": "30"}]
    assert read_feed(json.dumps(document).encode()).in_force("1420700")[0].warning.zones == ("海上",)


def test_the_nationwide_file_is_grouped_by_its_areas(shared):
    feeds = read_nationwide(shared("jma/national/map_first8_20260904.json").read_bytes())
    assert {office: len(feed.reports) for office, feed in feeds.items()} == {"011000": 5, "012000": 3}


def test_an_odd_report_in_the_nationwide_file_costs_only_its_publishers_hazards():
    kanagawa, tokyo = json.loads(jma.feed({})), json.loads(jma.feed({}, codes=["1311800"], types=(55, 56, 58, 61)))
    tokyo = [report | {"publishingOffice": "別の架空気象台"} for report in tokyo]
    del kanagawa[3]["warning"]
    feeds = read_nationwide(json.dumps(kanagawa + tokyo).encode())
    assert (feeds["140000"].doubts, feeds["130000"].doubts) == ({"VPWW59": Doubt.UNREADABLE}, {})


@pytest.mark.parametrize(
    "mark",
    [
        {"infoType": "訓練"},
        {"status": "試験"},
        {"controlStatus": "訓練"},
        {"control": {"status": "訓練"}},
        {"headlineText": "【訓練】大雨特別警報を発表しました。"},
        {"headlineText": "これは試験です。"},
    ],
)
def test_a_drill_is_dropped_whichever_field_marks_it(mark):
    document = json.loads(jma.feed({"1420700": ["33"]}))
    document[0] |= mark
    feed = read_feed(json.dumps(document).encode())
    assert (feed.in_force("1420700"), feed.doubts) == ([], {"VPWW55": Doubt.MISSING})


def test_a_drill_in_one_warnings_status_and_a_real_headline_about_a_test_site():
    assert read_feed(jma.feed({"1420700": ["33 - 訓練"]})).in_force("1420700") == []
    document = json.loads(jma.feed({"1420700": ["33"]}))
    document[0]["headlineText"] = "農業試験場付近で記録的な大雨となっています。"
    assert len(read_feed(json.dumps(document).encode()).in_force("1420700")) == 1


@pytest.mark.parametrize("odd", [None, 7, {"dataTypeCode": "VPXX99"}, {"dataTypeCode": "VPXX99", "warning": []}])
def test_a_report_of_an_unknown_type_costs_nothing(odd):
    sound = jma.feed({"1420700": ["05"]})
    assert read_feed(json.dumps([odd, *json.loads(sound)]).encode()) == read_feed(sound)


@pytest.mark.parametrize(
    "zones", [None, "海上", [{"significancyPart": {"locals": [{"areaName": "海上", "code": "x"}]}}]]
)
def test_odd_zones_leave_the_warning_for_the_whole_area(zones):
    document = json.loads(jma.feed({"1420700": ["05 海上"]}))
    document[2]["warning"]["class20Items"][0]["kinds"][0]["properties"] = zones
    ((warning, *_),) = read_feed(json.dumps(document).encode()).in_force("1420700")
    assert (warning.code, warning.zones) == ("05", ())
