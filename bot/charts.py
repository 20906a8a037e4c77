"""Draw a reply's chart as a PNG that is legible on a phone.

Drawing runs in a process of its own, so that a long-running bot never carries matplotlib's memory.
"""

import subprocess
import sys
from typing import NamedTuple

from pydantic import TypeAdapter

from bot.reply import Panel, Reply


class Chart(NamedTuple):
    """What the drawing process reads from its standard input, as JSON."""

    title: str
    source: str
    english: bool
    panels: list[Panel]


def draw_chart(reply: Reply) -> bytes:
    request = TypeAdapter(Chart).dump_json(Chart(reply.title, reply.source, reply.english, reply.chart))
    done = subprocess.run([sys.executable, "-P", "-m", "bot.drawing"], input=request, capture_output=True, timeout=120)
    if done.returncode:
        raise RuntimeError(f"drawing failed: {done.stderr.decode(errors='replace')[-500:]}")
    return done.stdout
