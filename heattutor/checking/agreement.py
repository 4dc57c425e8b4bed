"""Does the answer have the solution's values? It may meet each condition where that was tried, and not."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from heatlib.extending import Array, Mask, Solution1D
from heattutor.checking.comparison import Comparison, axis_label, line_through, worst
from heattutor.checking.refusals import Unreadable
from heattutor.checking.series import FEWEST_TERMS
from heattutor.checking.start import WRONG_IMPULSE
from heattutor.checking.truncation import MIDPOINTS, windows
from heattutor.checking.verdict import Finding, Graph

LATER = np.array([1, 2.3, 7.1])  # multiples of the last time at which the conditions are tried
FARTHER = np.array([0.37, 1.9])  # beyond the part of an endless body that is examined, in multiples of it
BLURRED = 0.005  # the share of a string's points that may lie too close to a jump to be judged


def compare_with_solution(comparison: Comparison, parts: list[Finding]) -> None:
    """If it strays, one of the `parts`, which all hold, is made to fail."""
    required = comparison.required
    miss = comparison.miss
    if comparison.ripple and not required.speed:  # on a string, ripples never die down
        miss = np.where(_settled(comparison, comparison.points), miss, 0)

    if np.abs(miss).max() <= 3 * comparison.tolerance:
        _look_beyond(comparison, parts)
    elif required.speed and _is_cut_series_for_the_string(comparison):
        return
    elif required.impulse:  # any multiple of it ripples alike
        parts[-1] = replace(parts[-1], holds=False, remark=f"fails. {WRONG_IMPULSE}")
    elif required.speed and np.median(np.abs(miss)) > comparison.tolerance:
        parts[-1] = replace(parts[-1], holds=False, remark="fails. The shape is right, but not the velocity.")
    else:
        parts[0] = strays(comparison, comparison.points, miss)


def strays(comparison: Comparison, points: list[Array], miss: Array) -> Finding:
    required = comparison.required
    remark = f"fails. The answer strays from the solution near {comparison.place(points, worst(miss))}. "
    periodic = "It must repeat exactly: leave out any term that dies away."
    remark += "Is it smooth, and bounded?" if required.has_start or not required.times.size else periodic
    if required.layers.size:
        remark += " Does the flux match at each interface?"
    line = line_through(worst(miss), 0)
    x = points[0][line]
    graph = Graph(axis_label(required.variables[0]), "yours minus the solution", x, miss[line], 0 * x)
    return Finding("equation", "the equation", False, remark, graph)


def _look_beyond(comparison: Comparison, parts: list[Finding]) -> None:
    """Later, and further along an endless body. A right formula may overflow there, and is forgiven that."""
    required = comparison.required
    axes = []
    for part, whole in zip(required.coordinates, comparison.u.domain, strict=True):
        before = part.low - part.size * FARTHER if np.isinf(whole.low) else []
        after = part.high + part.size * FARTHER if np.isinf(whole.high) else []
        axes.append(np.sort(np.concatenate([before, part.points(5), after])))
    if required.times.size:
        axes.append(required.times[-1] * LATER)
    points = list(np.meshgrid(*axes, indexing="ij"))
    with suppress(Unreadable, ValueError):  # the solution itself may not reach so far
        true = comparison.u(*points)
        mine = comparison.answer.values(*map(np.ravel, points)).reshape(true.shape)
        is_judged = np.isfinite(mine) & (_settled(comparison, points) if comparison.ripple else True)
        miss = np.where(is_judged, mine - true - comparison.offset, 0)
        if comparison.exceeds(miss / (3 * LATER[-1]), true).any():  # a rate's last digit tells more later on
            parts[0] = strays(comparison, points, miss)


def _settled(comparison: Comparison, points: list[Array]) -> Mask:
    """Where the terms that a cut series lacks have died away: late enough, and far enough inside."""
    required = comparison.required
    inside = np.ones(points[0].shape, bool)
    if required.times.size:
        inside &= points[-1] * required.kappa >= 0.02 * max(c.size for c in required.coordinates) ** 2
    for side in (side for side in required.boundaries if side.series):
        c = required.coordinates[side.axis]
        along = required.coordinates[1 - side.axis]
        depth = np.abs(points[side.axis] - (c.high if side.outward > 0 else c.low))
        inside &= depth >= (0.7 * c.size if along.is_angle else 0.3 * along.size)
    return inside


def _is_cut_series_for_the_string(comparison: Comparison) -> bool:
    """Whether it misses only by the ripples beside the jumps and corners that run along the string."""
    answer, u = comparison.answer, comparison.u
    if answer.terms or answer.most_modes < FEWEST_TERMS or not isinstance(u, Solution1D) or not u.has_modes:
        return False
    body = comparison.required.coordinates[0]
    x = body.low + body.size * MIDPOINTS[:, None]
    t = comparison.required.times[::2]
    miss = answer(x, t) - u.partial_sum(x, t, FEWEST_TERMS)
    return bool(np.abs(windows(MIDPOINTS) @ miss).max() / len(MIDPOINTS) <= comparison.tolerance)


def converges_on_a_string(comparison: Comparison) -> bool:
    """An infinite series blurs each jump and corner. How far it does shows when its terms are halved."""
    answer = comparison.answer
    if not comparison.required.speed or answer.terms is None:
        return False
    tapered = answer.tapered(*comparison.points)
    blur = np.abs(answer.tapered(*comparison.points, terms=answer.terms // 2) - tapered)
    miss = np.abs(tapered - comparison.u(*comparison.points))
    return bool(np.mean(miss <= 3 * (comparison.tolerance + blur)) >= 1 - BLURRED)


def converges_inside(comparison: Comparison) -> bool:
    """A series in modes, as Duhamel's integral gives it, may jump at an end that is not zero."""
    if comparison.dimensions != 1 or comparison.answer.terms is None or comparison.u.is_endless:
        return False
    body = comparison.required.coordinates[0]
    inside = np.abs(comparison.points[0] - (body.low + body.high) / 2) < 0.47 * body.size
    points = [p[inside] for p in comparison.points]
    miss = comparison.answer.tapered(*points) - comparison.u(*points)
    return bool(np.abs(miss).max() < comparison.tolerance / 10)
