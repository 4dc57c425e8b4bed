"""Data on a line or half-line, made ready for a Fourier integral."""

from typing import Any

import numpy as np

from heatlib._data import checks
from heatlib._data.unbounded import UnboundedData


class Transformable:
    """Data on start < x < ∞. Where ω ≠ 0 it need only tend to zero; at ω = 0 it must have an area."""

    def __init__(self, data: Any, start: float, breaks: Any) -> None:
        f = UnboundedData(data, start, "The function", breaks)
        try:
            self._profile, self._has_area = f.whole("its transform", power=1), True
        except ValueError:
            self._profile = f.whole("its transform", power=0)
            self._has_area = False

    def integral_with_wave(self, omega: Any, needs_area: bool = True) -> Any:
        """∫ f(x) e^(iωx) dx. A caller that wants only the sine part has no need of the area."""
        omega = checks.finite(omega, "omega", "1/m")
        if needs_area and not self._has_area and (omega == 0).any():
            raise ValueError("The function dies away too slowly for its transform to exist at ω = 0.")
        values = self._profile.integral_with_wave(omega.ravel()).reshape(omega.shape)
        for end in [] if self._has_area else self._profile.edges[[0, -1]]:
            if end:  # a slow tail still counts: take the first term of its integration by parts
                if ((omega != 0) & (np.abs(omega * end) < 1e6)).any():
                    raise ValueError("The function dies away too slowly for its transform at so small an ω.")
                tail = np.sign(end) * self._profile(np.array(end)) * 1j * np.exp(1j * omega * end)
                values = values + tail / np.where(omega == 0, np.inf, omega)
        return complex(values) if values.ndim == 0 else values
