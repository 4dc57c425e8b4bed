"""A bar whose ends are its two outer sensors (lecture 16).

Between them u_t = κ u_xx − γu, where u is measured from the room's temperature. Take away the straight line
that joins the two ends. What is left is a sine series, and each of its amplitudes obeys

    b' = −(κk² + γ) b − (g' + γg),

where g is the same amplitude of that line, and so is known from the readings.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import exprel

from heatlib.extending import Array, Mask

MODES = 60  # their amplitudes fall as 1/n³
MOST_ROWS = 2000  # more are averaged in groups, which obey the same equation
MOST_STRETCHES = 10
GAP = 20  # usual steps. After so long with no reading at an end, the bar's state is unknown again
LEAST_ROWS = 20


@dataclass(frozen=True, eq=False)
class Bar:
    """The readings, as the model takes them. Its sensors are in order along the bar."""

    x: Array
    t: Array
    ends: Array  # as [row, 2], above the room's temperature
    inner: Array  # as [row, sensor], likewise, with NaN for a missing reading
    begun: Array  # for each row, when its stretch began

    @property
    def known(self) -> Mask:
        return np.isfinite(self.inner)

    def as_table(self, values: Array) -> Array:
        """From one value for each known reading."""
        table = np.full(self.inner.shape, np.nan)
        table[self.known] = values
        return table

    def modes(self, kappa: float, loss: float) -> tuple[Array, Array]:
        """The rate at which each mode dies, and its value at each inner sensor."""
        k = np.arange(1, MODES + 1) * np.pi / np.ptp(self.x)
        return kappa * k**2 + loss, np.sin(np.outer(k, self.x[1:-1] - self.x[0]))

    def driven(self, kappa: float, loss: float) -> Array:
        """The inner temperatures, from a straight start. From row to row the ends change at a steady rate."""
        n = np.arange(1, MODES + 1)
        rates, shapes = self.modes(kappa, loss)
        g = self.ends @ (2 / (n * np.pi) * [n**0, -((-1.0) ** n)])
        steps, which = np.unique(np.diff(self.t), return_inverse=True)  # a logger has few different steps
        exponents = -np.outer(steps, rates)
        fading = np.exp(exponents)[which]
        mean_fading = exprel(exponents)[which]
        share = loss / rates  # with c = b + share × g, the equation is c' = −rate × c − (1 − share) g'
        kicks = -(1 - share) * mean_fading * np.diff(g, axis=0)
        c, is_first = share * g, self.t == self.begun
        for i in np.flatnonzero(~is_first).tolist():
            c[i] = fading[i - 1] * c[i - 1] + kicks[i - 1]
        along = (self.x[1:-1] - self.x[0]) / np.ptp(self.x)
        return self.ends @ [1 - along, along] + (c - share * g) @ shapes

    def free_shapes(self, kappa: float, loss: float) -> Array:
        """What comes in unknown amounts: each sensor's offset, and the first modes of each start."""
        rows, sensors = np.nonzero(self.known)
        count = min(self.inner.shape[1] + 1, 6)
        rates, shapes = self.modes(kappa, loss)
        dying = np.exp(-np.outer((self.t - self.begun)[rows], rates[:count])) * shapes[:count, sensors].T
        starts = [dying * (self.begun[rows] == begun)[:, None] for begun in np.unique(self.begun)]
        return np.hstack([np.eye(self.inner.shape[1])[sensors], *starts])

    def solve(self, kappa: float, loss: float) -> tuple[Array, Array]:
        """The best amounts of the free shapes, and the residuals that they leave."""
        shapes = self.free_shapes(kappa, loss)
        left = (self.inner - self.driven(kappa, loss))[self.known]
        amounts = np.linalg.lstsq(shapes, left, 1e-9)[0]
        return np.asarray(amounts, float), left - shapes @ amounts

    def misses(self, kappa: float, loss: float, amounts: Array) -> Array:
        return (self.inner - self.driven(kappa, loss))[self.known] - self.free_shapes(kappa, loss) @ amounts


def measured_bar(t: Array, readings: Array, x: Array, notes: list[str]) -> tuple[Bar, float]:
    """And the room's temperature, for which the ends' first readings stand. The offsets take up its error."""
    group = np.cumsum(np.diff(t, prepend=-np.inf) > 0) - 1  # rows with one time are one row
    t = _means(group, t[:, None])[:, 0]
    readings = _means(group, readings)
    ends = np.empty((len(t), 2))
    is_covered = np.ones(len(t), bool)
    is_after_gap = np.zeros(len(t), bool)
    for side, column in enumerate((readings[:, 0], readings[:, -1])):
        times = t[np.isfinite(column)]
        ends[:, side] = np.interp(t, times, column[np.isfinite(column)])
        is_covered &= (times[0] <= t) & (t <= times[-1])
        for i in np.flatnonzero(np.diff(times) > GAP * np.median(np.diff(times))).tolist():
            is_covered &= (t <= times[i]) | (t >= times[i + 1])
            is_after_gap |= t == times[i + 1]
    stretch = np.cumsum(is_after_gap)
    sizes = np.bincount(stretch, is_covered & np.isfinite(readings[:, 1:-1]).any(axis=1))
    longest = [i for i in np.argsort(-sizes)[:MOST_STRETCHES].tolist() if sizes[i] >= LEAST_ROWS]
    if not longest:
        raise ValueError(
            f"This method needs {LEAST_ROWS} rows together, with readings at both ends and between."
        )
    kept = is_covered & np.isin(stretch, longest)
    if (count := np.count_nonzero(sizes)) > 1:
        notes.append(
            f"The ends have long gaps, so {len(longest)} of {count} stretches were fitted, each afresh."
        )

    size = int(np.ceil(np.count_nonzero(kept) / MOST_ROWS))
    stretch = stretch[kept]
    table = np.column_stack([t, ends, readings[:, 1:-1]])[kept]
    place = np.arange(len(stretch)) - np.searchsorted(stretch, stretch)  # within its stretch
    group = np.cumsum(place % size == 0) - 1
    table = _means(group, table)
    stretch = stretch[place % size == 0]
    if size > 1:
        notes.append(f"The rows were averaged in groups of {size:,}.")
    t, room = table[:, 0], float(table[0, 1:3].mean())
    return Bar(x, t, table[:, 1:3] - room, table[:, 3:] - room, t[np.searchsorted(stretch, stretch)]), room


def _means(group: Any, table: Array) -> Array:
    """Of each group of rows, leaving out NaN."""
    firsts = np.flatnonzero(np.diff(group, prepend=-1))
    counts = np.add.reduceat(np.isfinite(table), firsts, dtype=int)
    return np.add.reduceat(np.nan_to_num(table), firsts) / np.where(counts, counts, np.nan)
