"""Importing and the store. Annex values and revised thresholds here are made up."""

import csv
import io
import json
import sqlite3
from datetime import date
from pathlib import Path

import pytest

from criteria import Catalog, Hazard, StoreError, Tier, export
from criteria.annexes.mesh import mesh_at
from criteria.annexes.model import Annex
from criteria.store import importer
from criteria.store.importer import import_paths
from criteria.tables.bundled import BUNDLED, bundled_table
from tests.support import annexes, tables
from tests.support.jma import area_list

CHIGASAKI = BUNDLED["1420700"].read_text(encoding="utf-8")
FUJISAWA = tables.made_up(3)


def excel(text, delimiter, padding):
    out = io.StringIO()
    rows = csv.reader(io.StringIO(text), delimiter="\t" if "\t" in text else ",")
    csv.writer(out, delimiter=delimiter, quoting=csv.QUOTE_ALL).writerows(
        row + [""] * (padding - len(row)) for row in rows
    )
    return out.getvalue()


SAVED_AS = {
    "utf-8 with BOM": lambda text: text.encode("utf-8-sig"),
    "cp932, CRLF": lambda text: text.replace("\n", "\r\n").encode("cp932"),
    "euc-jp": lambda text: text.replace("①", "1. ").replace("②", "2. ").replace("－", "−").encode("euc_jp"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without BOM": lambda text: text.encode("utf-16-be"),
    "CR only": lambda text: text.replace("\n", "\r").encode(),
    "blank rows and a title": lambda text: ("社内資料\n\n" + text.replace("\n", "\n\n")).encode(),
    "Excel CSV": lambda text: excel(text, ",", 160).encode("cp932"),
    "Excel with semicolons": lambda text: excel(text, ";", 160).encode(),
    "Excel Unicode text": lambda text: excel(text, "\t", 160).encode("utf-16"),
}


def held_rows(catalog, annex, code="1420700"):
    return catalog.annexes.held(catalog.gazetteer.areas[code], annex.hazard)[annex].rows


@pytest.mark.parametrize("saved", SAVED_AS)
def test_a_table_reads_the_same_however_it_was_saved(saved, take, catalog):
    assert take(SAVED_AS[saved](tables.as_text(FUJISAWA))).verdict == "added"
    assert tables.read_back(catalog.table("1420500")) == FUJISAWA.expected


@pytest.mark.parametrize("annex", annexes.COLUMNS)
def test_an_annex_reads_the_same_however_it_was_saved(annex, take):
    clean = annexes.annex_csv(annex)
    assert take(clean).subject == f"annex:{annex}"
    text = clean.decode("cp932").replace("\r\n", "\n")
    assert {saved: take(save(text)).verdict for saved, save in SAVED_AS.items()} == dict.fromkeys(SAVED_AS, "unchanged")


def test_annex_rows_lose_repeats_and_regain_leading_zeros(take, catalog):
    take(annexes.annex_csv("1-1", ["0161000"]))
    assert [row.numbers for row in held_rows(catalog, Annex.SURFACE, "0161000")] == [
        [10, 18, 27, 40],
        [12, 21, 31, 44],
        [9, None, None, None],
    ]


def test_columns_are_found_by_name_whatever_their_order(take, catalog):
    rows = [line.split(",") for line in annexes.annex_csv("1-1").decode("cp932").splitlines()]
    take("\n".join([",".join(rows[0]), *(",".join(["備考", *reversed(row)]) for row in rows[1:])]))
    assert held_rows(catalog, Annex.SURFACE)[0].numbers == [10, 18, 27, 40]


def test_curves_without_a_title_are_told_by_name_or_refused(take):
    untitled = annexes.annex_csv("2-2").replace("（別紙２－２）".encode("cp932"), b"")
    assert "which level" in take(untitled).detail
    assert take(untitled, "2_2_kanagawa.csv").subject == "annex:2-2"
    assert take(annexes.annex_csv("2-3"), "2_1_kanagawa.csv").subject == "annex:2-3"


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda content: content[:-14], "line 6: the row is cut short"),
        (lambda content: content.replace(b",18,", b",1B,"), "line 3: 「1B」 is not a number"),
        (lambda content: content.replace(b"1420700", b"#REF!", 1), "line 3: 「#REF!」 is not an area code"),
        (lambda content: content.replace(b",18,", b",18,5,"), "more cells"),
        (lambda content: content.replace(b"52397392", b"5.24E+07"), "not a 1 km mesh"),
        (lambda content: b"\r\n".join(content.split(b"\r\n")[:3]), "looks cut off"),
        (lambda content: content.replace("レベル３".encode("cp932"), b"L3"), "needs exactly one column"),
        (lambda content: content.replace("8年".encode("cp932"), "7年".encode("cp932")), "before May 2026"),
    ],
)
def test_a_bad_annex_is_refused_and_the_good_one_stays(damage, cause, take, catalog):
    take(annexes.annex_csv("1-1"))
    before = held_rows(catalog, Annex.SURFACE)
    result = take(damage(annexes.annex_csv("1-1")))
    assert (result.verdict, cause in result.detail) == ("refused", True), result.detail
    assert held_rows(catalog, Annex.SURFACE) == before


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"<!DOCTYPE html><title>404</title>", "web page"),
        (b"PK\x03\x04", "save it from Excel as CSV"),
        (b'{"class20s": {', "cut-off JSON"),
        (b'{"class20s": {"1420700": {}}}', "misshapen"),
        (b"\xff\xd8\xff\xe0\x81 \x81 ", "encoding"),
        (b"shopping list", "not a criteria table"),
        (annexes.tide_json().replace(b"150", b"1.5"), "not heights in cm"),
    ],
)
def test_other_files_are_refused_by_name(content, cause, take):
    result = take(content)
    assert (result.verdict, cause in result.detail) == ("refused", True), result.detail


