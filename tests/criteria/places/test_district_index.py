from criteria.places.district_index import is_district, towns_at


def test_an_address_begins_with_a_district():
    assert "14207" in towns_at("東海岸北1-2")


def test_a_merged_town_is_still_a_district():
    assert is_district("静内町")
    assert not is_district("茅ヶ先")
