import json
from datetime import datetime, timedelta
from xml.etree import ElementTree

import pytest

from criteria import Hazard, UnreadableDocumentError
from criteria.weather.outlook import Grade
from criteria.weather.outlook_reader import read_timeline
from tests.support.weather import CHIGASAKI, NOON, as_json, grades, series, timeline, values


def outlook(*kinds, count=3, now=NOON):
    return read_timeline(timeline(series({CHIGASAKI: list(kinds)}, count))).for_area(CHIGASAKI, now)


def test_the_real_item(shared):
    document = json.loads(shared("jma/outlook/timeline_130000_excerpt.json").read_bytes())
    wider_only = read_timeline(as_json(document))
    assert wider_only.for_area("1311800", wider_only.issued_at) is None

    (first,) = document["timeSeries"]
    first["class20Items"] = [first["class10Items"][0] | {"areaCode": "1311800"}]
    read = read_timeline(as_json(document)).for_area("1311800", wider_only.issued_at)
    tracks = {(track.hazard, track.zone): track for track in read.tracks}
    assert not read.unread
    assert [step.value for step in tracks[Hazard.WIND, "海上"].steps] == [5, 5, 5, 8, 8, 8, 5, 8]
    assert tracks[Hazard.SNOW, None].measure == ("snowfall", "cm", 6)
    (thunder,) = tracks[Hazard.THUNDER, None].periods_at(Grade.ADVISORY)
    assert (thunder.start.hour, thunder.end.hour) == (6, 18)


def specimen_series(info):
    """A series of JMA's XML specimen, in the JSON's form."""

    def kinds_of(item):
        parts = {}
        for holder in (*item.iterfind(".//{*}Base"), *item.iterfind(".//{*}Local")):
            for entry in holder.iterfind("*[@refID]"):
                word = entry.findtext("{*}Code") or f"{entry.text}:{entry.get('condition', '')}"
                zones = parts.setdefault((entry.get("type"), entry.get("unit")), {})
                zone = holder.findtext("{*}AreaName")
                zones[zone] = f"{zones.get(zone, '')} {word}"
        return [values(name, row, unit) if unit else grades(name[:-3], row) for (name, unit), row in parts.items()]

    times = info.findall(".//{*}TimeDefine")
    return {
        "timeDefines": [{"dateTime": t.findtext("{*}DateTime"), "duration": t.findtext("{*}Duration")} for t in times],
        "class20Items": [
            {"areaCode": item.findtext("{*}Area/{*}Code"), "kinds": kinds_of(item)} for item in info.iterfind("{*}Item")
        ],
    }


def test_jmas_specimen_with_its_daily_series(shared):
    infos = ElementTree.parse(shared("jma/outlook/specimen_VPWP50.xml")).iterfind(".//{*}TimeSeriesInfo")
    read = read_timeline(timeline(*map(specimen_series, infos)))
    assert (len(read.tracks), read.unread) == (10, {})
    tracks = read.for_area("0121400", datetime.fromisoformat("2023-06-22T23:00:00+09:00")).tracks
    daily = {track.measure.quantity: track for track in tracks if track.measure and track.periods[0].hours == 24}
    assert {name: [step.value for step in track.steps] for name, track in daily.items()} == {
        "rainfall": [80],
        "snowfall": [0],
        "effective_humidity": [50, 50],
        "min_humidity": [35, 35],
    }
    assert [track.top_grade for track in tracks if track.hazard is Hazard.FROST] == [None]


def test_each_zone_has_its_own_grades_and_values_in_any_order():
    read = outlook(
        values("最大風速", {"海上": "10 25 25", "陸上": "5 12 8"}),
        grades("風", {"陸上": "01 20 01", "海上": "01 30 30"}),
    )
    assert {track.zone: (track.peak.value, track.peak.periods[0].hours, track.top_grade) for track in read.tracks} == {
        "陸上": (12, 3, Grade.ADVISORY),
        "海上": (25, 6, Grade.WARNING),
    }


def test_a_grade_is_never_derived_from_a_value_or_another_zone():
    read = outlook(values("最大風速", {"陸上": "40 40 40"}), grades("風", "01 01 01"))
    assert [(track.zone, track.top_grade) for track in read.tracks] == [("陸上", None), (None, Grade.NONE)]


def test_no_value_is_not_zero():
    (track,) = outlook(values("波高", "- 0 0:値なし"), grades("波", "00 01 00")).tracks
    assert [step[:2] for step in track.steps] == [(None, None), (Grade.NONE, 0), (None, None)]


def test_periods_that_are_over_are_dropped():
    (track,) = outlook(values("最大風速", "30 9 5"), now=NOON + timedelta(hours=4)).tracks
    assert track.peak.value == 9
    assert outlook(values("最大風速", "30 9 5"), now=NOON + timedelta(hours=9)).tracks == ()


def test_the_worst_humidity_is_the_lowest():
    assert outlook(values("最小湿度", "50 25 40")).tracks[0].peak.value == 25


def test_wind_keeps_its_mark_of_snow():
    assert outlook(values("最大風速", "5 15:風雪 5")).tracks[0].peak.remark == "風雪"


@pytest.mark.parametrize(
    ("odd", "hazard", "cause"),
    [
        (values("最大風速", "5 5"), Hazard.WIND, "2 values for 3 periods"),
        (values("最大風速", "30 30 30", unit="kt"), Hazard.WIND, "not in m/s"),
        (values("最大風速", "nan 強い -5"), Hazard.WIND, "not a number"),
        (grades("風", "99 99 99"), Hazard.WIND, "unknown grade 99"),
        (grades("竜巻", "20 20 20"), None, "unknown type"),
        (values("最大風速", "50 50 50") | {"status": "訓練"}, None, "drill"),
        (None, None, "a kind is missing"),
    ],
)
def test_an_odd_part_costs_only_itself(odd, hazard, cause):
    read = outlook(odd, values("波高", "1 2 3"))
    assert [track.hazard for track in read.tracks if track.peak or track.top_grade] == [Hazard.WAVES]
    assert read.unread[0].hazard is hazard
    assert cause in read.unread[0].cause


def test_an_odd_town_costs_no_other():
    read = read_timeline(timeline(series({"1420500": "?", CHIGASAKI: [values("波高", "1")]}, 1)))
    assert not read.for_area(CHIGASAKI, NOON).unread
    assert read.for_area("1420500", NOON).unread


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<html>", "not JSON"),
        (b"[]", "not an object"),
        (timeline(reportDatetime="2026-07-01T11:00:00"), "reportDatetime"),
        (timeline(series({}, 1), infoType="訓練"), "drill"),
        (timeline({"timeDefines": [{"dateTime": NOON.isoformat(), "duration": "soon"}]}), "unknown duration"),
    ],
)
def test_refusals_name_the_cause(content, cause):
    with pytest.raises(UnreadableDocumentError, match=cause):
        read_timeline(content)
