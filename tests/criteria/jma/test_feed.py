import json

import pytest

from criteria import UnreadableDocumentError
from criteria.jma.feed import read_feed
from tests.support import jma


def test_the_state_is_the_union_of_all_reports(capture):
    feed = capture("120000_20260813")
    assert sum(len(feed.in_force(code)) for code in feed.latest.areas) == 169


def test_every_captured_code_is_known(shared):
    feeds = [read_feed(path.read_bytes()) for path in shared("jma/warnings").iterdir()]
    assert all(warning.kind for feed in feeds for code in feed.latest.areas for warning, _ in feed.in_force(code))


@pytest.mark.parametrize(
    "content", [b"", b"[]", b"<html>", b'{"areaTypes": []}', b"[1]", jma.feed({})[:-40], jma.feed({}, codes=())]
)
def test_a_broken_file_is_an_error_and_not_an_empty_state(content):
    with pytest.raises(UnreadableDocumentError):
        read_feed(content)


def test_a_downgrade_and_an_unknown_status_are_in_force():
    feed = read_feed(jma.feed({"1420700": ["10 - 警報から注意報", "15 - 未知の状態", "14 - 解除"]}))
    assert sorted(warning.code for warning, _ in feed.in_force("1420700")) == ["10", "15"]


def test_a_warning_is_for_the_zones_at_its_own_grade():
    document = json.loads(jma.feed({"1420700": ["05 海上"]}))
    grades = document[2]["warning"]["class20Items"][0]["kinds"][0]["properties"][0]["significancyPart"]
    grades["locals"] = [{"areaName": "陸上", "code": "20"}, {"areaName": "海上", "code": "30"}]
    assert read_feed(json.dumps(document).encode()).in_force("1420700")[0].warning.zones == ("海上",)
