"""Read a ruled PDF into rows of cells."""

import logging
from collections import defaultdict
from itertools import groupby
from pathlib import Path
from typing import Any

import pdfplumber
from pdfplumber.page import Page

from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.files.limits import PDF_PAGES, over_limit
from criteria.tables.pdf_text import Box, Char, Line, is_one_label, join_lines, lines_of, split_unruled
from criteria.tables.rows import Row

_MAX_MARKS_A_PAGE = 60_000  # characters, lines and boxes; a real table has a few thousand
_MOST_UNMAPPED = 0.25  # of a page's characters; fewer cost only their own rows
_THICKEST_RULE = 3.0
_SHORTEST_RULE = 6.0
_DOT_GAP = 4.0

logging.getLogger("pdfminer").setLevel(logging.ERROR)


def read_pdf_rows(path: Path) -> list[Row]:
    """Only for the capped child: a small file can cost any amount of memory here. Use `files.pdfs.read_pdf`."""
    with pdfplumber.open(path) as pdf:
        if len(pdf.pages) > PDF_PAGES:
            raise over_limit(f"{len(pdf.pages)} pages; a table has at most {PDF_PAGES}")
        rows = []
        for page in pdf.pages:
            rows += _read_page(page)
            page.close()
    if not rows:
        cause = "this PDF has no text, so it is probably a scan; use JMA's own file"
        raise UnreadableDocumentError(cause, fault=Fault.NO_TEXT)
    return rows


def _read_page(page: Page) -> list[Row]:
    if sum(map(len, page.objects.values())) > _MAX_MARKS_A_PAGE:
        raise over_limit("too much on one page for a table", f"page {page.page_number}")
    chars = _characters(page)
    cells: dict[Box, list[Char]] = {box: [] for box in _cell_boxes(page)}
    outside: list[Char] = []
    for middle, line in groupby(chars, lambda char: (char.top + char.bottom) / 2):
        level = [box for box in cells if box.top <= middle < box.bottom]
        for char in line:
            box = next((box for box in level if box.holds(char)), None)
            (cells[box] if box else outside).append(char)
    placed = [(line.top, [line.text]) for line in lines_of(outside, None)]
    for top, band in groupby(sorted(_pieces(cells), key=lambda piece: (piece[0], piece[1].left)), lambda p: p[0]):
        placed += [(top, [join_lines(cell) for cell in row]) for row in split_unruled([lines for *_, lines in band])]
    placed.sort(key=lambda item: item[0])
    return [Row(f"page {page.page_number}, row {number}", row) for number, (_, row) in enumerate(placed, 1)]


def _characters(page: Page) -> list[Char]:
    if sum(char["text"].startswith("(cid:") for char in page.chars) > len(page.chars) * _MOST_UNMAPPED:
        cause = "its fonts do not say which characters they draw"
        raise UnreadableDocumentError(cause, f"page {page.page_number}", Fault.NO_TEXT)
    chars: dict[tuple[str, int, int], Char] = {}
    for found in page.chars:
        text = "�" if found["text"].startswith("(cid:") else found["text"]
        # Japanese CID fonts give their tilde as an accent.
        char = Char(
            text.replace("\u0303", "~").replace("\u02dc", "~"),
            found["x0"],
            found["x1"],
            found["top"],
            found["bottom"],
        )
        # Some producers make bold by printing a character twice, a hair apart.
        x, y = round(char.left * 2), round(char.top * 2)
        if not any((char.text, x + dx, y + dy) in chars for dx in (-1, 0, 1) for dy in (-1, 0, 1)):
            chars[char.text, x, y] = char
    return list(chars.values())


def _cell_boxes(page: Page) -> list[Box]:
    """Cells from the rules: solid, dotted, or drawn as thin boxes. The outer border may be missing."""
    edges = [edge for edge in page.edges if edge["object_type"] != "rect_edge" or _draws_a_rule(edge)]
    merged = pdfplumber.table.merge_edges(edges, 2, 2, _DOT_GAP, _DOT_GAP)
    across = [edge for edge in merged if edge["orientation"] == "h" and edge["width"] >= _SHORTEST_RULE]
    down = [edge for edge in merged if edge["orientation"] == "v" and edge["height"] >= _SHORTEST_RULE]
    if not across or not down:
        return []
    top, bottom = min(edge["top"] for edge in down), max(edge["bottom"] for edge in down)
    across = [edge for edge in across if top - _DOT_GAP <= edge["top"] <= bottom + _DOT_GAP] or across
    left, right = min(edge["x0"] for edge in across), max(edge["x1"] for edge in across)
    across += [
        {"orientation": "h", "x0": left, "x1": right, "top": y, "bottom": y, "width": right - left}
        for y in (top, bottom)
    ]
    down += [
        {"orientation": "v", "x0": x, "x1": x, "top": top, "bottom": bottom, "height": bottom - top}
        for x in (left, right)
    ]
    rules = pdfplumber.table.merge_edges(across + down, 2, 2, _DOT_GAP, _DOT_GAP)
    corners = pdfplumber.table.edges_to_intersections(rules, _DOT_GAP, _DOT_GAP)
    return [Box(*box) for box in pdfplumber.table.intersections_to_cells(corners)]


def _draws_a_rule(edge: dict[str, Any]) -> bool:
    """A wide filled box is a cell's shading, whose edges divide nothing."""
    xs, ys = zip(*edge["pts"], strict=True)
    return bool(edge["stroke"]) or min(max(xs) - min(xs), max(ys) - min(ys)) <= _THICKEST_RULE


def _pieces(cells: dict[Box, list[Char]]) -> list[tuple[float, Box, list[Line]]]:
    """Each cell's text with the top of the row that it starts. A merged cell belongs to its first row."""
    pieces = []
    for box, chars in cells.items():
        if not (lines := lines_of(chars, box)):
            continue
        # Rows that a neighbour's rules mark off, where this cell's own are missing, share out its lines.
        beside = [other for other in cells if abs(other.left - box.right) < 1 or abs(other.right - box.left) < 1]
        tops = sorted({box.top, *(other.top for other in beside if box.top < other.top < box.bottom)})
        groups: dict[float, list[Line]] = defaultdict(list)
        for line in lines:
            groups[max((top for top in tops if top <= line.middle), default=box.top)].append(line)
        if len(groups) == len(tops) > 1 and not is_one_label(lines) and box.left > min(b.left for b in cells):
            pieces += [(top, box, group) for top, group in groups.items()]
        else:
            pieces.append((box.top, box, lines))
    return pieces
