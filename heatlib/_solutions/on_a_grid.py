"""A rod's data put onto a grid, and the result of stepping it there (see differences.py)."""

from collections.abc import Callable
from typing import Any, NoReturn

import numpy as np
from scipy.ndimage import map_coordinates

from heatlib._data import checks
from heatlib._data.reading import INITIAL_TEMPERATURE, Data, read
from heatlib._numerics.arrays import Array
from heatlib._numerics.profile import Profile
from heatlib._solutions.interface import TimeScale
from heatlib._solutions.one_dimension import Solution1D
from heatlib.boundary import Robin

MAX_VALUES, MAX_STEPS = 20_000_000, 1_000_000
ONLY_VALUES = "A run on a grid gives only values: call it, or use its x, t and values."


def lay_out_grid(rod: Any, until: Any, steps: Any, intervals: Any) -> tuple[Array, Array]:
    steps = checks.count(steps, "steps", MAX_STEPS)
    intervals = checks.count(intervals, "intervals")
    if steps < 1 or intervals < 2 or (steps + 1) * (intervals + 1) > MAX_VALUES:
        raise ValueError(
            f"A grid needs at least 1 step and 2 intervals, and at most {MAX_VALUES:,} values in all."
        )
    x = np.linspace(0, rod.length, intervals + 1)
    t = np.linspace(0, checks.positive(until, "until", "s"), steps + 1)
    if abs(rod.velocity) * x[1] > 2 * rod.kappa * (1 + checks.ROUNDING):
        least = np.ceil(abs(rod.velocity) * rod.length / (2 * rod.kappa))
        raise ValueError(
            f"With this drift, central differences need at least {least:.0f} intervals, or they go wild."
        )
    return x, t


def data_on_grid(
    rod: Any, initial: Any, x: Array, t: Array
) -> tuple[Data, Array, Callable[[int], Array], dict[int, Array]]:
    """The initial data and its values; b at each step; and the values of each held end, by its index."""
    f = read(initial, 0.0, rod.length, INITIAL_TEMPERATURE, constants=rod.letters)
    start, held = _at_points(f.profile, x), {}
    shapes, amounts = [_at_points(rod.constant_source.profile, x)], [np.ones_like(t)]  # b is Σ shape × amount
    for these, products in rod.varying["source"].groups(t) if "source" in rod.varying else ():
        for shape, amount in products:
            shapes.append(shape.midpoint(x))
            amounts.append(amount(t) * these)
    for side, index in zip(rod.boundaries, (0, -1), strict=True):
        end, history = getattr(rod, side.name), rod.varying.get(side.name)
        values = history.until(t[-1], t[1])(t) if history else np.full_like(t, end.data)
        if side.h == np.inf:
            held[index], start[index] = values, values[0]
        else:  # what the ghost point brings in
            shapes.append((x == x[index]) * (2 * rod.kappa / x[1] - side.normal * rod.velocity))
            amounts.append(values * (side.h if isinstance(end, Robin) else 1))
    table, weights = np.array(shapes), np.array(amounts).T
    return f, start, lambda step: weights[step] @ table, held


def _at_points(f: Profile, x: Array) -> Array:
    """A point on a jump takes its midpoint, and an impulse is shared between its two neighbours."""
    dx, hair = x[1], checks.ROUNDING * x[-1]
    values = (f(np.maximum(x - hair, 0)) + f(np.minimum(x + hair, x[-1]))) / 2
    cell_widths = dx * np.r_[0.5, np.ones(len(x) - 2), 0.5]
    for position, strength in zip(*f.impulses, strict=True):
        values += strength * np.maximum(1 - np.abs(x - position) / dx, 0) / cell_widths
    return values


class GridSolution(Solution1D):
    """`values[n, j]` approximates u(`x[j]`, `t[n]`), and `ratio` is κΔt/Δx². Calling it interpolates."""

    is_exact = False
    _WHY_NO_MODES = ONLY_VALUES

    def steps(self) -> NoReturn:
        """Refused: a run has no formula."""
        raise ValueError(ONLY_VALUES)

    def __init__(
        self, problem: Any, initial: Data, scheme: str, x: Array, t: Array, values: Array, ratio: float
    ) -> None:
        super().__init__(problem)
        self.initial, self.scheme = initial, scheme
        self.x, self.t, self.values, self.ratio = x, t, values, float(ratio)

    def _values(self, x: Array, t: Array) -> Array:
        x, t = checks.together(x=x, t=t)
        if (t > self.t[-1] * (1 + checks.ROUNDING)).any():
            cause = ", where its numbers overflowed" if np.abs(self.values[-1]).max() > 1e100 else ""
            raise ValueError(f"t = {t.max():g} is too late: the run stopped at t = {self.t[-1]:g}{cause}.")
        where = [np.interp(at.ravel(), grid, np.arange(len(grid))) for at, grid in ((t, self.t), (x, self.x))]
        return np.asarray(map_coordinates(self.values, where, order=1, mode="nearest").reshape(x.shape))

    def _gradient(self, x: Array, t: Array) -> Array:
        raise ValueError(ONLY_VALUES)

    def _integral(self, t: Array) -> Array:
        raise ValueError(ONLY_VALUES)

    @property
    def time_scale(self) -> TimeScale:
        return TimeScale(0, float(self.t[-1]), is_even=True)

    def _repr_latex_(self) -> None:  # type: ignore[override]
        """It does not meet the equations exactly, so a notebook shows its `repr` instead."""

    def __repr__(self) -> str:
        size = f"{len(self.x) - 1} intervals, {len(self.t) - 1} steps"
        return f"<{self.scheme} run: {size}, κΔt/Δx² = {self.ratio:.4g}>"
