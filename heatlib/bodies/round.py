"""The long cylinder and the sphere, with a temperature that depends on the radius alone (lecture 13).

Each is a rod whose cross-section is the area A(r) of a shell: A u_t = κ (A u_r)_r, with no flux at r = 0. So
it is solved as a composite rod is, and not by summing its modes, which converge slowly at early times.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np
from numpy.polynomial import legendre, polynomial
from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._data.reading import INITIAL_TEMPERATURE, read
from heatlib._data.types import DataLike, Diffusivity
from heatlib._numerics.arrays import Array
from heatlib._numerics.medium import Medium
from heatlib._numerics.profile import Profile
from heatlib._solutions.forced import ForcedSolution
from heatlib._solutions.interface import Coefficients, Coordinate
from heatlib._solutions.layered import LayeredSolution
from heatlib._solutions.one_dimension import Solution1D
from heatlib.bodies.ends import BodyWithEnds
from heatlib.boundary import Boundary, Dirichlet, Neumann
from heatlib.formulas import to_latex


@dataclass(frozen=True, eq=False)
class RoundBody(BodyWithEnds):
    radius: float
    kappa: Diffusivity = 1
    surface: Boundary = Dirichlet()

    inputs = ("surface",)
    _NORMALS = {"surface": +1}
    _POWER: ClassVar[int]  # A = 2πr or 4πr²
    _medium: Medium = field(init=False, repr=False)

    def solve(self, initial: DataLike, breaks: ArrayLike = ()) -> Solution1D:
        """The temperature u(r, t).

        Args:
            initial: f(r) in °C, as a number, a formula, a function, samples or an impulse.
            breaks: radii of narrow features in f, in m.
        """
        if self.varying:  # lecture 12: this adds up step responses, as in duhamel.py
            return ForcedSolution(self, initial, breaks)
        f = read(initial, 0.0, self.radius, INITIAL_TEMPERATURE, breaks, self.letters, variable="r")
        if f.profile.spikes[0]:
            raise ValueError(
                "An impulse here is a thin shell, which at r = 0 holds no heat. Use a small hot core."
            )
        return LayeredSolution(self, self._medium, f, Profile.constant(0, 0, self.radius), self._medium.c)

    def eigenvalues(self, n: int) -> Array:
        """λ of −ΔF = λF in 1/m², in ascending order. A mode decays as e^(−κλt).

        Args:
            n: how many, from the lowest.
        """
        return self._medium.eigenvalues(checks.count(n, "n")) / self.kappa

    def __post_init__(self) -> None:
        self._require_positive(radius="m", kappa="m^2/s")
        r = [self.radius / 2, self.radius / 2]  # as a polynomial in s, which runs from −1 to 1
        power_of_r = legendre.poly2leg(polynomial.polypow(r, self._POWER))
        area = Profile.build([0, self.radius], [2 * np.pi * self._POWER * power_of_r])
        centre, (surface,) = Neumann(0).law, self._read_ends()
        self._set(_medium=Medium(area * self.kappa, area, centre, surface, area.edges, is_round=True))

    @property
    def domain(self) -> tuple[Coordinate, ...]:
        return (Coordinate("r", 0.0, self.radius),)

    @property
    def coefficients(self) -> Coefficients:
        return Coefficients(self.kappa, power=self._POWER)

    @property
    def letters(self) -> dict[str, float]:
        return {"R": self.radius}

    def equations(self) -> list[str]:
        cause = to_latex.times(self.kappa, rf"\left(u_{{rr}} + \frac{{{self._POWER}}}{{r}}\,u_r\right)")
        return [rf"u_t &= {cause}, \qquad r < {to_latex.number(self.radius)}", *self._conditions()]


class Cylinder(RoundBody):
    """u_t = kappa (u_rr + u_r/r) for r < radius. Its modes are J₀(√λ r).

    Args:
        radius: R, in m.
        kappa: the diffusivity κ, in m²/s, or a Material.
        surface: the condition at r = R. It is held at 0 by default.

    >>> round(Cylinder(1).eigenvalues(1)[0] ** 0.5, 10).item()
    2.4048255577
    """

    _POWER = 1


class Sphere(RoundBody):
    """u_t = kappa (u_rr + 2u_r/r) for r < radius. Its modes are sin(√λ r)/(√λ r).

    Args:
        radius: R, in m.
        kappa: the diffusivity κ, in m²/s, or a Material.
        surface: the condition at r = R. It is held at 0 by default.

    >>> Sphere(1).solve(1).coefficients(3).round(8)
    array([ 2., -2.,  2.])
    """

    _POWER = 2
