"""Each sensor's wave in a log. The heater may stop in a long gap, so each stretch is fitted on its own."""

import numpy as np

from heatcourse.lab.logs import Log
from heatcourse.lab.sinusoids import Sinusoid, combined, fit_sinusoid
from heatlib.extending import Array

MAX_BLOCKS = 20
MAX_STRETCHES = 50
FAINT = 5.0  # a wave must be this many times its own error to count
WHOLE = 0.99  # of a period is as good as all of it: a calendar year is shorter than a year


def waves_in(log: Log, period: float, warnings: list[str], notes: list[str]) -> dict[int, Sinusoid]:
    """By the number of each sensor that shows one."""
    stretches = _stretches(log.t, period, notes)
    lengths = [_periods(log.t[rows], period) for rows in stretches]
    spacing = sum(np.ptp(log.t[rows]) for rows in stretches) / len(np.unique(log.t))
    if max(lengths) < WHOLE or spacing > period / 3.9:
        raise ValueError(
            f"The log covers {max(lengths):.3g} periods, with {period / spacing if spacing else 0:.3g} "
            "readings in each. It needs one period, and four readings in it, at least. Are the period and "
            "the times in the same unit? That of the times can be given with time_unit= (--time-unit)."
        )
    counts = [min(int(periods + 0.01), MAX_BLOCKS) if periods > 2.99 else 4 for periods in lengths]
    found = [_fit(log, rows, count, period, notes) for rows, count in zip(stretches, counts, strict=True)]
    if not any(found):
        return {}
    sensors = sorted({j for fits in found for j in fits})
    strongest = max(sensors, key=lambda j: sum(abs(fits[j].wave) for fits in found if j in fits))
    longest = max(range(len(found)), key=lambda i: lengths[i] * (strongest in found[i]))
    warnings += _warnings_about(found[longest][strongest], lengths[longest])
    if sum(lengths) <= 2.99:
        warnings.append("There are fewer than three periods, so the scatter between them is poorly known.")
    return found[0] if len(found) == 1 else _brought_into_step(found, counts, longest, strongest)


def _brought_into_step(
    found: list[dict[int, Sinusoid]], counts: list[int], longest: int, strongest: int
) -> dict[int, Sinusoid]:
    """Each stretch is turned so that its strongest sensor agrees with the longest's. Then they are joined."""
    found = [fits if strongest in fits else {} for fits in found]
    turns = [found[longest][strongest].wave / fits[strongest].wave if fits else 1 for fits in found]
    sensors = sorted({j for fits in found for j in fits})
    return {j: combined([fits.get(j) for fits in found], turns, counts) for j in sensors}


def _periods(t: Array, period: float) -> float:
    return float(np.ptp(t) * (1 + 2 / len(t)) / period)


def _stretches(t: Array, period: float, notes: list[str]) -> list[slice]:
    """Those that hold a period. If they are not most of the log, it is all scraps, and is taken whole."""
    edges = [0, *(np.flatnonzero(np.diff(t) > period) + 1).tolist(), len(t)]
    every = map(slice, edges, edges[1:])
    long = [rows for rows in every if rows.stop - rows.start >= 8 and _periods(t[rows], period) >= WHOLE]
    kept = sum(rows.stop - rows.start for rows in long)
    if len(edges) == 2 or kept < len(t) / 2 or len(long) > MAX_STRETCHES:
        return [slice(None)]
    spans = ", ".join(f"{t[rows][0]:.10g} s to {t[rows][-1]:.10g} s" for rows in long[:5]) + (
        ", …" if len(long) > 5 else ""
    )
    notes.append(f"The log has long gaps. These stretches were fitted, each on its own: {spans}.")
    return long


def _fit(log: Log, rows: slice, count: int, period: float, notes: list[str]) -> dict[int, Sinusoid]:
    t, fits = log.t[rows], {}
    blocks = np.minimum(((t - t[0]) / np.ptp(t) * count).astype(int), count - 1)
    for j, name in enumerate(log.names):
        readings = log.temperatures[rows, j]
        fit = fit_sinusoid(t, readings, period, blocks, name)
        if isinstance(fit, str):
            if np.isfinite(readings).any():
                notes.append(fit)  # the reader has told of an empty one
        elif abs(fit.wave) <= FAINT * fit.error + 1e-9 * np.nanmax(np.abs(readings)):
            notes.append(f"{name} was left out: its wave is lost in the noise.")
        else:
            fits[j] = fit
            notes += fit.notes
    return fits


def _warnings_about(fit: Sinusoid, periods: float) -> list[str]:
    if fit.explained < 0.7:
        return [f"A wave of this period explains only {fit.explained:.0%} of the swinging. Check the period."]
    slip = abs((len(fit.without) - 1) * np.angle(fit.without[0] / fit.without[-1]))
    if periods > 2.99 and slip > 0.25:
        return [f"The phase slips by {slip:.1f} radians during the log. Check the period."]
    return []
