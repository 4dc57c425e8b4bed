"""Blackboard diagrams, and the vocabulary that they share."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from heatlib.display.drawing import COLOURS, DPI, course_style, draw_curve
from heatlib.display.pictures import Picture, picture_of
from heatlib.display.scene import COMPARED, GUIDE, TEMPERATURE, THIRD, Limits, Look

Point = tuple[float, float]
Surface = Literal["held", "insulated", "cooled", "heated", "endless", "bare"]

WIDTH, INCHES = 16, 0.6  # a board is so many units wide, and a unit so many inches
TEXT, SMALL = 16, 13  # points
ORANGE, BLUE, GREEN, GREY = TEMPERATURE.colour, COMPARED.colour, THIRD.colour, GUIDE.colour
SOLID, WARM, COOL, PALE_GREEN = "#F2F2F2", "#F7DFCC", "#CCE3F0", "#CCECE3"  # to fill with
OUTLINE = Look("#000000", size=1.3)
DOTTED = Look(GREY, size=1.1, dashes=(1.5, 2.5))
TURN = np.linspace(0, 2 * np.pi, 181)
SKIN = 0.25  # the thickness of what is drawn on a surface


def solid(colour: str, size: float = 2.4) -> Look:
    return Look(colour, size=size)


def polar(centre: complex, radius: Any, angle: Any = TURN) -> tuple[Any, Any]:
    """The x and y of a point, a ray, an arc or a whole circle about the centre x + iy."""
    points = centre + radius * np.exp(1j * np.asarray(angle))
    return points.real, points.imag


class Board:
    """Somewhere to draw: the whole diagram, which is true to scale, or a graph on it."""

    def __init__(self, ax: Axes) -> None:
        self.ax = ax

    def label(
        self, at: Point, text: str, colour: str = "black", align: str = "center", size: float = TEXT
    ) -> None:
        self.ax.text(*at, text, color=colour, size=size, ha=align, va="center")

    def note(self, at: Point, text: str, colour: str = GREY, align: str = "center") -> None:
        self.label(at, text, colour, align, SMALL)

    def line(self, x: Any, y: Any, look: Look = OUTLINE) -> None:
        draw_curve(self.ax, look, *np.broadcast_arrays(x, y)).set_clip_on(False)

    def dots(self, x: Any, y: Any, colour: str = "black", size: float = 9) -> None:
        self.ax.plot(*np.broadcast_arrays(x, y), "o", color=colour, markersize=size, clip_on=False, zorder=4)

    def arrow(
        self, start: Point, end: Point, colour: str = "black", size: float = 2.2, heads: str = "-|>"
    ) -> None:
        style = {"arrowstyle": heads, "color": colour, "linewidth": size, "shrinkA": 0, "shrinkB": 0}
        self.ax.annotate("", end, start, arrowprops=style | {"mutation_scale": 15}, annotation_clip=False)

    def span(self, start: Point, end: Point, text: str, colour: str = "black") -> None:
        """A measurement, written on its arrow."""
        self.arrow(start, end, colour, 1.1, "<->")
        paper = {"facecolor": "white", "edgecolor": "none", "pad": 1.5}
        x, y = np.add(start, end) / 2
        self.ax.text(x, y, text, color=colour, size=TEXT, ha="center", va="center", bbox=paper)

    def region(self, x: Any, y: Any, fill: str = SOLID, edge: str = "black") -> None:
        self.ax.fill(x, y, facecolor=fill, edgecolor=edge, linewidth=1.3, clip_on=False)

    def box(self, x: Limits, y: Limits, fill: str = SOLID, edge: str = "black") -> None:
        self.region([x[0], x[1], x[1], x[0]], [y[0], y[0], y[1], y[1]], fill, edge)

    def area(self, x: Any, y: Any, base: Any = 0) -> None:
        """Between a curve and its base: warm where it is above, and cool where it is below."""
        self.ax.fill_between(x, base, np.maximum(y, base), color=WARM, linewidth=0)
        self.ax.fill_between(x, base, np.minimum(y, base), color=COOL, linewidth=0)

    def glow(self, x: Limits, y: Limits, shades: Any) -> None:
        """A body in the explorers' colours. Its temperatures run from 0 to 1, in rows from the bottom."""
        extent = (*x, *y)
        self.ax.imshow(
            np.atleast_2d(shades),
            COLOURS,
            clim=(-0.15, 1.12),
            extent=extent,
            zorder=1,
            origin="lower",
            aspect="auto",
        )
        self.box(x, y, "none")

    def surface(self, start: Point, end: Point, kind: Surface) -> None:
        """A boundary, drawn as the explorers draw an end. From `start` to `end`, the body is on the left."""
        first, along = np.array(start), np.subtract(end, start)
        length = float(np.hypot(*along))
        outward = np.array([along[1], -along[0]]) / length
        if kind in ("held", "insulated"):
            x, y = np.transpose([start, end, end + SKIN * outward, start + SKIN * outward])
            fill, hatch = (GREY, None) if kind == "held" else ("white", "////")
            self.ax.fill(x, y, facecolor=fill, edgecolor=GREY, hatch=hatch, linewidth=0.8, clip_on=False)
        elif kind in ("cooled", "heated"):
            count = max(2, round(length / 0.7))
            for share in (np.arange(count) + 0.5) / count:
                near, far = (tuple(first + share * along + gap * outward) for gap in (0.08, 0.7))
                self.arrow(*((near, far, BLUE) if kind == "cooled" else (far, near, ORANGE)), size=1.5)
        elif kind == "endless":
            x, y = (first + along / 2 + np.outer([0.2, 0.4, 0.6], outward)).T
            self.dots(x, y, GREY, 3)

    def rod(
        self, x: Limits, y: Limits, left: Surface = "bare", right: Surface = "bare", shades: Any = None
    ) -> None:
        """A rod, or a slab seen edge on. With `shades` it glows."""
        if shades is None:
            self.box(x, y)
        else:
            self.glow(x, y, shades)
        self.surface((x[0], y[1]), (x[0], y[0]), left)
        self.surface((x[1], y[0]), (x[1], y[1]), right)

    def graph(
        self,
        place: tuple[Limits, Limits],
        x: Limits,
        y: Limits,
        names: tuple[str, str] = ("$x$", ""),
        x_marks: Mapping[Any, str] | None = None,
        y_marks: Mapping[Any, str] | None = None,
    ) -> "Board":
        """A pair of axes through the origin, as a lecturer draws them. It has coordinates of its own."""
        (left, right), (bottom, top) = place
        ax = self.ax.inset_axes((left, bottom, right - left, top - bottom), transform=self.ax.transData)
        ax.set(xlim=x, ylim=y)
        ax.set_axis_off()
        origin = float(np.clip(0, *x)), float(np.clip(0, *y))
        graph = Board(ax)
        graph.line(x, origin[1], GUIDE)
        graph.line(origin[0], y, GUIDE)
        graph._beside((x[1], origin[1]), names[0], (9, 0), "left", "center")
        graph._beside((origin[0], y[1]), names[1], (0, 4), "center", "bottom")
        for value, text in (x_marks or {}).items():
            ax.plot(value, origin[1], "|", color=GREY, clip_on=False)
            graph._beside((value, origin[1]), text, (0, -7), "center", "top")
        for value, text in (y_marks or {}).items():
            ax.plot(origin[0], value, "_", color=GREY, clip_on=False)
            graph._beside((origin[0], value), text, (-7, 0), "right", "center")
        return graph

    def _beside(self, at: Point, text: str, shift: Point, across: str, up: str) -> None:
        options: dict[str, Any] = {"ha": across, "va": up, "size": SMALL + 1, "annotation_clip": False}
        self.ax.annotate(text, at, shift, textcoords="offset points", **options)


def sketch(height: float) -> Callable[[Callable[[Board], None]], Callable[[], Picture]]:
    """Make a function that draws on a board into one that returns the picture.

    The board runs from 0 to WIDTH across, and up to `height`. The docstring becomes the alternative text.
    """

    def decorate(draw: Callable[[Board], None]) -> Callable[[], Picture]:
        def picture() -> Picture:
            with course_style("default"):
                figure = Figure(figsize=(WIDTH * INCHES, height * INCHES))
                figure.set_layout_engine("none")
                ax = figure.add_axes((0, 0, 1, 1))
                draw(Board(ax))
                ax.set(xlim=(0, WIDTH), ylim=(0, height))
                ax.set_axis_off()
                return picture_of(figure, " ".join((inspect.getdoc(draw) or "").split()), dpi=DPI)

        picture.__name__ = picture.__qualname__ = draw.__name__
        picture.__doc__, picture.__module__ = draw.__doc__, draw.__module__
        return picture

    return decorate
