"""Give each body row its warning. Columns mean nothing here, because converters drop merged cells."""

import re
from typing import NamedTuple

from criteria.errors import UnreadableDocumentError
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.tables.cells import ELEMENTS, MARK, ROW_LABELS, TIERS, label_of
from criteria.tables.layout import is_river_row
from criteria.tables.numeric_cells import MEASURES
from criteria.tables.rows import Row
from criteria.tables.wording import CONTINUATION
from criteria.text import excerpt

_LEVEL = re.compile(r"レベル(\d)")


class Entry(NamedTuple):
    """What one row says about one warning."""

    row: Row
    element: str | None
    cells: list[str]  # those after the labels
    marks: str  # the footnote marks on the labels


def place_rows(body: list[Row]) -> dict[WarningKind, list[Entry]]:
    placed: dict[WarningKind, list[Entry]] = {}
    tier: Tier | None = None
    kinds: list[WarningKind] = []
    for row in body:
        cells = list(row.cells)
        if is_river_row(row):
            named, element = [WarningKind(Hazard.FLOOD, level) for level in Tier], None
        else:
            stated = TIERS[label_of(cells.pop(0))] if label_of(cells[0]) in TIERS else None
            label = label_of(cells.pop(0)) if cells and label_of(cells[0]) in ROW_LABELS else None
            element = label_of(cells.pop(0)) if cells and label_of(cells[0]) in ELEMENTS else None
            tier = _tier_of(row, stated, label, tier)
            if label:
                named = _kinds_of(row, label, tier)
            elif not (cells or element):
                continue
            elif kinds and kinds[0].tier is tier and _continues(kinds[0], element, cells):
                named = kinds
            else:
                raise _unplaced(row)
            if element and named[0].hazard not in ELEMENTS[element]:
                raise _unplaced(row)
        if named != kinds and (repeated := next((kind for kind in named if kind in placed), None)):
            raise UnreadableDocumentError(f"{repeated.japanese} appears twice", row.where)
        kinds = named
        marks = " ".join(MARK.findall(" ".join(row.cells[: len(row.cells) - len(cells)])))
        for kind in kinds:
            placed.setdefault(kind, []).append(Entry(row, element, cells, marks))
    return placed


def _tier_of(row: Row, stated: Tier | None, label: str | None, current: Tier | None) -> Tier:
    """A level names its tier too, which matters where a page break or a converter has moved the tier's cell."""
    if label and (level := _LEVEL.match(label)):
        if stated not in (None, int(level[1])):
            raise _unplaced(row)
        return Tier(int(level[1]))
    if (tier := stated or current) is None:
        raise _unplaced(row)
    return tier


def _kinds_of(row: Row, label: str, tier: Tier) -> list[WarningKind]:
    kinds = [WarningKind(hazard, tier) for hazard in ROW_LABELS[label]]
    renamed_with_tier = kinds[0].hazard in MEASURES
    if tier not in kinds[0].hazard.tiers or (renamed_with_tier and kinds[0].row_label != label):
        raise UnreadableDocumentError(f"there is no {label} in the {tier.japanese} tier", row.where)
    return kinds


def _continues(kind: WarningKind, element: str | None, cells: list[str]) -> bool:
    if kind.hazard.has_levels:
        return element is not None
    if kind.tier is Tier.EMERGENCY or any(label_of(cell) in ELEMENTS for cell in cells):
        return False
    return kind.hazard in MEASURES or bool(cells and CONTINUATION.match(cells[0]))


def _unplaced(row: Row) -> UnreadableDocumentError:
    return UnreadableDocumentError(f"cannot place the row 「{excerpt(' | '.join(row.cells), 60)}」", row.where)
