"""Read delimited text and Markdown into rows of cells."""

import csv
import io
import re
from collections import Counter
from typing import NamedTuple

from criteria.errors import UnreadableDocumentError

_MARKDOWN_RULE = re.compile(r"[\s|:-]+")
_ENOUGH_ROWS = 5


class Row(NamedTuple):
    where: str  # for messages: "line 12"
    cells: list[str]
    short: bool = False  # it has fewer cells than the rows around it


def read_text_rows(text: str) -> list[Row]:
    """Split a table in Markdown, or separated by tabs, commas or semicolons."""
    lines = text.split("\n")
    delimiter = max("\t|,;", key=lambda mark: sum(mark in line for line in lines))
    rows = _read_markdown(lines) if delimiter == "|" else _read_delimited(text, delimiter)
    return _mark_short_rows([row for row in rows if "".join(row.cells).strip()])


def _read_markdown(lines: list[str]) -> list[Row]:
    return [
        Row(f"line {number}", line.strip().lstrip("#").split("|"))
        for number, line in enumerate(lines, 1)
        if not _MARKDOWN_RULE.fullmatch(line)
    ]


def _read_delimited(text: str, delimiter: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        return [Row(f"line {reader.line_num}", cells) for cells in reader]
    except csv.Error as error:
        raise UnreadableDocumentError(f"broken quoting ({error})", f"line {reader.line_num}") from error


def _mark_short_rows(rows: list[Row]) -> list[Row]:
    """Widths tell of a cut only in a file that pads its rows; an editor may have trimmed them all."""
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    if not widths:
        return rows
    usual, count = widths.most_common(1)[0]
    if count < _ENOUGH_ROWS or widths.total() - count > 2:
        return rows
    return [row._replace(short=len(row.cells) < usual) for row in rows]
