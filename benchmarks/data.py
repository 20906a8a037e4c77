"""Syncing, importing, and how both grow."""

import asyncio
import random
import sys
import time

from benchmarks.world import AREA_COUNT
from criteria import Catalog, Hazard
from tests.support import annexes, tables
from tests.support.jma import JmaReplica
from tests.support.pdfs import as_pdf
from tests.support.process import environment

# A child reports its own peak, because the figure from wait4 includes what it inherited before exec.
_MEASURED = (
    "import sys, os; from adapters.cli import main; code = main(); from benchmarks.world import megabytes;"
    "print(megabytes(os.getpid(), 'VmHWM')); sys.exit(code)"
)


async def _criteria(folder, *arguments, **settings):
    """Seconds and peak megabytes of one command."""
    folder.mkdir(exist_ok=True)
    start = time.perf_counter()
    child = await asyncio.create_subprocess_exec(
        sys.executable, "-c", _MEASURED, *arguments, cwd=folder, env=environment(folder, settings), stdout=-1
    )
    out, _ = await child.communicate()
    assert child.returncode == 0, out.decode()[-2000:]
    return time.perf_counter() - start, float(out.split()[-1])


def _growth(what, small, large):
    figure = f"{small[0]:.1f} s → {large[0]:.1f} s ({large[0] / small[0]:.1f}×), {small[1]:.0f} MB → {large[1]:.0f} MB"
    return what, figure, large[0] / small[0] <= 12 and large[1] / small[1] <= 12


async def sync(world):
    async with JmaReplica() as jma:
        areas = jma.publish(world.area_list, as_pdf)
        seconds, peak = await _criteria(world.folder, "sync", CRITERIA_JMA_URL=jma.url)
        catalog = Catalog(world.folder / "data")
        right = sum(tables.read_back(catalog.table(area.code)) == tables.for_area(area).expected for area in areas)
        figure = f"{right} of {len(areas)} PDFs read rightly, {len(jma.requests)} requests,"
        figure += f" {seconds:.0f} s unpaced, {peak:.0f} MB"
        yield "a whole sync", figure, right == AREA_COUNT


async def scaling(world):
    runs = [await _criteria(world.folder / f"tables-{count}", "import", world.files(count)) for count in (180, 1800)]
    yield _growth("importing 180 → 1,800 tables (12×)", *runs)
    runs = [await _criteria(world.folder / f"tables-{count}", "rank", "強風") for count in (180, 1800)]
    yield _growth("ranking them (12×)", *runs)


async def annex_streaming(world):
    codes = [code for code in Catalog(world.folder / "empty").gazetteer.areas if code.startswith("14")]
    rng, runs = random.Random(1), []
    for count in (10_000, 100_000):
        meshes = (f"52{39 + cell // 6400}{cell // 800 % 8}{cell // 100 % 8}{cell % 100:02}" for cell in range(count))
        rows = ([rng.choice(codes), mesh, *(rng.randrange(80, 300) for _ in range(151))] for mesh in meshes)
        with (path := world.folder / f"annex-{count}.csv").open("w", encoding="cp932", newline="") as file:
            file.writelines(annexes.annex_lines("2-2", rows))
        runs.append(await _criteria(folder := world.folder / f"annex-{count}", "import", path))
        catalog = Catalog(folder / "data")
        held = (catalog.annexes.held(catalog.gazetteer.areas[code], Hazard.LANDSLIDE)["2-2"] for code in codes)
        assert sum(len(annex.rows) for annex in held) == count
    what, figure, holds = _growth("an annex of 10,000 → 100,000 cells × 151 (12×, 200 MB)", *runs)
    yield what, figure, holds and runs[1][1] < 200
