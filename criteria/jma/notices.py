"""JMA's notices of lowered provisional criteria (暫定基準), and whom they affect."""

import re

from criteria.hazards import Hazard
from criteria.jma.feed import REPORT_HAZARDS
from criteria.places.gazetteer import Gazetteer, is_municipality
from criteria.places.spelling import written_key


def affected_hazards(report_type: str, notice: str) -> tuple[Hazard, ...]:
    named = tuple(hazard for hazard in Hazard if hazard.japanese in notice)
    return named or REPORT_HAZARDS.get(report_type, tuple(Hazard))


def affected_areas(notice: str, office: str, gazetteer: Gazetteer) -> list[str]:
    """A notice that names no town, or names some and adds 「など」, may be about any of the office's."""
    towns = {
        written_key(place.name): place
        for place in gazetteer.places.values()
        if place.areas[0].office == office and is_municipality(place)
    }
    # Longest first, so that 南島原市 is not taken for 島原市.
    names = "|".join(map(re.escape, sorted(towns, key=len, reverse=True)))
    named = re.findall(f"({names})(など|等|ほか|を除|以外)?", written_key(notice))
    everywhere = not named or any(open_ended for _, open_ended in named)
    places = towns.values() if everywhere else [towns[name] for name, _ in named]
    return [area.code for place in places for area in place.areas]
