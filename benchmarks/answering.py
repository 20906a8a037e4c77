"""How right and how fast an answer is."""

import asyncio
import compileall
import json
import random
import sys
import time
from collections import Counter
from statistics import median

from rapidfuzz import fuzz, process

from benchmarks.world import REAL_LIST, race
from bot.completion import complete_place
from bot.core import Bot
from criteria import Catalog
from tests.support import spellings, tables
from tests.support.process import ROOT, environment

_SLIP_SEEDS = range(100, 110)


async def accuracy(world):
    places = Catalog(world.folder / "empty").places
    trips = spellings.round_trips(places)
    yield "round trips", dict(trips), not trips["wrong"] and not trips["missed"]
    yield (
        f"one-character slips, {len(_SLIP_SEEDS)} seeds",
        dict(sum((spellings.slips(places, seed) for seed in _SLIP_SEEDS), Counter())),
        None,
    )
    if (samples := REAL_LIST.parents[1] / "names/examples.tsv").exists():
        verdicts = Counter(spellings.judge_samples(places, samples).values())
        yield (
            "sample spellings",
            dict(verdicts),
            verdicts["right"] >= 0.97 * verdicts.total() and not verdicts["wrong town"],
        )


async def speed(world):
    """No input is timed twice, so nothing here is a cache of answers."""
    catalog, rng = world.catalog, random.Random(1)
    bot, resolver = Bot(catalog), catalog.places
    places = [place for place in catalog.gazetteer.places.values() if place.kana and place.code.endswith("00")]
    rng.shuffle(places)
    names = [name for place in places for name in spellings.forms(place).values()]
    kanji = [place.name for place in places]

    def baseline(text):
        return process.extractOne(text, names, scorer=fuzz.WRatio)

    def measure(what, ours, cases, is_right, target):
        inputs = list(cases)
        batches = [inputs[start::9] for start in range(9)]
        own, other, results = race(ours, baseline, batches)
        assert all(is_right(cases[text], result) for text, result in zip(sum(batches, []), results, strict=True)), what  # noqa: RUF017
        narrow = race(len, lambda text: process.extractOne(text, kanji, scorer=fuzz.WRatio), batches)[1]
        figure = f"{own * 1e6:.1f} µs against {other * 1e6:.0f} µs, {other / own:.1f}×"
        figure += f" ({narrow / own:.1f}× against kanji names alone)"
        return what, figure, other / own >= target

    def offers(place, resolution):
        return any(set(place.areas) <= set(found.areas) for found in resolution.places)

    known = {rng.choice(list(spellings.forms(place).values())): place for place in places}
    yield measure("a known spelling (100×)", resolver.resolve, known, offers, 100)
    typos = {}
    for place in places:
        name = rng.choice([name for name in spellings.forms(place).values() if len(name) > 3])
        at = rng.randrange(1, len(name) - 2)
        if name[at] != "-" and not resolver.resolve_exactly(
            typo := name[:at] + ("q" if name.isascii() else "ゑ") + name[at + 1 :]
        ):
            typos[typo] = place
    yield measure(
        "a typo (5×)", resolver.resolve, typos, lambda place, found: found.place is None or offers(place, found), 5
    )
    prefixes = {
        name[:-1]: place
        for place in places
        for name in [rng.choice(list(spellings.forms(place).values()))]
        if len(name) > 2
    }
    yield measure(
        "autocomplete (5×)",
        lambda text: complete_place(catalog, text, 25),
        prefixes,
        lambda place, choices: len(choices) == 25 or place.token in [token for _, token in choices],
        5,
    )
    questions = {f"{place.prefecture}{place.name} 強風": place.areas[0] for place in places if len(place.areas) == 1}

    def has_the_values(area, line):
        values = [threshold["value"] for threshold in json.loads(line)["criteria"][0]["thresholds"]]
        return values == [value for _, _, value, _ in tables.for_area(area).expected["強風注意報"]]

    yield measure(
        "a whole answer, text to JSON (5×)",
        lambda text: json.dumps(bot.answer(text).as_data()),
        questions,
        has_the_values,
        5,
    )


async def cold_start(world):
    area = world.catalog.gazetteer.areas["1420700"]
    value = tables.for_area(area).expected["強風注意報"][0][2]

    async def seconds(*command):
        start = time.perf_counter()
        child = await asyncio.create_subprocess_exec(
            *command, cwd=world.folder, env=environment(world.folder, {}), stdout=-1
        )
        out, _ = await child.communicate()
        assert child.returncode == 0 and (not out or f"{value} m/s" in out.decode())
        return time.perf_counter() - start

    for package in ("adapters", "bot", "criteria"):  # as installing does
        compileall.compile_dir(ROOT / package, quiet=1)
    ours = (sys.executable.rpartition("/")[0] + "/criteria", "茅ヶ崎市", "強風")
    pairs = [
        (await seconds(*ours), await seconds(sys.executable, "-c", "import pydantic.main, rapidfuzz"))
        for _ in range(21)
    ]
    own, other = (median(side) for side in zip(*pairs, strict=True))
    yield (
        "a cold process (3×)",
        f"{own * 1e3:.0f} ms against {other * 1e3:.0f} ms, {own / other:.2f}×",
        own / other <= 3,
    )
