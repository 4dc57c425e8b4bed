"""The steady state of a disc.

In the depth ln(R/r) and θ, a disc is an endless tube whose cross-section is a ring. So it is solved as a side
of a rectangle is (products.py).
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._numerics.arrays import Array, wrap
from heatlib._solutions.products import ProductTerm, integrate_over_ages, response_to_end, spreading
from heatlib._solutions.steady import BALANCED, Edge, SteadyState, choose_mean
from heatlib.boundary import Boundary
from heatlib.fourier import JoinedEnds

CIRCLE = JoinedEnds(2 * np.pi)


class DiscState(SteadyState):
    """A steady temperature u(r, theta) in a disc. Call it like a function."""

    def __init__(self, problem: Any, rim: Edge, mean: Any) -> None:
        super().__init__(problem)
        self._rim, self._radius = rim, problem.radius
        average = rim.given.integral() / (2 * np.pi)
        warming = 2 * average / self._radius if abs(average) > BALANCED * rim.given.scale else 0.0
        self.free_mean = choose_mean(mean, rim.h == 0, warming)
        self._centre = (
            average if rim.is_held else average / rim.h if rim.h else 0.0
        )  # the mean value property

        variation = rim.given.plus(-average) * (1.0 if rim.is_held else self._radius)
        inward, youngest = response_to_end(rim.h * self._radius, 1.0)
        self._term = ProductTerm(inward, spreading(variation, CIRCLE), lambda depth, _: youngest(depth))

    def __call__(self, r: ArrayLike, theta: ArrayLike) -> Any:
        """The temperature in °C. The arguments broadcast as in NumPy.

        Args:
            r: the distance from the centre, in m.
            theta: any angle, in radians.
        """
        return self._evaluate(r, theta)

    def _values(self, r: Array, theta: Array) -> Array:
        with np.errstate(divide="ignore"):  # the centre is infinitely deep
            depth = -np.log1p((r - self._radius) / self._radius)
        ever = np.full_like(r, np.inf)
        result = self._centre + integrate_over_ages([self._term], depth, theta, ever, rate=1.0)
        if self._rim.is_held:
            result[depth == 0] = self._rim.data(theta[depth == 0])
        return result


def read_rim(edge: Boundary, breaks: Any = ()) -> Edge:
    breaks = wrap(checks.finite(breaks, "breaks", "radian"), 2 * np.pi)
    rim = Edge(edge, -np.pi, np.pi, "The edge's data", breaks, variable="theta", is_periodic=True)
    if rim.data.function and _meant_for_a_full_turn(rim.data.function.raw, rim.data.profile.scale):
        raise ValueError(
            "The edge's data seems meant for 0 < θ < 2π, but is read on −π < θ < π. "
            "Write mod(theta, 2pi) for theta, or theta % (2 * math.pi) in Python."
        )
    return rim


def _meant_for_a_full_turn(f: Callable[[Array], Array], scale: float) -> bool:
    """Whether f gives two accounts of the lower half of the rim, and that on π < θ < 2π looks intended."""
    half, small = np.linspace(1e-12, np.pi - 1e-12, 1000), 1e-9 * scale
    below, above, beyond = f(half - np.pi), f(half), f(half + np.pi)
    if not np.isfinite(beyond).all() or np.abs(beyond - below)[1:-1].max() <= small:
        return False
    jumps = [np.abs(np.diff(values)).max() > 0.2 * np.ptp(values) > small for values in (below, beyond)]
    closes = abs(beyond[-1] - above[0]) <= small < min(abs(above[-1] - below[0]), np.ptp(beyond))
    return bool(np.ptp([below, above]) <= small or jumps == [False, True] or closes)
