"""The solution in a body whose properties, or cross-section, vary along it (lecture 13)."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from heatlib._data.reading import Data
from heatlib._numerics.arrays import LARGEST_FLOAT, Array, Limits
from heatlib._numerics.batching import blocks
from heatlib._numerics.elements import Elements
from heatlib._numerics.inversion import Inversion
from heatlib._numerics.medium import Medium
from heatlib._numerics.profile import Profile
from heatlib._solutions.interface import TimeScale
from heatlib._solutions.one_dimension import Solution1D, by_time, require_settling
from heatlib._solutions.particular import BALANCED
from heatlib.fourier import FADED


class _Series(NamedTuple):
    elements: Elements
    modes: Array  # as polynomials on those elements
    coefficients: Array


class LayeredSolution(Solution1D):
    """A temperature in a CompositeRod, Cylinder or Sphere. Call it like a function."""

    medium: Medium

    def __init__(self, problem: Any, medium: Medium, initial: Data, source: Profile, volume: Profile) -> None:
        """`volume` is the volume for each unit of x."""
        super().__init__(problem)
        self.medium, self.initial, self._source, self._volume = medium, initial, source, volume
        self._inversion = Inversion(medium, initial.profile, source)
        heating = [source.integral(), *medium.given]
        gross = source.scale * medium.length + np.abs(heating).sum()
        self.settles = not medium.is_closed or abs(sum(heating)) <= BALANCED * gross
        self._rate = 0.0 if self.settles else sum(heating) / medium.c.integral()
        self._known: _Series | None = None

    def _values(self, x: Array, t: Array) -> Array:
        def later(x: Array, t: Array) -> Array:
            return np.asarray(self._inversion(x, self._capped(t)) + self._rise_since_faded(t))

        return by_time(self.initial, later, x=x, t=t)

    def _gradient(self, x: Array, t: Array) -> Array:
        def later(x: Array, t: Array) -> Array:
            return self._inversion(x, self._capped(t), slope=True)

        return by_time(self.initial.gradient, later, x=x, t=t)

    def _integral(self, t: Array) -> Array:
        f = self.initial.profile
        at_first = self.medium.for_waves(0, [f]).load(f, self._volume)[:, :2].sum()  # two ramps add up to 1
        result, later = np.full(t.shape, at_first), t[t > 0]
        result[t > 0] = self._inversion.integral(self._capped(later), self._volume)
        result[t > 0] += self._rise_since_faded(later) * self._volume.integral()
        return result

    def _coefficients(self, n: int) -> Array:
        return self._expand(n).coefficients[:n].copy()

    def _partial_sum(self, x: Array, t: Array, terms: int) -> Array:
        self._expand(terms)  # which refuses too many
        t = np.minimum(t, LARGEST_FLOAT)
        result = self._final_shape(x) + self._rate * t
        for part in blocks(x.size, terms + 40):
            with np.errstate(over="ignore"):
                decays = np.exp(-np.outer(t[part], self.medium.eigenvalues(terms)))
            result[part] += (self.initial_terms(x[part], terms) * decays).sum(axis=1)
        return result

    def initial_terms(self, x: Array, count: int) -> Array:
        elements, modes, coefficients = self._expand(count)
        return np.asarray(elements.evaluate(modes[:count], x) * coefficients[:count])

    def data_along(self, axis: int, window: Limits) -> Sequence[Profile]:
        return [self.initial.profile, self.medium.k, self.medium.c]

    @property
    def time_scale(self) -> TimeScale:
        return TimeScale(1e-4 * self.medium.crossing**2, 6 / FADED * self._faded)

    @property
    def _rises_after(self) -> float:
        return np.inf if self.settles else self._faded

    @cached_property
    def _faded(self) -> float:
        """The time after which every mode that decays has gone."""
        return FADED / float(self.medium.eigenvalues(2)[int(self.medium.is_closed)])

    def _capped(self, t: Array) -> Array:
        is_early = t.max(initial=0) < self.medium.crossing**2 / 100  # then no eigenvalue is needed
        return t if is_early else np.minimum(t, self._faded)

    def _rise_since_faded(self, t: Array) -> Any:
        return self._rate * (t - self._capped(t)) if self._rate else 0.0

    def _final_shape(self, x: Array) -> Array:
        """The steady state; or, if no heat can leave, the final shape with its mean taken out."""
        values = self._inversion(x, np.full_like(x, self._faded))
        if self.medium.is_closed:
            heat = self._inversion.integral(np.array([self._faded]), self.medium.c)
            values -= heat / self.medium.c.integral()
        return values

    def _expand(self, n: int) -> _Series:
        """At least n modes, with cₙ = ∫ c (f − w) Fₙ dx / ∫ c Fₙ² dx."""
        if self._known is None or len(self._known.coefficients) < n:
            f = self.initial.profile
            elements, modes = self.medium.modes(max(n, 1), [f, self._source])
            F, c_dx = modes @ elements.polynomials, elements.capacity * elements.dx
            w = self._final_shape(elements.x.ravel()).reshape(elements.x.shape)
            overlaps = (F * (elements.sample(f) - w) * c_dx).sum(axis=(1, 2))
            positions, strengths = f.impulses
            overlaps += (strengths * self.medium.c.midpoint(positions)) @ elements.evaluate(modes, positions)
            self._known = _Series(elements, modes, overlaps / (F**2 * c_dx).sum(axis=(1, 2)))
        return self._known

    def _times(self, t: ArrayLike) -> Array:
        return require_settling(super()._times(t), self._rate)
