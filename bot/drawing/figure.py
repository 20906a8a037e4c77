"""Lay a chart's panels out under its title and key."""

import io
import textwrap

import matplotlib
import matplotlib_fontja  # noqa: F401 - importing it installs the font
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from bot.charts import Chart
from bot.drawing import time_plots
from bot.drawing.criteria_plots import draw_bands, draw_bars
from bot.reply import TIER_COLOURS, Panel
from criteria.hazards import Tier

_WIDTH_INCHES, _DPI = 5.4, 200
_BAR_INCHES, _CURVE_INCHES, _PANEL_INCHES = 0.27, 3.2, 0.8


def draw(chart: Chart) -> bytes:
    matplotlib.rcParams.update(
        {"font.size": 12, "text.parse_math": False, "axes.spines.top": False, "axes.spines.right": False}
    )
    english, panels = chart.english, chart.panels
    heights = [_height_of(panel) for panel in panels]
    title = "\n".join(textwrap.fill(part, 40 if english else 24) for part in chart.title.split(" ― "))
    sentences = chart.source.replace("。", "。\n").splitlines()
    source = "\n".join(textwrap.fill(sentence, 70 if english else 42) for sentence in sentences)
    margins = 0.5 + 0.3 * (title.count("\n") + 1) + 0.18 * (source.count("\n") + 1)
    height = sum(heights) + sum(map(_margin_of, panels)) + margins
    figure = Figure(figsize=(_WIDTH_INCHES, height), dpi=_DPI, layout="constrained")
    figure.suptitle(title, fontsize=14)
    figure.supxlabel(source, fontsize=8, color="#444444")
    key, *rows = figure.subplots(len(panels) + 1, 1, height_ratios=[0.15, *(inches + 0.2 for inches in heights)])
    scales: dict[str, Axes] = {}
    for axes, panel in zip(rows, panels, strict=True):
        axes.set_title(textwrap.fill(panel.title, 40 if english else 24), fontsize=12, loc="right")
        if panel.over_time:
            extent = time_plots.extent_of([each.over_time for each in panels if each.over_time])
            time_plots.draw_time_plot(axes, panel.over_time, extent, panel.unit, english)
            continue
        # Metres are waves in one panel and visibility in another, so only other units share a scale.
        if panel.unit != "m" and (twin := scales.setdefault(panel.unit, axes)) is not axes:
            axes.sharex(twin)
        (draw_bands if panel.series[0].points else draw_bars)(axes, panel)
    _draw_key(key, _colours_used(chart))
    image = io.BytesIO()
    figure.savefig(image, format="png")
    return image.getvalue()


def _height_of(panel: Panel) -> float:
    if panel.over_time:
        return time_plots.height_of(panel.over_time)
    return _CURVE_INCHES if panel.series[0].points else _BAR_INCHES * len(panel.series)


def _margin_of(panel: Panel) -> float:
    """Room for its title and labels."""
    return _PANEL_INCHES + (time_plots.key_height_of(panel.over_time) if panel.over_time else 0)


def _colours_used(chart: Chart) -> dict[str, str]:
    """Each colour by its name. A forecast's grade is named as one, never as a warning."""

    def name(tier: Tier) -> str:
        return tier.english if chart.english else tier.japanese

    tiers = {series.tier for panel in chart.panels for series in panel.series}
    colours = {name(tier): TIER_COLOURS[tier] for tier in sorted(tiers)}
    plots = [panel.over_time for panel in chart.panels if panel.over_time]
    stretches = [stretch for plot in plots for line in plot.lines for stretch in line.stretches]
    if any(stretch.is_below_advisory for stretch in stretches):
        colours["Below advisory" if chart.english else "注意報級未満"] = time_plots.BELOW_ADVISORY_COLOUR
    for tier in sorted({stretch.tier for stretch in stretches if stretch.tier}):
        colours[name(tier) + (" grade" if chart.english else "級")] = TIER_COLOURS[tier]
    return colours


def _draw_key(axes: Axes, colours: dict[str, str]) -> None:
    axes.axis("off")
    if colours:
        keys = [Patch(facecolor=colour, edgecolor="#333333", label=label) for label, colour in colours.items()]
        columns = len(keys) if sum(len(label.encode()) for label in colours) <= 54 else 3
        axes.legend(
            handles=keys, loc="center right", ncols=columns, frameon=False, fontsize=10, columnspacing=1, handlelength=1
        )
