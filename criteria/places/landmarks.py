"""Resolve a district, or a station or hot spring that is named after one."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from criteria.places.choosing import prominence
from criteria.places.district_index import towns_at
from criteria.places.districts import Fit, homes_of
from criteria.places.exact import ExactNames
from criteria.places.model import Place
from criteria.places.municipalities import municipalities
from criteria.places.spelling import IS_KANA, IS_LATIN, reading_key, written_key

_HOUSE_NUMBER = re.compile(
    r"(?:[\d一二三四五六七八九十]+丁目|\d)[\dー番地号の-]*$|(?:地区|地域|エリア|界隈|方面|近く?|付近|周辺)$"
)
_LANDMARK = re.compile(
    r"(?:jr)?(?P<name>.+?)-?(?:(?P<station>駅前?|えき|station|sta\.?|eki)|温泉[郷街]?|おんせん|onsen|hotsprings?|spa)"
)
_FEATURE = re.compile("(?:海岸|海水浴場|[空漁]?港|公園|高原|スキー場|インター|[前下口])$")
_NAMED_AFTER = (
    r"(.{2,}?)(?:[漁空]?港|海岸|海水浴場|[小中]学校?|高校|[公遊]園|駅前?|インター|ダム|大?橋|峠|岳|川|線"
    r"|地区|支所|団地|店|便)[発着]?"
)
# Well-known stations that stand outside the town whose name they carry.
_STATIONS_ELSEWHERE = (
    ("東京", "tokyo", "13101"),
    ("品川", "shinagawa", "13103"),
    ("目黒", "meguro", "13109"),
    ("志木", "shiki", "11230"),
    ("厚木", "atsugi", "14215"),
    ("四条畷", "shijonawate", "27218"),
)


def named_after(text: str) -> str | None:
    """The place that a harbour, a school or a river may take its name from."""
    found = re.fullmatch(_NAMED_AFTER, text)
    return found[1] if found else None


class Candidates(NamedTuple):
    places: list[Place]  # the likeliest first
    fit: Fit = Fit.FAINT  # of the best


class LandmarkFinder:
    def __init__(self, exact: ExactNames) -> None:
        self._exact = exact
        self._places = exact.gazetteer.places

    def find(self, text: str, *, may_have_holder: bool = True) -> Candidates:
        """The towns for a name alone, or with its town, prefecture or region beside it."""
        text = _HOUSE_NUMBER.sub("", text) or text
        alone = self.find_among(text, lambda _: True)
        if alone.fit is not Fit.FAINT:
            return alone
        for holders, name in self._with_holders(text) if may_have_holder else ():
            inside = self.find_in(holders, name)
            if inside.fit is not Fit.FAINT:
                return inside._replace(fit=Fit.SURE)
        return alone if alone.places else self._by_part(text)

    def find_in(self, holders: tuple[Place, ...], name: str) -> Candidates:
        towns = {code for holder in holders for code in self._exact.gazetteer.jis_codes(holder)}
        name = _HOUSE_NUMBER.sub("", name) or name
        if len(name) == 1:  # too short to look for, but not to confirm
            places = [self._places[town + "00"] for town in sorted(towns & towns_at(name))]
            return Candidates(self._merged(places), Fit.SURE if places else Fit.FAINT)
        return self.find_among(name, lambda place: not holders or place.code[:5] in towns)

    def find_among(self, text: str, is_allowed: Callable[[Place], bool]) -> Candidates:
        found = self._districts(text, is_allowed)
        if not (landmark := _LANDMARK.fullmatch(text)):
            return found
        if known := [place for place in self._station_elsewhere(landmark) if is_allowed(place)]:
            return Candidates(known, Fit.SURE)
        namesakes = [place for place in self._namesakes(landmark) if is_allowed(place)]
        if found.fit is Fit.FAINT:  # Japan Post knows no 小浜温泉, so any 小浜 may have it
            found = self._districts(landmark["name"], is_allowed)
        if found.fit is Fit.FAINT:
            return Candidates(namesakes, Fit.SURE) if namesakes else found
        return Candidates(self._merged([*namesakes, *found.places]), Fit.SURE if namesakes else found.fit)

    def _districts(self, name: str, is_allowed: Callable[[Place], bool]) -> Candidates:
        homes = [home for home in homes_of(name) if is_allowed(self._places[home.town + "00"])]
        homes = [home for home in homes if home.fit is not Fit.FAINT] or homes
        # A split city's part may be named after the district: 日光市足尾.
        parts = {part.code[:5]: part for part in self._exact.short_names.find(name)} if homes else {}
        places = self._merged([parts.get(home.town) or self._places[home.town + "00"] for home in homes])
        return Candidates(places, max((home.fit for home in homes), default=Fit.FAINT))

    def _namesakes(self, landmark: re.Match[str]) -> list[Place]:
        return sorted(self._exact.names.find(landmark["name"]), key=prominence)

    def _station_elsewhere(self, landmark: re.Match[str]) -> list[Place]:
        spellings = (written_key(landmark["name"]), reading_key(landmark["name"])) if landmark["station"] else ()
        return [
            self._places[town + "00"]
            for name, reading, town in _STATIONS_ELSEWHERE
            if name in spellings or reading in spellings
        ]

    def _merged(self, places: list[Place]) -> list[Place]:
        """Wards of one city count as that city, once there are two of them or the city itself."""
        cities = [self._city_of(place) for place in dict.fromkeys(places)]
        pairs = zip(dict.fromkeys(places), cities, strict=True)
        return list(dict.fromkeys(city if cities.count(city) > 1 else place for place, city in pairs))

    def _city_of(self, place: Place) -> Place:
        entry = municipalities().get(place.code[:5])
        return self._exact.gazetteer.city(entry.holder) if entry and entry.is_ward else place

    def _with_holders(self, text: str) -> Iterator[tuple[tuple[Place, ...], str]]:
        """Each way to read the text as a town or region and a name: 箱根湯本, 北海道静内."""
        shortest = 4 if IS_LATIN(text) else 3 if IS_KANA(text) else 2
        for cut in range(len(text) - shortest, shortest - 1, -1):
            if holders := self._exact.towns_called(text[:cut]):
                yield holders, text[cut:].removeprefix("の")

    def _by_part(self, text: str) -> Candidates:
        """A hint for a name with something added (越後湯沢駅, 北千住, 瀬波海岸), which may be in the next town."""
        landmark = _LANDMARK.fullmatch(text)
        name = landmark["name"] if landmark else text
        starts = (1, 2) if landmark else (1,) if name[0] in "東西南北新" else ()
        for part in [*(name[start:] for start in starts), _FEATURE.sub("", name)]:
            if len(part) < 2 or part == name or IS_LATIN(part) or IS_KANA(part):
                continue
            districts = self._districts(part, lambda _: True)
            if places := [*self._exact.names.find(part), *(districts.places if districts.fit is Fit.SURE else ())]:
                return Candidates(self._merged(places))
        return Candidates([])
