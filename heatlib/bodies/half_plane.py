"""The half-plane (lecture 11)."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from heatlib._data.far_field import FarField
from heatlib._data.unbounded import UnboundedData
from heatlib._numerics.arrays import Array
from heatlib._numerics.poisson import poisson_integral
from heatlib._numerics.profile import Profile
from heatlib._solutions import typeset
from heatlib._solutions.interface import Body, Coordinate, Side
from heatlib._solutions.steady import HalfPlaneState
from heatlib.boundary import Boundary, Dirichlet, require_boundary
from heatlib.kernels import poisson_kernel


@dataclass(frozen=True, eq=False)
class HalfPlane(Body):
    """Δu = 0 for y > 0, with u = f(x) on y = 0. The solution is f smoothed by the Poisson kernel:

        u = ∫ f(s) P(x − s, y) ds,    P = y / (π(x² + y²)).

    Args:
        edge: a Dirichlet condition, whose data f(x) is in °C.

    >>> round(HalfPlane(Dirichlet("|x| < 1")).steady()(0, 1), 8)
    0.5
    """

    edge: Boundary = Dirichlet()

    _f: UnboundedData = field(init=False, repr=False)

    def steady(self, breaks: ArrayLike = ()) -> HalfPlaneState:
        """The temperature u(x, y).

        Args:
            breaks: positions of narrow features in the edge's data, in m.
        """
        f = self._read(breaks) if np.size(breaks) else self._f
        return HalfPlaneState(self, FarField(f), self._temperature)  # u(x, y) calls the formula below

    def _temperature(self, f: Profile, x: Array, y: Array) -> Array:
        """Near the edge the kernel is too sharp for quadrature. There it is integrated in closed form."""
        return poisson_integral(f, poisson_kernel, x, y)

    def __post_init__(self) -> None:
        self._freeze_functions()
        require_boundary(self.edge, "edge")
        if not isinstance(self.edge, Dirichlet):
            raise TypeError("The edge of a half-plane must be hl.Dirichlet: other kinds are not supported.")
        self._set(_f=self._read(()))

    def _read(self, breaks: ArrayLike) -> UnboundedData:
        return UnboundedData(self.edge.data, -np.inf, "The edge's data", breaks)

    @property
    def domain(self) -> tuple[Coordinate, ...]:
        return Coordinate("x"), Coordinate("y", low=0.0)

    @property
    def boundaries(self) -> tuple[Side, ...]:
        return (Side("edge", 1, -1, np.inf),)

    def equations(self) -> list[str]:
        return [r"\Delta u &= 0 && y > 0", typeset.side(np.inf, self._f, "y = 0", "x")]
