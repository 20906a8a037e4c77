"""Tying a header to an area."""

import json

import pytest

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


@pytest.mark.parametrize("group", ["", "－", "(佐渡)", "（佐渡市）", "佐渡"])
def test_an_area_with_no_group_of_its_own_is_accepted_whatever_its_header_prints(group, take, catalog):
    listed = {
        "offices": {"150000": {"name": "新潟県"}},
        "class10s": {"150040": {"name": "佐渡", "parent": "150000"}},
        "class15s": {"150041": {"name": "佐渡", "parent": "150040"}},
        "class20s": {"1522400": {"name": "佐渡市", "parent": "150041"}},
    }
    text = tables.as_text(tables.made_up(1, "佐渡市", ("新潟県", "佐渡", group)))
    assert take(text).subject == "table:1522400"
    take(json.dumps(listed))
    assert take(text).subject == "table:1522400"


def test_without_its_prefecture_only_a_unique_name_is_certain(take):
    assert take(tables.as_text(tables.made_up(1, "藤沢市", ("", "", "")))).subject == "table:1420500"
    assert "2 warning areas" in take(tables.as_text(tables.made_up(1, "府中市", ("", "", "")))).detail
