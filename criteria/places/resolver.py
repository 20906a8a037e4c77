"""Resolve a place as people write it. When in doubt it asks: a wrong town is worse than no answer."""

import re

from criteria.places import english
from criteria.places.districts import Fit
from criteria.places.exact import MAX_NAME_LENGTH, ExactNames
from criteria.places.gazetteer import Gazetteer
from criteria.places.inexact import InexactNames
from criteria.places.model import Outcome, Place, Resolution
from criteria.text import tidy

_SEPARATORS = re.compile(r"[\s,、。・()「」*_~`|]+")  # and chat markup


class PlaceResolver:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self.gazetteer = gazetteer
        self._exact = ExactNames(gazetteer)
        self._names = self._exact.names
        self._inexact = InexactNames(self._exact)

    def resolve(self, text: str) -> Resolution:
        """Resolve a name, a district, an address or a code, mending a slip where one match is clear."""
        name = _normalise(text)
        return self._part_in_english(text) or self._exact.resolve(name) or self._inexact.resolve(name)

    def resolve_exactly(self, text: str) -> Resolution | None:
        """Resolve a town's or a region's name, or a code, that needs no mending."""
        return self._exact.resolve(_normalise(text))

    def resolve_address(self, text: str) -> Resolution | None:
        """Resolve a town followed by one of its own districts."""
        return self._inexact.resolve_address(_normalise(text))

    def resolve_district(self, towns: tuple[Place, ...], name: str) -> Resolution | None:
        """Resolve a district, station or hot spring that lies in one of these towns, or anywhere if none is given."""
        found = self._inexact.landmarks.find_in(towns, _normalise(name))
        return None if found.fit is Fit.FAINT else Resolution(Outcome.DISTRICT, tuple(found.places))

    def resolve_part(self, text: str) -> Resolution | None:
        """Resolve a part of a split city by its English name, such as “Northern Yokohama City”."""
        name = _normalise(text)
        found = self._exact.in_english(name) or self._inexact.part_of_city(name)
        return found if found and found.outcome is not Outcome.REGION else None

    def widened(self, resolution: Resolution) -> Resolution:
        """Where a region is as good as a town, 新潟 means the prefecture and 能登 the peninsula."""
        if resolution.outcome in (Outcome.AMBIGUOUS, Outcome.EXACT) and resolution.region:
            return self.resolve(resolution.region)
        return resolution

    def near_misses(self, text: str) -> list[Place]:
        """The places that one slip, or the same sound, would explain."""
        misses = self._inexact.slips.find(_normalise(text))
        return [] if misses.distant else misses.places

    def complete(self, text: str, limit: int) -> list[Place]:
        """Places for a name that is still being typed."""
        text = _normalise(text)[:MAX_NAME_LENGTH]
        exact = self._exact.resolve(text)
        found = [*(exact.places if exact else ()), *self._names.starting_with(text, limit)]
        for region, rest in self._exact.narrowed(text) if not found else ():
            found += [place for place in self._names.starting_with(rest, 500) if place.code in region.members]
        return list(dict.fromkeys(found or self._inexact.resolve(text).places))[:limit]

    def warm_up(self) -> None:
        """Build now what the first kana, romaji or mistyped name would otherwise wait for."""
        for text in ("仮名町", "かなかな", "romaji", "銀座"):
            self.resolve(text)
            self.complete(text, 1)

    def _part_in_english(self, text: str) -> Resolution | None:
        """Without JMA's English names, “Akan, Kushiro City” is still in 釧路市."""
        if " " not in text or not (names := english.town_and_part(tidy(text).lower().strip())):
            return None
        town_name, part = names
        if not (town := self.resolve_exactly(town_name)):
            return None
        exact = self.resolve_exactly(text)
        if town_name.startswith(part + " "):  # the first Hidaka of “Hidaka, Hidaka Town” is no county
            return exact if exact and self.gazetteer.english_names else town
        return exact or self.resolve_district(town.places, part) or town._replace(unread=part)


def _normalise(text: str) -> str:
    return _SEPARATORS.sub("", tidy(text)).lower()
