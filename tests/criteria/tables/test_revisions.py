"""What counts as a revision. Revised values are made up."""

from criteria import Hazard
from criteria.tables.bundled import bundled_table
from criteria.tables.interpreter import parse_table
from criteria.tables.revisions import changes_between, with_last_sound
from tests.support.real_tables import CHIGASAKI, edited, source


def test_typography_is_no_revision_but_a_value_or_a_sentence_is():
    table = bundled_table(CHIGASAKI)
    assert changes_between(table, edited("陸上 12m/s 海上 12m/s", "陸上　１２ｍ／ｓ<br>海上１２.0m/s")) == []
    assert [change.new.name for change in changes_between(table, edited("2.5m", "3.0m"))] == ["波浪注意報"]
    assert [change.new.name for change in changes_between(table, edited("30個", "25個"))] == ["レベル5大雨特別警報"]


def test_new_wording_is_a_revision_only_in_a_new_edition():
    reworded = source(CHIGASAKI).replace("落雷等により", "落雷や突風により").replace("台風と同程度", "台風や同程度")
    assert changes_between(bundled_table(CHIGASAKI), parse_table(reworded)) == []
    later = parse_table(reworded.replace("5月28日", "6月20日"))
    assert [change.new.name for change in changes_between(bundled_table(CHIGASAKI), later)] == ["雷注意報"]


def test_a_row_that_goes_into_doubt_or_comes_out_of_it_is_no_revision():
    table, doubtful = bundled_table(CHIGASAKI), edited("2.5m", "2.?m")
    assert changes_between(table, doubtful) == changes_between(doubtful, table) == []
    assert with_last_sound(table, doubtful) == table


def test_a_better_reading_of_the_same_words_is_no_revision():
    table = bundled_table(CHIGASAKI)
    misread = [
        item.model_copy(update={"rules": item.rules[:1]}) for item in table.criteria if item.hazard is Hazard.COLD
    ]
    criteria = tuple(misread[0] if item.hazard is Hazard.COLD else item for item in table.criteria)
    assert changes_between(table.model_copy(update={"criteria": criteria}), table) == []
