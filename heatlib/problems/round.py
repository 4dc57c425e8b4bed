"""The long cylinder and the sphere, with a temperature that depends on the radius alone (lecture 13)."""

from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np
from numpy.polynomial import legendre, polynomial

from heatlib import checks
from heatlib.boundary import Boundary, Dirichlet
from heatlib.checks import Array
from heatlib.methods.data import read
from heatlib.methods.medium import Medium
from heatlib.methods.profile import Profile
from heatlib.problems import typeset
from heatlib.problems.forceable import Forceable
from heatlib.problems.layered import LayeredSolution


@dataclass(frozen=True, eq=False)
class Round(Forceable):
    """A rod whose cross-section is the area A(r) of a shell: A u_t = κ (A u_r)_r, with no flux at r = 0."""

    radius: float
    kappa: float = 1
    surface: Boundary = Dirichlet()

    _ENDS, _LETTER = ("surface",), "r"
    _POWER: ClassVar[int]  # A = 2πr or 4πr²
    _medium: Medium = field(init=False, repr=False)

    def __post_init__(self) -> None:
        radius, kappa = (
            checks.positive(self.radius, "radius", "m"),
            checks.positive(self.kappa, "kappa", "m^2/s"),
        )
        shape = legendre.poly2leg(polynomial.polypow([radius / 2, radius / 2], self._POWER))
        area = Profile.build([0, radius], [2 * np.pi * self._POWER * shape])
        medium = Medium(area * kappa, area, (0.0, 0.0, 0.0), self._read_ends()[0], is_round=True)
        vars(self).update(radius=radius, kappa=kappa, _medium=medium)

    def eigenvalues(self, n: int) -> Array:
        """The first n values of λ in −ΔF = λF, in ascending order. Mode n decays as e^(−κλₙt)."""
        return self._medium.eigenvalues(checks.count(n, "n")) / self.kappa

    def solve(self, initial: Any, breaks: Any = ()) -> Any:
        """The temperature that starts as `initial`, a function of r."""
        if self._varying:
            return self._solve_forced(initial, breaks)
        data = read(
            initial, 0.0, self.radius, "The initial temperature", breaks, {"R": self.radius}, variable="r"
        )
        if data.profile.spikes[0]:
            raise ValueError(
                "An impulse here is a thin shell, which at r = 0 holds no heat. Use a small hot core."
            )
        return LayeredSolution(self, data, Profile.constant(0, 0, self.radius), self._medium.c)

    def _equations(self) -> list[str]:
        cause = typeset.times(self.kappa, rf"\left(u_{{rr}} + \frac{{{self._POWER}}}{{r}}\,u_r\right)")
        radius = typeset.number(self.radius)
        return [rf"u_t &= {cause}, \qquad r < {radius}", self._condition("surface", self.radius, 1, "r")]


class Cylinder(Round):
    """u_t = kappa (u_rr + u_r/r) for r < radius. Its modes are J₀(√λ r).

    >>> round(Cylinder(1).eigenvalues(1)[0] ** 0.5, 10).item()
    2.4048255577
    """

    _POWER = 1


class Sphere(Round):
    """u_t = kappa (u_rr + 2u_r/r) for r < radius. Its modes are sin(√λ r)/(√λ r).

    >>> Sphere(1).solve(1).coefficients(3).round(8)
    array([ 2., -2.,  2.])
    """

    _POWER = 2
