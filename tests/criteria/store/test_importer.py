"""Importing files and folders. 藤沢市's values are made up."""

import json
from pathlib import Path

import pytest

from criteria import Catalog
from criteria.store import importer
from criteria.store.importer import import_paths
from criteria.tables.bundled import BUNDLED
from tests.support import annexes, tables
from tests.support.jma import area_list
from tests.support.saved_files import SAVED_AS, as_zip

CHIGASAKI = BUNDLED["1420700"].read_text(encoding="utf-8")


FUJISAWA = tables.made_up(3)


@pytest.mark.parametrize("saved", SAVED_AS)
def test_a_table_reads_the_same_however_it_was_saved(saved, take, catalog):
    assert take(SAVED_AS[saved](tables.as_text(FUJISAWA))).verdict == "added"
    assert tables.read_back(catalog.table("1420500")) == FUJISAWA.expected


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"<!DOCTYPE html><title>404</title>", "web page"),
        (b"PK\x03\x04", "damaged or cut-off zip"),
        (b"\xd0\xcf\x11\xe0", "save it from Excel as .xlsx or CSV"),
        (as_zip({"[Content_Types].xml": "", "word/document.xml": ""}), "a document of another kind"),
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


def test_a_folder_is_imported_area_list_first_and_one_bad_file_stops_no_other(catalog, tmp_path):
    (folder := tmp_path / "in").mkdir()
    (folder / "a.txt").write_text(tables.as_text(tables.made_up(1, "横浜市南部")))
    (folder / "b.txt").write_text(CHIGASAKI[:90])
    (folder / "notes.txt").write_text("memo")
    (folder / "z").write_text(json.dumps(area_list()))
    results = list(import_paths(catalog, [folder, tmp_path / "absent"]))
    verdicts = {Path(result.name).name: result.verdict for result in results}
    assert verdicts == {"z": "added", "a.txt": "added", "b.txt": "refused", "notes.txt": "skipped", "absent": "refused"}


def test_another_process_sees_an_import_and_the_originals_rebuild_the_store(take, catalog, tmp_path):
    other = Catalog(catalog.database.directory)
    assert other.table("1420500") is None
    take(tables.as_text(FUJISAWA))
    other.refresh()
    rebuilt = Catalog(tmp_path / "rebuilt")
    assert [result.verdict for result in import_paths(rebuilt, [catalog.database.directory / "originals"])] == ["added"]
    rebuilt.refresh()
    assert other.table("1420500") == rebuilt.table("1420500") == catalog.table("1420500")
