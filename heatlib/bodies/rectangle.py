"""The rectangular plate (lecture 10).

The lecture's series of sines and sinhs converges slowly near a side. So each side's part is computed instead
as an integral, over time, of a product of two rods' solutions (_solutions/products.py).
"""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._data.reading import INITIAL_TEMPERATURE
from heatlib._data.types import DataLike, Diffusivity
from heatlib._numerics.arrays import Array
from heatlib._solutions.interface import Body, Coordinate, Side
from heatlib._solutions.rectangle import SIDES, Heating, PlateSolution, RectangleState
from heatlib.boundary import Boundary, Dirichlet, require_boundary
from heatlib.fourier import RodEnds

MAX_ASPECT = 1e6


@dataclass(frozen=True, eq=False)
class Rectangle(Body):
    """u_t = kappa (u_xx + u_yy) + source(x, y) on 0 < x < width, 0 < y < height.

    By superposition, the steady state is a sum over the four sides, each with the other three at zero. For
    a held top, u = Σ bₙ sin(nπx/a) sinh(nπy/a) / sinh(nπb/a). The code reaches the same values another way.

    Args:
        width, height: a and b, in m.
        left, right: the conditions at x = 0 and x = a, with data in y. Every side is held at 0 by default.
        bottom, top: the conditions at y = 0 and y = b, with data in x.
        source: the heating per volume over ρc, in K/s. A number, or a formula or function in x and y.
        kappa: the diffusivity κ, in m²/s, or a Material.

    >>> round(Rectangle(1, 1, top=Dirichlet(100)).steady()(0.5, 0.5), 8)
    25.0
    """

    width: float
    height: float
    left: Boundary = Dirichlet()
    right: Boundary = Dirichlet()
    bottom: Boundary = Dirichlet()
    top: Boundary = Dirichlet()
    source: DataLike = 0
    kappa: Diffusivity = 1

    _ends: tuple[RodEnds, RodEnds] = field(init=False, repr=False)  # of a rod across it, and of one up it
    _heating: Heating = field(init=False, repr=False)

    def steady(self, breaks: ArrayLike = (), *, mean: float | None = None) -> RectangleState:
        """The final temperature u(x, y).

        Args:
            breaks: positions of narrow features in the data, in m. Each is tried as an x and as a y.
            mean: in °C, and 0 by default. It can be chosen only if every side is Neumann.
        """
        return RectangleState(self, self._heating_with(breaks), mean)

    def solve(self, initial: DataLike, breaks: ArrayLike = ()) -> PlateSolution:
        """The temperature u(x, y, t).

        Args:
            initial: f(x, y) in °C, as a number, a formula or a function.
            breaks: positions of narrow features in the data, in m. Each is tried as an x and as a y.
        """
        f = self._heating.read(initial, INITIAL_TEMPERATURE, breaks)
        return PlateSolution(self, self._heating_with(breaks), f)

    def eigenvalues(self, n: int) -> Array:
        """λ of −ΔF = λF in 1/m², ascending and with repeats. Each is the sum of two rods' eigenvalues.

        Args:
            n: how many, from the lowest.
        """
        n = checks.count(n, "n")
        across, up = (ends.modes(n).eigenvalues for ends in self._ends)
        # across[i] + up[j] is the largest of i × j sums, so it is among the first n only if j ≤ n/i.
        sums = [value + up[: n // i] for i, value in enumerate(across, 1)]
        return np.sort(np.concatenate([[], *sums]))[:n]

    def __post_init__(self) -> None:
        self._freeze_functions()
        self._require_positive(width="m", height="m", kappa="m^2/s")
        if max(self.width / self.height, self.height / self.width) > MAX_ASPECT:
            raise ValueError(
                f"The plate is too thin: its sides are past the limit of {MAX_ASPECT:,.0f} to 1."
            )
        for name in SIDES:
            require_boundary(getattr(self, name), name)
        across = RodEnds(self.width, self.left.law.h, self.right.law.h)
        self._set(_ends=(across, RodEnds(self.height, self.bottom.law.h, self.top.law.h)))
        self._set(_heating=Heating(self, self._ends))

    def _heating_with(self, breaks: ArrayLike) -> Heating:
        return (
            self._heating if isinstance(breaks, tuple) and not breaks else Heating(self, self._ends, breaks)
        )

    @property
    def domain(self) -> tuple[Coordinate, ...]:
        return Coordinate("x", 0.0, self.width), Coordinate("y", 0.0, self.height)

    @property
    def boundaries(self) -> tuple[Side, ...]:
        return self._heating.sides

    @property
    def letters(self) -> dict[str, float]:
        return {"a": self.width, "b": self.height}

    def equations(self) -> list[str]:
        return self._heating.equations()
