"""Annex files with MADE-UP values, in the form that public readers of JMA's files expect."""

import json

RAIN = ("レベル５大雨特別警報", "レベル４大雨危険警報", "レベル３大雨警報", "レベル２大雨注意報")
COLUMNS = {
    "1-1": ["格子番号", *(f"{name}の表面雨量指数基準値" for name in RAIN)],
    "1-2": [
        *("格子番号", "河川番号", "河川名"),
        *(f"{name}の流域雨量指数基準値" for name in RAIN),
        *(f"{name}の複合基準における{index}雨量指数基準値" for name in RAIN[2:] for index in ("流域", "表面")),
    ],
    "1-3": ["格子番号"],
    "1-4": ["格子番号", "河川番号"],
    **{
        name: ["格子番号", *(f"60分雨量{rain}ミリの時の土壌雨量指数" for rain in range(151))]
        for name in ("2-1", "2-2", "2-3")
    },
    "3": ["市町村等", "河川予報区名", "基準観測所名"],
}
HERE, THERE = "52397392", "53390302"  # the first holds 35.33, 139.40


def curve(start):
    return [max(start - rain, 20) for rain in range(151)]


ROWS = {
    "1-1": [[HERE, 40, 27, 18, 10], [THERE, 44, 31, 21, 12], [THERE, 44, 31, 21, 12], ["53390303", "-1", "－", "−", 9]],
    "1-2": [
        [HERE, 83030001, "架空川", 30.5, 25, 20.4, 16, 18.2, 8, 14, 6],
        [THERE, 83030001, "架空川", 33, 28, 22, 17.5, -1, -1, 15, 7],
        [HERE, 83030002, "荒川", 9, 7.7, 6, 4.8, -1, -1, -1, -1],
        [THERE, 83030000, "", 3, 2.6, 2, 1, -1, -1, -1, -1],
    ],
    "1-3": [[THERE]],
    "1-4": [[HERE, 83030001]],
    "2-1": [[HERE, *curve(300)], [THERE, *curve(320)]],
    "2-2": [[HERE, *curve(180)], [THERE, *curve(210)], ["53390303", *[-1] * 151]],
    "2-3": [[HERE, *curve(110)], [THERE, *curve(125)]],
    "3": [["架空市", "架空川下流", "架空橋"]],
}


def annex_lines(annex, rows, updated="令和8年5月28日"):
    title = annex.translate(str.maketrans("1234-", "１２３４－"))
    code = "二次細分区域コ−ド" if annex.startswith("2") else "二次細分区域コード"
    yield f"#（別紙{title}）架空の値,更新日:{updated}現在\r\n"
    yield ",".join([code, *COLUMNS[annex]]) + "\r\n"
    for row in rows:
        yield ",".join(map(str, row)) + "\r\n"


def annex_csv(annex, codes=("1420700",), rows=None, updated="令和8年5月28日"):
    all_rows = [[code.lstrip("0"), *row] for code in codes for row in (ROWS[annex] if rows is None else rows)]
    return "".join(annex_lines(annex, all_rows, updated)).encode("cp932")


def tide_json(codes=("1420700",)):
    coasts = [
        {"code": "14207001", "name": "架空東海岸", "standard": {"level4": 150, "level5": 230}},
        {"code": "14207002", "name": "架空西海岸", "standard": {"level4": 175, "level5": None}},
    ]
    return json.dumps({code: {"name": "架空", "class30s": coasts} for code in codes}).encode()


def held_rows(catalog, annex, code="1420700"):
    return catalog.annexes.held(catalog.gazetteer.areas[code], annex.hazard)[annex].rows
