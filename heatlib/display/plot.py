"""hl.plot: a still picture of a solution."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._data.keywords import also_called
from heatlib._numerics.arrays import Array
from heatlib._solutions.interface import Solution, require_solution
from heatlib._solutions.one_dimension import Solution1D
from heatlib.display import timeline
from heatlib.display.curves import history
from heatlib.display.drawing import course_style, draw_field
from heatlib.display.figures import new_figure
from heatlib.display.labels import Labels
from heatlib.display.scene import INITIAL
from heatlib.display.views import View

MAX_CURVES = 200
MAX_FIELDS = 6
LEGEND_ROWS = 12


@also_called("solution", "u")
def plot(
    u: Solution,
    times: ArrayLike | None = None,
    *,
    ax: Axes | None = None,
    terms: int | None = None,
    span: ArrayLike | None = None,
    scaled: bool = False,
) -> Axes:
    """Draw the temperature, and return the axes. A plate gets a panel for each time; the last is returned.

    Args:
        u: a solution.
        times: one or several, in s. By default a few are chosen.
        ax: Matplotlib axes to draw on, instead of a new figure.
        terms: to draw the sum of only so many modes.
        span: (low, high) in m, the stretch of an endless body that is shown.
        scaled: whether to label in x/L and κt/L², instead of metres and seconds.

    >>> import heatlib as hl
    >>> len(hl.plot(hl.Rod().solve(1), [0, 0.01, 0.1]).lines)
    3
    """
    view = View([require_solution(u)], times, span, scaled, MAX_CURVES)
    if terms is not None and not u.has_modes:
        raise ValueError(
            "terms applies only to a bounded body in one dimension, whose solution is a sum of modes."
        )
    if view.is_field and times is not None and len(view.times) > (1 if ax else MAX_FIELDS):
        raise ValueError(
            f"A plate needs a panel for each time: give one time with ax, or at most {MAX_FIELDS}."
        )
    if times is None and not u.is_steady:
        view.times = _a_few(view, u.time_scale.is_even)
    draw = _curves(u, view, terms) if isinstance(u, Solution1D) else _fields(u, view)

    figure = new_figure(8.6, 4.4 if view.is_field else 3.4) if ax is None else ax.figure
    with course_style():
        axes = [ax] if ax else figure.subplots(1, len(view.times) if view.is_field else 1, squeeze=False)[0]
        draw(axes)
    return axes[-1]


def _a_few(view: View, is_even: bool) -> Array:
    """Of an explorer's many times, those for a still picture."""
    times = view.times
    if is_even:
        frames = np.round(np.array([0, 0.1, 0.2, 0.35, 0.5, 0.85]) * (len(times) - 1))
        return times[np.unique(frames).astype(int)]
    rounded = [float(f"{t:.1g}") for t in np.geomspace(10 * times[1], times[-1] / 2, 5)]
    return np.array(rounded[1:2] if view.is_field else [0, *rounded])


def _fields(u: Solution, view: View) -> Callable[[list[Axes]], None]:
    scene = view.scene(u).framed([])

    def draw(axes: list[Axes]) -> None:
        for frame, ax in enumerate(axes):
            draw_field(ax, scene.panels[0], frame, colour_bar=ax is axes[-1])
            ax.set_title(scene.captions[frame])

    return draw


def _curves(u: Solution1D, view: View, terms: int | None) -> Callable[[list[Axes]], None]:
    times = view.times
    x = timeline.grid(u, view.span)
    labels = Labels(u, view.scaled)
    if terms is None:
        rows = history(u, x, times)
    else:  # enough points to show the ripples of the last mode
        x = np.union1d(x, np.linspace(x[0], x[-1], min(12 * checks.count(terms, "terms"), 4000)))
        rows = u.partial_sum(x, times[:, None], terms)

    def draw(axes: list[Axes]) -> None:
        ax = axes[0]
        colours = colormaps["plasma"](np.linspace(0.8, 0, len(times)))
        for t, row, colour, caption in zip(times, rows, colours, labels.clock(times).captions, strict=True):
            look: dict[str, Any] = {"color": colour}
            if t == 0 and terms is None:
                look = {"color": INITIAL.colour, "linewidth": INITIAL.size, "linestyle": (0, INITIAL.dashes)}
            ax.plot(x / labels.length, row, label=caption, **look)
        ax.set(xlabel=labels.x, ylabel=labels.y)
        lines = ax.get_legend_handles_labels()[0]
        every = (len(lines) - 1) // LEGEND_ROWS + 1
        ax.legend(handles=lines[::every], loc="center left", bbox_to_anchor=(1, 0.5))

    return draw
