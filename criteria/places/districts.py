"""Which towns have a district of some name. People say 日暮里 and 静内 where Japan Post has 西日暮里 and 静内緑町."""

import re
from collections import Counter, defaultdict
from enum import IntEnum
from functools import lru_cache
from os.path import commonprefix
from typing import NamedTuple

from criteria.places.district_index import (
    Listing,
    businesses_in,
    entries_read_from,
    listings_from,
)
from criteria.places.postal import Entry
from criteria.places.spelling import IS_KANA, IS_LATIN, reading_key, written_key
from criteria.text import tidy

_SIDES = {"東": "higashi", "西": "nishi", "南": "minami", "北": "kita", "上": "kami", "下": "shimo"}
# What ends a name inside a longer one, with its readings.
_ENDINGS = {"町": ("cho", "machi"), "区": ("ku",), "温泉": ("onsen",), "駅": ("eki",)}
_SUBDIVISION = re.compile(r"[東西南北\d]|[本新元]町|中央")
_LOTS = ("甲", "乙", "丙", "丁")
_SHORTEST_READING = 4  # letters; shorter ones are syllables of half the country
_DISTINCTIVE_LENGTH = 3


class Fit(IntEnum):
    FAINT = 1  # the name only begins or ends a district's: 難波 in 難波江
    POSSIBLE = 2  # it is a district's, but too short to be sure that this was meant: 苗場 in 苗場町
    SURE = 3


class Home(NamedTuple):
    """A town that has such a district. The best sorts last."""

    fit: Fit
    weight: int  # how large or well known the district is
    town: str  # JIS code


@lru_cache(maxsize=32)  # a common reading takes 20 ms, and one text may repeat it many times
def homes_of(name: str) -> tuple[Home, ...]:
    """The towns with a district of this name, in kanji, kana or romaji, the likeliest first."""
    homes = [] if IS_LATIN(name) or len(written_key(name)) < 2 else _homes_as_written(written_key(name))
    if IS_LATIN(name) or IS_KANA(name):
        for spelling, towns in _spellings_of(reading_key(name)).items():
            homes += [home for home in _homes_as_written(spelling) if home.town in towns]
    best = {home.town: home for home in sorted(homes)}
    return tuple(sorted(best.values(), key=lambda home: (home.fit is Fit.FAINT, -home.weight, -home.fit, home.town)))


def _homes_as_written(key: str) -> list[Home]:
    listings: dict[str, list[Listing]] = defaultdict(list)
    for listing in listings_from(key):
        listings[listing.town].append(listing)
    sides: dict[str, int] = defaultdict(int)
    spellings = {key}
    for side in _SIDES:
        for listing in listings_from(side + key):
            if listing.rest in ("", "町") and not listing.is_inner:
                sides[listing.town] += 1
                spellings.add(side + key)
    towns = listings.keys() | sides.keys()
    businesses = sum(map(businesses_in, spellings if towns else ()), Counter[str]())
    homes = []
    for town in towns:
        weight = len(listings[town]) + sides[town] + businesses[town]
        is_distinctive = len(key) >= _DISTINCTIVE_LENGTH or weight > 1
        homes.append(Home(_fit(listings[town], sides[town], is_distinctive=is_distinctive), weight, town))
    return homes


def _fit(listings: list[Listing], sides: int, *, is_distinctive: bool) -> Fit:
    rests = [listing.rest for listing in listings if not listing.is_inner]
    # Names that part ways after it show where a name ends: 静内緑町, 静内神森.
    branches = len({rest[:1] for rest in rests}) + sides
    has_subdivision = sides > 0 or any(_SUBDIVISION.match(rest) for rest in rests)
    if "" in rests or branches > 2 or (branches == 2 and has_subdivision):
        return Fit.SURE
    inner_rests = [listing.rest for listing in listings if listing.is_inner]
    is_divided = any(rest in _LOTS for rest in inner_rests)  # 国見町多比良甲
    if "" in inner_rests or is_divided or any(rest.startswith(tuple(_ENDINGS)) for rest in rests + inner_rests):
        return Fit.SURE if is_distinctive else Fit.POSSIBLE
    return Fit.FAINT


def _spellings_of(key: str) -> dict[str, set[str]]:
    """The written names that have this reading, each with the towns where it does."""
    if len(key) < _SHORTEST_READING:
        return {}
    spellings: dict[str, set[str]] = defaultdict(set)
    by_town: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries_read_from(key):
        by_town[entry.town].append(Entry(written_key(tidy(entry.name)), reading_key(tidy(entry.kana)), entry.town))
    for town, entries in by_town.items():
        for spelling in _spellings_among(entries, key):
            spellings[spelling].add(town)
    for side, reading in _SIDES.items():
        whole = reading_key(reading + key)
        for entry in entries_read_from(whole + " "):
            if entry.name.startswith(side) and reading_key(entry.kana) == whole:
                spellings[written_key(entry.name[1:])].add(entry.town)
    spellings.pop("", None)  # names that share a sound and no kanji; this would fit every district there is
    return spellings


def _spellings_among(entries: list[Entry], key: str) -> set[str]:
    spellings = set()
    after_town = tuple(reading_key(sound + key) for sound in _ENDINGS["町"])
    for name, reading, _ in entries:
        if reading == key:
            spellings.add(name)
        elif reading.endswith(after_town) and (inner := re.fullmatch(".{2,}?町(.{2,})", name)):
            spellings.add(inner[1])
        for ending, sounds in _ENDINGS.items():
            for sound in sounds if ending in name[1:] else ():
                stem = name[: name.index(ending, 1)]
                if reading.startswith(reading_key(key + sound)):
                    spellings.add(stem)
                elif key.endswith(sound) and reading.startswith(key) and sound not in key[: -len(sound)]:
                    spellings.add(stem + ending)
    family = [entry for entry in entries if entry.kana.startswith(key)]
    if len(family) > 1 and commonprefix([entry.kana for entry in family]) == key:  # noqa: RUF071 - not paths
        spellings.add(commonprefix([entry.name for entry in family]))  # noqa: RUF071
    return spellings
