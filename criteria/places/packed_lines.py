"""Many short lines in little memory, found by how they begin. As objects, Japan's districts would take 24 MB."""

import zlib
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby

_LINES_A_BLOCK = 64


class PackedLines:
    """Distinct lines, sorted and compressed in blocks."""

    def __init__(self, texts: Iterable[str]) -> None:
        self._lasts: list[str] = []
        self._blocks: list[bytes] = []
        # Sorted a page at a time, because Python keeps the memory that sorting them all would take.
        pages: dict[str, bytearray] = defaultdict(bytearray)
        for text in texts:
            for first, group in groupby(sorted(text.split("\n")), _page_of):
                pages[first] += "\n".join([*group, ""]).encode()
        for first in sorted(pages):
            lines = sorted(set(pages.pop(first).decode().splitlines()))
            for start in range(0, len(lines), _LINES_A_BLOCK):
                block = lines[start : start + _LINES_A_BLOCK]
                self._lasts.append(block[-1])
                self._blocks.append(zlib.compress("\n".join(["", *block]).encode()))

    def after(self, prefix: str) -> list[str]:
        """The rest of each line that starts with the prefix."""
        found: list[str] = []
        start = ("\n" + prefix).encode(errors="replace")
        for index in range(bisect_left(self._lasts, prefix), len(self._blocks)):
            _, *rests = zlib.decompress(self._blocks[index]).split(start)
            found += [rest.partition(b"\n")[0].decode() for rest in rests]
            if not self._lasts[index].startswith(prefix):
                break
        return found


def _page_of(line: str) -> str:
    """A letter begins thousands of times more lines than a kanji does."""
    return line[:2] if line < "~" else line[:1]
