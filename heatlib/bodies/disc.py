"""The disc (lecture 11).

The lecture's series converges slowly near the rim. So the disc is unrolled into a strip, in ln(R/r) and θ,
and solved as one side of a rectangle is (_solutions/disc.py).
"""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from heatlib._solutions import typeset
from heatlib._solutions.disc import CIRCLE, DiscState, read_rim
from heatlib._solutions.interface import Body, Coefficients, Coordinate, Expansion, Side
from heatlib._solutions.steady import Edge
from heatlib.boundary import Boundary, Dirichlet, require_boundary
from heatlib.formulas import to_latex


@dataclass(frozen=True, eq=False)
class Disc(Body):
    """Δu = 0 for r < radius. For a held edge, u = A₀ + Σ (r/R)ⁿ (Aₙ cos nθ + Bₙ sin nθ).

    The code reaches the same values another way.

    Args:
        radius: R, in m.
        edge: the condition at r = R, with data in theta for −π < θ < π.

    >>> round(Disc(2, Dirichlet("5 + cos(theta)")).steady()(1, 0), 8)
    5.5
    """

    radius: float
    edge: Boundary = Dirichlet()

    _rim: Edge = field(init=False, repr=False)

    def steady(self, breaks: ArrayLike = (), *, mean: float | None = None) -> DiscState:
        """The temperature u(r, theta).

        Args:
            breaks: angles of narrow features in the edge's data, in radians.
            mean: in °C, and 0 by default. It can be chosen only if the edge is Neumann.
        """
        return DiscState(self, read_rim(self.edge, breaks) if np.size(breaks) else self._rim, mean)

    def __post_init__(self) -> None:
        self._freeze_functions()
        require_boundary(self.edge, "edge")
        self._require_positive(radius="m")
        self._set(_rim=read_rim(self.edge))

    @property
    def domain(self) -> tuple[Coordinate, ...]:
        return Coordinate("r", 0.0, self.radius), Coordinate("theta", -np.pi, np.pi, is_periodic=True)

    @property
    def boundaries(self) -> tuple[Side, ...]:
        return (Side("edge", 0, +1, self._rim.h, Expansion(CIRCLE, self._rim.data.profile)),)

    @property
    def coefficients(self) -> Coefficients:
        return Coefficients(power=1)

    @property
    def letters(self) -> dict[str, float]:
        return {"R": self.radius}

    def equations(self) -> list[str]:
        R = to_latex.number(self.radius)
        return [
            rf"\Delta u &= 0 && r < {R}",
            typeset.side(self._rim.h, self._rim.data, f"r = {R}", r"\theta"),
        ]
