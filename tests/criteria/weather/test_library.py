import pytest

from criteria import Hazard
from criteria.jma.client import JmaClient
from criteria.store.fetcher import Fetcher
from criteria.weather import paths
from criteria.weather.library import Weather
from criteria.weather.measures import MEAN_WIND
from criteria.weather.observations import Lack
from tests.support.weather import CHIGASAKI, amedas_files, whole_timeline


@pytest.fixture
async def weather(catalog, jma):
    jma.files |= amedas_files() | {paths.timeline_path("140000"): whole_timeline([CHIGASAKI])}
    async with JmaClient(jma.url, 0) as client:
        yield Weather(catalog, Fetcher(catalog, client))


async def test_a_file_that_is_away_is_a_trouble_and_the_rest_is_given(weather, catalog):
    outlook, notice, troubles = await weather.outlook(catalog.gazetteer.areas[CHIGASAKI])
    assert [track.zone for track in outlook.tracks if track.hazard is Hazard.WIND] == ["陸上", "海上"]
    assert (notice, [trouble.file.path for trouble in troubles]) == (None, [paths.early_notice_path("140000")])


async def test_the_nearest_reading(weather, catalog):
    readings, troubles = await weather.observed(catalog.gazetteer.areas[CHIGASAKI], [Hazard.WIND])
    assert (readings[MEAN_WIND].value, troubles) == (7.2, [])


async def test_one_stations_reading_is_never_anothers(weather):
    (own, none), _ = await weather.assemble(lambda a: [a.at_station(code, MEAN_WIND) for code in ("90003", "90001")])
    assert (own.value, none) == (3.3, Lack.NO_STATION)
