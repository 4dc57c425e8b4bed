"""The solution on a rod or a ring: a particular solution plus a Fourier series."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from heatlib._data.reading import Data
from heatlib._numerics.arrays import Array
from heatlib._solutions import typeset
from heatlib._solutions.drift import integrals_of_modes
from heatlib._solutions.interface import Expansion, TimeScale
from heatlib._solutions.one_dimension import Solution1D, by_time, require_settling
from heatlib._solutions.particular import Particular
from heatlib._solutions.transient import Transient
from heatlib.fourier import FADED, FourierSeries


class SeriesSolution(Solution1D):
    """u = w + series, where the series is that of `initial` − w."""

    def __init__(self, problem: Any, initial: Data, w: Particular, series: FourierSeries) -> None:
        super().__init__(problem)
        self.initial = initial
        self._w = w
        self._fourier = series
        self._ends = series.ends
        self._transient = Transient(series, max(initial.profile.scale, w.profile.scale))
        self.expansion = Expansion(series.ends, initial.profile, w.profile)
        self.settles = bool(w.decay or not w.rate)

    def _values(self, x: Array, t: Array) -> Array:
        if x.ndim != 1 or t.shape[1:] != (1,):
            return by_time(
                self.initial, lambda x, t: self._particular(x, t) + self._transient(x, t), x=x, t=t
            )
        later = t[:, 0] > 0  # a row for each time, as in every plot
        if later.all():
            return self._particular(x, t) + self._transient.table(x, t[:, 0])
        table = np.empty((len(t), len(x)))
        table[~later] = self.initial(x)
        table[later] = self._particular(x, t[later]) + self._transient.table(x, t[later, 0])
        return table

    def _gradient(self, x: Array, t: Array) -> Array:
        def later(x: Array, t: Array) -> Array:
            slope = self._w.slope(x)
            if self._w.rate and self._w.decay:  # with no decay, the first mode is flat
                slope = slope + self._w.growth(t) * self._ends.modes(1).slopes(x)[:, 0]
            return slope + self._transient(x, t, slope=True)

        return by_time(lambda x: self.initial.gradient(x, self._ends.is_periodic), later, x=x, t=t)

    def _integral(self, t: Array) -> Array:
        result = np.full(t.shape, self.initial.profile.integral())
        later = t[t > 0]
        particular = self._w.profile.integral() + self._w.growth(later) * self._first_area
        result[t > 0] = particular + self._transient.integral(later)
        return result

    def _coefficients(self, n: int) -> Array:
        values = self._fourier.coefficients(n).copy()
        values[:1] -= self._set_apart
        return values * self._ends.textbook_scales(n)

    def _partial_sum(self, x: Array, t: Array, terms: int) -> Array:
        is_steady_state = terms == 0 and self._set_apart
        return self._particular(x, np.full_like(t, np.inf) if is_steady_state else t) + self._fourier(
            x, t, terms
        )

    def _particular(self, x: Array, t: Array) -> Array:
        """The particular solution."""
        if not self._w.rate:
            return self._w.profile(x)
        return self._w.profile(x) + self._w.growth(t) * self._ends.modes(1)(x)[:, 0]

    @property
    def _set_apart(self) -> float:
        """How much of the first mode the true steady state has, over and above the shape w."""
        return self._w.rate / self._w.decay if self._w.decay else 0.0

    @cached_property
    def _first_area(self) -> float:
        return float(integrals_of_modes(self._ends, 1)[0])

    @property
    def _rises_after(self) -> float:
        return np.inf if self.settles else FADED / (self._fourier.kappa * self._ends.modes(2).eigenvalues[1])

    def _times(self, t: ArrayLike) -> Array:
        t = super()._times(t)
        return t if self.settles else require_settling(t, self._w.rate * self._ends.modes(1)(np.zeros(()))[0])

    @cached_property
    def time_scale(self) -> TimeScale:
        ends, kappa = self._ends, self._fourier.kappa
        x = np.linspace(ends.start, ends.stop, 397)
        first, start = 1e-4 * ends.length**2 / kappa, self(x, 0)
        if np.isfinite(start).all() and np.ptp(start) > 1e-9 * np.abs(start).max():
            for _ in range(6):  # fine ripples are gone long before the rest begins to move
                if np.median(np.abs(self(x, first) - start)) < 0.05 * np.ptp(start):
                    break
                first /= 10
        rates = kappa * ends.modes(2).eigenvalues + self._fourier.loss
        last = 6 / float(rates[rates > 0][0])  # the slowest mode has then all but gone
        return TimeScale(min(first, last / 1000), last)


class RodSolution(SeriesSolution):
    """A temperature u(x, t) on a rod. Call it like a function.

    >>> import heatlib as hl
    >>> u = hl.Rod().solve("sin(pi x)")
    >>> round(u(0.5, 0.1), 6), round(u.gradient(0, 0.1), 6), round(u.integral(0.1), 6)
    (0.372708, 1.170896, 0.237273)
    """

    def _equations(self) -> list[str]:
        has_shape = self._w.rate or not self._w.profile.is_zero()
        particular = "w(x, t)" if not self.settles else "w(x)" if has_shape else ""
        return [*super()._equations(), typeset.rod_modes(self.problem, particular)]


class RingSolution(SeriesSolution):
    """A temperature u(x, t) on a ring. Call it like a function."""

    def _equations(self) -> list[str]:
        return [*super()._equations(), typeset.ring_modes(self.problem.circumference, self.problem.kappa)]
