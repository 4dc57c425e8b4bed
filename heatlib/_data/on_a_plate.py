"""Data on a rectangle as a short sum of products, f(x, y) = Σ aᵣ(x) bᵣ(y).

This is cross approximation, or Gaussian elimination on a function.
Take the largest value, subtract the product that matches f
along both lines through it, and repeat with what is left. Smooth data, and data whose jumps run parallel
to the sides, is used up in a few steps.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from types import FunctionType
from typing import Any

import numpy as np

from heatlib._data import checks
from heatlib._data.fitting import SCAN, fit, scan_points
from heatlib._data.functions import Sampler, UserFunction
from heatlib._data.intent import question
from heatlib._data.introspection import frozen, in_order, parameters, require_arguments
from heatlib._data.reading import Given
from heatlib._data.reading_warnings import note_reading
from heatlib._numerics.arrays import Array
from heatlib._numerics.batching import blocks
from heatlib._numerics.profile import Profile, combine

ROW = rf"\s*+-?{checks.NUMERAL}(?: ++-?{checks.NUMERAL})++\s*+"
TABLE = re.compile(rf"{ROW}(?:;{ROW})++", re.ASCII)
MAX_PRODUCTS = 80
TARGET = 1e-12  # of the scale: where elimination stops
ENOUGH = 1e-9  # of the scale: what the sum may miss by anywhere in the scan; the promise is 1e-8


@dataclass(frozen=True, eq=False)
class Products:
    pairs: list[tuple[Profile, Profile]]
    formula: Any = None
    function: Callable[..., Any] | None = None

    def __call__(self, x: Array, y: Array) -> Array:
        """The data as it was given, at flat arrays of points. On a jump only the function knows its value."""
        values = sum((a(x) * b(y) for a, b in self.pairs), np.zeros_like(x))
        on_edges = np.zeros(len(x), dtype=bool)
        for a, b in self.pairs[:1]:  # all the products share their edges
            on_edges = np.isin(x, a.edges) | np.isin(y, b.edges)
        if self.function:
            given = UserFunction(self.function, "The data", "xy").raw(x[on_edges], y[on_edges])
            values[on_edges] = np.where(np.isfinite(given), given, values[on_edges])
        return values

    def integral(self) -> float:
        return sum(a.integral() * b.integral() for a, b in self.pairs)


def separate(
    data: Any,
    sizes: tuple[float, float],
    name: str,
    breaks: Any = (),
    constants: Mapping[str, float] | None = None,
    variables: tuple[str, str] = ("x", "y"),
) -> Products:
    """Read data on 0 < x < sizes[0], 0 < y < sizes[1]. A break is tried as an x and as a y."""
    if isinstance(data, str) and "t" not in variables and TABLE.fullmatch(data):
        return _from_table(data, sizes, name)
    function = frozen(data)
    names = parameters(data) if isinstance(data, FunctionType) else []
    if "t" not in variables and set(names) == {"x", "t"}:
        raise TypeError(f"{name} on a plate is a function of x and y. It can't depend on t.")
    if set(names) == set(variables):
        function = in_order(function, names, variables)
    given = Given(function, name, constants, variables)
    if isinstance(given.formula, float):
        pair = Profile.constant(given.formula, 0, sizes[0]), Profile.constant(1, 0, sizes[1])
        return Products([pair] if given.formula else [], given.formula)
    if given.function is None:
        raise TypeError(f"{name} on a plate must be a number, a formula, or a function of x and y.")
    require_arguments(given.function, name, given.variables)
    if "t" not in variables:  # a source is read many times, and has been questioned already
        question(given, (0, sizes[0]), (0, sizes[1]))
    hints = checks.positions(breaks, 0, max(sizes), "breaks").ravel()
    cuts = [
        np.union1d(hints[hints < size], given.hidden_features(partial(scan_points, 0, size), axis))
        for axis, size in enumerate(sizes)
    ]
    return Products(_Elimination(given, sizes, cuts).pairs(), given.formula, given.function)


def _from_table(text: str, sizes: tuple[float, float], name: str) -> Products:
    """Rows of values from the top of the plate down, evenly spaced, and joined by straight lines."""
    rows = [row.split() for row in text.split(";")]
    if len({len(row) for row in rows}) > 1 or max(len(rows), len(rows[0])) > MAX_PRODUCTS:
        raise ValueError(
            f"{name}'s rows must all be as long, and there may be at most {MAX_PRODUCTS} by {MAX_PRODUCTS}."
        )
    table = checks.finite(np.array(rows[::-1], float), name)
    note_reading(text, name, r"\text{a table, from the top down}")

    def joined(values: Array, size: float) -> Profile:
        return Given((np.linspace(0, size, len(values)), values), name).profile(0, size)

    distinct = [row for row in np.unique(table, axis=0) if row.any()]
    return Products(
        [(joined(row, sizes[0]), joined(1.0 * (table == row).all(axis=1), sizes[1])) for row in distinct]
    )


def _along(function: Any, axis: int, at: float, s: Any) -> Any:
    """The data along x at a fixed y (axis 0), or along y at a fixed x."""
    fixed = np.full_like(s, at) if isinstance(s, np.ndarray) else at
    return function(fixed, s) if axis else function(s, fixed)


class _Elimination:
    def __init__(self, given: Given, sizes: tuple[float, float], cuts: list[Array]) -> None:
        assert given.function is not None
        self.f = UserFunction(given.function, given.name, given.variables)
        self.is_formula = given.formula is not None
        self.name = given.name
        self.variables = given.variables
        self.sizes = sizes
        self.cuts = cuts

    def line(self, axis: int, at: float) -> Sampler:
        along = partial(_along, self.f.function, axis, at)
        return Sampler(along, 0, self.sizes[axis], self.name, self.variables[axis])

    def table(self, x: Array, y: Array) -> Array:
        """One row for each y. If a value is missing, going line by line mends it or says what is wrong."""
        if self.is_formula:  # whatever depends on x alone is then worked out once, and not for every y
            values = np.array(self.f.function(x, y[:, None]))
        else:
            values = self.f.raw(*(grid.ravel() for grid in np.meshgrid(x, y))).reshape(len(y), len(x))
        if values.dtype == float and np.abs(values).max() <= checks.LARGEST_VALUE:
            return values
        return np.array([self.line(0, at)(x) for at in y.tolist()])

    def pairs(self) -> list[tuple[Profile, Profile]]:
        self.line(0, 0.382 * self.sizes[1])(self.sizes[0] * np.array([0.382, 0.764]))  # to fail early
        x, y = (scan_points(0, size, cuts, 96) for size, cuts in zip(self.sizes, self.cuts, strict=True))
        fine_x, fine_y = (
            scan_points(0, size, cuts, SCAN) for size, cuts in zip(self.sizes, self.cuts, strict=True)
        )
        scan = np.empty((len(fine_y), len(fine_x)))
        strips = blocks(len(fine_y), 4 * len(fine_x))
        for rows in strips:  # the scan is large, so all work on it goes strip by strip
            scan[rows] = self.table(fine_x, fine_y[rows])
        peak = max(scan.argmax(), scan.argmin(), key=lambda index: abs(scan.flat[index]))
        scale = abs(float(scan.flat[peak]))
        j, i = np.unravel_index(peak, scan.shape)
        self.require_bounded(np.array([fine_x[i], fine_y[j]]))
        for _ in range(6):  # eliminate on a coarse grid, and add to it wherever the fine scan disagrees
            pairs = self.eliminate(x, y, scale)
            across = np.array([a(fine_x) for a, _ in pairs]).reshape(len(pairs), len(fine_x))
            up = np.array([b(fine_y) for _, b in pairs]).reshape(len(pairs), len(fine_y))
            miss_x, miss_y = np.zeros(len(fine_x)), np.zeros(len(fine_y))
            for rows in strips:
                miss = np.abs(up.T[rows] @ across - scan[rows])
                miss_x = np.maximum(miss_x, miss.max(axis=0))
                miss_y[rows] = miss.max(axis=1)
            if miss_x.max() <= ENOUGH * scale:
                return pairs
            x, y = np.union1d(x, _worst(fine_x, miss_x, scale)), np.union1d(y, _worst(fine_y, miss_y, scale))
        raise self.refusal()

    def require_bounded(self, peak: Array) -> None:
        """Close in on the highest point. If |f| keeps rising all the way in, it has no limit."""
        sizes = np.array(self.sizes)

        def around(fraction: float, offsets: Array) -> tuple[Array, Array]:
            points = sizes[:, None] * np.clip((peak / sizes)[:, None] + fraction * offsets, 1e-15, 1 - 1e-15)
            return points, np.abs([self.line(0, at).raw(points[0]) for at in points[1].tolist()])

        for fraction in 4.0 ** -np.arange(20) / SCAN:
            points, values = around(fraction, np.linspace(-1, 1, 9))
            j, i = np.unravel_index(np.nan_to_num(values).argmax(), values.shape)
            peak = np.array([points[0, i], points[1, j]])
        far, near, nearer = (np.median(around(d, np.array([-1, 1.0]))[1]) for d in (1e-7, 1e-10, 1e-13))
        if nearer > 1.05 * near > 1.1 * far:
            x, y = np.round(peak / sizes, 9) * sizes
            raise ValueError(
                f"{self.name} is unbounded (infinite) near x = {x:.6g}, {self.variables[1]} = {y:.6g}."
            )

    def eliminate(self, x: Array, y: Array, scale: float) -> list[tuple[Profile, Profile]]:
        rest = self.table(x, y)
        pivots: list[tuple[Any, Any, Array, Array]] = []
        while np.abs(rest).max() > TARGET * scale:
            if len(pivots) == MAX_PRODUCTS:
                raise self.refusal()
            j, i = np.unravel_index(np.abs(rest).argmax(), rest.shape)
            pivots.append((i, j, rest[j].copy(), rest[:, i] / rest[j, i]))
            rest -= np.outer(pivots[-1][3], pivots[-1][2])
        if not pivots:
            return []
        columns, rows, across, up = (np.array(part) for part in zip(*pivots, strict=True))
        # The lines through the pivots are triangular combinations of the factors: undo those combinations.
        factors = []
        for axis, places, mixing in (0, y[rows], up[:, rows]), (1, x[columns], across[:, columns]):
            lines = [
                fit(self.line(axis, at), self.cuts[axis], least_scale=scale / 100) for at in places.tolist()
            ]
            factors.append(combine(lines, np.tril(mixing.T)))
        return list(zip(*factors, strict=True))

    def refusal(self) -> ValueError:
        if self.variables[1] == "t":
            return ValueError(
                f"{self.name} is too rough: it is not a sum of at most {MAX_PRODUCTS} products a(x) b(t). "
                "A jump or corner can be switched on and off, but can't move. A moving heater must be smooth "
                "and fairly wide, such as exp(-100(x - t)^2)."
            )
        return ValueError(
            f"{self.name} is too rough: it is not a sum of at most {MAX_PRODUCTS} products a(x) b(y). "
            "On a plate, jumps and corners must run parallel to the sides, and noise is refused. For a round "
            "hot spot use a smooth one, such as exp(-100((x-0.5)^2 + (y-0.5)^2))."
        )


def _worst(x: Array, miss: Array, scale: float) -> Array:
    bad = np.flatnonzero(miss > ENOUGH * scale)
    return np.append(x[bad[:: len(bad) // 100 + 1]], x[miss.argmax()])
