from datetime import date

import pytest

from criteria import Hazard
from criteria.tables.bundled import bundled_table
from criteria.weather.measures import HUMIDITY, MEAN_WIND, TEMPERATURE, Measure, rainfall, snowfall
from criteria.weather.observations import Observation
from criteria.weather.pairing import forecast_marks, station_marks
from criteria.weather.stations import Point, Station
from tests.support.real_tables import edited
from tests.support.weather import ARAKAWA, CHIGASAKI, MURAKAMI, NOON, UNZEN

WAVES = Measure("wave_height", "m")
SUMMER, AUTUMN = date(2026, 9, 30), date(2026, 10, 1)


@pytest.mark.parametrize(
    ("area", "hazard", "measure", "zone", "day", "expected"),
    [
        (MURAKAMI, Hazard.WIND, MEAN_WIND, "陸上", SUMMER, [12, 20]),
        (MURAKAMI, Hazard.WIND, MEAN_WIND, "陸上", AUTUMN, [15, 20]),
        (MURAKAMI, Hazard.WIND, MEAN_WIND, "海上", SUMMER, [15, 25]),
        (MURAKAMI, Hazard.WIND, MEAN_WIND, None, SUMMER, []),
        (MURAKAMI, Hazard.SNOW, snowfall(6), "平地", AUTUMN, [15, 35]),
        (MURAKAMI, Hazard.SNOW, snowfall(6), "山沿い", AUTUMN, []),
        (CHIGASAKI, Hazard.SNOW, snowfall(6), None, AUTUMN, []),
        (CHIGASAKI, Hazard.RAIN, rainfall(1), None, AUTUMN, []),
        (CHIGASAKI, Hazard.WAVES, WAVES, "相模湾", AUTUMN, [2.5, 5]),
        (UNZEN, Hazard.WAVES, WAVES, "有明海", AUTUMN, [1.5, 2.5]),
        (UNZEN, Hazard.WIND, MEAN_WIND, "海上", AUTUMN, []),
        (ARAKAWA, Hazard.WIND, MEAN_WIND, "陸上", AUTUMN, [13, 25]),
        (ARAKAWA, Hazard.WIND, MEAN_WIND, "海上", AUTUMN, []),
        (ARAKAWA, Hazard.WAVES, WAVES, None, AUTUMN, []),
    ],
)
def test_a_forecast_pairs_only_with_its_own_kind(area, hazard, measure, zone, day, expected):
    assert [mark.value for mark in forecast_marks(bundled_table(area), hazard, measure, zone, day)] == expected


def test_a_threshold_that_needs_another_says_so():
    (mark,) = forecast_marks(bundled_table(CHIGASAKI), Hazard.DRY_AIR, Measure("min_humidity", "%"), None, AUTUMN)
    assert (mark.value, [other.value for other in mark.together_with]) == (35, [55])


def beside(area, measure, station="架空"):
    observation = Observation(measure, 1, NOON, Station("90000", station, "", Point(35, 139), 10), 1)
    return [(mark.rule.zone, mark.value) for mark in station_marks(bundled_table(area), observation)]


def test_a_station_is_never_set_against_the_sea():
    assert beside(MURAKAMI, MEAN_WIND) == [("陸上", 12), ("陸上", 20)]


def test_a_stations_snow_pairs_by_window():
    assert beside(MURAKAMI, snowfall(12)) == [("山沿い", 30), ("山沿い", 55)]


@pytest.mark.parametrize("measure", [HUMIDITY, TEMPERATURE, rainfall(24)])
def test_a_momentary_reading_is_no_daily_one(measure):
    assert beside(MURAKAMI, measure) == []


def test_a_footnotes_figure_goes_with_its_station_alone():
    assert beside(UNZEN, MEAN_WIND, "雲仙岳") == [("陸上", 17), ("陸上", 25)]
    assert beside(UNZEN, MEAN_WIND, "仙岳") == beside(UNZEN, MEAN_WIND, "島原") == [("陸上", 10), ("陸上", 20)]


@pytest.mark.parametrize(
    ("zones", "zone", "expected"),
    [
        ("平地・山沿い", "山沿い", [10]),
        ("平地・山沿い", "平地・山沿い", [10]),
        ("平地・山沿い", "山地", [20]),
        ("平地・山沿いを除く地域", "平地", []),
    ],
)
def test_a_row_for_several_zones_holds_in_each(zones, zone, expected):
    table = edited("12時間降雪の深さ10cm", f"12時間降雪の深さ {zones}10cm 山地20cm")
    marks = forecast_marks(table, Hazard.SNOW, snowfall(12), zone, date(2027, 1, 1))
    assert [mark.value for mark in marks if mark.rule.zone] == expected
