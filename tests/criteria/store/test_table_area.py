"""Tying a header to an area."""

import json

from tests.support import tables
from tests.support.jma import area_list


def test_a_table_is_tied_by_name_and_parents(take, catalog):
    assert (
        take(tables.as_text(tables.made_up(1, "府中市", ("広島県", "南部", "福山・尾三")))).subject == "table:3420800"
    )
    assert catalog.table("1320600") is None
    assert "no warning area" in take(tables.as_text(tables.made_up(1, "府中市"))).detail
    assert "area.json first" in take(tables.as_text(tables.made_up(1, "横浜市北部"))).detail
    take(json.dumps(area_list()))
    assert take(tables.as_text(tables.made_up(1, "北部"))).subject == "table:1410001"
    assert "disagrees" in take(tables.as_text(tables.made_up(1, parents=("神奈川県", "西部", "湘南")))).detail
