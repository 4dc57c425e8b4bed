"""From a stroke of the mouse or a finger to the text of a new start, which goes into the formula box."""

from itertools import pairwise

import numpy as np

from heatlib._numerics.arrays import Array
from heatlib.display.marks import fraction, placed
from heatlib.display.scene import Axis, Panel

COLUMNS = np.linspace(0, 1, 201)
TOLERANCE = 0.004  # of the panel: detail that is finer than this is left out
LATTICE = 16  # intervals along the longer side of a plate that is painted


def text_after(stroke: Array, panel: Panel) -> str:
    """The `stroke` has rows of x and y, as shares of the panel. It is drawn over the start that was there."""
    return _painted(stroke, panel) if panel.field else _drawn(stroke, panel)


def _drawn(stroke: Array, panel: Panel) -> str:
    """Points, to be joined by straight lines."""
    assert panel.pad and panel.pad.start
    x, y = (rows[0] for rows in placed(panel.pad.start, panel.x, panel.y))
    heights = np.full_like(COLUMNS, np.nan)
    for (x0, y0), (x1, y1) in pairwise(stroke):  # where it doubles back, the later pass counts
        first, last = np.rint(np.array([x0, x1]) / COLUMNS[1]).astype(int)
        passed = np.linspace(first, last, abs(last - first) + 1).round().astype(int)
        heights[passed] = np.linspace(y1, y0, len(passed))[::-1]
    zero = fraction(0, panel.y)
    heights[np.abs(heights - zero) < 0.015] = zero
    new = np.column_stack([COLUMNS, heights])[np.isfinite(heights)]
    old = np.column_stack([x, y])
    points = np.vstack([old[x < new[0, 0] - 1e-6], new, old[x > new[-1, 0] + 1e-6]])
    points = _simplified(points[(points[:, 0] >= x[0] - 1e-6) & (points[:, 0] <= x[-1] + 1e-6)])
    if panel.pad.is_isolated:
        points = np.vstack([[points[0, 0], zero], points, [points[-1, 0], zero]])
    pairs = zip(_texts(points[:, 0], panel.x, panel.pad.unit), _texts(points[:, 1], panel.y), strict=True)
    return ", ".join(f"({x}, {y})" for x, y in dict.fromkeys(pairs))


def _simplified(points: Array) -> Array:
    """Douglas and Peucker's method: keep the point furthest from the chord, and go on with each half."""
    chord, offsets = points[-1] - points[0], points - points[0]
    distances = np.abs(offsets[:, 0] * chord[1] - offsets[:, 1] * chord[0])
    if distances[furthest := distances.argmax()] <= TOLERANCE * np.hypot(*chord):
        return points[[0, -1]]
    return np.vstack([_simplified(points[: furthest + 1])[:-1], _simplified(points[furthest:])])


def _painted(stroke: Array, panel: Panel) -> str:
    """A table of values. The brush is as hot as the top of the colours, and has a soft edge."""
    assert panel.pad and panel.pad.temperature and panel.field and panel.field.colours.limits
    sizes = np.ptp(np.reshape(panel.field.extent, (2, 2)), axis=1)
    x, y = (np.linspace(0, size, max(round(LATTICE * size / sizes.max()), 4) + 1) for size in sizes)
    y = y[::-1, None]
    points = [_value(stroke[:, i], axis) for i, axis in enumerate([panel.x, panel.y])]
    along = np.linspace(0, len(stroke) - 1, 400)
    path_x, path_y = (np.interp(along, np.arange(len(stroke)), values)[:, None, None] for values in points)
    cover = np.clip(1.5 - np.hypot(x - path_x, y - path_y).min(axis=0) * LATTICE / sizes.max(), 0, 1)
    colours = panel.field.colours
    old = fraction(panel.pad.temperature(x * panel.pad.unit, y * panel.pad.unit), colours)
    return "; ".join(" ".join(_texts(row, colours, digits=2)) for row in old + (1 - old) * cover)


def _value(shares: Array, axis: Axis) -> Array:
    assert axis.limits
    return np.asarray(axis.limits[0] + shares * np.ptp(axis.limits))


def _texts(shares: Array, axis: Axis, unit: float = 1.0, digits: int = 3) -> list[str]:
    decimals = digits - int(np.floor(np.log10(unit * np.ptp(axis.limits or ()) * (1 + 1e-9))))
    return [f"{round(float(value), decimals) + 0:.12g}" for value in unit * _value(shares, axis)]
