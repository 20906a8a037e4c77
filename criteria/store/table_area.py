"""Tie a table's header to one warning area."""

import re
from pathlib import PurePath

from criteria.catalog import Catalog
from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.places.gazetteer import Gazetteer
from criteria.places.model import Area, Outcome
from criteria.places.names import plain_name
from criteria.places.offices import OFFICE_NAMES
from criteria.places.spelling import written_key
from criteria.tables.zones import unbracketed


def area_of(name: str, parents: tuple[str, ...], gazetteer: Gazetteer, expected: str | None = None) -> Area:
    """The one area with a header's name and parents. `expected` is the code that it was fetched for.

    A parent that the header leaves out is no evidence either way.
    """
    key = _key(name)
    pool = [area for area in gazetteer.areas.values() if not parents[0] or _in_forecast_area(area, parents[0])]
    named = [area for area in pool if key in _names(area, gazetteer)]
    matches = [area for area in named if _has_parents(area, *parents[1:])]
    if expected:
        matches = [area for area in matches if area.code == expected]
    if len(matches) == 1:
        return matches[0]
    described = f"{name} ({' / '.join(parent or '-' for parent in parents)})"
    if expected:
        cause = f"fetched for area {expected}, but the table is headed {described}"
    elif matches:
        cause = f"{len(matches)} warning areas could be {described}"
    elif named:
        cause = f"{described} disagrees with the area list: {' / '.join(named[0].parents)}"
    else:
        advice = "" if gazetteer.has_area_list else "; for a part of a split city, import JMA's area.json first"
        cause = f"no warning area is {described}{advice}"
    raise UnreadableDocumentError(cause, fault=Fault.AREA_UNCERTAIN)


def area_of_file(file_name: str, catalog: Catalog) -> str | None:
    """The area that a name such as kijun_1420500.pdf or 藤沢市.pdf gives. Good for filing a refusal, not a value."""
    words = re.split(r"[\W_]+", PurePath(file_name).stem)
    codes = {word for word in words if word in catalog.gazetteer.areas}
    for word in words:
        if word.endswith(("市", "町", "村", "区", "部")) and (found := catalog.resolve(word)).outcome is Outcome.EXACT:
            codes |= {area.code for place in found.places for area in place.areas}
    return codes.pop() if len(codes) == 1 else None


def _has_parents(area: Area, subdivision: str, group: str) -> bool:
    if not area.parents:
        return True
    listed_subdivision, listed_group = map(_key, area.parents[1:])
    groups = {"", listed_group}
    if listed_group == listed_subdivision:  # it has no group of its own, and its header may repeat its name
        groups.add(_key(area.name))
    return _key(subdivision) in ("", listed_subdivision) and _key(group) in groups


def _key(name: str) -> str:
    return written_key(plain_name(unbracketed(name)))


def _names(area: Area, gazetteer: Gazetteer) -> tuple[str, ...]:
    city = gazetteer.places.get(area.code[:5] + "00")
    if city and city.name != area.name:
        return _key(area.name), _key(area.name.removeprefix(city.name))
    return (_key(area.name),)


def _in_forecast_area(area: Area, heading: str) -> bool:
    """One office serves 十勝 with 釧路・根室, and 奄美 with 鹿児島県, and a header may name them together."""
    if area.prefecture != "北海道" and heading.startswith(area.prefecture):
        return True
    return area.office in OFFICE_NAMES and OFFICE_NAMES[area.office].removesuffix("地方") in heading
