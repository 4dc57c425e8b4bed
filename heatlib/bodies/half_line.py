"""The semi-infinite rod (lecture 09)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import erfc

from heatlib._data.reading import INITIAL_TEMPERATURE
from heatlib._data.types import DataLike, Diffusivity
from heatlib._data.unbounded import UnboundedData
from heatlib._numerics.arrays import Array
from heatlib._numerics.profile import Profile
from heatlib._solutions import typeset
from heatlib._solutions.forced import ForcedSolution
from heatlib._solutions.interface import Coordinate
from heatlib._solutions.line import LineSolution
from heatlib._solutions.one_dimension import Solution1D
from heatlib.bodies.ends import BodyWithEnds
from heatlib.boundary import Boundary, Dirichlet
from heatlib.kernels import Image, kernel_width, reflections, sum_of_images


@dataclass(frozen=True, eq=False)
class HalfLine(BodyWithEnds):
    """u_t = kappa u_xx for x > 0, with a condition at x = 0. The kernel gains an image in the end:

        u = ∫₀^∞ f(y) (K(x − y, t) ∓ K(x + y, t)) dy    for a zero Dirichlet (−) or Neumann (+) end.

    Args:
        kappa: the diffusivity κ, in m²/s, or a Material.
        end: the condition at x = 0. It is held at 0 by default.

    >>> round(HalfLine(end=Dirichlet(1)).solve(0)(1, 1), 6)
    0.4795
    """

    kappa: Diffusivity = 1
    end: Boundary = Dirichlet()

    inputs = ("end",)
    _NORMALS = {"end": -1}

    def solve(self, initial: DataLike, breaks: ArrayLike = ()) -> Solution1D:
        """The temperature u(x, t).

        Args:
            initial: f(x) in °C, as a number, a formula, a function, samples or an impulse.
            breaks: positions in m of any very narrow spikes in f, if it is a Python function.
        """
        if self.varying:  # lecture 12: this adds up step responses, as in duhamel.py
            return ForcedSolution(self, initial, breaks)
        f = UnboundedData(initial, 0.0, INITIAL_TEMPERATURE, breaks)
        return LineSolution(self, f, self._temperature, end=self.end.law)  # u(x, t) calls the formula below

    def _temperature(self, f: Profile, x: Array, t: Array, reach: float) -> Array:
        h, level, inflow = self.end.law
        images = [Image(x), *reflections(end=0, normal=-1, h=h, shift=-x)]
        u = level + sum_of_images(f.plus(-level), images, t, self.kappa, reach)  # u − level has zero data
        if inflow:  # add the similarity solution for a constant flux
            width = kernel_width(self.kappa, t)
            z = np.minimum(x, 40 * width) / width  # beyond 40 it is zero, and z² could overflow
            u += inflow * width * (np.exp(-(z**2)) / np.sqrt(np.pi) - z * erfc(z))
        return u

    def __post_init__(self) -> None:
        self._require_positive(kappa="m^2/s")
        self._read_ends()

    @property
    def domain(self) -> tuple[Coordinate, ...]:
        return (Coordinate("x", low=0.0),)

    def equations(self) -> list[str]:
        return [typeset.heat_equation("x > 0", self.kappa), *self._conditions()]
