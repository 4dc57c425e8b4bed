"""Recognising a wrong solution: by the problem's own slips, or by those that are usual in a series."""

from collections.abc import Iterator, Mapping
from itertools import chain
from typing import Any

import numpy as np

from heatlib import Ring, Rod
from heatlib.extending import Array, Mask
from heattutor.checking.comparison import Comparison
from heattutor.checking.series import QUICK_TERMS
from heattutor.checking.slips import Slip

SQUARE = "the rate is κ times the square of the whole of what multiplies x."


def name_the_slip(comparison: Comparison, slips: Mapping[str, Any]) -> str:
    """Each slip changes the true solution in its own way. One is named only if that change is the miss."""
    points, miss = comparison.thinned()
    true = comparison.u(*points) + comparison.offset
    own = ((message, wrong(*points) - true) for message, wrong in slips.items())
    for message, change in chain(own, _slips_in_a_series(comparison)):
        size = np.maximum(np.abs(change), np.abs(miss))
        telling = size > max(10 * comparison.tolerance, 1e-3 * np.nanquantile(size, 0.9))
        telling &= _is_late_enough(comparison, points[-1])
        left = np.abs(miss - change)[telling] / size[telling]
        if telling.sum() > 5 and np.quantile(left, 0.85) < 2e-3:  # the rest may be a series' ripples
            return message
    return ""


def _is_late_enough(comparison: Comparison, t: Array) -> Mask | bool:
    """For the terms that were left out of the answer's series to have died away."""
    required, terms = comparison.required, comparison.answer.terms
    if not terms or not required.times.size or required.speed:
        return True
    return required.kappa * t * (terms / comparison.size) ** 2 > 1


def _slips_in_a_series(comparison: Comparison) -> Iterator[Slip]:
    body, series = comparison.u.problem, comparison.required.series
    if not isinstance(body, Rod | Ring) or series is None or comparison.u.is_forced or series.ends.tilt:
        return
    points, miss = comparison.thinned()
    x = points[0][:, 0]
    t = points[1][0]
    modes = series.ends.modes(comparison.answer.terms or QUICK_TERMS)
    transient = series.data - series.particular if series.particular else series.data
    terms = modes(x) * modes.integrals_with(transient) / modes.integrals_of_squares
    L = body.letters["L"]
    k = np.sqrt(modes.eigenvalues)
    loss = body.loss if isinstance(body, Rod) else 0
    n = k * L / np.pi

    def decays(eigenvalues: Array) -> Array:
        return np.exp(-np.outer(body.kappa * eigenvalues + loss, t))

    right = decays(k**2)
    there = np.flatnonzero((np.abs(terms).max(axis=0) > comparison.tolerance) & (k > 0))
    if len(there) > 1:
        lowest = terms[:, there[:1]] @ right[there[:1]]
        yield "The lowest mode is missing, and the rest are right. Where should your sum start?", -lowest
        yield "The lowest mode is counted twice. Where should your sum start?", lowest
        same = np.where(k > 0, k[there[0]] ** 2, 0)
        yield "All your modes decay at the same rate. Each has its own.", terms @ (decays(same) - right)
    for message, eigenvalues in [
        (f"A square is missing in the exponent: {SQUARE}", k),
        (f"In the exponent, nπ is not squared: {SQUARE}", k / L),
        (f"In the exponent, n is not squared: {SQUARE}", n * np.pi**2 / L**2),
        (f"In the exponent, π is not squared: {SQUARE}", k**2 / np.pi),
        (f"In the exponent, L is not squared: {SQUARE}", k**2 * L),
        (f"The exponent lacks its L²: {SQUARE}", k**2 * L**2),
    ]:
        yield message, terms @ (decays(eigenvalues) - right)
    if k[0] == 0 and not loss and (mean := terms[0, 0]):
        drift = np.median(miss, axis=0)
        if abs(drift[0]) < 0.1 * abs(drift[-1]) and -1.001 < drift[-1] / mean < 0:
            yield "Your mean temperature decays. Its mode has λ = 0, and stays.", np.outer(x**0, drift)
