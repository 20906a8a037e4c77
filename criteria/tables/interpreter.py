"""Turn rows of cells into a table. Every reader ends here."""

from itertools import pairwise

from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.hazards import ALL_KINDS, Hazard, Tier, WarningKind
from criteria.tables.cells import ELEMENTS, MARK, label_of, without_marks
from criteria.tables.criterion_reader import CriterionReader
from criteria.tables.cross_checks import cross_checked
from criteria.tables.damage import is_garbled
from criteria.tables.layout import Layout, sort_rows
from criteria.tables.model import Criterion, Table
from criteria.tables.numeric_cells import is_measured
from criteria.tables.placement import Block, Entry, place_rows
from criteria.tables.rows import Row, read_text_rows
from criteria.tables.wording import in_one_series
from criteria.text import excerpt, printable

# The order of JMA's rows within a tier.
_USUAL_ORDER = (
    *(Hazard.RAIN, Hazard.LANDSLIDE, Hazard.SURGE, Hazard.WIND, Hazard.SNOWSTORM, Hazard.SNOW, Hazard.WAVES),
    *(Hazard.THUNDER, Hazard.SNOWMELT, Hazard.FOG, Hazard.DRY_AIR, Hazard.AVALANCHE, Hazard.COLD, Hazard.FROST),
    *(Hazard.ICING, Hazard.SNOW_ACCRETION),
)
_NEXT_HAZARD = dict(pairwise(_USUAL_ORDER))
_MOST_ROWS_OF_ONE_WARNING = 30


def parse_table(text: str) -> Table:
    """Read a table from delimited text or Markdown. A row that cannot be read with certainty gets a `doubt`.

    Raises UnreadableDocumentError where the area or edition is uncertain, or no row can be trusted.
    """
    return interpret(read_text_rows(text))


def interpret(rows: list[Row]) -> Table:
    return read_table(sort_rows(rows))


def read_table(layout: Layout) -> Table:
    header = layout.header.finish()
    body = _Body(place_rows(layout.body), CriterionReader(header, layout.footnotes))
    criteria = cross_checked([body.criterion(kind) for kind in ALL_KINDS])
    if not any(criterion.rules for criterion in criteria):
        raise UnreadableDocumentError("none of its rows can be read", fault=Fault.STRUCTURE_LOST)
    marks = {mark for row in layout.body for cell in row.cells for mark in MARK.findall(cell)}
    remarks = tuple(text for mark, text in layout.footnotes.items() if text and mark not in marks)
    unknown_rows = tuple(map(_wording_of, body.strays))
    return Table(header=header.model_copy(update={"remarks": remarks, "unknown_rows": unknown_rows}), criteria=criteria)


class _Body:
    """The blocks of rows by warning, and the strays that belong to none."""

    def __init__(self, blocks: list[Block], reader: CriterionReader) -> None:
        self.strays = [block for block in blocks if not block.kinds]
        self._reader = reader
        self._blocks = {kind: [block for block in blocks if kind in block.kinds] for kind in ALL_KINDS}
        self._orphans: dict[WarningKind, list[Entry]] = {}
        for block in blocks:
            self._shed_orphans(block)

    def criterion(self, kind: WarningKind) -> Criterion:
        if not (blocks := self._blocks[kind]):
            entries = self._orphans.get(kind) or self._take_stray(kind)
            return self._reader.in_doubt(kind, entries, Fault.MISSING, "no row has its label")
        if len(entries := [entry for block in blocks for entry in block.entries]) > _MOST_ROWS_OF_ONE_WARNING:
            return self._reader.in_doubt(kind, entries[:3], Fault.CONTRADICTED, f"it has {len(entries)} rows")
        if any(_said(block) != _said(blocks[0]) for block in blocks):
            return self._reader.in_doubt(kind, entries, Fault.CONTRADICTED, "it appears twice, differently")
        return self._reader.read(kind, blocks[0].entries)

    def _shed_orphans(self, block: Block) -> None:
        """When a row with a label is lost, the rows that continued it seem to continue the warning above."""
        if not block.kinds or not 1 < len(block.entries) <= _MOST_ROWS_OF_ONE_WARNING:
            return
        kind = block.kinds[-1]
        lost = WarningKind(_NEXT_HAZARD.get(kind.hazard, kind.hazard), kind.tier)
        if self._blocks.get(lost) != []:
            return
        for end in range(len(block.entries), 0, -1):
            if self._belong_together(kind, block.entries[:end], lost):
                block.entries, self._orphans[lost] = block.entries[:end], block.entries[end:]
                return

    def _belong_together(self, kind: WarningKind, entries: list[Entry], lost: WarningKind) -> bool:
        if is_measured(kind) or kind.hazard.has_levels:
            return not self._reader.read(kind, entries).doubt
        first, *rest = (" ".join(entry.cells) for entry in entries)
        return all(in_one_series(first, line) and lost.hazard.japanese not in line for line in rest)

    def _take_stray(self, kind: WarningKind) -> list[Entry]:
        """The one stray that looks like this warning's row with its label spoilt. It is shown whole, label and all."""
        alike = [block for block in self.strays if block.tier is kind.tier and _resembles(block.entries[0], kind)]
        if len(alike) != 1:
            return []
        self.strays.remove(alike[0])
        return [entry._replace(element=None, cells=entry.row.cells) for entry in alike[0].entries]


def _said(block: Block) -> list[tuple[str | None, list[str]]]:
    return [(entry.element, entry.cells) for entry in block.entries]


def _resembles(entry: Entry, kind: WarningKind) -> bool:
    labels = [label_of(cell) for cell in entry.row.cells]
    if is_measured(kind) or kind.hazard.has_levels:
        return any(kind.hazard in ELEMENTS.get(label, ()) for label in labels)
    shares_a_character = kind.tier is Tier.ADVISORY and len(labels) > 1 and set(labels[0]) & set(kind.row_label)
    return is_garbled(labels[0]) or bool(shares_a_character)


def _wording_of(block: Block) -> str:
    return printable(excerpt(without_marks(" ".join(cell for entry in block.entries for cell in entry.row.cells)), 300))
