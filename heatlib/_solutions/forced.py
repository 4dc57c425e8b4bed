"""Solutions whose ends or source vary in time (lecture 12).

By linearity, u is the solution with the varying data set to zero, plus a sum of step responses for each.
Those are solutions of the same kind of problem with constant data, so this works for every body.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._data.periodic import since_long_ago
from heatlib._numerics.arrays import Array, Limits
from heatlib._numerics.profile import Profile
from heatlib._solutions.forcing import GRADIENT, INTEGRAL, VALUE, Forcing, Quantity
from heatlib._solutions.interface import TimeScale
from heatlib._solutions.one_dimension import Solution1D
from heatlib.duhamel import step_response
from heatlib.formulas import to_latex
from heatlib.kernels import kernel_width

Products = list[tuple[Profile, Profile]]  # a source as Σ a(x) b(t)


class _SumOfSteps(Solution1D):
    """The `base` solution, whose data is constant, plus the effect of each forcing."""

    _WHY_NO_MODES = "The data varies in time, so the solution is no sum of modes with fixed coefficients."
    is_forced = True

    def _build_on(self, base: Solution1D) -> None:
        self._base = base
        self.expansion = base.expansion
        self.medium = base.medium

    def _from_base(self, quantity: Quantity, x: Array, t: Array) -> Array:
        raise NotImplementedError

    def _forcings(self, t: Array) -> Iterator[tuple[Any, list[Forcing]]]:
        """Groups of the times, each with the forcings that hold for it."""
        raise NotImplementedError

    def _values(self, x: Array, t: Array) -> Array:
        return self._total(VALUE, x, t)

    def _gradient(self, x: Array, t: Array) -> Array:
        return self._total(GRADIENT, x, t)

    def _integral(self, t: Array) -> Array:
        return self._total(INTEGRAL, np.zeros(()), t)

    def _steady(self, x: ArrayLike) -> Any:
        raise ValueError(
            "The data varies in time, so there is no steady state to ask for. Ask for a late time, or, if "
            "the data repeats, for problem.periodic(period)."
        )

    def _total(self, quantity: Quantity, x: Array, t: Array) -> Array:
        base = self._from_base(quantity, x, t)
        x, t = checks.together(x=x, t=t)
        result = np.broadcast_to(base, t.shape).flatten()
        flat_x = x.ravel()
        flat_t = t.ravel()
        for these, forcings in self._forcings(flat_t) if t.size else ():
            for forcing in forcings:
                result[these] += forcing.effect(quantity, flat_x[these], flat_t[these])
        return result.reshape(t.shape)

    @cached_property
    def _end_responses(self) -> dict[str, Solution1D]:
        ends = sorted(self.problem.varying.keys() - {"source"})
        return {name: step_response(self.problem, name) for name in ends}

    def _at_end(self, name: str, g: Profile) -> Forcing:
        return Forcing(self._end_responses[name], g, self.problem.position_of(name))

    def _heated_by(self, products: Products) -> list[Forcing]:
        return [Forcing(step_response(self.problem, "source", a), b) for a, b in products]

    def data_along(self, axis: int, window: Limits) -> Sequence[Profile]:
        return self._base.data_along(axis, window)

    def window(self, times: Array) -> Limits:
        if not self.is_endless:
            return super().window(times)
        depth = kernel_width(self.problem.kappa, np.ptp([0, *times]) / 2)  # how far a wave gets
        return 0.0, max(2 * sum(self._base.initial.core), float(depth) or 1.0)


class ForcedSolution(_SumOfSteps):
    """A temperature u(x, t) whose ends or source vary in time. Call it like a function.

    >>> import heatlib as hl
    >>> u = hl.Rod(left=hl.Dirichlet("t < 0.1"), right=hl.Neumann(0)).solve(0)
    >>> round(u(0.5, 0.1), 6), round(u(0.5, 0.2), 6)
    (0.264349, 0.182475)
    """

    def __init__(self, problem: Any, initial: Any, breaks: Any) -> None:
        super().__init__(problem)
        self._build_on(problem.with_data(dict.fromkeys(problem.varying, 0)).solve(initial, breaks))
        self.initial = self._base.initial
        self._last_source: tuple[Products | None, list[Forcing]] = None, []

    def _times(self, t: ArrayLike) -> Array:
        t = super()._times(t)
        return self._steady(0) if np.isinf(t).any() else t

    def _from_base(self, quantity: Quantity, x: Array, t: Array) -> Array:
        return quantity.of(self._base, x, t)

    def _forcings(self, t: Array) -> Iterator[tuple[Any, list[Forcing]]]:
        varying, later = self.problem.varying, t > 0
        if later.any():
            last, first = t.max(), t[later].min()
            yield (
                later,
                [self._at_end(name, varying[name].until(last, first)) for name in self._end_responses],
            )
        for these, products in varying["source"].groups(t) if "source" in varying else ():
            if products is not self._last_source[0]:
                self._last_source = products, self._heated_by(products)
            yield these, self._last_source[1]

    @cached_property
    def time_scale(self) -> TimeScale:
        usual = self._base.time_scale.last
        return TimeScale(
            0, min(_eventful_time(g, usual) for g in self.problem.varying.values()), is_even=True
        )


class PeriodicState(_SumOfSteps):
    """The temperature that repeats with the data. With only fluxes given, it holds no heat on average.

    >>> import heatlib as hl
    >>> wave = hl.HalfLine(end=hl.Dirichlet("cos(2t)")).periodic(np.pi)
    >>> round(wave(1, 0.5), 8)  # e^(−x) cos(2t − x)
    0.36787944
    """

    has_past = True

    def __init__(self, problem: Any, period: float) -> None:
        if not problem.varying:
            raise ValueError(
                "Nothing in this problem varies in time. Use solve(initial), and then steady(x)."
            )
        super().__init__(problem)
        self.period = period
        self._waves: list[Forcing] = []
        means: dict[str, Any] = {}
        for name in self._end_responses:
            means[name], wave = since_long_ago(problem.varying[name].one_period(period))
            self._waves.append(self._at_end(name, wave))
        if "source" in problem.varying:
            means["source"] = self._add_source(problem.varying["source"].one_period(period))
        self._build_on(problem.with_data(means).solve(0))
        self._base.steady(0)  # refuses if the heating does not balance over a period

    def _add_source(self, products: Products) -> Profile:
        """Add its waves, and return its mean over a period."""
        total = Profile.constant(0, 0, self.problem.length)
        for (shape, _), forcing in zip(products, self._heated_by(products), strict=True):
            mean, wave = since_long_ago(forcing.g)
            total += shape * mean
            self._waves.append(replace(forcing, g=wave))
        net = total.integral() / self.problem.length
        gross = sum(a.scale * b.scale for a, b in products)
        return total.plus(-net) if abs(net) < 1e-11 * gross else total  # so little is only rounding

    def steps(self) -> NoReturn:
        """Refused: only a problem with a start is worked."""
        raise ValueError(
            "A periodic state is not written out in modes. Ask for problem.solve(0).steps(), which "
            "tends to it."
        )

    def _times(self, t: ArrayLike) -> Array:
        return np.mod(super()._times(t), self.period)

    def _from_base(self, quantity: Quantity, x: Array, t: Array) -> Array:
        if self.is_endless and quantity is INTEGRAL:
            raise ValueError("The periodic state of a half-line has no integral: it need not die away.")
        if self.is_endless and quantity is GRADIENT:  # a half-line's mean is uniform
            return np.zeros_like(x)
        return quantity.of(self._base, x, np.inf)

    def _forcings(self, t: Array) -> Iterator[tuple[Any, list[Forcing]]]:
        yield slice(None), self._waves

    @property
    def time_scale(self) -> TimeScale:
        return TimeScale(0, self.period, is_even=True)

    def _equations(self) -> list[str]:
        return [*self.problem.equations(), rf"u(t + {to_latex.number(self.period)}) &= u(t)"]

    def __repr__(self) -> str:
        return super().__repr__().replace("solution", "periodic state", 1)


def _eventful_time(history: Any, usual: float) -> float:
    """The time that holds a few swings or switches of the data, and otherwise half the `usual` one."""
    if history.given.samples is not None:
        return float(history.given.samples[0][-1])
    events = np.empty(0)
    with suppress(ValueError), np.errstate(all="ignore"):
        t = usual * np.geomspace(1e-7, 1e7, 6000)
        g = np.nan_to_num(history(t), posinf=0, neginf=0)
        steps = np.diff(g) / np.maximum.accumulate(np.abs(g[1:]) + 1e-300)  # beside the size so far
        moving = np.flatnonzero(np.abs(steps) > 1e-7)
        reversals = moving[1:][np.diff(np.sign(steps[moving])) != 0]
        jumps = np.flatnonzero(np.abs(steps[1:]) > np.maximum(0.01, 100 * np.abs(steps[:-1]))) + 1
        events = t[np.union1d(reversals, jumps)]
    time = events[5] if len(events) > 5 else 3 * events[-1] if len(events) else usual / 2
    return float(f"{time:.2g}")
