"""What an explorer shows, as plain data: panels of curves, with one frame for each slider position."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from heatlib._numerics.arrays import Array, Limits
from heatlib.display.clocks import Clock

MARGIN = 0.06  # left clear above and below the curves of a graph


@dataclass(frozen=True)
class Look:
    colour: str
    kind: Literal["line", "dots", "fill"] = "line"
    size: float = 2.4  # line width or dot diameter, in points
    dashes: tuple[float, ...] = ()  # in line widths
    opacity: float = 1.0

    def as_dots(self, size: float = 9) -> "Look":
        return Look(self.colour, "dots", size)

    def as_fill(self, opacity: float = 1.0) -> "Look":
        return Look(self.colour, "fill", opacity=opacity)


# A quantity keeps its look throughout the course. No two differ by colour alone.
TEMPERATURE = Look("#D55E00", size=2.8)
INITIAL = Look("#888888", size=1.6, dashes=(4, 2))
STEADY = Look("#000000", size=1.6, dashes=(1, 2))
COMPARED = Look("#0072B2", dashes=(3, 1.5))  # a second body, an approximation, or the Dirichlet limit
THIRD = Look("#009E73", dashes=(5, 1.5, 1, 1.5))  # a third, or the Neumann limit
ISOTHERM = Look("#B8B8B9", size=1.0)  # not quite a grey, or a dark theme would turn it round
FLUX = Look("#56B4E9", size=1.5)
GUIDE = Look("#555555", size=1.0)


@dataclass(frozen=True, eq=False)
class Curve:
    """x and y each hold one row of points, or one row for every frame. NaN lifts the pen."""

    x: Any
    y: Any
    look: Look = TEMPERATURE
    label: str = ""

    def rows(self) -> tuple[Array, Array]:
        return np.atleast_2d(np.asarray(self.x, float)), np.atleast_2d(np.asarray(self.y, float))

    def at(self, frame: int) -> tuple[Array, Array]:
        x, y = self.rows()
        return x[min(frame, len(x) - 1)], y[min(frame, len(y) - 1)]


def bars(x: Any, heights: Any, look: Look, label: str = "", width: float = 0.7) -> Curve:
    """A bar chart, as one filled outline."""
    outline_x = (np.asarray(x)[:, None] + width / 2 * np.array([-1, -1, 1, 1])).ravel()
    outline_y = np.asarray(heights)[..., None] * np.array([0, 1, 1, 0])
    return Curve(outline_x, outline_y.reshape(*outline_y.shape[:-2], -1), look, label)


@dataclass(frozen=True)
class Axis:
    label: str = ""
    limits: Limits | None = None  # None: wide enough for every setting of the controls
    log: bool = False
    ticks: tuple[tuple[float, str], ...] = ()


@dataclass(frozen=True, eq=False)
class Field:
    """Values on a grid of cells, as frames × rows × columns from the bottom left. NaN is outside the body."""

    values: Array
    extent: tuple[float, ...]  # left, right, bottom, top
    colours: Axis


End = Literal["held", "insulated", "cooled", "heated", "driven", "endless", "joined", "centre"]


@dataclass(frozen=True, eq=False)
class BodyStrip:
    """What has the temperature `curve`. It glows above the graph, in the colours of the graph's axis."""

    curve: Curve
    left: End
    right: End
    name: str = ""
    power: int = 0  # its cross-section grows as this power of x
    joints: Sequence[float] = ()  # between layers


@dataclass(frozen=True, eq=False)
class Notes:
    """Words on a panel. x and y have a column for each, and a row for each frame. NaN hides a word."""

    words: Sequence[str]
    x: Array
    y: Array


@dataclass(frozen=True, eq=False)
class Handle:
    """Something that can be dragged. It moves the slider called `control`, or else it picks the frame."""

    at: Any  # where it is, in each frame if it picks the frame
    along: Literal["x", "y", "r"] = "x"
    control: str = ""


@dataclass(frozen=True, eq=False)
class Pad:
    """A panel on which a start can be drawn. A graph has its `start`, and a plate its `temperature`."""

    start: Curve | None = None
    unit: float = 1.0  # of the panel's positions, in metres
    is_isolated: bool = False  # the start is zero beyond the panel, instead of going on level
    temperature: Callable[[Array, Array], Array] | None = None  # at x and y, in metres


