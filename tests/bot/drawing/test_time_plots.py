from datetime import timedelta

from matplotlib.figure import Figure

from bot.drawing.time_plots import draw_time_plot, extent_of
from bot.time_plot import Line, Rule, Stretch, TimePlot
from criteria.hazards import Tier
from criteria.weather.measures import Period
from tests.support.weather import NOON


def drawn(*values):
    times = [NOON + timedelta(hours=3 * step) for step in range(len(values) + 1)]
    line = Line("sea", [Stretch(*times[step : step + 2], value, None, False) for step, value in enumerate(values)])
    plot = TimePlot(NOON, [line], [Rule("Storm Warning 25", Tier.WARNING, 25, [Period(NOON, times[-1])])])
    axes = Figure().add_subplot()
    draw_time_plot(axes, plot, extent_of([plot]), "m/s", english=True)
    return axes.lines, next(text for text in axes.texts if text.get_text() == "Storm Warning 25")


def test_a_label_takes_a_corner_that_no_line_runs_through():
    assert drawn(10, 10, 10, 10)[1].get_horizontalalignment() == "right"
    assert drawn(10, 10, 10, 24, 26)[1].get_horizontalalignment() == "left"


def test_with_no_clear_corner_the_line_is_drawn_over_the_label():
    lines, label = drawn(25, 25, 25, 25)
    assert next(line for line in lines if line.get_label() == "sea forecast").get_zorder() > label.get_zorder()
