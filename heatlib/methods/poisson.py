"""A half-plane's Poisson integral: the imaginary part of (1/π) ∫ f(s)/(s − ζ) ds, with ζ = x + iy."""

from typing import Any

import numpy as np
from scipy.special import erfc

from heatlib.checks import Array
from heatlib.methods.batching import blocks
from heatlib.methods.endless import SHELL, Endless
from heatlib.methods.profile import Profile, gauss
from heatlib.methods.sampling import TooRough

NEGLIGIBLE = 1e-13  # of the scale: what the data still further out may add
BUSY = 200  # pieces in one shell that mark data as oscillating for ever
MAX_SHELLS = 40
FAR_TERMS = 26  # of a power series in 1/4


def gather(f: Endless, radius: float) -> Profile:
    """As much of the data as can be felt within `radius` of the origin."""
    inner = 4 * max(radius, *np.abs(f.view), *np.abs(f.hints))
    middle = f.stretch(-inner, inner)
    tails = [_tail(f, abs(middle.edges[end]), side, middle.scale) for end, side in ((0, -1), (-1, 1))]
    return Profile.join([*tails[0][::-1], middle, *tails[1]])


def _tail(f: Endless, start: float, side: int, scale: float) -> list[Profile]:
    parts: list[Profile] = []
    inner, limit = start, f.limit(side)
    infinity = side * start / NEGLIGIBLE**2
    unsettled = np.abs(f.x[(f.x * side > 0) & (np.abs(f.values - (limit or 0)) > NEGLIGIBLE * f.scale)]).max(
        initial=0
    )
    for _ in range(MAX_SHELLS):
        if limit is not None and inner > 1.1 * unsettled:
            return [*parts, Profile.constant(limit, *sorted([side * inner, infinity]))]
        ripply = not f.grows and (limit is None or bool(parts and len(parts[-1].widths) > BUSY / 10))
        outer = inner * (2 if ripply else SHELL)
        try:
            part = f.shell(inner, outer, side)
        except TooRough:
            break
        if len(part.widths) > BUSY and parts and ripply:
            # Far away, ripples count only through their mean. Fade them into it too gently to be felt.
            earlier = f.shell(inner / 2, inner, side)
            mean = _local_mean(part)
            if abs(mean - _local_mean(earlier)) * start / inner < 100 * NEGLIGIBLE * f.scale:
                level = Profile.constant(mean, *part.edges[[0, -1]])
                ripples = (part - level).times(lambda x, part=part: erfc(side * _across(part, x)) / 2)  # type: ignore[misc]
                return [*parts, ripples + level, Profile.constant(mean, *sorted([side * outer, infinity]))]
        parts, inner = [*parts, part], outer
        if max(part.scale, f.scale) * start / inner < NEGLIGIBLE * max(scale, f.scale, parts[0].scale):
            return parts
    raise ValueError(
        f"{f.name} grows too fast, or varies too wildly far away, for the Poisson integral to be computed. "
        "It exists only for data that grows more slowly than |x|."
    )


def _across(part: Profile, x: Array) -> Array:
    """From −5 to 5 across the profile."""
    return 10 * (x - part.edges[0]) / (part.edges[-1] - part.edges[0]) - 5


def _local_mean(part: Profile) -> float:
    weighted = part.times(lambda x: np.exp(-(_across(part, x) ** 2)))
    return weighted.integral() * 10 / np.sqrt(np.pi) / float(part.edges[-1] - part.edges[0])


def poisson_integral(f: Profile, x: Array, y: Array) -> Array:
    """At flat arrays of points with y > 0."""
    zeta, centre = x + 1j * y, (x.min() + x.max()) / 2
    radius = np.abs(zeta - centre).max()
    total = (f.spikes[f.spikes != 0] / (f.edges[f.spikes != 0] - zeta[:, None])).sum(axis=1)
    live = np.flatnonzero(f.coefficients.any(axis=1))
    a, b, table = f.edges[live], f.edges[live + 1], f.coefficients[live]
    # A piece that is well clear of every point needs only Gauss quadrature.
    clear = np.hypot(np.maximum(0, np.maximum(a - x.max(), x.min() - b)), y.min()) > (b - a) / 4
    clear &= table[:, 1:].any(axis=1) | (len(live) > BUSY)  # for a few constants the logarithm is quicker
    for piece in np.flatnonzero(~clear):
        total += _one_piece(np.trim_zeros(table[piece], "b"), a[piece], b[piece], zeta)
    s, heat = (values.ravel() for values in _quadrature(table[clear].T, a[clear, None], b[clear, None], 32))
    far = np.abs(s - centre) > 4 * radius  # from there, one power series in ζ − centre serves all the points
    ratio, term, power = radius / (s[far] - centre), heat[far] / (s[far] - centre), np.ones_like(zeta)
    for _ in range(FAR_TERMS if far.any() else 0):
        total += term.sum() * power
        term, power = term * ratio, power * (zeta - centre) / radius
    return np.asarray(total.imag + _direct(s[~far], heat[~far], zeta)) / np.pi


def _quadrature(series: Array, a: Any, b: Any, n: int) -> tuple[Array, Array]:
    nodes, weights = gauss(n + len(series) // 2)
    return a + (b - a) * (1 + nodes) / 2, np.polynomial.legendre.legval(nodes, series) * weights * (b - a) / 2


def _direct(s: Array, heat: Array, zeta: Any) -> Array:
    total = np.empty(len(zeta))
    for part in blocks(len(zeta), len(s)):
        x, y = zeta.real[part, None], zeta.imag[part, None]
        total[part] = (y / ((s - x) ** 2 + y**2)) @ heat
    return total


def _one_piece(series: Array, a: float, b: float, zeta: Any) -> Any:
    """∫ Pₙ(s)/(s − w) ds obeys Legendre's recurrence, which is stable near the piece. Elsewhere, Gauss."""
    result, w = np.empty_like(zeta), 2 * (zeta - a) / (b - a) - 1
    near = np.abs(w - 1) + np.abs(w + 1) < (2 * np.cosh(7 / (len(series) - 1)) if len(series) > 1 else np.inf)
    before, now = 0.0, np.log(b - zeta[near]) - np.log(a - zeta[near])
    total = series[0] * now
    for n, coefficient in enumerate(series[1:]):
        before, now = now, ((2 * n + 1) * w[near] * now - n * before) / (n + 1) + 2 * (n == 0)
        total += coefficient * now
    result[near] = total
    result[~near] = 1j * _direct(*_quadrature(series, a, b, 2 * len(series) + 2), zeta[~near])
    return result
