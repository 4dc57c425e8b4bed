"""The vibrating string (lecture 14)."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NoReturn

import numpy as np

from heatlib import checks
from heatlib.checks import Array
from heatlib.methods.batching import blocks
from heatlib.methods.data import Data, read
from heatlib.methods.modes import EndModes
from heatlib.problems import typeset
from heatlib.problems.ring import wrap


@dataclass(frozen=True, eq=False)
class String:
    """u_tt = speed² u_xx on 0 < x < length, with both ends fixed. By d'Alembert's formula,

        u = (f(x − st) + f(x + st))/2 + (G(x + st) − G(x − st))/2s,

    where the shape f is extended to be odd and periodic, and G is the integral of the velocity, likewise.

    >>> round(String(1, 2).solve("sin(pi x)")(0.5, 0.5), 10)
    -1.0
    """

    length: float = 1
    speed: float = 1

    _modes: EndModes = field(init=False, repr=False)

    def __post_init__(self) -> None:
        length, speed = (
            checks.positive(self.length, "length", "m"),
            checks.positive(self.speed, "speed", "m/s"),
        )
        vars(self).update(length=length, speed=speed, _modes=EndModes(length, np.inf, np.inf))

    def eigenvalues(self, n: int) -> Array:
        """The first n values of λ in −F″ = λF. Mode n has the angular frequency speed × √λₙ."""
        return self._modes.eigenvalues(checks.count(n, "n"))

    def solve(self, shape: Any, velocity: Any = 0, breaks: Any = ()) -> "StringSolution":
        """The motion that starts with this shape and velocity. An impulse of velocity is a hammer's blow."""
        f, g = (
            read(data, 0.0, self.length, f"The initial {name}", breaks, {"L": self.length})
            for data, name in ((shape, "shape"), (velocity, "velocity"))
        )
        if f.profile.spikes.any():
            raise ValueError("A string's shape can't be an impulse, though its velocity can.")
        return StringSolution(self, f, g)

    def _equations(self) -> list[str]:
        length, cause = typeset.number(self.length), typeset.times(self.speed**2, "u_{xx}")
        return [rf"u_{{tt}} &= {cause}, \qquad 0 < x < {length}", f"u(0, t) &= u({length}, t) = 0"]

    def _repr_latex_(self) -> str:
        return typeset.block(self._equations())


class StringSolution:
    """A displacement u(x, t), for any t, past or future. Call it like a function."""

    def __init__(self, problem: String, shape: Data, velocity: Data) -> None:
        self.problem, self._initial, self._velocity = problem, shape, velocity
        self._push = velocity.profile.antiderivative() * (1 / problem.speed)

    def __call__(self, x: Any, t: Any) -> Any:
        """The displacement at x and t, which broadcast as in NumPy."""
        x, t, behind, ahead = self._feet(x, t)
        shape = sum(np.sign(y) * self._initial(np.abs(y)) for y in (behind, ahead))
        values = (shape + self._push(np.abs(ahead)) - self._push(np.abs(behind))) / 2
        values[x.ravel() % self.problem.length == 0] = 0  # the ends are fixed, whatever the shape says
        values[t.ravel() == 0] = self._initial(x[t == 0])
        return checks.plain(values.reshape(x.shape))

    def gradient(self, x: Any, t: Any) -> Any:
        """∂u/∂x."""
        x, _, behind, ahead = self._feet(x, t)
        f, g = self._initial.gradient, self._velocity
        kick = np.sign(ahead) * g(np.abs(ahead)) - np.sign(behind) * g(np.abs(behind))
        return checks.plain(
            ((f(np.abs(behind)) + f(np.abs(ahead)) + kick / self.problem.speed) / 2).reshape(x.shape)
        )

    def integral(self, t: Any) -> Any:
        """∫ u dx. It is taken between the two fronts that set out from the ends."""
        length = self.problem.length
        x, _, _, y = self._feet(0.0, t)
        near, far = np.abs(y), length - np.abs(y)
        area, pushed = self._initial.profile.antiderivative(), self._push.antiderivative()
        sweep = pushed(np.array(length)) - pushed(far) - pushed(near)
        return checks.plain((area(far) - area(near) + np.sign(y) * sweep).reshape(x.shape))

    def steady(self, x: Any) -> NoReturn:
        raise ValueError("A string never settles: its motion repeats after the time 2 × length / speed.")

    def coefficients(self, n: int) -> Array:
        """The first n sine coefficients of the initial shape."""
        return self.problem._modes.expand(self._initial.profile, checks.count(n, "n"))

    def partial_sum(self, x: Any, t: Any, terms: int) -> Any:
        """Only the first `terms` standing waves."""
        terms, modes = checks.count(terms, "terms"), self.problem._modes
        x, t = self._feet(x, t)[:2]
        k, travel, result = modes.waves(terms)[0], self._travel(t.ravel()), np.empty(x.size)
        a, b = (
            self.coefficients(terms),
            modes.expand(self._velocity.profile, terms) / (k * self.problem.speed),
        )
        for part in blocks(x.size, terms):
            phase = np.outer(travel[part], k)
            result[part] = (
                modes.shapes(x.ravel()[part], terms) * (a * np.cos(phase) + b * np.sin(phase))
            ).sum(axis=1)
        return checks.plain(result.reshape(x.shape))

    def _travel(self, t: Array) -> Array:
        """speed × t, less whole round trips. Over many trips, exact fractions keep its last digits."""
        speed, trip = self.problem.speed, 2 * self.problem.length
        many = np.abs(t) > 100 * trip / speed
        travel = speed * np.where(many, 0, t)
        times, which = np.unique(t[many], return_inverse=True)
        travel[many] = np.array([float(Fraction(speed) * Fraction(time) % Fraction(trip)) for time in times])[
            which
        ]
        return wrap(travel, trip)

    def _feet(self, x: Any, t: Any) -> tuple[Array, Array, Array, Array]:
        """x and t, and flat arrays of x − st and x + st, brought back to between −L and L."""
        x, t = checks.together(x=checks.positions(x, 0.0, self.problem.length), t=checks.finite(t, "t", "s"))
        travel, trip = self._travel(t.ravel()), 2 * self.problem.length
        return x, t, wrap(x.ravel() - travel, trip), wrap(x.ravel() + travel, trip)

    def __repr__(self) -> str:
        return f"<solution u(x, t) of {self.problem!r}>"

    def _repr_latex_(self) -> str:
        velocity = f"u_t(x, 0) &= {typeset.data(self._velocity, 'g')}"
        return typeset.block([*self.problem._equations(), typeset.start(self._initial), velocity])
