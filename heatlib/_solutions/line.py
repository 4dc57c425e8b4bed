"""The solution on a line or half-line. It fits the data that each kernel reaches, and convolves."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import erfc

from heatlib._data import checks
from heatlib._data.unbounded import UnboundedData
from heatlib._data.wide_scan import FAR
from heatlib._numerics.arrays import Array, Indices, Limits
from heatlib._numerics.convolution import REACH, over_layer
from heatlib._numerics.profile import Profile
from heatlib._solutions.interface import TimeScale
from heatlib._solutions.kernel_slopes import gradient_of_images
from heatlib._solutions.one_dimension import Solution1D, by_time
from heatlib.boundary import Law
from heatlib.kernels import Image, kernel_width, reflections, sum_of_images

Formula = Callable[
    [Profile, Array, Array, float], Array
]  # u, from a stretch of f, x, t and the kernel's reach


class LineSolution(Solution1D):
    """A temperature u(x, t) on a line or half-line. Call it like a function."""

    _WHY_NO_MODES = "On an endless body the solution is an integral, not a sum of modes (lecture 08)."
    initial: UnboundedData

    def __init__(
        self,
        problem: Any,
        initial: UnboundedData,
        formula: Formula,
        velocity: float = 0.0,
        end: Law | None = None,
    ) -> None:
        super().__init__(problem)
        self.initial = initial
        self._formula = formula
        self._kappa = problem.kappa
        self._velocity = velocity
        self._has_end = end is not None
        self._h, self._level, self._inflow = end or Law(0.0)

    def _locate(self, x: ArrayLike) -> Array:
        return self.initial.locate(x)

    def _values(self, x: Array, t: Array) -> Array:
        def later(x: Array, t: Array) -> Array:
            result, is_final = np.empty_like(x), np.isinf(t)
            if is_final.any():
                result[is_final] = self._final
            result[~is_final] = self._in_groups(self._formula, x[~is_final], t[~is_final])
            return result

        return by_time(lambda x: self._at_first(x, slope=False), later, x=x, t=t)

    def _gradient(self, x: Array, t: Array) -> Array:
        def later(x: Array, t: Array) -> Array:
            return self._in_groups(self._gradient_formula, x, t)

        return by_time(lambda x: self._at_first(x, slope=True), later, x=x, t=checks.finite(t, "t"))

    def _gradient_formula(self, f: Profile, x: Array, t: Array, reach: float) -> Array:
        f = f.plus(-self._level)
        images = [Image(x, -self._velocity * t), *(reflections(0, -1, self._h, -x) if self._has_end else [])]
        gradient = gradient_of_images(f, f.derivative(abs(self._level)), images, t, self._kappa, reach)
        width = kernel_width(self._kappa, t)
        return gradient - self._inflow * erfc(np.minimum(np.abs(x), 40 * width) / width)

    def _integral(self, t: Array) -> Array:
        t = checks.finite(t, "t")
        total = np.asarray(self._initial_heat + self._inflow * self._kappa * t)
        later = t[t > 0]
        if self._h and later.size:
            widths = kernel_width(self._kappa, later)
            f = self.initial.stretch(0, REACH * widths.max()).plus(-self._level)

            def lost(depth: Array, t: Array) -> Array:
                beyond = sum_of_images(f, [Image(0.0, -depth)], t, self._kappa)
                return beyond - sum_of_images(f, reflections(0, -1, self._h, -depth), t, self._kappa)

            total[t > 0] -= over_layer(lost, later, widths)
        return total

    @cached_property
    def _initial_heat(self) -> float:
        return self.initial.whole("the integral of u", power=1).integral()

    @property
    def _final(self) -> float:
        """In the end every point feels only the end of the rod, or else the data infinitely far away."""
        if self._h and not self.initial.grows:
            return float(self._level)
        upstream = [-int(np.sign(self._velocity))] if self._velocity else [-1, 1]
        limits = [self.initial.limit(side) for side in ([1] if self._has_end else upstream)]
        if self._inflow:
            raise ValueError("There is no steady state: heat keeps crossing the end, and has nowhere to go.")
        if None in limits:
            raise ValueError(
                "No steady state can be found: the initial temperature has no limit at infinity."
            )
        return float(np.mean(np.array(limits)))

    def _at_first(self, x: Array, slope: bool) -> Array:
        result = np.empty_like(x)
        for group in _clusters(x, 0.0):
            data = self.initial.around(x[group])
            result[group] = data.gradient(x[group]) if slope else data(x[group])
        return result

    def _in_groups(self, formula: Formula, x: Array, t: Array) -> Array:
        """Kernels that are close together, and of like width, share one fit of the data."""
        result = np.empty_like(x)
        centres = x - self._velocity * t
        widths = kernel_width(self._kappa, t)
        bands = np.floor(np.log2(t) / 8)
        for band in np.unique(bands):
            alike = np.flatnonzero(bands == band)
            for cluster in _clusters(centres[alike], 4 * REACH * widths[alike].max()):
                these = alike[cluster]
                f, reach = self._data_within_reach(centres[these], widths[these])
                result[these] = formula(f, x[these], t[these], reach)
        return result

    def _data_within_reach(self, centres: Array, widths: Array) -> tuple[Profile, float]:
        reach = self.initial.reach(centres.min(), centres.max(), widths.max())
        low = (centres - reach * widths).min()
        high = (centres + reach * widths).max()
        if max(-low, high) > FAR:
            raise ValueError(f"By this time the kernel reaches past the limit of |x| = {FAR:.2g}.")
        return self.initial.stretch(low, high, np.unique(centres)[:: len(centres) // 2000 + 1]), reach

    def data_along(self, axis: int, window: Limits) -> Sequence[Profile]:
        return [self.initial.stretch(*window)]

    def window(self, times: Array) -> Limits:
        centre, half = self.initial.core
        last = times[np.isfinite(times)].max(initial=0)
        half = max(2 * half, half + float(kernel_width(self._kappa, last))) or 1.0
        if self._has_end:
            return 0.0, centre + 2 * half
        drift = self._velocity * last
        return centre - half + min(drift, 0), centre + half + max(drift, 0)

    @cached_property
    def time_scale(self) -> TimeScale:
        """Until the data has spread to a few times its width."""
        centre, half = self.initial.core
        size = half or (centre if self._has_end else 0) or (1 / self._h if 0 < self._h < np.inf else 1.0)
        last = min(2 * size**2 / self._kappa, 6 * size / abs(self._velocity) if self._velocity else np.inf)
        last = next((t for t in last / 2.0 ** np.arange(12) if self._exists_until(t)), last)
        return TimeScale(last / 1e4, last)

    def _exists_until(self, t: float) -> bool:
        """From data like e^(x²), a solution exists for a limited time only."""
        try:
            self.initial.reach(*self.window(np.array([t])), float(kernel_width(self._kappa, t)))
        except ValueError:
            return False
        return True


def _clusters(x: Array, apart: float) -> list[Indices]:
    """The points in groups, parted wherever a gap is wider than `apart` and than an eighth of the group."""
    order = np.argsort(x)
    cuts = np.flatnonzero(np.diff(x[order]) > max(apart, np.ptp(x) / 8)) + 1
    if not cuts.size:
        return [order]
    return [group[inner] for group in np.split(order, cuts) for inner in _clusters(x[group], apart)]
