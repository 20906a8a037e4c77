"""Draw a panel with time across it."""

import math
from datetime import datetime, timedelta
from itertools import cycle

from matplotlib.axes import Axes

from bot.reply import TIER_COLOURS
from bot.time_plot import Line, TimePlot
from criteria.dates import JST
from criteria.hazards import Tier
from criteria.weather.measures import Period

BELOW_ADVISORY_COLOUR = "#E3E3E3"
_ZONE_STYLES = (
    ("#0B4F9E", 4.0),
    ("#35C4D8", 2.2),
    ("#1B8A3A", 1.4),
    ("#7A4B12", 1.0),
)  # thinner, so none hides another
# JMA's yellow cannot be read as a thin line or as text on white.
_RULE_COLOURS = TIER_COLOURS | {Tier.ADVISORY: "#8F7A00", Tier.WARNING: "#D01F00"}
_VALUES_INCHES, _BAND_INCHES, _LABEL_INCHES = 2.7, 0.28, 0.23
_SHORT_LABEL_BYTES = 36  # kanji are wide, and count three
_LABEL_SHARE_A_BYTE = 0.013  # of the panel's width
_HOUR = timedelta(hours=1)


def height_of(plot: TimePlot) -> float:
    return _values_inches(plot) + _BAND_INCHES * len(plot.lines)


def key_height_of(plot: TimePlot) -> float:
    entries = len(plot.lines) + len(plot.observed_label.splitlines())
    return 0.2 + 0.3 * (math.ceil(entries / _key_columns(plot)) if _values_inches(plot) else 0)


def _key_columns(plot: TimePlot) -> int:
    return 2 if len(plot.observed_label.encode()) <= _SHORT_LABEL_BYTES else 1


def _values_inches(plot: TimePlot) -> float:
    has_values = any(stretch.value is not None for line in plot.lines for stretch in line.stretches)
    return _VALUES_INCHES if has_values else 0


def extent_of(plots: list[TimePlot]) -> Period:
    """The time that these cover together, so that one hour stands above itself in every panel."""
    stretches = [stretch for plot in plots for line in plot.lines for stretch in line.stretches]
    observed = [time for plot in plots for time, _ in plot.observed]
    first = min([plots[0].now, *observed, *(stretch.start for stretch in stretches)])
    return Period(first, max(stretch.end for stretch in stretches))


def draw_time_plot(axes: Axes, plot: TimePlot, extent: Period, unit: str, english: bool) -> None:
    """The values above, and under them a band of JMA's grades for each zone. x is in hours from now."""
    axes.set_xlim(_x(plot, extent.start), _x(plot, extent.end))
    _mark_hours(axes, plot, extent.start, extent.end, english)
    low, high = _value_range(plot)
    per_inch = (high - low) / _VALUES_INCHES
    band = _BAND_INCHES * per_inch
    if _values_inches(plot):
        _draw_values(axes, plot, english)
        _draw_rules(axes, plot, _LABEL_INCHES * per_inch)
        axes.set_ylim(low, high)
        axes.set_yticks([tick for tick in axes.get_yticks() if low <= tick <= high])
        axes.set_title(unit, loc="left", fontsize=11)
        axes.grid(axis="y", alpha=0.25)
    else:
        axes.set_yticks([])
        high = low
    for row, line in enumerate(plot.lines, 1):
        _draw_grades(axes, plot, line, low - band * (row + 0.3), band * 0.85, english)
    axes.set_ylim(low - band * (len(plot.lines) + 0.45), high)
    axes.spines["left"].set_bounds(low, high)
    axes.axvline(0, color="#333333", linewidth=1)


def _x(plot: TimePlot, time: datetime) -> float:
    return (time - plot.now) / _HOUR


def _value_range(plot: TimePlot) -> tuple[float, float]:
    values = [stretch.value for line in plot.lines for stretch in line.stretches if stretch.value is not None]
    values += [rule.value for rule in plot.rules] + [value for _, value in plot.observed]
    low, high = min([0, *values]), max([1, *values])
    return low, high + (high - low) * 0.2


def _mark_hours(axes: Axes, plot: TimePlot, first: datetime, last: datetime, english: bool) -> None:
    step = timedelta(hours=6 if last - first <= timedelta(hours=60) else 24)
    tick = first.astimezone(JST).replace(hour=0, minute=0, second=0, microsecond=0)
    positions: list[float] = []
    labels: list[str] = []
    while tick <= last:
        if tick >= first:
            day = f"{tick:%a} {tick.day}" if english else f"{tick.day}日（{'月火水木金土日'[tick.weekday()]}）"
            starts_day = tick < last and (tick.hour == 0 or (not positions and tick.hour <= 12))
            positions.append(_x(plot, tick))
            labels.append(f"{tick.hour}{':00' if english else '時'}" + (f"\n{day}" if starts_day else ""))
            if tick.hour == 0:
                axes.axvline(positions[-1], color="#999999", linewidth=0.6, zorder=0)
        tick += step
    axes.set_xticks(positions, labels, fontsize=10 if english else 11)


