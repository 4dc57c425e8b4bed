"""A rod solved approximately, on a grid (lecture 15)."""

import warnings
from typing import Any

import numpy as np
from scipy.ndimage import map_coordinates

from heatlib import checks
from heatlib.checks import Array
from heatlib.methods.data import Data, read
from heatlib.methods.stepping import SCHEMES, bands, longest_stable_step, march
from heatlib.problems.rod import Rod

MAX_VALUES, MAX_STEPS = 20_000_000, 1_000_000


class StabilityWarning(UserWarning):
    """The explicit scheme's step is too long, and its errors will grow without limit."""


def finite_differences(
    rod: Rod, initial: Any, *, until: float, steps: int, intervals: int = 50, scheme: str = "crank-nicolson"
) -> "GridSolution":
    """Step from t = 0 to `until`, by the "explicit", "implicit" or "crank-nicolson" scheme.

    >>> u = finite_differences(Rod(), "sin(pi x)", until=0.1, steps=100, intervals=20)
    >>> round(u.ratio, 10), round(u(0.5, 0.1), 4), round(Rod().solve("sin(pi x)")(0.5, 0.1), 4)
    (0.4, 0.3735, 0.3727)
    """
    if not isinstance(rod, Rod):
        raise TypeError(f"finite_differences needs an hl.Rod, not {rod!r}.")
    name = str(scheme).lower().replace("–", "-").replace("_", "-").replace(" ", "-")
    if name not in SCHEMES:
        raise ValueError(f"There is no scheme called {scheme!r}. Choose from: {', '.join(SCHEMES)}.")
    steps, intervals = checks.count(steps, "steps", MAX_STEPS), checks.count(intervals, "intervals")
    if steps < 1 or intervals < 2 or (steps + 1) * (intervals + 1) > MAX_VALUES:
        raise ValueError(
            f"A grid needs at least 1 step and 2 intervals, and at most {MAX_VALUES:,} values in all."
        )
    x, t = (
        np.linspace(0, rod.length, intervals + 1),
        np.linspace(0, checks.positive(until, "until", "s"), steps + 1),
    )
    dx, dt = x[1], t[1]
    if abs(rod.velocity) * dx > 2 * rod.kappa * (1 + checks.ROUNDING):
        least = np.ceil(abs(rod.velocity) * rod.length / (2 * rod.kappa))
        raise ValueError(
            f"With this drift, central differences need at least {least:.0f} intervals, or they go wild."
        )
    a = bands(len(x), dx, rod.kappa, rod.velocity, rod.loss, (rod.left._law[0], rod.right._law[0]))
    if name == "explicit" and dt > (
        limit := longest_stable_step(a, dx, rod.kappa, rod.velocity, rod.loss)
    ) * (1 + 1e-9):
        warnings.warn(
            f"The explicit scheme is unstable: κΔt/Δx² is {rod.kappa * dt / dx**2:.4g}, past the limit of "
            f"{rod.kappa * limit / dx**2:.4g}. It needs Δt ≤ {limit:.4g}, "
            f"or {np.ceil(t[-1] / limit - 1e-9):.0f} steps.",
            StabilityWarning,
            stacklevel=2,
        )

    data = read(initial, 0.0, rod.length, "The initial temperature", constants={"L": rod.length})
    first, held = _on_grid(data, x), {}
    shapes, amounts = [_on_grid(rod._source, x)], [np.ones_like(t)]  # b is a sum of their products
    for these, pairs in rod._varying["source"].groups(t) if "source" in rod._varying else ():
        for shape, amount in pairs:
            shapes.append((shape(x, "left") + shape(x)) / 2)
            amounts.append(amount(t) * these)
    for end, side, outward in (0, "left", -1), (-1, "right", 1):
        h, given = getattr(rod, side)._law[0], getattr(rod, side)._data
        values = rod._varying[side].until(t[-1], dt)(t) if side in rod._varying else np.full_like(t, given)
        if h == np.inf:
            held[end], first[end] = values, values[0]
        else:  # what the ghost point brings in
            shapes.append((x == x[end]) * (2 * rod.kappa / dx - outward * rod.velocity))
            amounts.append(values * (h if hasattr(getattr(rod, side), "h") else 1))
    table, weights = np.array(shapes), np.array(amounts).T
    values = march(first, a, lambda n: weights[n] @ table, held, SCHEMES[name], dt, steps)
    return GridSolution(rod, data, name, x, t[: len(values)], values, rod.kappa * dt / dx**2)


def _on_grid(data: Data, x: Array) -> Array:
    """A point on a jump takes its midpoint, and an impulse is shared between its two neighbours."""
    f, dx = data.profile, x[1]
    hair = checks.ROUNDING * x[-1]
    values = (f(np.maximum(x - hair, 0)) + f(np.minimum(x + hair, x[-1]))) / 2
    for position, strength in zip(f.edges[f.spikes != 0], f.spikes[f.spikes != 0], strict=True):
        values += (
            strength
            * np.maximum(1 - np.abs(x - position) / dx, 0)
            / np.gradient(x)
            * np.r_[2, np.ones(len(x) - 2), 2]
        )
    return values


class GridSolution:
    """`values[n, j]` approximates u(`x[j]`, `t[n]`), and `ratio` is κΔt/Δx². Calling it interpolates."""

    def __init__(
        self, problem: Rod, initial: Data, scheme: str, x: Array, t: Array, values: Array, ratio: float
    ) -> None:
        self.problem, self._initial, self.scheme = problem, initial, scheme
        self.x, self.t, self.values, self.ratio = x, t, values, float(ratio)

    def __call__(self, x: Any, t: Any) -> Any:
        """The temperature at x and t, along straight lines between the grid's points."""
        x, t = checks.together(x=self.problem._locate(x), t=checks.times(t))
        if (t > self.t[-1] * (1 + checks.ROUNDING)).any():
            cause = ", where its numbers overflowed" * bool(np.abs(self.values[-1]).max() > 1e100)
            raise ValueError(f"t = {t.max():g} is too late: the run stopped at t = {self.t[-1]:g}{cause}.")
        where = [np.interp(at.ravel(), grid, np.arange(len(grid))) for at, grid in ((t, self.t), (x, self.x))]
        return checks.plain(map_coordinates(self.values, where, order=1, mode="nearest").reshape(x.shape))

    def __repr__(self) -> str:
        size = f"{len(self.x) - 1} intervals, {len(self.t) - 1} steps"
        return f"<{self.scheme} run: {size}, κΔt/Δx² = {self.ratio:.4g}>"
