"""The library's front door: places, and the tables and annexes held for them."""

from collections.abc import Iterator
from datetime import date, datetime
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from criteria.dates import JST, Clock, now_in_japan
from criteria.hazards import Hazard, WarningKind
from criteria.jma.feed import Feed
from criteria.jma.notices import affected_areas, affected_hazards
from criteria.places.gazetteer import Gazetteer
from criteria.places.model import Area, Resolution
from criteria.places.regions import is_generic
from criteria.places.resolver import PlaceResolver
from criteria.store.annexes import AnnexStore
from criteria.store.database import Database
from criteria.store.editions import Edition, EditionStore
from criteria.tables.bundled import BUNDLED, BUNDLED_EDITION, bundled_table
from criteria.tables.model import Criterion, Table

_TABLES_IN_MEMORY = 128


class Notice(NamedTuple):
    """JMA's notice that lowered provisional criteria apply in place of the table's."""

    text: str
    hazards: tuple[Hazard, ...]


class Catalog:
    """The bundled tables, and whatever has been imported or fetched into `data_dir`."""

    def __init__(self, data_dir: Path | str, clock: Clock = now_in_japan) -> None:
        self.clock: Clock = lambda: clock().astimezone(JST)
        self.database = Database(Path(data_dir))
        self.editions = EditionStore(self.database)
        self.annexes = AnnexStore(self.database)
        self.edition = lru_cache(_TABLES_IN_MEMORY)(self._current_edition)
        self._generation: object = None
        self._listing: object = []
        self._resolver: PlaceResolver | None = None
        self._subdivisions: dict[str, str] | None = None
        self.refresh()

    def refresh(self) -> None:
        """Notice what this or another process has stored since the last call."""
        generation = self.database.generation()
        if generation != self._generation:
            # A new cache, because another thread may be about to put an old table into the present one.
            self.edition = lru_cache(_TABLES_IN_MEMORY)(self._current_edition)
            listing = self.database.query("SELECT body FROM datasets WHERE name IN ('areas', 'english_names')")
            if listing != self._listing:
                self._listing, self._resolver, self._subdivisions = listing, None, None
            self._generation = generation

    @property
    def places(self) -> PlaceResolver:
        resolver = self._resolver or PlaceResolver(
            Gazetteer(self.listed_areas(), self._english_names, self._headed_regions)
        )
        self._resolver = resolver
        return resolver

    @property
    def gazetteer(self) -> Gazetteer:
        return self.places.gazetteer

    def resolve(self, text: str) -> Resolution:
        """Find a place by its name, reading, address or code."""
        return self.places.resolve(text)

    def table(self, area_code: str) -> Table | None:
        """An area's current table, if it is held."""
        edition = self.edition(area_code)
        return edition.table if edition else None

    def tables(self) -> Iterator[tuple[Area, Table]]:
        for code in sorted(self.checked_days()):
            if table := self.table(code):
                yield self.gazetteer.areas[code], table

    def history(self, area_code: str, limit: int = -1) -> list[Edition]:
        """An area's editions, the current one first."""
        editions = self.editions.of_area(area_code, limit)
        if area_code in BUNDLED and not (len(editions) == limit and editions[-1].header.edition >= BUNDLED_EDITION):
            table = bundled_table(area_code)
            editions.append(Edition(table.header, table.criteria))
        return sorted(editions, key=lambda edition: edition.order[0], reverse=True)

    def checked_days(self) -> dict[str, date | None]:
        """Each current area that has a table, and when that was last checked; None for a bundled one."""
        days = dict.fromkeys(BUNDLED) | self.editions.checked_days()
        return {code: day for code, day in days.items() if code in self.gazetteer.areas}

    def criterion_everywhere(self, kind: WarningKind) -> dict[Area, Criterion]:
        """One warning's criterion in every area that has a table."""
        found = self.editions.criterion_everywhere(kind)
        found |= {code: table.criterion(*kind) for code in BUNDLED if (table := self.table(code))}
        areas = self.gazetteer.areas
        return {areas[code]: criterion for code, criterion in sorted(found.items()) if code in areas}

    def listed_areas(self) -> list[Area]:
        """JMA's area list, or nothing if it has not been fetched or imported."""
        rows = self.database.dataset("areas") or ()
        return [Area._make((*names, tuple(parents), kana)) for *names, parents, kana in rows]

    def save_english_names(self, names: dict[str, str]) -> None:
        """Kept apart from the area list, whose stored form has no room for them."""
        self.database.save_dataset("english_names", names, new_generation=names != self._english_names())

    def subdivision_of(self, area_code: str) -> str | None:
        """The code of an area's 一次細分区域, if the area list was stored with those."""
        known = self._subdivisions = self._subdivisions or self.database.dataset("subdivisions") or {}
        return known.get(area_code)

    def feed(self, office: str) -> Feed:
        """The warnings last seen for an office."""
        return Feed.model_validate(self.database.dataset(f"feed:{office}") or {})

    def save_feed(self, office: str, feed: Feed) -> None:
        notices = [
            [text, affected_hazards(name, text), affected_areas(text, office, self.gazetteer)]
            for name, report in feed.reports.items()
            if (text := report.notice)
        ]
        if feed != self.feed(office):
            self.database.save_dataset(f"feed:{office}", feed.model_dump(mode="json"))
        self.database.save_dataset(f"notices:{office}", {"checked_at": self.clock().isoformat(), "notices": notices})

    def notices(self, area: Area) -> tuple[list[Notice], datetime | None]:
        """The notices last seen for an area, and when its office's feed was last read."""
        if not (stored := self.database.dataset(f"notices:{area.office}")):
            return [], None
        found = [
            Notice(text, tuple(map(Hazard, hazards)))
            for text, hazards, codes in stored["notices"]
            if area.code[:5] in (code[:5] for code in codes)
        ]
        return found, datetime.fromisoformat(stored["checked_at"])

    def _english_names(self) -> dict[str, str]:
        return self.database.dataset("english_names") or {}

    def _headed_regions(self) -> Iterator[tuple[str, str]]:
        for code in BUNDLED:
            header = bundled_table(code).header
            yield from ((name, code) for name in {header.subdivision, header.group} if not is_generic(name))

    def _current_edition(self, area_code: str) -> Edition | None:
        return next(iter(self.history(area_code, 1)), None)
