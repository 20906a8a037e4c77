"""Storing tables that have rows in doubt. Edited values are made up."""

from criteria import Hazard
from criteria.tables.bundled import bundled_table
from tests.support import tables
from tests.support.real_tables import CHIGASAKI, source

SOUND = source(CHIGASAKI)
GARBLED = SOUND.replace("2.5m", "2.?m")


def test_a_copy_with_doubts_leaves_the_sound_values_of_its_edition_and_says_so(take, catalog):
    take(SOUND)
    for _ in range(2):
        result = take(GARBLED)
        assert (result.verdict, result.doubts) == ("unchanged", 1)
        assert "the value held is kept: 波浪注意報 (line 40: some characters are garbled)" in result.detail
        assert catalog.table(CHIGASAKI) == bundled_table(CHIGASAKI)


def test_its_sound_rows_still_count(take, catalog):
    assert take(GARBLED.replace("深さ5cm", "深さ6cm")).verdict == "changed"
    table = catalog.table(CHIGASAKI)
    assert (table.criterion(Hazard.WAVES).text, table.criterion(Hazard.SNOW).rules[0].all_of[0].value) == ("2.5m", 6)


def test_a_new_edition_never_borrows_an_old_value_and_a_sound_copy_ends_the_doubt(take, catalog):
    assert "in doubt: 波浪注意報" in take(GARBLED.replace("5月28日", "6月20日")).detail
    assert catalog.table(CHIGASAKI).criterion(Hazard.WAVES).doubt.fault == "garbled"
    assert take(SOUND.replace("5月28日", "6月20日")).verdict == "changed"
    assert (catalog.table(CHIGASAKI).in_doubt, len(catalog.history(CHIGASAKI))) == ([], 2)


def test_damaged_bytes_cost_only_their_row(take, catalog):
    content = tables.as_text(tables.made_up(3)).encode().replace("落雷".encode(), "落雷".encode()[:-1])
    assert take(content).verdict == "added"
    assert [criterion.name for criterion in catalog.table("1420500").in_doubt] == ["雷注意報"]


def test_a_file_that_is_cut_off_keeps_the_rows_before_the_cut(take, catalog):
    made_up = tables.made_up(3)
    take(tables.as_text(made_up).partition("\t雷\t")[0] + "\n".join(made_up.footnotes))
    table = catalog.table("1420500")
    assert tables.read_back(table) == made_up.expected | {"濃霧注意報": []}
    assert table.criterion(Hazard.SNOWMELT).doubt.fault == "missing"