def test_a_file_over_the_limit_is_refused_unread(take, monkeypatch):
    monkeypatch.setitem(importer.SIZE_LIMITS, "text", 100)
    assert "larger than the limit" in take(CHIGASAKI).detail


def test_a_table_is_tied_by_name_and_parents(take, catalog):
    assert (
        take(tables.as_text(tables.made_up(1, "府中市", ("広島県", "南部", "福山・尾三")))).subject == "table:3420800"
    )
    assert catalog.table("1320600") is None
    assert "no warning area" in take(tables.as_text(tables.made_up(1, "府中市"))).detail
    assert "area.json first" in take(tables.as_text(tables.made_up(1, "横浜市北部"))).detail
    take(json.dumps(area_list()))
    assert take(tables.as_text(tables.made_up(1, "北部"))).subject == "table:1410001"
    assert "disagrees" in take(tables.as_text(tables.made_up(1, parents=("神奈川県", "西部", "湘南")))).detail


def test_a_folder_is_imported_area_list_first_and_one_bad_file_stops_no_other(catalog, tmp_path):
    (folder := tmp_path / "in").mkdir()
    (folder / "a.txt").write_text(tables.as_text(tables.made_up(1, "横浜市南部")))
    (folder / "b.txt").write_text(CHIGASAKI[:900])
    (folder / "notes.txt").write_text("memo")
    (folder / "z").write_text(json.dumps(area_list()))
    results = list(import_paths(catalog, [folder, tmp_path / "absent"]))
    verdicts = {Path(result.name).name: result.verdict for result in results}
    assert verdicts == {"z": "added", "a.txt": "added", "b.txt": "refused", "notes.txt": "skipped", "absent": "refused"}


def test_editions_are_kept_and_an_older_one_never_displaces_a_newer(take, catalog):
    assert take(CHIGASAKI).verdict == "unchanged"
    assert take(CHIGASAKI.replace("2.5m", "3.0m").replace("5月28日", "6月20日")).verdict == "changed"
    assert "newer edition is held" in take(CHIGASAKI).detail
    assert catalog.table("1420700").criterion(Hazard.WAVES).text == "3.0m"
    assert catalog.history("1420700")[-1].table == bundled_table("1420700")


def test_another_process_sees_an_import_and_the_originals_rebuild_the_store(take, catalog, tmp_path):
    other = Catalog(catalog.database.directory)
    assert other.table("1420500") is None
    take(tables.as_text(FUJISAWA))
    other.refresh()
    rebuilt = Catalog(tmp_path / "rebuilt")
    assert [result.verdict for result in import_paths(rebuilt, [catalog.database.directory / "originals"])] == ["added"]
    rebuilt.refresh()
    assert other.table("1420500") == rebuilt.table("1420500") == catalog.table("1420500")


def test_a_damaged_or_newer_file_says_what_to_do(tmp_path):
    with sqlite3.connect(tmp_path / "criteria.sqlite3") as connection:
        connection.execute("PRAGMA user_version = 99")
    with pytest.raises(StoreError, match="Upgrade"):
        Catalog(tmp_path)
    (tmp_path / "criteria.sqlite3").write_bytes(b"rubbish" * 999)
    with pytest.raises(StoreError, match="damaged: move it away"):
        Catalog(tmp_path)


def test_a_store_of_format_1_still_opens(tmp_path):
    with sqlite3.connect(tmp_path / "criteria.sqlite3") as connection:
        connection.executescript(
            (Path(__file__).parents[1] / "fixtures/criteria-format-1.sql").read_text(encoding="utf-8")
        )
    catalog = Catalog(tmp_path)
    assert tables.read_back(catalog.table("1420500")) == FUJISAWA.expected
    assert held_rows(catalog, Annex.SURFACE)[0].numbers == [10, 18, 27, 40]
    assert len(catalog.resolve("横浜市").place.areas) == 2
    assert catalog.feed("140000").in_force("1420700")[0].warning.zones == ("海上",)


@pytest.mark.parametrize(
    ("point", "mesh"), [(("35.681", "139.767"), "53394611"), (("35.0", "135.0"), "52354000"), (("48.8", "2.3"), None)]
)
def test_mesh_codes(point, mesh):
    assert mesh_at(*point) == mesh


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
