import json
from datetime import timedelta

import pytest

from criteria import UnreadableDocumentError
from criteria.tables.bundled import bundled_table
from criteria.weather.amedas import read_latest_time, read_map, read_point_block
from criteria.weather.measures import MEAN_WIND, TEMPERATURE, rainfall, snowfall
from criteria.weather.observations import Lack, Snapshot, nearest_reading, snow_measures
from criteria.weather.stations import Point, read_area_points, read_station_lists, read_stations
from tests.support.weather import ARAKAWA, CHIGASAKI, MURAKAMI, NOON, POINTS, UNZEN, amedas_map, station_table


def reading(measure, changes=None, area=CHIGASAKI):
    nearby = read_stations(station_table()).near(Point(*POINTS[area]))
    return nearest_reading(measure, nearby, [Snapshot(NOON, read_map(amedas_map(changes)))])


def test_each_measure_has_its_own_nearest_station():
    found = [reading(measure) for measure in (rainfall(1), MEAN_WIND, snowfall(12))]
    assert [(each.station.name, round(each.km), each.value) for each in found] == [
        ("雨見", 2, 1.5),
        ("浜風", 4, 7.2),
        ("雪野", 20, 4),
    ]


@pytest.mark.parametrize("wind", [[9, 1], [9, 4], [None, 5], [None, 0], [0, None], [999.9, 0], ["9", 0], [9], 9])
def test_an_unsound_reading_gives_way_to_the_next_station(wind):
    assert reading(MEAN_WIND, {"90002": {"wind": wind}}).station.name == "雪野"


def test_a_lack_is_never_zero():
    assert reading(snowfall(12), {"90003": {"snow12h": [0, 6]}}) is Lack.NOT_SOUND
    assert reading(snowfall(12), {"90003": {"snow12h": [0, None]}}) is Lack.NO_STATION
    assert reading(MEAN_WIND, area=ARAKAWA) is Lack.NO_STATION


def test_snow_comes_from_the_last_full_hour():
    nearby = read_stations(station_table()).near(Point(*POINTS[CHIGASAKI]))
    latest = Snapshot(NOON + timedelta(minutes=20), read_map(amedas_map(on_the_hour=False)))
    snapshots = [latest, Snapshot(NOON, read_map(amedas_map()))]
    assert nearest_reading(MEAN_WIND, nearby, snapshots).time == latest.time
    assert nearest_reading(snowfall(12), nearby, snapshots).time == NOON
    assert nearest_reading(snowfall(12), nearby, [latest]) is Lack.NO_FILE


def test_snow_is_read_over_the_tables_own_windows():
    assert snow_measures(bundled_table(MURAKAMI)) == [snowfall(6), snowfall(12)]
    assert snow_measures(bundled_table(CHIGASAKI)) == [snowfall(12)]


@pytest.mark.parametrize(
    "read", [read_latest_time, read_map, read_point_block, read_stations, read_area_points, read_station_lists]
)
@pytest.mark.parametrize("content", [b"", b"<html>", b"[]", b'{"a": 1}', b"\xff\xfe\xfd"])
def test_another_shape_is_refused(read, content):
    with pytest.raises(UnreadableDocumentError):
        read(content)


def test_readings_in_another_shape_are_not_taken_for_faulty_gauges():
    with pytest.raises(UnreadableDocumentError, match="no reading as"):
        read_map(b'{"90002": {"wind": {"value": 7.2}, "temp": ["21.5", "0"]}}')


@pytest.fixture(scope="module")
def real(shared):
    def content(name):
        return shared(f"jma/amedas/{name}.json").read_bytes()

    stations, points = read_stations(content("amedastable")), read_area_points(content("xy-2025"))

    def find(area, measure, readings):
        return nearest_reading(measure, stations.near(points.of(area)), [Snapshot(NOON, readings)])

    return find, read_map(content("map_20210224150000")), read_map(content("map_20250628180000"))


def test_real_stations(real):
    find, winter, summer = real
    wind = find(CHIGASAKI, MEAN_WIND, summer)
    assert (wind.station.name, round(wind.km)) == ("辻堂", 4)
    assert [find(MURAKAMI, measure, winter).station.name for measure in (rainfall(1), MEAN_WIND, snowfall(6))] == [
        "高根",
        "村上",
        "下関",
    ]
    assert find(MURAKAMI, snowfall(6), summer) is Lack.NOT_SOUND
    assert find(UNZEN, TEMPERATURE, summer).station.is_high


def test_every_real_area_finds_its_stations_but_four_small_islands(real, shared):
    find, _, summer = real
    areas = json.loads(shared("jma/area.json").read_bytes())["class20s"]
    without = {entry["name"] for code, entry in areas.items() if isinstance(find(code, MEAN_WIND, summer), Lack)}
    assert without == {"青ヶ島村", "三島村", "粟国村", "佐世保市（宇久地域）"}


def test_the_old_list_of_stations_serves_every_real_area(shared):
    lists = read_station_lists(shared("jma/amedas/amedas_class20_list-2022.json").read_bytes())
    assert all(lists.of(code) for code in json.loads(shared("jma/area.json").read_bytes())["class20s"])


def test_a_real_block(shared):
    history = read_point_block(shared("jma/amedas/point_44166_20260911_18.json").read_bytes())
    assert max(history[MEAN_WIND]) == read_latest_time(shared("jma/amedas/latest_time.txt").read_bytes())
    assert history[MEAN_WIND][min(history[MEAN_WIND])] == 3.1
    assert snowfall(6) not in history
