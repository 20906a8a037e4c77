"""Editions of a table. Revised values are made up."""

from criteria import Hazard
from criteria.tables.bundled import BUNDLED, bundled_table

CHIGASAKI = BUNDLED["1420700"].read_text(encoding="utf-8")


def test_editions_are_kept_and_an_older_one_never_displaces_a_newer(take, catalog):
    assert take(CHIGASAKI).verdict == "unchanged"
    assert take(CHIGASAKI.replace("2.5m", "3.0m").replace("5月28日", "6月20日")).verdict == "changed"
    assert "newer edition is held" in take(CHIGASAKI).detail
    assert catalog.table("1420700").criterion(Hazard.WAVES).text == "3.0m"
    assert catalog.history("1420700")[-1].table == bundled_table("1420700")
