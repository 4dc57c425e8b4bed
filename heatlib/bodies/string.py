"""The vibrating string (lecture 14)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._data.reading import INITIAL_SHAPE, Data, read
from heatlib._data.types import DataLike
from heatlib._numerics.arrays import Array
from heatlib._numerics.profile import Profile
from heatlib._solutions.interface import Body, Coordinate, Side
from heatlib._solutions.string import StringSolution
from heatlib.formulas import to_latex
from heatlib.fourier import RodEnds


@dataclass(frozen=True, eq=False)
class String(Body):
    """u_tt = speed² u_xx on 0 < x < length, with both ends fixed. By d'Alembert's formula,

        u = (f(x − st) + f(x + st))/2 + (G(x + st) − G(x − st))/(2s),

    where the shape f and the velocity g are extended to be odd and periodic, and G is the integral of g.

    Args:
        length: L, in m.
        speed: of the waves, s, in m/s.

    >>> round(String(1, 2).solve("sin(pi x)")(0.5, 0.5), 10)
    -1.0
    """

    length: float = 1
    speed: float = 1

    def solve(self, shape: DataLike, velocity: DataLike = 0, breaks: ArrayLike = ()) -> StringSolution:
        """The displacement u(x, t).

        Args:
            shape: f(x) in m, as a number, a formula, a function or samples.
            velocity: g(x) in m/s, likewise. An impulse here is a hammer's blow.
            breaks: positions of narrow features in f or g, in m.
        """
        f = read(shape, 0.0, self.length, INITIAL_SHAPE, breaks, self.letters)
        g = read(velocity, 0.0, self.length, "The initial velocity", breaks, self.letters)
        if f.profile.spikes.any():
            raise ValueError("A string's shape can't be an impulse, though its velocity can.")
        return StringSolution(self, RodEnds(self.length, np.inf, np.inf), f, g, self._d_alembert)

    def _d_alembert(self, f: Data, G: Profile, behind: Array, ahead: Array) -> Array:
        """`behind` is x − st and `ahead` is x + st, both brought to between −L and L. G is even."""
        from_shape = (np.sign(behind) * f(np.abs(behind)) + np.sign(ahead) * f(np.abs(ahead))) / 2
        return from_shape + (G(np.abs(ahead)) - G(np.abs(behind))) / (2 * self.speed)

    def eigenvalues(self, n: int) -> Array:
        """λ of −F″ = λF in 1/m², in ascending order. A mode has the angular frequency speed × √λ.

        Args:
            n: how many, from the lowest.
        """
        return RodEnds(self.length, np.inf, np.inf).modes(checks.count(n, "n")).eigenvalues

    def __post_init__(self) -> None:
        self._require_positive(length="m", speed="m/s")

    @property
    def domain(self) -> tuple[Coordinate, ...]:
        return (Coordinate("x", 0.0, self.length),)

    @property
    def boundaries(self) -> tuple[Side, ...]:
        return Side("left", 0, -1, np.inf), Side("right", 0, +1, np.inf)

    @property
    def letters(self) -> dict[str, float]:
        return {"L": self.length}

    def equations(self) -> list[str]:
        L, cause = to_latex.number(self.length), to_latex.times(self.speed**2, "u_{xx}")
        return [rf"u_{{tt}} &= {cause}, \qquad 0 < x < {L}", f"u(0, t) &= u({L}, t) = 0"]
