"""A data directory with all 1,805 areas, and ways to measure."""

import json
import re
import time
from functools import cached_property
from pathlib import Path
from statistics import median

from criteria import Catalog
from criteria.places.area_list import read_area_list
from criteria.places.gazetteer import Gazetteer
from criteria.places.offices import OFFICE_NAMES
from criteria.store.importer import import_paths
from tests.support import tables

AREA_COUNT = 1805
REAL_LIST = Path(__file__).parents[2] / "shared/jma/area.json"


class World:
    def __init__(self, folder):
        self.folder = folder

    @cached_property
    def area_list(self):
        """JMA's list where it is at hand; otherwise every municipality, some split in two to make up the count."""
        if REAL_LIST.exists():
            return json.loads(REAL_LIST.read_bytes())
        areas, towns = list(Gazetteer().areas.values()), {}
        for position, area in enumerate(areas):
            parts = {"01": "東部", "02": "西部"} if position < AREA_COUNT - len(areas) else {"00": ""}
            for number, part in parts.items():
                towns[area.code[:5] + number] = {"name": area.name + part, "parent": area.office}
        offices = {
            area.office: {"name": OFFICE_NAMES.get(area.office, area.prefecture), "parent": area.office}
            for area in areas
        }
        return {"offices": offices, "class10s": offices, "class15s": offices, "class20s": towns}

    def files(self, count):
        """A folder with the area list and this many generated tables."""
        (folder := self.folder / f"files-{count}").mkdir(exist_ok=True)
        (folder / "area.json").write_text(json.dumps(self.area_list))
        for area in read_area_list(self.area_list)[:count]:
            (folder / f"{area.code}.txt").write_text(tables.as_text(tables.for_area(area)), encoding="utf-8")
        return folder

    @cached_property
    def catalog(self):
        catalog = Catalog(self.folder / "data")
        if len(catalog.checked_days()) < AREA_COUNT:
            assert all(result.subject for result in import_paths(catalog, [self.files(AREA_COUNT)]))
            catalog.refresh()
        assert len(catalog.checked_days()) == AREA_COUNT
        catalog.places.warm_up()
        return catalog


def seconds_each(work, inputs):
    """Mean time over distinct inputs, and the results."""
    start = time.perf_counter()
    results = [work(item) for item in inputs]
    return (time.perf_counter() - start) / len(inputs), results


def race(ours, theirs, batches):
    """Medians over batches, each new to both sides and run in turn so that both meet the same machine."""
    rounds = [(seconds_each(ours, batch), seconds_each(theirs, batch)[0]) for batch in batches]
    results = [result for (_, batch_results), _ in rounds for result in batch_results]
    return median(own for (own, _), _ in rounds), median(other for _, other in rounds), results


def megabytes(pid, field="VmRSS"):
    return int(re.search(rf"{field}:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) / 1024
