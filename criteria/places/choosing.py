"""Turn the places that a name fits into a resolution."""

from collections.abc import Iterable

from criteria.places.gazetteer import is_municipality
from criteria.places.model import Outcome, Place, Resolution

UNKNOWN = Resolution(Outcome.UNKNOWN)


def choose(candidates: Iterable[Place]) -> Resolution:
    places = tuple(dict.fromkeys(candidates))
    # 堺 is a city and one of its wards; asking would change nothing.
    if len(places) == 1 or all(set(place.areas) <= set(places[0].areas) for place in places):
        return Resolution(Outcome.EXACT, places[:1])
    return Resolution(Outcome.AMBIGUOUS, tuple(sorted(places, key=prominence)))


def prominence(place: Place) -> tuple[bool, bool]:
    return not is_municipality(place), place.name[-1] not in "市区"
