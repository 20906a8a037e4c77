"""The tables that ship with the package (出典：気象庁)."""

from datetime import date
from functools import cache
from pathlib import Path

from criteria.tables.interpreter import parse_table
from criteria.tables.model import Table

BUNDLED = {path.name[:7]: path for path in sorted((Path(__file__).parent / "data").glob("*.txt"))}
BUNDLED_EDITION = date(2026, 5, 28)


@cache
def bundled_table(area_code: str) -> Table:
    return parse_table(BUNDLED[area_code].read_text(encoding="utf-8"))
