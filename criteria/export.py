"""Criteria as plain data: JSON for scripts, and tidy CSV for spreadsheets."""

import csv
import json
from collections.abc import Iterator
from datetime import date
from typing import Any, TextIO

from criteria.catalog import Catalog
from criteria.places.model import Area
from criteria.tables.model import Criterion, Rule, Table

EXPORT_FORMAT = 1
CREDIT = "出典：気象庁「特別警報の指標及び危険警報・警報・注意報発表基準一覧表」を加工して作成"
_THRESHOLD_COLUMNS = (
    *("quantity", "comparison", "value", "upper", "unit", "window_hours"),
    *("zone", "season", "rule", "combine", "complete", "condition"),
)
_COLUMNS = (
    *("area_code", "area_id", "prefecture", "area", "edition", "name", "hazard", "tier", "issued"),
    *_THRESHOLD_COLUMNS,
    *("text", "notes", "source", "format", "doubt"),
)


def plain_number(value: float) -> float | int:
    return int(value) if value.is_integer() else value


def area_as_data(area: Area) -> dict[str, Any]:
    return {"code": area.code, "name": area.name, "prefecture": area.prefecture}


def criterion_as_data(area: Area, criterion: Criterion, day: date) -> dict[str, Any]:
    return {
        "area": area.code,
        "name": criterion.name,
        "hazard": criterion.hazard.value,
        "tier": criterion.tier.japanese,
        "level": criterion.tier.value if criterion.hazard.has_levels else None,
        "issued": criterion.issued,
        "text": criterion.text,
        "notes": list(criterion.notes),
        "thresholds": [term for number, rule in enumerate(criterion.rules, 1) for term in _terms(number, rule, day)],
        "annexes": sorted({annex for rule in criterion.rules for annex in rule.annexes}),
        "lead_hours": next((list(rule.lead_hours) for rule in criterion.rules if rule.lead_hours), None),
        "doubt": criterion.doubt and criterion.doubt.fault.japanese,
        "doubt_kind": criterion.doubt and criterion.doubt.fault.value,
    }


def _terms(number: int, rule: Rule, day: date) -> list[dict[str, Any]]:
    return [
        {
            "value": plain_number(term.value),
            "unit": term.unit,
            "zone": rule.zone,
            "in_season": rule.applies_on(day),
            "quantity": term.quantity.value,
            "comparison": term.comparison.value,
            "upper": None if term.upper is None else plain_number(term.upper),
            "window_hours": term.window_hours,
            "season": rule.season and rule.season.text,
            "rule": number,
            "combine": combine,
            "complete": rule.complete,
            "condition": rule.condition,
        }
        for combine, terms in (("all", rule.all_of), ("any", rule.any_of))
        for term in terms
    ]


def write_json(catalog: Catalog, out: TextIO, day: date) -> None:
    """One object, written an area at a time."""
    out.write(json.dumps({"format": EXPORT_FORMAT, "source": CREDIT, "date": str(day)}, ensure_ascii=False)[:-1])
    out.write(', "areas": [')
    for position, (area, table) in enumerate(catalog.tables()):
        entry = area_as_data(area) | {
            "office": table.header.office,
            "edition": str(table.header.edition),
            "remarks": table.header.remarks,
            "unknown_rows": table.header.unknown_rows,
            "criteria": [criterion_as_data(area, criterion, day) for criterion in table.criteria],
        }
        out.write(("," if position else "") + "\n" + json.dumps(entry, ensure_ascii=False))
    out.write("\n]}\n")


def write_csv(catalog: Catalog, out: TextIO, day: date) -> None:
    """One threshold a row, and one row for a rule that has none. Open `out` as UTF-8 with newline=""."""
    out.write("\ufeff")  # without it, Japanese Excel reads the file as Shift-JIS
    writer = csv.DictWriter(out, _COLUMNS, extrasaction="ignore")
    writer.writeheader()
    for area, table in catalog.tables():
        writer.writerows({name: _as_cell(value) for name, value in row.items()} for row in _rows(area, table, day))


def _rows(area: Area, table: Table, day: date) -> Iterator[dict[str, Any]]:
    for criterion in table.criteria:
        shared = criterion_as_data(area, criterion, day) | {
            "area_code": area.code,
            "area_id": f"jma:{area.code}",  # Excel drops the code's leading zero, but leaves this alone
            "prefecture": area.prefecture,
            "area": area.name,
            "edition": str(table.header.edition),
            "notes": "",
            "source": "気象庁（加工）",
            "format": EXPORT_FORMAT,
        }
        if not criterion.rules:
            yield shared
        for number, rule in enumerate(criterion.rules, 1):
            text = f"{rule.basis or ''} {rule.text}".strip()
            own = {"text": text, "notes": " ".join(rule.notes), "zone": rule.zone, "rule": number}
            for term in _terms(number, rule, day) or [{"season": rule.season and rule.season.text}]:
                yield shared | own | term


def _as_cell(value: object) -> object:
    """A leading apostrophe keeps Excel from running text as a formula. Numbers stay numbers."""
    if isinstance(value, bool):
        return str(value).lower()
    return "'" + value if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value
