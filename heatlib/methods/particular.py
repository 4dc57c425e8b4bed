"""The part of a solution that the ends and the source keep up (lecture 07).

Usually this is the steady state. But a rod that is insulated, or nearly, has a first mode F₁ that hardly
decays, and its steady state is missing or enormous. So the particular solution is written

    w(x) + rate · F₁(x) · (1 − e^(−κλ₁t)) / κλ₁,

where w stays of ordinary size. For λ₁ = 0 the last factor is t: the rod warms at a constant rate.
"""

from dataclasses import dataclass

import numpy as np

from heatlib.checks import Array
from heatlib.methods.drift import weights
from heatlib.methods.modes import Modes
from heatlib.methods.profile import Profile

SLOW = 0.5  # λ₁L² below which the first mode is set apart
BALANCED = 1e-12  # net heating below this fraction of the gross is rounding, and is taken as none

Law = tuple[float, float, float]  # h, level and inflow of ∂u/∂n = −h (u − level) + inflow


@dataclass(frozen=True, eq=False)
class Particular:
    shape: Profile  # w
    slope: Profile  # w′
    rate: float = 0.0
    decay: float = 0.0  # κλ₁

    @classmethod
    def zero(cls, modes: Modes) -> "Particular":
        nothing = Profile.constant(0, modes.start, modes.stop)
        return cls(nothing, nothing)

    def growth(self, t: Array) -> Array:
        """How much of the first mode has built up by time t."""
        if not self.rate:
            return np.zeros_like(t)
        with np.errstate(over="ignore"):
            return -self.rate * np.expm1(-self.decay * t) / self.decay if self.decay else self.rate * t


def particular(source: Profile, kappa: float, modes: Modes, left: Law, right: Law) -> Particular:
    """Solve −κw″ + vw′ = source − rate · F₁ with the given end conditions, by integrating twice."""
    if source.is_zero() and not any(inflow or (h and level) for h, level, inflow in (left, right)):
        return Particular.zero(modes)
    length, tilt, eigenvalue = modes.length, modes.tilt, float(modes.eigenvalues(1)[0])
    one, slow = Profile.constant(1, 0, length), eigenvalue * length**2 < SLOW
    outlet = length if tilt > 0 else 0.0  # integrating from here, upstream, every exponential decays

    def lean(f: Profile, sign: int) -> Profile:
        return f.times(lambda x: np.exp(2 * sign * tilt * (x - outlet))) if tilt else f

    def slope_from(heating: Profile) -> Profile:
        return lean(lean(heating, -1).antiderivative(from_right=tilt > 0), 1) * (-1 / kappa)

    # w is the first part plus unknown amounts of the rest: a constant, a slope, and the effect of the rate.
    slopes = [slope_from(source), one * 0, lean(one, 1) * (1 / length)]
    if slow:
        first = (
            one.times(lambda x: np.exp(tilt * x) * modes.shapes(x, 1)[..., 0]) if eigenvalue or tilt else one
        )
        unit = kappa / length**2 / first.scale
        slopes.append(slope_from(first * -unit))
    shapes = [slope.antiderivative(from_right=tilt > 0) for slope in slopes]
    shapes[1] = one

    rows, wanted = [], []
    for x, normal, (h, level, inflow) in (np.zeros(()), -1, left), (np.array(length), 1, right):
        p, q = weights(h, length)
        outward = [0.0 if x == outlet and i != 2 else normal * slope(x) for i, slope in enumerate(slopes)]
        values = [0.0 if x == outlet and i != 1 else shape(x) for i, shape in enumerate(shapes)]
        rows.append(p * length * np.array(outward) + q * np.array(values))
        wanted.append(p * length * inflow + q * level)
    if slow:  # any amount of F₁ could be moved between w and the rate: choose that which gives w zero mean
        rows.append(np.array([shape.integral() / length for shape in shapes]))
        wanted.append(0.0)
    matrix = np.array(rows)
    amounts = np.linalg.solve(matrix[:, 1:], wanted - matrix[:, 0])

    shape, slope = shapes[0], slopes[0]
    for amount, more_shape, more_slope in zip(amounts, shapes[1:], slopes[1:], strict=True):
        shape, slope = shape + more_shape * amount, slope + more_slope * amount
    balanced = not slow or (eigenvalue == 0 and abs(amounts[2]) <= BALANCED * length * slope.scale)
    return Particular(shape, slope, 0.0 if balanced else float(amounts[2] * unit), kappa * eigenvalue)
