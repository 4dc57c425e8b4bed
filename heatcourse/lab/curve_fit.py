"""κ by least squares against any solution, for a cooling or a step experiment."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import least_squares

from heatcourse.lab.estimates import Estimate, read_positions
from heatcourse.lab.logs import Log
from heatcourse.lab.residuals import STRETCHES, between_groups, pattern_in, stretches_of, without_wild
from heatlib.extending import Array, Solution, checks

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TRIED = np.geomspace(1e-9, 1e2, 23)  # m²/s: where the search starts looking, if there is no guess
BLIND = (
    "These readings hardly depend on κ, so they can't fix it. Check the model, the positions and any guess."
)


@dataclass(frozen=True, eq=False, repr=False)
class CurveFit(Estimate):
    """`residuals` are the readings minus the best solution, whose t = 0 is at `start` on the log's clock."""

    log: Log
    residuals: Array
    start: float = field(default=0.0, kw_only=True)

    def plot(self) -> Figure:
        """Draw the readings, the solution and the residuals, and return the Matplotlib figure."""
        from heatcourse.lab.pictures import draw_match

        return draw_match(self)

    def _details(self) -> list[str]:
        start = f"; the experiment started at {self.start:.4g} s" if self.start else ""
        return [f"typical residual {np.sqrt(np.nanmean(self.residuals**2)):.2g} °C{start}"]


def fit_kappa(
    model: Callable[[float], Solution],
    log: Log,
    positions: ArrayLike,
    guess: float | None = None,
    *,
    free_start: bool = False,
) -> CurveFit:
    """Fit κ to a log by least squares.

    Args:
        model: a function from κ, in m²/s, to a solution whose t = 0 is the log's.
        log: the readings.
        positions: one for each sensor, in m. On a plate it is a pair (x, y).
        guess: where to start the search, in m²/s. By default a wide range is tried.
        free_start: whether to fit the moment of the solution's t = 0 too, if the logger did not start then.

    >>> import heatlib as hl
    >>> t, ball = np.arange(10.0, 900, 10), lambda kappa: hl.Sphere(0.02, kappa).solve(80)
    >>> f"{fit_kappa(ball, Log(t, ball(1.4e-7)(0, t)), [0]).kappa:.4g}"
    '1.4e-07'
    """
    places = read_positions(positions, log)
    if isinstance(model, Solution) or not callable(model):
        raise TypeError(
            "The model must be a function that makes a solution, as in lambda kappa: hl.Rod(1, "
            "kappa).solve(80)."
        )
    notes = list(log.notes)
    is_used = (log.t > 0) | free_start  # at t = 0 nothing depends on κ
    known = np.isfinite(without_wild(log, notes, is_used[:, None]))
    rows, sensors = np.nonzero(known)
    if len(np.unique(rows)) < STRETCHES:
        raise ValueError(f"The log needs at least {STRETCHES} rows with readings after t = 0.")
    points = places.reshape(len(places), -1)[sensors].T
    t = log.t[rows]
    readings = log.temperatures[known]

    def misfit(values: Array, step: int = 1) -> Array:
        """The values are ln κ, and the start in s."""
        elapsed = t[::step] - values[1]
        elapsed[free_start & (elapsed < 1e-6 * np.ptp(t))] = 0  # until it starts, all stays as it was
        return np.asarray(readings[::step] - model(float(np.exp(values[0])))(*points[:, ::step], elapsed))

    starts = t[0] + np.ptp(t) * np.array([-0.3, -0.03, 0.1, 0.3, 0.6]) if free_start else np.zeros(1)
    rough = _rough_start(lambda values: misfit(values, len(rows) // 211 + 1), guess, starts)
    if np.abs(misfit(rough + [0.1, 0]) - misfit(rough)).max() <= 1e-9 * np.abs(readings).max():
        raise ValueError(BLIND)
    units = np.diag([1, np.ptp(t)])[:, : 1 + free_start]  # of the search's steps
    best = least_squares(
        lambda shift: misfit(rough + units @ shift),
        np.zeros(1 + free_start),
        bounds=(-12, 12),
        jac="3-point",
        xtol=1e-7,
        gtol=1e-15,
    )
    slopes = best.jac
    left = best.fun
    ln_kappa, start = rough + units @ best.x
    own = (
        slopes[:, 0] - slopes[:, 1:] @ np.linalg.lstsq(slopes[:, 1:], slopes[:, 0])[0]
    )  # that no start mimics
    if np.abs(best.x).max() > 11.9 or np.linalg.norm(own) <= 2 * left.std():
        raise ValueError(BLIND)

    groups = {"sensors": sensors, "stretches of time": stretches_of(own)}
    scatters = {what: found for what in groups if (found := between_groups(slopes, left, groups[what]))[1]}
    residuals = np.full(known.shape, np.nan)
    residuals[known] = left
    warnings = [*log.warnings, *pattern_in(left, readings, sensors)]
    if "sensors" not in scatters:
        warnings.insert(0, "With one sensor, an error in its position or gain can't be seen.")
    return CurveFit(
        float(np.exp(ln_kappa)),
        warnings,
        notes,
        scatters,
        log,
        residuals,
        start=float(start),
        summary=log.summary,
    )


def _rough_start(misfit: Callable[[Array], Array], guess: float | None, starts: Array) -> Array:
    """ln κ and the start, from the guess or else from a coarse search."""
    fallback = np.log(checks.diffusivity(1e-5 if guess is None else guess, "guess"))
    costs = {}
    for values in product(np.log(TRIED) if guess is None else [fallback], starts):
        with suppress(ValueError):  # a κ that is far out may be past one of the solver's limits
            costs[values] = np.sum(misfit(np.array(values)) ** 2)
    return np.array(min(costs, key=costs.__getitem__, default=(fallback, 0.0)))
