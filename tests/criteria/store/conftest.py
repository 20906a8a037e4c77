import pytest

from criteria.jma.client import JmaClient
from criteria.store.downloads import Downloader
from criteria.store.sync import Sync
from tests.support.jma import area_list


@pytest.fixture
def sync(catalog, jma):
    jma.publish(area_list())

    async def run(codes=("1420500",), progress=None, gap=0):
        async with JmaClient(jma.url, gap) as client:
            results = await Sync(Downloader(catalog, client), progress).run(codes)
        catalog.refresh()
        return results

    return run
