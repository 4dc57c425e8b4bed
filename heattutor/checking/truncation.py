"""Telling the ripples of a series that was cut off from a mistake.

A right series that stops after N terms misses its data by the rest of that series. The student may have
subtracted a steady state or a straight line first, so the miss may be any combination of their tails.
"""

import math

import numpy as np

from heatlib.extending import Array, Expansion, Profile
from heattutor.checking.series import FEWEST_TERMS

MOST_MODES = 20_100
BATCH = 100
MIDPOINTS = (np.arange(3000) + 0.5) / 3000  # at which to average over a body


def windows(share: Array) -> Array:
    """Smooth weights, a row for each, that average away the modes past the twentieth. `share` is x/L."""
    angle = np.pi * share
    return np.sin(angle) ** 8 * np.cos(np.multiply.outer(np.arange(7), angle))


def is_cut_series(miss: Array, x: Array, series: Expansion, tolerance: float, most: float) -> bool:
    """Whether `miss`, at the points x, is such a tail for some N from FEWEST_TERMS to about the `most`."""
    if most < FEWEST_TERMS:
        return False
    x = series.own(x)
    span = [series.ends.start, series.ends.stop]
    constant = Profile.build(span, [[1]])
    ramp = Profile.build(span, [[1, 1]])
    profiles = [f for f in (series.data, series.particular, constant, ramp) if f is not None]
    done, left = 0, np.array([f(x) for f in profiles]).T  # what the terms so far leave of each
    last = BATCH * math.ceil(min(most, MOST_MODES) / BATCH)
    for reach in sorted(
        {min(stop, last) for stop in (6 * BATCH, 45 * BATCH, last)}
    ):  # most students stop early
        modes = series.ends.modes(reach)
        table = np.array([modes.integrals_with(f) / modes.integrals_of_squares for f in profiles]).T
        endless = np.abs(table[-BATCH:]).max(axis=0) > 1e-13 * np.abs(table).max(axis=0)
        shapes = modes(x).T
        for start in range(done, reach, BATCH):
            part = slice(start, start + BATCH)
            tails = left - np.cumsum(shapes[part, :, None] * table[part, None, :], axis=0)
            left = tails[-1]
            tails = tails[max(0, FEWEST_TERMS - 1 - start) :, :, endless]
            if tails.size:  # a few of the points rule out most N
                tails = tails[_unexplained(miss[::7], tails[:, ::7]) <= 3 * tolerance]
            if tails.size and (_unexplained(miss, tails) <= tolerance).any():
                return True
        done = reach
    return False


def _unexplained(miss: Array, tails: Array) -> Array:
    """The largest part of the miss that the best combination of each set of tails leaves over."""
    tails = tails / np.linalg.norm(tails, axis=1, keepdims=True)
    across = tails.transpose(0, 2, 1)
    gram = across @ tails + 1e-13 * np.eye(tails.shape[2])  # two tails may be the same
    amounts = np.linalg.solve(gram, (across @ miss)[..., None])
    return np.abs(miss - (tails @ amounts)[..., 0]).max(axis=1)
