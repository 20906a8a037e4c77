import pytest

from criteria.places.offices import office_of


@pytest.mark.parametrize(
    ("typed", "areas"),
    [
        ("横浜市", "横浜市北部 横浜市南部"),
        ("横浜市泉区", "横浜市北部"),
        ("戸塚区", "横浜市南部"),
        ("相模原市緑区", "相模原市西部"),
        ("仙台市青葉区", "仙台市東部 仙台市西部"),
        ("静岡市清水区", "静岡市南部"),
        ("神戸市灘区", "神戸市灘区"),
        ("札幌市中央区", "札幌市"),
        ("郡山市", "郡山市 郡山市湖南"),
        ("jma:0720301", "郡山市"),
        ("乗鞍上高地", "松本市乗鞍上高地"),
        ("日光 足尾", "日光市足尾"),
        ("1410000", "横浜市北部 横浜市南部"),
    ],
)
def test_split_cities(listed, typed, areas):
    assert [area.name for area in listed.resolve(typed).place.areas] == areas.split()


def test_every_listed_area_is_reached_by_name_and_has_the_office_known_offline(listed):
    assert len(listed.gazetteer.areas) == 1805
    for area in listed.gazetteer.areas.values():
        assert area in listed.resolve(area.prefecture + area.name).place.areas
        assert office_of(area.code) == area.office
