"""The five real tables."""

import pytest

from criteria.hazards import ALL_KINDS
from criteria.tables.bundled import BUNDLED, BUNDLED_EDITION, bundled_table


@pytest.mark.parametrize("code", BUNDLED)
def test_bundled_tables_are_as_supplied(code, shared):
    assert BUNDLED[code].read_bytes() == shared(f"tables/{BUNDLED[code].name}").read_bytes()


@pytest.mark.parametrize("code", BUNDLED)
def test_every_warning_has_a_criterion(code):
    table = bundled_table(code)
    assert tuple(criterion.kind for criterion in table.criteria) == ALL_KINDS
    assert (table.header.edition, table.header.remarks) == (BUNDLED_EDITION, ())
