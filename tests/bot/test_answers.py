"""Type a question, read the reply."""

import struct
from datetime import UTC, datetime

import pytest

from adapters.terminal.render import render
from bot.answers import router
from bot.answers.explain import glossary
from bot.charts import draw_chart
from bot.context import Asker
from bot.core import Bot
from criteria import Catalog
from criteria.tables.bundled import BUNDLED
from tests.support import annexes


@pytest.fixture
def ask(bundled_bot):
    return lambda question: bundled_bot.answer(question).as_data()


def figures(criterion, *fields):
    return [tuple(threshold[field] for field in fields) for threshold in criterion["thresholds"]]


def test_chigasaki_gale(ask, say):
    answer = ask("茅ヶ崎市　強風")
    assert (answer["status"], answer["corrected"]) == ("ok", False)
    assert answer["areas"] == [{"code": "1420700", "name": "茅ヶ崎市", "prefecture": "神奈川県"}]
    advisory, warning, emergency = answer["criteria"]
    assert (advisory["name"], advisory["text"]) == ("強風注意報", "陸上 12m/s 海上 12m/s")
    assert figures(advisory, "zone", "value", "unit") == [("陸上", 12, "m/s"), ("海上", 12, "m/s")]
    assert (warning["name"], figures(warning, "value"), emergency["thresholds"]) == ("暴風警報", [(25,), (25,)], [])
    assert "令和8年5月28日現在の基準を加工して作成" in say("茅ヶ崎市 強風")
    assert answer["links"][0]["url"].endswith("/kanagawa/kijun_1420700.pdf")


@pytest.mark.parametrize(
    ("minute", "value", "current"), [((14, 59), 12, "12 m/s（4〜9月・現在）"), ((15, 0), 15, "15 m/s（10〜3月・現在）")]
)
def test_murakami_turns_over_at_midnight_in_japan(minute, value, current, tmp_path):
    reply = Bot(Catalog(tmp_path, lambda: datetime(2026, 9, 30, *minute, tzinfo=UTC))).answer("村上市 強風")
    land = [
        entry for entry in figures(reply.as_data()["criteria"][0], "zone", "value", "in_season") if entry[0] == "陸上"
    ]
    assert sorted(land) == [("陸上", 12, value == 12), ("陸上", 15, value == 15)]
    assert current in render(reply)
    assert render(reply).count("現在）") == 1


def test_murakami_snow(ask):
    assert figures(ask("村上市 大雪警報")["criteria"][0], "zone", "value", "window_hours") == [
        ("平地", 35, 6),
        ("山沿い", 55, 12),
    ]


def test_unzen_storm_has_the_station_as_a_note(ask):
    storm = ask("雲仙市 暴風")["criteria"][0]
    assert figures(storm, "zone", "value") == [("陸上", 20), ("外海", 20), ("有明海", 20)]
    assert storm["notes"] == ["雲仙岳特別地域気象観測所の観測値は、25m/sを目安とする。"]


def test_unzen_dry_air(ask, say):
    assert figures(ask("雲仙市 乾燥")["criteria"][0], "rule", "value") == [(1, 45), (1, 65), (2, 60)]
    assert "最小湿度 45%以下 かつ 実効湿度 65%以下\n  または 実効湿度 60%以下" in say("雲仙市 乾燥")


@pytest.mark.parametrize("question", ["荒川区 波浪", "茅ヶ崎市 融雪"])
def test_an_empty_cell_is_not_issued(question, ask, say):
    assert (ask(question)["status"], ask(question)["criteria"][0]["issued"]) == ("ok", False)
    assert "この区域では発表されません" in say(question)


def test_icing_has_its_own_row_or_shares_one(ask):
    assert ask("新ひだか町 着氷")["criteria"][0]["text"].startswith("船体着氷")
    assert [(item["name"], item["text"]) for item in ask("茅ヶ崎市 着雪")["criteria"]] == [
        ("着雪注意報", "著しい着氷(雪)が予想される場合")
    ]


