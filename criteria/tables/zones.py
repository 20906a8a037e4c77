"""Sort JMA's open-ended zone names into kinds, so that like is compared with like."""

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
    (ZoneKind.MOUNTAIN, re.compile(r"(?:山沿い|山地|山間部|山岳部)$")),
)
_WHOLE_AREA = {Quantity.WAVE_HEIGHT: ZoneKind.SEA, Quantity.SNOWFALL: ZoneKind.LOWLAND}


def zone_kind(zone: str | None, quantity: Quantity) -> str:
    """The kind of a zone. A name of no known kind is a kind of its own."""
    if zone is None:
        return _WHOLE_AREA.get(quantity, ZoneKind.LAND)
    return next((kind for kind, pattern in _KINDS if pattern.search(zone)), zone)
