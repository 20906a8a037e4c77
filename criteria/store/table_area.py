"""Tie a table's header to one warning area."""

from criteria.errors import UnreadableDocumentError
from criteria.places.gazetteer import Gazetteer
from criteria.places.model import Area
from criteria.places.names import plain_name
from criteria.places.offices import OFFICE_NAMES
from criteria.places.spelling import written_key
from criteria.tables.model import Header


def area_of(header: Header, gazetteer: Gazetteer, expected: str | None = None) -> Area:
    """The one area with this header's name and parents. `expected` is the code that it was fetched for."""
    name = _key(header.area_name)
    pool = [area for area in gazetteer.areas.values() if _in_forecast_area(area, header.forecast_area)]
    named = [area for area in pool if name in _names(area, gazetteer)]
    matches = [
        area
        for area in named
        if [_key(parent) for parent in area.parents[1:]] in ([], [_key(header.subdivision), _key(header.group)])
    ]
    described = f"{header.area_name} ({header.forecast_area} / {header.subdivision} / {header.group})"
    if expected and expected not in (area.code for area in matches):
        raise UnreadableDocumentError(f"fetched for area {expected}, but the table is headed {described}")
    if expected or len(matches) == 1:
        return gazetteer.areas[expected] if expected else matches[0]
    if named:
        raise UnreadableDocumentError(f"{described} disagrees with the area list: {' / '.join(named[0].parents)}")
    advice = "" if gazetteer.has_area_list else "; for a part of a split city, import JMA's area.json first"
    raise UnreadableDocumentError(f"no warning area is {described}{advice}")


def _key(name: str) -> str:
    return written_key(plain_name(name))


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