@pytest.mark.parametrize("town", ["茅ヶ崎市", "新ひだか町"])
def test_storm_surge_gives_its_lead_times(town, ask, say):
    assert [(item["level"], item["lead_hours"]) for item in ask(f"{town} 高潮")["criteria"]] == [
        (2, [18, 18]),
        (3, [12, 12]),
        (4, [6, 6]),
        (5, None),
    ]
    assert "おおむね18時間前まで" in say(f"{town} 高潮")
    assert "別紙4の数値は未取得" in say(f"{town} 高潮")


def test_a_gap_between_seasons_is_said(say):
    assert "この時期の基準は表にありません" in say("村上市 低温 --date 2026-10-15")


def test_a_day_before_the_edition_is_said(say):
    assert "対象日より後" in say("村上市 強風 --date 2026-01-15")
    assert "対象日より後" not in say("村上市 強風")


def test_a_place_alone_and_a_tier(ask, say):
    assert len(ask("村上市")["criteria"]) == 37
    assert say("村上市の警報・注意報の基準") == say("村上市")
    assert len(say("村上市").splitlines()) <= 22
    assert {item["tier"] for item in ask("村上市 警報")["criteria"]} == {"警報"}
    assert [item["level"] for item in ask("村上市 レベル3")["criteria"]] == [3] * 4


def test_a_town_without_a_table_gets_no_other_towns_numbers(ask):
    answer = ask("村山市 強風")
    assert (answer["status"], answer["areas"][0]["name"], answer["criteria"]) == ("no_data", "村山市", [])
    assert "jma.go.jp" in answer["links"][0]["url"]


def test_a_choice_repeats_the_question_for_that_place(ask):
    answer = ask("府中市 茅ヶ崎市 大雪警報 --lang en")
    assert (answer["status"], answer["criteria"]) == ("ambiguous", [])
    chosen = ask(answer["choices"][1]["command"])
    assert ([area["code"] for area in chosen["areas"]], chosen["criteria"][0]["name"]) == (
        ["3420800", "1420700"],
        "大雪警報",
    )
    assert chosen["title"].startswith("Comparing")


@pytest.mark.parametrize(
    ("question", "first"),
    [
        ("茅ヶ崎で強風注意報は何メートルから？", "強風注意報"),
        ("大雪 茅ヶ崎", "大雪注意報"),
        ("茅ヶ崎市の暴風警報の基準を教えてください", "暴風警報"),
        ("ちがさきのかぜ", "強風注意報"),
        ("茅ヶ崎市強風", "強風注意報"),
        ("強風注意報が出るのは茅ヶ崎だと風速何mですか", "強風注意報"),
        ("神奈川県 茅ヶ崎市 東海岸北 1-2 の波", "波浪注意報"),
        ("〒253-0041 神奈川県茅ヶ崎市 霧", "濃霧注意報"),
        ("What is the storm warning threshold in Chigasaki City?", "暴風警報"),
        ("chigasaki storm surge level 4", "レベル4高潮危険警報"),
        ("茅ヶ崎 吹雪", "風雪注意報"),
        ("茅ヶ崎 雪崩", "なだれ注意報"),
        ("茅ヶ崎 崖崩れ Lv.4", "レベル4土砂災害危険警報"),
        ("茅ヶ崎 警戒レベル５ 大雨", "レベル5大雨特別警報"),
        ("茅ヶ崎 大雨レベル三", "レベル3大雨警報"),
        ("茅ヶ崎 大雨警報", "レベル3大雨警報"),
        ("茅ヶ崎 現在の強風の基準", "強風注意報"),
    ],
)
def test_ways_to_ask(question, first, ask):
    answer = ask(question)
    assert ([area["code"] for area in answer["areas"]], answer["criteria"][0]["name"], answer.get("unknown")) == (
        ["1420700"],
        first,
        None,
    )


