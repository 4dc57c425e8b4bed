"""The few kinds of mark that every explorer is drawn with, by the browser and by Matplotlib alike.

Marks lie in an `Area`, in which x and y run from 0 to 1, rightwards and upwards. An array of them has one
row for each frame, or one row for all. Sizes are in pixels.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from heatlib._numerics.arrays import Array, Mask
from heatlib.display.scene import Axis, Curve, Look

INK = "#000000"  # like every grey, it is turned round in a dark theme
LETTER = 0.6  # the usual width of one, as a share of the type's size


@dataclass(frozen=True, eq=False)
class Path:
    x: Any
    y: Any
    look: Look
    is_clipped: bool = True
    is_pinnable: bool = False


@dataclass(frozen=True, eq=False)
class Words:
    """Each is at its own x and y, moved by `shift` rightwards and upwards. NaN hides it."""

    words: Sequence[str]
    x: Any
    y: Any
    size: float = 15
    colour: str = INK
    align: Literal["left", "center", "right"] = "center"
    shift: tuple[float, float] = (0, 0)
    is_upright: bool = False  # it reads upwards
    has_halo: bool = False  # for words on a glowing body
    is_wide_only: bool = False


@dataclass(frozen=True, eq=False)
class Glow:
    """Temperatures from 0 to 1 as colours, in frames × rows × columns from the bottom left."""

    shades: Array
    extent: Sequence[float] = (0, 1, 0, 1)  # left, right, bottom, top
    outline: tuple[Array, Array] | None = None  # nothing is drawn outside it
    wrap: Literal["", "radius", "angle"] = ""  # to bend a single row into a disc or a ring
    levels: int = 255


@dataclass(frozen=True, eq=False)
class Probe:
    """A curve whose values can be read with the pointer."""

    x: Array
    y: Array
    label: str


@dataclass(eq=False)
class Area:
    """The layout gives it a box by its `name`. All but the marks is for the pointer."""

    name: str
    marks: list[Path | Words | Glow]
    hidden: Mask | None = None  # in these frames, on a wide screen
    role: Literal["", "graph", "body", "map", "field"] = ""
    axes: Sequence[Axis] = ()
    probes: Sequence[Probe] = ()
    handle: dict[str, Any] = field(default_factory=dict)
    is_pad: bool = False


def fraction(values: Any, axis: Axis) -> Array:
    """From 0 at one end of the axis to 1 at the other."""
    assert axis.limits
    (low, high), values = axis.limits, np.asarray(values, float)
    if axis.log:
        values = np.log(np.maximum(values, low * 1e-30))
        low = np.log(low)
        high = np.log(high)
    return np.clip((values - low) / (high - low), -1000, 1000)  # a canvas drops lines that run out too far


def placed(curve: Curve, x: Axis, y: Axis) -> tuple[Array, Array]:
    across, up = curve.rows()
    return fraction(across, x), fraction(up, y)


def resampled(x: Array, rows: Array, places: Array) -> Array:
    """Each row at other places along the rising x; NaN beyond its ends."""
    where = np.interp(places, x, np.arange(len(x)), np.nan, np.nan)
    before = np.minimum(np.nan_to_num(where).astype(int), len(x) - 2)
    return rows[:, before] + (where - before) * (rows[:, before + 1] - rows[:, before])


def strokes(*lines: tuple[Any, Any]) -> tuple[Array, Array]:
    """The x and y of several lines as one path, with the pen lifted between them."""
    joined = [np.vstack([np.column_stack(np.broadcast_arrays(*line)), [np.nan] * 2]) for line in lines]
    x, y = np.vstack([*joined, [np.nan] * 2]).T
    return x, y


def width_of(text: str, size: float) -> float:
    return LETTER * size * len(text)
