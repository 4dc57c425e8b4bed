"""Modes of a moving medium: u_t + v u_x = κ u_xx (lecture 02).

Put u = e^(βx − κβ²t) w with the tilt β = v/2κ. Then w obeys the plain heat equation, with h lowered by |β|
at the end where the medium enters and raised where it leaves. So each mode of u is e^(βx) times a mode of w.
Of those only the first is new: a negative h can turn it from a sine into a sinh.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from heatlib._data import checks
from heatlib._numerics.arrays import EPS, Array
from heatlib._numerics.profile import Profile
from heatlib._numerics.sines import later_robin_roots
from heatlib.fourier import Ends, Modes, RodEnds

MAX_PECLET = 20  # the factor e^(βx) magnifies rounding by e^(Pe/2)


def drifting_ends(length: float, h_left: float, h_right: float, velocity: float, kappa: float) -> RodEnds:
    peclet = abs(velocity) * length / kappa
    if peclet > MAX_PECLET * (1 + checks.ROUNDING):
        raise ValueError(
            f"The drift is too strong: the Péclet number |velocity| × length / kappa is {peclet:.4g}, "
            f"past the limit of {MAX_PECLET} up to which the solution is accurate."
        )
    if peclet <= checks.SMALLEST:
        return RodEnds(length, h_left, h_right)
    return DriftEnds(length, h_left, h_right, tilt=velocity / (2 * kappa))


def without_drift(f: Profile, tilt: float) -> Profile:
    """e^(−βx) f: the data for w."""
    return f.times(lambda x: np.exp(-tilt * x)) if tilt else f


def integrals_of_modes(ends: Ends, count: int) -> Array:
    """∫ Fₙ dx. The factor e^(2βx) cancels the weight in `integrals_with`."""
    return ends.modes(count).integrals_with(
        without_drift(Profile.constant(1, ends.start, ends.stop), -2 * ends.tilt)
    )


def condition_weights(h: float, length: float) -> tuple[float, float]:
    """p and q such that ∂u/∂n + hu = 0 reads pL ∂u/∂n + qu = 0, both between 0 and 1 even for h = ∞."""
    return (0.0, 1.0) if h == np.inf else (1 / (1 + h * length), h * length / (1 + h * length))


class DriftEnds(RodEnds):
    """Its `h_left`, `h_right` and images are those of w. In its private parts, lengths are in units of L."""

    def __init__(self, length: float, h_left: float, h_right: float, tilt: float) -> None:
        super().__init__(length, h_left - tilt, h_right + tilt)
        self.tilt, self._beta = tilt, abs(tilt) * length
        weights = [condition_weights(h_left, length), condition_weights(h_right, length)]
        self._inlet, self._outlet = weights if tilt > 0 else weights[::-1]

    def wavenumbers(self, count: int) -> Array:
        """The first only holds a place: `DriftModes` replaces whatever is computed from it."""
        if count > len(self._roots):
            later = later_robin_roots(self.length, self.h_left, self.h_right, max(count, 64))
            self._roots = np.append(1 / self.length, later)
        return self._roots[:count]

    def modes(self, count: int) -> Modes:
        plain = super().modes(count)
        plain.integrals_of_squares[:1] = self._first_square
        return DriftModes(plain.k, plain.phase, plain.integrals_of_squares, ends=self)

    def textbook_scales(self, count: int) -> Array:
        scales = super().textbook_scales(count)
        if self.h_left == np.inf:  # a textbook has sin kx, sinh kx or, between the two, x/L
            k = np.sqrt(abs(self._beta**2 - self.first_eigenvalue)) or 1.0
            scales[:1] = self.first_slope(np.zeros(())) * self.length / k
        return scales

    @cached_property
    def first_eigenvalue(self) -> float:
        """λ₁L²."""
        from scipy.optimize import brentq  # slow to load

        if self._inlet[1] == self._outlet[1] == 0:
            return 0.0
        second = self.wavenumbers(2)[1] * self.length
        top = np.hypot(self._beta, second - 1)  # between the first root and the second
        return float(brentq(self._inlet_error, 0, top, xtol=1e-300, rtol=4 * EPS, maxiter=1000)) ** 2

    def first_shape(self, x: Array) -> Array:
        """The first mode of w, which is built to meet the condition at the outlet."""
        p, q = self._outlet
        _, cosh, sinh = self._cosh_sinh(self.first_eigenvalue, self._from_outlet(x))
        return p * cosh + (q + self._beta * p) * sinh

    def first_slope(self, x: Array) -> Array:
        (p, q), beta = self._outlet, self._beta
        _, cosh, sinh = self._cosh_sinh(self.first_eigenvalue, self._from_outlet(x))
        upstream = p * (beta**2 - self.first_eigenvalue) * sinh + (q + beta * p) * cosh
        return -np.sign(self.tilt) * upstream / self.length

    @cached_property
    def _first_square(self) -> float:
        return Profile.constant(1, 0, self.length).times(lambda x: self.first_shape(x) ** 2).integral()

    def _from_outlet(self, x: Array) -> Array:
        return 1 - x / self.length if self.tilt > 0 else x / self.length

    def _cosh_sinh(self, eigenvalue: float, y: Array | float) -> tuple[complex, Array, Array]:
        """m = √(β² − λ), cosh my and sinh(my)/m, which are real whether m is real, zero or imaginary."""
        m = np.sqrt(complex(self._beta**2 - eigenvalue))
        return m, np.cosh(m * y).real, (y * np.sinc(1j * m * y / np.pi)).real

    def _inlet_error(self, root: float) -> float:
        """How badly a mode with λ = root², started at the outlet, fails the condition at the inlet."""
        p_in, q_in = self._inlet
        p, q = self._outlet
        beta = self._beta
        eigenvalue = root**2
        m, cosh, sinh = self._cosh_sinh(eigenvalue, 1.0)
        gap = (np.exp(-m) - root * (root / (beta + m)) * sinh).real  # cosh − β sinh, with nothing to cancel
        return float(p_in * (q * gap - p * eigenvalue * sinh) + q_in * (p * cosh + (q + beta * p) * sinh))


@dataclass(frozen=True, eq=False)
class DriftModes(Modes):
    """The modes of u, with −F″ + 2βF′ = λF. They are orthogonal, and integrated, with the weight e^(−2βx)."""

    ends: DriftEnds = field(kw_only=True)

    @property
    def eigenvalues(self) -> Array:
        values = self.k**2 + self.ends.tilt**2
        values[:1] = self.ends.first_eigenvalue / self.ends.length**2
        return values

    def __call__(self, x: Array) -> Array:
        w = super().__call__(x)
        w[..., :1] = self.ends.first_shape(x)[..., None]
        return np.exp(self.ends.tilt * x)[..., None] * w

    def slopes(self, x: Array) -> Array:
        w_slopes = super().slopes(x)
        w_slopes[..., :1] = self.ends.first_slope(x)[..., None]
        return np.exp(self.ends.tilt * x)[..., None] * w_slopes + self.ends.tilt * self(x)

    def integrals_with(self, f: Profile) -> Array:
        data = without_drift(f, self.ends.tilt)
        values = super().integrals_with(data)
        values[:1] = data.times(self.ends.first_shape).integral()
        return values
