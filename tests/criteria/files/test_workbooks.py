"""Importing Excel workbooks. Annex values and 藤沢市's are made up."""

from datetime import date

import pytest

from criteria import Hazard
from criteria.files import limits
from criteria.store.importer import import_paths
from criteria.tables.bundled import bundled_table
from tests.support import annexes, tables
from tests.support.real_tables import MURAKAMI, UNZEN, source
from tests.support.saved_files import as_zip, saved, workbook_of

TABLE = tables.as_text(tables.made_up(3))


@pytest.mark.parametrize("code", [MURAKAMI, UNZEN])
def test_a_table_reads_as_its_text_does(code, take, catalog):
    assert take(saved(workbook_of({"表": source(code)}))).verdict == "unchanged"
    assert catalog.edition(code).stored_at
    assert catalog.table(code) == bundled_table(code)


@pytest.mark.parametrize("annex", annexes.COLUMNS)
def test_an_annex_reads_as_its_csv_does(annex, take):
    content = annexes.annex_csv(annex, ["0161000"])
    take(content)
    assert take(saved(workbook_of({"Sheet1": content.decode("cp932")}))).verdict == "unchanged"


def test_each_sheet_is_a_file_and_its_title_may_name_the_annex(catalog, tmp_path):
    untitled = annexes.annex_csv("2-3").decode("cp932").replace("（別紙２－３）", "")
    workbook = workbook_of({"説明": "memo", "藤沢": TABLE, "別紙2-3": untitled, "空": "", "旧": TABLE})
    workbook["旧"].sheet_state = "hidden"
    (path := tmp_path / "set.xlsx").write_bytes(saved(workbook))
    results = [(result.verdict, result.subject) for result in import_paths(catalog, [path])]
    assert results == [("skipped", ""), ("added", "table:1420500"), ("added", "annex:2-3"), ("skipped", "")]


def test_a_date_cell_is_read_and_a_formula_without_a_result_is_not_an_empty_cell(take, catalog):
    workbook = workbook_of({"表": TABLE})
    workbook.active["A3"] = date(2026, 6, 20)
    next(row for row in workbook.active.iter_rows() if row[1].value == "融雪")[4].value = "=Z1"
    take(saved(workbook))
    table = catalog.table("1420500")
    assert table.header.edition == date(2026, 6, 20)
    assert [criterion.hazard for criterion in table.in_doubt] == [Hazard.SNOWMELT]


def test_a_bad_cell_is_named_by_its_row(take):
    workbook = workbook_of({"Sheet1": annexes.annex_csv("1-1").decode("cp932")})
    workbook.active["C4"] = "約40"
    assert take(saved(workbook)).detail == "line 4: 「約40」 is not a number"


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: saved(workbook_of({"空": ""})), "empty"),
        (lambda: as_zip({"xl/workbook.xml": "<"}), "damaged workbook"),
        (lambda: as_zip({"xl/workbook.xml": "", "xl/sharedStrings.xml": bytes(11 * limits.MB)}), "packed size"),
        (lambda: saved(workbook_of({f"s{n}": "x" for n in range(limits.WORKBOOK_SHEETS + 1)})), "100 sheets"),
    ],
)
def test_other_workbooks_are_refused_with_the_cause(make, cause, take):
    result = take(make())
    assert (result.verdict, cause in result.detail) == ("refused", True), result.detail