@pytest.mark.parametrize(
    ("question", "first", "explained"),
    [
        ("茅ヶ崎 強風警報", "暴風警報", "「強風警報」はありません"),
        ("茅ヶ崎 暴風注意報", "強風注意報", "「暴風注意報」はありません"),
        ("茅ヶ崎 濃霧警報", "濃霧注意報", "「濃霧警報」はありません"),
        ("茅ヶ崎 暴風 レベル3", "暴風警報", "レベル（2〜5）があるのは"),
        ("茅ヶ崎 洪水警報", "レベル3氾濫警報", "廃止"),
        ("茅ヶ崎 土砂災害警戒情報", "レベル4土砂災害危険警報", "にあたります"),
        ("茅ヶ崎 強封", "強風注意報", "「強封」は「強風」"),
        ("千ヶ崎市 強風", "強風注意報", "「千ヶ崎市」は茅ヶ崎市"),
        ("茅ヶ崎 強風 クレーン", "強風注意報", "「クレーン」は分からなかった"),
        ("明日の茅ヶ崎の強風", "強風注意報", "「明日」は分からなかった"),
        ("茅ヶ崎の現場で大雪警報", "大雪警報", "「現場」は分からなかった"),
        ("村上 強風 2026-10-01", "強風注意報", "15 m/s（10〜3月・現在）"),
        ("茅ヶ崎 感想注意報", "乾燥注意報", "「感想」は「乾燥」"),
        ("chigasaki avalance", "なだれ注意報", "Took “avalance”"),
    ],
)
def test_the_reply_says_how_words_were_taken(question, first, explained, ask, say):
    assert ask(question)["criteria"][0]["name"] == first
    assert explained in say(question)


def test_a_word_with_two_meanings_offers_the_rest(ask):
    answer = ask("村上 雪")
    assert answer["criteria"][0]["name"] == "大雪注意報"
    assert ask(answer["choices"][0]["command"])["criteria"][0]["name"] == "風雪注意報"


@pytest.mark.parametrize(
    ("question", "status"),
    [
        ("強風", "invalid"),
        ("こんにちは", "invalid"),
        ("ほげほげ 強風", "not_found"),
        ("東京都", "ambiguous"),
        ("茅ヶ崎 津波", "invalid"),
        ("あ" * 501, "invalid"),
        ("比較 茅ヶ崎", "invalid"),
        ("順位 雷", "invalid"),
        ("監視 茅ヶ崎", "invalid"),
    ],
)
def test_every_refusal_says_what_to_type(question, status, ask, say):
    assert (ask(question)["status"], ask(question)["criteria"]) == (status, [])
    assert "例：" in say(question)


@pytest.mark.parametrize(
    ("question", "locale", "english"),
    [
        ("chigasaki gale", False, True),
        ("chigasaki", False, False),
        ("chigasaki", True, True),
        ("茅ヶ崎 gale", True, False),
        ("茅ヶ崎 --lang en", False, True),
        ("help", False, False),
        ("chigasaki kyofu", False, False),
    ],
)
def test_the_language_of_a_reply(question, locale, english, bundled_bot):
    assert bundled_bot.answer(question, Asker(english_locale=locale)).english is english


def test_english_is_built_from_thresholds_and_marks_jmas_wording(say):
    assert "15 m/s (Oct–Mar)" in say("murakami gale")
    assert "minimum humidity 45% or less and effective humidity 65% or less" in say("unzen dry air")
    assert "JMA: 「落雷等により被害が予想される場合」" in say("unzen thunder")


def test_several_places_are_compared_with_differences_marked(say, ask):
    assert ask("茅ヶ崎と雲仙の強風")["sections"] == ask("compare 茅ヶ崎市 雲仙市 強風")["sections"]
    assert "陸上 12 m/s ／ 海上 12 m/s　▲最大（陸上・海上）" in say("比較 茅ヶ崎市 雲仙市 強風")
    assert "▲" not in say("比較 茅ヶ崎市 村上市 大雪警報")  # 6 hours is not 12
    assert "藤沢市の基準表は取り込まれていません" in say("比較 茅ヶ崎市 藤沢市 強風")


