"""An area's annex rows, summed up as the values of one warning."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from criteria.annexes.model import CURVE_POINTS, Annex, AnnexRow, HeldAnnex
from criteria.hazards import Tier

Annexes = Mapping[Annex, HeldAnnex]


class Span(NamedTuple):
    low: float
    high: float


class RiverValues(NamedTuple):
    name: str  # empty for cells without a river
    basin: Span | None
    combined: tuple[Span, Span] | None  # basin and surface index, needed together


def span_of(values: Iterable[float | None]) -> Span | None:
    present = [value for value in values if value is not None]
    return Span(min(present), max(present)) if present else None


def narrowed(annexes: Annexes, mesh: str) -> dict[Annex, HeldAnnex]:
    """The same annexes for one 1 km cell."""
    return {
        annex: held._replace(rows=[row for row in held.rows if row.mesh in (mesh, "")])
        for annex, held in annexes.items()
    }


def needs(annex: Annex, tier: Tier) -> tuple[Annex, ...]:
    """What must be loaded to state a rain value. Level 4 issues nothing outside its listed cells."""
    targets = Annex.SURFACE_TARGETS if annex is Annex.SURFACE else Annex.BASIN_TARGETS
    return (annex, targets) if tier is Tier.URGENT else (annex,)


def _rain_rows(annexes: Annexes, annex: Annex, tier: Tier) -> list[AnnexRow]:
    rows = annexes[annex].rows
    for targets in needs(annex, tier)[1:]:
        allowed = {(row.mesh, row.key) for row in annexes[targets].rows}
        rows = [row for row in rows if (row.mesh, row.key) in allowed]
    return rows


def surface_index(annexes: Annexes, tier: Tier) -> Span | None:
    return span_of(row.numbers[tier - 2] for row in _rain_rows(annexes, Annex.SURFACE, tier))


def river_name(row: AnnexRow) -> str:
    return "" if row.key.endswith("000") or not row.key else row.name or f"No.{row.key}"


def basin_indexes(annexes: Annexes, tier: Tier) -> list[RiverValues]:
    """River by river, the largest first. Two rivers of one name stay apart."""
    rivers: dict[tuple[str, str], list[list[float | None]]] = defaultdict(list)
    for row in _rain_rows(annexes, Annex.BASIN, tier):
        rivers[river_name(row), river_name(row) and row.key].append(row.numbers)
    found = []
    for (name, _), cells in rivers.items():
        first = 4 + 2 * (tier - 2)
        pairs = [
            cell[first : first + 2] for cell in cells if tier <= Tier.WARNING and None not in cell[first : first + 2]
        ]
        basin, surface = (span_of(pair[side] for pair in pairs) for side in (0, 1))
        values = RiverValues(
            name, span_of(cell[tier - 2] for cell in cells), (basin, surface) if basin and surface else None
        )
        if values.basin or values.combined:
            found.append(values)
    return sorted(found, key=lambda river: (not river.name, -(river.basin.high if river.basin else 0), river.name))


def soil_index(rows: list[AnnexRow], rainfalls: Iterable[int] = range(CURVE_POINTS)) -> dict[int, Span]:
    """The range of 土壌雨量指数 over the cells, at each hourly rainfall that has a value."""
    seen: dict[int, set[str]] = {rain: set() for rain in rainfalls}
    for row in rows:
        curve = row.values.split(",")
        for rain, values in seen.items():
            values.add(curve[rain])
    return {rain: span for rain, values in seen.items() if (span := span_of(map(float, values - {""})))}


def outline(annex: Annex, rows: list[AnnexRow]) -> str:
    """A few figures that stand for an area's rows in its history of revisions."""
    if annex is Annex.RIVERS:
        return "、".join(f"{row.name}({row.values})" for row in rows if row.name) or "-"
    if annex in (Annex.SURFACE_TARGETS, Annex.BASIN_TARGETS):
        return f"{len(rows)}格子"
    if annex.startswith("2"):
        spans = {f"{rain}mm/h:": span for rain, span in soil_index(rows, (0,)).items()}
    else:
        levels = (4, 5) if annex is Annex.TIDE else (2, 3, 4, 5)
        found = {f"L{level}:": span_of(row.numbers[at] for row in rows) for at, level in enumerate(levels)}
        spans = {label: span for label, span in found.items() if span}
    unit = "cm" if annex is Annex.TIDE else ""
    return " / ".join(f"{label} {format_span(span)}{unit}" for label, span in spans.items()) or "-"


def format_span(span: Span) -> str:
    return f"{span.low:g}" if span.low == span.high else f"{span.low:g}〜{span.high:g}"
