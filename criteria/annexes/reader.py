"""Stream an annex CSV, telling which annex it is by its title and columns."""

import csv
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, islice
from operator import itemgetter
from typing import Any

from criteria.annexes.mesh import is_mesh
from criteria.annexes.model import CURVE_POINTS, Annex, AnnexFile, AnnexRow
from criteria.dates import find_date
from criteria.errors import UnreadableDocumentError
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.tables.header import FIRST_EDITION
from criteria.text import ENCODING_ADVICE, excerpt, printable, squeeze, tidy

_AREA, _MESH, _RIVER, _RIVER_NAME = "二次細分区域コード", "格子番号", "河川番号", "河川名"
_RAIN = [WarningKind(Hazard.RAIN, tier).japanese for tier in Tier]
_SURFACE = [f"{name}の表面雨量指数基準値" for name in _RAIN]
_BASIN = [f"{name}の流域雨量指数基準値" for name in _RAIN] + [
    f"{name}の複合基準における{index}雨量指数基準値" for name in _RAIN[:2] for index in ("流域", "表面")
]
_CURVE = [f"60分雨量{rain}ミリの時の土壌雨量指数" for rain in range(CURVE_POINTS)]
_VALUE_COLUMNS = {Annex.SURFACE: _SURFACE, Annex.BASIN: _BASIN} | {a: _CURVE for a in Annex if a.startswith("2")}
_SOIL_BY_LEVEL = {"5": Annex.SOIL_LEVEL_5, "4": Annex.SOIL_LEVEL_4, "2": Annex.SOIL_LEVEL_2}
_AREA_CODE = re.compile(r"(?:0?[1-9]|[1-3][0-9]|4[0-7])[0-9]{5}")
_SPOILT_CODE = re.compile(r"[0-9][0-9,.E+]{5,}|#[A-Z/0]+[!?]|#N/A")  # what Excel makes of one: still a row, not a title
_NO_VALUE = re.compile(r"|-1(?:\.0+)?|[-ー]")
_HEAD_LINES = 40

NumberedRows = Iterator[tuple[int, list[str]]]


class UnknownAnnexError(UnreadableDocumentError):
    """A file that is none of the annexes that can be read."""


def read_annex(lines: Iterable[str], hint: str = "") -> AnnexFile:
    """`hint` is the link's text or the file's name. It counts only where the content leaves the annex open."""
    rows = _numbered_rows(iter(lines))
    title, columns = "", []
    for number, cells in islice(rows, _HEAD_LINES):
        names = [squeeze(tidy(cell)).replace("コ-ド", "コード") for cell in cells]
        if _AREA_CODE.fullmatch(_digits(names[0])) or (_SPOILT_CODE.fullmatch(names[0]) and any(names[2:])):
            rows = chain([(number, cells)], rows)
            break
        if _MESH in names:
            columns = [name.lstrip("#") for name in names]
            break
        title += "".join(names) + "\n"
    if "暫定" in title.partition("基準値")[0]:
        raise UnreadableDocumentError("these are provisional criteria (暫定基準), which are not read")
    annex = _identify(title, columns, squeeze(tidy(hint)))
    updated = find_date(title.partition("更新日")[2]) or find_date(title)
    if updated and updated < FIRST_EDITION:
        raise UnreadableDocumentError("this annex is from before May 2026, and its values are no longer in force")
    return AnnexFile(annex, updated, _river_rows(rows) if annex is Annex.RIVERS else _mesh_rows(annex, columns, rows))


def _numbered_rows(lines: Iterator[str]) -> NumberedRows:
    number = 0
    try:
        head = list(islice(lines, _HEAD_LINES))
        delimiter = max(",\t;", key=lambda mark: sum(line.count(mark) for line in head))
        reader = csv.reader(chain(head, lines), delimiter=delimiter, skipinitialspace=True)
        for cells in reader:
            number = reader.line_num
            if any(cell.strip() for cell in cells):
                yield number, cells
    except csv.Error as error:
        raise UnreadableDocumentError(f"broken CSV ({error})", f"line {number + 1}") from error
    except UnicodeError as error:
        raise UnreadableDocumentError(f"damaged or cut-off text; {ENCODING_ADVICE}", f"after line {number}") from error


def _is_comment(cells: list[str]) -> bool:
    """Excel's #REF! and ##### are damaged rows, which must not be passed over."""
    return cells[0].startswith("#") and not (re.fullmatch(r"#[#A-Z/0!?]+", cells[0]) and any(cells[1:]))


def _named(text: str) -> str | None:
    found = re.search(r"別紙(\d(?:-\d)?)", text) or re.search(r"(?:^|[/-])(\d(?:_\d)?)_[a-z]+[^/]*$", text)
    return found[1].replace("_", "-") if found else None


def _identify(title: str, columns: list[str], hint: str) -> Annex:
    named = _named(title) or _named(hint)
    if not columns:
        if named == "4" or "高潮" in title:
            raise UnknownAnnexError("the form of annex 4 is unknown; storm surge heights come from tide_area.json")
        if named == Annex.RIVERS or "河川予報区" in title:
            return Annex.RIVERS
        raise UnknownAnnexError("not a criteria table, an annex, area.json or tide_area.json")
    if any("土壌雨量指数" in name for name in columns):
        levels = set(re.findall(r"レベル([245])土砂", title))
        by_level = _SOIL_BY_LEVEL[levels.pop()] if len(levels) == 1 else None
        clues = {clue for clue in (_named(title), by_level) if clue} or {named or ""}
        if len(clues) > 1 or (clue := clues.pop()) not in _SOIL_BY_LEVEL.values():
            raise UnreadableDocumentError("cannot tell which level these curves are for; keep JMA's title line")
        return Annex(clue)
    if any("指数" in name for name in columns):
        return Annex.BASIN if any("流域雨量指数" in name for name in columns) else Annex.SURFACE
    # A list of cells has no column to know it by, and would switch level 4 on for the wrong cells.
    by_columns = Annex.BASIN_TARGETS if _RIVER in columns else Annex.SURFACE_TARGETS
    if named == by_columns or (not named and ("対象" in title or set(columns) <= {_AREA, _MESH, _RIVER, ""})):
        return by_columns
    raise UnreadableDocumentError(f"its columns are not those of {f'annex {named}' if named else 'any annex'}")


