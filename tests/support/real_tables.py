"""The five bundled tables, and copies of them with one edit."""

from criteria.tables.bundled import BUNDLED
from criteria.tables.interpreter import parse_table

CHIGASAKI, MURAKAMI, UNZEN, ARAKAWA, SHINHIDAKA = "1420700", "1521200", "4221300", "1311800", "0161000"


def source(code):
    return BUNDLED[code].read_text(encoding="utf-8")


def edited(old, new, code=CHIGASAKI):
    assert old in source(code)
    return parse_table(source(code).replace(old, new, 1))


def values(rule):
    return [(term.quantity, term.comparison, term.value) for term in rule.thresholds]
