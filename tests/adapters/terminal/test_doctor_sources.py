import pytest

from adapters.terminal.doctor_sources import SourceTrial
from criteria.jma.client import JmaClient
from criteria.jma.river_reports import RECENT_FEED_PATH, XML_ORIGIN
from criteria.jma.rivers import RIVER_STATE_PATH
from criteria.store.fetcher import Fetcher
from criteria.weather import paths
from tests.support import rivers, weather


@pytest.fixture
async def amiss(catalog, jma):
    jma.files |= weather.amedas_files() | {
        paths.timeline_path("140000"): weather.whole_timeline([weather.CHIGASAKI]),
        paths.early_notice_path("140000"): weather.early_notice(),
        paths.STATION_LISTS: weather.as_json({weather.CHIGASAKI: ["90001"]}),
        RIVER_STATE_PATH: rivers.state(rivers.entry()),
        RECENT_FEED_PATH: rivers.atom(XML_ORIGIN + rivers.report_path()),
        rivers.report_path(): rivers.report(),
    }

    async def run():
        async with JmaClient(jma.url, 0) as client:
            trial = SourceTrial(Fetcher(catalog, client), catalog.gazetteer.areas[weather.CHIGASAKI], catalog.clock())
            return {tried.name: tried.failed for tried in await trial.run() if tried.failed or tried.is_a_note}

    return run


async def test_every_file_is_tried(amiss, jma):
    assert await amiss() == {}
    assert len(jma.requests) == 11


async def test_a_fault_is_named_and_the_rest_are_still_tried(amiss, jma):
    jma.files |= {paths.early_notice_path("140000"): b"{}", paths.STATION_LISTS: None}
    assert await amiss() == {"early notice": True, "AMeDAS stations by area": False}


async def test_files_that_have_stopped_are_noted(amiss, clock):
    clock.advance(days=1)
    assert await amiss() == {"time series": False, "AMeDAS latest time": False}
