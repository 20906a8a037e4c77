"""Japan's 120,000 districts, found by how their name or reading begins. Each index is built when first needed."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from criteria.places import postal
from criteria.places.packed_lines import PackedLines
from criteria.places.spelling import reading_key, written_key
from criteria.text import tidy


class Listing(NamedTuple):
    """A district whose name begins as asked."""

    rest: str  # what follows in its name
    town: str  # JIS code
    is_inner: bool  # it stands after a merged town's name, as 雲仙 does in 小浜町雲仙


@cache
def _names() -> PackedLines:
    def texts() -> Iterator[str]:
        for lines in postal.name_lines():
            text = tidy(lines)
            inner = re.findall(r"^.{2,}?[町区](.{2,}) (\d+)$", text, re.MULTILINE)
            yield written_key("\n".join([text, *(f"{name}/{town}" for name, town in inner)]))

    return PackedLines(texts())


@cache
def _readings() -> PackedLines:
    def texts() -> Iterator[str]:
        for lines in postal.reading_lines():
            inner = re.findall(r"^.{2,}?(?:チョウ|マチ)(.{3,} \d+)$", lines, re.MULTILINE)
            yield reading_key("\n".join([lines, *inner]))

    return PackedLines(texts())


@cache
def _businesses() -> PackedLines:
    return PackedLines(written_key(tidy(lines)).replace("大字", "") for lines in postal.business_lines())


def listings_from(key: str) -> list[Listing]:
    """The districts whose name starts with this `written_key`."""
    return [Listing(line[:-6], line[-5:], line[-6] == "/") for line in _names().after(key) if len(line) > 5]


def entries_read_from(key: str) -> list[postal.Entry]:
    """The districts whose reading starts with this `reading_key`, and those that share their postal codes."""
    codes = [line[-7:] for line in _readings().after(key)]
    return postal.entries_at(codes) if codes else []


def businesses_in(key: str) -> Counter[str]:
    """By town, how many large firms have an address that starts so. It tells Tokyo's 銀座 from the others."""
    return Counter(line.split(" ")[-2] for line in _businesses().after(key))


def towns_at(address: str) -> set[str]:
    """The towns where an address could begin like this, after the town's name."""
    key = written_key(address.removeprefix("大字").removeprefix("字"))
    return {town for end in range(1, min(len(key), 12) + 1) for town in _names().after(key[:end] + " ")}


def is_district(text: str) -> bool:
    """Merged towns live on as districts, and a real name is never a slip. No district is a 市 or 区."""
    listings = listings_from(written_key(text.rstrip("町村") or text)) if text[-1] not in "市区" else []
    return any(not listing.is_inner for listing in listings)
