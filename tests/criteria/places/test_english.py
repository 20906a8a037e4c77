import json

from criteria import Outcome
from criteria.places.area_list import read_area_list
from criteria.places.gazetteer import Gazetteer
from criteria.places.resolver import PlaceResolver
from tests.support.spellings import names


def test_every_english_name_gives_its_area(listed, real_area_list):
    for code, entry in real_area_list["class20s"].items():
        resolution = listed.resolve(entry["enName"])
        assert resolution.outcome in (Outcome.EXACT, Outcome.AMBIGUOUS), entry
        assert any(code in [area.code for area in place.areas] for place in resolution.places), entry


def test_without_the_area_list_every_english_name_still_leads_to_its_town(places, real_area_list):
    for code, entry in real_area_list["class20s"].items():
        assert code[:5] in [place.code[:5] for place in places.resolve(entry["enName"]).places], entry


def test_a_list_stored_without_english_names_finds_parts_by_rule(real_area_list):
    places = PlaceResolver(Gazetteer(read_area_list(real_area_list)))
    assert names(places.resolve("Northern Yokohama City")) == ["神奈川県横浜市北部"]
    assert places.resolve("western Kanagawa").region == "神奈川県西部"


def test_importing_the_list_keeps_its_english_names(take, catalog, real_area_list):
    take(json.dumps(real_area_list))
    assert catalog.resolve("Shonan").region == "湘南"
