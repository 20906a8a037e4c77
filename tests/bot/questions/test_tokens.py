import pytest

from bot.questions.parser import parse_question
from criteria.places.area_list import read_area_list


@pytest.mark.parametrize("form", ["{name} 強風", "{prefecture}{name}の強風は？", "{name}（{prefecture}） 強風"])
def test_every_warning_area_is_found_by_jmas_own_name(form, listed, real_area_list):
    areas = [area for area in read_area_list(real_area_list) if not area.name.endswith(tuple("市区町村"))]
    assert len(areas) > 50
    for area in areas:
        assert parse_question(form.format(name=area.name, prefecture=area.prefecture), listed).areas == (area,)
