"""Does the answer obey the differential equation?"""

from collections.abc import Callable, Sequence

import numpy as np

from heatlib.extending import Array
from heattutor.checking.comparison import Comparison, along, axis_label, line_through, weights, worst
from heattutor.checking.refusals import NotFinite
from heattutor.checking.requirements import Derivatives
from heattutor.checking.slips import KAPPA_LEFT_OUT
from heattutor.checking.verdict import Finding, Graph

CENTRED = tuple(range(-3, 4))


def check_equation(comparison: Comparison) -> Finding:
    required = comparison.required
    points = comparison.grid(30, 9)
    if comparison.is_mostly_wrong:
        points = [p[..., :: 2 if required.times.size else 1] for p in comparison.grid(12, 5)]
    reach = comparison.reach(points)
    metres = [points[0] if c.is_angle else 1.0 for c in required.coordinates]
    for c, p, unit in zip(required.coordinates, points, metres, strict=False):
        reach = np.minimum(reach, np.minimum(p - c.low, c.high - p) * unit)
    steps = [reach / 12 / unit for unit in metres]
    if required.times.size:  # on a string these steps make the differences exact, even across a corner
        steps.append(
            steps[0] / required.speed if required.speed else points[-1] / 50 / required.refinement**2
        )

    residual = beside = np.zeros_like(reach)
    if np.abs(comparison.miss).max() > 1e-3 * comparison.tolerance:  # or there is nothing to differentiate
        mine, true = (_derivatives(f, points, steps) for f in (comparison.answer, comparison.u))
        residual = required.residual(mine) - required.residual(true)
        beside = np.abs(mine.value - true.value - comparison.offset).max(axis=0)
    at = worst(residual * reach**2)
    x = points[0][line_through(at, 0)]
    curve = residual[line_through(at, 0)] * required.kappa
    at = (np.abs(curve).argmax(), *at[1:])  # the place that is quoted is the peak that is plotted
    graph = Graph(axis_label(required.variables[0]), "left minus right side", x, curve, 0 * x)
    if not comparison.exceeds(residual * reach**2, beside).any():
        return Finding("equation", "the equation", True, graph=graph)
    remark = f"fails. It is furthest out at {comparison.place(points, at)}."
    return Finding("equation", "the equation", False, remark, graph, _pace(comparison, mine, residual, reach))


def lacks_kappa(comparison: Comparison) -> bool:
    """Whether the answer would be right with κt in place of t."""
    if comparison.constants.get("kappa", 1) == 1 or not comparison.required.times.size:
        return False
    points, miss = comparison.thinned()
    *places, t = points
    try:
        mended = comparison.answer(*places, t * comparison.required.kappa) - comparison.u(*points)
    except NotFinite:
        return False
    return bool(np.quantile(np.abs(mended), 0.7) <= comparison.tolerance < np.quantile(np.abs(miss), 0.9))


def _derivatives(f: Callable[..., Array], points: Sequence[Array], steps: Sequence[Array]) -> Derivatives:
    rows = [along(f, points, axis, step, CENTRED) for axis, step in enumerate(steps)]
    first, second = (
        [row @ weights(CENTRED, order) / step**order for row, step in zip(rows, steps, strict=True)]
        for order in (1, 2)
    )
    return Derivatives(points, rows[0][..., len(CENTRED) // 2], first, second)


def _pace(comparison: Comparison, mine: Derivatives, residual: Array, reach: Array) -> str:
    """What to say if the answer would solve the equation with its clock running at another rate."""
    required = comparison.required
    if not required.times.size or required.speed or not required.has_start:
        return ""
    residual = (residual * reach**2).ravel()
    change = (mine.first[-1] / required.kappa * reach**2).ravel()
    if np.linalg.norm(change) <= comparison.tolerance:
        return ""
    share = float(residual @ change / (change @ change))
    if share == 1 or np.linalg.norm(residual - share * change) > 0.02 * np.linalg.norm(residual):
        return ""
    rate = 1 / (1 - share)
    if rate < 0:
        growth = "It grows where it should decay: check the sign in the exponent."
        return "" if comparison.u.is_forced else growth
    if abs(required.kappa - 1) > 0.05 and abs(rate * required.kappa - 1) < 0.01:
        return KAPPA_LEFT_OUT
    return f"It changes too {'fast' if rate > 1 else 'slowly'} for its shape: check what multiplies t."
