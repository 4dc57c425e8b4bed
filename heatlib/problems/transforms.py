"""The kernels and transforms of lectures 08, 09 and 11."""

from collections.abc import Callable
from typing import Any

import numpy as np

from heatlib import checks
from heatlib.methods.endless import Endless
from heatlib.methods.kernels import spread


def heat_kernel(x: Any, t: Any, kappa: Any = 1) -> Any:
    """The temperature on the line after a unit impulse at x = 0, t = 0: e^(−x²/4κt) / √(4πκt).

    >>> round(heat_kernel(0, 1), 6)
    0.282095
    """
    x, t = checks.together(x=checks.finite(x, "x", "m"), t=checks.times(t))
    if (t == 0).any():
        raise ValueError("At t = 0 the heat kernel is a delta function, which has no values. Use t > 0.")
    width = spread(checks.positive(kappa, "kappa", "m^2/s"), t)
    with np.errstate(over="ignore"):  # an infinite exponent rightly gives zero
        return checks.plain(np.asarray(np.exp(-((x / width) ** 2)) / (np.sqrt(np.pi) * width)))


def poisson_kernel(x: Any, y: Any) -> Any:
    """The steady temperature in y > 0 when the edge holds a unit impulse at x = 0: y / π(x² + y²).

    >>> round(poisson_kernel(0, 1), 6)
    0.31831
    """
    x, y = checks.together(x=checks.finite(x, "x", "m"), y=checks.finite(y, "y", "m"))
    if (y <= 0).any():
        raise ValueError(
            f"The Poisson kernel needs y > 0, but y = {y.min():g}. At y = 0 it is a delta function."
        )
    distance = np.hypot(x, y)
    return checks.plain(np.asarray(y / distance / distance / np.pi))


def fourier_transform(data: Any, breaks: Any = ()) -> Callable[[Any], Any]:
    """f̂(ω) = (2π)^(−1/2) ∫ f(x) e^(−iωx) dx, as a function of ω. It is complex.

    >>> round(fourier_transform("e^-|x|")(1).real, 6)
    0.398942
    """
    integral = _integral(data, -np.inf, breaks)
    return lambda omega: integral(omega).conjugate() / (2 * np.pi) ** 0.5


def sine_transform(data: Any, breaks: Any = ()) -> Callable[[Any], Any]:
    """√(2/π) ∫₀^∞ f(x) sin ωx dx, as a function of ω."""
    integral = _integral(data, 0.0, breaks, zero_at_zero=True)
    return lambda omega: integral(omega).imag * (2 / np.pi) ** 0.5


def cosine_transform(data: Any, breaks: Any = ()) -> Callable[[Any], Any]:
    """√(2/π) ∫₀^∞ f(x) cos ωx dx, as a function of ω."""
    integral = _integral(data, 0.0, breaks)
    return lambda omega: integral(omega).real * (2 / np.pi) ** 0.5


def _integral(data: Any, start: float, breaks: Any, zero_at_zero: bool = False) -> Callable[[Any], Any]:
    """∫ f e^(iωx) dx. Where ω ≠ 0 it is enough for f to tend to zero; at ω = 0 it must have an area."""
    f = Endless(data, start, "The function", breaks)
    try:
        profile, has_area = f.whole("its transform", power=1), True
    except ValueError:
        profile, has_area = f.whole("its transform", power=0), False

    def integral(omega: Any) -> Any:
        omega = checks.finite(omega, "omega", "1/m")
        if not (has_area or zero_at_zero) and (omega == 0).any():
            raise ValueError("The function dies away too slowly for its transform to exist at ω = 0.")
        values = profile.fourier(omega.ravel()).reshape(omega.shape)
        for end in [] if has_area else profile.edges[[0, -1]]:
            if end:  # a slow tail still counts: take the first term of its integration by parts
                if ((omega != 0) & (np.abs(omega * end) < 1e6)).any():
                    raise ValueError("The function dies away too slowly for its transform at so small an ω.")
                tail = np.sign(end) * profile(np.array(end)) * 1j * np.exp(1j * omega * end)
                values = values + tail / np.where(omega == 0, np.inf, omega)
        return complex(values) if values.ndim == 0 else values

    return integral
