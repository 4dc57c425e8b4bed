"""The temperature of a Medium, from its Laplace transform in time.

The transform U(x, p) solves p c U − (k U′)′ = c f + source/p, and u = ∫ e^(pt) U dp / 2πi along any curve
that goes round the negative real axis, where the poles p = −λ lie. On a hyperbola the trapezoidal rule
converges geometrically, and one set of points serves a whole decade of times, early or late.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from heatlib._numerics.arrays import Array, Indices
from heatlib._numerics.batching import blocks
from heatlib._numerics.elements import Elements
from heatlib._numerics.medium import Medium
from heatlib._numerics.profile import Profile

KEPT = 4e6  # complex numbers of earlier decades that are remembered

# For 1 ≤ t ≤ 10. These balance the errors of the step and of stopping, at about 1e-13.
_POINTS, _TILT, _STEP, _SIZE = 36, 1.0236, 3.3744 / 36, 0.0887 * 36
_ANGLES = 1j * _STEP * (np.arange(_POINTS) + 0.5) - _TILT
NODES = _SIZE * (1 + np.sin(_ANGLES))
# The lower half is the conjugate, hence the real part below.
WEIGHTS = _SIZE * _STEP / np.pi * np.cos(_ANGLES)


class Inversion:
    """A `loss` moves every pole to the left by that much. A source that `is_rate` is multiplied by c."""

    def __init__(
        self, medium: Medium, initial: Profile, source: Profile, loss: float = 0.0, is_rate: bool = False
    ) -> None:
        self._medium, self._initial, self._source, self._loss = medium, initial, source, loss
        self._weight = medium.c if is_rate else None
        self._decades: dict[float, tuple[Elements, Any]] = {}

    def _transform(self, start: float) -> tuple[Elements, Any]:
        """U at each node of the contour, for the decade of time that begins at `start`."""
        if start not in self._decades:
            if sum(table.size for _, table in self._decades.values()) > KEPT:
                self._decades.clear()
            medium = self._medium
            elements = medium.for_time(start / (1 + abs(self._loss) * start), [self._initial, self._source])
            stored = elements.load(self._initial, medium.c)
            heating = elements.load(self._source, self._weight)
            tables = []
            for part in blocks(len(NODES), 4 * stored.size):
                p = NODES[part] / start
                left, right = (given / p for given in medium.given)
                load = stored + heating / p[:, None, None]
                tables.append(elements.solve(p + self._loss, load, left, right) / start)
            self._decades[start] = elements, np.concatenate(tables)
        return self._decades[start]

    def _invert(self, t: Array, read: Callable[[Elements, Any, Any], Any]) -> Array:
        """`read` gives the transform of what is wanted, with a row for each of the chosen points."""
        result, starts = np.empty_like(t), 10.0 ** np.floor(np.log10(t))
        for start in np.unique(starts):
            these = np.flatnonzero(starts == start)
            for part in blocks(len(these), 2 * len(NODES)):
                times, which = np.unique(t[these[part]], return_inverse=True)
                factors = WEIGHTS * np.exp(np.outer(times / start, NODES))
                transform = read(*self._transform(start), these[part])
                result[these[part]] = (transform * factors[which]).real.sum(axis=1)
        return result

    def __call__(self, x: Array, t: Array, slope: bool = False) -> Array:
        """u, or u_x, at flat arrays of points and times."""

        def read(elements: Elements, table: Any, chosen: Indices) -> Any:
            places, which = np.unique(x[chosen], return_inverse=True)
            return elements.evaluate(table, places, slope)[which]

        return self._invert(t, read)

    def integral(self, t: Array, weight: Profile) -> Array:
        """∫ weight u dx."""

        def read(elements: Elements, table: Any, _: Indices) -> Any:
            moments = (elements.sample(weight) * elements.dx) @ elements.polynomials.T
            return np.einsum("ped,ed->p", table, moments)

        return self._invert(t, read)
