import pytest

from criteria import UnreadableDocumentError
from criteria.jma.river_reports import REPORT_LIMIT, XML_ORIGIN, read_report_links, read_river_report
from tests.support.rivers import atom, gauge, report, report_path


def test_a_real_level_5_report(shared):
    read = read_river_report(shared("jma/rivers/VXKO70_kozagawa_l5.xml").read_bytes())
    assert (read.river_code, read.issued_at.isoformat()) == ("300013000100", "2026-06-03T05:35:00+09:00")
    assert [(each.name, each.level) for each in read.gauges_for("3042400")] == [("相瀬", 4.55), ("月野瀬", 6.77)]
    (kushimoto,) = read.gauges_for("3042800")
    assert kushimoto.marks == {"氾濫注意水位": 4.0, "避難判断水位": 5.3, "氾濫危険水位": 6.0}
    assert f"{kushimoto.observed_at:%H:%M}" == "05:20"


def test_real_gauges_that_lack_marks(shared):
    read = read_river_report(shared("jma/rivers/VXKO76_zenpukuji.xml").read_bytes())
    assert [(each.level, each.marks) for each in read.gauges] == [
        (0.54, {"氾濫危険水位": 2.53}),
        (0.75, {"氾濫危険水位": 2.01}),
    ]


def test_a_gauge_for_a_whole_city_concerns_its_parts():
    read = read_river_report(report(gauge("上", towns=["0410000"]), gauge("下", towns=["0420700"])))
    assert [each.name for each in read.gauges_for("0410001")] == ["上"]


def test_a_missing_level_is_not_filled_from_the_forecast():
    (missing,) = read_river_report(report(gauge(level=None))).gauges
    assert missing.level is None
    assert missing.danger_level == 5.0


def test_an_odd_level_costs_only_itself():
    read = read_river_report(report(gauge("上", level="nan"), gauge("下", level="-0.12")))
    assert [each.level for each in read.gauges] == [None, -0.12]
    assert read.unread == ("上: a level is not a number ('nan')",)


@pytest.mark.parametrize("status", ["訓練", "試験"])
def test_a_drill_gives_no_levels(status):
    assert read_river_report(report(status=status)) is None


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'<!DOCTYPE r [<!ENTITY a "b">]><Report>&a;</Report>', "DTD"),
        (report()[:-20], "not XML"),
        (b"<html/>", "EventID is missing"),
        (report() + b" " * REPORT_LIMIT, "larger than"),
    ],
    ids=["entities", "cut", "another document", "large"],
)
def test_refusals_name_the_cause(content, cause):
    with pytest.raises(UnreadableDocumentError, match=cause):
        read_river_report(content)


def test_a_real_feed_without_rivers(shared):
    assert read_report_links(shared("jma/rivers/extra_20260926_excerpt.xml").read_bytes()) == ()


def test_links_are_paths_and_the_newest_is_first():
    mirror = "http://127.0.0.1:8000"
    feed = atom((XML_ORIGIN + report_path(1), "2026-07-01T01:00:00Z"), mirror + report_path(2))
    assert [link.path for link in read_report_links(feed, mirror)] == [report_path(2), report_path(1)]


@pytest.mark.parametrize(
    "start", ["https://example.org", XML_ORIGIN + ".example.org", XML_ORIGIN + "@example.org", "//example.org", "/.."]
)
def test_a_link_that_leaves_jma_is_not_given(start):
    assert read_report_links(atom(start + report_path())) == ()


def test_a_page_that_is_no_feed_is_refused():
    with pytest.raises(UnreadableDocumentError, match="not an Atom feed"):
        read_report_links(b"<html/>")
