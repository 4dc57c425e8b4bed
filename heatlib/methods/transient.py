"""The part of a solution that decays: zero end conditions, no source.

Late, the series of modes needs few terms. Early, the kernel has not yet spread far, and needs only one
image beyond each end. Both are exact to rounding where they take over from each other.
"""

from functools import cached_property

import numpy as np

from heatlib.checks import Array, Mask
from heatlib.methods import kernels
from heatlib.methods.batching import blocks, paired
from heatlib.methods.kernels import Image
from heatlib.methods.modes import Modes
from heatlib.methods.profile import Profile

SWITCH = 1e-4  # κt/L² at the handover: the series needs about 200 terms, the kernel reaches L/8


class Transient:
    """What becomes of `initial` under u_t = κu_xx − loss u with the end conditions of `modes`, for t > 0."""

    def __init__(
        self, initial: Profile, kappa: float, modes: Modes, scale: float = 0.0, loss: float = 0.0
    ) -> None:
        self.kappa, self.modes, self._scale, self._loss = kappa, modes, scale, loss
        self._heat = initial.integral()
        self._data = initial.times(lambda x: 1 / self._lean(x)) if modes.tilt else initial
        self._coefficients = np.empty(0)

    def _lean(self, x: Array) -> Array:
        return np.exp(self.modes.tilt * x)

    def coefficients(self, n: int) -> Array:
        if n > len(self._coefficients):
            self._coefficients = self.modes.expand(self._data, n)
        return self._coefficients[:n]

    def __call__(self, x: Array, t: Array, slope: bool = False) -> Array:
        """u, or u_x, at flat arrays of points and times."""
        early, result = self._is_early(t), np.empty_like(x)
        chosen = np.flatnonzero(early)
        for these in (chosen[part] for part in blocks(chosen.size, 8)):
            result[these] = self._by_kernel(x[these], t[these], slope) * np.exp(-self._loss * t[these])
        if not early.all():
            result[~early] = self.series(x[~early], t[~early], slope=slope)
        return result

    def _is_early(self, t: Array) -> Mask:
        return t < SWITCH * self.modes.length**2 / self.kappa

    def _terms_alive(self, t: Array) -> int:
        return self.modes.alive(self.kappa * float(t.min()))

    def _amplitudes(self, t: Array, terms: int) -> Array:
        """cₙ e^(−κλₙt), one row for each time."""
        with np.errstate(over="ignore"):  # an infinite exponent rightly gives zero
            exponent = np.outer(
                np.minimum(t, np.finfo(float).max), self.kappa * self.modes.eigenvalues(terms) + self._loss
            )
        return self.coefficients(terms) * np.exp(-exponent)

    def shapes(self, x: Array, terms: int, slope: bool = False) -> Array:
        """The modes of u itself, or their slopes."""
        values = self.modes.shapes(x, terms, slope)
        if self.modes.tilt:
            values += self.modes.tilt * self.modes.shapes(x, terms) if slope else 0
            values *= self._lean(x)[..., None]
        return values

    def series(self, x: Array, t: Array, terms: int | None = None, slope: bool = False) -> Array:
        """Σ cₙ Fₙ(x) e^(−κλₙt), over so many terms or over all that matter."""
        result = np.empty_like(x)
        for part in blocks(len(x), self._terms_alive(t) if terms is None else terms):
            n = self._terms_alive(t[part]) if terms is None else terms
            (xs, i), (ts, j) = (np.unique(values[part], return_inverse=True) for values in (x, t))
            result[part] = paired(self.shapes(xs, n, slope), self._amplitudes(ts, n), i, j)
        return result

    def table(self, x: Array, t: Array) -> Array:
        """u, with a row for each time and a column for each point. The late rows share their modes."""
        early, result = self._is_early(t), np.empty((len(t), len(x)))
        if early.any():
            xs, ts = np.meshgrid(x, t[early])
            result[early] = self(xs.ravel(), ts.ravel()).reshape(xs.shape)
        late = np.flatnonzero(~early)
        terms = self._terms_alive(t[late]) if late.size else 0
        for rows in blocks(late.size, terms):
            amplitudes = self._amplitudes(t[late[rows]], terms)
            for columns in blocks(len(x), terms):
                result[late[rows], columns] = amplitudes @ self.shapes(x[columns], terms).T
        return result

    @cached_property
    def _slope(self) -> Profile:
        return self._data.derivative(0.0 if self.modes.tilt else self._scale, self.modes.periodic)

    def _untilt(self, values: Array, x: Array, width: Array) -> Array:
        return values * self._lean(x) * np.exp(-((self.modes.tilt * width / 2) ** 2))

    def _by_kernel(self, x: Array, t: Array, slope: bool) -> Array:
        images, width = [Image(x, np.zeros_like(x)), *self.modes.images(x)], kernels.spread(self.kappa, t)
        if not slope:
            return self._untilt(kernels.smooth(self._data, images, width), x, width)
        gradient = self._untilt(kernels.smooth_gradient(self._data, self._slope, images, width), x, width)
        return gradient + (self.modes.tilt * self._by_kernel(x, t, False) if self.modes.tilt else 0)

    def integral(self, t: Array) -> Array:
        """∫ u dx at a flat array of times."""
        early, result = self._is_early(t), np.empty_like(t)
        result[early] = self._heat - kernels.over_layer(self._heat_lost, kernels.spread(self.kappa, t[early]))
        result[early] *= np.exp(-self._loss * t[early])
        late = np.flatnonzero(~early)
        if late.size:
            terms = self._terms_alive(t[late])
            areas = self.areas(terms)
            for part in blocks(late.size, terms):
                result[late[part]] = self._amplitudes(t[late[part]], terms) @ areas
        return result

    def areas(self, terms: int) -> Array:
        """∫ Fₙ dx."""
        one = Profile.constant(1, self.modes.start, self.modes.stop)
        return self.modes.overlaps(one.times(self._lean) if self.modes.tilt else one, terms)

    def _heat_lost(self, depth: Array, width: Array) -> Array:
        """What the kernel has carried this far beyond the ends, less what the images have brought back."""
        lost = np.zeros_like(depth)
        for end, inward in (self.modes.start, depth), (self.modes.stop, -depth):
            beyond = kernels.smooth(self._data, [Image(np.full_like(depth, end), -inward)], width)
            back = kernels.smooth(self._data, self.modes.images(np.full_like(depth, end), inward), width)
            lost += self._untilt(beyond, end - inward, width) - self._untilt(back, end + inward, width)
        return lost
