"""One frame of a scene in Matplotlib, for wherever an explorer can't run."""

from typing import Any

import numpy as np
from matplotlib import patheffects
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.path import Path as Outline
from matplotlib.transforms import offset_copy

from heatlib._numerics.arrays import Array
from heatlib.display.composing import compose
from heatlib.display.drawing import COLOURS, DPI, course_style, draw_curve
from heatlib.display.marks import Glow, Path, Words
from heatlib.display.scene import Scene

LINE = 24  # pixels, for the caption and for the settings
POINTS = 72 / DPI  # in a pixel
WRAPPED = 300  # cells across a disc


def still(scene: Scene, frame: int, settings: str = "") -> Figure:
    """Under the `settings` of the controls, and its caption."""
    sheet = compose(scene)
    lines = [*filter(None, [settings]), scene.captions[frame]]
    above = LINE * len(lines) + 6
    width, height = sheet.wide.size[0], sheet.wide.size[1] + above
    with course_style("default"):
        figure = Figure(figsize=(width / DPI, height / DPI), dpi=DPI)
        figure.set_layout_engine("none")
        for i, line in enumerate(lines):
            size = 16 if i == len(lines) - 1 else min(14, 1750 / len(line)) * 0.95
            colour = "black" if i == len(lines) - 1 else "0.35"
            place = 2 / width, 1 - (i + 0.6) * LINE / height
            figure.text(*place, line, size=size * POINTS, color=colour, va="center", parse_math=False)
        for area in sheet.areas:
            if area.hidden is None or not area.hidden[frame]:
                left, top, across, down = sheet.wide.boxes[area.name]
                ax = figure.add_axes(
                    (left / width, 1 - (above + top + down) / height, across / width, down / height)
                )
                for order, mark in enumerate(area.marks):
                    for artist in _draw(ax, mark, frame):
                        artist.set_zorder(order)
                ax.set(xlim=(0, 1), ylim=(0, 1), aspect="auto")
                ax.set_axis_off()
    return figure


def _row(values: Any, frame: int) -> Array:
    rows = np.atleast_2d(np.asarray(values, float))
    return np.asarray(rows[min(frame, len(rows) - 1)])


def _draw(ax: Axes, mark: Path | Words | Glow, frame: int) -> list[Any]:
    if isinstance(mark, Glow):
        return [_glow(ax, mark, frame)]
    x, y = _row(mark.x, frame), _row(mark.y, frame)
    if isinstance(mark, Path):
        artist = draw_curve(ax, mark.look, x, y)
        artist.set_clip_on(mark.is_clipped)
        return [artist]
    style: dict[str, Any] = {
        "size": mark.size * POINTS,
        "color": mark.colour,
        "ha": mark.align,
        "va": "center",
    }
    style["transform"] = offset_copy(ax.transData, ax.get_figure(), *np.divide(mark.shift, DPI))  # type: ignore[arg-type]
    if mark.has_halo:
        style["path_effects"] = [patheffects.withStroke(linewidth=2.2, foreground="black")]
    return [
        ax.text(across, up, word, rotation=90 * mark.is_upright, parse_math=False, **style)
        for word, across, up in zip(mark.words, x, y, strict=True)
        if word and np.isfinite(across + up)
    ]


def _glow(ax: Axes, glow: Glow, frame: int) -> Any:
    shades = _row(glow.shades, frame)
    if glow.wrap:
        across = np.linspace(-1, 1, WRAPPED)
        z = across + 1j * across[:, None]
        shares = np.abs(z) if glow.wrap == "radius" else np.angle(z) / (2 * np.pi) + 0.5
        shades = shades[0, np.minimum(shares * shades.shape[1], shades.shape[1] - 1).astype(int)]
    extent: Any = glow.extent
    image = ax.imshow(
        shades,
        COLOURS,
        vmin=0,
        vmax=1,
        origin="lower",
        extent=extent,
        interpolation="bilinear",
        interpolation_stage="data",
    )
    if glow.outline:
        image.set_clip_path(Outline(np.column_stack(glow.outline)), ax.transData)
    return image
