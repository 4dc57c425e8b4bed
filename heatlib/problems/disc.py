"""The disc (lecture 11)."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from heatlib import checks
from heatlib.boundary import Boundary, Dirichlet, require_boundary
from heatlib.checks import Array
from heatlib.methods.duhamel import Term, accumulate, entering, spreading
from heatlib.methods.modes import PeriodicModes
from heatlib.methods.profile import Profile
from heatlib.problems import typeset
from heatlib.problems.keeping import keep_functions
from heatlib.problems.ring import wrap
from heatlib.problems.steady import BALANCED, Edge, SteadyState, free_constant


@dataclass(frozen=True, eq=False)
class Disc:
    """Δu = 0 for r < radius, with data on the edge for −π < θ < π. For a held edge,

        u = A₀ + Σ (r/R)ⁿ (Aₙ cos nθ + Bₙ sin nθ).

    In the depth ln(R/r) and θ the disc is an endless tube, whose cross-section is the ring of lecture 06.

    >>> round(Disc(2, Dirichlet("5 + cos(theta)")).steady()(1, 0), 8)
    5.5
    """

    radius: float
    edge: Boundary = Dirichlet()

    _edge: Edge = field(init=False, repr=False)

    def __post_init__(self) -> None:
        keep_functions(self)
        require_boundary(self.edge, "edge")
        vars(self).update(radius=checks.positive(self.radius, "radius", "m"), _edge=self._read(()))

    def steady(self, breaks: Any = (), *, mean: Any = None) -> SteadyState:
        """The temperature u(r, theta). With a Neumann edge its `mean` is free, and 0 by default."""
        edge = self._read(breaks) if np.size(breaks) else self._edge
        average = edge.drive.integral() / (2 * np.pi)
        net = 2 * average / self.radius if abs(average) > BALANCED * edge.drive.scale else 0.0
        constant = free_constant(mean, edge.h == 0, net)
        centre = average if edge.is_held else average / edge.h if edge.h else 0.0

        ripples = (edge.drive + Profile.constant(-average, -np.pi, np.pi)) * (
            1.0 if edge.is_held else self.radius
        )
        inward, youngest = entering(edge.h * self.radius, 1.0)
        term = Term(
            inward, spreading(ripples, PeriodicModes(-np.pi, np.pi)), lambda depth, _: youngest(depth)
        )

        def values(r: Array, theta: Array) -> Array:
            with np.errstate(divide="ignore"):  # the centre is infinitely deep
                depth = -np.log1p((r - self.radius) / self.radius)
            result = centre + accumulate([term], depth, theta, np.full_like(r, np.inf), rate=1.0)
            if edge.is_held:
                result[depth == 0] = edge.data(theta[depth == 0])
            return result

        return SteadyState(self, values, constant)

    def _read(self, breaks: Any) -> Edge:
        breaks = wrap(checks.finite(breaks, "breaks", "radian"), 2 * np.pi)
        edge = Edge(self.edge, -np.pi, np.pi, "The edge's data", breaks, variable="theta")
        if edge.data.function is not None and _meant_for_a_full_turn(
            edge.data.function.raw, edge.data.profile.scale
        ):
            raise ValueError(
                "The edge's data seems meant for 0 < θ < 2π, but is read on −π < θ < π. "
                "Write mod(theta, 2pi) for theta, or theta % (2 * math.pi) in Python."
            )
        return edge

    def _locate(self, first: Any, second: Any) -> dict[str, Array]:
        theta = wrap(checks.finite(second, "theta", "radian"), 2 * np.pi)
        return {"r": checks.positions(first, 0, self.radius, "r"), "theta": theta}

    def _equations(self) -> list[str]:
        radius = typeset.number(self.radius)
        return [
            rf"\Delta u &= 0 && r < {radius}",
            typeset.side(self._edge.h, self._edge.data, f"r = {radius}", r"\theta"),
        ]

    def _repr_latex_(self) -> str:
        return typeset.block(self._equations())


def _meant_for_a_full_turn(f: Callable[[Array], Array], scale: float) -> bool:
    """Whether f gives two accounts of the lower half of the rim, and that on π < θ < 2π looks intended."""
    half, small = np.linspace(1e-12, np.pi - 1e-12, 1000), 1e-9 * scale
    below, above, beyond = f(half - np.pi), f(half), f(half + np.pi)
    if not np.isfinite(beyond).all() or np.abs(beyond - below)[1:-1].max() <= small:
        return False
    jumps = [np.abs(np.diff(values)).max() > 0.2 * np.ptp(values) > small for values in (below, beyond)]
    closes = abs(beyond[-1] - above[0]) <= small < min(abs(above[-1] - below[0]), np.ptp(beyond))
    return bool(np.ptp([below, above]) <= small or jumps == [False, True] or closes)
