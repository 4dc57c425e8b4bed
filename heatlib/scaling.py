"""Units, and the scales that remove them (lecture 03)."""

from collections.abc import Callable
from typing import Any

import pint

from heatlib import checks

units: Any = pint.get_application_registry()


class Scales:
    """A length L, the time L²/κ, and a temperature difference measured from a reference temperature.

    Each argument is a pint quantity, or a plain number in m, m²/s, K and °C.

    >>> scales = Scales(length=10 * units.cm, kappa=100 * units("mm^2/s"))
    >>> round(scales.time.m_as("s"), 9), round(scales.fourier(1 * units.minute), 9)
    (100.0, 0.6)
    """

    def __init__(self, length: Any, kappa: Any, temperature: Any = 1, reference: Any = 0) -> None:
        self._length = checks.positive(length, "length", "m")
        self._time = self._length**2 / checks.positive(kappa, "kappa", "m^2/s")
        if _is_reading(temperature):
            raise ValueError(
                f"The temperature scale is a difference, but {temperature} is a thermometer reading. "
                "Subtract two readings, or give it in kelvin."
            )
        self._temperature = checks.positive(temperature, "The temperature scale", "delta_degC")
        self._reference = checks.number(reference, "The reference temperature", "degC")

    @property
    def length(self) -> Any:
        return units.Quantity(self._length, "m")

    @property
    def time(self) -> Any:
        return units.Quantity(self._time, "s")

    @property
    def temperature(self) -> Any:
        return units.Quantity(self._temperature, "delta_degC")

    def fourier(self, t: Any) -> Any:
        """Fo = κt/L², the scaled time."""
        return checks.plain(checks.times(t) / self._time)

    def biot(self, h: Any) -> Any:
        """Bi = hL, where h = α/k."""
        return checks.plain(checks.finite(h, "h = α/k", "1/m") * self._length)

    def peclet(self, velocity: Any) -> Any:
        """Pe = vL/κ."""
        return checks.plain(checks.finite(velocity, "velocity", "m/s") * self._time / self._length)

    def scale(self, quantity: Any) -> Any:
        """The plain number for a quantity made of length, time and temperature.

        °C, °F and a bare K are readings, measured from the reference; `delta_degC` is a difference.
        """
        if not hasattr(quantity, "m_as"):
            raise TypeError(f"scale needs a quantity with units, such as 5 * hl.units.cm, not {quantity!r}.")
        unit, size, zero = self._yardstick(str(quantity.units))
        return checks.plain((checks.finite(quantity, "The quantity", unit) - zero) / size)

    def unscale(self, value: Any, unit: str) -> Any:
        """The quantity, in `unit`, that a scaled number stands for."""
        base, size, zero = self._yardstick(unit)
        scaled = checks.reals(value, "The scaled value", "dimensionless")
        return units.Quantity(checks.plain(zero + size * scaled), base).to(unit)

    def restore(self, solution: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
        """From a scaled solution, the real one: a function of real x and t that returns a quantity in °C."""

        def real(x: Any, t: Any) -> Any:
            position = checks.plain(checks.finite(x, "x", "m") / self._length)
            return self.unscale(solution(position, self.fourier(t)), "degC")

        return real

    def _yardstick(self, unit: Any) -> tuple[str, float, float]:
        """An SI unit of the same kind, with the size and the zero of our scale in that unit."""
        try:
            powers = dict(units.Unit(unit).dimensionality)
        except (pint.PintError, AttributeError):
            raise ValueError(f"{unit!r} is not a unit that pint knows.") from None
        if powers == {"[temperature]": 1} and "delta" not in str(units.Unit(unit)):
            return "degC", self._temperature, self._reference
        a, b, c = (powers.pop(name, 0) for name in ("[length]", "[time]", "[temperature]"))
        if powers:
            raise ValueError(
                f"{unit} is not made of length, time and temperature alone. Divide by k or by ρc first."
            )
        return f"m^{a} * s^{b} * delta_degC^{c}", self._length**a * self._time**b * self._temperature**c, 0.0

    def __repr__(self) -> str:
        return (
            f"<scales: length {self._length:.4g} m, time {self._time:.4g} s, "
            f"temperature {self._temperature:.4g} K from {self._reference:.4g} °C>"
        )


def _is_reading(value: Any) -> bool:
    return str(getattr(value, "units", "")) in ("degree_Celsius", "degree_Fahrenheit")
