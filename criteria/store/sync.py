"""Bring areas up to date with JMA: the area list, index pages, tables and annexes."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from pathlib import Path

from criteria.annexes.model import Annex
from criteria.catalog import Catalog
from criteria.errors import CriteriaError, NotPublishedError, UnreachableError
from criteria.jma import urls
from criteria.jma.index_page import Link, read_links
from criteria.jma.sources import AREA_LIST, TIDE_LEVELS
from criteria.places.model import Area
from criteria.store.downloads import Downloader, Reader
from criteria.store.importer import take_in
from criteria.store.results import Origin, Result, Verdict
from criteria.text import decode

_CSV_ANNEXES = tuple(annex for annex in Annex if annex is not Annex.TIDE)
_RESUMABLE_FOR = timedelta(hours=24)
_GIVE_UP_AFTER = 3  # files in a row for which JMA did not answer at all

Progress = Callable[[Result, int], None]  # a result, and about how many files remain


class Sync:
    """One run. Every file is stored as it arrives, so an interrupted run loses nothing."""

    def __init__(self, downloader: Downloader, progress: Progress | None = None, *, hurried: bool = False) -> None:
        self.results: list[Result] = []
        self._downloader = downloader
        self._catalog = downloader.catalog
        self._progress = progress
        self._hurried = hurried
        self._resume_from: str | None = None
        self._unanswered = 0
        self._remaining = 0

    async def run(self, codes: Sequence[str] | None, fresh_for: timedelta = timedelta(0)) -> list[Result]:
        """Sync these areas, or all, passing over files checked within `fresh_for`.

        Raises UnreachableError when JMA stops answering. The same call then resumes.
        """
        self._downloader.clear_abandoned()
        marker = "sync:" + hashlib.sha256(repr(codes and sorted(codes)).encode()).hexdigest()[:16]
        now, started = self._catalog.clock(), self._catalog.database.dataset(marker)
        if fresh_for:
            self._resume_from = (now - fresh_for).isoformat()
        elif started and now - datetime.fromisoformat(started) < _RESUMABLE_FOR:
            self._resume_from = started
        else:
            self._catalog.database.save_dataset(marker, now.isoformat())
        await self.area_list()
        gazetteer = self._catalog.gazetteer
        everything = self._catalog.listed_areas() or gazetteer.areas.values()
        areas = everything if codes is None else [area for code in codes for area in gazetteer.areas_for(code)]
        pages: dict[str, list[Area]] = defaultdict(list)
        for area in dict.fromkeys(areas):
            pages[urls.page_of(area.office)].append(area)
        self._remaining = sum(len(members) + len(_CSV_ANNEXES) + 1 for members in pages.values()) + 1
        for page, members in pages.items():
            links = await self.index(page)
            for area in members:
                await self.table(area, links)
            await self._annexes(page, links)
        await self._get(Origin(TIDE_LEVELS.name, TIDE_LEVELS.path), "json")
        with self._catalog.database.transaction(new_generation=False) as connection:
            connection.execute("DELETE FROM datasets WHERE name = ?", (marker,))
        return self.results

    async def area_list(self) -> Result:
        result = await self._get(Origin(AREA_LIST.name, AREA_LIST.path), "json")
        self._catalog.refresh()
        return result

    async def index(self, page: str) -> dict[str, Link]:
        """The page's links on JMA's origin, by path. Without the page, the usual names are tried."""
        path = urls.index_path(page)
        await self._get(Origin(f"{page}.html", path), "json", _read_index)
        record = self._downloader.record(path)
        if not record or not record.subject:
            return {}
        links = read_links(decode(self._downloader.original(record).read_bytes()))
        return {target: link for link in links if (target := self._downloader.client.path_of(link.href, path))}

    async def table(self, area: Area, links: dict[str, Link]) -> Result:
        usual = urls.table_path(area)
        linked = [path for path, link in links.items() if link.area_code == area.code]
        path = usual if usual in linked or not linked else linked[0]
        return await self._get(
            Origin(f"{area.prefecture}{area.name} ({path.rpartition('/')[2]})", path, area.code), "pdf"
        )

    async def _annexes(self, page: str, links: dict[str, Link]) -> None:
        linked = {path: link.text for path, link in links.items() if link.is_annex}
        found = set()
        for path, text in linked.items():
            found.add((await self._get(Origin(path.rpartition("/")[2], path, hint=text), "annex")).subject)
        for annex in _CSV_ANNEXES:
            path = urls.annex_path(annex, page)
            no_landslides = page == "daitojima" and annex.startswith("2")
            if f"annex:{annex}" not in found and path not in linked and not no_landslides:
                await self._get(Origin(path.rpartition("/")[2], path), "annex")

    async def _get(self, origin: Origin, kind: str, reader: Reader = take_in) -> Result:
        assert origin.source
        record = self._downloader.record(origin.source)
        try:
            if record and record.is_read and self._resume_from and record.checked_at >= self._resume_from:
                result = Result(Verdict.UNCHANGED, origin.name, "already fetched", record.subject)
            else:
                result = await self._downloader.fetch(origin, kind, hurried=self._hurried, reader=reader)
            self._unanswered = 0
        except UnreachableError as error:
            self._unanswered += 1
            if self._hurried or self._unanswered >= _GIVE_UP_AFTER:
                raise
            result = Result(Verdict.REFUSED, origin.name, str(error))
        except NotPublishedError as error:
            self._unanswered = 0
            result = Result(Verdict.REFUSED, origin.name, f"{error}: {origin.source}")
        except CriteriaError as error:
            if self._hurried:
                raise
            result = Result(Verdict.REFUSED, origin.name, str(error))
        self.results.append(result)
        self._remaining = max(self._remaining - 1, 0)
        if self._progress:
            self._progress(result, self._remaining)
        return result


def _read_index(_: Catalog, path: Path, origin: Origin) -> Result:
    try:
        useful = any(link.is_annex or link.area_code for link in read_links(decode(path.read_bytes())))
    except CriteriaError as error:
        return Result(Verdict.SKIPPED, origin.name, f"{error}; trying the usual file names")
    if not useful:
        return Result(Verdict.SKIPPED, origin.name, "no links to tables or annexes; trying the usual file names")
    return Result(Verdict.UNCHANGED, origin.name, "index page", "index")
