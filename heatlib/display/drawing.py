"""The course's look in Matplotlib, and a plate on axes of its own."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import RLock
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib import patheffects
from matplotlib.axes import Axes
from matplotlib.transforms import ScaledTranslation, blended_transform_factory

from heatlib._numerics.arrays import Array
from heatlib.display.scene import Look, Panel

STYLE = Path(__file__).with_name("course.mplstyle")
DPI = 100
COLOURS = "inferno"  # perceptually uniform
PALETTE = matplotlib.colormaps[COLOURS](np.arange(256), bytes=True)
_STYLING = RLock()  # all threads share one style, and a widget's callback may not be on the cell's


@contextmanager
def course_style(*beneath: str) -> Iterator[None]:
    with _STYLING, matplotlib.style.context([*beneath, STYLE]):
        yield


def draw_curve(ax: Axes, look: Look, x: Array, y: Array) -> Any:
    if look.kind == "fill":
        is_there = np.isfinite(x + y)
        return ax.fill(x[is_there], y[is_there], color=look.colour, alpha=look.opacity, linewidth=0)[0]
    if look.kind == "dots":
        return ax.plot(x, y, "o", color=look.colour, markersize=look.size, markeredgewidth=0)[0]
    style: Any = (0, look.dashes) if look.dashes else "-"
    return ax.plot(x, y, color=look.colour, linewidth=look.size, linestyle=style, alpha=look.opacity)[0]


def draw_field(ax: Axes, panel: Panel, frame: int, colour_bar: bool) -> None:
    field, notes = panel.field, panel.notes
    assert field and notes
    extent: Any = field.extent
    options: dict[str, Any] = {"origin": "lower", "interpolation": "bilinear", "clim": field.colours.limits}
    image = ax.imshow(field.values[frame], COLOURS, extent=extent, interpolation_stage="data", **options)
    if colour_bar:
        # The bar has a fixed width, and stays beside the body however the axes shrink to fit it.
        frame_of_axes: Any = ax.transAxes
        beside = blended_transform_factory(
            ax.figure.dpi_scale_trans + ScaledTranslation(1, 0, frame_of_axes), frame_of_axes
        )
        bar = ax.inset_axes((0.15, 0, 0.15, 1), transform=beside)
        ax.figure.colorbar(image, bar, label=field.colours.label)
    for curve in panel.curves:
        draw_curve(ax, curve.look, *curve.at(frame))
    halo = [patheffects.withStroke(linewidth=2, foreground="black")]
    for word, x, y in zip(notes.words, notes.x[frame], notes.y[frame], strict=True):
        if np.isfinite(x):
            ax.text(x, y, word, color="white", size=9, ha="center", va="center", path_effects=halo)
    ax.set(
        xlabel=panel.x.label, xlim=panel.x.limits, ylabel=panel.y.label, ylim=panel.y.limits, aspect="equal"
    )
    ax.grid(False)
