"""The words that a question may hold besides places: those in `words/`, and each command's own."""

import re
import tomllib
from collections.abc import Callable, Iterator
from functools import cache, reduce
from operator import or_
from pathlib import Path
from typing import Any

from bot.commands.table import COMMANDS
from bot.questions.cues import Cue
from bot.questions.model import Bound, Product
from bot.questions.word import FILLER, Operator, TimeWord, Word
from criteria.hazards import Hazard, Tier
from criteria.places.spelling import kana_key
from criteria.tables.model import Quantity

_FIELDS: dict[str, Callable[[Any], Any]] = {
    "hazards": lambda names: tuple(map(Hazard, names)),
    "others": lambda names: tuple(map(Hazard, names)),
    "tier": lambda name: Tier[name.upper()],
    "named_tiers": lambda names: tuple(Tier[name.upper()] for name in names),
    "quantity": Quantity,
    "asks_for": Quantity,
    "remark": tuple,
    "cues": lambda names: reduce(or_, (Cue[name] for name in names.upper().split())),
    "operator": lambda name: Operator[name.upper()],
    "bound": lambda name: Bound[name.upper()],
    "time": lambda fields: TimeWord(**_frozen(fields)),
    "product": lambda fields: Product(**_frozen(fields)),
}
FILES = ("harmless", "particles", "products", "cues", "times", "conditions", "hazards")
_BRACES = re.compile(r"\{([^{}]*)\}")
_ITSELF = "="


def _as_tuples(value: Any) -> Any:
    return tuple(map(_as_tuples, value)) if isinstance(value, list) else value


def _frozen(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: _as_tuples(value) for name, value in fields.items()}


def _spellings(pattern: str) -> list[str]:
    if "{" not in pattern or not (braces := _BRACES.search(pattern)):
        return [pattern]
    head, tail = pattern[: braces.start()], pattern[braces.end() :]
    return [spelling for part in braces[1].split(",") for spelling in _spellings(head + part + tail)]


def read_words(*files: str) -> Iterator[tuple[str, Word]]:
    for name in files:
        text = (Path(__file__).with_name("words") / f"{name}.toml").read_text(encoding="utf-8")
        for group in tomllib.loads(text)["group"]:
            patterns = kana_key(group["words"]).replace("’", "'").split()
            fields = {key: _FIELDS[key](value) if key in _FIELDS else value for key, value in group.items()}
            word = Word(**{key: value for key, value in fields.items() if key != "words"})
            if word.zone == _ITSELF:
                yield from ((kana_key(zone), Word(zone=zone)) for zone in group["words"].split())
            else:
                yield from ((spelling, word) for pattern in patterns for spelling in _spellings(pattern))


def _with_commands(words: dict[str, Word]) -> dict[str, Word]:
    for command in COMMANDS:
        for spelling in (
            () if command.syntax.implied else (*command.syntax.also.split(), command.name, command.japanese)
        ):
            words[kana_key(spelling)] = words.get(kana_key(spelling), FILLER)._replace(command=command)
    return words


