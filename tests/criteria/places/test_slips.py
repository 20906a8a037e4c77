"""These cases are the project's own; their outcomes are model-labelled."""

import pytest

from criteria import Outcome
from tests.support import spellings


@pytest.mark.parametrize(
    ("typed", "town"),
    [
        ("茅ヶ先市", "茅ヶ崎市"),
        ("村上氏", "村上市"),
        ("新ひたか町", "新ひだか町"),
        ("chigasaky", "茅ヶ崎市"),
        ("藤沢し", "藤沢市"),
        ("東村山町", "東村山市"),
    ],
)
def test_a_clear_slip_is_corrected(places, typed, town):
    resolution = places.resolve(typed)
    assert (resolution.outcome, resolution.place.name) == (Outcome.CORRECTED, town)


def test_no_slip_of_one_character_gives_another_town(bundled_bot):
    tally = spellings.slips(bundled_bot.catalog.places, seed=1)
    assert tally["wrong"] == 0
    assert tally["right"] + tally["asked"] > 0.85 * tally.total()


@pytest.mark.parametrize("typed", ["芽ヶ崎", "芽ヶ崎市"])
def test_a_slip_beside_a_small_ke_is_offered_the_names_that_have_one(places, typed):
    resolution = places.resolve(typed)
    assert resolution.place is None
    assert "茅ヶ崎市" in [place.name for place in resolution.places[:3]]
