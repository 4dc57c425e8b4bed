"""The part of a solution that the ends and the source keep up (lecture 07).

Usually this is the steady state. But a rod that is insulated, or nearly, has a first mode F₁ that hardly
decays, and its steady state is missing or enormous. So the particular solution is written

    w(x) + rate · F₁(x) · (1 − e^(−κλ₁t)) / κλ₁,

where w stays of ordinary size. For λ₁ = 0 the last factor is t: the rod warms at a constant rate.
"""

from dataclasses import dataclass, replace

import numpy as np

from heatlib._data.fitting import reciprocal_knots
from heatlib._numerics.arrays import Array
from heatlib._numerics.medium import Medium
from heatlib._numerics.profile import Profile
from heatlib._solutions.drift import condition_weights, without_drift
from heatlib.boundary import Law
from heatlib.fourier import Ends

SLOW = 0.5  # λ₁L² below which the first mode is set apart
BALANCED = 1e-12  # net heating below this fraction of the gross is rounding, and is taken as none
FAINT_LOSS = 1e-14  # γL²/κ below which w is that with no loss, to rounding


@dataclass(frozen=True, eq=False)
class Particular:
    profile: Profile  # w
    slope: Profile  # w′
    rate: float = 0.0
    decay: float = 0.0  # κλ₁, plus any loss

    @classmethod
    def zero(cls, ends: Ends) -> "Particular":
        nothing = Profile.constant(0, ends.start, ends.stop)
        return cls(nothing, nothing)

    def growth(self, t: Array) -> Array:
        """How much of the first mode has built up by time t."""
        if not self.rate:
            return np.zeros_like(t)
        with np.errstate(over="ignore"):
            return -self.rate * np.expm1(-self.decay * t) / self.decay if self.decay else self.rate * t


def particular(source: Profile, kappa: float, loss: float, ends: Ends, left: Law, right: Law) -> Particular:
    """Solve loss · w − κw″ + vw′ = source − rate · F₁, with the given end conditions."""
    if source.is_zero() and not any(law.level or law.inflow for law in (left, right)):
        return Particular.zero(ends)
    lossless = _by_integrating_twice(source, kappa, ends, left, right)
    with_loss = replace(lossless, decay=lossless.decay + loss)
    if loss * ends.length**2 < FAINT_LOSS * kappa:
        return with_loss
    if with_loss.rate:
        source += _first_mode(ends) * -with_loss.rate
    shape = _by_elements(source, kappa, loss, ends, left, right)
    return replace(with_loss, profile=shape, slope=shape.derivative().smooth_part())


def _first_mode(ends: Ends) -> Profile:
    one, F = Profile.constant(1, 0, ends.length), ends.modes(1)
    return one.times(lambda x: F(x)[..., 0]) if F.eigenvalues[0] or ends.tilt else one


def _by_integrating_twice(source: Profile, kappa: float, ends: Ends, left: Law, right: Law) -> Particular:
    """With no loss. The integrating factor for a drift is e^(−vx/κ)."""
    length = ends.length
    tilt = ends.tilt
    eigenvalue = float(ends.modes(1).eigenvalues[0])
    one = Profile.constant(1, 0, length)
    is_slow = eigenvalue * length**2 < SLOW
    outlet = length if tilt > 0 else 0.0  # integrating from here, upstream, every exponential decays

    def times_exponential(f: Profile, sign: int) -> Profile:
        return f.times(lambda x: np.exp(2 * sign * tilt * (x - outlet))) if tilt else f

    def slope_from(heating: Profile) -> Profile:
        integral = times_exponential(heating, -1).antiderivative(from_right=tilt > 0)
        return times_exponential(integral, 1) * (-1 / kappa)

    # w is the first part plus unknown amounts of the rest: a constant, a slope, and the effect of the rate.
    CONSTANT, SLOPE = 1, 2
    slopes = [slope_from(source), one * 0, times_exponential(one, 1) * (1 / length)]
    if is_slow:
        first = _first_mode(ends)
        unit_rate = kappa / length**2 / first.scale
        slopes.append(slope_from(first * -unit_rate))
    shapes = [slope.antiderivative(from_right=tilt > 0) for slope in slopes]
    shapes[CONSTANT] = one

    rows, wanted = [], []
    for x, normal, law in (np.zeros(()), -1, left), (np.array(length), 1, right):
        p, q = condition_weights(law.h, length)
        # What was integrated from the outlet is exactly zero there, whatever its polynomial rounds to.
        outward = [0.0 if x == outlet and i != SLOPE else normal * slope(x) for i, slope in enumerate(slopes)]
        values = [0.0 if x == outlet and i != CONSTANT else shape(x) for i, shape in enumerate(shapes)]
        rows.append(p * length * np.array(outward) + q * np.array(values))
        wanted.append(p * length * law.inflow + q * law.level)
    if is_slow:  # any amount of F₁ could be moved between w and the rate: choose that which gives w zero mean
        rows.append(np.array([shape.integral() / length for shape in shapes]))
        wanted.append(0.0)
    matrix = np.array(rows)
    amounts = np.linalg.solve(matrix[:, 1:], wanted - matrix[:, 0])

    shape, slope = shapes[0], slopes[0]
    for amount, more_shape, more_slope in zip(amounts, shapes[1:], slopes[1:], strict=True):
        shape, slope = shape + more_shape * amount, slope + more_slope * amount
    balanced = not is_slow or (eigenvalue == 0 and abs(amounts[2]) <= BALANCED * length * slope.scale)
    return Particular(shape, slope, 0.0 if balanced else float(amounts[2] * unit_rate), kappa * eigenvalue)


def _by_elements(source: Profile, kappa: float, loss: float, ends: Ends, left: Law, right: Law) -> Profile:
    """With a loss (lecture 12). Times e^(−vx/κ), the equation is that of a Medium."""
    weight = without_drift(Profile.constant(1, 0, ends.length), 2 * ends.tilt)
    medium = Medium(weight * kappa, weight, left, right, reciprocal_knots(weight * kappa, weight))
    elements = medium.for_time(1 / loss, [source])
    (table,) = elements.solve(np.array([loss]), elements.load(source, weight), *medium.given)
    if medium.is_closed:  # the true mean is zero, and a small loss would magnify its rounding
        heat = elements.capacity * elements.dx
        table[:, 0] -= np.sum(table @ elements.polynomials * heat) / heat.sum()
    return Profile.build(elements.edges, table)
