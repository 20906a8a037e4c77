"""Give each body row its warning. Columns mean nothing here, because converters drop merged cells."""

import re
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.tables.cells import ELEMENTS, MARK, ROW_LABELS, TIERS, label_of, read_label
from criteria.tables.layout import is_river_row
from criteria.tables.numeric_cells import MEASURES, opens_with_value, states_value
from criteria.tables.rows import Row
from criteria.tables.wording import continues_wording, opening_of
from criteria.tables.zones import looks_like_zone

_LEVEL = re.compile(r"レベル([2-5])")
_LIKE_A_HAZARD = re.compile(r"(?:[風雪雨波浪霧潮雷温巻砂氷害水報]|ひょう)$")
# Four tiers make four runs of rows, and a row that is out of place makes two more.
_MOST_TIER_RUNS = 8


class Entry(NamedTuple):
    """One row, cut into its labels and what it says."""

    row: Row
    tier: Tier | None  # as its own cell states it
    label: str | None
    element: str | None
    cells: list[str]  # those after the labels
    marks: str  # the footnote marks on the labels

    @property
    def implied_tier(self) -> Tier | None:
        """The tier that its label alone gives away: レベル3大雨, 強風, 雷."""
        if not self.label:
            return None
        if level := _LEVEL.match(self.label):
            return Tier(int(level[1]))
        only_advisory = self.label in ("強風", "風雪") or len(ROW_LABELS[self.label][0].tiers) == 1
        return Tier.ADVISORY if only_advisory else None


@dataclass
class Block:
    """A row with a label, and the rows that continue it."""

    kinds: list[WarningKind]  # none for a hazard that we do not know, or a row that belongs nowhere
    tier: Tier | None
    entries: list[Entry] = field(default_factory=list)


def place_rows(body: list[Row]) -> list[Block]:
    entries = [_cut(row) for row in body]
    _require_order(entries)
    blocks: list[Block] = []
    for entry, tier in zip(entries, _tiers_of(entries), strict=True):
        if not (entry.label or entry.element or entry.cells):
            continue
        kinds = _kinds_of(entry, tier)
        if kinds or entry.label:
            # Some converters repeat the label on each of a warning's rows.
            last = next((block for block in reversed(blocks) if block.kinds), None)
            block = last if last and last.kinds == kinds else None
        else:
            block = _continued_block(blocks, entry, tier)
        if block is None:
            blocks.append(block := Block(kinds, tier))
        # A row that stands twice, word for word, says nothing new.
        if not any((held.element, held.cells) == (entry.element, entry.cells) for held in block.entries):
            block.entries.append(entry)
    return blocks


def _cut(row: Row) -> Entry:
    cells = list(row.cells)
    tier = TIERS[label_of(cells.pop(0))] if label_of(cells[0]) in TIERS else None
    if tier is None and len(cells) > 1 and not read_label(cells[0]) and _LEVEL.match(read_label(cells[1]) or ""):
        del cells[0]  # a garbled tier, which the level makes up for
    label = read_label(cells[0]) if cells else None
    if label:
        del cells[0]
    element = label_of(cells.pop(0)) if cells and label_of(cells[0]) in ELEMENTS else None
    marks = " ".join(MARK.findall(" ".join(row.cells[: len(row.cells) - len(cells)])))
    return Entry(row, tier, label, element, cells, marks)


def _require_order(entries: list[Entry]) -> None:
    """Most rows take their tier and hazard from the rows above, so nothing can be trusted once those are mixed up."""
    implied = [entry.implied_tier for entry in entries if entry.implied_tier and not entry.tier]
    if len(list(groupby(implied))) > _MOST_TIER_RUNS:
        raise UnreadableDocumentError("the rows of its tiers are mixed up", fault=Fault.STRUCTURE_LOST)


def _tiers_of(entries: list[Entry]) -> list[Tier | None]:
    """The tier that each row stands in. Where the tier's cell is lost, two labels in a row that imply it make up."""
    tiers: list[Tier | None] = []
    tier: Tier | None = None
    for position, entry in enumerate(entries):
        implied = entry.implied_tier
        following = next((later for later in entries[position + 1 :] if later.label), None)
        if implied and following and following.implied_tier is implied and not following.tier:
            tier = implied
        else:
            tier = entry.tier or tier
        tiers.append(tier)
    return tiers


def _kinds_of(entry: Entry, tier: Tier | None) -> list[WarningKind]:
    if is_river_row(entry.row):
        return [WarningKind(Hazard.FLOOD, level) for level in Tier]
    if not entry.label:
        return []
    hazards = ROW_LABELS[entry.label]
    if hazards[0].has_levels:
        tier = entry.implied_tier
    if tier is None or tier not in hazards[0].tiers:
        return []
    kinds = [WarningKind(hazard, tier) for hazard in hazards]
    # Wind changes its name with the tier, so 暴風 among the advisories is neither warning.
    return [] if hazards[0] in MEASURES and kinds[0].row_label != entry.label else kinds


def _continued_block(blocks: list[Block], entry: Entry, tier: Tier | None) -> Block | None:
    """The block that a row without a label continues. A stray line in between does not part them."""
    for block in reversed(blocks):
        if block.kinds:
            same_tier = block.tier is tier or block.kinds[0].tier is tier
            return block if same_tier and _continues(block, entry) else None
        if _continues_stray(block.entries[0], entry):
            return block
    return None


def _continues_stray(head: Entry, entry: Entry) -> bool:
    """A hazard that we do not know has further rows only of the kind that its first row has."""
    if entry.element:
        return bool(head.element) or any(label_of(cell) in ELEMENTS for cell in head.cells)
    has_zone = any(looks_like_zone(label_of(cell)) for cell in head.cells[:-1]) and states_value(head.cells[-1])
    return has_zone and (_is_zone_row(entry) or opens_with_value(entry.cells[0]))


def _continues(block: Block, entry: Entry) -> bool:
    hazard, tier = block.kinds[0]
    if any(label_of(cell) in ELEMENTS or read_label(cell) for cell in entry.cells):
        return False  # its first cell is then a hazard or tier that we do not know
    if entry.element and hazard in MEASURES and any(held.cells[:1] == entry.cells[:1] for held in block.entries):
        return False  # the same zone again opens the next warning, whose label is lost
    if entry.element:
        return hazard in ELEMENTS[entry.element] and (hazard.has_levels or tier is not Tier.EMERGENCY)
    if hazard.has_levels or tier is Tier.EMERGENCY:
        return False
    if hazard in MEASURES:
        has_zones = len(block.entries[-1].cells) > 1
        return opens_with_value(entry.cells[0]) or _is_zone_row(entry, any_name=has_zones)
    if len(entry.cells) > 1:
        return bool(opening_of(entry.cells[0])) and not re.fullmatch(r"[\d,.]+ ?k?m", entry.cells[-1])  # that is fog's
    return continues_wording(entry.cells[0])


def _is_zone_row(entry: Entry, *, any_name: bool = False) -> bool:
    """Zones' names are open-ended, so below a zone and its value any name with a value may be another."""
    name, *rest = entry.cells
    if not rest:
        name = re.split(r"[\s\d]", name)[0]
    if looks_like_zone(label_of(name)):
        return True
    return any_name and bool(rest) and opens_with_value(rest[0]) and not _LIKE_A_HAZARD.search(label_of(name))
