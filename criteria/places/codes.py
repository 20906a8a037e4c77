"""Resolve a postal code, one of JMA's area codes, or the token that a button carries."""

import re

from criteria.places import postal
from criteria.places.choosing import UNKNOWN, choose
from criteria.places.gazetteer import Gazetteer
from criteria.places.model import Outcome, Resolution

_CODE = re.compile(r"jma:(?P<token>\d{7})|(?P<mark>〒|郵便番号:?)?(?P<head>\d{3})(?P<hyphen>[-ー])?(?P<tail>\d{4})")


def resolve_code(text: str, gazetteer: Gazetteer) -> Resolution | None:
    if not (code := _CODE.fullmatch(text)):
        return None
    known = gazetteer.places
    if code["token"]:
        place = known.get(code["token"]) or known.get(code["token"][:5] + "00")
        return choose([place]) if place else UNKNOWN
    digits = code["head"] + code["tail"]
    places = [known[jis + "00"] for jis in postal.municipalities_of(digits) if jis + "00" in known]
    if code["mark"] or code["hyphen"]:
        return choose(places) if places else UNKNOWN
    if digits in gazetteer.areas or (digits in known and not places):
        return choose([known[digits], *places])
    # Without JMA's list, 0120801 may well be a part of 北見市: parts are numbered from 01 or 11.
    city = known.get(digits[:5] + "00")
    if city and not gazetteer.has_area_list and re.fullmatch("[01][1-5]", digits[5:]):
        return choose([city, *places]) if places else Resolution(Outcome.UNKNOWN, (city,))
    return choose(places) if places else UNKNOWN
