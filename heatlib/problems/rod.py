"""The rod (lectures 01 to 07, and 12)."""

import math
from dataclasses import dataclass, field
from typing import Any

from heatlib import checks
from heatlib.boundary import Boundary, Dirichlet
from heatlib.checks import Array
from heatlib.methods.data import Data, read
from heatlib.methods.drift import MAX_PECLET, DriftModes
from heatlib.methods.history import SourceHistory
from heatlib.methods.loss import with_loss
from heatlib.methods.modes import EndModes
from heatlib.methods.particular import Particular, particular
from heatlib.problems import typeset
from heatlib.problems.forceable import Forceable
from heatlib.problems.keeping import keep_functions
from heatlib.problems.solution import Solution


@dataclass(frozen=True, eq=False)
class Rod(Forceable):
    """u_t + velocity u_x = kappa u_xx − loss u + source on 0 < x < length, with a condition at each end.

    The solution is a particular solution w, which takes care of the ends and the source, plus a sum of
    modes that obey the same conditions with zeros on the right (lecture 07):

        u = w + Σ cₙ Fₙ(x) e^(−κλₙt),    −Fₙ″ = λₙFₙ,    cₙ = ∫ (f − w) Fₙ dx / ∫ Fₙ² dx.

    A loss adds to every decay rate. For ends or a source that vary in time, see forced.py.

    >>> u = Rod(length=2, left=Dirichlet(100)).solve(20)
    >>> round(u(1, 0.5), 4), round(u.steady(0.5), 4)
    (38.8767, 75.0)
    """

    length: float = 1
    kappa: float = 1
    left: Boundary = Dirichlet()
    right: Boundary = Dirichlet()
    source: Any = 0
    loss: float = 0
    velocity: float = 0

    _ENDS = ("left", "right")
    _source: Data = field(init=False, repr=False)
    _modes: EndModes = field(init=False, repr=False)
    _particular: Particular = field(init=False, repr=False)

    def __post_init__(self) -> None:
        keep_functions(self)
        length = checks.positive(self.length, "length", "m")
        kappa = checks.positive(self.kappa, "kappa", "m^2/s")
        velocity = checks.number(self.velocity, "velocity", "m/s")
        loss = checks.number(self.loss, "loss", "1/s")
        if loss < 0:
            raise ValueError(
                f"loss is {loss:g}, but can't be negative: the side can only lose heat to the air."
            )
        loss = loss and checks.positive(loss, "loss")
        left, right = self._read_ends()
        peclet = abs(velocity) * length / kappa
        if peclet > MAX_PECLET * (1 + checks.ROUNDING):
            raise ValueError(
                f"The drift is too strong: the Péclet number |velocity| × length / kappa is {peclet:.4g}, "
                f"past the limit of {MAX_PECLET} up to which the solution is accurate."
            )
        if varies := SourceHistory.is_needed(self.source, length):
            self._varying["source"] = SourceHistory(self.source, length)
        source = read(0 if varies else self.source, 0.0, length, "The source", constants={"L": length})
        if source.profile.spikes[[0, -1]].any():
            raise ValueError("A point source must be inside the rod. To heat an end, use hl.Neumann.")

        if peclet > checks.SMALLEST:
            modes: EndModes = DriftModes(length, left[0], right[0], tilt=velocity / (2 * kappa))
        else:
            modes = EndModes(length, left[0], right[0])
        lasting = particular(source.profile, kappa, modes, left, right)
        if loss:
            lasting = with_loss(lasting, source.profile, kappa, loss, modes, left, right)
        vars(self).update(length=length, kappa=kappa, loss=loss, velocity=velocity)  # frozen to all but this
        vars(self).update(_source=source, _modes=modes, _particular=lasting)

    def eigenvalues(self, n: int) -> Array:
        """The first n values of λ, in ascending order. Mode n decays as e^(−(κλₙ + loss) t)."""
        return self._modes.eigenvalues(checks.count(n, "n"))

    def solve(self, initial: Any, breaks: Any = ()) -> Any:
        """The temperature that starts as `initial`. `breaks` names places where that has narrow features."""
        if self._varying:
            return self._solve_forced(initial, breaks)
        # A restart from u(x, t₁) carries the rounding of the particular solution.
        scale = self._particular.shape.scale
        data = read(initial, 0.0, self.length, "The initial temperature", breaks, {"L": self.length}, scale)
        return Solution(self, data)

    def _locate(self, x: Any) -> Array:
        return checks.positions(x, 0.0, self.length)

    def _series(self, initial: Data) -> Any:
        from heatlib.problems.series import rod_series

        if self.velocity or self.loss:
            raise ValueError("series() can't write out a rod with drift or loss. Ask for u.coefficients(n).")
        return rod_series(
            self._modes, self.kappa, self.left, self.right, self._source, initial, self._particular
        )

    def _equations(self) -> list[str]:
        change = typeset.change(self.velocity)
        cause = typeset.times(self.kappa, "u_{xx}")
        if self.loss:
            cause = typeset.plus(cause, typeset.times(-self.loss, "u"))
        if "source" in self._varying:
            cause = typeset.plus(cause, typeset.data(self._varying["source"], "s", ("x", "t")))
        elif not self._source.profile.is_zero():
            cause = typeset.plus(cause, typeset.data(self._source, "s"))
        return [
            rf"{change} &= {cause}, \qquad 0 < x < {typeset.number(self.length)}",
            self._condition("left", 0.0, -1),
            self._condition("right", self.length, 1),
        ]

    def _general_solution(self) -> str:
        h, root = self._modes.h_left, r"\sqrt{\lambda_n}"
        mode = {0: rf"\cos({root}\,x)", math.inf: rf"\sin({root}\,x)"}.get(h, "F_n(x)")
        lasting = "" if self._particular.shape.is_zero() and not self._particular.rate else "w(x) + "
        if self._particular.rate and not self._particular.decay:
            lasting = "w(x, t) + "
        eigenvalues = self.eigenvalues(3)
        decay = typeset.times(-self.kappa, r"\lambda_n t")
        decay = typeset.plus(decay, typeset.times(-self.loss, "t")) if self.loss else decay
        return (
            rf"u(x, t) &= {lasting}\sum_{{n={int(eigenvalues[0] > 0)}}}^\infty c_n "
            rf"{'F_n(x)' if self.velocity else mode}\,e^{{{decay}}}, \qquad "
            rf"\lambda_n = {', '.join(map(typeset.number, eigenvalues))}, \dots"
        )
