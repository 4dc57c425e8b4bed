"""Does the answer start from the initial data?"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from heatlib.extending import Array, Profile, Solution1D, gauss
from heattutor.checking.comparison import Comparison, axis_label, line_through, worst
from heattutor.checking.series import FEWEST_TERMS, LAYERED_TERMS
from heattutor.checking.slips import NOT_SUBTRACTED, TOLERANCE, WRONG_SIGN, size_slips
from heattutor.checking.truncation import MIDPOINTS, windows
from heattutor.checking.verdict import Finding, Graph

WRONG_IMPULSE = "It does not start with all its heat at the impulse, and in the right amount."
INSTANT = 1e-20  # of the diffusion time: the start is read this late, since a formula may divide by t


def check_start(comparison: Comparison, ends_hold: bool) -> Finding:
    required = comparison.required
    instant = INSTANT * comparison.size**2 / comparison.required.kappa
    points = comparison.grid(300, 30, {comparison.dimensions: instant})
    mine = comparison.answer(*points)
    data = comparison.u(*points[:-1], 0.0)
    miss, at = mine - data, worst(mine - data)
    line = line_through(at, 0)
    x = points[0][line]
    graph = Graph(axis_label(required.variables[0]), "u at t = 0", x, mine[line], data[line])
    if not required.impulse and np.abs(miss).max() <= comparison.tolerance:
        return Finding("initial", "the start", True, graph=graph)

    if required.impulse:
        holds = _holds_the_impulse(comparison, *required.impulse)
    else:
        holds = comparison.is_cut_series(miss.ravel(), x, required.series)
        holds = holds or bool(
            comparison.answer.terms and not required.speed and _agrees_soon_after(comparison)
        )
        holds = holds or (_is_partial_sum(comparison, x, mine.ravel()))
        holds = holds or bool(
            required.series
            and not ends_hold
            and _ripples_only(
                comparison, miss, comparison.u.data_along(0, comparison.u.window(x))[0], instant
            )
        )
    if holds:
        comparison.ripple = max(comparison.ripple, np.abs(miss).max(), comparison.tolerance)
        return Finding("initial", "the start", True, graph=graph)
    remark, guess = WRONG_IMPULSE, ""
    if not required.impulse:
        remark = (
            f"It is furthest out at {comparison.place(points, at, comparison.dimensions)}, where it is too "
        )
        remark += f"{'high' if miss[at] > 0 else 'low'}."
        guess = _slip(comparison, points[0].ravel(), mine.ravel(), data.ravel())
    return Finding("initial", "the start", False, f"fails. {remark}", graph, guess)


def _soon(comparison: Comparison) -> float:
    """A value of κt at which the last term that is summed has decayed by e^(−30)."""
    return 3 * (max(c.size for c in comparison.required.coordinates) / (comparison.answer.terms or 1000)) ** 2


def _agrees_soon_after(comparison: Comparison) -> bool:
    points = comparison.grid(300, 30, {comparison.dimensions: _soon(comparison) / comparison.required.kappa})
    return bool(np.abs(comparison.difference(*points)).max() <= comparison.tolerance)


def _holds_the_impulse(comparison: Comparison, position: float, strength: float) -> bool:
    """It must have the right heat in the right place. Its width is the equation's business."""
    required = comparison.required
    c = comparison.required.coordinates[0]
    t = np.array(_soon(comparison) / comparison.required.kappa)
    near = np.clip(position + 20 * np.sqrt(_soon(comparison)) * np.array([-1, 1]), c.low, c.high)
    nodes, weights = gauss(120)
    x = c.points(300)
    miss = comparison.difference(near.mean() + np.ptp(near) / 2 * nodes, t) * weights * np.ptp(near) / 2
    beyond = comparison.difference(x[(x < near[0]) | (x > near[1])], t)
    if (
        max(abs(miss.sum()), abs(miss @ nodes)) <= TOLERANCE * abs(strength)
        and np.abs(beyond).max() <= comparison.tolerance
    ):
        return True
    return bool(required.series) and comparison.is_cut_series(
        comparison.answer(x, t * INSTANT), x, required.series
    )


