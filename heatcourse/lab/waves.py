"""Ångström's method (lecture 16).

Far from its other end, a periodically heated bar swings as e^(−ax) cos(ωt − bx). With a loss γ through its
side, (a + ib)² = (γ + iω)/κ. So κ = ω/2ab whatever the loss is, and γ = κ(a² − b²).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from heatcourse.lab.estimates import Estimate, Scatter, jackknife, read_positions
from heatcourse.lab.files.clocks import duration
from heatcourse.lab.logs import Log
from heatcourse.lab.sinusoids import Sinusoid
from heatcourse.lab.stretches import waves_in
from heatlib.extending import Array, checks

if TYPE_CHECKING:
    from matplotlib.figure import Figure

OFF_LINE = 0.03  # in ln A or in radians: misses beyond this, and beyond the noise, are worth a warning
OFF_LINES = "The sensors are not on straight lines"
NEGATIVE_LOSS = "The lag grows faster than the amplitude falls, which would be a negative loss"
TRY_ENDS = "If the bar is short, or is not heated periodically, try fit_between_ends (--method ends)."


@dataclass(frozen=True, eq=False, repr=False)
class WaveFit(Estimate):
    """`a` and `b` are the rates at which ln(amplitude) falls and the lag grows, in 1/m."""

    period: float
    a: float
    b: float
    names: Sequence[str]
    positions: Array
    amplitudes: Array
    lags: Array  # in radians, behind the sensor nearest to the heater
    _sinusoids: Sequence[Sinusoid] = ()

    @property
    def kappa_amplitude(self) -> float:
        """ω/2a², which is too small if heat is lost."""
        return self.kappa * self.b / self.a

    @property
    def kappa_phase(self) -> float:
        """ω/2b², which is too large if heat is lost."""
        return self.kappa * self.a / self.b

    @property
    def loss(self) -> float:
        """γ, in 1/s."""
        return self.kappa * (self.a**2 - self.b**2)

    def plot(self) -> Figure:
        """Draw the two straight lines and all the residuals, and return the Matplotlib figure."""
        from heatcourse.lab.pictures import draw_waves

        return draw_waves(self)

    def as_dict(self) -> dict[str, Any]:
        sensors = zip(
            self.names, self.positions.tolist(), self.amplitudes.tolist(), self.lags.tolist(), strict=True
        )
        return super().as_dict() | {
            **{
                name: getattr(self, name)
                for name in ("kappa_amplitude", "kappa_phase", "loss", "a", "b", "period")
            },
            "sensors": [
                dict(zip(("name", "position", "amplitude", "lag"), row, strict=True)) for row in sensors
            ],
        }

    def _details(self) -> list[str]:
        first, second = 1e6 * self.kappa_amplitude, 1e6 * self.kappa_phase
        alone = f"from amplitudes alone {first:.3g}, from phases alone {second:.3g}"
        return [f"{alone}; side loss γ = {self.loss:.2g} per second"]


def angstrom(log: Log, period: float | str, positions: ArrayLike) -> WaveFit:
    """Fit κ to a log of a periodically heated bar.

    Args:
        log: the readings.
        period: of the heating, in s, or like "20 min".
        positions: each sensor's distance along the bar, in m.
    """
    x = read_positions(positions, log)
    period = checks.positive(duration(period, "period"), "period", "s")
    notes, warnings = list(log.notes), list(log.warnings)
    advice = f" {TRY_ENDS}" if len(log.names) > 2 else ""
    try:
        fits = waves_in(log, period, warnings, notes)
        if len(np.unique(x[list(fits)])) < 2:
            question = f"Fewer than two places show a wave of period {period:g} s. Is that the period?"
            raise ValueError(" ".join([question, *notes]))
        waves = np.array([fit.wave for fit in fits.values()])
        names = [log.names[j] for j in fits]
        fit = _fit_lines(period, x[list(fits)], waves, names, warnings, notes, list(fits.values()))
    except ValueError as error:
        raise ValueError(f"{error}{advice}") from None
    is_misfit = any(text.startswith((OFF_LINES, NEGATIVE_LOSS)) for text in fit.warnings)
    return replace(
        fit, warnings=[*fit.warnings, *([TRY_ENDS] if advice and is_misfit else [])], summary=log.summary
    )


def angstrom_from_table(
    period: float | str, positions: ArrayLike, amplitudes: ArrayLike, lags: ArrayLike
) -> WaveFit:
    """The same fit from each sensor's amplitude and lag. Only the scatter between sensors is known.

    Args:
        period: of the heating, in s, or like "20 min".
        positions: each sensor's distance along the bar, in m.
        amplitudes: of each sensor's wave, in K.
        lags: of each sensor's wave, in radians.

    >>> fit = angstrom_from_table(np.pi, [0, 1, 2], np.exp([0, -1, -2]), [0, 1, 2])
    >>> round(fit.kappa, 10)
    1.0
    """
    x = checks.finite(positions, "positions", "m")
    sizes = checks.finite(amplitudes, "amplitudes")
    late = checks.finite(lags, "lags", "radian")
    if x.ndim != 1 or not x.shape == sizes.shape == late.shape or len(np.unique(x)) < 2 or (sizes <= 0).any():
        raise ValueError(
            "The table needs a positive amplitude and a lag for each of two or more different positions."
        )
    if np.abs(np.diff(late[np.argsort(x)])).max() > 2 * np.pi:
        raise ValueError(
            "Two neighbours' lags differ by more than a whole turn. They must be in radians, not degrees or "
            "seconds, and the sensors less than a wavelength apart."
        )
    period = checks.positive(duration(period, "period"), "period", "s")
    names = [f"sensor {i + 1}" for i in range(len(x))]
    return _fit_lines(period, x, sizes * np.exp(-1j * late), names, [], [], [])


def _fit_lines(
    period: float,
    x: Array,
    waves: Any,
    names: list[str],
    warnings: list[str],
    notes: list[str],
    fits: list[Sinusoid],
) -> WaveFit:
    if x.ndim != 1:
        raise ValueError("Each position must be one number: the distance along the bar.")
    # Either end may be the heated one.
    away = x * (1 if np.polyfit(x, np.log(np.abs(waves)), 1)[0] < 0 else -1)
    order = np.argsort(away, kind="stable")
    lags = np.zeros(len(x))
    steps = -np.angle(waves[order][1:] / waves[order][:-1])
    # A far sensor is late, and hardly ever early.
    lags[order[1:]] = np.cumsum((steps + 1.5) % (2 * np.pi) - 1.5)
    fading = -np.log(np.abs(waves)) + 1j * lags  # this is (a + ib) x, plus a constant
    lever = (away - away.mean()) / np.sum((away - away.mean()) ** 2)
    slope = lever @ fading
    a, b = float(slope.real), float(slope.imag)
    if min(a, b) <= 0:
        raise ValueError(
            "The wave does not both shrink and lag along the bar. Are the positions in the columns' order?"
        )

    misses = fading - fading.mean() - slope * (away - away.mean())
    scatters: dict[str, Scatter] = {}
    if len(x) > 2:  # a misplaced sensor shifts a and b together, so their errors are added before squaring
        variance = np.sum((misses.real / a + misses.imag / b) ** 2) / (len(x) - 2)
        scatters["sensors"] = float(np.sqrt(variance * (lever @ lever))), len(x) - 2
    else:
        warnings.append(
            "Two sensors always lie on a line, so errors in their positions or gains can't be seen."
        )
    noise = np.array([fit.error / abs(fit.wave) for fit in fits] or [0.0])
    if fits:
        changes = lever @ -np.log(np.array([fit.without / fit.wave for fit in fits]))
        scatters["periods"] = jackknife(changes.real / a + changes.imag / b)
        if scatters["periods"][0] > 0.05:
            warnings.append(
                "The result changes from period to period. If the bar was still warming up, "
                "leave out the first periods with start= (--start)."
            )
    if (np.abs(misses) > np.maximum(OFF_LINE, 3 * noise.max())).any():
        warnings.append(
            f"{OFF_LINES}: {names[np.abs(misses).argmax()]} misses by {np.abs(misses).max():.0%}. "
            "A position or a gain may be wrong, the material uneven, or the far end too near."
        )
    if b > 1.1 * a:
        warnings.append(f"{NEGATIVE_LOSS}. The model does not fit.")
    return WaveFit(
        np.pi / (period * a * b), warnings, notes, scatters, period, a, b, names, x, np.abs(waves), lags, fits
    )
