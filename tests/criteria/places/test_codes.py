from criteria import Outcome
from criteria.places import postal
from tests.support.spellings import names


def test_bare_digits_that_are_two_codes_get_both_choices(places, listed):
    assert names(places.resolve("0120801")) == ["北海道北見市", "秋田県湯沢市"]
    doubles = [code for code in listed.gazetteer.areas if set(postal.municipalities_of(code)) - {code[:5]}]
    assert len(doubles) >= 31
    for code in doubles:
        assert listed.resolve(code).outcome is Outcome.AMBIGUOUS
        assert listed.resolve(f"jma:{code}").place.areas[0].code == code


def test_a_postal_code_may_serve_two_towns():
    assert postal.municipalities_of("4980000") == ["23235", "24303"]
