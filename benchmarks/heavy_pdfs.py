"""The real `serve` process, asked about towns whose PDFs are built to take all its memory or time."""

import asyncio
import time
from contextlib import suppress
from pathlib import Path

from benchmarks.world import megabytes
from criteria.jma import urls
from tests.support.discord import DiscordStandIn
from tests.support.jma import JmaReplica, area_list
from tests.support.pdfs import as_pdf, memory_bomb, slow_pdf
from tests.support.process import Serve
from tests.support.slack import SlackStandIn, text_of


async def heavy_pdfs(world):
    (folder := world.folder / "heavy").mkdir()
    bombs = {"藤沢市": memory_bomb(), "平塚市": slow_pdf()}
    async with JmaReplica() as jma, SlackStandIn() as slack, DiscordStandIn() as discord:
        for area in jma.publish(area_list(), as_pdf):
            if area.name in bombs:
                jma.files[urls.table_path(area)] = bombs[area.name]
        async with Serve(folder, **slack.environment, **discord.environment, CRITERIA_JMA_URL=jma.url) as serve:
            await serve.until_health(code=200)
            started = time.perf_counter()
            refusals = asyncio.gather(*(_refusal(slack, town) for town in bombs))
            waits, child = [], 0
            while not refusals.done():
                start = time.perf_counter()
                assert "12 m/s" in text_of(await slack.command("村上市 強風 --date 2026-07-01", user=f"U{len(waits)}"))
                waits.append(time.perf_counter() - start)
                child = max(child, _largest_child(serve.process.pid))
                await asyncio.sleep(0.05)
            await refusals
            seconds = time.perf_counter() - started
            assert "横浜市南部" in text_of(await slack.command("横浜市南部 強風"))
            peak = megabytes(serve.process.pid, "VmHWM")
    figure = f"{peak:.0f} MB at most, and its largest child {child:.0f} MB; both refused in {seconds:.0f} s"
    yield "serve while two heavy PDFs are read (150 MB)", figure, peak < 150
    yield "answers meanwhile (1 s)", f"{len(waits)}, the slowest in {max(waits) * 1e3:.0f} ms", max(waits) < 1


async def _refusal(slack, town):
    await slack.send("slash_commands", payload := slack.command_payload(f"{town} 強風"))
    assert "読み取れませんでした" in text_of(await slack.response_to(payload))


def _largest_child(pid):
    sizes = [0]
    for listing in Path(f"/proc/{pid}/task").glob("*/children"):
        with suppress(OSError, TypeError):  # it ended while we looked
            sizes += [megabytes(child, "VmHWM") for child in listing.read_text().split()]
    return max(sizes)
