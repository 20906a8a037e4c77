"""Names that need no mending: towns, with or without what holds them, and regions."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from criteria.places import english
from criteria.places.choosing import choose
from criteria.places.codes import resolve_code
from criteria.places.gazetteer import Gazetteer
from criteria.places.model import Outcome, Place, Resolution
from criteria.places.names import NameIndex, Region, index_holders, index_places, index_short_names
from criteria.places.regions import Regions, towns_of
from criteria.places.spelling import IS_KANA, IS_LATIN, latin_key, romaji_key

MAX_NAME_LENGTH = 60
DISTINCTIVE_LENGTH = 4
_PREFECTURE = re.compile("..[都道府県](?!県)|...県")
_PREFECTURE_SUFFIXES = "都道府県"
_WHOLE = re.compile("(?<=..)(?:地方|全域)$")
_NOT_THE_TOWN = ("青島",)  # without its ヶ, 青ヶ島 is a better known place


class ExactNames:
    """Text is tidy, in lower case, and without spaces or punctuation."""

    def __init__(self, gazetteer: Gazetteer) -> None:
        self.gazetteer = gazetteer
        self.names = index_places(gazetteer)
        self.regions = Regions(gazetteer)

    def resolve(self, text: str) -> Resolution | None:
        if not text or len(text) > MAX_NAME_LENGTH or text in _NOT_THE_TOWN:
            return None
        if text[-1].isdigit():
            return resolve_code(text, self.gazetteer)
        places = self.names.find(text)
        if places and text[-1] in "市区町":
            return choose(places)
        if not places and IS_LATIN(text) and (found := self.in_english(text)):
            return found
        if (prefixed := _PREFECTURE.match(text)) and (
            inside := self._in_prefecture(prefixed[0], text[prefixed.end() :])
        ):
            return self._town_or_region(choose(inside), [] if text[-1] in "市区町村" else self.regions.find(text))
        holders = [holder for holder in self._holders.find(text) if holder.name[-1] != "市"]
        if prefecture := next((holder for holder in holders if holder.name[-1] in _PREFECTURE_SUFFIXES), None):
            return Resolution(Outcome.AMBIGUOUS, tuple(places), prefecture.name) if places else _offer([prefecture])
        regions = self.regions.find(text)
        if places:
            return self._town_or_region(choose(places), regions)
        if regions and not any(holder.name.endswith("島") for holder in holders):
            offer = _offer([region._replace(name=self._unmistakable(region.name)) for region in regions])
            return choose(offer.places) if len(offer.places) == 1 else offer
        if places := self._before_prefecture(text) or self._qualified(text):
            return choose(places)
        if holders:
            return _offer(holders)
        if len(text) >= DISTINCTIVE_LENGTH and (places := self.short_names.find(text)):
            return choose(places)
        return self._whole_prefecture(text)

    def towns_called(self, name: str) -> tuple[Place, ...]:
        """Whatever this name could stand for, when it only says where to look."""
        regions = [*self._holders.find(name), *self.regions.find(name)]
        return (*self.names.find(name), *(place for region in regions for place in region.members.values()))

    def narrowed(self, text: str) -> Iterator[tuple[Region, str]]:
        """Each way to read the text as a region, prefecture, county or city and a name in it."""
        for cut in range(1, len(text)):
            head, tail = text[:cut], text[cut:]
            wider = self.regions.find(head) if cut > 1 and not IS_LATIN(head) and not IS_KANA(head) else []
            for region in self._holders.find(head) + wider:
                yield region, tail
                if tail[0] == "の" and tail[1:]:
                    yield region, tail[1:]
            for region in self._holders.find(tail) if len(tail) > 1 else ():
                if region.name[-1] in _PREFECTURE_SUFFIXES or IS_LATIN(tail):
                    yield region, head

    def _town_or_region(self, town: Resolution, regions: list[Region]) -> Resolution:
        """能登 is a town, and also the peninsula that holds it."""
        if len(regions) == 1 and self.regions.is_major(regions[0]) and len(towns_of(regions[0])) > 1:
            return town._replace(region=self._unmistakable(regions[0].name))
        return town

    def _unmistakable(self, region: str) -> str:
        return region + "地方" if self.names.find(region) else region

    def _whole_prefecture(self, text: str) -> Resolution | None:
        """沖縄地方, 神奈川県全域."""
        name = _WHOLE.sub("", text)
        holders = self._holders.find(name) if name != text else []
        prefectures = [holder for holder in holders if holder.name[-1] in _PREFECTURE_SUFFIXES]
        return _offer(prefectures) if prefectures else None

    def in_english(self, text: str) -> Resolution | None:
        if places := self._english_names.get(romaji_key(text)):
            return choose(places)
        for respelt in english.respellings(text):
            if places := self.names.find(respelt):
                return choose(places)
        for name, side in english.sides(text):
            whole = self.resolve(name)
            title = whole and (whole.region or (whole.place and whole.place.prefecture + whole.place.name))
            if title and (found := self.resolve(title.removesuffix("地方") + side)):
                return found
        return None

    def _in_prefecture(self, prefecture: str, name: str) -> list[Place]:
        """The commonest qualified form, found without trying every cut."""
        return [place for place in self.names.find(name) if place.prefecture == prefecture] if name else []

    def _before_prefecture(self, text: str) -> list[Place]:
        """As replies write it. A whole name wins over a cut inside it: 日光市日光（栃木県）."""
        sizes = (3, 4) if text[-1] in _PREFECTURE_SUFFIXES else ()
        return [place for size in sizes for place in self._in_prefecture(text[-size:], text[:-size])]

    def _qualified(self, text: str, depth: int = 0) -> list[Place]:
        """Places named with their prefecture, county or city, before them or after."""
        found: list[Place] = []
        for region, rest in self.narrowed(text):
            if found and not text.endswith(rest):
                continue  # the last 長野 of 長野県長野市長野 is a part of the city, not the prefecture again
            named = self.names.find(rest) + self.short_names.find(rest)
            if not any(place.code in region.members for place in named) and depth < 2:
                named = self._qualified(rest, depth + 1)
            found += [place for place in named if place.code in region.members]
        return found

    @cached_property
    def short_names(self) -> NameIndex[Place]:
        return index_short_names(self.gazetteer)

    @cached_property
    def _holders(self) -> NameIndex[Region]:
        return index_holders(self.gazetteer)

    @cached_property
    def _english_names(self) -> dict[str, list[Place]]:
        index: dict[str, list[Place]] = defaultdict(list)
        for code, name in self.gazetteer.english_names.items():
            if code in self.gazetteer.places:
                index[latin_key(name)].append(self.gazetteer.places[code])
        return dict(index)


def _offer(regions: list[Region]) -> Resolution:
    towns = tuple(town for region in regions for town in towns_of(region))
    if len(regions) > 1:  # two prefectures have one of this name
        return Resolution(Outcome.AMBIGUOUS, towns)
    if regions[0].name.endswith("島") and len(towns) <= 2:
        return choose(towns)
    return Resolution(Outcome.REGION, towns, regions[0].name)