# The words that may be written straight against a town's name. They are also all that a plain look-up loads.
WORDS = _with_commands(dict(read_words("particles", "hazards")))
_ROMANISED = (
    "kyofu kyoufu kyoufuu bofu boufuu kaze fusetsu bofusetsu fubuki oyuki ooyuki yuki nami haro oame ooame ame kozui "
    "hanran dosha takashio kaminari kiri kanso teion shimo nadare chuiho chuihou chuuihou keiho keihou fusoku fuusoku "
    "tokubetsu_keiho kion wa ga wo de ni no desu ka kijun oshiete kudasai ima kyou konya ashita deteru detemasu "
    "demasu deru aru nan nan_meter nan_meetoru nan_senchi "
    "dou daijoubu daijobu dato senchi detemasuka deteimasu deteimasuka deteiru "
    "imi tokubetsu_keihou watashi boku imasu hataraite sunde wakaranai wakarimasen sumimasen ne yo "
    "dattara futtara fuitara tte_nan tte_nani towa "
    "tte mo arimasu arimasuka desuka deshou onegai shimasu nan_cm nan_m nan_do nanka nani nanmeetoru made kara"
)
ROMANISED = frozenset(word.replace("_", " ") for word in _ROMANISED.split())
# What an IME offers first for a hazard's reading.
_HOMOPHONES = {
    "感想": "乾燥",
    "農務": "濃霧",
    "反乱": "氾濫",
    "京風": "強風",
    "恐風": "強風",
    "低音": "低温",
    "刑法": "警報",
    "継報": "警報",
    "警砲": "警報",
    "警法": "警報",
    "計報": "警報",
    "軽報": "警報",
    "注意法": "注意報",
    "高塩": "高潮",
    "風説": "風雪",
    "波郎": "波浪",
}
_ALSO_IN_NAMES = (
    "平地",
    "山地",
    "平野",
    "海岸",
    "外海",
    "大波",
    "高波",
    "火山",
    "北風",
    "西風",
    "東風",
    "海風",
    "原本",
    "は別",
    "区別",
)
_SHORTEST_KANA = 5
_HIRAGANA = re.compile("[ぁ-ゖー]+").fullmatch


@cache
def all_words() -> dict[str, Word]:
    return _with_commands(dict(read_words(*FILES)))


@cache
def endings() -> frozenset[str]:
    return frozenset(spelling for spelling, _ in read_words("endings"))


@cache
def hints() -> dict[str, Word]:
    return dict(read_words("hints"))


def _key(text: str) -> str:
    """Katakana is as good as hiragana, but not for a particle: クレーン ends in no ん, and でハウス has no では."""
    turns_to_katakana = len(text) > 1 and "ぁ" <= text[-2] <= "ん" and "ァ" <= text[-1] <= "ヴ"
    return text if len(text) == 1 or turns_to_katakana else kana_key(text)


def word_beside_name(text: str) -> Word | None:
    return word_for(text) if _key(text) in WORDS else None


def word_for(text: str) -> Word | None:
    plain = WORDS.get(_key(text))
    return plain if plain and not plain.command else all_words().get(_key(text))


def _is_distinctive(spelling: str, word: Word) -> bool:
    """Whether a word can be cut out of running text without asking if it is part of a place's name."""
    if spelling.isascii() or spelling in _ALSO_IN_NAMES:
        return False
    if _HIRAGANA(spelling):
        return len(spelling) >= _SHORTEST_KANA
    is_harmless = spelling not in WORDS and (word == FILLER or word.background)
    return len(spelling) >= (4 if is_harmless else 2)


@cache
def distinctive_words() -> dict[str, list[str]]:
    """By their first two characters, longest first."""
    index: dict[str, list[str]] = {}
    for spelling, word in sorted(all_words().items(), key=lambda entry: -len(entry[0])):
        if _is_distinctive(spelling, word):
            index.setdefault(spelling[:2], []).append(spelling)
    return index


@cache
def _mendable() -> list[str]:
    return [spelling for spelling, word in WORDS.items() if word != FILLER]


def mend(text: str, *, lacks_hazard: bool) -> str | None:
    """The word that a slip of one character stands for, if they all mean the same."""
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    if text in _HOMOPHONES:
        return _HOMOPHONES[text]
    key = kana_key(text)
    shortest = 4 if key.isascii() or _HIRAGANA(key) else 2
    if len(key) < shortest:
        return None
    found = process.extract(key, _mendable(), scorer=OSA.distance, score_cutoff=1, limit=None)
    near = [spelling for spelling, _, _ in found if len(spelling) >= shortest]
    if len(key) == 2:  # half the word is wrong, which is evidence only where a hazard is wanted: 現場 is no 現在
        near = [spelling for spelling in near if lacks_hazard and WORDS[spelling].hazards and spelling[0] == key[0]]
    meanings = {(WORDS[spelling].hazards, WORDS[spelling].tier, WORDS[spelling].command) for spelling in near}
    return near[0] if len(meanings) == 1 else None
