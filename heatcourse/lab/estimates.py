"""A fitted diffusivity, and how sure we are of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from heatcourse.lab.logs import Log
from heatlib.extending import Array, checks

SOLIDS = 1e-8, 2e-3  # m²/s: from well below rubber to beyond diamond

Scatter = tuple[float, float]  # a standard error of ln κ, and its degrees of freedom


@dataclass(frozen=True, eq=False)
class Estimate:
    """κ in m²/s. `warnings` say where the model does not fit, and `notes` what data was left out.

    `summary` is the log's, and says how its file was read.
    """

    kappa: float
    warnings: Sequence[str]
    notes: Sequence[str]
    _scatters: dict[str, Scatter]
    summary: str = field(default="", kw_only=True)

    def __post_init__(self) -> None:
        if not SOLIDS[0] < self.kappa < SOLIDS[1]:
            odd = "No ordinary solid has this κ. Are the positions in metres, and the times in seconds?"
            vars(self).update(warnings=list(dict.fromkeys([odd, *self.warnings])))

    @property
    def uncertainty(self) -> float:
        """The standard error of κ, or NaN if the data has no scatter to judge it by."""
        errors = [error for error, _ in self._scatters.values()]
        return self.kappa * float(np.linalg.norm(errors)) if errors else np.nan

    @property
    def interval(self) -> tuple[float, float]:
        """95% confidence, by Student's t with Welch and Satterthwaite's degrees of freedom."""
        relative = self.uncertainty / self.kappa
        shares = sum(error**4 / freedom for error, freedom in self._scatters.values())
        factor = float(
            np.exp(min(stdtrit(relative**4 / shares, 0.975) * relative, 50) if shares else relative)
        )
        return self.kappa / factor, self.kappa * factor

    def as_dict(self) -> dict[str, Any]:
        """Ready for JSON."""
        is_judged = bool(self._scatters)
        return {
            "kappa": self.kappa,
            "uncertainty": self.uncertainty if is_judged else None,
            "interval": list(self.interval) if is_judged else None,
            "summary": self.summary,
            "warnings": list(self.warnings),
            "notes": list(self.notes),
        }

    def _details(self) -> list[str]:
        return []

    def __repr__(self) -> str:
        lines = [f"κ = {1e6 * self.kappa:.3g} mm²/s, with no scatter to judge its uncertainty by"]
        if self._scatters:
            value, error, low, high = (1e6 * v for v in (self.kappa, self.uncertainty, *self.interval))
            digits = int(np.clip(np.log10(value / max(error, 1e-6 * value)) + 2, 3, 6))
            parts = " and ".join(f"{100 * e:.2g}% between {what}" for what, (e, _) in self._scatters.items())
            lines = [
                f"κ = {value:.{digits}g} ± {error:.2g} mm²/s; 95% interval {low:.{digits}g} to "
                f"{high:.{digits}g}"
            ]
            lines.append(f"standard errors from the scatter: {parts}")
        lines += [*self._details(), *(f"Warning: {text}" for text in self.warnings)]
        return "\n".join(filter(None, [*lines, self.summary, *self.notes]))


def jackknife(values: Sequence[float]) -> Scatter:
    """From the results of leaving out each part of the data in turn."""
    return float(np.sqrt((len(values) - 1) * np.var(values))), len(values) - 1


def read_positions(positions: ArrayLike, log: Log) -> Array:
    if not isinstance(log, Log):
        raise TypeError(f"Expected a log, from read_log or Log(t, temperatures), not a {type(log).__name__}.")
    places = np.atleast_1d(checks.finite(positions, "positions", "m"))
    if len(places) != len(log.names):
        raise ValueError(
            f"There are {len(places)} positions for {len(log.names)} sensors: {', '.join(log.names)}. "
            "To use only some, name them with columns= (--columns)."
        )
    return places
