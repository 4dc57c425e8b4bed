"""What an answer was compared with. A few of its points serve for a quick look at a variant of the answer."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from heatlib.extending import Array, scattered

GLANCE = 24  # points
NEAR = 0.05  # as a fraction of the typical value: what rounding, or cutting off a series, may cost


@dataclass(frozen=True, eq=False)
class Target:
    """The `right` values at flat arrays of `points`, and the miss that is `allowed` at each."""

    points: Sequence[Array]
    right: Array
    allowed: Array

    def only(self, places: NDArray[np.intp]) -> "Target":
        return Target([p[places] for p in self.points], self.right[places], self.allowed[places])

    def glance(self) -> "Target":
        """Points at which the right value stands out from the usual one, so that a wrong formula shows."""
        departure = np.abs(self.right - np.median(self.right))
        telling = np.flatnonzero(departure >= np.median(departure))
        return self.only(np.unique(telling[(scattered(GLANCE) * len(telling)).astype(int)]))

    def tolerances_out(self, given: Array) -> float:
        """At three points in four. At the rest, a series may need more terms, or a formula more digits."""
        miss = np.nan_to_num(np.abs(given - self.right) / self.allowed, nan=0, posinf=0)
        return float(np.quantile(miss, 0.75))

    def is_near(self, given: Array) -> bool:
        """At half of the points. The rest may be at a jump, or need more digits."""
        size = np.abs(self.right - np.median(self.right)).mean() or np.abs(self.right).mean()
        return bool(np.mean(np.abs(given - self.right) <= self.allowed + NEAR * size) >= 0.5)
