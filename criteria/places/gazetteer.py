"""Every place, joined to its warning areas.

Without JMA's area list each municipality is taken to be one area, except Kobe and Hiroshima.
With it, split cities get their real parts.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property

from criteria.places.model import Area, Place
from criteria.places.municipalities import Municipality, municipalities
from criteria.places.offices import office_of

_ONE_AREA_PER_WARD = ("神戸市", "広島市")
_NORTHERN_YOKOHAMA = ("鶴見区", "神奈川区", "旭区", "港北区", "緑区", "青葉区", "都筑区", "泉区", "瀬谷区")
# The part that a ward lies in. "" is every other ward; None is a ward that straddles.
WARD_PARTS: dict[str, dict[str, str | None]] = {
    "横浜市": {"": "南部", **dict.fromkeys(_NORTHERN_YOKOHAMA, "北部")},
    "相模原市": {"": "東部", "緑区": "西部"},
    "浜松市": {"": "南部", "天竜区": "北部"},
    "仙台市": {"": None, "泉区": "西部", "宮城野区": "東部", "若林区": "東部"},
    "静岡市": {"": "南部", "葵区": None},
}


def part_of_ward(ward: Municipality) -> str | None:
    """The name of the one warning area that holds a split city's ward."""
    parts = WARD_PARTS.get(ward.holder, {"": None})
    part = parts.get(ward.name, parts[""])
    return part and ward.holder + part


def is_municipality(place: Place) -> bool:
    """Neither a designated city's ward nor a part of a split city."""
    entry = municipalities().get(place.code[:5])
    return entry is None or (place.code.endswith("00") and not entry.is_ward)


class Gazetteer:
    def __init__(
        self,
        listed_areas: Sequence[Area] = (),
        english_names: Callable[[], Mapping[str, str]] = dict,
        headed_regions: Callable[[], Iterable[tuple[str, str]]] = tuple,
    ) -> None:
        """`headed_regions` gives a region's name and an area's code from each table's header. Both load lazily."""
        self._load_english_names = english_names
        self._load_headed_regions = headed_regions
        self.has_area_list = bool(listed_areas)
        self.places: dict[str, Place] = {}
        self.parts: list[Place] = []  # areas that are no municipality or ward
        self._listed: dict[str, list[Area]] = defaultdict(list)
        self._wards: dict[str, list[Municipality]] = defaultdict(list)
        self._cities: dict[str, str] = {}
        for area in listed_areas:
            self._listed[area.code[:5]].append(area)
        known = [entry for entry in municipalities().values() if len(entry.code) == 5]
        for entry in known:
            if entry.is_ward:
                self._wards[entry.holder].append(entry)
        for entry in known:
            self._add(entry)
        for area in listed_areas:
            if area.code not in self.places:
                self.places[area.code] = Place(area.code, area.name, area.prefecture, area.kana, (area,))
                self.parts.append(self.places[area.code])
        self.areas = {area.code: area for place in self.places.values() for area in place.areas}

    def areas_for(self, code: str) -> tuple[Area, ...]:
        """The areas that a code means today: itself, or the parts that it was split into."""
        if code in self.areas:
            return (self.areas[code],)
        place = self.places.get(code[:5] + "00")
        return place.areas if place else ()

    @cached_property
    def english_names(self) -> Mapping[str, str]:
        """JMA's English names: an area's by its code, and a region's by its Japanese name."""
        return self._load_english_names()

    def known_members(self, region: str) -> tuple[Place, ...]:
        """Some of a region's towns, where JMA's area list is not there to give them all."""
        return tuple(self.places[code] for name, code in self._headed_regions if name == region)

    @cached_property
    def _headed_regions(self) -> list[tuple[str, str]]:
        return [] if self.has_area_list else [pair for pair in self._load_headed_regions() if pair[1] in self.places]

    def city(self, name: str) -> Place:
        """The designated city that a ward names as its holder."""
        return self.places[self._cities[name]]

    def jis_codes(self, place: Place) -> set[str]:
        """A place's JIS code, and those of its wards."""
        return {place.code[:5], *(ward.code for ward in self._wards.get(place.name, ()))}

    def _add(self, entry: Municipality) -> None:
        code, prefecture = entry.code + "00", municipalities()[entry.code[:2]].name
        if entry.is_ward:
            name, kana, areas = entry.holder + entry.name, entry.holder_kana + entry.kana, self._ward_areas(entry)
        else:
            name, kana, areas = entry.name, entry.kana, self._town_areas(entry, prefecture)
            self._cities[name] = code
        self.places[code] = Place(code, name, prefecture, kana, areas)

    def _town_areas(self, town: Municipality, prefecture: str) -> tuple[Area, ...]:
        wards = self._wards.get(town.name, ())
        listed = self._listed.get(town.code) or [area for ward in wards for area in self._listed.get(ward.code, ())]
        if listed:
            return tuple(listed)
        office = office_of(town.code)
        if town.name in _ONE_AREA_PER_WARD:
            return tuple(
                Area(ward.code + "00", town.name + ward.name, prefecture, office, (), town.kana + ward.kana)
                for ward in wards
            )
        return (Area(town.code + "00", town.name, prefecture, office, (), town.kana),)

    def _ward_areas(self, ward: Municipality) -> tuple[Area, ...]:
        city = self.city(ward.holder)
        own = tuple(area for area in city.areas if area.code[:5] == ward.code or area.name == part_of_ward(ward))
        return own or city.areas
