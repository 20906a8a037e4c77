"""English ways to name a place that romaji alone does not give."""

import re
from collections.abc import Iterator

_SIDES = {
    "north-?western": "北西部",
    "north-?eastern": "北東部",
    "south-?western": "南西部",
    "south-?eastern": "南東部",
    "midwestern": "中西部",
    "northern": "北部",
    "southern": "南部",
    "eastern": "東部",
    "western": "西部",
    "central": "中部",
    "plainarea": "平地",
    "easternmountainsregion": "山間部東",
    "westernmountainsregion": "山間部西",
}
_TOWN = "[a-z-]+ (?:city|town|village)"
# JMA writes Minamialps City, Ohi Town and Mikurashima Village, and doubles the suffix in Kawanehoncho Town.
_RESPELLINGS = (("alps", "arupusu"), ("^oh(?=i)", "o"), ("shima(?=village)", "jima"), ("(?<=cho)town$", ""))


def town_and_part(name: str) -> tuple[str, str] | None:
    """“Akan, Kushiro City” and “Sasebo City (Uku Area)”, in lower case, as their town and the rest."""
    found = re.fullmatch(rf"(?P<part>[a-z -]+), *(?P<town>{_TOWN})", name)
    found = found or re.fullmatch(rf"(?P<town>{_TOWN}) *\((?P<part>[a-z -]+)\)", name)
    return (found["town"], found["part"]) if found else None


def respellings(text: str) -> Iterator[str]:
    for pattern, replacement in _RESPELLINGS:
        if (respelt := re.sub(pattern, replacement, text)) != text:
            yield respelt


def sides(text: str) -> Iterator[tuple[str, str]]:
    """Each way to read the text as a place and a side of it: easternsendaicity as sendaicity and 東部."""
    for english, japanese in _SIDES.items() if "ern" in text or text.startswith(("central", "plain")) else ():
        if side := re.match(f"{english}(?:(?:part)?of)?", text):
            yield text[side.end() :], japanese
