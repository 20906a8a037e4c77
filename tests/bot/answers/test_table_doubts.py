"""A row in doubt and a refused table, in every kind of answer. Edited values and 藤沢市's are made up."""

import re

import pytest

from adapters.terminal.render import render
from bot.core import Bot
from tests.support import annexes, tables
from tests.support.jma import feed
from tests.support.pdfs import one_page_pdf
from tests.support.real_tables import CHIGASAKI, source

SCAN = one_page_pdf(b"10 10 500 500 re S")


def edition(day, gale="陸上 12m/s 海上 12m/s"):
    return source(CHIGASAKI).replace("5月28日", day).replace("陸上 12m/s 海上 12m/s", gale, 1)


DOUBTFUL = edition("6月20日", "陸上 1?m/s 海上 19m/s")


@pytest.fixture
def bot(catalog, take):
    take(DOUBTFUL)
    return Bot(catalog)


def test_a_look_up_shows_the_wording_and_the_reason_and_answers_the_rest(bot):
    reply = bot.answer("茅ヶ崎市 強風")
    gale, storm, _ = reply.as_data()["criteria"]
    assert (gale["doubt"], gale["doubt_kind"], gale["issued"]) == ("文字が崩れています", "garbled", True)
    assert (gale["thresholds"], storm["doubt"], len(storm["thresholds"])) == ([], None, 2)
    assert "⚠ 読み取れません（文字が崩れています）\n  表の記載  陸上 1?m/s 海上 19m/s" in render(reply)
    assert "in doubt (some characters are garbled)" in render(bot.answer("chigasaki gale"))


@pytest.mark.parametrize(
    "question",
    [
        "茅ヶ崎市",
        "茅ヶ崎市 注意報",
        "茅ヶ崎市 風速30m/s",
        "比較 茅ヶ崎市 雲仙市 強風",
        "グラフ 茅ヶ崎市 雲仙市 強風",
        "順位 強風注意報",
        "順位 強風注意報 神奈川県",
        "改定 茅ヶ崎市",
    ],
)
def test_every_answer_says_so_offers_the_original_and_uses_no_value(question, bot):
    reply = bot.answer(question)
    data = reply.as_data()
    assert "茅ヶ崎市の強風注意報は、確実に読み取れない" in render(reply)
    assert data["choices"][0]["command"] == "原本 jma:1420700"
    assert not [item for item in data.get("reached", ()) if item["name"] == "強風注意報"]
    assert not [item for group in data.get("ranking", ()) for item in group["values"] if item["code"] == CHIGASAKI]
    assert not [bar for panel in reply.chart for bar in panel.series if "茅ヶ崎" in bar.label and bar.tier == 2]
    assert not data.get("changes")


def test_an_answer_from_sound_rows_says_nothing_of_it(bot):
    assert "⚠" not in render(bot.answer("茅ヶ崎市 波浪"))


def test_a_comparison_does_not_call_a_row_in_doubt_different(catalog, take):
    take(edition("6月20日").replace("\t融雪\t\t\n", ""))
    text = render(Bot(catalog).answer("茅ヶ崎市 荒川区 融雪"))
    assert "茅ヶ崎市  ⚠ 読み取れません（基準表にこの行が見つかりません）" in text
    assert "差あり" not in text


def test_a_summary_never_lists_it_as_not_issued_and_quotes_an_unknown_row(catalog, take):
    take(edition("6月20日").replace("\t融雪\t", "\t黄砂\t視程5km未満の場合"))
    text = render(Bot(catalog).answer("茅ヶ崎市"))
    assert "発表されない  なだれ\n  ⚠ 読み取れない行あり  融雪\n  表にあるその他の行  黄砂 視程5km未満の場合" in text


def test_an_annex_rule_in_doubt_gets_no_values_and_no_curve(catalog, take):
    take(edition("6月20日").replace("別紙2-3の", "別紙2-?の"))
    take(annexes.annex_csv("2-3"))
    take(annexes.annex_csv("2-1"))
    reply = Bot(catalog).answer("グラフ 茅ヶ崎市 土砂災害")
    assert [item["name"] for item in reply.data["annex_values"]] == ["レベル5土砂災害特別警報"]
    assert [series.tier for series in reply.chart[0].series] == [5]


def test_the_next_sound_value_is_set_against_the_last(bot, take):
    take(edition("6月30日", "陸上 13m/s 海上 12m/s"))
    (change,) = bot.answer("改定 茅ヶ崎市").data["changes"]
    assert (change["old"], change["new"]) == ("陸上 12m/s 海上 12m/s", "陸上 13m/s 海上 12m/s")


async def test_it_is_not_announced_until_it_can_be_read(world, take):
    await world.set_up("購読 茅ヶ崎市 強風 毎月1日")
    assert await world.tick(minutes=1) == []
    take(DOUBTFUL)
    assert await world.tick(minutes=1) == []
    take(edition("6月20日", "陸上 13m/s 海上 12m/s"))
    (post,) = await world.tick(minutes=1)
    assert "陸上 12 m/s ／ 海上 12 m/s → 陸上 13 m/s" in post


async def test_a_warning_is_relayed_without_it_and_a_summary_with_it(world, take):
    take(DOUBTFUL)
    await world.set_up("監視 茅ヶ崎市 注意報以上")
    (warning,) = await world.poll(feed({CHIGASAKI: ["15"]}))
    assert ("⚠ 読み取れません" in warning, "25 m/s" in warning, "19m/s" in warning) == (True, True, False)
    await world.set_up("購読 茅ヶ崎市 強風 毎日13:00")
    (summary,) = await world.tick(hours=1)
    assert "表の記載 陸上 1?m/s" in summary
    assert "「原本 茅ヶ崎市」" in summary


@pytest.mark.parametrize("question", ["藤沢市 強風", "藤沢市 茅ヶ崎市 強風", "藤沢市 風速10m/s", "改定 藤沢市"])
def test_a_refusal_is_told_in_plain_japanese_with_the_original(question, catalog, take):
    take(SCAN, "kijun_1420500.pdf")
    reply = Bot(catalog).answer(question)
    said = " ".join([reply.title, *reply.lead, *reply.notes])
    assert "藤沢市の基準表を読み取れませんでした（文字を取り出せないファイルです）" in said
    assert not re.search("[A-Za-z]{3}", said)
    assert reply.choices[0].command == "原本 jma:1420500"


def test_a_later_edition_that_was_refused_is_said_beside_the_earlier_one(catalog, take):
    take(tables.as_text(tables.made_up(3)))
    take(tables.as_text(tables.made_up(3, edition="令和7年5月29日")))
    assert "⚠" not in render(Bot(catalog).answer("藤沢市 強風"))
    take(tables.as_text(tables.made_up(3, edition="令和8年6月20日")).partition("特別警報\t")[0])
    assert "最新のファイルを読み取れなかったため" in render(Bot(catalog).answer("藤沢市 強風"))
