"""The words on a picture: its axes, and the time that it shows."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from heatlib.checks import Array
from heatlib.display.timeline import is_endless
from heatlib.problems.ring import Ring
from heatlib.problems.string import StringSolution

YEAR = 365.25 * 86400
CLOCK = ((2 * YEAR, YEAR, "years"), (172800, 86400, "days"), (7200, 3600, "h"), (120, 60, "min"), (0, 1, "s"))


def clock(t: float) -> str:
    """A time in seconds, in the unit that a person would use."""
    if t == np.inf:
        return "∞"
    _, size, name = next(unit for unit in CLOCK if abs(t) >= unit[0])
    return f"{float(f'{t / size:.3g}'):g} {name}"


def clock_captions(times: Sequence[float] | Array) -> list[str]:
    return [f"t = {clock(t)}" for t in times]


def scaled_captions(times: Sequence[float] | Array, length: str = "L") -> list[str]:
    return [f"κt/{length}² = {t:.3g}" for t in times]


class Labels:
    """How one solution is labelled: in metres, seconds and °C, or scaled by its length and diffusion time."""

    def __init__(self, u: Any, scaled: bool) -> None:
        problem = u.problem
        self._scaled, self._letter = (
            scaled,
            "C" if isinstance(problem, Ring) else "R" if hasattr(problem, "radius") else "L",
        )
        self.length = float(np.ptp(u._initial.profile.edges)) if scaled and not is_endless(u) else 1.0
        place = "radius r" if self._letter == "R" else "position x"
        self.x = f"{place}/{self._letter}" if scaled else f"{place} (m)"
        self.quantity = "displacement" if isinstance(u, StringSolution) else "temperature"
        self.y = f"{self.quantity} u" + (
            "" if scaled else " (m)" if isinstance(u, StringSolution) else " (°C)"
        )
        if isinstance(u, StringSolution):
            self._clock, self._rate = "st/L", problem.speed / self.length
        elif hasattr(problem, "kappa"):
            self._clock, self._rate = f"κt/{self._letter}²", problem.kappa / self.length**2
        else:  # layers have no one diffusivity
            self._clock, self._rate = "t/τ", problem._medium.crossing**-2

    def captions(self, times: Array) -> list[str]:
        return (
            [f"{self._clock} = {t * self._rate:.3g}" for t in times]
            if self._scaled
            else clock_captions(times)
        )