def test_ranking_sets_like_against_like(ask):
    answer = ask("rank 大雪警報")
    groups = {
        (group["window_hours"], group["zone_kind"]): [entry["value"] for entry in group["values"]]
        for group in answer["ranking"]
    }
    assert groups == {(12, "lowland"): [10, 10, 10, 40], (12, "mountain"): [20, 55], (6, "lowland"): [35]}
    assert (answer["covered"], ask("順位 大雪警報 新潟")["covered"], ask("順位 大雪警報 鳥取県")["status"]) == (
        5,
        1,
        "no_data",
    )


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("村上市 風速13m/s", [(True, 0), (False, 2), (False, 7), (False, 12)]),
        ("村上市 風速13m/s --date 2026-10-01", [(False, 2), (False, 2), (False, 7), (False, 12)]),
        ("荒川区 12時間 降雪8cm", [(True, 0), (False, 2)]),
        ("茅ヶ崎 波3m", [(True, 0), (False, 2)]),
        ("荒川区 風速13メートル", [(True, 0), (False, 12)]),
        ("荒川区 風速13", [(True, 0), (False, 12)]),
        ("arakawa wind 90 km/h", [(True, 0), (True, 0)]),
        ("荒川区 25ノット", [(False, 0.14), (False, 12.14)]),
        ("茅ヶ崎 視程0.3km", [(False, 200), (True, 0)]),
        ("村上市 6時間で降雪40cm", [(True, 0), (True, 0)]),
        ("荒川区 最高気温-8℃", []),
        ("雲仙市 実効湿度58%", [(True, 0), (True, 0)]),
        ("荒川区 最低気温-8℃", [(True, 0)]),
        ("荒川区 気温 氷点下5度", [(False, 2)]),
    ],
)
def test_what_a_value_reaches(question, expected, ask):
    assert [(entry["reached"], entry["remaining"]) for entry in ask(question)["reached"]] == expected


@pytest.mark.parametrize(
    ("question", "caution"),
    [
        ("茅ヶ崎 瞬間風速20m/s", "瞬間風速は基準と比べられません"),
        ("村上 積雪50cm", "積雪の深さではなく"),
        ("村上 雨50mm", "指数なので"),
        ("村上 24時間 雪60cm", "時間幅が異なる"),
    ],
)
def test_a_value_of_another_kind_is_not_compared(question, caution, say):
    assert caution in say(question)
    assert "達します" not in say(question)


def test_further_conditions_and_no_forecast(say):
    assert "ほかにも条件があります：雪を伴う" in say("茅ヶ崎 風雪 13m/s")
    assert "予報ではありません" in say("茅ヶ崎 風速1m/s")
    assert "安全" not in say("茅ヶ崎 風速1m/s")


def test_every_term_is_explained_in_two_sentences(ask):
    for term, entry in glossary().items():
        assert (ask(f"用語 {term}")["title"], entry["ja"].count("。")) == (term, 2)
        assert ask(f"explain {entry['english']}")["messages"] == [entry["en"]]
    assert ask("実効湿度とは？")["title"] == "実効湿度"


def test_a_chart_is_a_png_of_phone_width(bundled_bot):
    reply = bundled_bot.answer("グラフ 茅ヶ崎市 雲仙市 強風")
    assert [(bar.label, bar.value) for bar in reply.chart[0].series] == [
        ("茅ヶ崎市", 12),
        ("茅ヶ崎市", 25),
        ("雲仙市", 10),
        ("雲仙市", 20),
    ]
    image = draw_chart(reply)
    assert (image[:4], struct.unpack(">I", image[16:20])) == (b"\x89PNG", (1080,))


@pytest.mark.crashes
def test_an_internal_error_is_an_apology_and_a_log_entry(say, monkeypatch, caplog):
    monkeypatch.setattr(router, "look_up", lambda *_: 1 / 0)
    assert "申し訳ありません" in say("茅ヶ崎市 強風")
    assert "ZeroDivisionError" in caplog.text


