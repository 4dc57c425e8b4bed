"""Finite differences (lecture 15). On a grid the equation becomes du/dt = A u + b(t), with A tridiagonal."""

from collections.abc import Callable

import numpy as np
from scipy.linalg import eigvalsh_tridiagonal, lapack

from heatlib.checks import LARGEST_VALUE, Array

SCHEMES = {"explicit": 0.0, "crank-nicolson": 0.5, "implicit": 1.0}  # θ, the weight of the new time


def bands(
    points: int, dx: float, kappa: float, velocity: float, loss: float, ends: tuple[float, float]
) -> Array:
    """Each row of A, as the weights of the point before, the point itself and the point after.

    `ends` gives h at each end. Past an end lies a ghost point, which the condition fixes: to second order
    u_ghost = u_inner + 2 dx ∂u/∂n. A held end has a row of zeros, and is set at every step instead.
    """
    spread, carry = kappa / dx**2, velocity / (2 * dx)
    rows = np.tile([spread + carry, -2 * spread - loss, spread - carry], (points, 1))
    for end, h in zip((0, -1), ends, strict=True):
        ghost, rows[end, end] = rows[end, end], 0.0
        rows[end, -1 - end] += ghost
        rows[end, 1] -= 2 * dx * h * ghost if h < np.inf else 0.0
        rows[end] *= h < np.inf
    return rows.T


def march(
    first: Array,
    a: Array,
    b: Callable[[int], Array],
    held: dict[int, Array],
    theta: float,
    dt: float,
    steps: int,
) -> Array:
    """(u_new − u)/dt = θ (A u_new + b_new) + (1 − θ)(A u + b). It stops early if the numbers overflow."""
    before, middle, after = a
    share = theta * dt  # the matrix of the new values never changes, so it is factored once
    *factors, is_singular = lapack.dgttrf(-share * before[1:], 1 - share * middle, -share * after[:-1])
    if is_singular:
        raise ValueError("Each step is so long that rounding loses the rod's present heat. Take more steps.")
    u = np.empty((steps + 1, len(first)))
    u[0] = first
    for n in range(steps):
        change = middle * u[n] + b(n)
        change[1:] += before[1:] * u[n, :-1]
        change[:-1] += after[:-1] * u[n, 1:]
        known = u[n] + dt * ((1 - theta) * change + theta * b(n + 1))
        for end, values in held.items():
            known[end] = values[n + 1]
        u[n + 1] = lapack.dgttrs(*factors, known)[0] if theta else known
        if not np.abs(u[n + 1]).max() <= LARGEST_VALUE:
            return u[: n + 1]
    return u


def longest_stable_step(a: Array, dx: float, kappa: float, velocity: float, loss: float) -> float:
    """For the explicit scheme. The zigzag sets it, or a Robin end, or with fast drift a long wave."""
    beside = np.sqrt(np.maximum(a[2, :-1] * a[0, 1:], 0))
    fastest = -eigvalsh_tridiagonal(a[1], beside, select="i", select_range=(0, 0))[0]
    limit = 2 / max(4 * kappa / dx**2 + loss, float(fastest))
    return min(limit, 2 * kappa / velocity**2) if velocity else limit
