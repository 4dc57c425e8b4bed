"""An answer beside the true solution: where to compare them, how closely, and how to differentiate.

Everything is linear, so the answer meets a condition exactly when its difference from the true solution
meets the same condition with zero on the right. Only that difference is ever held to a tolerance.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from heatlib.extending import Array, Expansion, Mask, Solution
from heattutor.checking.answers import Answer
from heattutor.checking.refusals import place
from heattutor.checking.requirements import Requirements
from heattutor.checking.series import FEWEST_TERMS
from heattutor.checking.slips import TOLERANCE
from heattutor.checking.targets import Target
from heattutor.checking.truncation import is_cut_series

GROWN = 1e6  # once a solution has grown this much, rounding alone would fail an answer


class Comparison:
    def __init__(
        self, answer: Answer, u: Solution, required: Requirements, constants: Mapping[str, float]
    ) -> None:
        self.answer, self.u, self.required, self.constants = answer, u, required, constants
        self.dimensions = len(required.coordinates)
        self.size = min(c.size for c in required.coordinates if not c.is_angle)
        self.ripple = 0.0  # the height of any that has been forgiven, because a series was cut off
        self.stray = 0.0  # the largest miss that has been found beyond its points
        self.points = self.grid(70, 16 if required.times.size else 30)
        true = u(*self.points)
        # Tolerances follow the range of the temperatures, so that a large constant in them hides nothing.
        early = true[..., required.times * required.kappa <= self.size**2] if required.times.size else true
        early = true[..., -6:-5] if required.impulse else early if early.size else true
        self.scale = max(float(np.ptp(early)), 1e-4 * float(np.abs(early).max())) or 1.0
        self.tolerance = TOLERANCE * self.scale

        if required.times.size and not required.impulse:
            sizes = np.abs(true).max(axis=tuple(range(self.dimensions)))
            kept = sizes <= GROWN * self.scale + sizes[0]
            self.required = replace(required, times=required.times[kept])
            self.points = [p[..., kept] for p in self.points]
            true = true[..., kept]

        flat = [p.ravel() for p in self.points]
        answer.target = Target(flat, true.ravel(), np.full(true.size, self.tolerance))
        # It is sure to fail, so a rougher look will do to find out why.
        self.is_far_off = u.free_mean is None and not answer.looks_right()
        if self.is_far_off:
            answer.cut_short()
        mine = answer.compare(answer.target)
        answer.require_finite(mine, flat)
        self.miss = mine.reshape(true.shape) - true
        self.offset = 0.0
        if u.free_mean is not None:  # with only fluxes given, any constant may be added
            self.offset = float(np.median(self.miss))
            self.miss -= self.offset
            answer.target = None
        self.is_mostly_wrong = np.median(np.abs(self.miss)) > self.tolerance  # then fewer points will show it

    def difference(self, *points: Array) -> Array:
        return self.answer(*points) - self.u(*points) - self.offset

    def grid(self, on_a_line: int, in_a_plane: int, fixed: Mapping[int, float] | None = None) -> list[Array]:
        """About so many points along each coordinate, at each time. `fixed` pins some of the axes."""
        count = on_a_line if self.dimensions == 1 else in_a_plane
        axes = [c.points(count) for c in self.required.coordinates] + [self.required.times][
            : self.required.times.size
        ]
        return list(np.meshgrid(*((fixed or {}).get(i, axis) for i, axis in enumerate(axes)), indexing="ij"))

    def thinned(self) -> tuple[list[Array], Array]:
        """Fewer of the points, and the miss at each: enough to guess at its cause."""
        kept = np.s_[::4, ::2] if self.dimensions == 1 else np.s_[::2, ::2]
        return [p[kept] for p in self.points], self.miss[kept]

    def is_cut_series(self, miss: Array, x: Array, series: Expansion | None) -> bool:
        """The later a series is cut off, the smaller its ripples. And they change sign, many times over."""
        most = self.answer.most_modes
        if not self.required.impulse:
            typical = np.median(np.abs(miss))
            most = min(most, 3 * self.scale / max(typical, self.tolerance))
            if typical > 0.01 * self.scale and np.count_nonzero(np.diff(np.sign(miss))) < FEWEST_TERMS / 2:
                return False
        return series is not None and is_cut_series(miss, x, series, self.tolerance, most)

    def reach(self, points: Sequence[Array]) -> Array:
        """The shortest length over which a solution can change, away from the sides."""
        reach = np.full_like(points[0], self.size / 5)
        if self.required.times.size:
            reach = np.minimum(reach, np.sqrt(self.required.kappa * points[-1]) / self.required.refinement)
        for layer in self.required.layers[:100]:
            reach = np.minimum(reach, np.abs(points[0] - layer) + 1e-9 * self.size)
        return reach

    def exceeds(self, miss: Array, beside: Array) -> Mask:
        """Rounding grows with the numbers that were subtracted, so a far-off answer gets a wider berth."""
        return np.abs(miss) > np.maximum(self.tolerance, TOLERANCE * np.abs(beside))

    def place(self, points: Sequence[Array], index: tuple[Any, ...], without: int | None = None) -> str:
        kept = [i for i in range(len(points)) if i != without]
        return place(tuple(self.required.variables[i] for i in kept), [points[i][index] for i in kept])


def worst(miss: Array) -> tuple[Any, ...]:
    return np.unravel_index(np.argmax(np.abs(miss)), miss.shape)


def line_through(index: tuple[Any, ...], axis: int) -> Any:
    return tuple(slice(None) if i == axis else at for i, at in enumerate(index))


def axis_label(name: str) -> str:
    return {"t": "time t", "theta": "angle θ", "r": "radius r"}.get(name, f"position {name}")


@cache
def weights(offsets: tuple[int, ...], order: int) -> Array:
    """Those that give a first or second derivative exactly for polynomials through the offsets."""
    return order * np.linalg.inv(np.vander(offsets, increasing=True).astype(float))[order]


def along(f: Callable[..., Array], points: Sequence[Array], axis: int, step: Array, offsets: Any) -> Array:
    """f at so many steps from each point, with the steps on a new last axis."""
    moved = [p[..., None] for p in points]
    moved[axis] = moved[axis] + np.asarray(step)[..., None] * offsets
    return f(*moved)