class TestWithMadeUpAnnexes:
    @pytest.fixture
    def say(self, take, catalog):
        for annex in annexes.COLUMNS:
            take(annexes.annex_csv(annex))
        take(annexes.tide_json())
        return lambda question: render(Bot(catalog).answer(question))

    def test_rain_gives_ranges_and_rivers(self, say):
        assert "表面雨量指数  18〜21\n  架空川  流域雨量指数 20.4〜22 ／ 複合基準 流域 18.2 かつ 表面 8\n" in say(
            "茅ヶ崎 大雨警報"
        )
        assert "別紙1-1・1-2・1-3・1-4（令和8年5月28日更新）" in say("茅ヶ崎 大雨警報")

    def test_level_4_holds_only_in_its_listed_cells(self, say):
        assert "危険警報\n  表面雨量指数  31\n  架空川  流域雨量指数 25\n🟡" in say("茅ヶ崎 大雨 レベル4")
        assert "表面雨量指数  レベル4の対象格子がありません" in say("茅ヶ崎 大雨 レベル4 35.33,139.40")

    def test_a_river_narrows_the_answer_even_if_it_is_also_a_town(self, say):
        assert "荒川  流域雨量指数 4.8" in say("茅ヶ崎市 大雨 荒川")
        assert "架空川" not in say("茅ヶ崎市 大雨 荒川")
        assert "「相模川」の値は手元の別紙1-2にありません" in say("茅ヶ崎市 大雨 相模川")

    def test_a_site_gets_its_own_cell(self, say):
        assert say("茅ヶ崎市 大雨 35.33,139.40") == say(f"茅ヶ崎市 大雨 {annexes.HERE}")
        assert "レベル2大雨注意報\n  表面雨量指数  10\n" in say("茅ヶ崎市 大雨 35.33,139.40")
        assert "別紙にありません" in say("茅ヶ崎市 大雨 43.06,141.35")

    def test_landslide_level_3_uses_level_4s_curve(self, say, catalog):
        assert "土砂災害警報\n  60分雨量 0 mm  土壌雨量指数 180〜210\n  60分雨量 20 mm  土壌雨量指数 160〜190" in say(
            "茅ヶ崎 土砂災害警報"
        )
        assert [series.points[0] for series in Bot(catalog).answer("グラフ 茅ヶ崎 土砂災害").chart[0].series] == [
            (0, 110, 125),
            (0, 180, 210),
            (0, 300, 320),
        ]

    def test_storm_surge_by_coast_names_its_source(self, say):
        assert "危険警報\n  架空東海岸  1.5 m\n  架空西海岸  1.75 m" in say("茅ヶ崎 高潮")
        assert "tide_area.json" in say("茅ヶ崎 高潮")

    def test_forecast_rivers_or_none(self, say, take):
        assert "架空川下流  基準観測所 架空橋" in say("茅ヶ崎 氾濫")
        take(annexes.annex_csv("3", rows=[["架空市", "", ""]], updated="令和8年6月1日"))
        assert "河川予報区はありません" in say("茅ヶ崎 氾濫")

    def test_changes_show_old_and_new(self, say, take):
        assert "改定は記録されていません" in say("改定 茅ヶ崎")
        take(BUNDLED["1420700"].read_text(encoding="utf-8").replace("2.5m", "3.0m").replace("5月28日", "6月20日"))
        take(annexes.annex_csv("2-3", rows=[[annexes.HERE, *annexes.curve(90)]], updated="令和8年6月20日"))
        assert "波浪注意報  2.5 m → 3.0 m" in say("changes 茅ヶ崎")
        assert "110〜125 → 0mm/h: 90" in say("changes 茅ヶ崎")


def test_level_4_rain_is_withheld_until_its_cells_are_known(take, catalog):
    take(annexes.annex_csv("1-1"))
    text = render(Bot(catalog).answer("茅ヶ崎 大雨"))
    assert ("18〜21" in text, "27" in text, "1-3" in text) == (True, False, True)


@pytest.mark.parametrize(
    ("question", "next_step"),
    [
        ("伊達市 風速15m/s", "例：/criteria 北海道伊達市 強風 風速 15m/s"),
        ("監視 府中市 注意報以上", "例：/criteria 監視 東京都府中市 注意報"),
        ("鎌倉市の大雪警報", "criteria sync 神奈川県鎌倉市"),
    ],
)
def test_the_next_step_keeps_what_was_asked(question, next_step, say):
    assert next_step in say(question)
