"""Finite differences (lecture 15). On a grid the equation is du/dt = A u + b(t), with A tridiagonal."""

from __future__ import annotations

import warnings
from collections.abc import Callable

import numpy as np
from scipy.linalg import eigvalsh_tridiagonal, lapack

from heatlib._data import checks
from heatlib._data.types import DataLike
from heatlib._numerics.arrays import Array
from heatlib._solutions.on_a_grid import GridSolution, data_on_grid, lay_out_grid
from heatlib.bodies.rod import Rod

SCHEMES = {"explicit": 0.0, "crank-nicolson": 0.5, "implicit": 1.0}  # θ, the weight of the new time


class StabilityWarning(UserWarning):
    """The explicit scheme's step is too long, and its errors will grow without limit."""


def finite_differences(
    rod: Rod,
    initial: DataLike,
    *,
    until: float,
    steps: int,
    intervals: int = 50,
    scheme: str = "crank-nicolson",
) -> GridSolution:
    """Solve a rod approximately, by stepping on a grid.

    Args:
        rod: any hl.Rod.
        initial: the temperature at t = 0, in °C.
        until: the last time, in s.
        steps: how many equal steps of time to take.
        intervals: how many equal parts to cut the rod into.
        scheme: "explicit", "implicit" or "crank-nicolson".

    >>> u = finite_differences(Rod(), "sin(pi x)", until=0.1, steps=100, intervals=20)
    >>> round(u.ratio, 10), round(u(0.5, 0.1), 4), round(Rod().solve("sin(pi x)")(0.5, 0.1), 4)
    (0.4, 0.3735, 0.3727)
    """
    if not isinstance(rod, Rod):
        raise TypeError(f"finite_differences needs an hl.Rod, not {rod!r}.")
    name = str(scheme).lower().replace("–", "-").replace("_", "-").replace(" ", "-")
    if name not in SCHEMES:
        raise ValueError(f"There is no scheme called {scheme!r}. Choose from: {', '.join(SCHEMES)}.")
    x, t = lay_out_grid(rod, until, steps, intervals)
    A = _matrix(rod, x)
    if name == "explicit":
        _warn_if_unstable(rod, A, x[1], t)
    f, start, b, held = data_on_grid(rod, initial, x, t)
    values = _march(start, A, b, held, SCHEMES[name], t)
    return GridSolution(rod, f, name, x, t[: len(values)], values, ratio=rod.kappa * t[1] / x[1] ** 2)


def _matrix(rod: Rod, x: Array) -> Array:
    """The three diagonals of A: the weights of the point before, the point itself and the point after."""
    dx = x[1]
    diffusion, drift = rod.kappa / dx**2, rod.velocity / (2 * dx)
    rows = np.tile([diffusion + drift, -2 * diffusion - rod.loss, diffusion - drift], (len(x), 1))
    for row, outer, inner, h in (rows[0], 0, 2, rod.left.law.h), (rows[-1], 2, 0, rod.right.law.h):
        if h == np.inf:  # a held end is set at every step instead
            row[:] = 0
        else:  # beyond the end lies a ghost point, with u_ghost = u_inner + 2 Δx ∂u/∂n
            ghost, row[outer] = row[outer], 0
            row[inner] += ghost
            row[1] -= 2 * dx * h * ghost
    return rows.T


def _march(
    start: Array, A: Array, b: Callable[[int], Array], held: dict[int, Array], theta: float, t: Array
) -> Array:
    """(u_new − u)/Δt = θ (A u_new + b_new) + (1 − θ)(A u + b). It stops early if the numbers overflow."""
    (before, middle, after), dt = A, t[1]
    share = theta * dt  # the matrix of the new values, I − θ Δt A, never changes, so it is factored once
    *factors, is_singular = lapack.dgttrf(-share * before[1:], 1 - share * middle, -share * after[:-1])
    if is_singular:
        raise ValueError("Each step is so long that rounding loses the rod's present heat. Take more steps.")
    u = np.empty((len(t), len(start)))
    u[0] = start
    for n in range(len(t) - 1):
        rate = middle * u[n] + b(n)
        rate[1:] += before[1:] * u[n, :-1]
        rate[:-1] += after[:-1] * u[n, 1:]
        known = u[n] + dt * ((1 - theta) * rate + theta * b(n + 1))
        for end, values in held.items():
            known[end] = values[n + 1]
        u[n + 1] = lapack.dgttrs(*factors, known)[0] if theta else known  # solve for u_new
        if not np.abs(u[n + 1]).max() <= checks.LARGEST_VALUE:
            return u[: n + 1]
    return u


def _warn_if_unstable(rod: Rod, A: Array, dx: float, t: Array) -> None:
    """An explicit step multiplies a mode by 1 − rate Δt, which must not fall below −1."""
    zigzag = 4 * rod.kappa / dx**2 + rod.loss  # by itself, this rate gives κΔt/Δx² ≤ 1/2
    before, middle, after = A
    off_diagonal = np.sqrt(np.maximum(after[:-1] * before[1:], 0))
    fastest = -eigvalsh_tridiagonal(middle, off_diagonal, select="i", select_range=(0, 0))[0]
    limit = 2 / max(zigzag, fastest)  # a Robin end has a mode that is faster than the zigzag
    if rod.velocity:  # fast drift makes long waves grow
        limit = min(limit, 2 * rod.kappa / rod.velocity**2)
    if t[1] > limit * (1 + 1e-9):
        warnings.warn(
            f"The explicit scheme is unstable: κΔt/Δx² is {rod.kappa * t[1] / dx**2:.4g}, past the limit of "
            f"{rod.kappa * limit / dx**2:.4g}. It needs Δt ≤ {limit:.4g}, "
            f"or {np.ceil(t[-1] / limit - 1e-9):.0f} steps.",
            StabilityWarning,
            stacklevel=3,
        )