def _is_partial_sum(comparison: Comparison, x: Array, mine: Array) -> bool:
    """In a round or composite body, whether the answer is the true series, cut off."""
    u = comparison.u
    if not isinstance(u, Solution1D) or not u.medium or u.is_forced:
        return False
    sums = np.cumsum(u.initial_terms(x, comparison.answer.terms or LAYERED_TERMS), axis=1)[
        :, FEWEST_TERMS - 1 :
    ]
    misses = np.abs(sums.T + u.partial_sum(x, 0, 0) - mine).max(axis=1)
    return bool(misses.min() <= comparison.tolerance)


def _ripples_only(comparison: Comparison, miss: Array, data: Profile, instant: float) -> bool:
    """A series in the modes of other ends ripples beside the ends and jumps, yet has the right averages."""
    c = comparison.required.coordinates[0]
    if np.abs(miss).max() < 4 * np.median(np.abs(miss)):  # as for a stray mode
        return False
    mine = comparison.answer(c.low + c.size * MIDPOINTS, np.array(instant))
    for row, average in enumerate(windows(MIDPOINTS) @ mine / len(MIDPOINTS)):

        def window(x: Array, row: int = row) -> Array:
            return windows((x - c.low) / c.size)[row]

        if abs(average - data.times(window).integral() / c.size) > comparison.tolerance:
            return False
    return True


class _WrongStart(NamedTuple):
    """A slip, and the values at t = 0 that it leads to."""

    message: str
    values: Array
    share: float = 0.5  # of the points, at which the answer must agree with it. The rest may be ripples
    is_rescaled: bool = False  # it may be far smaller than the data, so it must agree to its own size too


def _slip(comparison: Comparison, x: Array, mine: Array, data: Array) -> str:
    series = comparison.required.series
    particular = series.particular(series.own(x)) if series and series.particular else np.zeros_like(data)
    for slip in _wrong_starts(comparison, mine, data, particular):
        change = np.abs(slip.values - data)
        telling = change > max(0.1 * change.max(), 10 * comparison.tolerance)
        if not telling.any():
            continue
        scale = np.median(change[telling])
        if slip.is_rescaled:
            scale = min(scale, np.median(np.abs(slip.values - particular)[telling]))
        unexplained = np.quantile(np.abs(mine - slip.values)[telling], slip.share)
        if unexplained < 0.03 * scale + 1e-9 * comparison.tolerance:
            return slip.message
    if comparison.dimensions == 1 and np.count_nonzero(np.diff(np.sign(mine - data))) > 8:
        return "The miss is a ripple: look for a stray or wrong mode, or a series with too few terms."
    return ""


def _wrong_starts(
    comparison: Comparison, mine: Array, data: Array, particular: Array
) -> Iterator[_WrongStart]:
    if particular.any() and (comparison.u.settles or comparison.u.is_forced):
        yield _WrongStart(NOT_SUBTRACTED, data + particular)
        yield _WrongStart("That is the steady state alone. Add the transient.", particular)
        yield _WrongStart("The steady state seems to be left out.", data - particular)
    transient = data - particular
    yield _WrongStart(WRONG_SIGN, particular - transient)
    for message, values in size_slips(transient, comparison.constants):
        yield _WrongStart(message, particular + values, is_rescaled=True)
    series = comparison.required.series
    if comparison.required.first == 0 and series and series.particular:
        mean = (series.data.integral() - series.particular.integral()) / comparison.size
        yield _WrongStart("It looks as if A₀ is doubled.", data + mean)
        yield _WrongStart("The constant term A₀ is missing.", data - mean)
    yield _WrongStart("It is out by an added constant.", data + np.median(mine - data), share=0.75)
