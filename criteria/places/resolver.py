"""Resolve a place as people write it. When in doubt it asks: a wrong town is worse than no answer."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from criteria.places import postal
from criteria.places.gazetteer import Gazetteer, is_municipality
from criteria.places.model import Outcome, Place, Resolution
from criteria.places.municipalities import read_data
from criteria.places.names import NameIndex, Region, Spelled, index_places, index_regions, index_short_names
from criteria.places.slips import SlipFinder, is_neighbourhood
from criteria.places.spelling import IS_KANA, IS_LATIN
from criteria.text import tidy

MAX_NAME_LENGTH = 60
MAX_SUGGESTIONS = 5
_SEPARATORS = re.compile(r"[\s,、。・()「」]+")
_CODE = re.compile(r"jma:(?P<token>\d{7})|(?P<mark>〒|郵便番号:?)?(?P<head>\d{3})(?P<hyphen>[-ー])?(?P<tail>\d{4})")
_WITH_COUNTY = re.compile(r"(?P<prefecture>.{2,3}?[都道府県])?.{2,5}?(?P<kind>[郡島])(?P<town>.{2,8}[市町村])")
_PREFECTURE = re.compile("..[都道府県](?!県)|...県")
_TOWN_SUFFIXES = "市区町村"
_PREFECTURE_SUFFIXES = "都道府県"
_DISTINCTIVE_LENGTH = 4
_NOT_THE_TOWN = ("青島",)  # without its ヶ, 青ヶ島 is a better known place
_UNKNOWN = Resolution(Outcome.UNKNOWN)


class PlaceResolver:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self.gazetteer = gazetteer
        self._names = index_places(gazetteer)
        self._slips = SlipFinder(self._names)

    def resolve(self, text: str) -> Resolution:
        """Resolve a name, an address or a code, mending a slip where one match is clear."""
        text = _normalise(text)
        return self._exact(text) or self._inexact(text)

    def resolve_exactly(self, text: str) -> Resolution | None:
        """Resolve a name or a code that needs no mending."""
        return self._exact(_normalise(text))

    def resolve_address(self, text: str) -> Resolution | None:
        """Resolve a town followed by one of its own neighbourhoods."""
        for places, rest in self._beginnings(_normalise(text)):
            homes = postal.municipalities_at(rest)
            if found := [place for place in places if homes & self.gazetteer.jis_codes(place)]:
                return _choose(found)
        return None

    def widened(self, resolution: Resolution) -> Resolution:
        """Where a region is as good as a town, 新潟 means the prefecture."""
        if resolution.outcome is Outcome.AMBIGUOUS and resolution.region:
            return self.resolve(resolution.region)
        return resolution

    def near_misses(self, text: str) -> list[Place]:
        """The places that one slip, or the same sound, would explain."""
        misses = self._slips.find(_normalise(text))
        return [] if misses.distant else misses.places

    def complete(self, text: str, limit: int) -> list[Place]:
        """Places for a name that is still being typed."""
        text = _normalise(text)[:MAX_NAME_LENGTH]
        exact = self._exact(text)
        found = [*(exact.places if exact else ()), *self._names.starting_with(text, limit)]
        for region, rest in self._narrowed(text) if not found else ():
            found += [place for place in self._names.starting_with(rest, 500) if place.code in region.members]
        return list(dict.fromkeys(found or self._inexact(text).places))[:limit]

    def warm_up(self) -> None:
        """Build now what the first kana, romaji or mistyped name would otherwise wait for."""
        for text in ("仮名町", "かなかな", "romaji"):
            self.resolve(text)
            self.complete(text, 1)

    def _exact(self, text: str) -> Resolution | None:
        if not text or len(text) > MAX_NAME_LENGTH or text in _NOT_THE_TOWN:
            return None
        if text[-1].isdigit():
            return self._by_code(text)
        places = self._names.find(text)
        if places and text[-1] in "市区町":
            return _choose(places)
        if (prefixed := _PREFECTURE.match(text)) and (
            inside := self._in_prefecture(prefixed[0], text[prefixed.end() :])
        ):
            return _choose(inside)
        regions = [region for region in self._regions.find(text) if region.name[-1] != "市"]
        prefecture = next((region for region in regions if region.name[-1] in _PREFECTURE_SUFFIXES), None)
        if places and prefecture:
            return Resolution(Outcome.AMBIGUOUS, tuple(places), prefecture.name)
        if places := places or ([] if prefecture else self._qualified(text)):
            return _choose(places)
        if region := prefecture or next(iter(regions), None):
            return _offer([region] if prefecture else regions)
        if len(text) >= _DISTINCTIVE_LENGTH and (places := self._short_names.find(text)):
            return _choose(places)
        return None

    def _in_prefecture(self, prefecture: str, name: str) -> list[Place]:
        """The commonest qualified form, found without trying every cut."""
        return [place for place in self._names.find(name) if place.prefecture == prefecture] if name else []

    def _by_code(self, text: str) -> Resolution | None:
        if not (code := _CODE.fullmatch(text)):
            return None
        known = self.gazetteer.places
        if code["token"]:
            place = known.get(code["token"]) or known.get(code["token"][:5] + "00")
            return _choose([place]) if place else _UNKNOWN
        digits = code["head"] + code["tail"]
        places = [known[jis + "00"] for jis in postal.municipalities_of(digits) if jis + "00" in known]
        if code["mark"] or code["hyphen"]:
            return _choose(places) if places else _UNKNOWN
        if digits in self.gazetteer.areas or (digits in known and not places):
            return _choose([known[digits], *places])
        # Without JMA's list, 0120801 may well be a part of 北見市: parts are numbered from 01 or 11.
        city = known.get(digits[:5] + "00")
        if city and not self.gazetteer.has_area_list and re.fullmatch("[01][1-5]", digits[5:]):
            return _choose([city, *places]) if places else Resolution(Outcome.UNKNOWN, (city,))
        return _choose(places) if places else _UNKNOWN

    def _qualified(self, text: str, depth: int = 0) -> list[Place]:
        """Places named with their prefecture, county or city, before them or after."""
        found: list[Place] = []
        for region, rest in self._narrowed(text):
            if found and not text.endswith(rest):
                continue  # the last 長野 of 長野県長野市長野 is a part of the city, not the prefecture again
            named = self._names.find(rest) + self._short_names.find(rest)
            if not any(place.code in region.members for place in named) and depth < 2:
                named = self._qualified(rest, depth + 1)
            found += [place for place in named if place.code in region.members]
        return found

    def _narrowed(self, text: str) -> Iterator[tuple[Region, str]]:
        """Each way to read the text as a region and a name in it."""
        for cut in range(1, len(text)):
            head, tail = text[:cut], text[cut:]
            for region in self._regions.find(head):
                yield region, tail
                if tail[0] == "の" and tail[1:]:
                    yield region, tail[1:]
            for region in self._regions.find(tail) if len(tail) > 1 else ():
                if region.name[-1] in _PREFECTURE_SUFFIXES or IS_LATIN(tail):
                    yield region, head

    def _beginnings(self, text: str) -> Iterator[tuple[tuple[Place, ...], str]]:
        """Each town that the text begins with, suffix and all, longest first, and what follows it."""
        for cut in range(min(len(text) - 1, 24), 1, -1):
            town = self._exact(text[:cut]) if text[cut - 1] in _TOWN_SUFFIXES else None
            if town and (places := tuple(place for place in town.places if place.name[-1] == text[cut - 1])):
                yield places, text[cut:]

    def _inexact(self, text: str) -> Resolution:
        if not text:
            return _UNKNOWN
        if address := self.resolve_address(text):
            return address
        if re.search("[東西南北]部$", text) and (city := self._town_before_unknown_words(text)):
            return city  # 横浜市南部 is no slip for 横浜市南区, though only JMA's area list knows it
        # 「県」 and the like make a region certain; 長野原 merely starts like one.
        narrowed = [
            (region, rest)
            for region, rest in (self._narrowed(text) if _DISTINCTIVE_LENGTH <= len(text) <= MAX_NAME_LENGTH else ())
            if len(rest) > 1 and (region.name in text or IS_LATIN(text) or len(rest) > 2)
        ]
        region, name = min(narrowed, key=lambda pair: len(pair[1])) if narrowed else (None, text)
        if successors := self._former.find(name) or self._former.find(text):
            return Resolution(Outcome.FORMER, tuple(successors))
        misses = self._slips.find(text)
        if region and not misses.clear:
            inside = self._slips.find(name, region.members)
            elsewhere = self._names.find(name)
            places = [*elsewhere, *inside.places, *misses.places]
            misses = misses._replace(places=places, clear=inside.clear and not elsewhere and not misses.places)
        if misses.clear:
            return Resolution(Outcome.CORRECTED, (misses.places[0],))
        has_unknown_ward = bool(re.search("市.+区$", text))
        if (has_unknown_ward or not misses.places) and (town := self._town_before_unknown_words(text)):
            return town
        if not misses.places and (town := self._past_unknown_county(text)):
            return town
        suggestions = [*self._short_names.find(text), *self._homes_of(name, region), *misses.places]
        return Resolution(Outcome.UNKNOWN, tuple(dict.fromkeys(suggestions))[:MAX_SUGGESTIONS])

    def _town_before_unknown_words(self, text: str) -> Resolution | None:
        for places, rest in self._beginnings(text):
            if (len(text) - len(rest) > 2 or rest.endswith("部")) and rest not in _TOWN_SUFFIXES:
                return _choose(places)._replace(unread=rest)
        return None

    def _past_unknown_county(self, text: str) -> Resolution | None:
        """An island, or a county that is misspelt or gone. Such a county may have held another town of that name."""
        if not (parts := _WITH_COUNTY.fullmatch(text)):
            return None
        shorter = (parts["prefecture"] or "") + parts["town"]
        found = self._exact(shorter)
        if found and found.place and (parts["prefecture"] or parts["kind"] == "島"):
            return found._replace(outcome=Outcome.CORRECTED)
        return Resolution(Outcome.UNKNOWN, (found or self._inexact(shorter)).places[:MAX_SUGGESTIONS])

    def _homes_of(self, name: str, region: Region | None) -> list[Place]:
        """The towns that have a neighbourhood of this name, if they are few enough to be a hint."""
        if len(name) < 2 or IS_LATIN(name) or IS_KANA(name) or not is_neighbourhood(name):
            return []
        codes = postal.municipalities_with(name) or postal.municipalities_with(name[:-1])
        homes = [self.gazetteer.places[code + "00"] for code in codes if not region or code + "00" in region.members]
        return homes if len(homes) <= 2 else []

    @cached_property
    def _regions(self) -> NameIndex[Region]:
        return index_regions(self.gazetteer)

    @cached_property
    def _short_names(self) -> NameIndex[Place]:
        return index_short_names(self.gazetteer)

    @cached_property
    def _former(self) -> NameIndex[Place]:
        by_name = {place.prefecture + place.name: place for place in self.gazetteer.places.values()}
        return NameIndex([Spelled(name, kana, by_name[now]) for name, kana, now in read_data("former_cities.tsv")])


def _normalise(text: str) -> str:
    return _SEPARATORS.sub("", tidy(text)).lower()


def _choose(candidates: Iterable[Place]) -> Resolution:
    places = tuple(dict.fromkeys(candidates))
    # 堺 is a city and one of its wards; asking would change nothing.
    if len(places) == 1 or all(set(place.areas) <= set(places[0].areas) for place in places):
        return Resolution(Outcome.EXACT, places[:1])
    return Resolution(Outcome.AMBIGUOUS, tuple(sorted(places, key=_prominence)))


def _prominence(place: Place) -> tuple[bool, bool]:
    return not is_municipality(place), place.name[-1] not in "市区"


def _offer(regions: list[Region]) -> Resolution:
    towns = tuple(place for region in regions for place in region.members.values() if is_municipality(place))
    if regions[0].name.endswith("島"):
        return _choose(towns)
    return Resolution(Outcome.REGION, towns, regions[0].name)
