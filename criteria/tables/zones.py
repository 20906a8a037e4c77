"""Recognise JMA's open-ended zone names, and sort them into kinds, so that like is compared with like."""

import re
from enum import StrEnum

from criteria.tables.model import Quantity


class ZoneKind(StrEnum):
    LAND = "land"
    SEA = "sea"
    LOWLAND = "lowland"
    MOUNTAIN = "mountain"


_KINDS = (
    (ZoneKind.LAND, re.compile(r"陸上$|[海湾湖]を除く地域$")),
    (ZoneKind.SEA, re.compile(r"(?:海上|[海湾灘洋沖]|海峡|水道|海域)$")),
    (ZoneKind.LOWLAND, re.compile(r"(?:平地|平野部?|海岸部?|沿岸部?)$")),
    (ZoneKind.MOUNTAIN, re.compile(r"(?:山沿い|山地|山間部?|山岳部)$")),
)
_OTHER_ZONE = re.compile(r"(?:[部側島湖岸区]|地域|地方|地帯|内陸|盆地|高地|山岳|沿い|以外|その他|を除く)$")
_ROUND_BRACKETS = str.maketrans("[{<【〔〈《「『〖]}>】〕〉》」』〗", "(" * 10 + ")" * 10)


def with_round_brackets(text: str) -> str:
    """Offices put zones in every kind of bracket."""
    return text.translate(_ROUND_BRACKETS)


def unbracketed(name: str) -> str:
    """(平地) is 平地, but 海上(東京湾) stays as it is."""
    name = with_round_brackets(name)
    return name.strip("()") if name.startswith("(") else name


def looks_like_zone(name: str) -> bool:
    """By its ending. A name that does not may still be a zone."""
    parts = re.findall(r"[^()]+", with_round_brackets(name))
    return any(_OTHER_ZONE.search(part) or any(pattern.search(part) for _, pattern in _KINDS) for part in parts)


def zones_listed(name: str) -> list[str]:
    """平地・山沿い as its zones. A name with brackets or an exception in it is one zone."""
    parts = re.split("[・、と]|及び|および", name)
    is_a_list = all(map(looks_like_zone, parts)) and not re.search(r"[()]|除く|以外", name)
    return parts if is_a_list else [name]


def zone_kind(zone: str | None, quantity: Quantity) -> str:
    """The kind of a zone. A name of no known kind is a kind of its own."""
    if quantity is Quantity.WAVE_HEIGHT:
        return ZoneKind.SEA
    if zone is None:
        return ZoneKind.LOWLAND if quantity is Quantity.SNOWFALL else ZoneKind.LAND
    return next((kind for kind, pattern in _KINDS if pattern.search(zone)), zone)
