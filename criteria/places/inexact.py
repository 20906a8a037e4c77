"""Names that are no town as they stand: addresses, districts, former towns and slips."""

import re
from collections.abc import Iterator
from functools import cached_property

from criteria.places import english
from criteria.places.choosing import UNKNOWN, choose
from criteria.places.district_index import towns_at
from criteria.places.districts import Fit
from criteria.places.exact import DISTINCTIVE_LENGTH, MAX_NAME_LENGTH, ExactNames
from criteria.places.landmarks import LandmarkFinder
from criteria.places.model import Outcome, Place, Resolution
from criteria.places.municipalities import read_data
from criteria.places.names import NameIndex, Region, Spelled
from criteria.places.slips import NearMisses, SlipFinder, could_be_meant
from criteria.places.spelling import IS_KANA, IS_LATIN, reading_key

MAX_SUGGESTIONS = 5
_MOST_DISTRICTS = 25
_WITH_COUNTY = re.compile(r"(?P<prefecture>.{2,3}?[都道府県])?.{2,5}?(?P<kind>[郡島])(?P<town>.{2,8}[市町村])")
_SIDE_OF_REGION = re.compile("(?P<region>..+?)の?[東西南北中]{1,2}部")
_SHORTEST_SPOKEN = 6  # letters of a reading; shorter ones are as likely to be words
_TOWN_SUFFIXES = "市区町村"


