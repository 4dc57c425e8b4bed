"""A quadrature rule for the Stieltjes integral ∫ S(t − s) dg(s), where S is a response to a step.

S is smooth in the logarithm of its age τ = t − s. So it is needed only at a few ages in each band
4ᵏ < τ < 4ᵏ⁺¹, however many times g goes up and down meanwhile. Across a band S is a Legendre series in ln τ,
and the weights come from the moments ∫ Pₙ dg.
"""

import numpy as np
from numpy.polynomial import legendre

from heatlib._numerics.arrays import Array, Indices
from heatlib._numerics.profile import Profile
from heatlib._numerics.quadrature import gauss, interpolate

NODES = 20  # ages in each band; they give S to about 1e-13


def changes_by_age(g: Profile, times: Array, neglected: float) -> tuple[Array, Array]:
    """Ages, and for each time a row of weights: the change in g that counts as having each age.

    Of the time for which g has been smooth, the most recent fraction `neglected` is left out.
    """
    change = g.derivative(so_far=True)
    found = [(_jump_moments(change, now), _smooth_moments(change, now, neglected)) for now in times.tolist()]
    bands = np.unique(np.concatenate([bands for both in found for bands, _ in both]))
    totals = np.zeros((len(times), len(bands), NODES))
    for row, both in zip(totals, found, strict=True):
        for these, moments in both:
            np.add.at(row, np.searchsorted(bands, these), moments)
    weights = totals @ interpolate(np.eye(NODES)).T
    ages = 4.0 ** (bands[:, None] + (1 + gauss(NODES)[0]) / 2)
    return ages.ravel(), weights.reshape(len(times), ages.size)


def _jump_moments(change: Profile, now: float) -> tuple[Indices, Array]:
    """The band that each past jump of g is in, and its moments there."""
    when, sizes = change.impulses
    log_age = np.log2(now - when[when < now]) / 2
    bands = np.floor(log_age)
    return bands.astype(int), sizes[when < now, None] * legendre.legvander(
        2 * (log_age - bands) - 1, NODES - 1
    )


def _smooth_moments(change: Profile, now: float, neglected: float) -> tuple[Indices, Array]:
    """The same for the smooth pieces of g, which are first cut into parts that each lie in one band."""
    pieces = np.flatnonzero(change.coefficients.any(axis=1) & (change.edges[:-1] < now))
    if not pieces.size:
        return pieces, np.empty((0, NODES))
    oldest = now - change.edges[pieces]
    newest = now - change.edges[pieces + 1]
    youngest = np.maximum(newest, neglected * oldest)
    first, last = (np.floor(np.log2(age) / 2).astype(int) for age in (youngest, oldest))

    owner = np.repeat(np.arange(len(pieces)), last - first + 1)  # the piece of each part
    bands = first[owner] + np.arange(len(owner)) - np.searchsorted(owner, owner)
    low = np.maximum(4.0**bands, youngest[owner])
    high = np.minimum(4.0 ** (bands + 1), oldest[owner])
    is_whole = (first == last)[owner] & (low == newest[owner])
    width = np.where(is_whole, change.widths[pieces][owner], high - low)  # a thin old piece keeps its digits

    nodes, weights = gauss(NODES + change.order // 2 + 4)
    offsets = width[:, None] * (1 + nodes) / 2
    rate = change.within(pieces[owner, None], (oldest[owner] - high)[:, None] + offsets)
    across_band = np.log2(high[:, None] - offsets) - 2 * bands[:, None] - 1
    dg = rate * weights * width[:, None] / 2
    return bands, np.einsum("pq,pqk->pk", dg, legendre.legvander(across_band, NODES - 1))