def _mesh_rows(annex: Annex, columns: list[str], rows: NumberedRows) -> Iterator[AnnexRow]:
    by_river = {Annex.BASIN: [_RIVER, _RIVER_NAME], Annex.BASIN_TARGETS: [_RIVER]}.get(annex, [])
    wanted = [_AREA, _MESH, *by_river, *_VALUE_COLUMNS.get(annex, ())]
    if wrong := [name for name in wanted if columns.count(name) != 1]:
        raise UnreadableDocumentError(f"annex {annex} needs exactly one column 「{wrong[0]}」")
    pick = itemgetter(*map(columns.index, wanted))
    width = max(position for position, name in enumerate(columns, 1) if name)
    for number, cells in rows:
        if _is_comment(cells) or _MESH in cells:
            continue
        try:
            if any(cell.strip() for cell in cells[width:]):
                raise ValueError("the row has more cells than the header")
            area, mesh, *rest = pick(cells)
            if not is_mesh(mesh := _digits(mesh)):
                raise ValueError(f"「{excerpt(mesh)}」 is not a 1 km mesh code")
            river = _river_number(rest[0]) if by_river else ""
            name = _name(rest[1]) if len(by_river) > 1 else ""
            yield AnnexRow(_area_code(area), mesh, river, name, ",".join(map(_value, rest[len(by_river) :])))
        except IndexError:
            raise UnreadableDocumentError("the row is cut short", f"line {number}") from None
        except ValueError as error:
            raise UnreadableDocumentError(str(error), f"line {number}") from None


def _river_rows(rows: NumberedRows) -> Iterator[AnnexRow]:
    """Code, name, then a forecast river and its gauges. More rivers may follow in the row, or in rows below."""
    area = ""
    for number, cells in rows:
        if _is_comment(cells):
            continue
        try:
            area = _area_code(cells[0]) if cells[0].strip() or not area else area
            if len(cells) < 4:
                raise ValueError("the row is cut short")
        except ValueError as error:
            raise UnreadableDocumentError(str(error), f"line {number}") from None
        names = [_name(cell) for cell in cells[2:]]
        if len(filled := [name for name in names if name]) > 2:
            # Which of these are rivers and which gauges is unknown, so they stay as JMA listed them.
            yield AnnexRow(area, name=filled[0], values="、".join(filled[1:]), key="unpaired")
        else:
            yield AnnexRow(area, name=names[0], values="".join(names[1:]))


def read_tide_levels(document: dict[str, Any]) -> AnnexFile:
    """Read tide_area.json: level 4 and 5 heights in cm for each coast."""
    try:
        rows = [
            AnnexRow(
                _area_code(code), "", str(coast["code"]), _name(coast.get("name", "")), _heights(coast["standard"])
            )
            for code, entry in document.items()
            for coast in entry.get("class30s", ())
            if coast.get("standard")
        ]
    except (KeyError, TypeError, AttributeError, ValueError) as error:
        raise UnreadableDocumentError(f"tide levels in an unknown form ({error})") from error
    if not any(row.values.strip(",") for row in rows):
        raise UnreadableDocumentError("tide levels without any level4 or level5 height")
    return AnnexFile(Annex.TIDE, None, iter(rows))


def _heights(standard: dict[str, Any]) -> str:
    heights = ["" if standard.get(level) is None else _value(str(standard[level])) for level in ("level4", "level5")]
    if any(height and not 20 <= float(height) <= 3000 for height in heights):
        raise ValueError(f"{heights} are not heights in cm")
    return ",".join(heights)


def _digits(cell: str) -> str:
    return tidy(cell).strip().removesuffix(".0")


@lru_cache(maxsize=4096)
def _area_code(cell: str) -> str:
    if not _AREA_CODE.fullmatch(code := _digits(cell)):
        raise ValueError(f"「{excerpt(cell)}」 is not an area code")
    return code.zfill(7)


def _river_number(cell: str) -> str:
    if _NO_VALUE.fullmatch(number := _digits(cell)):
        return ""
    if not re.fullmatch("[0-9]{1,12}", number):
        raise ValueError(f"「{excerpt(cell)}」 is not a river number")
    return number.zfill(8)


def _name(cell: str) -> str:
    name = printable(tidy(cell)).strip()
    return "" if _NO_VALUE.fullmatch(name) else name


@lru_cache(maxsize=32768)
def _value(cell: str) -> str:
    """One spelling for each number, so that Excel's 12 equals JMA's 12.0."""
    text = tidy(cell).strip()
    if _NO_VALUE.fullmatch(text):
        return ""
    if not re.fullmatch(r"[0-9]{1,4}(?:\.[0-9]{1,6})?", text):
        raise ValueError(f"「{excerpt(cell)}」 is not a number")
    return f"{float(text):.10g}"
