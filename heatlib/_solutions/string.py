"""The motion of a string. Its values come from d'Alembert's formula, in bodies/string.py."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._data.reading import Data
from heatlib._numerics.arrays import Array, Limits, wrap
from heatlib._numerics.batching import sum_over_modes
from heatlib._numerics.profile import Profile
from heatlib._solutions import typeset
from heatlib._solutions.interface import Expansion, TimeScale
from heatlib._solutions.one_dimension import Solution1D
from heatlib.fourier import FourierSeries, RodEnds

Formula = Callable[[Data, Profile, Array, Array], Array]  # u, from f, the integral of g, x − st and x + st


class StringSolution(Solution1D):
    """A displacement u(x, t), for any t, past or future. Call it like a function."""

    has_past = True

    def __init__(self, problem: Any, ends: RodEnds, shape: Data, velocity: Data, formula: Formula) -> None:
        super().__init__(problem)
        self.initial, self.initial_velocity, self._formula, self._ends = shape, velocity, formula, ends
        self._length, self._speed = problem.length, problem.speed
        self._velocity_integral = velocity.profile.antiderivative()
        self.expansion = Expansion(ends, shape.profile)

    def _values(self, x: Array, t: Array) -> Array:
        x, t = checks.together(x=x, t=t)
        behind, ahead = self._characteristics(x, t)
        values = self._formula(self.initial, self._velocity_integral, behind, ahead).reshape(x.shape)
        values[x % self._length == 0] = 0  # the ends are fixed, whatever the shape says
        values[t == 0] = self.initial(x[t == 0])
        return values

    def _gradient(self, x: Array, t: Array) -> Array:
        x, t = checks.together(x=x, t=t)
        behind, ahead = self._characteristics(x, t)
        slope, g = self.initial.gradient, self.initial_velocity
        from_shape = slope(np.abs(behind)) + slope(np.abs(ahead))
        from_velocity = np.sign(ahead) * g(np.abs(ahead)) - np.sign(behind) * g(np.abs(behind))
        return ((from_shape + from_velocity / self._speed) / 2).reshape(x.shape)

    def _integral(self, t: Array) -> Array:
        """The data counts only between the two fronts that set out from the ends."""
        front = self._travel(t.ravel())
        near, far = np.abs(front), self._length - np.abs(front)
        area = self.initial.profile.antiderivative()
        twice = self._velocity_integral.antiderivative()
        from_velocity = (twice(np.array(self._length)) - twice(far) - twice(near)) / self._speed
        return (area(far) - area(near) + np.sign(front) * from_velocity).reshape(t.shape)

    def _steady(self, x: ArrayLike) -> Any:
        raise ValueError("A string never settles: its motion repeats after the time 2 × length / speed.")

    def _coefficients(self, n: int) -> Array:
        return FourierSeries(self.initial.profile, self._ends, 0.0).coefficients(n)

    def _partial_sum(self, x: Array, t: Array, terms: int) -> Array:
        """Σ sin kx (a cos kst + b sin kst)."""
        F, a = self._ends.modes(terms), self._coefficients(terms)
        b = FourierSeries(self.initial_velocity.profile, self._ends, 0.0).coefficients(terms) / (
            F.k * self._speed
        )
        return sum_over_modes(
            F, lambda st: a * np.cos(F.k * st) + b * np.sin(F.k * st), x, self._travel(t), terms
        )

    def _travel(self, t: Array) -> Array:
        """speed × t, less whole round trips. Over many trips, exact fractions keep its last digits."""
        trip = 2 * self._length
        is_late = np.abs(t) > 100 * trip / self._speed
        travel = self._speed * np.where(is_late, 0, t)
        times, which = np.unique(t[is_late], return_inverse=True)
        exact = [float(Fraction(self._speed) * Fraction(time) % Fraction(trip)) for time in times]
        travel[is_late] = np.array(exact)[which]
        return wrap(travel, trip)

    def _characteristics(self, x: Array, t: Array) -> tuple[Array, Array]:
        """Flat arrays of x − st and x + st, brought back to between −L and L."""
        travel, trip = self._travel(t.ravel()), 2 * self._length
        return wrap(x.ravel() - travel, trip), wrap(x.ravel() + travel, trip)

    def data_along(self, axis: int, window: Limits) -> Sequence[Profile]:
        return [self.initial.profile, self.initial_velocity.profile]

    @property
    def time_scale(self) -> TimeScale:
        return TimeScale(0, 2 * self._length / self._speed, is_even=True)

    def _equations(self) -> list[str]:
        return [*super()._equations(), f"u_t(x, 0) &= {typeset.data(self.initial_velocity, 'g')}"]
