"""Exact look-up of one name, in kanji, kana or romaji. Each index is built when first needed."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar

from criteria.places.gazetteer import Gazetteer
from criteria.places.model import Place
from criteria.places.municipalities import municipalities
from criteria.places.spelling import IS_KANA, IS_LATIN, kana_key, romaji_key, to_romaji, written_key

T = TypeVar("T", Place, "Region")

# People rarely know whether a 町 is まち or ちょう, so either is accepted.
_SUFFIX_READINGS = {
    "市": ("し",),
    "区": ("く",),
    "町": ("まち", "ちょう"),
    "村": ("むら", "そん"),
    "都": ("と",),
    "府": ("ふ",),
    "県": ("けん",),
    "郡": ("ぐん",),
}
_SUFFIX_WORDS = {
    "市": ("city",),
    "区": ("ward", "city"),
    "町": ("town",),
    "村": ("village",),
    "都": ("metropolis", "prefecture"),
    "道": ("prefecture",),
    "府": ("prefecture", "pref"),
    "県": ("prefecture", "pref"),
    "郡": ("district", "county"),
    "島": ("island",),
}


class Region(NamedTuple):
    """Places under one name: a prefecture, a county, an island, a city with wards or parts, or a wider region."""

    name: str
    members: dict[str, Place]


class Spelled(NamedTuple, Generic[T]):
    name: str
    kana: str
    target: T


class NameIndex(Generic[T]):
    """Finds things by their name with or without its suffix."""

    def __init__(self, entries: list[Spelled[T]]) -> None:
        self._entries: list[Spelled[T]] = entries
        self._sorted_keys: dict[int, list[str]] = {}

    def find(self, text: str) -> list[T]:
        keys, key = self.keys_for(text)
        if key not in keys and (spoken := in_kana(text)):
            return [target for target in self.kana.get(spoken, ()) if target.name.endswith(text[-1])]
        return keys.get(key, [])

    def starting_with(self, text: str, limit: int) -> list[T]:
        keys, key = self.keys_for(text)
        if id(keys) not in self._sorted_keys:
            self._sorted_keys[id(keys)] = sorted(keys)
        ordered = self._sorted_keys[id(keys)]
        start = bisect_left(ordered, key)
        nearby = ordered[start : start + limit * 4]  # each name has up to four keys
        return [target for known in nearby if known.startswith(key) for target in keys[known]]

    def keys_for(self, text: str) -> tuple[dict[str, list[T]], str]:
        """The index for the text's script, and the text's key in it."""
        if IS_KANA(text):
            return self.kana, kana_key(text)
        if IS_LATIN(text):
            return self.romaji, romaji_key(text)
        return self.written, written_key(text)

    @cached_property
    def written(self) -> dict[str, list[T]]:
        return self._build(_written_forms, written_key)

    @cached_property
    def kana(self) -> dict[str, list[T]]:
        return self._build(_spoken_forms, kana_key)

    @cached_property
    def romaji(self) -> dict[str, list[T]]:
        return self._build(_latin_forms, lambda text: romaji_key(to_romaji(text)))

    def _build(self, forms: Callable[[str, str], Iterable[str]], fold: Callable[[str], str]) -> dict[str, list[T]]:
        pairs = [(form, target) for name, kana, target in self._entries for form in forms(name, kana) if form]
        index: dict[str, list[T]] = {}
        # Folding all names as one text is several times faster than folding each.
        for key, (_, target) in zip(fold("\n".join(form for form, _ in pairs)).splitlines(), pairs, strict=True):
            if target not in (targets := index.setdefault(key, [])):
                targets.append(target)
        return index


def in_kana(text: str) -> str | None:
    """ちがさき市 as ちがさきし."""
    endings = _SUFFIX_READINGS.get(text[-1:])
    return kana_key(text[:-1]) + endings[0] if endings and IS_KANA(text[:-1]) else None


def split_reading(name: str, kana: str) -> tuple[str, tuple[str, ...]]:
    """A reading without its suffix, and the suffix's possible readings."""
    endings = _SUFFIX_READINGS.get(name[-1], ())
    for ending in endings:
        if kana.endswith(ending):
            return kana[: -len(ending)], endings
    return kana, ()


def _written_forms(name: str, _: str) -> tuple[str, ...]:
    return (name, name[:-1]) if name[-1] in _SUFFIX_READINGS else (name,)


def _spoken_forms(name: str, kana: str) -> list[str]:
    stem, endings = split_reading(name, kana)
    return [stem, *(stem + ending for ending in endings)]


def _latin_forms(name: str, kana: str) -> list[str]:
    stem, _ = split_reading(name, kana)
    return _spoken_forms(name, kana) + [stem + word for word in _SUFFIX_WORDS.get(name[-1], ()) if stem]


def index_places(gazetteer: Gazetteer) -> NameIndex[Place]:
    entries = []
    for entry in municipalities().values():
        if place := gazetteer.places.get(entry.code + "00"):
            entries.append(Spelled(entry.name, entry.kana, place))
            if entry.is_ward:
                entries.append(Spelled(place.name, place.kana, place))
    for part in gazetteer.parts:
        city = gazetteer.places.get(part.code[:5] + "00")
        if not city or city.name != part.name:
            entries.append(Spelled(plain_name(part.name), part.kana, part))
    return NameIndex(entries)


def index_short_names(gazetteer: Gazetteer) -> NameIndex[Place]:
    """The parts of split cities without the city: 北部, 乗鞍上高地."""
    entries = []
    for part in gazetteer.parts:
        if (city := gazetteer.places.get(part.code[:5] + "00")) and city.name != part.name:
            entries.append(
                Spelled(plain_name(part.name.removeprefix(city.name)), part.kana.removeprefix(city.kana), part)
            )
    return NameIndex(entries)


def index_holders(gazetteer: Gazetteer) -> NameIndex[Region]:
    members: dict[tuple[str, str, str], dict[str, Place]] = defaultdict(dict)
    for place in gazetteer.places.values():
        for name, kana in _holders(place):
            members[place.prefecture, name, kana][place.code] = place
    return NameIndex([Spelled(name, kana, Region(name, places)) for (_, name, kana), places in members.items()])


def _holders(place: Place) -> Iterator[tuple[str, str]]:
    prefecture, entry = municipalities()[place.code[:2]], municipalities().get(place.code[:5])
    yield prefecture.name, prefecture.kana
    if entry and entry.holder:
        yield entry.holder, entry.holder_kana
    if entry and not place.code.endswith("00"):
        yield entry.name, entry.kana


def plain_name(name: str) -> str:
    return re.sub("[()・]", "", name)


def romanised(name: str, kana: str) -> str:
    """For English replies: Chigasaki-shi. Parts of split cities keep their own name, as their readings are unsure."""
    stem, endings = split_reading(name, kana)
    if not endings:
        return name
    return re.sub("(?<=o)[ou]|(?<=u)u", "", f"{to_romaji(stem)}-{to_romaji(kana[len(stem) :])}").capitalize()
