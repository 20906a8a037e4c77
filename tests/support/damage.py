"""Copies of a table in which one thing has happened to one row."""

import re
from typing import NamedTuple

from criteria.tables.layout import sort_rows
from criteria.tables.placement import place_rows
from criteria.tables.rows import read_text_rows


class Damage(NamedTuple):
    text: str
    line: str  # what the row became
    touched: list  # the warnings that the row was about


def damaged_copies(text, rng):
    lines = text.split("\n")
    for block in place_rows(sort_rows(read_text_rows(text)).body):
        for entry in block.entries:
            at = int(entry.row.where.removeprefix("line ")) - 1
            for spoilt in _spoilt(lines[at], rng):
                yield Damage("\n".join([*lines[:at], *spoilt, *lines[at + 1 :]]), repr(spoilt), block.kinds)
            yield Damage("\n".join([*lines[:at], "読めない行", *lines[at:]]), f"a stray above {lines[at]}", [])


def _spoilt(line, rng):
    yield []
    yield [line, line]
    content = len(line.rstrip("\t, |"))
    # Never after a cell or a clause: in a row's last cell nothing would show that.
    for cut in {content - 1, rng.randrange(content)}:
        if not re.search(r"(?:[\t,| ]|以[上下]|低い)$", line[:cut]):
            yield [line[:cut]]
    cells = list(re.finditer(r"[^\t,| ](?:[^\t,|]*[^\t,| ])?", line))
    at = rng.randrange(*rng.choice(cells).span())
    yield [line[:at] + rng.choice("?�■") + line[at + 1 :]]
    # A value that is lost whole looks like a warning that is not issued, so only labels are.
    for cell in cells[:-1]:
        yield [line[: cell.start()] + line[cell.end() :]]
