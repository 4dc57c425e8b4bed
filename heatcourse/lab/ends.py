"""κ from any bar, heated in any way: the search for the best fit, and its uncertainty (lecture 16)."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import least_squares

from heatcourse.lab.bar import LEAST_ROWS, Bar, measured_bar
from heatcourse.lab.curve_fit import CurveFit
from heatcourse.lab.estimates import Scatter, read_positions
from heatcourse.lab.logs import Log
from heatcourse.lab.residuals import between_groups, pattern_in, stretches_of, without_wild
from heatlib.extending import Array

SENSORS, ROWS, RIVALS = "sensors", "all rows and alternate ones", "fits that are nearly as good"
MISFIT = 0.1  # of the inner sensors' own swing. No real bar follows the model to within its noise
NUDGE = 1e-4  # for derivatives: of ln κ, of a gain, or of the bar's length


@dataclass(frozen=True, eq=False, repr=False)
class EndsFit(CurveFit):
    """`loss` is γ, in 1/s. `offsets` are in K, one for each sensor, and 0 for the two ends."""

    loss: float
    offsets: Array

    def as_dict(self) -> dict[str, Any]:
        offsets = [None if np.isnan(offset) else offset for offset in self.offsets.tolist()]
        sensors = [
            {"name": name, "offset": value} for name, value in zip(self.log.names, offsets, strict=True)
        ]
        return super().as_dict() | {"loss": self.loss, "sensors": sensors}

    def _details(self) -> list[str]:
        offsets = ", ".join(f"{offset:+.2f}" for offset in self.offsets if offset and np.isfinite(offset))
        return [f"side loss γ = {self.loss:.2g} per second; inner offsets {offsets} °C", *super()._details()]


def fit_between_ends(log: Log, positions: ArrayLike) -> EndsFit:
    """Fit κ, the side loss and the sensors' offsets to a bar that is heated outside its sensors, in any way.

    Args:
        log: the readings of three or more sensors.
        positions: each sensor's distance along the bar, in m.

    >>> import heatlib as hl
    >>> t, x = np.arange(0.0, 600, 2), [0.02, 0.05, 0.08, 0.12]
    >>> u = hl.Rod(0.15, 1e-4, hl.Neumann("300 (t < 200)"), hl.Neumann(0), loss=0.003).solve(0)
    >>> f"{fit_between_ends(Log(t, 20 + u(x, t[:, None])), x).kappa:.3g}"
    '0.0001'
    """
    x = read_positions(positions, log)
    notes = list(log.notes)
    if x.ndim != 1:
        raise ValueError("Each position must be one number: the distance along the bar.")
    readings = without_wild(log, notes)
    counts = np.isfinite(readings).sum(axis=0)
    is_live = counts >= max(LEAST_ROWS / 2, counts.max() / 20)
    notes += [
        f"{log.names[j]} was left out: it has too few readings."
        for j in np.flatnonzero(~is_live & (counts > 0)).tolist()
    ]
    order = [j for j in np.argsort(x, kind="stable").tolist() if is_live[j]]
    if len(np.unique(x[order])) < 3:
        raise ValueError(
            " ".join(["This method needs readings from three or more different places.", *notes])
        )
    bar, room = measured_bar(log.t, readings[:, order], x[order], notes)

    kappa, loss, also_fit = _search(bar)
    amounts, residuals = bar.solve(kappa, loss)
    scatters = _scatters(bar, kappa, loss, amounts, residuals)
    if also_fit > np.log(2):
        scatters[RIVALS] = also_fit / 1.9, 100

    shown, left = np.full((2, len(bar.t), len(x)), np.nan)
    shown[:, order] = room + np.column_stack([bar.ends[:, 0], bar.inner, bar.ends[:, 1]])
    left[:, order[1:-1]] = bar.as_table(residuals)
    offsets = np.full(len(x), np.nan)
    offsets[order] = [0, *amounts[: len(order) - 2], 0]
    fitted = replace(log, t=bar.t, temperatures=shown)
    fit = EndsFit(kappa, log.warnings, notes, scatters, fitted, left, loss, offsets, summary=log.summary)
    return replace(fit, warnings=[*log.warnings, *_warnings(fit, bar, residuals)])


def _search(bar: Bar) -> tuple[float, float, float]:
    """The best κ and γ, and how far away in ln κ another fit is nearly as good.

    The best may lie in a narrow valley, so the search starts from every κ that the log could tell apart.
    """
    length = np.ptp(bar.x)
    span = np.sum(np.diff(bar.t)[bar.begun[1:] == bar.begun[:-1]])
    slowest, fastest = np.log(length**2 / span * np.array([1e-4, 10 * len(bar.t)]))
    tried = []

    def residuals(guess: Array) -> Array:
        """The guess is ln κ, and the loss as γL²/κ."""
        left = bar.solve(np.exp(guess[0]), guess[1] * np.exp(guess[0]) / length**2)[1]
        tried.append((guess[0], left @ left))
        return left

    def descend(guess: Any, steps: int) -> Any:
        return least_squares(
            residuals, guess, bounds=([slowest - 1, 0], [fastest + 1, np.inf]), max_nfev=steps
        )

    roughs = [descend([ln_kappa, 1.0], 8) for ln_kappa in np.arange(slowest, fastest, 1.5)]
    best = descend(min(roughs, key=lambda rough: rough.cost).x, 60)
    kappa = float(np.exp(best.x[0]))

    # Errors last, so a log is worth some thirty independent readings. Noise at the ends favours a small κ.
    noise = np.mean(np.diff(bar.ends, 2, axis=0) ** 2) / 6
    limit = 2 * best.cost * (1 + 4 / 30) + min(len(best.fun) * noise, 2 * best.cost)
    levels = np.diff(np.unique(bar.inner[bar.known]))  # and rounded readings may be fitted exactly by luck
    limit += len(best.fun) * levels.min(initial=np.ptp(bar.ends)) ** 2 / 12
    farthest = max(abs(ln_kappa - best.x[0]) for ln_kappa, cost in tried if cost <= limit)
    return kappa, float(best.x[1] * kappa / length**2), float(farthest)


def _scatters(bar: Bar, kappa: float, loss: float, amounts: Array, residuals: Array) -> dict[str, Scatter]:
    """Standard errors of ln κ, from each kind of fault that the residuals can show."""
    bar = replace(bar, inner=bar.inner - bar.as_table(residuals))  # which the model fits exactly

    def change(other: Bar, kappa: float = kappa, loss: float = loss) -> Array:
        return other.misses(kappa, loss, amounts)

    more_loss = loss + NUDGE * (loss + kappa / np.ptp(bar.x) ** 2)
    slopes = np.column_stack(
        [
            change(bar, kappa=kappa * np.exp(NUDGE)) / NUDGE,
            change(bar, loss=more_loss) / NUDGE,
            bar.free_shapes(kappa, loss),
        ]
    )
    inverse = np.linalg.pinv(slopes, 1e-9)
    scatters = {"stretches of time": between_groups(slopes, residuals, stretches_of(inverse[0]))}

    # What would the residuals be if each sensor in turn were misplaced, or too sensitive?
    effects = []
    for one in NUDGE * np.eye(len(bar.x)):
        effects.append(change(replace(bar, x=bar.x + one * np.ptp(bar.x))))
        effects.append(
            change(replace(bar, ends=bar.ends * (1 + one[[0, -1]]), inner=bar.inner * (1 + one[1:-1])))
        )
    if len(bar.x) > 3:
        scatters[SENSORS] = _scatter_from(
            np.transpose(effects), slopes, np.asarray(inverse, float), residuals
        )

    # A line from row to row misses a curve. With every other row it would miss by four times as much.
    is_kept = (np.arange(len(bar.t)) % 2 == 0) | (bar.t == bar.begun) | np.roll(bar.t == bar.begun, -1)
    coarse = np.column_stack([np.interp(bar.t, bar.t[is_kept], end[is_kept]) for end in bar.ends.T])
    scatters[ROWS] = float(abs(inverse[0] @ change(replace(bar, ends=coarse))) / 3), 100
    return scatters


def _scatter_from(effects: Array, slopes: Array, inverse: Array, residuals: Array) -> Scatter:
    """If these faults have one typical size, the part of them that the fit can't absorb shows that size."""
    patterns, sizes, _ = np.linalg.svd(effects - slopes @ (inverse @ effects), full_matrices=False)
    total = np.sum(sizes**2)
    variance = np.sum((residuals @ patterns[:, sizes > 1e-3 * sizes[0]]) ** 2) / total
    return float(np.sqrt(variance) * np.linalg.norm(inverse[0] @ effects)), float(total**2 / np.sum(sizes**4))


def _warnings(fit: EndsFit, bar: Bar, residuals: Array) -> list[str]:
    warnings, (low, high) = [], fit.interval
    swing = (bar.inner - np.nanmean(bar.inner, axis=0))[bar.known]
    if residuals.std() > MISFIT * swing.std() and pattern_in(residuals, swing, np.nonzero(bar.known)[1]):
        warnings.append(
            "The model does not fit. Are the positions in the columns' order, is the heater beyond the outer "
            "sensors, and is the bar of one material?"
        )
    if high > 2 * low:
        advice = {
            SENSORS: "A position or a gain may be wrong, and more sensors, evenly spread, would show which.",
            ROWS: "The ends change much from row to row. Log faster, or fit a part of a long log.",
        }
        worst = max(fit._scatters, key=fit._scatters.__getitem__)
        cure = advice.get(worst if high < 100 * low else "", "The ends must change by much, and quickly.")
        warnings.append(f"These readings say little about κ. {cure}")
    if len(bar.x) == 3:
        warnings.append("With three sensors, errors in their positions or gains can't be seen.")
    return warnings
