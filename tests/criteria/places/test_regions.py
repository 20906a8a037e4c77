import pytest

from criteria import Outcome
from tests.support.spellings import names


@pytest.mark.parametrize(
    ("typed", "region", "towns"),
    [
        ("関東", "関東地方", 316),
        ("kyushu", "九州地方", 233),
        ("しこく", "四国地方", 95),
        ("上川・留萌地方", "上川・留萌地方", 31),
        ("十勝", "十勝地方", 19),
        ("23区", "東京23区", 23),
        ("沖縄地方", "沖縄県", 41),
    ],
)
def test_regions_known_without_the_area_list(places, typed, region, towns):
    resolution = places.resolve(typed)
    assert (resolution.outcome, resolution.region, len(resolution.places)) == (Outcome.REGION, region, towns)


def test_without_the_area_list_a_region_is_never_taken_for_whole(places):
    assert places.resolve("湘南")[:3] == (Outcome.UNKNOWN, places.resolve("茅ヶ崎市").places, "湘南")
    assert places.resolve("神奈川県東部")[:2] == (Outcome.UNKNOWN, places.resolve("神奈川県").places)


def test_a_region_narrows_a_name(places):
    assert names(places.resolve("関東の府中市")) == ["東京都府中市"]


@pytest.mark.parametrize("typed", ["湘南", "湘南地域", "しょうなん", "Shonan", "神奈川県湘南"])
def test_spellings_of_a_region(listed, typed):
    assert listed.resolve(typed).region == "湘南"


def test_a_town_named_after_its_region_can_be_widened(listed):
    town = listed.resolve("能登")
    assert town.place.name == "能登町"
    assert "石川県輪島市" in names(listed.widened(town))


def test_every_subdivision_gives_exactly_its_areas_and_a_name_that_leads_back(listed):
    subdivisions = {}
    for area in listed.gazetteer.areas.values():
        subdivisions.setdefault((area.prefecture, area.parents[1]), set()).add(area)
    for (prefecture, name), areas in subdivisions.items():
        resolution = listed.widened(listed.resolve(name if name == prefecture else prefecture + name))
        assert {area for place in resolution.places for area in place.areas} == areas, name
        assert not resolution.region or listed.resolve(resolution.region) == resolution
