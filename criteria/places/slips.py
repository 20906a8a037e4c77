"""Near misses: names one keystroke away, and names that sound like what an IME produced."""

import re
from collections import defaultdict
from functools import cache, cached_property
from typing import NamedTuple

from criteria.places import postal
from criteria.places.model import Place
from criteria.places.municipalities import read_data
from criteria.places.names import NameIndex
from criteria.places.spelling import IS_KANA, IS_LATIN, KANJI, romaji_key, sound_key, written_key

# How many characters must be right before a slip is mended, by script. Fewer fit too many other words.
_EVIDENCE = {"written": 3, "kana": 5, "romaji": 7}
_SUFFIXES_AND_HOMOPHONES = "市町村区氏士師紙句蝶街"
# Adding or changing one of these makes another real name: 東由利町, 南河内町.
_POSITIONS = set("東西南北上中下新")
_LOOSE_ROMAJI = {"tyi": "chi", "cyi": "chi", "cy": "ch", "syi": "shi", "zyi": "ji", "ca": "ka", "co": "ko", "l": "r"}


class NearMisses(NamedTuple):
    places: list[Place]  # likeliest first
    clear: bool  # the first is safe to answer for


@cache
def _kanji_readings() -> dict[str, list[str]]:
    readings: dict[str, list[str]] = defaultdict(list)
    for kanji, *sounds in read_data("kanji_readings.tsv"):
        readings[written_key(kanji)] += sounds
    return dict(readings)


class SlipFinder:
    def __init__(self, names: NameIndex[Place]) -> None:
        self._names = names
        self._pools: dict[tuple[str, int], list[str]] = {}

    def find(self, text: str, within: dict[str, Place] | None = None) -> NearMisses:
        script = "kana" if IS_KANA(text) else "romaji" if IS_LATIN(text) else "written"
        keys, key = self._names.keys_for(text)
        edits = {
            place: near
            for near in self._near_keys(script, keys, key, 1)
            for place in keys[near]
            if within is None or place.code in within
        }
        sounds = [place for place in self._sound_alikes(script, text) if within is None or place.code in within]
        sounds = [place for place in sounds if _resembles(script, key, place)] or sounds
        places = list(dict.fromkeys([*sounds, *sorted(edits, key=lambda place: -_shared(key, edits[place]))]))
        if not places and len(key) > _EVIDENCE[script]:
            far = (place for near in self._near_keys(script, keys, key, 2) for place in keys[near])
            return NearMisses([place for place in dict.fromkeys(far) if within is None or place.code in within], False)
        if len(sounds) == 1 and _resembles(script, key, sounds[0]):
            clear = len(places) == 1 or (script == "written" and len(text) > _EVIDENCE[script])
        else:
            clear = len(places) == 1 and not sounds and _is_small_slip(script, key, edits[places[0]])
        return NearMisses(places, clear and not (script == "written" and is_neighbourhood(text)))

    def _near_keys(self, script: str, keys: dict[str, list[Place]], key: str, distance: int) -> list[str]:
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        if not 2 <= len(key) <= 30:
            return []
        if (script, len(key)) not in self._pools:
            self._pools[script, len(key)] = [known for known in keys if abs(len(known) - len(key)) <= 1 < len(known)]
        found = process.extract(
            key, self._pools[script, len(key)], scorer=OSA.distance, score_cutoff=distance, limit=60
        )
        return [near for near, _, _ in found]

    def _sound_alikes(self, script: str, text: str) -> list[Place]:
        if script == "romaji":
            loose = re.sub("|".join(_LOOSE_ROMAJI), lambda found: _LOOSE_ROMAJI[found[0]], text)
            return self._names.romaji.get(romaji_key(re.sub("m$", "n", loose)), [])
        by_sound, beginnings = self._sounds
        heard = {""}
        for piece in re.findall(f"[{KANJI}ヶケ]|[^{KANJI}]+" if script == "written" else ".+", text):
            readings = ["か"] if piece in "ヶケ" else _kanji_readings().get(written_key(piece)) or [sound_key(piece)]
            heard = {start + reading for start in heard for reading in readings if start + reading in beginnings}
        return list(dict.fromkeys(place for sound in sorted(heard) for place in by_sound.get(sound, ())))

    @cached_property
    def _sounds(self) -> tuple[dict[str, list[Place]], set[str]]:
        by_sound: dict[str, list[Place]] = defaultdict(list)
        for kana, places in self._names.kana.items():
            for sound in {sound_key(kana), sound_key(kana.replace("づ", "ず").replace("ぢ", "じ"))}:
                by_sound[sound] += places
        return dict(by_sound), {sound[:end] for sound in by_sound for end in range(1, len(sound) + 1)}


def is_neighbourhood(text: str) -> bool:
    """Merged towns live on as neighbourhoods, and a real name is never a slip. No neighbourhood is a 市 or 区."""
    return text[-1] not in "市区" and bool(postal.municipalities_with(text.rstrip("町村") or text))


def _shared(first: str, second: str) -> int:
    return sum(char in second for char in first)


def _resembles(script: str, key: str, place: Place) -> bool:
    if script != "written":
        return len(key) >= (3 if script == "kana" else 5)
    stem = written_key(place.name)[:-1]
    return len(key) >= 3 and bool(set(key[:-1]) & set(stem) or IS_KANA(stem) or IS_KANA(key[:-1]))


def _is_small_slip(script: str, typed: str, known: str) -> bool:
    if script == "written":
        if len(typed) >= 3 and typed[-1] in _SUFFIXES_AND_HOMOPHONES and known.startswith(typed[:-1]):
            return len(known) < len(typed) or known[-1] in "市町村区"
        if _POSITIONS & (set(typed) ^ set(known)):
            return False
    right = min(len(typed), len(known)) - (len(typed) == len(known) and sorted(typed) != sorted(known))
    return right >= _EVIDENCE[script]
