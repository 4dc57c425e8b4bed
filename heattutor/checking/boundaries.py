"""Does the answer meet the condition at an end or a side?"""

import numpy as np

from heatlib.extending import Array
from heattutor.checking.comparison import Comparison, along, axis_label, line_through, weights, worst
from heattutor.checking.requirements import SideCondition
from heattutor.checking.verdict import Finding, Graph

HAIR = 1e-12  # of the size: a side is read this far inside, since a formula may divide by zero on it
ONE_SIDED = tuple(range(5))


def check_boundary(comparison: Comparison, side: SideCondition) -> Finding:
    c = comparison.required.coordinates[side.axis]
    is_end = comparison.dimensions == 1
    count = 80 if comparison.is_mostly_wrong else 150

    def on(outward: int) -> list[Array]:
        return comparison.grid(
            1, count, {side.axis: (c.high if outward > 0 else c.low) - outward * HAIR * c.size}
        )

    def slope(outward: int) -> Array:
        is_smooth = is_end and not comparison.required.speed  # a corner may run along a string
        step = reach / 40 if is_smooth else np.full_like(reach, 2e-6 * comparison.size)
        return (
            along(comparison.difference, on(outward), side.axis, -outward * step, ONE_SIDED)
            @ weights(ONE_SIDED, 1)
            / -step
        )

    points = on(side.outward)
    value = comparison.difference(*points)
    reach = comparison.reach(points)
    beside = np.abs(value) + (np.abs(comparison.miss).max(axis=0) if is_end else 0)
    if side.h is None:
        miss = value - comparison.difference(*on(-side.outward))
        what, label = "The temperature is not the same on its two sides", "jump in u"
        if not comparison.exceeds(miss, beside).any():
            miss = reach * (slope(-1) + slope(1))
            what, label = "The slope is not the same on its two sides", "jump in slope (scaled)"
    elif side.h == np.inf:
        miss = value
        what = "The value there is too {}"
        label = "u minus its given value"
    else:
        miss = (slope(side.outward) + side.h * value) / (1 / reach + side.h)
        what = f"∂u/∂n{' + hu' if side.h else ''} there (n is outwards) is too {{}}"
        label = "miss in the condition (scaled)"

    holds = not comparison.exceeds(miss, beside).any()
    at = worst(miss)
    axis = 1 if is_end else 1 - side.axis
    s = points[axis][line_through(at, axis)]
    curve = miss[line_through(at, axis)]
    if not holds and side.series:
        rows = np.moveaxis(miss, axis, -1).reshape(-1, len(s))
        holds = all(comparison.is_cut_series(row, s, side.series) for row in rows)
        comparison.ripple = max(comparison.ripple, holds * np.abs(miss).max())
    is_both = min(miss.max(), -miss.min()) > np.abs(miss).max() / 4
    remark = f"fails. {what.format('high or too low' if is_both else 'high' if miss[at] > 0 else 'low')}"
    if np.ptp(miss) > comparison.tolerance:
        remark += f", most of all at {comparison.place(points, at, side.axis)}"
    graph = Graph(
        axis_label(comparison.required.variables[axis]),
        label,
        s,
        curve,
        0 * s,
        is_end and comparison.required.refinement == 1,
    )
    return Finding(side.name, side.title, holds, "" if holds else f"{remark}.", graph if side.title else None)
