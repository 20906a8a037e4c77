"""The `weather` fuzz target: a damaged file stands in for its sound one, and whole answers are made from it."""

from dataclasses import replace
from datetime import timedelta

from criteria.dates import now_in_japan
from criteria.errors import NotPublishedError, UnreadableDocumentError
from criteria.jma.source import Copy
from criteria.weather import sources
from tests.support import weather
from tests.support.weather import CHIGASAKI, grades, series, timeline, values

_NOW = now_in_japan().replace(minute=0, second=0, microsecond=0)
_KINDS = [
    values("最大風速", {"陸上": "8 15:風雪", "海上": "- 26"}),
    grades("風", {"陸上": "01 20", "海上": "00 30"}),
    values("６時間最大降雪量", "0 7"),
    grades("雷", "01 20"),
]
_SOUND = {
    sources.TIMELINE: timeline(series({CHIGASAKI: _KINDS}, 2, _NOW), issued=_NOW - timedelta(hours=1)),
    sources.EARLY_NOTICE: weather.early_notice(later={"雨": "高 中 なし"}, codes=("140000", "140000"), start=_NOW),
    sources.LATEST_TIME: _NOW.isoformat().encode(),
    sources.MAP: weather.amedas_map(),
    sources.BLOCK: weather.as_json({f"{_NOW:%Y%m%d%H%M%S}": {"wind": [3.1, 0]}}),
    sources.STATION_TABLE: weather.station_table(),
    sources.AREA_POINTS: weather.as_json({"class20s": weather.POINTS}),
    sources.STATION_LISTS: weather.as_json({CHIGASAKI: list(weather.STATIONS)}),
}
_SOUND_COPIES = {source: Copy(source.read(content)) for source, content in _SOUND.items()}
SAMPLES = [content.decode() for content in _SOUND.values()]


class _Jma:
    background = False

    def __init__(self, copies):
        self._copies = copies

    async def fetch(self, context, wants):
        fetched = {file: self._copies.get(file.source, Copy(error=NotPublishedError("absent"))) for file in wants.files}
        return replace(context, copies={**context.copies, **fetched})


def answer_from(bot, text):
    for source in _SOUND:
        try:
            jma = _Jma(_SOUND_COPIES | {source: Copy(source.read(text.encode()))})
        except UnreadableDocumentError:
            continue
        for question in ("グラフ 見通し 茅ヶ崎市", "outlook chigasaki gale", "観測 茅ヶ崎市"):
            bot.answer(question, jma=jma).as_data()
