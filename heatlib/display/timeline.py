"""Where and when to look at a solution. The checks of homework look there too, as well as the pictures."""

from contextlib import suppress
from typing import Any

import numpy as np

from heatlib import checks
from heatlib.checks import Array
from heatlib.display.scene import Limits
from heatlib.methods.kernels import spread
from heatlib.methods.modes import FADED
from heatlib.problems.forced import ForcedSolution, PeriodicState
from heatlib.problems.grid import GridSolution
from heatlib.problems.layered import LayeredSolution
from heatlib.problems.line import LineSolution
from heatlib.problems.string import StringSolution

FRAMES = 121  # 120 steps land on the powers of ten for most whole numbers of decades


def read_times(value: Any, most: int, u: Any) -> Array:
    has_past = isinstance(u, StringSolution | PeriodicState)
    times = np.atleast_1d(checks.finite(value, "t", "s") if has_past else checks.times(value))
    if times.ndim != 1 or not 1 <= len(times) <= most:
        raise ValueError(f"times must be a list of 1 to {most} times, but has shape {times.shape}.")
    return times


def log_times(first: float, last: float, frames: int = FRAMES) -> Array:
    """Zero, then equal ratios: diffusion does as much from 1 s to 10 s as from 10 s to 100 s."""
    return np.append(0, np.geomspace(first, last, frames))


def nearest(values: Array, wanted: float) -> int:
    return int(np.argmin(np.abs(values - wanted)))


def is_endless(u: Any) -> bool:
    return isinstance(getattr(u, "_base", u), LineSolution)


def line_span(u: Any, times: Array) -> Limits:
    """The stretch of a line that holds the data's features, and as far as they get."""
    if isinstance(u, ForcedSolution):  # a wave gets about one diffusion length in a sixth of the time shown
        return 0.0, max(
            2 * sum(u._initial.core), float(spread(u.problem.kappa, np.ptp([0, *times]) / 2)) or 1.0
        )
    (centre, half), last = u._initial.core, times[np.isfinite(times)].max(initial=0)
    half = max(2 * half, half + float(spread(u.problem.kappa, last))) or 1.0
    drift = u._velocity * last
    return (
        (0.0, centre + 2 * half)
        if u._has_end
        else (centre - half + min(drift, 0), centre + half + max(drift, 0))
    )


def grid(u: Any, span: Limits | None = None) -> Array:
    """Points along the body, crowded beside ends and jumps, where early temperatures are steep."""
    if isinstance(u, GridSolution):
        return u.x if len(u.x) <= 1601 else np.linspace(0, u.x[-1], 1601)
    if is_endless(u):
        assert span is not None
        profile, (start, stop) = u._initial.stretch(*span), span
    else:
        profile, (start, stop) = u._initial.profile, u._initial.profile.edges[[0, -1]]
    wiggles = np.count_nonzero(profile.coefficients)
    x = np.linspace(start, stop, 401 if wiggles < 150 else 1601)
    edges = np.union1d(profile.edges, u._medium.edges) if isinstance(u, LayeredSolution) else profile.edges
    edges = edges[:: len(edges) // 100 + 1]
    steps = np.append(1e-9, np.geomspace(1e-4, 5e-3, 10) if len(edges) < 20 else [])
    near = edges[:, None] + (stop - start) * np.concatenate([-steps, [0], steps])
    return np.union1d(x, np.clip(near, start, stop))


def even_times(u: Any) -> Array | None:
    """For what oscillates or is stepped, equal steps of time; for what just decays, None."""
    if isinstance(u, GridSolution):
        return u.t[:: len(u.t) // 200 + 1]
    if isinstance(u, StringSolution):
        return np.linspace(0, 2 * u.problem.length / u.problem.speed, FRAMES)
    if isinstance(u, PeriodicState):
        return np.linspace(0, u.period, FRAMES)
    if isinstance(u, ForcedSolution):
        return np.linspace(
            0, min(_eventful(g, time_span(u._base)[1]) for g in u.problem._varying.values()), FRAMES
        )
    return None


def _eventful(history: Any, usual: float) -> float:
    """The time that holds a few swings or switches of the data, and otherwise the `usual` one."""
    if history.given.samples is not None:
        return float(history.given.samples[0][-1])
    turns = np.empty(0)
    with suppress(ValueError), np.errstate(all="ignore"):
        t = usual * np.geomspace(1e-7, 1e7, 6000)
        g = np.nan_to_num(history(t), posinf=0, neginf=0)
        steps = np.diff(g) / np.maximum.accumulate(np.abs(g[1:]) + 1e-300)  # beside the size so far
        moving = np.flatnonzero(np.abs(steps) > 1e-7)
        reversals = moving[1:][np.diff(np.sign(steps[moving])) != 0]
        jumps = np.flatnonzero(np.abs(steps[1:]) > np.maximum(0.01, 100 * np.abs(steps[:-1]))) + 1
        turns = t[np.union1d(reversals, jumps)]
    return float(f"{turns[5] if len(turns) > 5 else 3 * turns[-1] if len(turns) else usual / 2:.2g}")


def time_span(u: Any) -> Limits:
    """From when little has changed yet, to when the slowest mode has all but gone."""
    if (times := even_times(u)) is not None:
        return float(times[1]), float(times[-1])
    if isinstance(u, LayeredSolution):
        return 1e-4 * u._medium.crossing**2, 6 / FADED * u._settled
    if isinstance(u, LineSolution):  # or, on a line, to when the data has spread to a few times its width
        centre, half = u._initial.core
        size = half or (centre if u._has_end else 0) or (1 / u._h if 0 < u._h < np.inf else 1.0)
        last = min(2 * size**2 / u.problem.kappa, 6 * size / abs(u._velocity) if u._velocity else np.inf)
        last = next((t for t in last / 2.0 ** np.arange(12) if _lasts(u, t)), last)
        return last / 1e4, last
    modes, kappa = u.problem._modes, u.problem.kappa
    x = np.linspace(modes.start, modes.stop, 397)
    eigenvalues, first, start = modes.eigenvalues(2), 1e-4 * modes.length**2 / kappa, u(x, 0)
    if np.isfinite(start).all() and np.ptp(start) > 1e-9 * np.abs(start).max():
        for _ in range(6):  # fine ripples are gone long before the rest begins to move
            if np.median(np.abs(u(x, first) - start)) < 0.05 * np.ptp(start):
                break
            first /= 10
    rates = kappa * eigenvalues + getattr(u.problem, "loss", 0.0)
    last = 6 / float(rates[rates > 0][0])
    return min(first, last / 1000), last


def _lasts(u: LineSolution, t: float) -> bool:
    """From data like e^(x²), a solution exists for a limited time only."""
    try:
        u._initial.reach(*line_span(u, np.array([t])), float(spread(u.problem.kappa, np.array(t))))
    except ValueError:
        return False
    return True
