"""The rod (lectures 01 to 07, and 12)."""

from __future__ import annotations

from dataclasses import dataclass, field

from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._data.in_time import SourceHistory
from heatlib._data.reading import INITIAL_TEMPERATURE, Data, read
from heatlib._data.types import DataLike, Diffusivity
from heatlib._numerics.arrays import Array
from heatlib._solutions import typeset
from heatlib._solutions.drift import drifting_ends
from heatlib._solutions.forced import ForcedSolution
from heatlib._solutions.interface import Coordinate
from heatlib._solutions.one_dimension import Solution1D
from heatlib._solutions.particular import Particular, particular
from heatlib._solutions.rod_and_ring import RodSolution
from heatlib.bodies.ends import BodyWithEnds
from heatlib.boundary import Boundary, Dirichlet
from heatlib.formulas import to_latex
from heatlib.fourier import FourierSeries, RodEnds


@dataclass(frozen=True, eq=False)
class Rod(BodyWithEnds):
    """u_t + velocity u_x = kappa u_xx − loss u + source on 0 < x < length, with a condition at each end.

    With cold ends and nothing else, the solution from u(x, 0) = f(x) is the sine series of lecture 05:

        u = Σ bₙ sin(nπx/L) e^(−κ(nπ/L)²t),    bₙ = (2/L) ∫₀ᴸ f(x) sin(nπx/L) dx.

    Other ends have other modes Fₙ in place of the sines. Warm ends and a source are taken care of by a steady
    state w, and the series is then that of f − w (lecture 07). A loss speeds up the decay of every mode, and
    a velocity v multiplies each by e^(vx/(2κ)) (lecture 12).

    Args:
        length: L, in m.
        kappa: the diffusivity κ, in m²/s, or a Material.
        left, right: the conditions at x = 0 and x = L. Both ends are held at 0 by default.
        source: the heating per volume over ρc, in K/s. A number, or a formula or function in x, or x and t.
        loss: the rate of cooling through the side, in 1/s.
        velocity: of the medium, in m/s.

    >>> u = Rod(length=2, left=Dirichlet(100)).solve(20)
    >>> round(u(1, 0.5), 4), round(u.steady(0.5), 4)
    (38.8767, 75.0)
    """

    length: float = 1
    kappa: Diffusivity = 1
    left: Boundary = Dirichlet()
    right: Boundary = Dirichlet()
    source: DataLike = 0
    loss: float = 0
    velocity: float = 0

    inputs = ("left", "right", "source")
    _NORMALS = {"left": -1, "right": +1}
    constant_source: Data = field(init=False, repr=False)  # zero, if the source varies in time
    _ends: RodEnds = field(init=False, repr=False)
    _w: Particular = field(init=False, repr=False)

    def solve(self, initial: DataLike, breaks: ArrayLike = ()) -> Solution1D:
        """The temperature u(x, t).

        Before κt/L² = 0.0001 the series would need over 200 terms. There the same numbers come from the
        kernel and its images (lecture 09), and _solutions/transient.py makes that choice.

        Args:
            initial: f(x) in °C. A number, a formula such as "x(1-x)", a function, samples such as
                ([0, 0.5, 1], [0, 80, 0]), or an hl.Impulse.
            breaks: positions in m. Only a Python function with a spike narrower than L/2000 needs them.
        """
        if self.varying:  # an end or the source changes with time, so use Duhamel's principle (lecture 12)
            return ForcedSolution(self, initial, breaks)
        w = self._w  # the steady state: zero, if both ends are cold and there is no source
        f = read(initial, 0.0, self.length, INITIAL_TEMPERATURE, breaks, self.letters, w.profile.scale)
        series = FourierSeries(f.profile - w.profile, self._ends, self.kappa, self.loss)
        return RodSolution(self, f, w, series)  # u(x, t) = w(x) + series(x, t), and f(x) itself at t = 0

    def eigenvalues(self, n: int) -> Array:
        """λ in 1/m², in ascending order. A mode decays as e^(−(κλ + loss) t).

        Args:
            n: how many, from the lowest.
        """
        return self._ends.modes(checks.count(n, "n")).eigenvalues

    def __post_init__(self) -> None:
        self._freeze_functions()
        self._require_positive(length="m", kappa="m^2/s")
        velocity, loss = (
            checks.number(self.velocity, "velocity", "m/s"),
            checks.number(self.loss, "loss", "1/s"),
        )
        if loss < 0:
            raise ValueError(
                f"loss is {loss:g}, but can't be negative: the side can only lose heat to the air."
            )
        self._set(velocity=velocity, loss=checks.positive(loss, "loss") if loss else 0.0)
        left, right = self._read_ends()
        if velocity:
            ends = drifting_ends(self.length, left.h, right.h, velocity, self.kappa)
        else:
            ends = RodEnds(self.length, left.h, right.h)
        source = self._read_source()
        w = particular(source.profile, self.kappa, loss, ends, left, right)
        self._set(constant_source=source, _ends=ends, _w=w)

    def _read_source(self) -> Data:
        if varies := SourceHistory.is_needed(self.source, self.length):
            self.varying["source"] = SourceHistory(self.source, self.length)
        source = read(0 if varies else self.source, 0.0, self.length, "The source", constants=self.letters)
        if source.profile.spikes[0] or source.profile.spikes[-1]:
            raise ValueError("A point source must be inside the rod. To heat an end, use hl.Neumann.")
        return source

    @property
    def domain(self) -> tuple[Coordinate, ...]:
        return (Coordinate("x", 0.0, self.length),)

    @property
    def letters(self) -> dict[str, float]:
        return {"L": self.length}

    def equations(self) -> list[str]:
        source = "" if self.constant_source.profile.is_zero() else typeset.data(self.constant_source, "s")
        if "source" in self.varying:
            source = typeset.data(self.varying["source"], "s", ("x", "t"))
        where = f"0 < x < {to_latex.number(self.length)}"
        return [
            typeset.heat_equation(where, self.kappa, self.velocity, self.loss, source),
            *self._conditions(),
        ]
