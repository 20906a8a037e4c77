"""The data file and its formats."""

import sqlite3
from pathlib import Path

import pytest

from criteria import Catalog, StoreError
from criteria.annexes.model import Annex
from tests.support import tables
from tests.support.annexes import held_rows

FUJISAWA = tables.made_up(3)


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
            (Path(__file__).parents[2] / "fixtures/criteria-format-1.sql").read_text(encoding="utf-8")
        )
    catalog = Catalog(tmp_path)
    assert tables.read_back(catalog.table("1420500")) == FUJISAWA.expected
    assert held_rows(catalog, Annex.SURFACE)[0].numbers == [10, 18, 27, 40]
    assert len(catalog.resolve("横浜市").place.areas) == 2
    assert catalog.feed("140000").in_force("1420700")[0].warning.zones == ("海上",)


def test_a_store_of_format_1_becomes_format_2_only_when_written(tmp_path):
    with sqlite3.connect(tmp_path / "criteria.sqlite3") as connection:
        connection.executescript((Path(__file__).parents[2] / "fixtures/criteria-format-1.sql").read_text("utf-8"))
    catalog = Catalog(tmp_path)
    before = catalog.table("1420500")
    assert catalog.database.query("PRAGMA user_version") == [(1,)]
    catalog.database.save_dataset("anything", 1)
    assert catalog.database.query("PRAGMA user_version") == [(2,)]
    assert Catalog(tmp_path).table("1420500") == before
