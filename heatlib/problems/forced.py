"""Ends and sources that vary in time (lecture 12).

By linearity, u is the solution with the varying data set to zero, plus a sum of step responses for each.
Those are solutions of the same kind of problem with constant data, so this works for every body.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any, NoReturn

import numpy as np

from heatlib import checks
from heatlib.checks import Array
from heatlib.methods.data import Data
from heatlib.methods.history import SourceHistory
from heatlib.methods.profile import Profile
from heatlib.methods.repeating import since_long_ago
from heatlib.problems import typeset
from heatlib.problems.drive import Drive, Read

LEAST = 1e-12  # of the time: so recent a change has done nothing that counts. A gradient needs its power 1.5

Drives = list[Drive]


def _as_data(profile: Profile) -> Data:
    return Data(profile, profile(profile.edges))


class ForcedSolution:
    """A temperature u(x, t) whose ends or source vary in time. Call it like a function.

    >>> import heatlib as hl
    >>> u = hl.Rod(left=hl.Dirichlet("t < 0.1"), right=hl.Neumann(0)).solve(0)
    >>> round(u(0.5, 0.1), 6), round(u(0.5, 0.2), 6)
    (0.264349, 0.182475)
    """

    def __init__(self, problem: Any, base: Any) -> None:
        self.problem, self._base, self._initial = problem, base, base._initial
        self._sourced: tuple[Any, Drives] = (None, [])

    def __call__(self, x: Any, t: Any) -> Any:
        """The temperature at x and t, which broadcast as in NumPy."""
        return self._total(lambda u, x, t: u(x, t), x, t, LEAST)

    def gradient(self, x: Any, t: Any) -> Any:
        """∂u/∂x. The heat flux is −k times this."""
        return self._total(lambda u, x, t: u.gradient(x, t), x, t, LEAST**1.5)

    def integral(self, t: Any) -> Any:
        """∫ u over the body."""
        return self._total(lambda u, x, t: u.integral(t), None, t, LEAST)

    def steady(self, x: Any) -> NoReturn:
        raise ValueError(
            "The data varies in time, so there is no steady state to ask for. Ask for a late time, or, if "
            "the data repeats, for problem.periodic(period)."
        )

    def coefficients(self, *_: Any, **__: Any) -> NoReturn:
        raise ValueError(
            "The data varies in time, so the solution is no sum of modes with fixed coefficients."
        )

    partial_sum = series = coefficients

    @cached_property
    def _steps(self) -> dict[str, Any]:
        ends = self.problem._varying.keys() - {"source"}
        return {name: self.problem._with(**{name: 1}).solve(0) for name in sorted(ends)}

    def _at_end(self, name: str, data: Profile) -> Drive:
        far = {"right": "length", "surface": "radius"}.get(name)
        return Drive(self._steps[name], data, getattr(self.problem, far) if far else 0.0)

    def _heated_by(self, pairs: list[tuple[Profile, Profile]]) -> Drives:
        if self._sourced[0] is not pairs:
            self._sourced = (
                pairs,
                [Drive(self.problem._with(source=_as_data(a)).solve(0), b) for a, b in pairs],
            )
        return self._sourced[1]

    def _drives(self, t: Array) -> Iterator[tuple[Any, Drives]]:
        """Groups of the times, each with what drives the body until then."""
        varying, left = self.problem._varying, t > 0
        if left.any():
            span = t.max(), t[left].min()
            yield left, [self._at_end(name, varying[name].until(*span)) for name in self._steps]
        for these, pairs in varying["source"].groups(t) if "source" in varying else ():
            yield these, self._heated_by(pairs)

    def _start(self, read: Read, x: Any, t: Any) -> tuple[Array, Array]:
        """The part with constant data, and the times as `_drives` wants them."""
        t = checks.times(t)
        if np.isinf(t).any():
            self.steady(x)
        return read(self._base, x, t), t

    def _total(self, read: Read, x: Any, t: Any, least: float) -> Any:
        result, t = self._start(read, x, t)
        places, t = checks.together(x=checks.finite(0 if x is None else x, "x", "m"), t=t)
        result, flat_x, flat_t = np.broadcast_to(result, t.shape).flatten(), places.ravel(), t.ravel()
        for these, drives in self._drives(flat_t) if t.size else ():
            for drive in drives:
                result[these] += drive.effect(
                    read, None if x is None else flat_x[these], flat_t[these], least
                )
        return checks.plain(result.reshape(t.shape))

    def __repr__(self) -> str:
        return f"<solution u(x, t) of {self.problem!r}>"

    def _repr_latex_(self) -> str:
        return typeset.block(
            [*self.problem._equations(), typeset.start(self._initial, getattr(self.problem, "_LETTER", "x"))]
        )


class PeriodicState(ForcedSolution):
    """The temperature that repeats with the data. With only fluxes given, it holds no heat on average.

    >>> import heatlib as hl
    >>> wave = hl.HalfLine(end=hl.Dirichlet("cos(2t)")).periodic(np.pi)
    >>> round(wave(1, 0.5), 8)  # e^(−x) cos(2t − x)
    0.36787944
    """

    def __init__(self, problem: Any, period: float) -> None:
        if not problem._varying:
            raise ValueError(
                "Nothing in this problem varies in time. Use solve(initial), and then steady(x)."
            )
        self.problem, self.period, self._sourced = problem, period, (None, [])
        means: dict[str, Any] = {}
        self._waves: Drives = []
        for name in self._steps:
            means[name], wave = since_long_ago(problem._varying[name].one_period(period))
            self._waves.append(self._at_end(name, wave))
        if "source" in problem._varying:
            source: SourceHistory = problem._varying["source"]
            pairs, total = source.one_period(period), Profile.constant(0, 0, source.length)
            for (shape, _), drive in zip(pairs, self._heated_by(pairs), strict=True):
                mean, wave = since_long_ago(drive.data)
                total += shape * mean
                self._waves.append(replace(drive, data=wave))
            net, gross = total.integral() / source.length, sum(a.scale * b.scale for a, b in pairs)
            if abs(net) < 1e-11 * gross:  # it is the rounding of a source that balances
                total += Profile.constant(-net, 0, source.length)
            means["source"] = _as_data(total)
        super().__init__(problem, problem._with(keep=True, **means).solve(0))
        self._base.steady(0)  # refuses if the heating does not balance over a period

    def gradient(self, x: Any, t: Any) -> Any:
        """∂u/∂x. The heat flux is −k times this."""
        flat = not hasattr(self._base, "coefficients")  # a half-line's mean is uniform
        return self._total(
            lambda u, x, t: 0 * u(x, t) if flat and u is self._base else u.gradient(x, t), x, t, LEAST**1.5
        )

    def integral(self, t: Any) -> Any:
        """∫ u over the body."""
        if not hasattr(self._base, "coefficients"):
            raise ValueError("The periodic state of a half-line has no integral: it need not die away.")
        return super().integral(t)

    def _drives(self, t: Array) -> Iterator[tuple[Any, Drives]]:
        yield slice(None), self._waves

    def _start(self, read: Read, x: Any, t: Any) -> tuple[Array, Array]:
        return read(self._base, x, np.inf), np.mod(checks.finite(t, "t", "s"), self.period)

    def __repr__(self) -> str:
        return f"<periodic state u(x, t) of {self.problem!r}>"

    def _repr_latex_(self) -> str:
        return typeset.block([*self.problem._equations(), rf"u(t + {typeset.number(self.period)}) &= u(t)"])
