"""Draw a panel of criteria: bars, or bands over hourly rainfall."""

from itertools import accumulate

from matplotlib.axes import Axes

from bot.reply import TIER_COLOURS, Panel


def draw_bars(axes: Axes, panel: Panel) -> None:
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


def draw_bands(axes: Axes, panel: Panel) -> None:
    for series in panel.series:
        rain, low, high = zip(*series.points, strict=True)
        axes.fill_between(rain, low, high, color=TIER_COLOURS[series.tier], alpha=0.3, linewidth=0)
        for edge in (low, high):
            axes.plot(rain, edge, color=TIER_COLOURS[series.tier], linewidth=2)
    axes.set(xlabel=panel.unit, xlim=(0, None), ylim=(0, None))
    axes.grid(alpha=0.3)
