"""The commands that move data: import, sync and export."""

import asyncio
import io
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn

from adapters.settings import Settings, SettingsError
from criteria import export
from criteria.catalog import Catalog
from criteria.errors import UnreachableError
from criteria.jma.client import JmaClient
from criteria.places.model import Outcome
from criteria.store.downloads import Downloader
from criteria.store.importer import Result, Verdict, import_paths
from criteria.store.sync import Sync
from criteria.text import excerpt, printable


def run_import(settings: Settings, paths: Sequence[Path]) -> int:
    return _report(list(import_paths(Catalog(settings.data_dir), paths)), lists_unchanged=True)


def run_sync(settings: Settings, names: Sequence[str]) -> int:
    if settings.offline:
        print(
            "criteria: CRITERIA_OFFLINE is set, so JMA is not contacted. Unset it, or use criteria import.",
            file=sys.stderr,
        )
        return 1
    catalog = Catalog(settings.data_dir)
    everything = not names or any(name in ("all", "全国") for name in names)
    return asyncio.run(
        _sync(settings, catalog, None if everything else [c for name in names for c in _codes(catalog, name)])
    )


def _codes(catalog: Catalog, name: str) -> list[str]:
    resolution = catalog.places.widened(catalog.resolve(name))
    if resolution.outcome in (Outcome.EXACT, Outcome.REGION) and not resolution.unread:
        return [area.code for place in resolution.places for area in place.areas]
    # A part of a split city is known only once the area list has arrived, and comes with its city.
    if (
        len(resolution.places) == 1
        and not catalog.gazetteer.has_area_list
        and (resolution.unread or name[:5] == resolution.places[0].code[:5])
    ):
        return [area.code for area in resolution.places[0].areas]
    options = ", ".join(place.prefecture + place.name for place in resolution.places)
    raise SettingsError(
        f"{excerpt(name)} is not one town or prefecture" + (f"; did you mean {options}?" if options else "")
    )


async def _sync(settings: Settings, catalog: Catalog, codes: list[str] | None) -> int:
    columns = (BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(), TextColumn("{task.description}", markup=False))
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("area.json", total=None)

        def advance(result: Result, remaining: int) -> None:
            bar.update(task, advance=1, total=len(sync.results) + remaining, description=printable(result.name))

        async with JmaClient(settings.jma_url, settings.request_seconds) as client:
            sync, stopped = Sync(Downloader(catalog, client), advance), ""
            try:
                await sync.run(codes)
            except UnreachableError as error:
                stopped = str(error)
            except asyncio.CancelledError:  # Ctrl-C
                stopped = "it was interrupted"
    code = _report(sync.results, lists_unchanged=False)
    if stopped:
        print(f"criteria: stopped, because {printable(stopped)}. The same command resumes.", file=sys.stderr)
    return 1 if stopped else code


def _report(results: list[Result], *, lists_unchanged: bool) -> int:
    results = [result for result in results if result.subject != "index"]
    for verdict in Verdict:
        for result in results:
            is_news = verdict is not Verdict.UNCHANGED or result.doubts
            if result.verdict is verdict and (is_news or lists_unchanged):
                print(printable(f"{verdict:9} {result.name}: {result.detail}"))
    counts = Counter(result.verdict for result in results)
    print(", ".join(f"{counts[verdict]} {verdict}" for verdict in Verdict))
    if in_doubt := sum(bool(result.doubts) for result in results):
        print(f"{in_doubt} with rows in doubt; `criteria doctor --survey` groups them by cause")
    return 1 if counts[Verdict.REFUSED] or counts[Verdict.SKIPPED] == len(results) else 0


def run_export(settings: Settings, form: str, output: Path | None) -> int:
    catalog = Catalog(settings.data_dir)
    write = export.write_csv if form == "csv" else export.write_json
    if not output:
        stream = io.TextIOWrapper(sys.stdout.buffer, encoding="utf-8", newline="")
        write(catalog, stream, catalog.clock().date())
        stream.detach().flush()
        return 0
    draft = output.with_name(output.name + ".part")  # a failure leaves an earlier export whole
    try:
        with draft.open("w", encoding="utf-8", newline="") as file:
            write(catalog, file, catalog.clock().date())
        draft.replace(output)
    finally:
        draft.unlink(missing_ok=True)
    return 0
