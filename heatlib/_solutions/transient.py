"""The part of a solution that decays: zero end conditions, no source.

Late, the series of modes needs few terms. Early, the kernel has not yet spread far, and needs only one
image beyond each end. Both are exact to rounding where they take over from each other.
"""

from functools import cached_property

import numpy as np

from heatlib._numerics.arrays import Array, Mask
from heatlib._numerics.batching import blocks
from heatlib._numerics.convolution import over_layer
from heatlib._numerics.profile import Profile
from heatlib._solutions.drift import integrals_of_modes, without_drift
from heatlib._solutions.kernel_slopes import gradient_of_images
from heatlib.fourier import FourierSeries
from heatlib.kernels import Image, kernel_width, sum_of_images

SWITCH = 1e-4  # κt/L² at the handover: the series needs about 200 terms, the kernel reaches L/8


class Transient:
    """The sum of a series at any t > 0. `scale` is the size of the numbers that its data came from."""

    def __init__(self, series: FourierSeries, scale: float = 0.0) -> None:
        self.series = series
        self._ends = series.ends
        self._kappa = series.kappa
        self._scale = scale

    def is_early(self, t: Array) -> Mask:
        return t < SWITCH * self._ends.length**2 / self._kappa

    def __call__(self, x: Array, t: Array, slope: bool = False) -> Array:
        """u, or u_x, at flat arrays of points and times."""
        early, result = self.is_early(t), np.empty_like(x)
        chosen = np.flatnonzero(early)
        for these in (chosen[part] for part in blocks(chosen.size, 8)):
            by_images = self._early_gradient if slope else self._early_values
            result[these] = by_images(x[these], t[these]) * np.exp(-self.series.loss * t[these])
        if not early.all():
            by_modes = self.series.gradient if slope else self.series
            result[~early] = by_modes(x[~early], t[~early], self._terms_needed(t[~early]))
        return result

    def table(self, x: Array, t: Array) -> Array:
        """u, with a row for each time and a column for each point. The late rows share their modes."""
        early, result = self.is_early(t), np.empty((len(t), len(x)))
        if not early.any():
            return self.series(x, t[:, None], self._terms_needed(t)) if t.size else result
        xs, ts = np.meshgrid(x, t[early])
        result[early] = self(xs.ravel(), ts.ravel()).reshape(xs.shape)
        result[~early] = self.table(x, t[~early])
        return result

    def integral(self, t: Array) -> Array:
        """∫ u dx at a flat array of times."""
        early, result = self.is_early(t), np.empty_like(t)
        lost = over_layer(self._heat_lost, t[early], kernel_width(self._kappa, t[early]))
        result[early] = (self.series.f.integral() - lost) * np.exp(-self.series.loss * t[early])
        late = np.flatnonzero(~early)
        if late.size:
            terms = self._terms_needed(t[late])
            areas = integrals_of_modes(self._ends, terms)
            for part in blocks(late.size, terms):
                result[late[part]] = self.series.amplitudes(t[late[part], None], terms) @ areas
        return result

    def _terms_needed(self, t: Array) -> int:
        return self._ends.terms_needed(self._kappa * float(t.min()))

    @cached_property
    def _data(self) -> Profile:
        """The data for the plain heat equation, which is all that images can solve."""
        return without_drift(self.series.f, self._ends.tilt)

    @cached_property
    def _data_slope(self) -> Profile:
        return self._data.derivative(0.0 if self._ends.tilt else self._scale, self._ends.is_periodic)

    def _drift_factor(self, x: Array, t: Array) -> Array:
        """e^(βx − κβ²t), which brings the drift back in. Without drift it is 1."""
        return np.exp(self._ends.tilt * x) * np.exp(-self._kappa * t * self._ends.tilt**2)

    def _early_values(self, x: Array, t: Array) -> Array:
        images = [Image(x), *self._ends.images(x)]
        return sum_of_images(self._data, images, t, self._kappa) * self._drift_factor(x, t)

    def _early_gradient(self, x: Array, t: Array) -> Array:
        images, tilt = [Image(x), *self._ends.images(x)], self._ends.tilt
        gradient = gradient_of_images(self._data, self._data_slope, images, t, self._kappa)
        return gradient * self._drift_factor(x, t) + (tilt * self._early_values(x, t) if tilt else 0)

    def _heat_lost(self, depth: Array, t: Array) -> Array:
        """What the kernel has carried this far beyond the ends, less what the images have brought back."""
        lost = np.zeros_like(depth)
        for end, inward in (self._ends.start, depth), (self._ends.stop, -depth):
            beyond = sum_of_images(self._data, [Image(end, -inward)], t, self._kappa)
            back = sum_of_images(
                self._data, self._ends.images(np.full_like(depth, end), inward), t, self._kappa
            )
            lost += beyond * self._drift_factor(end - inward, t) - back * self._drift_factor(end + inward, t)
        return lost
