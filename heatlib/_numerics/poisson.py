"""The Poisson integral of a Profile, by the route that suits each piece.

Gauss quadrature serves a piece that is well clear of the points. Elsewhere the integral is taken as the
imaginary part of the Cauchy integral (1/π) ∫ f(s)/(s − ζ) ds, with ζ = x + iy: exactly for a near piece, and
as one multipole expansion for all the distant ones.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from heatlib._numerics.arrays import Array
from heatlib._numerics.batching import blocks
from heatlib._numerics.profile import Profile
from heatlib._numerics.quadrature import gauss

FEW_PIECES = 200  # so many constant pieces are quicker by their logarithms than by quadrature
MULTIPOLE_TERMS = 26  # of a power series in 1/4

Kernel = Callable[[Array, Array], Array]


def poisson_integral(f: Profile, kernel: Kernel, x: Array, y: Array) -> Array:
    """∫ f(s) kernel(x − s, y) ds at flat arrays of points with y > 0. The kernel must be Poisson's."""
    zeta = x + 1j * y
    total = _weighted_sum(kernel, *f.impulses, zeta)
    nonzero = np.flatnonzero(f.coefficients.any(axis=1))
    a = f.edges[nonzero]
    b = f.edges[nonzero + 1]
    table = f.coefficients[nonzero]
    gap = np.maximum(0, np.maximum(a - x.max(), x.min() - b))
    is_clear = np.hypot(gap, y.min()) > (b - a) / 4
    is_clear &= table[:, 1:].any(axis=1) | (len(nonzero) > FEW_PIECES)
    for piece in np.flatnonzero(~is_clear):
        total += _near_piece(kernel, np.trim_zeros(table[piece], "b"), a[piece], b[piece], zeta)

    s, weights = _nodes(table[is_clear].T, a[is_clear, None], b[is_clear, None], 32)
    centre = (x.min() + x.max()) / 2
    radius = np.abs(zeta - centre).max()
    is_far = np.abs(s - centre) > 4 * radius
    if is_far.any():
        total += _multipole(s[is_far] - centre, weights[is_far], zeta - centre, radius)
    return total + _weighted_sum(kernel, s[~is_far], weights[~is_far], zeta)


def _nodes(series: Array, a: Any, b: Any, n: int) -> tuple[Array, Array]:
    """Gauss nodes s, and f(s) ds at each."""
    nodes, weights = gauss(n + len(series) // 2)
    values = np.polynomial.legendre.legval(nodes, series)
    return np.ravel(a + (b - a) * (1 + nodes) / 2), np.ravel(values * weights * (b - a) / 2)


def _weighted_sum(kernel: Kernel, s: Array, weights: Array, zeta: Any) -> Array:
    total = np.zeros(len(zeta))
    for part in blocks(len(zeta), len(s)) if s.size else ():
        total[part] = kernel(zeta.real[part, None] - s, zeta.imag[part, None]) @ weights
    return total


def _multipole(s: Array, weights: Array, zeta: Any, radius: float) -> Array:
    """Expand 1/(s − ζ) in powers of ζ/s, so that the sums over s are done once for all the points."""
    total = np.zeros_like(zeta)
    power = np.ones_like(zeta)
    terms = weights / s
    for _ in range(MULTIPOLE_TERMS):
        total += terms.sum() * power
        terms, power = terms * (radius / s), power * zeta / radius
    return np.asarray(total.imag / np.pi)


def _near_piece(kernel: Kernel, series: Array, a: float, b: float, zeta: Any) -> Array:
    """∫ Pₙ(s)/(s − w) ds obeys Legendre's recurrence, which is stable inside an ellipse round the piece."""
    result = np.empty(len(zeta))
    w = 2 * (zeta - a) / (b - a) - 1
    degree = len(series) - 1
    inside = np.abs(w - 1) + np.abs(w + 1) < (2 * np.cosh(7 / degree) if degree else np.inf)
    before, now = 0.0, np.log(b - zeta[inside]) - np.log(a - zeta[inside])
    total = series[0] * now
    for n, coefficient in enumerate(series[1:]):
        before, now = now, ((2 * n + 1) * w[inside] * now - n * before) / (n + 1) + 2 * (n == 0)
        total += coefficient * now
    result[inside] = total.imag / np.pi
    result[~inside] = _weighted_sum(kernel, *_nodes(series, a, b, 2 * len(series) + 2), zeta[~inside])
    return result
