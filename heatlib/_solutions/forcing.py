"""One end or source that varies in time, and what it does to a body."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from heatlib._numerics.arrays import Array
from heatlib._numerics.convolution import REACH
from heatlib._numerics.profile import Profile
from heatlib._solutions.one_dimension import Solution1D
from heatlib.duhamel import sum_of_steps
from heatlib.kernels import kernel_width


@dataclass(frozen=True)
class Quantity:
    """What is wanted of a solution. A change in the last fraction `neglected` of the time can't affect it."""

    of: Callable[[Solution1D, Any, Any], Any]
    neglected: float
    is_local: bool = True


VALUE = Quantity(lambda u, x, t: u(x, t), 1e-12)
GRADIENT = Quantity(lambda u, x, t: u.gradient(x, t), 1e-18)  # at an end it responds sooner than the value
INTEGRAL = Quantity(lambda u, x, t: u.integral(t), 1e-12, is_local=False)


@dataclass(frozen=True, eq=False)
class Forcing:
    """A step response, and the data g(t) that it is to follow. It acts at `end`, unless it is a source."""

    step: Solution1D
    g: Profile
    end: float | None = None

    def effect(self, quantity: Quantity, x: Array, t: Array) -> Array:
        body = self.step.problem
        medium = self.step.medium
        neglected = quantity.neglected
        if self.end is None:  # a source's effect grows with its age, so young ages count for less
            decay_times = (t.max() - self.g.edges[0]) * (body.kappa / body.length**2 + body.loss)
            neglected = np.sqrt(neglected / max(1, decay_times))
        youngest = medium.youngest if medium else 0.0
        oldest = self.step._rises_after
        rate = 0.0
        if oldest < np.inf:  # the response rises for ever; that part is integrated apart, and exactly
            rate = float(np.diff(quantity.of(self.step, 0.0, np.array([oldest, 2 * oldest])))[0]) / oldest
        has_one_kappa = medium is None or medium.is_round

        def response(places: Array, ages: Array) -> Array:
            places, ages = np.broadcast_arrays(places, np.clip(ages, youngest, oldest))
            table, reached = np.zeros(ages.shape), np.ones(ages.shape, bool)
            if self.end is not None and quantity.is_local and has_one_kappa:  # most are still zero
                reached = np.abs(places - self.end) < 1.3 * REACH * kernel_width(body.kappa, ages)
            table[reached] = quantity.of(self.step, places[reached], ages[reached])
            return table - rate * ages

        total = sum_of_steps(response, self.g, x, t, neglected)
        return total + rate * self.g.antiderivative()(t) if rate else total
