"""How much of the data on an endless edge can be felt, through a kernel that falls off only like 1/x²."""

import numpy as np
from scipy.special import erfc

from heatlib._data.functions import TooRough
from heatlib._data.unbounded import SHELL, UnboundedData
from heatlib._numerics.arrays import Array
from heatlib._numerics.profile import Profile

NEGLIGIBLE = 1e-13  # of the scale: what the data still further out may add
BUSY = 200  # pieces in one shell that mark data as oscillating for ever
MAX_SHELLS = 40


class FarField:
    def __init__(self, data: UnboundedData) -> None:
        self.data = data
        self._known: dict[float, Profile] = {}
        self.felt_within(0)  # data that grows too fast is refused at once

    def felt_within(self, radius: float) -> Profile:
        """As much of the data as can be felt within `radius` of the origin."""
        f = self.data
        radius = 2.0 ** np.ceil(np.log2(max(radius, *np.abs(f.view))))  # so that like questions share a fit
        if radius not in self._known:
            inner = 4 * max(radius, *np.abs(f.view), *np.abs(f.hints))
            middle = f.stretch(-inner, inner)
            left = _tail(f, abs(middle.edges[0]), -1, middle.scale)
            right = _tail(f, abs(middle.edges[-1]), 1, middle.scale)
            self._known[radius] = Profile.join([*left[::-1], middle, *right])
        return self._known[radius]


def _tail(f: UnboundedData, start: float, side: int, scale: float) -> list[Profile]:
    """The data beyond |x| = start on one side, in shells from the inside out."""
    parts: list[Profile] = []
    inner, limit = start, f.limit(side)
    is_unsettled = (f.x * side > 0) & (np.abs(f.values - (limit or 0)) > NEGLIGIBLE * f.scale)
    settled_beyond = np.abs(f.x[is_unsettled]).max(initial=0)

    def level_beyond(radius: float, value: float) -> Profile:
        return Profile.constant(value, *sorted([side * radius, side * start / NEGLIGIBLE**2]))

    for _ in range(MAX_SHELLS):
        if limit is not None and inner > 1.1 * settled_beyond:
            return [*parts, level_beyond(inner, limit)]
        oscillates = not f.grows and (limit is None or bool(parts and len(parts[-1].widths) > BUSY / 10))
        outer = inner * (2 if oscillates else SHELL)
        try:
            part = f.shell(inner, outer, side)
        except TooRough:
            break
        if oscillates and parts and len(part.widths) > BUSY:
            mean = _local_mean(part)
            earlier_mean = _local_mean(f.shell(inner / 2, inner, side))
            if abs(mean - earlier_mean) * start / inner < 100 * NEGLIGIBLE * f.scale:
                return [*parts, _faded(part, mean, side), level_beyond(outer, mean)]
        parts, inner = [*parts, part], outer
        if max(part.scale, f.scale) * start / inner < NEGLIGIBLE * max(scale, f.scale, parts[0].scale):
            return parts
    raise ValueError(
        f"{f.name} grows too fast, or varies too wildly far away, for the Poisson integral to be computed. "
        "It exists only for data that grows more slowly than |x|."
    )


def _faded(part: Profile, mean: float, side: int) -> Profile:
    """Far away, oscillations count only through their mean. Fade them into it too gently to be felt."""
    return part.plus(-mean).times(lambda x: erfc(side * _across(part, x)) / 2).plus(mean)


def _across(part: Profile, x: Array) -> Array:
    """From −5 to 5 across the profile."""
    return 10 * (x - part.edges[0]) / (part.edges[-1] - part.edges[0]) - 5


def _local_mean(part: Profile) -> float:
    weighted = part.times(lambda x: np.exp(-(_across(part, x) ** 2)))
    return weighted.integral() * 10 / np.sqrt(np.pi) / float(part.edges[-1] - part.edges[0])
