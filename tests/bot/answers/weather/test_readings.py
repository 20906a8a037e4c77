import pytest

from bot.answers.weather.readings import files_beside_warnings, rows_beside_warning, station_name
from bot.context import Context
from bot.reply import Reply, Status
from criteria import Hazard, Tier, WarningKind
from criteria.weather.stations import Point, Station
from tests.support.weather import CHIGASAKI, NOON, UNZEN, amedas_files


@pytest.mark.parametrize(
    ("code", "hazard", "zones", "expected"),
    [
        (CHIGASAKI, Hazard.WIND, (), ["平均風速 7.2 m/s（浜風・4 km、12:00観測）"]),
        (CHIGASAKI, Hazard.SNOWSTORM, ("陸上",), ["平均風速 7.2 m/s（浜風・4 km、12:00観測）"]),
        (CHIGASAKI, Hazard.WIND, ("海上",), []),
        (CHIGASAKI, Hazard.SNOW, (), ["12時間降雪量 4 cm（雪野・20 km、12:00観測）"]),
        (CHIGASAKI, Hazard.DRY_AIR, (), []),
        (
            UNZEN,
            Hazard.WIND,
            (),
            ["平均風速 14.0 m/s（雲仙岳・6 km・標高678 m、12:00観測）　雲仙岳での目安：強風注意報 17 ／ 暴風警報 25"],
        ),
    ],
)
def test_a_warning_gets_only_a_reading_that_compares(code, hazard, zones, expected, gathered, catalog):
    area, kind, reply = catalog.gazetteer.areas[code], WarningKind(hazard, Tier.ADVISORY), Reply(Status.OK, "")
    context = gathered(amedas_files(), lambda known: files_beside_warnings(known, [(area, kind)]))
    assert [row.text for row in rows_beside_warning(context, area, kind, zones, reply)] == expected
    assert len(reply.data.get("observations", [])) == len(expected)


def test_a_station_with_no_english_name_is_not_named_twice(catalog):
    english, station = Context(catalog, NOON.date(), english=True), Station("90001", "浜風", "浜風", Point(35, 139), 5)
    assert station_name(english, station) == "浜風"
    assert station_name(english, station._replace(english_name="Hamakaze")) == "Hamakaze 浜風"