@dataclass(frozen=True, eq=False)
class Panel:
    x: Axis
    y: Axis
    curves: Sequence[Curve]
    share: float = 1.0  # of the width
    diagram: bool = False  # true to scale, with no axes
    field: Field | None = None  # under the curves; it too makes the panel true to scale
    bodies: Sequence[BodyStrip] = ()
    section: BodyStrip | None = (
        None  # under a diagram's curves: a ring, or a round body cut across, of radius 1
    )
    notes: Notes | None = None
    handle: Handle | None = None
    pad: Pad | None = None

    @property
    def axes(self) -> list[Axis]:
        return [self.x, self.y, *([self.field.colours] if self.field else [])]

    def numbers(self, axis: int) -> list[Array]:
        """All that must fit on one of the axes."""
        if self.field:
            return [self.field.values if axis == 2 else np.array(self.field.extent[2 * axis : 2 * axis + 2])]
        return [curve.rows()[axis] for curve in self.curves]

    def plus(self, curve: Curve, handle: Handle) -> "Panel":
        return replace(self, curves=[*self.curves, curve], handle=handle)


@dataclass(frozen=True, eq=False)
class Scene:
    panels: Sequence[Panel]
    captions: Sequence[str]  # one for each frame
    clock: Clock | None = None  # what changes from frame to frame

    def framed(self, others: Sequence["Scene"]) -> "Scene":
        """The scene with every open axis fixed, so that it holds these curves and those of the others."""

        alike = [scene for scene in (self, *others) if len(scene.panels) == len(self.panels)]
        return self._limited(lambda i, axis: [a for scene in alike for a in scene.panels[i].numbers(axis)])

    def within(self, shown: "Scene", keeps_height: bool = True) -> "Scene":
        """The scene on the axes already on show, which are widened only if a curve would leave them."""

        def old(i: int, axis: int) -> Limits | None:
            is_height = axis == len(self.panels[i].axes) - 1
            is_kept = len(shown.panels) == len(self.panels) and (keeps_height or not is_height)
            return shown.panels[i].axes[axis].limits if is_kept else None

        return self._limited(lambda i, axis: self.panels[i].numbers(axis), old)

    def _limited(
        self,
        numbers: Callable[[int, int], list[Array]],
        shown: Callable[[int, int], Limits | None] = lambda i, axis: None,
    ) -> "Scene":
        def limits(i: int, axis: int) -> Limits:
            low, high = _extent(numbers(i, axis))
            if old := shown(i, axis):
                slack = 0.05 * (old[1] - old[0]) * (axis == 2)  # colours saturate gracefully
                if old[0] - slack <= low and high <= old[1] + slack:
                    return old
                low, high = min(low, old[0]), max(high, old[1])
            if axis == 2 and high > low:  # cells stop just short of the edge, and so of its round numbers
                digits = 1 - int(np.floor(np.log10(high - low)))
                low, high = round(low, digits), round(high, digits)
            return _pad((low, high), MARGIN if axis == 1 and not self.panels[i].field else 0.0)

        panels = []
        for i, panel in enumerate(self.panels):
            x, y, *colours = (replace(a, limits=a.limits or limits(i, j)) for j, a in enumerate(panel.axes))
            panels.append(
                replace(panel, x=x, y=y, field=panel.field and replace(panel.field, colours=colours[0]))
            )
        return replace(self, panels=panels)

    @property
    def mapped(self) -> Panel | None:
        """The panel whose first body gets an x–t map. There is room for one only beside a single graph."""
        graphs = [panel for panel in self.panels if not panel.diagram]
        has_history = self.clock is not None and self.clock.is_time and len(self.clock.ticks) > 1
        return graphs[0] if has_history and len(graphs) == 1 and graphs[0].bodies else None

    @property
    def is_framed(self) -> bool:
        return all(axis.limits for panel in self.panels for axis in panel.axes)


def _extent(arrays: list[Array]) -> Limits:
    return min(float(np.nanmin(a)) for a in arrays), max(float(np.nanmax(a)) for a in arrays)


def _pad(limits: Limits, margin: float) -> Limits:
    low, high = limits
    low, high = (0.0 if abs(end) < 1e-9 * (high - low) else end for end in (low, high))
    if high - low <= 1e-9 * max(abs(low), abs(high)):  # flat but for rounding, which must not fill the plot
        half = abs(high) / 10 or 1.0
        return low - half, high + half
    return low - margin * (high - low), high + margin * (high - low)
