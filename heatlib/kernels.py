"""The heat kernel, convolution and images (lectures 08 and 09), and the Poisson kernel (lecture 11)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import erfcx

from heatlib._data import checks
from heatlib._numerics.arrays import Array
from heatlib._numerics.convolution import REACH, CentredKernels, integrate
from heatlib._numerics.profile import Profile


def heat_kernel(x: Any, t: Any, kappa: Any = 1) -> Any:
    """The temperature on the line after a unit impulse at x = 0, t = 0: K = e^(−x²/(4κt)) / √(4πκt).

    Args:
        x: the distance from the impulse, in m.
        t: the time since the impulse, in s.
        kappa: the diffusivity κ, in m²/s.

    >>> round(heat_kernel(0, 1), 6)
    0.282095
    """
    x, t = checks.finite(x, "x", "m"), checks.times(t)
    checks.together(x=x, t=t)
    if (t == 0).any():
        raise ValueError("At t = 0 the heat kernel is a delta function, which has no values. Use t > 0.")
    width = kernel_width(checks.diffusivity(kappa), t)
    with np.errstate(over="ignore"):  # an infinite exponent rightly gives zero
        return checks.plain(np.exp(-((x / width) ** 2)) / (np.sqrt(np.pi) * width))


def kernel_width(kappa: float, t: Any) -> Any:
    """√(4κt). The square roots are taken apart, because κt itself may be too small for a float."""
    return 2 * np.sqrt(kappa) * np.sqrt(t)


def convolution(f: Profile, x: Any, t: Array, kappa: float, shift: Any = 0.0, reach: float = REACH) -> Array:
    """u(x, t) = ∫ f(y) K(x − y, t) dy, where x[i] goes with t[i] (lecture 08).

    A `shift` is added to x: in a moving medium it is −velocity × t. `CentredKernels` only decides where
    the integrand is sampled, which is out to `reach` times √(4κt) on each side. The kernel has died by then.
    """

    def integrand(f_of_y: Array, x_minus_y: Array, t: Array) -> Array:
        return f_of_y * heat_kernel(x_minus_y, t, kappa)

    return integrate(integrand, f, CentredKernels.at(x, shift, t, kernel_width(kappa, t), reach))


@dataclass(frozen=True, eq=False)
class Image:
    """A copy of the kernel, centred on anchor + shift (lecture 09). Kept apart, those two lose no digits.

    `Image(x)` is the kernel itself, and `Image(0, -x, sign=-1)` is its cold mirror image in an end at 0.
    """

    anchor: Any
    shift: Any = 0.0
    sign: float = 1.0
    normal: int = 0  # if it is a reflection, the outward normal of the end that reflects it
    robin_h: float = 0.0  # if not zero, it is a whole row of images, which fade as e^(−hs) with the depth s

    def convolve(self, f: Profile, t: Array, kappa: float, reach: float = REACH) -> Array:
        if not self.robin_h:
            return self.sign * convolution(f, self.anchor, t, kappa, self.shift, reach)

        def tail(f_of_y: Array, distance: Array, t: Array) -> Array:
            """f(y) times 2h ∫₀^∞ e^(−hs) K(distance + s, t) ds. erfcx(a) is e^(a²) erfc(a)."""
            width = kernel_width(kappa, t)
            z = np.abs(distance) / width
            return f_of_y * (self.robin_h * np.exp(-(z**2)) * erfcx(z + self.robin_h * width / 2))

        kernels = CentredKernels.at(self.anchor, self.shift, t, kernel_width(kappa, t), reach)
        return self.sign * integrate(tail, f, kernels, is_gaussian=False)


def reflections(end: float, normal: int, h: float, shift: Array) -> list[Image]:
    """The images at end + shift that keep ∂u/∂n = −hu at the end. For the point x, shift = end − x."""
    if h == np.inf:  # held at zero: a cold image cancels the temperature
        return [Image(end, shift, -1, normal)]
    if h == 0:  # insulated: a warm image cancels the flux
        return [Image(end, shift, +1, normal)]
    return [Image(end, shift, +1, normal), Image(end, shift, -1, normal, h)]


def sum_of_images(f: Profile, images: list[Image], t: Array, kappa: float, reach: float = REACH) -> Array:
    """∫ f(y) (K ∓ its images) dy. An impulse is done by itself, or its huge values would swamp the rest."""
    total = np.zeros_like(t)
    for part in (f.smooth_part(), f.impulse_part()) if f.spikes.any() else (f,):
        total += sum(image.convolve(part, t, kappa, reach) for image in images)
    return total


def poisson_kernel(x: Any, y: Any) -> Any:
    """The steady temperature in y > 0 when the edge holds a unit impulse at x = 0: P = y/(π(x² + y²)).

    Args:
        x: the distance along the edge from the impulse, in m.
        y: the distance from the edge, in m.

    >>> round(poisson_kernel(0, 1), 6)
    0.31831
    """
    x, y = checks.finite(x, "x", "m"), checks.finite(y, "y", "m")
    checks.together(x=x, y=y)
    if (y <= 0).any():
        raise ValueError(
            f"The Poisson kernel needs y > 0, but y = {y.min():g}. At y = 0 it is a delta function."
        )
    with np.errstate(over="ignore"):  # divided through by y, since y² can underflow
        return checks.plain(1 / (np.pi * (x * (x / y) + y)))
