"""Near misses: names one keystroke away, and names that sound like what an IME produced."""

import re
from collections import defaultdict
from functools import cache, cached_property
from typing import NamedTuple

from criteria.places.district_index import is_district
from criteria.places.model import Place
from criteria.places.municipalities import read_data
from criteria.places.names import NameIndex, in_kana
from criteria.places.spelling import IS_KANA, IS_LATIN, KANJI, reading_key, romaji_key, sound_key, written_key

# How many characters must be right before a slip is mended, by script. Fewer fit too many other words.
_EVIDENCE = {"written": 3, "kana": 5, "romaji": 7}
_SUFFIXES_AND_HOMOPHONES = "市町村区氏士師紙句蝶街"
_SPOKEN_SUFFIXES = ("shi", "ku", "cho", "machi", "mura", "son", "city", "town", "village")
# Adding or changing one of these makes another real name: 東由利町, 南河内町.
_POSITIONS = set("東西南北上中下新")
_JOINT = re.compile("(?<=.)[ヶケ](?=.)")
_LOOSE_ROMAJI = {
    "alps": "arupusu",
    "tyi": "chi",
    "cyi": "chi",
    "cy": "ch",
    "syi": "shi",
    "zyi": "ji",
    "ca": "ka",
    "co": "ko",
    "l": "r",
}


class NearMisses(NamedTuple):
    places: list[Place]  # likeliest first
    clear: bool  # the first is safe to answer for
    distant: bool = False  # none is within one slip
    homophones: tuple[Place, ...] = ()  # those that sound and look like the text


@cache
def _kanji_readings() -> dict[str, list[str]]:
    readings: dict[str, list[str]] = defaultdict(list)
    for kanji, *sounds in read_data("kanji_readings.tsv"):
        readings[written_key(kanji)] += sounds
    return dict(readings)


class SlipFinder:
    def __init__(self, names: NameIndex[Place]) -> None:
        self._names = names
        self._pools: dict[tuple[str, int, int], list[str]] = {}

    def find(self, text: str, within: dict[str, Place] | None = None) -> NearMisses:
        text = in_kana(text) or text
        script = "kana" if IS_KANA(text) else "romaji" if IS_LATIN(text) else "written"
        keys, key = self._names.keys_for(text)

        def near(distance: int) -> dict[Place, str]:
            found = ((place, known) for known in self._near_keys(script, keys, key, distance) for place in keys[known])
            return {place: known for place, known in found if within is None or place.code in within}

        edits = near(1) if len(key) > 2 else {}  # one of two characters fits half the country
        if script == "written" and _JOINT.search(text):  # which the key leaves out: 芽ヶ崎 is nearer 茅ヶ崎 than 川崎
            nearby = edits if len(key) > 2 else near(1)
            edits = {place: known for place, known in nearby.items() if _JOINT.search(place.name)} | edits
        sounds = [place for place in self._sound_alikes(script, text) if within is None or place.code in within]
        homophones = tuple(place for place in sounds if _resembles(script, key, place))
        sounds = list(homophones) or sounds
        places = list(dict.fromkeys([*sounds, *sorted(edits, key=lambda place: -_shared(key, edits[place]))]))
        if not places:
            return NearMisses(list(near(2)) if len(key) > _EVIDENCE[script] else [], clear=False, distant=True)
        if len(sounds) == 1 and _resembles(script, key, sounds[0]):
            # One wrong kanji that keeps the sound of a long name outweighs others that merely look close.
            clear = len(places) == 1 or (len(text) > 3 and _is_one_kanji_off(key, written_key(sounds[0].name)))
        else:
            clear = len(places) == 1 and not sounds and _is_small_slip(script, key, edits[places[0]])
        if clear and script == "romaji":
            # One wrong letter can move a key by two, or three if it makes a Kunrei syllable.
            places = list(dict.fromkeys([*places, *near(3 if re.search("t[iu]|si", text) else 2)]))
            clear = len(places) == 1
        return NearMisses(places, clear and not (script == "written" and is_district(text)), homophones=homophones)

    def _near_keys(self, script: str, keys: dict[str, list[Place]], key: str, distance: int) -> list[str]:
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        if not 2 <= len(key) <= 40:
            return []
        if (kind := (script, len(key), distance)) not in self._pools:
            self._pools[kind] = [known for known in keys if abs(len(known) - len(key)) <= distance < len(known)]
        return [
            near
            for near, _, _ in process.extract(
                key, self._pools[kind], scorer=OSA.distance, score_cutoff=distance, limit=60
            )
        ]

    def _sound_alikes(self, script: str, text: str) -> list[Place]:
        if script == "romaji":
            loose = re.sub("|".join(_LOOSE_ROMAJI), lambda found: _LOOSE_ROMAJI[found[0]], text)
            return self._names.romaji.get(romaji_key(re.sub("m$", "n", loose)), [])
        by_sound, beginnings = self._sounds
        heard = {""}
        for piece in re.findall(f"{KANJI}|[ヶケ]|[!-~ぁ-ー]+" if script == "written" else ".+", text):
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


def could_be_meant(typed: str, town: Place, misses: NearMisses) -> bool:
    """Whether a near miss is a rival to a district that has exactly the typed name.

    In kanji, few are: 南千住 is one character from many names, but nobody comes to it by a slip.
    """
    from rapidfuzz.distance import OSA

    if IS_KANA(typed) or IS_LATIN(typed):
        return not misses.distant or reading_key(typed).endswith(_SPOKEN_SUFFIXES)
    if len(typed) == 2:  # its near misses all sound like it: 松坂
        return bool(_shared(typed, town.name))
    return town in misses.homophones or OSA.distance(written_key(typed), written_key(town.name)) <= 1


def _shared(first: str, second: str) -> int:
    return sum(char in second for char in first)


def _resembles(script: str, key: str, place: Place) -> bool:
    if script != "written":
        return len(sound_key(key)) >= 3 if script == "kana" else len(key) >= 5
    name = written_key(place.name)
    # 藤沢し spells part of the name in kana, and 筑波市 spells a kana name in kanji.
    respelled = (set(re.findall(KANJI, key)) <= set(name) and bool(re.search("[ぁ-ゖ]", key))) or bool(
        IS_KANA(name[:-1])
    )
    return len(key) >= 3 and (respelled or _is_one_kanji_off(key, name) or _is_one_kanji_off(key, name[:-1]))


def _is_one_kanji_off(typed: str, name: str) -> bool:
    swaps = [(wrong, right) for wrong, right in zip(typed, name, strict=False) if wrong != right]
    return len(typed) == len(name) and len(swaps) == 1 and swaps[0][0] not in "市町村" and not IS_KANA(swaps[0][1])


def _is_small_slip(script: str, typed: str, known: str) -> bool:
    if script == "written":
        if len(typed) >= 3 and typed[-1] in _SUFFIXES_AND_HOMOPHONES and known.startswith(typed[:-1]):
            return len(known) < len(typed) or known[-1] in "市町村区"
        if _POSITIONS & (set(typed) ^ set(known)):
            return False
    right = min(len(typed), len(known)) - (len(typed) == len(known) and sorted(typed) != sorted(known))
    return right >= _EVIDENCE[script]
