"""These cases are the project's own; their outcomes are model-labelled."""

import pytest

from criteria import Outcome
from tests.support import spellings
from tests.support.spellings import names

EXACT = {
    "神奈川県茅ヶ崎市": "茅ケ崎市 茅が崎 茅崎市 茅ｹ崎市 茅ヵ崎 チガサキ ﾁｶﾞｻｷｼ ちがさき市 "
    "tigasaki Chigasaki-shi 神奈川の茅ヶ崎 "
    "Chigasaki,Kanagawa かながわけんちがさきし 253-0041 〒2530041 ２５３００４１ 1420700 jma:1420700 "
    "茅ヶ崎市東海岸北1-2-3",
    "高知県檮原町": "梼原町 高岡郡梼原町 ゆすはらまち yusuhara-cho",
    "青森県鰺ヶ沢町": "鯵ケ沢町 鰺沢 鯵ヶ澤町",
    "大阪府四條畷市": "四条畷 Shijōnawate sizyounawate",
    "北海道ニセコ町": "二セコ町 にせこ niseko",
    "北海道夕張市": "タ張市",
    "埼玉県川口市": "川ロ市",
    "鹿児島県徳之島町": "徳ノ島町 德之島町",
    "東京都八丈町": "八丈島八丈町 八丈島",
    "東京都日の出町": "日ノ出町 日之出町",
    "大分県日出町": "日出町",
    "北海道釧路町": "釧路町 釧路郡釧路町",
    "広島県府中町": "広島県府中町 府中町",
    "東京都府中市": "府中市(東京都) 府中市宮西町2-24",
    "東京都中央区": "東京都中央区 中央区銀座4丁目",
    "奈良県大和郡山市": "大和郡山 奈良大和郡山市",
    "大阪府堺市": "堺",
    "神奈川県横浜市戸塚区": "戸塚区 横浜戸塚 Totsuka-ku,Yokohama",
    "秋田県湯沢市": "012-0801 〒0120801",
    "山形県村山市": "村山市",
    "大阪府大阪市": "Ōsaka-shi OhsakaCity おおさかし",
}


@pytest.mark.parametrize(("typed", "town"), [(typed, town) for town, forms in EXACT.items() for typed in forms.split()])
def test_spellings_of_one_town(places, typed, town):
    resolution = places.resolve(typed)
    assert (resolution.outcome, names(resolution)) == (Outcome.EXACT, [town])


def test_a_prefecture_offers_its_towns(places):
    resolution = places.resolve("神奈川")
    assert resolution.region == "神奈川県"
    assert len(places.resolve("神奈川県").places) == 33


def test_every_municipality_round_trips(bundled_bot):
    tally = spellings.round_trips(bundled_bot.catalog.places)
    assert (tally["wrong"], tally["missed"]) == (0, 0)
    assert tally["right"] > 10 * tally["asked"]


@pytest.mark.parametrize(
    "typed", ["*茅ヶ崎市*", "**茅ヶ崎**", "_chigasaki_", "~~茅ヶ崎市~~", "`茅ヶ崎市`", "||茅ヶ崎||"]
)
def test_chat_markup_is_dropped(places, typed):
    assert names(places.resolve_exactly(typed)) == ["神奈川県茅ヶ崎市"]
