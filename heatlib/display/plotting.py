"""hl.plot: a still picture of a solution."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from heatlib import checks
from heatlib.display import timeline
from heatlib.display.drawing import DPI, HEIGHT, STYLE, WIDTH
from heatlib.display.scene import INITIAL

MAX_CURVES = 200
LEGEND_ROWS = 12


def plot(
    solution: Any,
    times: Any = None,
    *,
    ax: Axes | None = None,
    terms: int | None = None,
    scaled: bool = False,
) -> Axes:
    """Draw the temperature at one time or several, and return the axes.

    With `terms`, draw the partial sum instead. `scaled` labels the axes in x/L and κt/L².

    >>> import heatlib as hl
    >>> len(hl.plot(hl.Rod().solve(1), [0, 0.01, 0.1]).lines)
    3
    """
    u = timeline.require_solution(solution)
    if times is None:
        first, last = timeline.time_span(u)
        times = [0, *(float(f"{t:.1g}") for t in np.geomspace(10 * first, last / 2, 5))]
    times, x, labels = timeline.read_times(times, MAX_CURVES), timeline.grid(u), timeline.Labels(u, scaled)
    if terms is None:
        rows = timeline.history(u, x, times)
    else:  # enough points to show the ripples of the last mode
        x = np.union1d(x, np.linspace(x[0], x[-1], min(12 * checks.count(terms, "terms"), 4000)))
        rows = u.partial_sum(x, times[:, None], terms)

    # The first figure switches on inline display. Leaving the style's context would undo that.
    figure = (
        plt.figure(figsize=(WIDTH / DPI, HEIGHT / DPI), layout="constrained") if ax is None else ax.figure
    )
    with plt.style.context(STYLE):
        ax = ax or figure.add_subplot()
        colours = plt.get_cmap("plasma")(np.linspace(0.8, 0, len(times)))
        for t, row, colour, caption in zip(times, rows, colours, labels.captions(times), strict=True):
            look: dict[str, Any] = {"color": colour}
            if t == 0 and terms is None:
                look = {"color": INITIAL.colour, "linewidth": INITIAL.size, "linestyle": (0, INITIAL.dashes)}
            ax.plot(x / labels.length, row, label=caption, **look)
        ax.set(xlabel=labels.x, ylabel=labels.y)
        lines = ax.get_legend_handles_labels()[0]
        every = (len(lines) - 1) // LEGEND_ROWS + 1
        ax.legend(handles=lines[::every], loc="center left", bbox_to_anchor=(1, 0.5))
    return ax
