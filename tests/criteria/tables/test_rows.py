"""Splitting text into rows of cells."""

from criteria.tables.bundled import bundled_table
from criteria.tables.interpreter import parse_table
from tests.support.real_tables import CHIGASAKI, SHINHIDAKA, edited, source


def test_a_label_may_be_broken_over_lines_inside_its_quotes():
    assert edited("\n危険警報\t", '\n"危険\n警報"\t') == bundled_table(CHIGASAKI)
    assert edited("着氷・着雪\t", '"着氷・\n着雪"\t') == bundled_table(CHIGASAKI)


def test_two_stray_quotes_do_not_swallow_the_rows_between_them():
    table = parse_table(source(CHIGASAKI).replace("落雷等", '"落雷等').replace("実効湿度55%", '実効湿度55%"'))
    assert [criterion.name for criterion in table.in_doubt] == ["雷注意報", "乾燥注意報"]


def test_a_code_fence_is_no_part_of_the_table():
    assert parse_table(f"```markdown\n{source(SHINHIDAKA)}\n```\n") == bundled_table(SHINHIDAKA)
