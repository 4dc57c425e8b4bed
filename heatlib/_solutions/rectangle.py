"""Solutions on a rectangle, as sums of products of two rods' solutions (products.py)."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._data.on_a_plate import Products, separate
from heatlib._numerics.arrays import Array, Limits
from heatlib._numerics.profile import Profile
from heatlib._solutions import typeset
from heatlib._solutions.interface import Expansion, Side, Solution, TimeScale
from heatlib._solutions.one_dimension import by_time
from heatlib._solutions.products import ProductTerm, evolve, integrate_over_ages, response_to_end, spreading
from heatlib._solutions.steady import BALANCED, Edge, SteadyState, choose_mean, data_on_sides
from heatlib.formulas import to_latex
from heatlib.fourier import RodEnds

SIDES = {
    "left": (0, -1),
    "right": (0, 1),
    "bottom": (1, -1),
    "top": (1, 1),
}  # the axis and sign of its normal


class Heating:
    """What the sides and the source of a plate do to it: one term for each, by superposition."""

    def __init__(self, plate: Any, ends: tuple[RodEnds, RodEnds], breaks: Any = ()) -> None:
        self._plate = plate
        self._ends = ends
        self._size = min(plate.width, plate.height)
        breaks = checks.positions(breaks, 0, max(plate.width, plate.height), "breaks").ravel()
        self._source = self.read(plate.source, "The source", breaks)
        self._terms = self.terms_of(self._source, 1 / plate.kappa)
        self._edges: dict[Side, Edge] = {}
        for name, (axis, normal) in SIDES.items():
            along, label = ends[1 - axis], f"The {name} side's data"
            options = {"constants": plate.letters, "variable": "yx"[axis]}
            edge = Edge(
                getattr(plate, name), 0.0, along.length, label, breaks[breaks < along.length], **options
            )
            side = Side(name, axis, normal, edge.h, Expansion(along, edge.data.profile))
            self._edges[side] = edge
            if not edge.given.is_zero():
                self._terms.append(self._side_term(side, edge))

        lowest = plate.eigenvalues(2)
        self.only_fluxes = bool(lowest[0] == 0)
        self.slowest = float(lowest[lowest > 0][0])
        self.warming = self._take_out_uniform_rise() if self.only_fluxes else 0.0

    @property
    def sides(self) -> tuple[Side, ...]:
        return tuple(self._edges)

    def read(self, data: Any, name: str, breaks: Any = ()) -> Products:
        return separate(data, (self._plate.width, self._plate.height), name, breaks, self._plate.letters)

    def terms_of(self, data: Products, factor: float = 1.0) -> list[ProductTerm]:
        youngest, (across, up) = 1e-12 * self._size**2, self._ends  # a source adds at most its age
        return [
            ProductTerm(spreading(a * factor, across), spreading(b, up), lambda x, y: youngest)
            for a, b in data.pairs
        ]

    def _take_out_uniform_rise(self) -> float:
        """Cancel the net heating, so that what is left to integrate decays. Return the rate of that rise."""
        kappa, area = self._plate.kappa, self._plate.width * self._plate.height
        fluxes = [edge.given for edge in self._edges.values()]
        net = (kappa * sum(flux.integral() for flux in fluxes) + self._source.integral()) / area
        gross = kappa * sum(map(_gross, fluxes)) + sum(_gross(a) * _gross(b) for a, b in self._source.pairs)
        self._terms += self.terms_of(self.read(-net, "The net heating"), 1 / kappa)
        return net if abs(net) > BALANCED * gross / area else 0.0

    def _side_term(self, side: Side, edge: Edge) -> ProductTerm:
        across, is_far = self._ends[side.axis], side.normal > 0
        inward = RodEnds(across.length, across.h_right, across.h_left) if is_far else across
        response, youngest = response_to_end(edge.h, self._size, inward)

        def depth(s: Array) -> Array:
            return across.length - s if is_far else s

        factors = [lambda s, age: response(depth(s), age), spreading(edge.given, self._ends[1 - side.axis])]
        return ProductTerm(
            factors[side.axis], factors[1 - side.axis], lambda *point: youngest(depth(point[side.axis]))
        )

    def _position(self, side: Side) -> float:
        return self._ends[side.axis].length if side.normal > 0 else 0.0

    def __call__(self, x: Array, y: Array, t: Array, initial: Sequence[ProductTerm] = ()) -> Array:
        """The temperature at flat arrays of points and times, from a start at zero or as `initial`."""
        with np.errstate(over="ignore"):
            ages = np.maximum(self._plate.kappa * t, np.finfo(float).tiny)
        values = integrate_over_ages(self._terms, x, y, ages, self.slowest)
        if initial:
            values += evolve(initial, x, y, ages)
        if self.warming:
            values += self.warming * t
        return self._hold_sides(values, x, y)

    def _hold_sides(self, values: Array, x: Array, y: Array) -> Array:
        """On a held side the integral over time shrinks to an instant, so put in the data itself."""
        total, count = np.zeros_like(x), np.zeros_like(x)
        for side, edge in self._edges.items():
            on_side = edge.is_held & ((x, y)[side.axis] == self._position(side))
            total[on_side] += edge.data((y, x)[side.axis][on_side])
            count += on_side
        return np.where(count > 0, total / np.maximum(count, 1), values)  # in a corner, the mean of the two

    def equations(self) -> list[str]:
        plate = self._plate
        cause = to_latex.times(self._plate.kappa, r"\Delta u")
        if self._source.pairs:
            cause = to_latex.plus(cause, typeset.data(self._source, "s", ("x", "y")))
        where = rf"0 < x < {to_latex.number(plate.width)},\ 0 < y < {to_latex.number(plate.height)}"
        lines = [f"u_t &= {cause} && {where}"]
        for side, edge in self._edges.items():
            where = f"{'xy'[side.axis]} = {to_latex.number(self._position(side))}"
            lines.append(typeset.side(edge.h, edge.data, where, "yx"[side.axis]))
        return lines


def _gross(f: Profile) -> float:
    """About ∫ |f|."""
    return float(np.abs(f.coefficients).sum(axis=1) @ f.widths + np.abs(f.spikes).sum())


class RectangleState(SteadyState):
    """A steady temperature u(x, y) on a rectangle. Call it like a function."""

    def __init__(self, problem: Any, heating: Heating, mean: Any) -> None:
        super().__init__(problem)
        self._heating = heating
        self.free_mean = choose_mean(mean, heating.only_fluxes, heating.warming)

    def _values(self, x: Array, y: Array) -> Array:
        return self._heating(x, y, np.full_like(x, np.inf))

    def _equations(self) -> list[str]:
        equation, *conditions = super()._equations()
        return [equation.replace("u_t", "0", 1), *conditions]


class PlateSolution(Solution):
    """A temperature u(x, y, t) on a rectangle. Call it like a function."""

    def __init__(self, problem: Any, heating: Heating, initial: Products) -> None:
        super().__init__(problem)
        self.initial = initial
        self._heating = heating
        self._terms = heating.terms_of(initial)

    def __call__(self, x: ArrayLike, y: ArrayLike, t: ArrayLike) -> Any:
        """The temperature in °C. The arguments broadcast as in NumPy.

        Args:
            x, y: the position, in m.
            t: the time in s.
        """
        t, (across, up) = checks.times(t), self.domain
        if np.isinf(t).any():
            choose_mean(
                None, self._heating.only_fluxes, self._heating.warming
            )  # refuses if it warms for ever
        later = partial(self._heating, initial=self._terms)
        return checks.plain(by_time(self.initial, later, x=across.locate(x), y=up.locate(y), t=t))

    def steady(self, x: ArrayLike, y: ArrayLike) -> Any:
        """The temperature in °C that is approached as t → ∞. With only Neumann sides it has the initial mean.

        Args:
            x, y: the position, in m.
        """
        return self(x, y, np.inf)

    def data_along(self, axis: int, window: Limits) -> Sequence[Profile]:
        # All the products share their edges, so the first stands for the rest.
        return [*(pair[axis] for pair in self.initial.pairs[:1]), *data_on_sides(self, axis)]

    @property
    def time_scale(self) -> TimeScale:
        plate = self.problem
        first = 1e-3 * min(plate.width, plate.height) ** 2 / plate.kappa
        return TimeScale(first, 5 / (plate.kappa * self._heating.slowest))

    def _equations(self) -> list[str]:
        initial = rf"u &= {typeset.data(self.initial, 'f', ('x', 'y'))} && \text{{at }} t = 0"
        return [*self.problem.equations(), initial]
