"""Headers and footnotes."""

import pytest

from criteria import UnreadableDocumentError
from criteria.tables.interpreter import parse_table
from tests.support.real_tables import ARAKAWA, CHIGASAKI, source


def test_two_tables_in_one_file_are_refused():
    with pytest.raises(UnreadableDocumentError, match="contradicts"):
        parse_table(source(CHIGASAKI) + "\n" + source(ARAKAWA))
