"""The half-plane (lecture 11)."""

from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np

from heatlib import checks
from heatlib.boundary import Boundary, Dirichlet, require_boundary
from heatlib.checks import Array
from heatlib.methods.endless import Endless
from heatlib.methods.poisson import gather, poisson_integral
from heatlib.methods.profile import Profile
from heatlib.problems import typeset
from heatlib.problems.keeping import keep_functions
from heatlib.problems.steady import SteadyState


@dataclass(frozen=True, eq=False)
class HalfPlane:
    """Δu = 0 for y > 0, with u = f(x) on y = 0. The solution is the data smoothed by the Poisson kernel:

        u = ∫ f(s) P(x − s, y) ds,    P = y / π(x² + y²).

    >>> round(HalfPlane(Dirichlet("|x| < 1")).steady()(0, 1), 8)
    0.5
    """

    edge: Boundary = Dirichlet()

    _data: Endless = field(init=False, repr=False)

    def __post_init__(self) -> None:
        keep_functions(self)
        require_boundary(self.edge, "edge")
        if not isinstance(self.edge, Dirichlet):
            raise TypeError("The edge of a half-plane must be hl.Dirichlet: other kinds are not supported.")
        vars(self).update(_data=self._read(()))

    def steady(self, breaks: Any = ()) -> SteadyState:
        """The temperature u(x, y). `breaks` names places where the edge's data has narrow features."""
        f = self._read(breaks) if np.size(breaks) else self._data
        gathered = cache(lambda power: gather(f, 2.0**power))

        def within(radius: float) -> Profile:
            return gathered(np.ceil(np.log2(max(radius, *np.abs(f.view)))))

        within(0)  # data that grows too fast is refused at once

        def values(x: Array, y: Array) -> Array:
            result, above = np.empty_like(x), y > 0
            if above.any():
                result[above] = poisson_integral(within(np.hypot(x, y)[above].max()), x[above], y[above])
            if not above.all():
                result[~above] = f.around(x[~above])(x[~above])
            return result

        return SteadyState(self, values)

    def _read(self, breaks: Any) -> Endless:
        return Endless(self.edge._law[1], -np.inf, "The edge's data", breaks)

    def _locate(self, first: Any, second: Any) -> dict[str, Array]:
        return {"x": checks.finite(first, "x", "m"), "y": checks.half_line(second, "y")}

    def _equations(self) -> list[str]:
        return [r"\Delta u &= 0 && y > 0", typeset.side(np.inf, self._data, "y = 0", "x")]

    def _repr_latex_(self) -> str:
        return typeset.block(self._equations())
