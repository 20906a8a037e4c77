"""Importing zip files. Every table and annex in them is made up."""

import json
import struct
import zipfile

import pytest

from criteria.files import limits
from criteria.store.importer import import_paths
from tests.support import annexes, tables
from tests.support.jma import area_list
from tests.support.saved_files import as_zip, saved, workbook_of

FUJISAWA = tables.made_up(3)
TABLE = tables.as_text(FUJISAWA)


@pytest.fixture
def unzip(catalog, tmp_path):
    def run(content):
        (path := tmp_path / "in.zip").write_bytes(content)
        results = {result.name.removeprefix(f"{path}/"): result for result in import_paths(catalog, [path])}
        catalog.refresh()
        assert not list(catalog.database.directory.glob("unpacking/*"))
        return results

    return run


@pytest.mark.parametrize("windows", [True, False])
def test_a_set_is_imported_area_list_first_whatever_the_names_encoding(windows, unzip, catalog):
    untitled = annexes.annex_csv("2-2").replace("（別紙２－２）".encode("cp932"), b"")
    inner = {"横浜市南部.txt": tables.as_text(tables.made_up(1, "横浜市南部"))}
    files = {
        "基準表/内側.zip": as_zip(inner, windows=windows),
        "基準表/藤沢市.xlsx": saved(workbook_of({"表": TABLE})),
        "基準表\\別紙2-2.csv": untitled,  # the second byte of 表 is a backslash too
        "メモ.txt": "memo",
        "__MACOSX/._x": b"\0\5",
        "基準表/Thumbs.db": b"\xd0\xcf\x11\xe0",
        "z.json": json.dumps(area_list()),
    }
    assert {name: result.subject for name, result in unzip(as_zip(files, windows=windows)).items()} == {
        "z.json": "areas",
        "基準表/内側.zip/横浜市南部.txt": "table:1410002",
        "基準表/藤沢市.xlsx": "table:1420500",
        "基準表/別紙2-2.csv": "annex:2-2",
        "メモ.txt": "",
    }
    assert tables.read_back(catalog.table("1420500")) == FUJISAWA.expected


def test_no_member_is_written_outside_the_data_folder(unzip, tmp_path):
    names = ["../../../../out.txt", str(tmp_path / "out.txt"), "..\\..\\..\\..\\out.txt", "あ" * 300]
    assert {result.subject for result in unzip(as_zip(dict.fromkeys(names, TABLE))).values()} == {"table:1420500"}
    assert {path.name for path in tmp_path.iterdir()} == {"in.zip", "data"}


def test_a_damaged_member_costs_only_itself(unzip):
    files = {"a.txt": "x" * 100, "b.zip": b"PK\x03\x04 cut", "c.txt": TABLE}
    results = unzip(as_zip(files, method=zipfile.ZIP_STORED).replace(b"xxxxx", b"yxxxx", 1))
    assert "damaged inside" in results["a.txt"].detail
    assert "damaged or cut-off" in results["b.zip"].detail
    assert results["c.txt"].verdict == "added"


def declaring(content, *, size=None, flags=None):
    """A zip file whose first member's entry in the directory says otherwise."""
    changed, at = bytearray(content), content.index(b"PK\x01\x02")
    if size is not None:
        struct.pack_into("<L", changed, at + 24, size)
    if flags is not None:
        struct.pack_into("<H", changed, at + 8, flags)
    return bytes(changed)


def nested(depth):
    return as_zip({"in.zip": nested(depth - 1)} if depth > 1 else {"a.txt": TABLE})


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: as_zip({}), "empty"),
        (lambda: as_zip({"a.txt": TABLE})[:-30], "cut-off"),
        (lambda: nested(limits.ARCHIVE_DEPTH + 1), "nested more than"),
        (lambda: as_zip({f"{n}": "" for n in range(limits.ARCHIVE_MEMBERS + 1)}), "10,000 members"),
        (lambda: declaring(as_zip({"a": "x", "b.txt": TABLE}), size=2**32 - 2), "4,096 MB"),
        (lambda: declaring(as_zip({"a.txt": TABLE}), size=600 * limits.MB), "500 MB"),
        (lambda: declaring(as_zip({"a.txt": TABLE}), size=10), "damaged inside"),
        (lambda: as_zip({"a.csv": bytes(11 * limits.MB)}), "times its packed size"),
        (lambda: declaring(as_zip({"a.txt": TABLE}), flags=1), "password"),
        (lambda: as_zip({"a.txt": TABLE}, method=zipfile.ZIP_BZIP2), "other than Deflate"),
    ],
)
def test_past_a_limit_it_is_refused_with_the_cause(make, cause, unzip, catalog):
    (result,) = unzip(make()).values()
    assert (result.verdict, cause in result.detail) == ("refused", True), result.detail
    assert catalog.table("1420500") is None


def test_nesting_up_to_the_limit_is_read(unzip):
    assert [result.verdict for result in unzip(nested(limits.ARCHIVE_DEPTH)).values()] == ["added"]
