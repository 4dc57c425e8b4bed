"""The ring: a rod whose two ends are joined (lecture 06)."""

from __future__ import annotations

from dataclasses import dataclass

from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._data.reading import INITIAL_TEMPERATURE, read
from heatlib._data.types import DataLike, Diffusivity
from heatlib._numerics.arrays import Array
from heatlib._solutions import typeset
from heatlib._solutions.interface import Body, Coordinate
from heatlib._solutions.particular import Particular
from heatlib._solutions.rod_and_ring import RingSolution
from heatlib.formulas import to_latex
from heatlib.fourier import FourierSeries, JoinedEnds


@dataclass(frozen=True, eq=False)
class Ring(Body):
    """u_t = kappa u_xx on −L < x < L, with u and u_x the same at ±L.

        u = A₀ + Σ (Aₙ cos(nπx/L) + Bₙ sin(nπx/L)) e^(−κ(nπ/L)²t)

    Modes are counted in the order A₀, A₁, B₁, A₂, B₂, …

    Args:
        circumference: 2L, in m.
        kappa: the diffusivity κ, in m²/s, or a Material.

    >>> Ring(circumference=2).solve("1 + 3 sin(pi x)").coefficients(3)[[0, 2]]
    array([1., 3.])
    """

    circumference: float
    kappa: Diffusivity = 1

    def solve(self, initial: DataLike, breaks: ArrayLike = ()) -> RingSolution:
        """The temperature u(x, t), for any x.

        Args:
            initial: f(x) on −L < x < L in °C, as a number, a formula, a function, samples or an impulse.
            breaks: positions in m of any very narrow spikes in f, if it is a Python function.
        """
        ends = JoinedEnds(self.circumference)
        name = INITIAL_TEMPERATURE
        f = read(initial, ends.start, ends.stop, name, breaks, self.letters, is_periodic=True)
        return RingSolution(self, f, Particular.zero(ends), FourierSeries(f.profile, ends, self.kappa))

    def eigenvalues(self, n: int) -> Array:
        """λ in 1/m², in ascending order: 0, and then each one twice.

        Args:
            n: how many, from the lowest.
        """
        return JoinedEnds(self.circumference).modes(checks.count(n, "n")).eigenvalues

    def __post_init__(self) -> None:
        self._require_positive(circumference="m", kappa="m^2/s")

    @property
    def domain(self) -> tuple[Coordinate, ...]:
        return (Coordinate("x", -self.circumference / 2, self.circumference / 2, is_periodic=True),)

    @property
    def letters(self) -> dict[str, float]:
        return {"L": self.circumference / 2, "C": self.circumference}

    def equations(self) -> list[str]:
        L = to_latex.number(self.circumference / 2)
        joins = [f"{u}(-{L}, t) &= {u}({L}, t)" for u in ("u", "u_x")]
        return [typeset.heat_equation(f"-{L} < x < {L}", self.kappa), *joins]
