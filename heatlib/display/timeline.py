"""Where and when to look at a solution, and how to label what is seen."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from heatlib import checks
from heatlib.checks import Array
from heatlib.display.scene import INITIAL, STEADY, Axis, Curve, Limits, Panel
from heatlib.methods.kernels import spread
from heatlib.problems.line import LineSolution
from heatlib.problems.ring import Ring
from heatlib.problems.solution import Solution

FRAMES = 121  # 120 steps land on the powers of ten for most whole numbers of decades
YEAR = 365.25 * 86400
CLOCK = ((2 * YEAR, YEAR, "years"), (172800, 86400, "days"), (7200, 3600, "h"), (120, 60, "min"), (0, 1, "s"))


def read_times(value: Any, most: int) -> Array:
    times = np.atleast_1d(checks.times(value))
    if times.ndim != 1 or not 1 <= len(times) <= most:
        raise ValueError(f"times must be a list of 1 to {most} times, but has shape {times.shape}.")
    return times


def log_times(first: float, last: float, frames: int = FRAMES) -> Array:
    """Zero, then equal ratios: diffusion does as much from 1 s to 10 s as from 10 s to 100 s."""
    return np.append(0, np.geomspace(first, last, frames))


def nearest(values: Array, wanted: float) -> int:
    return int(np.argmin(np.abs(values - wanted)))


def line_span(u: LineSolution, times: Array) -> Limits:
    """The stretch of a line that holds the data's features, and as far as they get."""
    (centre, half), last = u._initial.core, times[np.isfinite(times)].max(initial=0)
    half = max(2 * half, half + float(spread(u.problem.kappa, last))) or 1.0
    drift = u._velocity * last
    return (
        (0.0, centre + 2 * half)
        if u._has_end
        else (centre - half + min(drift, 0), centre + half + max(drift, 0))
    )


def grid(u: Solution | LineSolution, span: Limits | None = None) -> Array:
    """Points along the body, crowded beside ends and jumps, where early temperatures are steep."""
    if isinstance(u, LineSolution):
        assert span is not None
        profile, (start, stop) = u._initial.stretch(*span), span
    else:
        profile, (start, stop) = u._initial.profile, u._initial.profile.edges[[0, -1]]
    wiggles = np.count_nonzero(profile.coefficients)
    x = np.linspace(start, stop, 401 if wiggles < 150 else 1601)
    edges = profile.edges[:: len(profile.edges) // 100 + 1]
    steps = np.append(1e-9, np.geomspace(1e-4, 5e-3, 10) if len(edges) < 20 else [])
    near = edges[:, None] + (stop - start) * np.concatenate([-steps, [0], steps])
    return np.union1d(x, np.clip(near, start, stop))


def time_span(u: Any) -> Limits:
    """From when little has changed yet, to when the slowest mode has all but gone."""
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
    return first, 6 / (kappa * float(eigenvalues[eigenvalues > 0][0]))


def _lasts(u: LineSolution, t: float) -> bool:
    """From data like e^(x²), a solution exists for a limited time only."""
    try:
        u._initial.reach(*line_span(u, np.array([t])), float(spread(u.problem.kappa, np.array(t))))
    except ValueError:
        return False
    return True


def history(u: Solution | LineSolution, x: Array, times: Array) -> Array:
    """One row of temperatures for each time. An impulse is drawn as tall as the tallest of the rest."""
    values = u(x, times[:, None])
    tallest = np.abs(values[np.isfinite(values)]).max() or 1.0
    return np.clip(values, -tallest, tallest)


def without_dust(values: Array, scale: float) -> Array:
    """Zero in place of rounding error, which an axis would otherwise stretch into a convincing curve."""
    return np.where(np.abs(values) < 1e-11 * scale, 0.0, values)


def clock(t: float) -> str:
    """A time in seconds, in the unit that a person would use."""
    if t == np.inf:
        return "∞"
    _, size, name = next(unit for unit in CLOCK if t >= unit[0])
    return f"{float(f'{t / size:.3g}'):g} {name}"


def clock_captions(times: Sequence[float] | Array) -> list[str]:
    return [f"t = {clock(t)}" for t in times]


def scaled_captions(times: Sequence[float] | Array, length: str = "L") -> list[str]:
    return [f"κt/{length}² = {t:.3g}" for t in times]


class Labels:
    """How one solution is labelled: in metres, seconds and °C, or scaled by its length and diffusion time."""

    def __init__(self, u: Solution | LineSolution, scaled: bool) -> None:
        self._u, self._scaled = u, scaled
        self._letter = "C" if isinstance(u.problem, Ring) else "L"
        self.length = u.problem._modes.length if scaled and isinstance(u, Solution) else 1.0
        self.x = f"position x/{self._letter}" if scaled else "position x (m)"
        self.y = "temperature u" if scaled else "temperature u (°C)"

    def captions(self, times: Array) -> list[str]:
        if self._scaled:
            return scaled_captions(times * self._u.problem.kappa / self.length**2, self._letter)
        return clock_captions(times)


def profile_panel(
    u: Solution | LineSolution,
    times: Array,
    scaled: bool,
    limits: Limits | None = None,
    span: Limits | None = None,
) -> Panel:
    """The standard picture: the temperature, between where it started and where it is going."""
    x, labels = grid(u, span), Labels(u, scaled)
    values = history(u, x, np.append(0, times))
    curves = [Curve(x / labels.length, values[0], INITIAL, "at the start")]
    if isinstance(u, Solution) and u._settles:
        curves.append(Curve(x / labels.length, u.steady(x), STEADY, "steady state"))
    curves.append(Curve(x / labels.length, values[1:], label="temperature now"))
    return Panel(Axis(labels.x), Axis(labels.y, limits), curves)
