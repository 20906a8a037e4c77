"""`make charts`: the READMEs' pictures, as the bot draws them from a loopback JMA with made-up weather."""

import asyncio
import io
import tempfile
from dataclasses import replace
from pathlib import Path

from PIL import Image

from bot.charts import draw_chart
from criteria.catalog import Catalog
from criteria.jma import urls
from criteria.weather import paths
from tests.support import weather
from tests.support.jma import JmaReplica, area_list
from tests.support.weather_bot import online_bot

DOCS = Path(__file__).parents[2] / "docs"
QUESTIONS = {"outlook.png": "chart outlook chigasaki gale", "outlook.ja.png": "グラフ 見通し 茅ヶ崎市 強風"}
_GALE = [
    weather.values(
        "最大風速", {"陸上": "8 10 13 15 18 20 18 13 10 8 7 6", "海上": "10 13 16 20 26 28 23 18 13 10 9 8"}
    ),
    weather.grades(
        "風", {"陸上": "01 01 20 20 20 20 20 20 01 01 01 01", "海上": "01 20 20 20 30 30 20 20 20 01 01 01"}
    ),
]
_COLOURS = 64  # keeps a file small


async def chart_of(question, catalog):
    """The bot's own reply, but its title and credit say that the weather is not JMA's."""
    async with JmaReplica() as jma, online_bot(catalog, jma) as bot:
        jma.files |= weather.amedas_files() | {
            urls.AREA_LIST: weather.as_json(area_list()),
            paths.timeline_path("140000"): weather.timeline(weather.series({weather.CHIGASAKI: _GALE}, 12)),
            paths.early_notice_path("140000"): weather.early_notice(),
        }
        reply = await bot.respond(question)
    subject = reply.title.partition(" ― ")[0]
    if reply.english:
        label, source = (
            "MADE-UP WEATHER, not a forecast",
            "Weather and station are made up. Thresholds: JMA, processed.",
        )
    else:
        label, source = (
            "架空の天気です（実際の予報ではありません）",
            "予想・観測値・観測所は架空です。基準の出典：気象庁（加工して作成）",
        )
    return replace(reply, title=f"{label} ― {subject}", source=source)


def main():
    with tempfile.TemporaryDirectory() as folder:
        for name, question in QUESTIONS.items():
            reply = asyncio.run(chart_of(question, Catalog(folder, lambda: weather.NOON)))
            picture = Image.open(io.BytesIO(draw_chart(reply))).convert("RGB")
            picture.quantize(_COLOURS, Image.Quantize.FASTOCTREE).save(DOCS / name, optimize=True)
            print(f"wrote docs/{name}")


if __name__ == "__main__":
    main()
