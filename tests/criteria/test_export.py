"""Exports. 藤沢市's values are made up."""

import csv
import io
import json
from datetime import date

from criteria import Hazard, Tier, export
from criteria.tables.bundled import BUNDLED
from tests.support import tables

FUJISAWA = tables.made_up(3)


def test_csv_export_is_tidy_and_holds_no_formula(take, catalog):
    take(tables.as_text(FUJISAWA).replace("落雷等により", "=1+1 落雷等により"))
    export.write_csv(catalog, out := io.StringIO(newline=""), date(2026, 7, 1))
    assert out.getvalue().startswith("\ufeffarea_code,")
    rows = list(csv.DictReader(io.StringIO(out.getvalue()[1:])))
    snow = [
        (row["zone"], row["value"], row["window_hours"])
        for row in rows
        if (row["area"], row["name"]) == ("村上市", "大雪警報")
    ]
    assert snow == [("平地", "35", "6"), ("山沿い", "55", "12")]
    assert {"-7", "'=1+1 落雷等により被害が予想される場合"} <= {cell for row in rows for cell in row.values()}
    assert not [
        cell
        for row in rows
        for cell in row.values()
        if cell.startswith(("=", "+", "@")) or (cell[:1] == "-" and not cell[1:].isdigit())
    ]


def test_json_export_has_every_table(catalog):
    export.write_json(catalog, out := io.StringIO(), date(2026, 7, 1))
    document = json.loads(out.getvalue())
    assert [area["code"] for area in document["areas"]] == sorted(BUNDLED)
    assert len(document["areas"][0]["criteria"]) == sum(len(hazard.tiers) for hazard in Hazard)
    assert document["areas"][0]["criteria"][1]["tier"] == Tier.WARNING.japanese


def test_a_row_in_doubt_is_exported_with_its_wording_and_no_value(take, catalog):
    take(tables.as_text(FUJISAWA).replace("最小湿度24%", "最小湿度2?%"))
    export.write_csv(catalog, out := io.StringIO(newline=""), date(2026, 7, 1))
    (row,) = [row for row in csv.DictReader(io.StringIO(out.getvalue()[1:])) if row["doubt"]]
    assert (row["name"], row["issued"], row["value"]) == ("乾燥注意報", "true", "")
    assert row["text"] == "最小湿度2?%で、実効湿度66%"
