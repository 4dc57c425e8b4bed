"""Pictures of logs and of fits."""

import textwrap
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from heatlib.display.clocks import unit_for
from heatlib.display.drawing import course_style
from heatlib.display.figures import new_figure
from heatlib.display.scene import COMPARED, TEMPERATURE
from heatlib.extending import Array

MOST_POINTS = 4000  # of one curve
MOST_NAMES = 40  # in a legend. Of more sensors, it names every second or third

FigureMaker = Callable[[float, float], Figure]  # from its width and height


def _curves(ax: Axes, series: list[tuple[Array, Array]], names: Sequence[str], **look: Any) -> None:
    last = max(t[-1] for t, _ in series)
    size, unit = unit_for(last / 10)
    colours = colormaps["plasma"](np.linspace(0.8, 0, len(series)))
    for (t, values), name, colour in zip(series, names, colours, strict=True):
        t, values = t[np.isfinite(values)], values[np.isfinite(values)]  # sensors may take turns
        step = len(t) // MOST_POINTS + 1
        ax.plot(t[::step] / size, values[::step], **{"color": colour, "linewidth": 1.2} | look, label=name)
    ax.set_xlabel(f"time t ({unit})")


def _legend(ax: Axes, count: int) -> None:
    """Of the first `count` curves. One that is too large to go beside the panel goes under the figure."""
    figure: Any = ax.figure
    lines = ax.lines[: count : (count - 1) // MOST_NAMES + 1]
    names = [textwrap.fill(str(line.get_label()), 40, max_lines=3) for line in lines]
    longest = min(max(map(len, names)), 40)
    if len(names) <= 6 and longest <= 20:
        legend = ax.legend(lines, names, loc="center left", bbox_to_anchor=(1, 0.5))
    else:
        legend = figure.legend(lines, names, loc="outside lower center", ncols=max(1, 90 // (longest + 10)))
    for text in legend.get_texts():
        text.set_parse_math(False)  # a column's name is just text
    if legend in figure.legends:
        figure.set_figheight(figure.get_figheight() + legend.get_window_extent().height / figure.dpi)


def draw_log(log: Any) -> Figure:
    figure = new_figure(8.6, 3.4)
    with course_style():
        ax = figure.add_subplot(ylabel="temperature (°C)")
        _curves(ax, [(log.t, column) for column in log.temperatures.T], log.names)
        _legend(ax, len(log.names))
    return figure


def draw_waves(fit: Any, make_figure: FigureMaker = new_figure) -> Figure:
    figure = make_figure(8.6, 6 if fit._sinusoids else 4.2)
    x = fit.positions
    with course_style():
        grid = figure.add_gridspec(
            2 + bool(fit._sinusoids), 2, height_ratios=[2, 1, 1.4][: 2 + bool(fit._sinusoids)]
        )
        lines = (
            ("ln(amplitude)", np.log(fit.amplitudes), f"a = {fit.a:.3g}"),
            ("lag (radians)", fit.lags, f"b = {fit.b:.3g}"),
        )
        for column, (label, values, slope) in enumerate(lines):
            line = np.polyval(np.polyfit(x, values, 1), x)
            top = figure.add_subplot(grid[0, column], ylabel=label, title=f"{slope} per metre")
            top.plot(x, line, "--", color=COMPARED.colour)
            top.plot(x, values, "o", color=TEMPERATURE.colour)
            top.tick_params(labelbottom=False)
            below = figure.add_subplot(
                grid[1, column], sharex=top, xlabel="position x (m)", ylabel="residual"
            )
            below.axhline(0, color=COMPARED.colour, linestyle="--")
            below.plot(x, values - line, "o", color=TEMPERATURE.colour)
            below.set_ylim(np.array([-1.4, 1.4]) * max(np.abs(values - line).max(), 1e-3))
        if fit._sinusoids:
            ax = figure.add_subplot(grid[2, :], ylabel="residual (°C)")
            _curves(ax, [(one.t, one.residuals) for one in fit._sinusoids], fit.names, linewidth=0.7)
            _legend(ax, len(x))
    return figure


def draw_match(fit: Any, make_figure: FigureMaker = new_figure) -> Figure:
    figure = make_figure(8.6, 4.6)
    log = fit.log
    with course_style():
        top, below = figure.subplots(2, sharex=True, height_ratios=[2, 1])
        _curves(top, [(log.t, column) for column in log.temperatures.T], log.names, linestyle="", marker=".")
        _curves(
            top, [(log.t, column) for column in (log.temperatures - fit.residuals).T], log.names, color="k"
        )
        _curves(below, [(log.t, column) for column in fit.residuals.T], log.names)
        _legend(top, len(log.names))
        top.set(xlabel="", ylabel="temperature (°C)")
        below.set_ylabel("residual (°C)")
    return figure
