"""Does the answer start from the initial data?"""

import numpy as np
from numpy.polynomial.legendre import leggauss

from heatlib.extending import Array, Profile
from heattutor.checking.comparison import Comparison, axis_label, line_through, worst
from heattutor.checking.series import FEWEST_TERMS, LAYERED_TERMS
from heattutor.checking.slips import NOT_SUBTRACTED, TOLERANCE, factor_slips
from heattutor.checking.truncation import is_cut_series
from heattutor.checking.verdict import Finding, Graph

WRONG_IMPULSE = "It does not start with all its heat at the impulse, and in the right amount."
INSTANT = 1e-20  # of the diffusion time: the start is read this late, since a formula may divide by t


def check_start(exam: Comparison, ends_hold: bool) -> Finding:
    required, instant = exam.required, INSTANT * exam.size**2 / exam.required.kappa
    points = exam.grid(300, 30, {exam.dimensions: instant})
    mine, data = exam.answer(*points), exam.u(*points[:-1], 0.0)
    miss, at = mine - data, worst(mine - data)
    line = line_through(at, 0)
    x = points[0][line]
    graph = Graph(axis_label(required.variables[0]), "u at t = 0", x, mine[line], data[line])
    if not required.impulse and np.abs(miss).max() <= exam.tolerance:
        return Finding("initial", "the start", True, graph=graph)

    if required.impulse:
        holds = _holds_the_impulse(exam, *required.impulse)
    else:
        holds = bool(required.series and is_cut_series(miss.ravel(), x, required.series, exam.tolerance))
        holds = holds or bool(exam.answer.terms and not required.speed and _agrees_soon_after(exam))
        holds = holds or (_is_partial_sum(exam, x, mine.ravel()))
        holds = holds or bool(
            required.series
            and not ends_hold
            and _ripples_only(exam, miss, exam.u.data_along(0, exam.u.window(x))[0], instant)
        )
    if holds:
        exam.ripple = max(exam.ripple, np.abs(miss).max(), exam.tolerance)
        return Finding("initial", "the start", True, graph=graph)
    remark, guess = WRONG_IMPULSE, ""
    if not required.impulse:
        remark = f"It is furthest out at {exam.place(points, at, exam.dimensions)}, where it is too "
        remark += f"{'high' if miss[at] > 0 else 'low'}."
        guess = _slip(exam, x, mine[line], data[line])
    return Finding("initial", "the start", False, f"fails. {remark}", graph, guess)


def _soon(exam: Comparison) -> float:
    """A value of κt at which the last term that is summed has decayed by e^(−30)."""
    return 3 * (max(c.size for c in exam.required.coordinates) / (exam.answer.terms or 1000)) ** 2


def _agrees_soon_after(exam: Comparison) -> bool:
    points = exam.grid(300, 30, {exam.dimensions: _soon(exam) / exam.required.kappa})
    return bool(np.abs(exam.difference(*points)).max() <= exam.tolerance)


def _holds_the_impulse(exam: Comparison, position: float, strength: float) -> bool:
    """It must have the right heat in the right place. Its width is the equation's business."""
    required, c, t = exam.required, exam.required.coordinates[0], np.array(_soon(exam) / exam.required.kappa)
    near = np.clip(position + 20 * np.sqrt(_soon(exam)) * np.array([-1, 1]), c.low, c.high)
    nodes, weights = leggauss(120)
    x = c.points(300)
    miss = exam.difference(near.mean() + np.ptp(near) / 2 * nodes, t) * weights * np.ptp(near) / 2
    beyond = exam.difference(x[(x < near[0]) | (x > near[1])], t)
    if (
        max(abs(miss.sum()), abs(miss @ nodes)) <= TOLERANCE * abs(strength)
        and np.abs(beyond).max() <= exam.tolerance
    ):
        return True
    return bool(
        required.series and is_cut_series(exam.answer(x, t * INSTANT), x, required.series, exam.tolerance)
    )


def _is_partial_sum(exam: Comparison, x: Array, mine: Array) -> bool:
    """In a round or composite body, whether the answer is the true series, cut off."""
    if not exam.u.medium or exam.u.is_forced:
        return False
    sums = np.cumsum(exam.u.initial_terms(x, LAYERED_TERMS), axis=1)[:, FEWEST_TERMS - 1 :]
    return bool(np.abs(sums.T + exam.u.partial_sum(x, 0, 0) - mine).max(axis=1).min() <= exam.tolerance)


def _ripples_only(exam: Comparison, miss: Array, data: Profile, instant: float) -> bool:
    """A series in the modes of other ends ripples beside the ends and jumps, yet has the right averages."""
    c = exam.required.coordinates[0]
    if np.abs(miss).max() < 4 * np.median(np.abs(miss)):  # as for a stray mode
        return False
    x = c.low + c.size * (np.arange(3000) + 0.5) / 3000
    mine = exam.answer(x, np.array(instant))
    for waves in range(7):

        def window(x: Array, waves: int = waves) -> Array:
            angle = np.pi * (x - c.low) / c.size
            return np.sin(angle) ** 8 * np.cos(waves * angle)

        if abs((mine * window(x)).mean() - data.times(window).integral() / c.size) > exam.tolerance:
            return False
    return True


def _slip(exam: Comparison, x: Array, mine: Array, data: Array) -> str:
    series = exam.required.series
    lasting, slips = series.lasting(series.own(x)) if series and series.lasting else np.zeros_like(data), []
    if lasting.any() and (exam.u.settles or exam.u.is_forced):
        slips += [
            (NOT_SUBTRACTED, data + lasting),
            ("That is the steady state alone. Add the transient.", lasting),
            ("The steady state seems to be left out.", data - lasting),
        ]
    slips += [(say, lasting + values) for say, values in factor_slips(data - lasting, exam.constants)]
    if exam.required.first == 0 and series and series.lasting:
        mean = (series.data.integral() - series.lasting.integral()) / exam.size
        slips += [
            ("It looks as if A₀ is doubled.", data + mean),
            ("The constant term A₀ is missing.", data - mean),
        ]
    slips.append(("It is out by an added constant.", data + np.median(mine - data)))
    for say, values in slips:
        telling = np.abs(values - data) > max(0.1 * np.abs(values - data).max(), 10 * exam.tolerance)
        if telling.any():  # by medians, so that ripples beside jumps don't count
            change, size = (np.median(np.abs(a[telling])) for a in (values - data, values - lasting))
            left = np.quantile(np.abs(mine - values)[telling], 0.75 if "constant." in say else 0.5)
            if left < 0.03 * min(change, size if "factor" in say else np.inf) + 1e-9 * exam.tolerance:
                return say
    if np.count_nonzero(np.diff(np.sign(mine - data))) > 8:
        return "The miss is a ripple: look for a stray or wrong mode, or a series with too few terms."
    return ""
