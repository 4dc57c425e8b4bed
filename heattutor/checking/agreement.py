"""Does the answer have the solution's values? It may meet each condition where that was tried, and not."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from heatlib.extending import Array, Mask, Solution1D, scattered
from heattutor.checking.comparison import Comparison, axis_label, line_through, worst
from heattutor.checking.refusals import Unreadable
from heattutor.checking.series import FEWEST_TERMS
from heattutor.checking.start import WRONG_IMPULSE
from heattutor.checking.truncation import MIDPOINTS, windows
from heattutor.checking.verdict import Finding, Graph

LATER = np.geomspace(0.2, 7.1, 13)  # multiples of the last time at which the conditions are tried
MUCH_LATER = np.geomspace(20, 5000, 4)
LAX = 10  # tolerances, that are allowed then: a rate's last digit tells more, the later it is
FARTHER = np.array([0.37, 1.9])  # beyond the part of an endless body that is examined, in multiples of it
BLURRED = 0.005  # the share of a string's points that may lie too close to a jump to be judged


def compare_with_solution(comparison: Comparison, parts: list[Finding]) -> None:
    """If it strays, one of the `parts`, which all hold, is made to fail."""
    required = comparison.required
    miss = comparison.miss
    if comparison.ripple and not required.speed:  # on a string, ripples never die down
        miss = np.where(_settled(comparison, comparison.points), miss, 0)

    if np.abs(miss).max() <= 3 * comparison.tolerance:
        parts[0] = _stray_beyond(comparison) or parts[0]
    elif required.speed and _is_cut_series_for_the_string(comparison):
        return
    elif required.impulse:  # any multiple of it ripples alike
        parts[-1] = replace(parts[-1], holds=False, remark=f"fails. {WRONG_IMPULSE}")
    elif required.speed and np.median(np.abs(miss)) > comparison.tolerance:
        parts[-1] = replace(parts[-1], holds=False, remark="fails. The shape is right, but not the velocity.")
    else:
        parts[0] = _strays(comparison, comparison.points, miss)


def _strays(comparison: Comparison, points: list[Array], miss: Array) -> Finding:
    required = comparison.required
    comparison.stray = float(np.abs(miss).max())
    remark = f"fails. The answer strays from the solution near {comparison.place(points, worst(miss))}. "
    periodic = "It must repeat exactly: leave out any term that dies away."
    remark += "Is it smooth, and bounded?" if required.has_start or not required.times.size else periodic
    if required.layers.size:
        remark += " Does the flux match at each interface?"
    line = line_through(worst(miss), 0)
    x = points[0][line]
    graph = Graph(axis_label(required.variables[0]), "yours minus the solution", x, miss[line], 0 * x)
    return Finding("equation", "the equation", False, remark, graph)


def _further_points(comparison: Comparison) -> Iterator[list[Array]]:
    """Later, and further along an endless body. What swings is slow to follow further than that."""
    required, u = comparison.required, comparison.u
    axes = []
    for part, whole in zip(required.coordinates, u.domain, strict=True):
        before = part.low - part.size * FARTHER if np.isinf(whole.low) else []
        after = part.high + part.size * FARTHER if np.isinf(whole.high) else []
        axes.append(np.sort(np.concatenate([before, part.points(5), after])))
    if not required.times.size:
        yield list(np.meshgrid(*axes, indexing="ij"))
        return
    last = required.times[-1]
    yield list(np.meshgrid(*axes, last * LATER, indexing="ij"))
    if u.is_forced and not u.has_past:
        changes = np.diff(u(*np.meshgrid(*axes, last * (1 + np.sort(scattered(12))), indexing="ij")))
        rises, falls = ((sign * changes > comparison.tolerance).any(axis=-1) for sign in (1, -1))
        if not (rises & falls).any():
            yield list(np.meshgrid(*axes, last * MUCH_LATER, indexing="ij"))


def _stray_beyond(comparison: Comparison) -> Finding | None:
    """A right formula may overflow out there, and is forgiven that."""
    with suppress(Unreadable, ValueError):  # the solution itself may not reach so far
        for points in _further_points(comparison):
            true = comparison.u(*points)
            mine = comparison.answer.tapered(*points)
            is_judged = np.isfinite(mine) & (_settled(comparison, points) if comparison.ripple else True)
            miss = np.where(is_judged, mine - true - comparison.offset, 0)
            if comparison.answer.terms:  # it is slow beside an end that it misses
                miss = np.where(np.abs(miss) > 3 * _blur(comparison, points, mine), miss, 0)
            if comparison.exceeds(miss / LAX, true).any():
                comparison.answer.values(*(p[worst(miss)][None] for p in points))  # it may lack digits there
                return _strays(comparison, points, miss)
    return None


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


def converges(comparison: Comparison) -> bool:
    """Whether an infinite series tends to the solution, wherever it is not blurred by a jump or a corner.

    Those run along a string. And a series in modes, as Duhamel's integral gives it, may jump at an end.
    """
    answer, u = comparison.answer, comparison.u
    if answer.terms is None or comparison.is_far_off or comparison.dimensions != 1 or u.is_endless:
        return False
    tapered = answer.tapered(*comparison.points)
    miss = np.abs(tapered - u(*comparison.points))
    beyond_blur = miss - 3 * _blur(comparison, comparison.points, tapered)
    if comparison.required.speed:
        return bool(np.mean(beyond_blur <= 3 * comparison.tolerance) >= 1 - BLURRED)
    return bool((beyond_blur <= comparison.tolerance / 10).all()) and _stray_beyond(comparison) is None


def _blur(comparison: Comparison, points: list[Array], tapered: Array) -> Array:
    """How far a series is from its sum shows when its terms are halved."""
    return np.abs(comparison.answer.tapered(*points, terms=(comparison.answer.terms or 0) // 2) - tapered)
