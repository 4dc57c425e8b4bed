"""Adding up the series in an answer."""

from collections.abc import Callable
from typing import Any

import numpy as np

from heatlib.extending import Array

TERMS = 2048  # of an infinite series
LAYERED_TERMS = 256  # in a round or composite body, whose modes cost more
NESTED_TERMS = 96  # of each index of a double series
BATCH = 128  # a series has converged at a point when this many terms in a row add nothing
FEWEST_TERMS = 20  # a series may be cut off, or overflow, after this many
MOST_TERMS = 100_000  # of a finite sum

Function = Callable[..., Any]


class Sum:
    """The sum of term(*points, n) over the `indices`. If it `is_endless`, they are only its first ones."""

    def __init__(self, term: Function, indices: range, is_endless: bool) -> None:
        self.term, self.indices, self.is_endless = term, indices, is_endless
        self.is_tapered = False  # its last terms are faded out, which removes the ripples away from a jump
        self.grows = False  # somewhere, its terms have grown from ordinary to huge

    def __call__(self, *points: Array) -> Array:
        points = tuple(np.broadcast_arrays(*points))
        shape = points[0].shape if points else ()
        total = np.zeros(shape, complex).ravel()
        live = np.arange(total.size)  # the points at which the terms have not yet died away
        for start in range(0, len(self.indices), BATCH):
            n = np.array(self.indices[start : start + BATCH], dtype=float)
            terms = np.broadcast_to(
                self.term(*(p.ravel()[live, None] for p in points), n), (len(live), len(n))
            )
            is_early = start + np.arange(len(n)) < FEWEST_TERMS
            terms = np.where(np.isfinite(terms) | is_early, terms, 0)  # ∞/∞ in a ratio of sinhs
            if self.is_tapered and self.is_endless:
                terms = terms * np.exp(-36 * ((start + np.arange(len(n))) / len(self.indices)) ** 8)
            total[live] += terms.sum(axis=1)
            if self.is_endless:
                sizes = np.abs(terms).max(axis=1)
                self.grows |= bool((sizes > 1e30).any() and np.isfinite(total).any())
                live = live[(sizes > 1e-15 * np.abs(total[live])) & (sizes < 1e200)]
                if not live.size:
                    break
        return (total if total.imag.any() else total.real).reshape(shape)
