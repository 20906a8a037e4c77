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
