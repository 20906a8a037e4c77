"""The warning feed, on JMA's captured files."""

import json

import pytest

from bot.answers.in_force import FeedState, in_force
from bot.context import Context
from criteria import UnreadableDocumentError
from criteria.jma.feed import read_feed
from criteria.jma.notices import affected_areas
from tests.support import jma


@pytest.fixture
def capture(shared):
    return lambda name: read_feed(shared(f"jma/warnings/{name}.json").read_bytes())


def test_the_state_is_the_union_of_all_reports(capture):
    feed = capture("120000_20260813")
    assert sum(len(feed.in_force(code)) for code in feed.latest.areas) == 169


def test_every_captured_code_is_known(shared):
    feeds = [read_feed(path.read_bytes()) for path in shared("jma/warnings").iterdir()]
    assert all(warning.kind for feed in feeds for code in feed.latest.areas for warning, _ in feed.in_force(code))


@pytest.mark.parametrize(
    ("name", "code", "heading", "threshold"),
    [
        ("140000_20260926", "1420700", "強風注意報（海上のみ）", "海上 12 m/s"),
        ("420000_20260926", "4221300", "強風注意報（外海のみ）", "外海 10 m/s"),
    ],
)
def test_a_warning_for_one_zone_shows_that_zones_threshold(name, code, heading, threshold, capture, catalog, clock):
    area = catalog.gazetteer.areas[code]
    section = in_force(Context(catalog, clock().date()), [area], {area.code: FeedState(capture(name))}).sections[0]
    assert (section.heading, section.rows[0].text) == (heading, threshold)


def test_a_notice_is_for_the_towns_it_names(capture, catalog):
    notice = capture("420000_20260926").reports["VPWW56"].notice
    assert affected_areas(notice, "420000", catalog.gazetteer) == ["4221400"]  # 南島原市, not 島原市
    assert len(affected_areas(capture("460040_20260813").reports["VPWW56"].notice, "460040", catalog.gazetteer)) == 2


def test_a_notice_that_names_no_town_is_for_all(catalog):
    assert "4221300" in affected_areas("県内の一部で暫定基準を運用しています。", "420000", catalog.gazetteer)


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


@pytest.mark.parametrize("partial", [jma.feed({}, codes=["1420500"]), jma.feed({}, types=[55])], ids=["area", "report"])
def test_silence_is_never_no_warnings(partial, catalog, clock):
    area = catalog.gazetteer.areas["1420700"]
    reply = in_force(Context(catalog, clock().date()), [area], {area.code: FeedState(read_feed(partial))})
    assert (reply.status, reply.sections) == ("no_data", [])
