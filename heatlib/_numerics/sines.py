"""Many sines at once, and the wavenumbers that fit a Robin end."""

import numpy as np

from heatlib._numerics.arrays import EPS, Array


def sines(x: Array, k: Array, phase: Array, is_harmonic: bool = False) -> Array:
    """sin(kx + phase), with a last axis that runs over the waves.

    Harmonic waves have one phase and evenly spaced k. For those, adding an angle is multiplying by a
    complex number, which is far quicker than taking a sine.
    """
    count = len(k)
    if not (is_harmonic and x.ndim == 1 and len(x) > 50 and count > 4):
        return np.sin(x[..., None] * k + phase)
    waves = np.empty((count, len(x)), complex)
    waves[0] = np.exp(1j * (k[0] * x + phase[0]))
    turn, known = np.exp(1j * ((k[-1] - k[0]) / (count - 1) * x)), 1
    while known < count:  # each pass doubles the number of waves that are known
        np.multiply(waves[: min(known, count - known)], turn, out=waves[known : 2 * known])
        turn, known = turn * turn, 2 * known
    return waves.imag.copy().T


def first_robin_root(length: float, h_left: float, h_right: float) -> float:
    """The smallest k with kL = arctan(h₀/k) + arctan(h₁/k)."""
    from scipy.optimize import brentq  # slow to load, and needed for Robin ends only

    def miss(z: float) -> float:
        return float(z - (np.arctan2(h_left, z / length) + np.arctan2(h_right, z / length)))

    top = min(4.0, 2 * np.sqrt((h_left + h_right) * length))  # (kL)² → Bi₀ + Bi₁ as they tend to 0
    return float(brentq(miss, 0, top, xtol=1e-300, rtol=4 * EPS)) / length


def later_robin_roots(length: float, h_left: float, h_right: float, count: int) -> Array:
    """Roots 2 to `count` of kL = (n − 1)π + arctan(h₀/k) + arctan(h₁/k), by fixed-point iteration.

    Each pass cuts the error at least π times.
    """
    half_turns = np.pi * np.arange(1, count)
    k = half_turns / length
    for _ in range(40):
        k, before = (half_turns + (np.arctan2(h_left, k) + np.arctan2(h_right, k))) / length, k
        if np.array_equal(k, before):
            break
    return k
