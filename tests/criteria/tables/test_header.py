"""A table's header, of which only the area and the edition are indispensable."""

import pytest

from criteria import UnreadableDocumentError
from criteria.tables.bundled import bundled_table
from criteria.tables.interpreter import parse_table
from tests.support.real_tables import ARAKAWA, CHIGASAKI, edited, source


def test_two_tables_in_one_file_are_refused():
    with pytest.raises(UnreadableDocumentError, match="contradicts"):
        parse_table(source(CHIGASAKI) + "\n" + source(ARAKAWA))


@pytest.mark.parametrize(
    ("old", "new", "fault", "message"),
    [
        ("令和8年5月28日", "令和7年5月29日", "superseded", "before May 2026"),
        ("特別警報の指標及び危険警報・警報", "警報", "superseded", "before May 2026"),
        ("一覧表", "一覧表(暫定基準)", "provisional", "provisional"),
        ("令和8年5月28日", "令和8年?月28日", "edition_uncertain", "no date"),
        ("茅ヶ崎市\t府県", "茅■崎市\t府県", "area_uncertain", "no area name"),
    ],
)
def test_a_table_of_an_uncertain_area_or_edition_is_refused_with_its_cause(old, new, fault, message):
    with pytest.raises(UnreadableDocumentError, match=message) as refusal:
        edited(old, new)
    assert refusal.value.fault == fault


@pytest.mark.parametrize(
    "row", ["\t市町村等をまとめた地域\t" + cell for cell in ("", "－", "―", "なし", "(－)")] + [""]
)
def test_an_area_may_belong_to_no_group(row):
    table = edited("\t市町村等をまとめた地域\t湘南", row)
    assert (table.header.group, table.criteria) == ("", bundled_table(CHIGASAKI).criteria)


def test_without_its_office_a_table_is_credited_to_jma():
    assert edited("発表官署 横浜地方気象台", "").header.office == "気象庁"
