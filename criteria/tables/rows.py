"""Read delimited text and Markdown into rows of cells."""

import csv
import re
from collections import Counter
from contextlib import suppress
from typing import NamedTuple

from criteria.tables.cells import is_label

_MARKDOWN_RULE = re.compile(r"[\s|:-]+")
_ENOUGH_ROWS = 5
_MOST_LINES_A_ROW = 20


class Row(NamedTuple):
    where: str  # for messages: "line 12"
    cells: list[str]
    short: bool = False  # it has fewer cells than the rows around it


def read_text_rows(text: str) -> list[Row]:
    """Split a table in Markdown, or separated by tabs, commas or semicolons."""
    lines = ["" if line.startswith("```") else line for line in text.split("\n")]
    delimiter = max("\t|,;", key=lambda mark: sum(mark in line for line in lines))
    rows = _read_markdown(lines) if delimiter == "|" else _read_delimited(lines, delimiter)
    return _mark_short_rows([row for row in rows if "".join(row.cells).strip()])


def _read_markdown(lines: list[str]) -> list[Row]:
    return [
        Row(f"line {number}", line.strip().lstrip("#").split("|"))
        for number, line in enumerate(lines, 1)
        if not _MARKDOWN_RULE.fullmatch(line)
    ]


def _read_delimited(lines: list[str], delimiter: str) -> list[Row]:
    rows = []
    start = 0
    while start < len(lines):
        cells, length = _read_record(lines[start : start + _MOST_LINES_A_ROW], delimiter)
        start += length
        rows.append(Row(f"line {start}", cells))
    return rows


def _read_record(lines: list[str], delimiter: str) -> tuple[list[str], int]:
    """The first row's cells, and how many lines it takes. A stray quote must not swallow the rows below it."""
    if '"' in lines[0]:
        reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
        with suppress(csv.Error):
            cells = next(reader)
            taken = lines[: reader.line_num]
            closed = "".join(taken).count('"') % 2 == 0
            inside = (line.split(delimiter) for cell in cells for line in cell.split("\n")[1:] if delimiter in line)
            if closed and not any(is_label(piece) for pieces in inside for piece in pieces):
                return cells, len(taken)
    return [cell.replace('"', "�") for cell in lines[0].split(delimiter)], 1


def _mark_short_rows(rows: list[Row]) -> list[Row]:
    """Widths tell of a cut only in a file that pads its rows; an editor may have trimmed them all."""
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    if not widths:
        return rows
    usual, count = widths.most_common(1)[0]
    if count < _ENOUGH_ROWS or widths.total() - count > 2:
        return rows
    return [row._replace(short=len(row.cells) < usual) for row in rows]
