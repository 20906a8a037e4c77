"""Reading annexes. Their values are made up."""

import pytest

from criteria.annexes.model import Annex
from tests.support import annexes
from tests.support.annexes import held_rows
from tests.support.saved_files import SAVED_AS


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


@pytest.mark.parametrize("spoilt", ["1.42E+06", "#REF!"])
def test_a_first_river_row_with_a_spoilt_code_is_not_passed_over_as_a_title(spoilt, take):
    content = annexes.annex_csv("3", ["1420700", "1420500"]).replace(b"1420700", spoilt.encode())
    assert take(content).detail == f"line 3: 「{spoilt}」 is not an area code"
