"""A scene in Matplotlib: the whole still picture, or the bare axes that the browser strokes curves over."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from heatlib.checks import Array
from heatlib.display.scene import Curve, Panel, Scene

STYLE = Path(__file__).with_name("course.mplstyle")
DPI = 100
WIDTH, HEIGHT = 860, 340  # pixels: with its controls, an explorer fits on a 1280 × 720 projector
CAPTION = 30  # pixels above a still


@contextmanager
def course_style() -> Iterator[None]:
    with matplotlib.style.context(["default", STYLE]):
        yield


def png(figure: Figure, sharpness: float = 1.0) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=DPI * sharpness, metadata={"Software": None})
    return buffer.getvalue()


def still(scene: Scene, frame: int) -> bytes:
    """One frame as a PNG, under its caption."""
    with course_style():
        figure = _figure(scene, frame, HEIGHT + CAPTION)
        figure.suptitle(scene.captions[frame], x=0.01, ha="left", size=11.5, parse_math=False)
        return png(figure)


class Backdrop:
    """The axes, labels and legend of a scene, and the map from its numbers to pixels."""

    def __init__(self, scene: Scene) -> None:
        self.key = self.key_of(scene)
        with course_style():
            self._figure = _figure(scene, None, HEIGHT)
            self._figure.draw_without_rendering()
            self._figure.set_layout_engine("none")  # so that the sharper picture has the same layout
            self.png = png(self._figure, 2)

    @staticmethod
    def key_of(scene: Scene) -> list[Any]:
        """Scenes with equal keys can share a backdrop."""
        return [(p.x, p.y, [(c.label, c.look) for c in p.curves if c.label]) for p in scene.panels]

    def strokes(self, scene: Scene) -> list[dict[str, Any]]:
        """Every curve in pixels from the top left, for all frames, as canvas.js reads them."""
        strokes = []
        for panel, ax in zip(scene.panels, self._figure.axes, strict=True):
            box = ax.bbox
            for curve in panel.curves:
                x, y = curve.rows()
                across = _fraction(x, ax.get_xlim(), panel.x.log) * box.width + box.x0
                down = HEIGHT - (_fraction(y, ax.get_ylim(), panel.y.log) * box.height + box.y0)
                strokes.append(
                    asdict(curve.look)
                    | {"size": curve.look.size * DPI / 72, "points": x.shape[1]}
                    | {"clip": [box.x0, HEIGHT - box.y1, box.width, box.height]}
                    | {"x": across.astype("<f4").tobytes(), "y": down.astype("<f4").tobytes()}
                )
        return strokes


def _fraction(values: Array, limits: tuple[float, float], log: bool) -> Array:
    low, high = limits
    if log:
        values, low, high = np.log(np.maximum(values, low * 1e-30)), np.log(low), np.log(high)
    return np.clip((values - low) / (high - low), -1000, 1000)  # a canvas drops lines that run out too far


def _figure(scene: Scene, frame: int | None, height: int) -> Figure:
    figure = Figure(figsize=(WIDTH / DPI, height / DPI), dpi=DPI)
    FigureCanvasAgg(figure)
    shares = [panel.share for panel in scene.panels]
    axes = figure.subplots(1, len(shares), width_ratios=shares, squeeze=False)[0]
    entries = {}
    for panel, ax in zip(scene.panels, axes, strict=True):
        for curve in panel.curves:
            x, y = (np.full(1, np.nan),) * 2 if frame is None else curve.at(frame)
            entries[curve.label] = _draw(ax, curve, x, y)
        _dress(ax, panel)
    entries.pop("", None)
    if entries:
        figure.legend(entries.values(), entries, loc="outside lower center", ncols=5, handlelength=2.6)
    return figure


def _draw(ax: Axes, curve: Curve, x: Array, y: Array) -> Any:
    look = curve.look
    if look.kind == "fill":
        return ax.fill(x, y, color=look.colour, alpha=look.opacity, linewidth=0)[0]
    if look.kind == "dots":
        return ax.plot(x, y, "o", color=look.colour, markersize=look.size, markeredgewidth=0)[0]
    style: Any = (0, look.dashes) if look.dashes else "-"
    return ax.plot(x, y, color=look.colour, linewidth=look.size, linestyle=style, alpha=look.opacity)[0]


def _dress(ax: Axes, panel: Panel) -> None:
    for name, axis, drawn in ("x", panel.x, ax.xaxis), ("y", panel.y, ax.yaxis):
        ax.set(**{f"{name}scale": "log" if axis.log else "linear"})
        ax.set(**{f"{name}label": axis.label, f"{name}lim": axis.limits})
        if axis.ticks:
            drawn.set_ticks([place for place, _ in axis.ticks], [text for _, text in axis.ticks])
        elif not axis.log:
            drawn.set_major_locator(MaxNLocator(6, steps=[1, 2, 2.5, 5, 10]))
    if panel.diagram:
        ax.set_aspect("equal")
        ax.set_axis_off()
