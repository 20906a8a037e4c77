import json

import pytest

from criteria.places.area_list import read_area_list, read_english_names
from criteria.places.gazetteer import Gazetteer
from criteria.places.resolver import PlaceResolver


@pytest.fixture(scope="session")
def places(bundled_bot):
    return bundled_bot.catalog.places


@pytest.fixture(scope="session")
def area_list(shared):
    return json.loads(shared("jma/area.json").read_bytes())


@pytest.fixture(scope="session")
def listed(area_list):
    return PlaceResolver(Gazetteer(read_area_list(area_list), lambda: read_english_names(area_list)))
