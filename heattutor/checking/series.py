"""Adding up the series in an answer."""

from collections.abc import Callable
from typing import Any

import numpy as np

from heatlib.extending import Array

TERMS = 2048  # of an infinite series
LAYERED_TERMS = 256  # in a round or composite body, whose modes cost more
NESTED_TERMS = 96  # of each index of a double series
BATCH = 128  # a series has converged at a point when this many terms in a row add nothing
WORTHWHILE = 20_000  # terms at once, over all points. Fewer take nearly as long
FEWEST_TERMS = 20  # a series may be cut off, or overflow, after this many
QUICK_TERMS = 96  # for a glance, or for finding what is wrong with an answer that is far off
QUICK_NESTED_TERMS = 24
HUGE = 1e30  # no term of a series that converges is so large
MOST_TERMS = 100_000  # of a finite sum

Function = Callable[..., Any]


class Sum:
    """The sum of term(*points, n) over the `indices`. If it `is_endless`, they are only its first ones."""

    def __init__(self, term: Function, indices: range, is_endless: bool) -> None:
        self.term, self.indices, self.is_endless = term, indices, is_endless
        self.most = len(indices)  # of them are summed. An endless one may be cut shorter for a while
        self.is_tapered = False  # its last terms are faded out, which removes the ripples away from a jump
        self.grows = False  # somewhere, its terms have grown from ordinary to huge

    def __call__(self, *points: Array) -> Array:
        points = tuple(np.broadcast_arrays(*points))
        shape = points[0].shape if points else ()
        total = np.zeros(shape, complex).ravel()
        live = np.arange(total.size)  # the points at which the terms have not yet died away
        start = 0
        while start < self.most and live.size:
            count = max(BATCH, WORTHWHILE // live.size) if start else BATCH
            n = np.array(self.indices[start : min(start + count, self.most)], dtype=float)
            terms = np.broadcast_to(
                self.term(*(p.ravel()[live, None] for p in points), n), (len(live), len(n))
            )
            is_early = start + np.arange(len(n)) < FEWEST_TERMS
            terms = np.where(np.isfinite(terms) | is_early, terms, 0)  # ∞/∞ in a ratio of sinhs
            if self.is_tapered and self.is_endless:
                terms = terms * np.exp(-36 * ((start + np.arange(len(n))) / self.most) ** 8)
            total[live] += terms.sum(axis=1)
            if self.is_endless:
                sizes = np.abs(terms[:, -BATCH:]).max(axis=1)
                self.grows |= bool((sizes > HUGE).any() and np.isfinite(total).any())
                live = live[(sizes > 1e-15 * np.abs(total[live])) & (sizes < 1e200)]
            start += len(n)
        return (total if total.imag.any() else total.real).reshape(shape)
