"""Duhamel's principle in one dimension (lecture 12).

If S(x, τ) is the response to data that steps from 0 to 1, the response to data g(t) is a sum of steps,

    u(x, t) = ∫ S(x, t − s) dg(s),

in which each jump of g counts as one finite step. S is smooth in the logarithm of its age τ = t − s. So it is
needed only at a few ages for each factor of four, however many times g goes up and down meanwhile.
"""

from collections.abc import Callable

import numpy as np
from numpy.polynomial import legendre

from heatlib.checks import Array
from heatlib.methods.batching import Indices, blocks, paired
from heatlib.methods.profile import Profile, gauss, interpolate

NODES = 20  # ages in each band, 4ᵏ < τ < 4ᵏ⁺¹; they give S to about 1e-13


def superpose(step: Callable[[Array, Array], Array], g: Profile, x: Array, t: Array, least: float) -> Array:
    """At flat arrays of points. The last `least` of the time for which g has been smooth is left out."""
    result, change = np.zeros_like(x), g.derivative(so_far=True)
    (xs, i), (ts, j) = (np.unique(values, return_inverse=True) for values in (x, t))
    found = [_moments(change, now, least) for now in ts.tolist()]
    bands = np.unique(np.concatenate([bands for bands, _ in found]))
    if not bands.size:
        return result
    totals = np.zeros((len(ts), len(bands), NODES))
    for row, (these, moments) in zip(totals, found, strict=True):
        np.add.at(row, np.searchsorted(bands, these), moments)
    weights = (totals @ interpolate(np.eye(NODES)).T).reshape(len(ts), -1)
    ages = 4.0 ** (bands[:, None] + (1 + gauss(NODES)[0]) / 2).ravel()
    for part in blocks(len(xs), 4 * len(ages)):
        table, chosen = step(xs[part, None], ages), np.flatnonzero((i >= part.start) & (i < part.stop))
        result[chosen] = paired(table, weights, i[chosen] - part.start, j[chosen])
    return result


def _moments(change: Profile, now: float, least: float) -> tuple[Indices, Array]:
    """∫ Pₖ(ln τ, across its band) dg, for each jump and for each part of a piece that lies in one band."""
    edges = change.edges
    jumps = np.flatnonzero((change.spikes != 0) & (edges < now))
    place = np.log2(now - edges[jumps]) / 2
    bands = np.floor(place)
    moments = change.spikes[jumps, None] * legendre.legvander(2 * (place - bands) - 1, NODES - 1)

    pieces = np.flatnonzero(change.coefficients.any(axis=1) & (edges[:-1] < now))
    if not pieces.size:
        return bands.astype(int), moments
    oldest = now - edges[pieces]
    youngest = np.maximum(now - edges[pieces + 1], least * oldest)
    first, last = (np.floor(np.log2(age) / 2).astype(int) for age in (youngest, oldest))
    which = np.repeat(np.arange(len(pieces)), last - first + 1)
    band = first[which] + np.arange(len(which)) - np.searchsorted(which, which)
    low, high = np.maximum(4.0**band, youngest[which]), np.minimum(4.0 ** (band + 1), oldest[which])
    is_whole = (first == last)[which] & (low == now - edges[pieces + 1][which])
    width = np.where(is_whole, change.widths[pieces][which], high - low)  # a thin old piece keeps its digits

    s, w = gauss(NODES + change.order // 2 + 4)
    inside = width[:, None] * (1 + s) / 2
    rate = change.within(pieces[which, None], (oldest[which] - high)[:, None] + inside)
    across = np.log2(high[:, None] - inside) - 2 * band[:, None] - 1
    parts = np.einsum("pq,pqk->pk", rate * w * width[:, None] / 2, legendre.legvander(across, NODES - 1))
    return np.append(bands, band).astype(int), np.vstack([moments, parts])
