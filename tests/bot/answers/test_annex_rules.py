import pytest

from adapters.terminal.render import render
from bot.core import Bot
from tests.support import annexes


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


def test_level_4_rain_is_withheld_until_its_cells_are_known(take, catalog):
    take(annexes.annex_csv("1-1"))
    text = render(Bot(catalog).answer("茅ヶ崎 大雨"))
    assert ("18〜21" in text, "27" in text, "1-3" in text) == (True, False, True)
