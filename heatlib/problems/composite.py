"""The rod or wall of several materials (lecture 13)."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from heatlib import checks
from heatlib.boundary import Boundary, Dirichlet
from heatlib.checks import Array
from heatlib.methods.data import Data, read
from heatlib.methods.history import SourceHistory
from heatlib.methods.medium import Medium
from heatlib.methods.peeking import numbers_in
from heatlib.methods.profile import Profile
from heatlib.problems import typeset
from heatlib.problems.forceable import Forceable
from heatlib.problems.keeping import keep_functions
from heatlib.problems.layered import LayeredSolution

MAX_CONTRAST = 1e5  # data is fitted to 1e-13 of its largest value, and the promise is 1e-8


@dataclass(frozen=True, eq=False)
class CompositeRod(Forceable):
    """capacity(x) u_t = (conductivity(x) u_x)_x + source(x) on 0 < x < length.

    The capacity is ρc, and the source is p. Where the material jumps, u and the flux are continuous.

        u = w + Σ cₙ Fₙ(x) e^(−λₙt),    −(kFₙ′)′ = λₙ ρc Fₙ,    cₙ = ∫ ρc (f − w) Fₙ dx / ∫ ρc Fₙ² dx.

    >>> wall = CompositeRod(2, "1 if x < 1 else 3", 1, left=Dirichlet(100))
    >>> round(wall.solve(0).steady(1), 8)
    25.0
    """

    length: float
    conductivity: Any
    capacity: Any
    left: Boundary = Dirichlet()
    right: Boundary = Dirichlet()
    source: Any = 0

    _ENDS, _LETTER = ("left", "right"), "x"
    _data: tuple[Data, ...] = field(init=False, repr=False)
    _medium: Medium = field(init=False, repr=False)

    def __post_init__(self) -> None:
        keep_functions(self)
        vars(self).update(length=checks.positive(self.length, "length", "m"))
        k = self._material(self.conductivity, "The conductivity", "W/m/K")
        c = self._material(self.capacity, "The capacity", "J/m^3/K")
        if SourceHistory.is_needed(self.source, self.length):
            raise TypeError(
                "A composite rod's source must be a function of x alone. Only hl.Rod's can vary in time."
            )
        source = read(self.source, 0.0, self.length, "The source", constants={"L": self.length})
        left, right = self._read_ends()
        vars(self).update(_data=(k, c, source), _medium=Medium(k.profile, c.profile, left, right))

    def eigenvalues(self, n: int) -> Array:
        """The first n values of λ, in ascending order. Mode n decays as e^(−λₙt)."""
        return self._medium.eigenvalues(checks.count(n, "n"))

    def solve(self, initial: Any, breaks: Any = ()) -> Any:
        """The temperature that starts as `initial`. `breaks` names places where that has narrow features."""
        if self._varying:
            return self._solve_forced(initial, breaks)
        data = read(initial, 0.0, self.length, "The initial temperature", breaks, {"L": self.length})
        return LayeredSolution(self, data, self._data[2].profile, Profile.constant(1, 0, self.length))

    def _material(self, given: Any, name: str, unit: str) -> Data:
        given = checks.magnitude(given, name, unit) if hasattr(given, "m_as") else given
        mentioned = np.abs(numbers_in(given, self.length))  # a thin layer's faces tend to be among these
        data = read(given, 0.0, self.length, name, mentioned, {"L": self.length})
        wide = data.profile.widths > 1e-14 * self.length  # a sliver at a jump holds only rounding
        f = Profile.build(
            np.r_[0, data.profile.edges[:-1][wide][1:], self.length], data.profile.coefficients[wide]
        )
        x = np.append(f.sample(f.edges, 64)[0], f.edges)
        values = np.minimum(f(x), f(x, "left"))
        if data.profile.spikes.any() or values.min() <= 1e-13 * f.scale:
            raise ValueError(
                f"{name} must be positive and finite, but is not near x = {x[values.argmin()]:.6g}."
            )
        if values.max() > MAX_CONTRAST * values.min() * (1 + 1e-6):
            raise ValueError(f"{name} varies by more than the limit of {MAX_CONTRAST:,.0f} to 1.")
        checks.positive(values.max(), name)
        return Data(f, f(f.edges), data.formula)

    def _equations(self) -> list[str]:
        k, c, source = self._data
        equation = r"\rho c\,u_t &= (k\,u_x)_x"
        if not source.profile.is_zero():
            equation = typeset.plus(equation, typeset.data(source, "p"))
        return [
            rf"{equation}, \qquad 0 < x < {typeset.number(self.length)}",
            f"k &= {typeset.data(k, 'k')}",
            r"\rho c &= " + typeset.data(c, r"\rho c"),
            self._condition("left", 0.0, -1),
            self._condition("right", self.length, 1),
        ]
