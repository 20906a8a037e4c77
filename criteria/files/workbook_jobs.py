"""The child process that holds openpyxl. Only `workbooks` starts it, and nothing imports it."""

import csv
from collections.abc import Callable, Iterator
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

import openpyxl

from criteria.files import limits
from criteria.files.job_loop import serve

_EXCEL_ROWS = 2**20
_FEWEST_COLUMNS = 8


def write_sheets(path: str, folder: str) -> list[tuple[str, str | None]]:
    """Each sheet's title and the name of its text file, or None if it is hidden."""
    # Open files, because openpyxl goes by a path's suffix. It gives either formulas or their results, never both.
    with Path(path).open("rb") as file, Path(path).open("rb") as again:
        workbook = openpyxl.load_workbook(file, read_only=True, keep_links=False)
        results = cache(lambda: openpyxl.load_workbook(again, read_only=True, keep_links=False, data_only=True))
        if len(workbook.worksheets) > limits.WORKBOOK_SHEETS:
            raise limits.over_limit(f"more than the limit of {limits.WORKBOOK_SHEETS} sheets")
        written: list[tuple[str, str | None]] = []
        room = limits.SIZE_LIMITS["annex"]
        for number, sheet in enumerate(workbook.worksheets):
            target = Path(folder) / f"sheet{number}.csv"
            if sheet.sheet_state != "visible":
                written.append((sheet.title, None))
            elif size := _write(_rows(sheet, results), target, room):
                written.append((sheet.title, target.name))
                room -= size
        return written


def _rows(sheet: Any, results: Callable[[], Any]) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some programs state a wrong size, and cells beyond it would be lost
    computed: Iterator[Any] | None = None
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        if number > _EXCEL_ROWS:
            raise limits.over_limit("more rows than Excel allows")
        if computed is None and any(map(_is_formula, row)):
            twin = results()[sheet.title]
            twin.reset_dimensions()
            computed = twin.iter_rows(min_row=number)
        if computed is not None:
            row = [_result(cell) if _is_formula(own) else own for own, cell in zip(row, next(computed), strict=True)]
        yield [_as_text(value) for value in row]


def _is_formula(value: object) -> bool:
    return value.startswith("=") if isinstance(value, str) else hasattr(value, "ref")


def _result(cell: Any) -> object:
    """A formula that was never worked out must not pass for an empty cell, which means that there is no criterion."""
    return "#N/A" if cell.value is None and cell.data_type == "n" else cell.value


def _as_text(value: object) -> str:
    if isinstance(value, date):
        return f"{value.year}年{value.month}月{value.day}日"
    if isinstance(value, float):
        return f"{value:.15g}"  # as Excel shows it
    return "" if value is None else str(value)


def _write(rows: Iterator[list[str]], target: Path, room: int) -> int:
    """The characters written, or 0 if every cell is empty. Lines keep the numbers of their rows."""
    width, size = _FEWEST_COLUMNS, 0
    with target.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        for row in rows:
            while row and not row[-1]:
                row.pop()
            # A workbook stores no trailing empty cells, and without them a row would look cut short.
            width = max(width, len(row))
            length = writer.writerow(row + [""] * (width - len(row)) if row else [])
            size += length if row else 0
            if size > room:
                megabytes = limits.SIZE_LIMITS["annex"] // limits.MB
                raise limits.over_limit(f"as text it is over the limit of {megabytes} MB")
    return size


if __name__ == "__main__":
    serve(write_sheets, damaged="a damaged workbook")
