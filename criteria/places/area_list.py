"""Read JMA's area list (area.json)."""

import re
from typing import Any

from criteria.errors import UnreadableDocumentError
from criteria.places.model import Area
from criteria.places.municipalities import municipalities
from criteria.text import printable, squeeze, tidy


def read_area_list(document: dict[str, Any]) -> list[Area]:
    try:
        areas = [_read_area(document, code, entry) for code, entry in sorted(document["class20s"].items())]
    except (KeyError, TypeError, AttributeError) as error:
        raise UnreadableDocumentError(f"an area list with a missing or misshapen entry ({error})") from error
    if not areas:
        raise UnreadableDocumentError("an area list with no areas")
    return areas


def read_english_names(document: dict[str, Any]) -> dict[str, str]:
    """An area's English name by its code, and a region's by its Japanese name. Call `read_area_list` first."""
    names = {}
    for level in ("class15s", "class10s", "offices", "class20s"):
        for code, entry in document[level].items():
            if isinstance(entry, dict) and all(isinstance(entry.get(field), str) for field in ("name", "enName")):
                names[code if level == "class20s" else _clean(entry["name"])] = printable(tidy(entry["enName"]))
    return names


def _read_area(document: dict[str, Any], code: str, entry: dict[str, str]) -> Area:
    group = document["class15s"][entry["parent"]]
    subdivision = document["class10s"][group["parent"]]
    office = subdivision["parent"]
    if not re.fullmatch(r"[0-9]{7} [0-9]{6}", f"{code} {office}"):
        raise KeyError(code)
    parents = tuple(_clean(parent["name"]) for parent in (document["offices"][office], subdivision, group))
    return Area(
        code, _clean(entry["name"]), municipalities()[code[:2]].name, office, parents, _clean(entry.get("kana", ""))
    )


def _clean(name: str) -> str:
    return printable(squeeze(tidy(name)))
