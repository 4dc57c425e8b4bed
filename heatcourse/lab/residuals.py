"""What the residuals of a fit by least squares say: its uncertainty, and whether the model fits at all."""

from typing import Any

import numpy as np
from scipy.ndimage import median_filter

from heatcourse.lab.estimates import Scatter, jackknife
from heatcourse.lab.logs import Log
from heatlib.extending import Array

STRETCHES = 8  # of time, within which errors may well be alike


def without_wild(log: Log, notes: list[str], is_used: Any = True) -> Array:
    """The readings, with NaN for any that is far from its neighbours, beside the range and the noise."""
    readings = np.where(is_used, log.temperatures, np.nan)
    for column, name in zip(readings.T, log.names, strict=True):
        rows = np.flatnonzero(np.isfinite(column))
        if len(rows) < 9:
            continue
        values = column[rows]
        smooth = median_filter(np.pad(values, 3, "median", stat_length=3), 7)[3:-3]
        limit = max(0.5 * np.ptp(smooth), 10 * np.median(np.abs(np.diff(values))))
        if (wild := rows[np.abs(values - smooth) > limit]).size:
            column[wild] = np.nan
            notes.append(f"{name} has wild readings, which were left out: {len(wild):,}.")
    return readings


def stretches_of(weights: Array) -> Any:
    """For each reading, in which of some equally telling stretches of time it lies."""
    told = np.cumsum(weights**2) / (weights @ weights)
    return np.minimum(told * STRETCHES, STRETCHES - 1).astype(int)


def between_groups(slopes: Array, residuals: Array, groups: Any) -> Scatter:
    """How far ln κ moves as each group is left out in turn. It has the first of the columns of `slopes`."""
    is_telling = slopes[:, 0] ** 2 > 1e-9 * np.max(slopes[:, 0] ** 2)
    rests = [groups != group for group in np.unique(groups[is_telling])]
    return jackknife([np.linalg.lstsq(slopes[rest], residuals[rest], 1e-9)[0][0] for rest in rests])


def pattern_in(residuals: Array, readings: Array, sensors: Any) -> list[str]:
    """A warning, if the residuals are much larger than their jitter from one reading to the next."""
    steps = np.concatenate([np.diff(residuals[sensors == j]) for j in np.unique(sensors)])
    jitter = np.sqrt(np.mean(steps**2) / 2)
    levels = np.diff(np.unique(readings))
    if levels.size:  # rounding is noise too, though it comes in runs
        jitter = max(jitter, levels.min() / 12**0.5)
    if (typical := np.sqrt(np.mean(residuals**2))) <= max(2 * jitter, 1e-6 * np.ptp(readings)):
        return []
    ratio = f"{typical / jitter:.0f}"
    return [f"The residuals are {ratio} times the noise, and follow a pattern. The model does not fit."]
