"""The infinite and the semi-infinite rod (lectures 08 and 09)."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy.special import erfc

from heatlib import checks
from heatlib.boundary import Boundary, Dirichlet
from heatlib.checks import Array
from heatlib.methods import kernels
from heatlib.methods.batching import Indices
from heatlib.methods.endless import Endless
from heatlib.methods.kernels import Image
from heatlib.methods.profile import Profile
from heatlib.methods.survey import FAR
from heatlib.problems import typeset
from heatlib.problems.forceable import Forceable
from heatlib.problems.solution import by_time


@dataclass(frozen=True, eq=False)
class Line:
    """u_t + velocity u_x = kappa u_xx for all x. The solution is the data smoothed by the heat kernel:

        u = ∫ f(y) K(x − velocity t − y, t) dy,    K = e^(−x²/4κt) / √(4πκt).

    >>> round(Line().solve("100 if x < 0 else 20")(1, 1), 4)
    39.18
    """

    kappa: float = 1
    velocity: float = 0

    def __post_init__(self) -> None:
        kappa = checks.positive(self.kappa, "kappa", "m^2/s")
        vars(self).update(kappa=kappa, velocity=checks.number(self.velocity, "velocity", "m/s"))

    def solve(self, initial: Any, breaks: Any = ()) -> "LineSolution":
        """The temperature that starts as `initial`. `breaks` names places where that has narrow features."""
        return LineSolution(self, Endless(initial, -np.inf, "The initial temperature", breaks))

    def _equations(self) -> list[str]:
        change = typeset.change(self.velocity)
        return [rf"{change} &= {typeset.times(self.kappa, 'u_{xx}')}, \qquad -\infty < x < \infty"]

    def _repr_latex_(self) -> str:
        return typeset.block(self._equations())


@dataclass(frozen=True, eq=False)
class HalfLine(Forceable):
    """u_t = kappa u_xx for x > 0, with a condition at x = 0. The kernel gains an image in the end:

        u = ∫₀^∞ f(y) (K(x − y, t) ∓ K(x + y, t)) dy    for a zero Dirichlet (−) or Neumann (+) end.

    >>> round(HalfLine(end=Dirichlet(1)).solve(0)(1, 1), 6)
    0.4795
    """

    kappa: float = 1
    end: Boundary = Dirichlet()

    _ENDS = ("end",)

    def __post_init__(self) -> None:
        self._read_ends()
        vars(self).update(kappa=checks.positive(self.kappa, "kappa", "m^2/s"))

    def solve(self, initial: Any, breaks: Any = ()) -> Any:
        """The temperature that starts as `initial`. `breaks` names places where that has narrow features."""
        if self._varying:
            return self._solve_forced(initial, breaks)
        return LineSolution(self, Endless(initial, 0.0, "The initial temperature", breaks))

    def _equations(self) -> list[str]:
        equation = rf"u_t &= {typeset.times(self.kappa, 'u_{xx}')}, \qquad x > 0"
        return [equation, self._condition("end", 0.0, -1)]


class LineSolution:
    """A temperature u(x, t) on a line or half-line. Call it like a function."""

    def __init__(self, problem: Line | HalfLine, initial: Endless) -> None:
        self.problem, self._initial, self._has_end = problem, initial, isinstance(problem, HalfLine)
        self._velocity = problem.velocity if isinstance(problem, Line) else 0.0
        law = problem.end._law if isinstance(problem, HalfLine) else (0.0, 0.0, 0.0)
        self._h, level, self._inflow = map(float, law)
        self._level = level if self._h else 0.0  # subtracting it from u makes the end's data zero

    def __call__(self, x: Any, t: Any) -> Any:
        """The temperature at x and t, which broadcast as in NumPy."""
        return by_time(
            lambda x: self._at_first(x, False), self._later, x=self._initial.locate(x), t=checks.times(t)
        )

    def gradient(self, x: Any, t: Any) -> Any:
        """∂u/∂x. The heat flux is −k times this."""
        t = checks.finite(checks.times(t), "t")
        return by_time(
            lambda x: self._at_first(x, True),
            lambda x, t: self._later(x, t, True),
            x=self._initial.locate(x),
            t=t,
        )

    def integral(self, t: Any) -> Any:
        """∫ u dx over the body, if the initial temperature dies away at infinity."""
        t = checks.finite(checks.times(t), "t")
        total, later = np.full(t.shape, self._heat) + self._inflow * self.problem.kappa * t, t[t > 0]
        if self._h and later.size:
            widths = kernels.spread(self.problem.kappa, later)
            f = self._less_level(self._initial.stretch(0, kernels.REACH * widths.max()))

            def lost(depth: Array, width: Array) -> Array:
                beyond = kernels.smooth(f, [Image(np.zeros_like(depth), -depth)], width)
                return beyond - kernels.smooth(f, kernels.reflections(0.0, -depth, 1, self._h), width)

            total = np.asarray(total)
            total[t > 0] -= kernels.over_layer(lost, widths)
        return checks.plain(np.asarray(total))

    def steady(self, x: Any) -> Any:
        """The temperature that is approached at x as t → ∞."""
        return self(x, np.inf)

    @cached_property
    def _heat(self) -> float:
        return self._initial.whole("the integral of u", power=1).integral()

    @property
    def _final(self) -> float:
        """In the end every point feels only the end of the rod, or else the data infinitely far away."""
        if self._h and not self._initial.grows:
            return float(self._level)
        upstream = [-int(np.sign(self._velocity))] if self._velocity else [-1, 1]
        limits = [self._initial.limit(side) for side in ([1] if self._has_end else upstream)]
        if self._inflow:
            raise ValueError("There is no steady state: heat keeps crossing the end, and has nowhere to go.")
        if None in limits:
            raise ValueError(
                "No steady state can be found: the initial temperature has no limit at infinity."
            )
        return float(np.mean(np.array(limits)))

    def _less_level(self, f: Profile) -> Profile:
        return f + Profile.constant(-self._level, *f.edges[[0, -1]])

    def _at_first(self, x: Array, slope: bool) -> Array:
        result = np.empty_like(x)
        for group in _clusters(x, 0.0):
            data = self._initial.around(x[group])
            result[group] = data.gradient(x[group]) if slope else data(x[group])
        return result

    def _later(self, x: Array, t: Array, slope: bool = False) -> Array:
        result, ever = np.empty_like(x), np.isinf(t)
        if ever.any():
            result[ever] = self._final
        bands = np.floor(np.log2(t) / 8)  # kernels of like width share a fit of the data
        for band in np.unique(bands[~ever]):
            these = np.flatnonzero(bands == band)
            drift, width = -self._velocity * t[these], kernels.spread(self.problem.kappa, t[these])
            for group in _clusters(x[these] + drift, 4 * kernels.REACH * width.max()):
                result[these[group]] = self._smooth(x[these[group]], drift[group], width[group], slope)
        return result

    def _smooth(self, x: Array, drift: Array, width: Array, slope: bool) -> Array:
        centre = x + drift
        reach = self._initial.reach(centre.min(), centre.max(), width.max())
        low, high = (centre - reach * width).min(), (centre + reach * width).max()
        if max(-low, high) > FAR:
            raise ValueError(f"By this time the kernel reaches past the limit of |x| = {FAR:.2g}.")
        f = self._less_level(self._initial.stretch(low, high, np.unique(centre)[:: len(x) // 2000 + 1]))
        images = [Image(x, drift), *(kernels.reflections(0.0, -x, 1, self._h) if self._has_end else [])]
        images = [replace(image, reach=reach) for image in images]
        z = np.minimum(np.abs(x), 40 * width) / width
        if slope:
            return kernels.smooth_gradient(
                f, f.derivative(abs(self._level)), images, width
            ) - self._inflow * erfc(z)
        heating = self._inflow * width * (np.exp(-(z**2)) / kernels.ROOT_PI - z * erfc(z))
        return self._level + kernels.smooth(f, images, width) + heating

    def __repr__(self) -> str:
        return f"<solution u(x, t) of {self.problem!r}>"

    def _repr_latex_(self) -> str:
        return typeset.block([*self.problem._equations(), typeset.start(self._initial)])


def _clusters(x: Array, apart: float) -> list[Indices]:
    """The points in groups, parted wherever a gap is wider than `apart` and than an eighth of the group."""
    order = np.argsort(x)
    cuts = np.flatnonzero(np.diff(x[order]) > max(apart, np.ptp(x) / 8)) + 1
    if not cuts.size:
        return [order]
    return [group[inner] for group in np.split(order, cuts) for inner in _clusters(x[group], apart)]
