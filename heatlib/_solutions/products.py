"""Two dimensions from one, by Duhamel's principle.

On a product of intervals the heat kernel is a product of two kernels. Heat that was put in a time τ ago,
with the shape a(x) b(y), has therefore become A(x, τ) B(y, τ), where each factor solves a rod problem.
Adding up over the past gives the effect of a steady source or a warm side,

    u(x, y, t) = ∫₀ᵗ A(x, τ) B(y, τ) dτ,

and t = ∞ gives the steady state. In ln τ the integrand is smooth, however near the point is to an edge or
a corner. On a grid, each factor is needed along one axis only. Throughout, κ = 1.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from heatlib._numerics.arrays import Array
from heatlib._numerics.batching import dot_rows
from heatlib._numerics.convolution import REACH
from heatlib._numerics.profile import Profile
from heatlib._numerics.quadrature import gauss, interpolate
from heatlib._solutions.kernel_slopes import end_response
from heatlib._solutions.transient import SWITCH, Transient
from heatlib.fourier import FADED, Ends, FourierSeries, RodEnds

Factor = Callable[[Array, Array], Array]  # from positions and ages, a table with one row for each position

STEP = 0.25  # in ln τ, of the trapezoidal rule; its error is about e^(−π²/STEP)
PANEL, PANEL_NODES = 2.0, 20  # in ln τ, of the Gauss rule that can also stop part way
CLOSEST = 1e-60  # to a held side, as a fraction of the size: points nearer than this are moved out to it


@dataclass(frozen=True)
class ProductTerm:
    """One product A(x, τ) B(y, τ). `youngest` gives, from the points, the age below which it adds nothing."""

    across: Factor
    up: Factor
    youngest: Callable[[Array, Array], float]


def spreading(f: Profile, ends: Ends) -> Factor:
    """What becomes of f between ends with zero data."""
    transient = Transient(FourierSeries(f, ends, kappa=1.0))
    return lambda x, age: transient.table(x, age).T


def response_to_end(
    h: float, size: float, ends: RodEnds | None = None
) -> tuple[Factor, Callable[[Array], float]]:
    """The response, at a depth, to a brief unit of data at an end; and the youngest age that matters.

    The data is the temperature if h = ∞, and otherwise ∂u/∂n + hu. It is at the left of the `ends`;
    without those, the body has no other end.
    """

    def factor(depth: Array, age: Array) -> Array:
        late = age >= (np.inf if ends is None else SWITCH * ends.length**2)
        table = np.empty((len(depth), len(age)))
        clear_of_end = np.maximum(depth, CLOSEST * size * (depth > 0))
        table[:, ~late] = end_response(clear_of_end[:, None], age[~late], h)
        if ends is not None and late.any():
            F = ends.modes(ends.terms_needed(float(age[late].min())))
            at_end = F.slopes(np.zeros(())) if h == np.inf else F(np.zeros(()))
            decays = np.exp(-np.outer(F.eigenvalues, age[late]))
            table[:, late] = (F(depth) * (at_end / F.integrals_of_squares)) @ decays
        return table

    def youngest(depth: Array) -> float:
        if h == np.inf:
            nearest = max(depth[depth > 0].min(initial=size), CLOSEST * size)
        else:  # here the response is at most 1/√τ, so the earliest moments add little even at the end itself
            nearest = max(depth.min(), 1e-11 * min(size, 1 / h if h else size))
        return float((min(nearest, size) / (2 * REACH)) ** 2)

    return factor, youngest


def integrate_over_ages(terms: Sequence[ProductTerm], x: Array, y: Array, t: Array, rate: float) -> Array:
    """Σ ∫₀ᵗ A B dτ at flat arrays of points. The slowest part of that sum decays as e^(−rate τ)."""
    result = np.zeros_like(x)
    for part, (xs, i), (ys, j), (ts, k) in _batches(x, y, np.minimum(t, FADED / rate)):
        for term in terms:
            ages, weights = _rule(term.youngest(xs, ys), ts, FADED / rate)
            result[part] += dot_rows((weights, k), (term.across(xs, ages), i), (term.up(ys, ages), j))
    return result


def evolve(terms: Sequence[ProductTerm], x: Array, y: Array, t: Array) -> Array:
    """Σ A(x, t) B(y, t): what is left of the initial temperature."""
    result = np.zeros_like(x)
    for part, (xs, i), (ys, j), (ts, k) in _batches(x, y, t):
        for term in terms:
            result[part] += term.across(xs, ts)[i, k] * term.up(ys, ts)[j, k]
    return result


def _batches(*arrays: Array) -> list[tuple]:
    """Slices of the points, each with its distinct coordinates. A grid is one batch."""
    whole = [np.unique(values, return_inverse=True) for values in arrays]
    size, counts = len(arrays[0]), [len(distinct) for distinct, _ in whole]
    if max(counts) <= (4096 if np.prod(counts) <= 4 * size else 1024):
        return [(slice(None), *whole)]
    parts = [slice(first, first + 1024) for first in range(0, size, 1024)]
    return [(part, *(np.unique(values[part], return_inverse=True) for values in arrays)) for part in parts]


def _rule(youngest: float, times: Array, oldest: float) -> tuple[Array, Array]:
    """Ages, and one row of weights for each time, that integrate from age 0 to that time."""
    start = np.log(youngest)
    if times.min() == oldest:
        # All terms stop at the same age, because with only Neumann sides it is their sum that has decayed.
        ages = oldest * np.exp(-np.arange(0, max(np.log(oldest) - start, 0) + STEP, STEP))
        return ages, STEP * ages[None, :]
    lefts = np.arange(start, max(start, np.log(times.max())) + 1e-9, PANEL)
    ages = np.exp(lefts[:, None] + PANEL * (1 + gauss(PANEL_NODES)[0]) / 2).ravel()
    stops = np.clip(2 * (np.log(times)[:, None] - lefts) / PANEL - 1, -1, 1)
    primitives = legendre.legint(interpolate(np.eye(PANEL_NODES)), lbnd=-1, axis=1)
    weights = legendre.legvander(stops, PANEL_NODES) @ primitives.T * (stops > -1)[..., None]
    return ages, weights.reshape(len(times), -1) * ages * PANEL / 2
