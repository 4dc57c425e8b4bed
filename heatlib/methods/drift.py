"""Modes of a moving medium: u_t + v u_x = κ u_xx (lecture 02).

Put u = e^(βx − κβ²t) w with the tilt β = v/2κ. Then w obeys the plain heat equation, with h lowered by |β|
at the end where the medium enters and raised where it leaves. The shapes here are those of w. Only the
first is new: a negative h can turn it from a sine into a sinh.
"""

from functools import cached_property

import numpy as np

from heatlib.checks import Array
from heatlib.methods.modes import EndModes
from heatlib.methods.profile import EPS, Profile

MAX_PECLET = 20  # the factor e^(βx) magnifies rounding by e^(Pe/2)


def weights(h: float, length: float) -> tuple[float, float]:
    """p and q such that ∂u/∂n + hu = 0 reads pL ∂u/∂n + qu = 0, both between 0 and 1 even for h = ∞."""
    return (0.0, 1.0) if h == np.inf else (1 / (1 + h * length), h * length / (1 + h * length))


class DriftModes(EndModes):
    """Eigenvalues are those of −F″ + 2βF′ = λF, so that a mode still decays as e^(−κλt)."""

    def __init__(self, length: float, h_left: float, h_right: float, tilt: float) -> None:
        super().__init__(length, h_left - tilt, h_right + tilt)
        self.tilt = tilt
        self._b = abs(tilt) * length  # from here on, lengths are in units of L
        ends = [weights(h_left, length), weights(h_right, length)]
        self._inlet, self._outlet = ends if tilt > 0 else ends[::-1]

    def _cosh_sinh(self, eigenvalue: float, y: Array | float) -> tuple[complex, Array, Array]:
        """m = √(b² − λ), cosh my and sinh(my)/m, which are real whether m is real, zero or imaginary."""
        m = np.sqrt(complex(self._b**2 - eigenvalue))
        return m, np.cosh(m * y).real, (y * np.sinc(1j * m * y / np.pi)).real

    def _misfit(self, root: float) -> float:
        """How badly a mode with λ = root², started at the outlet, fails the condition at the inlet."""
        (p0, q0), (p, q), b, eigenvalue = self._inlet, self._outlet, self._b, root**2
        m, cosh, sinh = self._cosh_sinh(eigenvalue, 1.0)
        gap = (np.exp(-m) - root * (root / (b + m)) * sinh).real  # cosh − b sinh, with nothing to cancel
        return float(p0 * (q * gap - p * eigenvalue * sinh) + q0 * (p * cosh + (q + b * p) * sinh))

    @cached_property
    def _first_eigenvalue(self) -> float:
        from scipy.optimize import brentq

        if self._inlet[1] == self._outlet[1] == 0:
            return 0.0
        top = np.hypot(self._b, self._higher_wavenumbers(2)[0] * self.length - 1)  # between roots 1 and 2
        return float(brentq(self._misfit, 0, top, xtol=1e-300, rtol=4 * EPS, maxiter=1000)) ** 2

    def _first_shape(self, x: Array, slope: bool = False) -> Array:
        (p, q), b = self._outlet, self._b
        y = 1 - x / self.length if self.tilt > 0 else x / self.length
        _, cosh, sinh = self._cosh_sinh(self._first_eigenvalue, y)
        if not slope:
            return p * cosh + (q + b * p) * sinh
        along_y = p * (b**2 - self._first_eigenvalue) * sinh + (q + b * p) * cosh
        return -np.sign(self.tilt) * along_y / self.length

    @cached_property
    def _first_wavenumber(self) -> float:
        return 1 / self.length  # holds the first mode's place; each method below replaces what it gives

    def _find(self, n: int) -> tuple[Array, Array, Array]:
        k, phase, norms = super()._find(n)
        norms[0] = Profile.constant(1, 0, self.length).times(lambda x: self._first_shape(x) ** 2).integral()
        return k, phase, norms

    def eigenvalues(self, n: int) -> Array:
        values = super().eigenvalues(n) + self.tilt**2
        values[:1] = self._first_eigenvalue / self.length**2
        return values

    def shapes(self, x: Array, n: int, slope: bool = False) -> Array:
        values = super().shapes(x, n, slope)
        values[..., :1] = self._first_shape(x, slope)[..., None]
        return values

    def overlaps(self, f: Profile, n: int) -> Array:
        values = super().overlaps(f, n)
        values[:1] = f.times(self._first_shape).integral()
        return values

    def heights(self, n: int) -> Array:
        values = super().heights(n)
        if self.h_left == np.inf:  # sin kx, sinh kx or, between the two, x/L
            k = np.sqrt(abs(self._b**2 - self._first_eigenvalue)) or 1.0
            values[:1] = self._first_shape(np.zeros(()), slope=True) * self.length / k
        return values
