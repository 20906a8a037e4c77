from bot.online import Online
from criteria.jma.client import JmaClient
from criteria.store.fetcher import Fetcher
from criteria.weather import paths
from tests.support.slack_app import running
from tests.support.weather import CHIGASAKI, amedas_files, whole_timeline


async def test_an_outlook_chart_is_uploaded(slack, catalog, jma, tmp_path):
    jma.files |= amedas_files() | {paths.timeline_path("140000"): whole_timeline([CHIGASAKI])}
    fetcher = Fetcher(catalog, JmaClient(jma.url, 0), background=False)
    async with running(slack, catalog, tmp_path, Online(fetcher)):
        await slack.command("グラフ 見通し 茅ヶ崎市 強風")
    await fetcher.close()
    assert [upload[:4] for upload in slack.uploads] == [b"\x89PNG"]
