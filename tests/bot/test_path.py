import pytest

from bot import path
from bot.core import Bot
from bot.online import Online
from criteria.jma.client import JmaClient
from criteria.store.fetcher import Fetcher
from tests.support.jma import area_list


@pytest.mark.parametrize(("text", "parses", "areas"), [("藤沢市 強風", 1, 1), ("横浜市 強風", 2, 2)])
async def test_a_text_is_parsed_once_or_twice_when_its_town_is_split(text, parses, areas, catalog, jma, monkeypatch):
    jma.publish(area_list())
    texts, parse = [], path.parse_question
    monkeypatch.setattr(path, "parse_question", lambda text, *a, **k: texts.append(text) or parse(text, *a, **k))
    fetcher = Fetcher(catalog, JmaClient(jma.url, 0), background=False)
    reply = await Bot(catalog, Online(fetcher)).respond(text)
    await fetcher.close()
    assert (reply.status, len(texts), len(reply.areas)) == ("ok", parses, areas)


@pytest.mark.parametrize(
    ("text", "fetches"),
    [
        ("茅ヶ崎市 強風", False),
        ("藤沢市 強風", True),
        ("現在 茅ヶ崎市", True),
        ("茅ヶ崎市 大雨", True),
        ("府中市", False),
    ],
)
def test_would_fetch(text, fetches, bundled_bot):
    assert bundled_bot.would_fetch(text) is fetches
