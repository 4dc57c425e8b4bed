"""The rectangular plate (lecture 10)."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from heatlib import checks
from heatlib.boundary import Boundary, Dirichlet, require_boundary
from heatlib.checks import Array
from heatlib.methods.duhamel import Term, accumulate, entering, evolve, spreading
from heatlib.methods.modes import EndModes
from heatlib.methods.profile import Profile
from heatlib.methods.separating import Products, separate
from heatlib.problems import typeset
from heatlib.problems.keeping import keep_functions
from heatlib.problems.solution import by_time
from heatlib.problems.steady import BALANCED, Edge, SteadyState, free_constant

# The axis of its normal, and which end.
SIDES = {
    "left": (0, 0),
    "right": (0, 1),
    "bottom": (1, 0),
    "top": (1, 1),
}
MAX_ASPECT = 1e6


@dataclass(frozen=True, eq=False)
class Rectangle:
    """u_t = kappa (u_xx + u_yy) + source(x, y) on 0 < x < width, 0 < y < height.

    By superposition, the steady state is a sum over the four sides, each with the other three at zero. For
    a held top, with a = width and b = height,

        u = Σ bₙ sin(nπx/a) sinh(nπy/a) / sinh(nπb/a).

    That series is slow near the side, so each part is computed as an integral over time (duhamel.py).

    >>> round(Rectangle(1, 1, top=Dirichlet(100)).steady()(0.5, 0.5), 8)
    25.0
    """

    width: float
    height: float
    left: Boundary = Dirichlet()
    right: Boundary = Dirichlet()
    bottom: Boundary = Dirichlet()
    top: Boundary = Dirichlet()
    source: Any = 0
    kappa: float = 1

    _modes: tuple[EndModes, EndModes] = field(init=False, repr=False)
    _source: Products = field(init=False, repr=False)
    _sides: "_Sides" = field(init=False, repr=False)

    def __post_init__(self) -> None:
        keep_functions(self)
        width, height = checks.positive(self.width, "width", "m"), checks.positive(self.height, "height", "m")
        if max(width / height, height / width) > MAX_ASPECT:
            raise ValueError(
                f"The plate is too thin: its sides are past the limit of {MAX_ASPECT:,.0f} to 1."
            )
        for name in SIDES:
            require_boundary(getattr(self, name), name)
        across = EndModes(width, self.left._law[0], self.right._law[0])
        up = EndModes(height, self.bottom._law[0], self.top._law[0])
        vars(self).update(width=width, height=height, kappa=checks.positive(self.kappa, "kappa", "m^2/s"))
        vars(self).update(_modes=(across, up), _source=self._read(self.source, "The source", ()))
        vars(self).update(_sides=_Sides(self, np.empty(0)))

    def eigenvalues(self, n: int) -> Array:
        """The first n values of λ in −ΔF = λF, ascending and with repeats. Each is the sum of two rods'."""
        n = checks.count(n, "n")
        across, up = (modes.eigenvalues(n) for modes in self._modes)
        return np.sort(np.concatenate([[], *(value + up[: n // (i + 1)] for i, value in enumerate(across))]))[
            :n
        ]

    def steady(self, breaks: Any = (), *, mean: Any = None) -> SteadyState:
        """The final temperature. With only Neumann sides its `mean` is free, and 0 by default."""
        sides = self._with(breaks)
        constant = free_constant(mean, sides.only_fluxes, sides.warming)
        return SteadyState(self, lambda x, y: sides(x, y, np.full_like(x, np.inf)), constant)

    def solve(self, initial: Any, breaks: Any = ()) -> "PlateSolution":
        """The temperature that starts as `initial`. Each of `breaks` is tried as an x and as a y."""
        return PlateSolution(self, self._read(initial, "The initial temperature", breaks), self._with(breaks))

    @property
    def _constants(self) -> dict[str, float]:
        return {"a": self.width, "b": self.height}

    def _read(self, data: Any, name: str, breaks: Any) -> Products:
        return separate(data, (self.width, self.height), name, breaks, self._constants)

    def _with(self, breaks: Any) -> "_Sides":
        breaks = checks.positions(breaks, 0, max(self.width, self.height), "breaks").ravel()
        return _Sides(self, breaks) if breaks.size else self._sides

    def _products(self, data: Products, factor: float = 1.0) -> list[Term]:
        youngest = 1e-12 * min(self.width, self.height) ** 2  # a source adds at most its age
        across, up = self._modes
        return [
            Term(spreading(a * factor, across), spreading(b, up), lambda x, y: youngest)
            for a, b in data.pairs
        ]

    def _locate(self, first: Any, second: Any) -> dict[str, Array]:
        return {
            "x": checks.positions(first, 0, self.width),
            "y": checks.positions(second, 0, self.height, "y"),
        }

    def _equations(self, change: str = "0") -> list[str]:
        cause = typeset.times(self.kappa, r"\Delta u")
        if self._source.pairs:
            cause = typeset.plus(cause, typeset.data(self._source, "s", ("x", "y")))
        width, height = typeset.number(self.width), typeset.number(self.height)
        lines = [rf"{change} &= {cause} && 0 < x < {width},\ 0 < y < {height}"]
        for (axis, end), edge in zip(SIDES.values(), self._sides.edges, strict=True):
            where = f"{'xy'[axis]} = {typeset.number(end * self._modes[axis].length)}"
            lines.append(typeset.side(edge.h, edge.data, where, "yx"[axis]))
        return lines

    def _repr_latex_(self) -> str:
        return typeset.block(self._equations("u_t"))


class _Sides:
    """What the sides and the source have done by time t to a plate that started at zero, or as `initial`."""

    def __init__(self, plate: Rectangle, breaks: Array) -> None:
        self.plate, self.edges = plate, []
        source = plate._read(plate.source, "The source", breaks) if breaks.size else plate._source
        self.terms = plate._products(source, 1 / plate.kappa)
        for name, (axis, end) in SIDES.items():
            length, variable = plate._modes[1 - axis].length, "yx"[axis]
            options = {"constants": plate._constants, "variable": variable}
            edge = Edge(
                getattr(plate, name),
                0.0,
                length,
                f"The {name} side's data",
                breaks[breaks < length],
                **options,
            )
            self.edges.append(edge)
            self.terms += [] if edge.drive.is_zero() else [self._side_term(edge, axis, end)]

        lowest = plate.eigenvalues(2)
        self.only_fluxes, self.rate, self.warming = bool(lowest[0] == 0), float(lowest[lowest > 0][0]), 0.0
        if self.only_fluxes:  # take out the uniform rise, so that what is left to integrate decays
            area = plate.width * plate.height
            net = (plate.kappa * sum(edge.drive.integral() for edge in self.edges) + source.integral()) / area
            gross = plate.kappa * sum(_gross(edge.drive) for edge in self.edges)
            gross += sum(_gross(a) * _gross(b) for a, b in source.pairs)
            self.warming = net if abs(net) > BALANCED * gross / area else 0.0
            self.terms += plate._products(plate._read(-net, "The net heating", ()), 1 / plate.kappa)

    def _side_term(self, edge: Edge, axis: int, end: int) -> Term:
        normal, size = self.plate._modes[axis], min(self.plate.width, self.plate.height)
        inward = EndModes(normal.length, normal.h_right, normal.h_left) if end else normal
        factor, youngest = entering(edge.h, size, inward)

        def depth(s: Array) -> Array:
            return normal.length - s if end else s

        factors = [lambda s, age: factor(depth(s), age), spreading(edge.drive, self.plate._modes[1 - axis])]
        return Term(factors[axis], factors[1 - axis], lambda *points: youngest(depth(points[axis])))

    def __call__(self, x: Array, y: Array, t: Array, initial: Sequence[Term] = ()) -> Array:
        with np.errstate(over="ignore"):
            ages = np.maximum(self.plate.kappa * t, np.finfo(float).tiny)
        values = accumulate(self.terms, x, y, ages, self.rate) + (
            evolve(initial, x, y, ages) if initial else 0
        )
        return self._hold(values + (self.warming * t if self.warming else 0), x, y)

    def _hold(self, values: Array, x: Array, y: Array) -> Array:
        """On a held side the integral over time shrinks to an instant, so put in the data itself."""
        total, count = np.zeros_like(x), np.zeros_like(x)
        for (axis, end), edge in zip(SIDES.values(), self.edges, strict=True):
            on_side = edge.is_held & ((x, y)[axis] == end * self.plate._modes[axis].length)
            total[on_side] += edge.data((y, x)[axis][on_side])
            count += on_side
        return np.where(count > 0, total / np.maximum(count, 1), values)  # in a corner, the mean of the two


def _gross(f: Profile) -> float:
    """About ∫ |f|."""
    return float(np.abs(f.coefficients).sum(axis=1) @ f.widths + np.abs(f.spikes).sum())


class PlateSolution:
    """A temperature u(x, y, t) on a rectangle. Call it like a function."""

    def __init__(self, problem: Rectangle, initial: Products, sides: _Sides) -> None:
        self.problem, self._initial, self._sides = problem, initial, sides
        self._terms = problem._products(initial)

    def __call__(self, x: Any, y: Any, t: Any) -> Any:
        """The temperature at x, y and t, which broadcast as in NumPy."""
        t = checks.times(t)
        if np.isinf(t).any():
            free_constant(None, self._sides.only_fluxes, self._sides.warming)
        return by_time(
            self._initial, partial(self._sides, initial=self._terms), **self.problem._locate(x, y), t=t
        )

    def steady(self, x: Any, y: Any) -> Any:
        """The temperature that is approached as t → ∞. With only Neumann sides it has the initial mean."""
        return self(x, y, np.inf)

    def __repr__(self) -> str:
        return f"<solution u(x, y, t) of {self.problem!r}>"

    def _repr_latex_(self) -> str:
        initial = rf"u &= {typeset.data(self._initial, 'f', ('x', 'y'))} && \text{{at }} t = 0"
        return typeset.block([*self.problem._equations("u_t"), initial])
