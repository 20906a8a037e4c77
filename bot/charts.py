"""Draw a reply's chart as a PNG that is legible on a phone.

Drawing runs in a process of its own, so that a long-running bot never carries matplotlib's memory.
"""

import io
import json
import subprocess
import sys
import textwrap
from itertools import accumulate
from typing import TYPE_CHECKING

from bot.reply import TIER_COLOURS, Panel, Reply, Series
from criteria.hazards import Tier

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_WIDTH_INCHES, _DPI = 5.4, 200
_BAR_INCHES, _CURVE_INCHES, _PANEL_INCHES = 0.27, 3.2, 0.8


def draw_chart(reply: Reply) -> bytes:
    request = json.dumps([reply.title, reply.source, reply.english, reply.chart])
    done = subprocess.run(
        [sys.executable, "-P", "-m", __name__], input=request.encode(), capture_output=True, timeout=120
    )
    if done.returncode:
        raise RuntimeError(f"drawing failed: {done.stderr.decode(errors='replace')[-500:]}")
    return done.stdout


def _draw(title: str, source: str, english: bool, panels: list[Panel]) -> bytes:
    import matplotlib
    import matplotlib_fontja  # noqa: F401 - importing it installs the font
    from matplotlib.figure import Figure
    from matplotlib.patches import Patch

    matplotlib.rcParams.update(
        {"font.size": 12, "text.parse_math": False, "axes.spines.top": False, "axes.spines.right": False}
    )
    heights = [_PANEL_INCHES + (_CURVE_INCHES if p.series[0].points else _BAR_INCHES * len(p.series)) for p in panels]
    title, source = textwrap.fill(title, 40 if english else 24), textwrap.fill(source, 70 if english else 42)
    margins = 0.5 + 0.3 * (title.count("\n") + 1) + 0.18 * (source.count("\n") + 1)
    figure = Figure(figsize=(_WIDTH_INCHES, sum(heights) + margins), dpi=_DPI, layout="constrained")
    figure.suptitle(title, fontsize=14)
    figure.supxlabel(source, fontsize=8, color="#444444")
    legend, *rows = figure.subplots(
        len(panels) + 1, 1, height_ratios=[0.15, *(h - _PANEL_INCHES + 0.2 for h in heights)]
    )
    scales: dict[str, Axes] = {}
    for axes, panel in zip(rows, panels, strict=True):
        axes.set_title(textwrap.fill(panel.title, 40 if english else 24), fontsize=12, loc="right")
        # Metres are waves in one panel and visibility in another, so only other units share a scale.
        if panel.unit != "m" and (twin := scales.setdefault(panel.unit, axes)) is not axes:
            axes.sharex(twin)
        (_draw_bands if panel.series[0].points else _draw_bars)(axes, panel)
    tiers = sorted({series.tier for panel in panels for series in panel.series})
    keys = [
        Patch(facecolor=TIER_COLOURS[tier], edgecolor="#333333", label=tier.english if english else tier.japanese)
        for tier in tiers
    ]
    legend.axis("off")
    legend.legend(
        handles=keys, loc="center right", ncols=len(keys), frameon=False, fontsize=10, columnspacing=1, handlelength=1
    )
    image = io.BytesIO()
    figure.savefig(image, format="png")
    return image.getvalue()


def _draw_bars(axes: "Axes", panel: Panel) -> None:
    """A place's tiers stand together under one label, with a gap before the next place."""
    labels = [series.label for series in panel.series]
    shown = [label if label != before else "" for before, label in zip(["", *labels], labels, strict=False)]
    rows = list(accumulate(1.35 if label else 0.9 for label in shown))
    colours = [TIER_COLOURS[series.tier] for series in panel.series]
    bars = axes.barh(
        rows, [series.value for series in panel.series], 0.9, color=colours, edgecolor="#333333", linewidth=0.6
    )
    axes.bar_label(
        bars, [f"{series.value:g} {panel.unit}{series.note}" for series in panel.series], padding=4, fontsize=11
    )
    axes.set_yticks(rows, shown)
    axes.tick_params(left=False, bottom=False, labelbottom=False)
    axes.spines["bottom"].set_visible(False)
    axes.set_ylim(rows[-1] + 0.7, rows[0] - 0.7)
    axes.margins(x=1.4 if any(series.value < 0 and series.note for series in panel.series) else 0.45)


def _draw_bands(axes: "Axes", panel: Panel) -> None:
    for series in panel.series:
        rain, low, high = zip(*series.points, strict=True)
        axes.fill_between(rain, low, high, color=TIER_COLOURS[series.tier], alpha=0.3, linewidth=0)
        for edge in (low, high):
            axes.plot(rain, edge, color=TIER_COLOURS[series.tier], linewidth=2)
    axes.set(xlabel=panel.unit, xlim=(0, None), ylim=(0, None))
    axes.grid(alpha=0.3)


if __name__ == "__main__":
    heading, credit, in_english, plain_panels = json.load(sys.stdin)
    typed_panels = [
        Panel(name, unit, [Series._make((label, Tier(tier), *rest)) for label, tier, *rest in series])
        for name, unit, series in plain_panels
    ]
    sys.stdout.buffer.write(_draw(heading, credit, in_english, typed_panels))
