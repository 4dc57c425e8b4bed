"""The infinite rod (lecture 08)."""

from __future__ import annotations

import math
from dataclasses import dataclass

from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._data.reading import INITIAL_TEMPERATURE
from heatlib._data.types import DataLike, Diffusivity
from heatlib._data.unbounded import UnboundedData
from heatlib._numerics.arrays import Array
from heatlib._numerics.profile import Profile
from heatlib._solutions import typeset
from heatlib._solutions.interface import Body, Coordinate
from heatlib._solutions.line import LineSolution
from heatlib.kernels import convolution


@dataclass(frozen=True, eq=False)
class Line(Body):
    """u_t + velocity u_x = kappa u_xx for all x. The solution is f smoothed by the heat kernel:

        u = ∫ f(y) K(x − velocity t − y, t) dy,    K = e^(−x²/(4κt)) / √(4πκt).

    Args:
        kappa: the diffusivity κ, in m²/s, or a Material.
        velocity: of the medium, in m/s.

    >>> round(Line().solve("100 if x < 0 else 20")(1, 1), 4)
    39.18
    """

    kappa: Diffusivity = 1
    velocity: float = 0

    def solve(self, initial: DataLike, breaks: ArrayLike = ()) -> LineSolution:
        """The temperature u(x, t).

        Args:
            initial: f(x) in °C, as a number, a formula, a function, samples or an impulse.
            breaks: positions in m of any very narrow spikes in f, if it is a Python function.
        """
        f = UnboundedData(initial, -math.inf, INITIAL_TEMPERATURE, breaks)  # read on x > −∞
        return LineSolution(self, f, self._temperature, self.velocity)  # u(x, t) calls the formula below

    def _temperature(self, f: Profile, x: Array, t: Array, reach: float) -> Array:
        return convolution(f, x, t, self.kappa, shift=-self.velocity * t, reach=reach)

    def __post_init__(self) -> None:
        self._require_positive(kappa="m^2/s")
        self._set(velocity=checks.number(self.velocity, "velocity", "m/s"))

    @property
    def domain(self) -> tuple[Coordinate, ...]:
        return (Coordinate("x"),)

    def equations(self) -> list[str]:
        return [typeset.heat_equation(r"-\infty < x < \infty", self.kappa, self.velocity)]
