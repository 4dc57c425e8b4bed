"""The Fourier transform (lecture 08), and the sine and cosine transforms (lecture 09)."""

from __future__ import annotations

from collections.abc import Callable
from math import inf, pi, sqrt
from typing import Any

from numpy.typing import ArrayLike

from heatlib._data.transformable import Transformable
from heatlib._data.types import DataLike


def fourier_transform(data: DataLike, breaks: ArrayLike = ()) -> Callable[[Any], Any]:
    """f̂(ω) = (2π)^(−1/2) ∫ f(x) e^(−iωx) dx, as a complex function of `omega` in 1/m.

    Args:
        data: f for all x in m, as a formula, a function, samples or an impulse.
        breaks: positions of narrow features in f, in m.

    >>> round(fourier_transform("e^-|x|")(1).real, 6)
    0.398942
    """
    f = Transformable(data, -inf, breaks)
    return lambda omega: f.integral_with_wave(omega).conjugate() / sqrt(2 * pi)  # ∫ f e^(iωx) dx, conjugated


def sine_transform(data: DataLike, breaks: ArrayLike = ()) -> Callable[[Any], Any]:
    """√(2/π) ∫₀^∞ f(x) sin ωx dx, as a function of `omega` in 1/m.

    Args:
        data: f for x > 0 in m, as a formula, a function, samples or an impulse.
        breaks: positions of narrow features in f, in m.
    """
    f = Transformable(data, 0.0, breaks)
    return lambda omega: sqrt(2 / pi) * f.integral_with_wave(omega, needs_area=False).imag


def cosine_transform(data: DataLike, breaks: ArrayLike = ()) -> Callable[[Any], Any]:
    """√(2/π) ∫₀^∞ f(x) cos ωx dx, as a function of `omega` in 1/m.

    Args:
        data: f for x > 0 in m, as a formula, a function, samples or an impulse.
        breaks: positions of narrow features in f, in m.
    """
    f = Transformable(data, 0.0, breaks)
    return lambda omega: sqrt(2 / pi) * f.integral_with_wave(omega).real
