"""The ring: a rod whose two ends are joined (lecture 06)."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from heatlib import checks
from heatlib.checks import Array
from heatlib.methods.data import Data, read
from heatlib.methods.modes import PeriodicModes
from heatlib.methods.particular import Particular
from heatlib.problems import typeset
from heatlib.problems.solution import Solution


def wrap(x: Array, period: float) -> Array:
    """The same place on a ring, within half a period of 0. Both steps are exact."""
    x = np.fmod(x, period)
    return np.where(np.abs(x) > period / 2, x - np.copysign(period, x), x)


@dataclass(frozen=True, eq=False)
class Ring:
    """u_t = kappa u_xx on −L < x < L, where 2L is the circumference, with u and u_x the same at ±L.

        u = A₀ + Σ (Aₙ cos(nπx/L) + Bₙ sin(nπx/L)) e^(−κ(nπ/L)²t)

    Modes are counted in the order A₀, A₁, B₁, A₂, B₂, …

    >>> u = Ring(circumference=2).solve("1 + 3 sin(pi x)")
    >>> u.coefficients(3).round(10) + 0
    array([1., 0., 3.])
    """

    circumference: float
    kappa: float = 1

    _modes: PeriodicModes = field(init=False, repr=False)
    _particular: Particular = field(init=False, repr=False)

    def __post_init__(self) -> None:
        circumference = checks.positive(self.circumference, "circumference", "m")
        kappa = checks.positive(self.kappa, "kappa", "m^2/s")
        modes = PeriodicModes(-circumference / 2, circumference / 2)
        vars(self).update(circumference=circumference, kappa=kappa)  # frozen to all but this method
        vars(self).update(_modes=modes, _particular=Particular.zero(modes))

    def eigenvalues(self, n: int) -> Array:
        """The first n values of λ, in ascending order: 0, and then each one twice."""
        return self._modes.eigenvalues(checks.count(n, "n"))

    def solve(self, initial: Any, breaks: Any = ()) -> Solution:
        """The temperature that starts as `initial` on −L < x < L."""
        half = self.circumference / 2
        constants = {"L": half, "C": self.circumference}
        return Solution(self, read(initial, -half, half, "The initial temperature", breaks, constants))

    def _locate(self, x: Any) -> Array:
        return wrap(checks.finite(x, "x", "m"), self.circumference)

    def _series(self, initial: Data) -> Any:
        from heatlib.problems.series import ring_series

        return ring_series(self.circumference, self.kappa, initial)

    def _equations(self) -> list[str]:
        half = typeset.number(self.circumference / 2)
        return [
            rf"u_t &= {typeset.times(self.kappa, 'u_{xx}')}, \qquad -{half} < x < {half}",
            f"u(-{half}, t) &= u({half}, t)",
            f"u_x(-{half}, t) &= u_x({half}, t)",
        ]

    def _general_solution(self) -> str:
        decay, root = typeset.times(-self.kappa, r"\lambda_n t"), r"\sqrt{\lambda_n}\,x"
        return (
            rf"u(x, t) &= A_0 + \sum_{{n=1}}^\infty [A_n \cos({root}) + B_n \sin({root})]\,e^{{{decay}}}, "
            rf"\qquad \lambda_n = ({typeset.times(2 / self.circumference, 'n')}\pi)^2"
        )

    def _repr_latex_(self) -> str:
        return typeset.block(self._equations())
