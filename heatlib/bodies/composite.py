"""The rod or wall of several materials (lecture 13).

The modes have no formula, so temperatures are not summed from them. They come from the Laplace transform in
time, which is solved by spectral elements and inverted numerically (_numerics/inversion.py).
"""

from __future__ import annotations

from dataclasses import dataclass, field

from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._data.fitting import reciprocal_knots
from heatlib._data.in_time import SourceHistory
from heatlib._data.layers import read_property
from heatlib._data.reading import INITIAL_TEMPERATURE, Data, read
from heatlib._data.types import DataLike
from heatlib._numerics.arrays import Array
from heatlib._numerics.medium import Medium
from heatlib._numerics.profile import Profile
from heatlib._solutions import typeset
from heatlib._solutions.forced import ForcedSolution
from heatlib._solutions.interface import Coordinate
from heatlib._solutions.layered import LayeredSolution
from heatlib._solutions.one_dimension import Solution1D
from heatlib.bodies.ends import BodyWithEnds
from heatlib.boundary import Boundary, Dirichlet
from heatlib.formulas import to_latex


@dataclass(frozen=True, eq=False)
class CompositeRod(BodyWithEnds):
    """capacity(x) u_t = (conductivity(x) u_x)_x + source(x). Where the material jumps, u and the flux don't.

        u = w + Σ cₙ Fₙ(x) e^(−λₙt),    −(kFₙ′)′ = λₙ ρc Fₙ,    cₙ = ∫ ρc (f − w) Fₙ dx / ∫ ρc Fₙ² dx.

    The code reaches the same values another way.

    Args:
        length: L, in m.
        conductivity: k in W/(m K), as a number, a formula or a function of x.
        capacity: ρc in J/(m³ K), as a number, a formula or a function of x.
        left, right: the conditions at x = 0 and x = L. Both ends are held at 0 by default.
        source: p in W/m³, as a number, a formula or a function of x.

    >>> wall = CompositeRod(2, "1 if x < 1 else 3", 1, left=Dirichlet(100))
    >>> round(wall.solve(0).steady(1), 8)
    25.0
    """

    length: float
    conductivity: DataLike
    capacity: DataLike
    left: Boundary = Dirichlet()
    right: Boundary = Dirichlet()
    source: DataLike = 0

    inputs = ("left", "right", "source")
    _NORMALS = {"left": -1, "right": +1}
    _k: Data = field(init=False, repr=False)
    _capacity: Data = field(init=False, repr=False)
    _source: Data = field(init=False, repr=False)
    _medium: Medium = field(init=False, repr=False)

    def solve(self, initial: DataLike, breaks: ArrayLike = ()) -> Solution1D:
        """The temperature u(x, t).

        Args:
            initial: f(x) in °C, as a number, a formula, a function, samples or an impulse.
            breaks: positions in m of any very narrow spikes in f, if it is a Python function.
        """
        if self.varying:  # lecture 12: this adds up step responses, as in duhamel.py
            return ForcedSolution(self, initial, breaks)
        f = read(initial, 0.0, self.length, INITIAL_TEMPERATURE, breaks, self.letters)
        return LayeredSolution(
            self, self._medium, f, self._source.profile, Profile.constant(1, 0, self.length)
        )

    def eigenvalues(self, n: int) -> Array:
        """λ in 1/s, in ascending order. A mode decays as e^(−λt).

        Args:
            n: how many, from the lowest.
        """
        return self._medium.eigenvalues(checks.count(n, "n"))

    def __post_init__(self) -> None:
        self._freeze_functions()
        self._require_positive(length="m")
        k = read_property(self.conductivity, self.length, "The conductivity", "W/m/K")
        c = read_property(self.capacity, self.length, "The capacity", "J/m^3/K")
        if SourceHistory.is_needed(self.source, self.length):
            raise TypeError(
                "A composite rod's source must be a function of x alone. Only hl.Rod's can vary in time."
            )
        source = read(self.source, 0.0, self.length, "The source", constants=self.letters)
        for side, at_end in zip(("left", "right"), k.at_edges[[0, -1]], strict=True):
            self._use_conductivity(side, float(at_end))
        left, right = self._read_ends()
        medium = Medium(k.profile, c.profile, left, right, reciprocal_knots(k.profile, c.profile))
        self._set(_k=k, _capacity=c, _source=source, _medium=medium)

    @property
    def domain(self) -> tuple[Coordinate, ...]:
        return (Coordinate("x", 0.0, self.length),)

    @property
    def letters(self) -> dict[str, float]:
        return {"L": self.length}

    def equations(self) -> list[str]:
        equation = r"\rho c\,u_t &= (k\,u_x)_x"
        if not self._source.profile.is_zero():
            equation = to_latex.plus(equation, typeset.data(self._source, "p"))
        properties = [
            f"{name} &= {typeset.data(f, name)}" for name, f in (("k", self._k), (r"\rho c", self._capacity))
        ]
        return [
            rf"{equation}, \qquad 0 < x < {to_latex.number(self.length)}",
            *properties,
            *self._conditions(),
        ]
