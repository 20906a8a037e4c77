def test_several_places_are_compared_with_differences_marked(say, ask):
    assert ask("茅ヶ崎と雲仙の強風")["sections"] == ask("compare 茅ヶ崎市 雲仙市 強風")["sections"]
    assert "陸上 12 m/s ／ 海上 12 m/s　▲最大（陸上・海上）" in say("比較 茅ヶ崎市 雲仙市 強風")
    assert "▲" not in say("比較 茅ヶ崎市 村上市 大雪警報")  # 6 hours is not 12
    assert "藤沢市の基準表は取り込まれていません" in say("比較 茅ヶ崎市 藤沢市 強風")
