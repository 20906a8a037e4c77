"""Regions that are no prefecture or county: JMA's forecast regions, and the usual groups of prefectures."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from criteria.places.gazetteer import Gazetteer, is_municipality
from criteria.places.model import Area, Place
from criteria.places.municipalities import municipalities, read_data
from criteria.places.names import Region, plain_name
from criteria.places.offices import OFFICE_NAMES
from criteria.places.spelling import IS_KANA, IS_LATIN, latin_key, reading_key, written_key

_SUFFIX = re.compile("(?:地方|地域|地区|エリア|方面|全域)$")
_SPOKEN_SUFFIX = re.compile("(?:region|area|district|chiho|chiki)$")
_GENERIC = re.compile("(?:[東西南北中県央部・]|内陸|沿岸|平野|山沿い)+(?:地域)?")


class Regions:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self._gazetteer = gazetteer

    def find(self, text: str) -> list[Region]:
        """The regions of this name, with or without 地方. More than one only if prefectures share it."""
        if IS_LATIN(text) or IS_KANA(text):
            key = reading_key(text)
            names = self._spoken.get(key) or self._spoken.get(_SPOKEN_SUFFIX.sub("", key), [])
        else:
            names = self._written.get(_key(text)) or self._written.get(_key(_SUFFIX.sub("", text)), [])
        return [Region(name, self._members[name]) for name in names]

    def is_major(self, region: Region) -> bool:
        """Whether it is as large as 能登 or 伊豆, which people may well mean rather than the town of that name."""
        return region.name not in self._groups

    @cached_property
    def _members(self) -> dict[str, dict[str, Place]]:
        """Each region's places, by a name that leads to that region alone."""
        members: dict[str, dict[str, Place]] = defaultdict(dict)
        places = self._gazetteer.places.values()
        for name, _, prefectures in read_data("regions.tsv"):
            codes = prefectures.split()
            members[name] = {place.code: place for place in places if place.code[:2] in codes}
        members["東京23区"] = {place.code: place for place in places if place.code.startswith("131")}
        for place in places:
            for name in {name for area in place.areas for name in self._region_names(area)}:
                # A city that a region's border cuts belongs to it by its parts.
                if all(name in self._region_names(area) for area in place.areas):
                    members[name][place.code] = place
        return dict(members)

    def _region_names(self, area: Area) -> list[str]:
        office = [OFFICE_NAMES[area.office]] if area.office in OFFICE_NAMES else []
        return office + [self._labels[area.prefecture, area.parents[1], name] for name in area.parents[1:]]

    @cached_property
    def _labels(self) -> dict[tuple[str, str, str], str]:
        """A name for each of JMA's regions, by its prefecture, its subdivision and JMA's name for it."""
        areas = self._gazetteer.areas.values()
        offices = {(area.prefecture, area.parents[1]): area.parents[0] for area in areas if area.parents}
        keys = dict.fromkeys((area.prefecture, area.parents[1], name) for area in areas for name in area.parents[1:])
        prefectures: dict[str, set[str]] = defaultdict(set)
        for prefecture, _, name in keys:
            prefectures[name].add(prefecture)
        labels = {}
        for prefecture, subdivision, name in keys:
            if not is_generic(name):
                needs_prefecture = len(prefectures[name]) > 1
                label = (prefecture if needs_prefecture else "") + name
            else:  # 奄美's 北部 is not the prefecture's
                label = (prefecture if _GENERIC.match(subdivision) else offices[prefecture, subdivision]) + name
            labels[prefecture, subdivision, name] = label
        return labels

    @cached_property
    def _groups(self) -> set[str]:
        subdivisions = {label for (_, subdivision, name), label in self._labels.items() if name == subdivision}
        return set(self._labels.values()) - subdivisions

    @cached_property
    def _written(self) -> dict[str, list[str]]:
        index: dict[str, list[str]] = defaultdict(list)
        for label in self._members:
            index[_key(label)] = [label]
        for label, name in self._other_spellings():
            key = _key(name)
            rivals = [other for other in index[key] if self._overlap(other, label)]
            if not rivals:  # 釧路 is 釧路地方 before it is a part of 釧路・根室地方
                index[key].append(label)
        return dict(index)

    def _other_spellings(self) -> Iterator[tuple[str, str]]:
        """Each region with a shorter or a longer way to write it, the better claims first."""
        for label in self._members:
            yield label, _SUFFIX.sub("", label).replace("地方", "")
        for (prefecture, _, name), label in self._labels.items():
            for short in (name, _SUFFIX.sub("", name)):
                if not is_generic(name):
                    yield label, short
                if label.startswith(prefecture) or not is_generic(name):
                    yield label, prefecture + short
                    yield label, prefecture[:-1] + short
        yield from (("東京23区", name) for name in ("23区", "東京都23区", "都区内"))

    def _overlap(self, first: str, second: str) -> bool:
        return not self._members[first].keys().isdisjoint(self._members[second])

    @cached_property
    def _spoken(self) -> dict[str, list[str]]:
        index: dict[str, list[str]] = defaultdict(list)
        for name, readings, _ in read_data("regions.tsv"):
            for reading in readings.split():
                index[reading_key(reading)].append(name)
        english = self._gazetteer.english_names
        for area in self._gazetteer.areas.values():
            labels = self._region_names(area)
            names = [OFFICE_NAMES[area.office]] if area.office in OFFICE_NAMES else []
            for label, name in zip(labels, [*names, *area.parents[1:]], strict=True):
                if name in english and not is_generic(name):
                    spelling = latin_key(english[name])
                    for key in (spelling, _SPOKEN_SUFFIX.sub("", spelling)):
                        if not any(self._overlap(other, label) for other in index[key]):
                            index[key].append(label)
        return dict(index)


def is_generic(name: str) -> bool:
    """Whether a region's name means nothing without its prefecture."""
    return bool(_GENERIC.fullmatch(name))


def towns_of(region: Region) -> tuple[Place, ...]:
    """A region's municipalities, and the parts of those that lie only partly inside it."""
    towns = [place for place in region.members.values() if is_municipality(place)]
    whole = {area for town in towns for area in town.areas}
    parts = [place for place in region.members.values() if _is_part(place) and place.areas[0] not in whole]
    return tuple(sorted(towns + parts))


def _is_part(place: Place) -> bool:
    return place.code[:5] in municipalities() and not place.code.endswith("00")


def _key(name: str) -> str:
    return written_key(plain_name(name))
