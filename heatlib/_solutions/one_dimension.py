"""The questions that can be put to a solution u(x, t). Each kind of solution answers those that it can."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._data.keywords import also_called
from heatlib._numerics.arrays import Array, Limits
from heatlib._numerics.profile import Profile
from heatlib._solutions import typeset
from heatlib._solutions.crossing import first_place
from heatlib._solutions.interface import Solution

radius_may_be_r = also_called("r", "x", when=lambda u: u.domain[0].name == "r")


class Solution1D(Solution):
    _WHY_NO_MODES = "This solution is no sum of modes."

    @radius_may_be_r
    def __call__(self, x: ArrayLike, t: ArrayLike) -> Any:
        """The temperature in °C, or a string's displacement in m. The arguments broadcast as in NumPy.

        Args:
            x: the position in m. In a cylinder or sphere it is the radius, and may be called r.
            t: the time in s.
        """
        return checks.plain(self._values(self._locate(x), self._times(t)))

    @radius_may_be_r
    def gradient(self, x: ArrayLike, t: ArrayLike) -> Any:
        """∂u/∂x in K/m. The heat flux is −k times this. Where k jumps, it is the slope on the right.

        Args:
            x: the position in m, or the radius r.
            t: the time in s.
        """
        return checks.plain(self._gradient(self._locate(x), self._times(t)))

    def integral(self, t: ArrayLike) -> Any:
        """∫ u over the body: along a rod, over a cylinder's cross-section, or through a sphere.

        Args:
            t: the time in s.
        """
        return checks.plain(self._integral(self._times(t)))

    @radius_may_be_r
    def steady(self, x: ArrayLike) -> Any:
        """The temperature in °C that is approached as t → ∞.

        Args:
            x: the position in m, or the radius r.
        """
        return self._steady(x)

    def coefficients(self, n: int) -> Array:
        """The coefficients of the modes in the initial data minus the particular solution, in K.

        Args:
            n: how many, from the first.
        """
        return self._coefficients(checks.count(n, "n"))

    @radius_may_be_r
    def partial_sum(self, x: ArrayLike, t: ArrayLike, terms: int) -> Any:
        """The particular solution plus only the first few modes, in °C.

        Args:
            x: the position in m, or the radius r.
            t: the time in s.
            terms: how many modes.
        """
        terms = checks.count(terms, "terms")
        x, t = checks.together(x=self._locate(x), t=self._times(t))
        return checks.plain(self._partial_sum(x.ravel(), t.ravel(), terms).reshape(x.shape))

    def where(self, value: float, t: float) -> float:
        """The least position in m at which the solution has this value. Refused if it has it nowhere.

        Args:
            value: in °C.
            t: the time in s.
        """
        time = self._times(t)
        if time.ndim:
            raise TypeError("t must be a single number.")
        return first_place(self, checks.number(value, "The value"), float(time))

    def initial_terms(self, x: Array, count: int) -> Array:
        """The first terms of the series at t = 0, one in each column. It needs a `medium`."""
        raise NotImplementedError

    def data_along(self, axis: int, window: Limits) -> Sequence[Profile]:
        return [self.initial.profile]

    def _locate(self, x: ArrayLike) -> Array:
        return self.domain[0].locate(x)

    def _times(self, t: ArrayLike) -> Array:
        return checks.finite(t, "t", "s") if self.has_past else checks.times(t)

    def _values(self, x: Array, t: Array) -> Array:
        raise NotImplementedError

    def _gradient(self, x: Array, t: Array) -> Array:
        raise NotImplementedError

    def _integral(self, t: Array) -> Array:
        raise NotImplementedError

    def _steady(self, x: ArrayLike) -> Any:
        return self(x, np.inf)

    def _coefficients(self, n: int) -> Array:
        raise ValueError(self._WHY_NO_MODES)

    def _partial_sum(self, x: Array, t: Array, terms: int) -> Array:
        raise ValueError(self._WHY_NO_MODES)

    @property
    def _rises_after(self) -> float:
        """If the body warms for ever, the time after which it does so at a constant rate; otherwise ∞."""
        return np.inf

    def _equations(self) -> list[str]:
        return [*self.problem.equations(), typeset.start(self.initial, self.domain[0].name)]


def by_time(at_first: Callable[..., Array], later: Callable[..., Array], **arrays: Array) -> Array:
    """Broadcast positions and times, the last of the arrays, and treat t = 0 apart from the rest."""
    *positions, t = checks.together(**arrays)
    result, start = np.empty(t.shape), t == 0
    if start.any():
        result[start] = at_first(*(x[start] for x in positions))
    if not start.all():
        result[~start] = later(*(x[~start] for x in (*positions, t)))
    return result


def require_settling(t: Array, rate: float) -> Array:
    """Refuse t = ∞ in a body that warms for ever at this rate."""
    if rate and np.isinf(t).any():
        raise ValueError(
            "There is no steady state: no boundary lets the temperature set the flow of heat, and what "
            f"comes in does not balance what goes out. The body {'warms' if rate > 0 else 'cools'} for "
            f"ever: its mean temperature changes by {abs(rate):.4g} per unit time (lecture 07)."
        )
    return t