class InexactNames:
    """Text is as for `ExactNames`."""

    def __init__(self, exact: ExactNames) -> None:
        self.gazetteer = exact.gazetteer
        self.slips = SlipFinder(exact.names)
        self.landmarks = LandmarkFinder(exact)
        self._exact = exact

    def resolve(self, text: str) -> Resolution:
        if not text:
            return UNKNOWN
        if found := self.resolve_address(text) or self.part_of_city(text) or self._partly_known_region(text):
            return found
        region, name = self._without_holder(text)
        successors = self._former.find(name) or self._former.find(text)
        if successors and name.endswith(("市", "し", "shi", "city")):
            return Resolution(Outcome.FORMER, tuple(successors))
        misses = self._near_misses(text, region, name)
        in_kanji = self._in_kanji.find(name) if name[-1] in _TOWN_SUFFIXES else []
        if in_kanji and not (misses.clear and misses.places[0] in in_kanji):
            return _suggest([*in_kanji, *misses.places])
        # A reading that is a slip from a town's is no two names run together, and trying each cut is slow.
        is_spoken_slip = misses.places and not misses.distant and not region and (IS_KANA(text) or IS_LATIN(text))
        districts, fit = self.landmarks.find(text[:MAX_NAME_LENGTH], may_have_holder=not is_spoken_slip)
        if successors and not (fit is Fit.SURE and districts == successors):
            return _suggest([*successors, *districts])._replace(outcome=Outcome.FORMER)
        if fit is not Fit.FAINT:
            return _district_or_slip(name, districts, fit, misses)
        return self._mended(text, name, misses, districts)

    def _without_holder(self, text: str) -> tuple[Region | None, str]:
        """「県」 and the like make a prefecture or county certain; 長野原 merely starts like one."""
        readings = self._exact.narrowed(text) if DISTINCTIVE_LENGTH <= len(text) <= MAX_NAME_LENGTH else ()
        likely = [
            (region, rest)
            for region, rest in readings
            if len(rest) > 1 and (region.name in text or IS_LATIN(text) or len(rest) > 2)
        ]
        return min(likely, key=lambda pair: len(pair[1])) if likely else (None, text)

    def _near_misses(self, text: str, region: Region | None, name: str) -> NearMisses:
        misses = self.slips.find(text)
        if not region or misses.clear:
            return misses
        inside = self.slips.find(name, region.members)
        elsewhere = self._exact.names.find(name)
        places = [*elsewhere, *inside.places, *misses.places]
        return misses._replace(places=places, clear=inside.clear and not elsewhere and not misses.places)

    def _mended(self, text: str, name: str, misses: NearMisses, hints: list[Place]) -> Resolution:
        """`name` is the text without its prefecture, and `hints` are towns with a district somewhat like it."""
        merged_into = self._merged_into(text, name, misses)
        if misses.clear and not merged_into:
            return Resolution(Outcome.CORRECTED, (misses.places[0],))
        has_unknown_ward = bool(re.search("市.+区$", text))
        if (has_unknown_ward or not misses.places) and (town := self._town_before_unknown_words(text)):
            return town
        if not misses.places and (town := self._past_unknown_county(text)):
            return town
        suggestions = [
            *self._exact.short_names.find(text),
            *self._named_after_region(text),
            *merged_into,
            *(hints if len(hints) <= 2 or not misses.places else ()),
            *misses.places,
        ]
        return _suggest(suggestions)

    def _merged_into(self, text: str, name: str, misses: NearMisses) -> list[Place]:
        """A town that is gone lives on as a district: 静内町 as 静内, and 日置川町, which is no slip, as 日置."""
        if len(name) < 3 or name[-1] not in "町村":
            return []
        if not misses.clear:
            homes, fit = self.landmarks.find(text[:-1])
            return homes[:2] if fit is Fit.SURE else []
        guess = misses.places[0]
        if name[:-2] in guess.name:
            return []
        homes, fit = self.landmarks.find_among(name[:-2], lambda place: place.prefecture == guess.prefecture)
        return homes if fit is Fit.SURE and guess not in homes else []

    def _named_after_region(self, text: str) -> list[Place]:
        """There is no 愛知市; whoever types it may mean the first city of 愛知県."""
        region = self._exact.resolve(text[:-1]) if text.endswith("市") else None
        return list(region.places[:1]) if region and region.outcome is Outcome.REGION else []

    def part_of_city(self, text: str) -> Resolution | None:
        """横浜市南部 is no slip for 横浜市南区, though only JMA's area list knows it."""
        if re.search("[東西南北]部$", text):
            return self._town_before_unknown_words(text)
        for name, side in english.sides(text):
            if (city := self._exact.resolve(name)) and city.place:
                return city._replace(unread=side)
        return None

    def _partly_known_region(self, text: str) -> Resolution | None:
        """Without JMA's area list, the bundled tables give some of 湘南's towns, and 神奈川県東部 is a guess."""
        towns = self.gazetteer.known_members(text)
        if not towns and (side := _SIDE_OF_REGION.fullmatch(text)):
            whole = self._exact.resolve(side["region"])
            whole = self._exact.resolve(whole.region) if whole and whole.region else None
            towns = whole.places if whole else ()
        return Resolution(Outcome.UNKNOWN, towns, text) if towns else None

    def _town_before_unknown_words(self, text: str) -> Resolution | None:
        for places, rest in self._beginnings(text):
            if (len(text) - len(rest) > 2 or rest.endswith("部")) and rest not in _TOWN_SUFFIXES:
                return choose(places)._replace(unread=rest)
        return None

    def _past_unknown_county(self, text: str) -> Resolution | None:
        """An island, or a county that is misspelt or gone. Such a county may have held another town of that name."""
        if not (parts := _WITH_COUNTY.fullmatch(text)):
            return None
        shorter = (parts["prefecture"] or "") + parts["town"]
        found = self._exact.resolve(shorter)
        if found and found.place and (parts["prefecture"] or parts["kind"] == "島"):
            return found._replace(outcome=Outcome.CORRECTED)
        return Resolution(Outcome.UNKNOWN, (found or self.resolve(shorter)).places[:MAX_SUGGESTIONS])

    @cached_property
    def _former(self) -> NameIndex[Place]:
        rows = read_data("former_cities.tsv")
        return NameIndex([Spelled(name, kana, self._by_full_name[now]) for name, kana, now in rows])

    @cached_property
    def _in_kanji(self) -> NameIndex[Place]:
        return NameIndex(
            [Spelled(name, "", self._by_full_name[town]) for name, town in read_data("kanji_spellings.tsv")]
        )

    @cached_property
    def _by_full_name(self) -> dict[str, Place]:
        return {place.prefecture + place.name: place for place in self.gazetteer.places.values()}

    def resolve_address(self, text: str) -> Resolution | None:
        """Resolve a town followed by one of its own districts."""
        for places, rest in self._beginnings(text):
            homes = towns_at(rest)
            found = [place for place in places if homes & self.gazetteer.jis_codes(place)]
            if found := found or [place for place in places if self.landmarks.find_in((place,), rest).fit > Fit.FAINT]:
                return choose(found)
        return None

    def _beginnings(self, text: str) -> Iterator[tuple[tuple[Place, ...], str]]:
        """Each town that the text begins with, suffix and all, longest first, and what follows it."""
        for cut in range(min(len(text) - 1, 24), 1, -1):
            town = self._exact.resolve(text[:cut]) if text[cut - 1] in _TOWN_SUFFIXES else None
            if town and (places := tuple(place for place in town.places if place.name[-1] == text[cut - 1])):
                yield places, text[cut:]


def _suggest(places: list[Place]) -> Resolution:
    return Resolution(Outcome.UNKNOWN, tuple(dict.fromkeys(places))[:MAX_SUGGESTIONS])


def _district_or_slip(name: str, districts: list[Place], fit: Fit, misses: NearMisses) -> Resolution:
    """A district is answered for only if it is sure, and no town's name could have been meant instead."""
    covered = {area for place in districts for area in place.areas}
    rivals = [town for town in misses.places if covered.isdisjoint(town.areas) and could_be_meant(name, town, misses)]
    if _may_be_anything(name) or (len(districts) == 1 and fit is not Fit.SURE):
        return _suggest([*districts[:1], *rivals, *misses.places, *districts])
    places = [*districts[:2], *rivals[:MAX_SUGGESTIONS], *districts[2:]]
    return Resolution(Outcome.DISTRICT, tuple(places[:_MOST_DISTRICTS]))


def _may_be_anything(name: str) -> bool:
    """A short sound, or what is left of a town's name: 戸町 may be any of 一戸町 to 七戸町."""
    if IS_KANA(name) or IS_LATIN(name):
        return len(reading_key(name)) < _SHORTEST_SPOKEN
    return name.endswith("市") or (len(name) == 2 and name[-1] in _TOWN_SUFFIXES)
