"""The rod (lectures 01 to 07)."""

import math
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from heatlib import checks
from heatlib.boundary import Boundary, Dirichlet, require_constant
from heatlib.checks import Array
from heatlib.methods.data import Data, read
from heatlib.methods.drift import MAX_PECLET, DriftModes
from heatlib.methods.modes import EndModes
from heatlib.methods.particular import Particular, particular
from heatlib.problems import typeset
from heatlib.problems.solution import Solution


@dataclass(frozen=True, eq=False)
class Rod:
    """u_t + velocity u_x = kappa u_xx + source(x) on 0 < x < length, with a condition at each end.

    The solution is a particular solution w, which takes care of the ends and the source, plus a sum of
    modes that obey the same conditions with zeros on the right (lecture 07):

        u = w + Σ cₙ Fₙ(x) e^(−κλₙt),    −Fₙ″ = λₙFₙ,    cₙ = ∫ (f − w) Fₙ dx / ∫ Fₙ² dx.

    >>> u = Rod(length=2, left=Dirichlet(100)).solve(20)
    >>> round(u(1, 0.5), 4), round(u.steady(0.5), 4)
    (38.8767, 75.0)
    """

    length: float = 1
    kappa: float = 1
    left: Boundary = Dirichlet()
    right: Boundary = Dirichlet()
    source: Any = 0
    _: KW_ONLY
    velocity: float = 0

    _source: Data = field(init=False, repr=False)
    _modes: EndModes = field(init=False, repr=False)
    _particular: Particular = field(init=False, repr=False)

    def __post_init__(self) -> None:
        length = checks.positive(self.length, "length", "m")
        kappa = checks.positive(self.kappa, "kappa", "m^2/s")
        velocity = checks.number(self.velocity, "velocity", "m/s")
        require_constant(self.left, "left")
        require_constant(self.right, "right")
        peclet = abs(velocity) * length / kappa
        if peclet > MAX_PECLET * (1 + checks.ROUNDING):
            raise ValueError(
                f"The drift is too strong: the Péclet number |velocity| × length / kappa is {peclet:.4g}, "
                f"past the limit of {MAX_PECLET} up to which the solution is accurate."
            )
        source = read(self.source, 0.0, length, "The source", constants={"L": length})
        if source.profile.spikes[[0, -1]].any():
            raise ValueError("A point source must be inside the rod. To heat an end, use hl.Neumann.")

        left, right = self.left._law, self.right._law
        if peclet > checks.SMALLEST:
            modes: EndModes = DriftModes(length, left[0], right[0], tilt=velocity / (2 * kappa))
        else:
            modes = EndModes(length, left[0], right[0])
        lasting = particular(source.profile, kappa, modes, left, right)
        vars(self).update(length=length, kappa=kappa, velocity=velocity)  # frozen to all but this method
        vars(self).update(_source=source, _modes=modes, _particular=lasting)

    def eigenvalues(self, n: int) -> Array:
        """The first n values of λ, in ascending order. Mode n decays as e^(−κλₙt)."""
        return self._modes.eigenvalues(checks.count(n, "n"))

    def solve(self, initial: Any, breaks: Any = ()) -> Solution:
        """The temperature that starts as `initial`. `breaks` names places where that has narrow features."""
        # A restart from u(x, t₁) carries the rounding of the particular solution.
        scale = self._particular.shape.scale
        data = read(initial, 0.0, self.length, "The initial temperature", breaks, {"L": self.length}, scale)
        return Solution(self, data)

    def _locate(self, x: Any) -> Array:
        return checks.positions(x, 0.0, self.length)

    def _series(self, initial: Data) -> Any:
        from heatlib.problems.series import rod_series

        if self.velocity:
            raise ValueError("series() can't write out a rod with drift. Ask for u.coefficients(n) instead.")
        return rod_series(
            self._modes, self.kappa, self.left, self.right, self._source, initial, self._particular
        )

    def _equations(self) -> list[str]:
        change = typeset.change(self.velocity)
        cause = typeset.times(self.kappa, "u_{xx}")
        if not self._source.profile.is_zero():
            cause = typeset.plus(cause, typeset.data(self._source, "s"))
        return [
            rf"{change} &= {cause}, \qquad 0 < x < {typeset.number(self.length)}",
            typeset.condition(self.left, 0.0, -1),
            typeset.condition(self.right, self.length, 1),
        ]

    def _general_solution(self) -> str:
        h, root = self._modes.h_left, r"\sqrt{\lambda_n}"
        mode = {0: rf"\cos({root}\,x)", math.inf: rf"\sin({root}\,x)"}.get(h, "F_n(x)")
        lasting = "" if self._particular.shape.is_zero() and not self._particular.rate else "w(x) + "
        if self._particular.rate and not self._particular.decay:
            lasting = "w(x, t) + "
        eigenvalues = self.eigenvalues(3)
        decay = typeset.times(-self.kappa, r"\lambda_n t")
        return (
            rf"u(x, t) &= {lasting}\sum_{{n={int(eigenvalues[0] > 0)}}}^\infty c_n "
            rf"{'F_n(x)' if self.velocity else mode}\,e^{{{decay}}}, \qquad "
            rf"\lambda_n = {', '.join(map(typeset.number, eigenvalues))}, \dots"
        )

    def _repr_latex_(self) -> str:
        return typeset.block(self._equations())