def _draw_values(axes: Axes, plot: TimePlot, english: bool) -> None:
    for line, (colour, width) in zip(plot.lines, cycle(_ZONE_STYLES)):
        hours = [_x(plot, time) for each in line.stretches for time in (each.start, each.end)]
        # No value leaves a gap in the line, so that it is not read as zero.
        values = [math.nan if each.value is None else each.value for each in line.stretches for _ in range(2)]
        label = f"{line.label} {'forecast' if english else '予想'}".strip()
        axes.plot(hours, values, color=colour, linewidth=width, label=label, solid_capstyle="butt", zorder=3)
    if plot.observed:
        hours, values = [_x(plot, time) for time, _ in plot.observed], [value for _, value in plot.observed]
        axes.plot(hours, values, "o", color="#111111", markersize=3, label=plot.observed_label, zorder=4)
    axes.annotate(
        "now" if english else "現在",
        (0, 1),
        (3, -2),
        xycoords=("data", "axes fraction"),
        textcoords="offset points",
        va="top",
        fontsize=11,
    )
    axes.legend(
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=axes.transAxes,
        borderaxespad=3.6,
        ncols=_key_columns(plot),
        frameon=False,
        fontsize=11,
        columnspacing=1,
        handlelength=1.2,
    )


def _draw_rules(axes: Axes, plot: TimePlot, label_height: float) -> None:
    """A label always touches its own rule, at the corner that is clearest of other labels and of the lines."""
    taken: list[tuple[str, float]] = []  # each label's side and lower edge
    for rule in sorted(plot.rules, key=lambda rule: rule.value, reverse=True):
        colour = _RULE_COLOURS[rule.tier]
        for start, end in rule.periods:
            axes.hlines(rule.value, _x(plot, start), _x(plot, end), colour, "dashed", linewidth=1.5, zorder=2)
        ends = {"left": max(0, _x(plot, rule.periods[0].start)), "right": _x(plot, rule.periods[-1].end)}
        sides = ("right", "left") if ends["right"] > sum(axes.get_xlim()) / 2 else ("left",)
        corners = [(side, edge) for side in sides for edge in (rule.value, rule.value - label_height)]
        width = (axes.get_xlim()[1] - axes.get_xlim()[0]) * _LABEL_SHARE_A_BYTE * len(rule.label.encode())
        spans = {"left": (ends["left"], ends["left"] + width), "right": (ends["right"] - width, ends["right"])}
        free = [
            (side, edge)
            for side, edge in corners
            if all(other != side or abs(edge - other_edge) >= label_height for other, other_edge in taken)
        ]
        crossings = {(side, edge): _crossings(plot, spans[side], edge, edge + label_height) for side, edge in free}
        side, edge = min(free, key=crossings.__getitem__, default=corners[0])
        taken.append((side, edge))
        axes.text(
            ends[side],
            edge + label_height / 2,
            rule.label,
            ha=side,
            va="center",
            color=colour,
            fontsize=11,
            bbox={"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 0},
            zorder=2.5,  # under the lines, which are the data
        )


def _crossings(plot: TimePlot, span: tuple[float, float], bottom: float, top: float) -> int:
    """How many steps of the forecast lines, and risers between them, run through a box."""
    left, right = span
    count = 0
    for line in plot.lines:
        before = None
        for stretch in line.stretches:
            start, end, value = _x(plot, stretch.start), _x(plot, stretch.end), stretch.value
            if value is not None and start < right and end > left:
                joined = (value, before) if before is not None and start >= left else (value,)
                count += min(joined) <= top and max(joined) >= bottom
            before = value
    return count


def _draw_grades(axes: Axes, plot: TimePlot, line: Line, bottom: float, height: float, english: bool) -> None:
    for stretch in line.stretches:
        if stretch.tier or stretch.is_below_advisory:
            colour = TIER_COLOURS[stretch.tier] if stretch.tier else BELOW_ADVISORY_COLOUR
            span = (_x(plot, stretch.start), (stretch.end - stretch.start) / _HOUR)
            axes.broken_barh([span], (bottom, height), facecolor=colour, edgecolor="white", linewidth=0.8)
    axes.annotate(
        line.label or ("grade" if english else "階級"),
        (0, bottom + height / 2),
        (-4, 0),
        xycoords=("axes fraction", "data"),
        textcoords="offset points",
        ha="right",
        va="center",
        fontsize=11,
    )
