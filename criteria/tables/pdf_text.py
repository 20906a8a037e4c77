"""Put a PDF's characters back into lines, and find the rows that no rule marks off."""

from collections.abc import Callable
from statistics import median
from typing import NamedTuple

from criteria.tables.cells import is_label

_SUPERSCRIPT_SIZE = 0.82


class Char(NamedTuple):
    text: str
    left: float
    right: float
    top: float
    bottom: float

    @property
    def size(self) -> float:
        return self.bottom - self.top


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def holds(self, char: Char) -> bool:
        x, y = (char.left + char.right) / 2, (char.top + char.bottom) / 2
        return self.top <= y < self.bottom and self.left <= x < self.right


class Line(NamedTuple):
    text: str
    top: float
    bottom: float
    wraps: bool  # it ran out of room, so the next line continues it

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2


Cell = list[Line]


def lines_of(chars: list[Char], box: Box | None) -> list[Line]:
    groups: list[list[Char]] = []
    # Large characters found the lines, and superscripts then join the line that they overlap.
    for char in sorted(chars, key=lambda char: -round(char.size, 1)):
        overlaps = [min(char.bottom, group[0].bottom) - max(char.top, group[0].top) for group in groups]
        if overlaps and max(overlaps) > char.size * 0.4:
            groups[overlaps.index(max(overlaps))].append(char)
        elif char.text.strip():
            groups.append([char])
    return sorted((_line(group, box) for group in groups), key=lambda line: line.top)


def _line(chars: list[Char], box: Box | None) -> Line:
    tallest = chars[0]
    chars = sorted(chars, key=lambda char: char.left)
    baseline = median(char.bottom for char in chars if char.size >= tallest.size * _SUPERSCRIPT_SIZE)
    text, was_raised, end = "", False, chars[0].left
    for char in chars:
        raised = char.size < tallest.size * _SUPERSCRIPT_SIZE and char.bottom < baseline - tallest.size * 0.15
        if raised != was_raised or char.left - end > tallest.size * 0.3:
            text += " "
        if raised and not was_raised and char.text.isdigit():
            text += "*"  # a bare raised digit must not run into the value before it
        text += char.text
        was_raised, end = raised, char.right
    wraps = box is not None and box.right - end < tallest.size + chars[0].left - box.left and len(text.strip()) > 5
    return Line(text, tallest.top, tallest.bottom, wraps)


def join_lines(lines: Cell) -> str:
    return "".join(line.text + ("" if line.wraps else "\n") for line in lines).strip()


def is_one_label(lines: Cell) -> bool:
    return is_label(join_lines(lines))


def split_unruled(row: list[Cell]) -> list[list[Cell]]:
    """Split a row where one cell stacks several labels or zones, each lined up with its own values."""
    for position, cell in enumerate(row[:-1]):
        labels = _blocks(cell)
        if len(labels) > 1 and (shares := _share_out(labels, row[position + 1 :])):
            pairs = zip(labels, shares, strict=True)
            rows = [part for label, share in pairs for part in split_unruled([label, *share])]
            return [row[:position] + rows[0], *rows[1:]]
    return [row]


def _blocks(cell: Cell) -> list[Cell]:
    """A cell's lines, with those that together spell one label, or one zone, kept together."""
    blocks: list[Cell] = []
    start = 0
    while start < len(cell):
        end = next((end for end in range(len(cell), start, -1) if is_one_label(cell[start:end])), None)
        if end is None:
            end = start + 1
            while end < len(cell) and cell[end - 1].wraps:
                end += 1
        blocks.append(cell[start:end])
        start = end
    return blocks


_ALIGNMENTS: tuple[Callable[[Cell], float], ...] = (
    lambda lines: lines[0].top,
    lambda lines: (lines[0].top + lines[-1].bottom) / 2,
    lambda lines: lines[-1].bottom,
)


def _share_out(labels: list[Cell], cells: list[Cell]) -> list[list[Cell]] | None:
    """Each label's part of the cells beside it, if exactly one division lines up by top, middle or bottom."""
    lines = sorted((line for cell in cells for line in cell), key=lambda line: line.middle)
    divisions = {cuts for anchor in _ALIGNMENTS for cuts in _divisions(labels, lines, 0, anchor)}
    if len(divisions) != 1:
        return None
    cuts = divisions.pop()
    shares = [lines[start:end] for start, end in zip((0, *cuts), cuts, strict=False)]
    return [[part for cell in cells if (part := [line for line in cell if line in share])] for share in shares]


def _divisions(labels: list[Cell], lines: Cell, start: int, anchor: Callable[[Cell], float]) -> list[tuple[int, ...]]:
    if not labels:
        return [()] if start == len(lines) else []
    tolerance = (labels[0][0].bottom - labels[0][0].top) * 0.3
    found: list[tuple[int, ...]] = []
    for end in range(start + 1, len(lines) + 1):
        at_a_gap = end == len(lines) or lines[end].middle - lines[end - 1].middle > tolerance
        if at_a_gap and abs(anchor(lines[start:end]) - anchor(labels[0])) <= tolerance:
            found += [(end, *rest) for rest in _divisions(labels[1:], lines, end, anchor)]
    return found[:2]
