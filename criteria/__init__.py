"""JMA's warning criteria as a library. Start from `Catalog`; docs/library.md has examples."""

from criteria.catalog import Catalog
from criteria.errors import CriteriaError, StoreError, UnreadableDocumentError
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.places.model import Area, Outcome, Place, Resolution
from criteria.tables.model import Criterion, Rule, Table, Threshold

__version__ = "0.2.0"
__all__ = [
    "Area",
    "Catalog",
    "CriteriaError",
    "Criterion",
    "Hazard",
    "Outcome",
    "Place",
    "Resolution",
    "Rule",
    "StoreError",
    "Table",
    "Threshold",
    "Tier",
    "UnreadableDocumentError",
    "WarningKind",
]
