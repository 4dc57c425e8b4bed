"""A log of temperatures."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from heatcourse.lab.files.clocks import moment
from heatlib.extending import Array, checks

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class Log:
    """Readings from several sensors.

    Args:
        t: the times, in s.
        temperatures: in °C, as [row, sensor], with NaN for a missing reading.
        names: one for each sensor.
        notes: sentences that say what was skipped or converted, and why.
        summary: a line that says how the file was read.
        warnings: sentences that say how it may have been misread.
    """

    t: Array
    temperatures: Array
    names: Sequence[str] = ()
    notes: Sequence[str] = ()
    _origin: float | None = field(default=None, repr=False)  # t = 0, in seconds from 1970, if there are dates
    _zone: float = field(default=0.0, repr=False)  # seconds by which those dates are ahead of UTC
    summary: str = field(default="", kw_only=True)
    warnings: Sequence[str] = field(default=(), kw_only=True)

    def __post_init__(self) -> None:
        t = checks.finite(self.t, "t", "s")
        values = checks.reals(self.temperatures, "temperatures")
        values = values[:, None] if values.ndim == 1 else values
        names = list(self.names) or [f"sensor {i + 1}" for i in range(values.shape[-1] if values.ndim else 0)]
        if t.ndim != 1 or not t.size or values.shape != (len(t), len(names)):
            raise ValueError(
                "A log needs a row for each time and a column for each sensor, "
                f"not {t.shape} and {values.shape}."
            )
        order = np.argsort(t, kind="stable")
        vars(self).update(
            t=t[order], temperatures=np.where(np.isfinite(values), values, np.nan)[order], names=names
        )

    def between(self, start: float | str | None = None, end: float | str | None = None) -> "Log":
        """A part of the log.

        Args:
            start, end: the first and last times to keep: in s, or like "20 min", or in a dated log a date.
        """
        low, high = -np.inf, np.inf
        if start is not None:
            low = checks.number(moment(start, "start", self._origin, self._zone)[0], "start", "s")
        if end is not None:
            at, rest = moment(end, "end", self._origin, self._zone)
            high = checks.number(at, "end", "s") + rest
        kept = (low <= self.t) & (self.t <= high)
        if not kept.any():
            raise ValueError(
                f"No row lies between start and end: the log runs from {self.t[0]:.10g} s to "
                f"{self.t[-1]:.10g} s."
            )
        return replace(self, t=self.t[kept], temperatures=self.temperatures[kept])

    def plot(self) -> "Figure":
        """Draw every sensor against time, and return the Matplotlib figure."""
        from heatcourse.lab.pictures import draw_log

        return draw_log(self)

    def __repr__(self) -> str:
        size = f"{len(self.t):,} rows from {self.t[0]:.10g} s to {self.t[-1]:.10g} s"
        lines = [f"A log of {', '.join(self.names)}: {size}.", self.summary]
        return "\n".join([*filter(None, lines), *(f"Warning: {text}" for text in self.warnings), *self.notes])
