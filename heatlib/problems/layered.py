"""The solution in a body whose properties, or cross-section, vary along it (lecture 13)."""

from functools import cached_property
from typing import Any, NoReturn

import numpy as np

from heatlib import checks
from heatlib.checks import Array
from heatlib.methods.batching import blocks
from heatlib.methods.data import Data
from heatlib.methods.elements import Elements
from heatlib.methods.inversion import Inversion
from heatlib.methods.medium import Medium
from heatlib.methods.modes import FADED
from heatlib.methods.particular import BALANCED
from heatlib.methods.profile import Profile
from heatlib.problems import typeset
from heatlib.problems.solution import by_time, require_settling


class LayeredSolution:
    """A temperature in a CompositeRod, Cylinder or Sphere. Call it like a function.

    `volume` is the volume for each unit of x.
    """

    def __init__(self, problem: Any, initial: Data, source: Profile, volume: Profile) -> None:
        self.problem, self._initial, self._source, self._volume = problem, initial, source, volume
        self._medium: Medium = problem._medium
        self._inversion = Inversion(self._medium, initial.profile, source)
        heating = [source.integral(), *self._medium.drives]
        gross = source.scale * self._medium.length + np.abs(heating).sum()
        self._settles = not self._medium.is_closed or abs(sum(heating)) <= BALANCED * gross
        self._rate = 0.0 if self._settles else sum(heating) / self._medium.c.integral()
        self._expansion: Any = None

    def __call__(self, x: Any, t: Any) -> Any:
        """The temperature at x, or r, and t, which broadcast as in NumPy."""
        return by_time(self._initial, self._later, x=self._locate(x), t=self._times(t))

    def gradient(self, x: Any, t: Any) -> Any:
        """∂u/∂x, or ∂u/∂r. Where the conductivity jumps, it is the slope on the right."""

        def later(x: Array, t: Array) -> Array:
            return self._inversion(x, self._capped(t), slope=True)

        return by_time(self._initial.gradient, later, x=self._locate(x), t=self._times(t))

    def integral(self, t: Any) -> Any:
        """∫ u over the body: along a rod, over a cylinder's cross-section, or through a sphere."""
        t = self._times(t)
        result, later = np.full(t.shape, self._at_first(self._volume)), t[t > 0]
        result[t > 0] = self._inversion.integral(self._capped(later), self._volume)
        result[t > 0] += self._since_settled(later) * self._volume.integral()
        return checks.plain(result)

    def steady(self, x: Any) -> Any:
        """The temperature that is approached as t → ∞."""
        return self(x, np.inf)

    def coefficients(self, n: int) -> Array:
        """The coefficients of the first n modes in the initial data minus the particular solution."""
        n = checks.count(n, "n")
        return self._expand(n)[2][:n].copy()

    def partial_sum(self, x: Any, t: Any, terms: int) -> Any:
        """The particular solution plus only the first `terms` modes."""
        terms = checks.count(terms, "terms")
        elements, modes, amounts = self._expand(terms)
        x, t = checks.together(x=self._locate(x), t=self._times(t))
        flat_x, flat_t = x.ravel(), np.minimum(t.ravel(), np.finfo(float).max)
        result = self._shape(flat_x) + self._rate * flat_t
        for part in blocks(x.size, terms + 40):
            with np.errstate(over="ignore"):
                decays = np.exp(-np.outer(flat_t[part], self._medium.eigenvalues(terms)))
            result[part] += (elements.evaluate(modes[:terms], flat_x[part]) * decays) @ amounts[:terms]
        return checks.plain(result.reshape(x.shape))

    def series(self) -> NoReturn:
        raise ValueError("series() can write out only a rod or a ring. Ask for u.coefficients(n) instead.")

    @cached_property
    def _settled(self) -> float:
        """The time after which every mode that decays has gone."""
        return FADED / float(self._medium.eigenvalues(2)[int(self._medium.is_closed)])

    def _capped(self, t: Array) -> Array:
        is_early = t.max(initial=0) < self._medium.crossing**2 / 100  # then no eigenvalue is needed
        return t if is_early else np.minimum(t, self._settled)

    def _since_settled(self, t: Array) -> Any:
        return self._rate * (t - self._capped(t)) if self._rate else 0.0

    def _later(self, x: Array, t: Array) -> Array:
        return np.asarray(self._inversion(x, self._capped(t)) + self._since_settled(t))

    def _at_first(self, weight: Profile) -> float:
        """∫ weight f dx."""
        elements = self._medium.for_waves(0, [self._initial.profile])
        return float(elements.load(self._initial.profile, weight)[:, :2].sum())

    def _shape(self, x: Array) -> Array:
        """The steady state; or, if no heat can leave, the final shape with its mean taken out."""
        values = self._inversion(x, np.full_like(x, self._settled))
        if self._medium.is_closed:
            values -= (
                self._inversion.integral(np.array([self._settled]), self._medium.c)
                / self._medium.c.integral()
            )
        return values

    def _expand(self, n: int) -> tuple[Elements, Array, Array]:
        """The modes, and how much of each there is. They are orthogonal with the weight c."""
        if self._expansion is None or len(self._expansion[2]) < n:
            f, c = self._initial.profile, self._medium.c
            elements, modes = self._medium.modes(max(n, 1), [f, self._source])
            values, spiked = modes @ elements.polynomials, f.edges[f.spikes != 0]
            rest = elements.sample(f) - self._shape(elements.x.ravel()).reshape(elements.x.shape)
            overlaps = (values * rest * elements.capacity * elements.dx).sum(axis=(1, 2))
            overlaps += (f.spikes[f.spikes != 0] * (c(spiked, "left") + c(spiked)) / 2) @ elements.evaluate(
                modes, spiked
            )
            self._expansion = (
                elements,
                modes,
                overlaps / (values**2 * elements.capacity * elements.dx).sum(axis=(1, 2)),
            )
        return self._expansion

    def _locate(self, x: Any) -> Array:
        return checks.positions(x, 0.0, self._medium.length, self.problem._LETTER)

    def _times(self, value: Any) -> Array:
        return require_settling(checks.times(value), self._rate)

    def __repr__(self) -> str:
        return f"<solution u({self.problem._LETTER}, t) of {self.problem!r}>"

    def _repr_latex_(self) -> str:
        return typeset.block([*self.problem._equations(), typeset.start(self._initial, self.problem._LETTER)])
