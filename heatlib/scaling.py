"""Units, and the scales that remove them (lecture 03)."""

from collections.abc import Callable
from typing import Any

import pint

from heatlib._data import checks
from heatlib._numerics.profile import Profile
from heatlib.bodies.ring import Ring
from heatlib.bodies.rod import Rod
from heatlib.boundary import Boundary, Dirichlet, Neumann, Robin

units: Any = pint.get_application_registry()


class Scales:
    """A length L, the time L²/κ, and a temperature difference measured from a reference temperature.

    Args:
        length: L, in m. Each argument may also be a pint quantity.
        kappa: the diffusivity κ, in m²/s.
        temperature: the difference that counts as 1, in K.
        reference: the temperature that counts as 0, in °C.

    >>> scales = Scales(length=10 * units.cm, kappa=100 * units("mm^2/s"))
    >>> round(scales.time.m_as("s"), 9), round(scales.fourier(1 * units.minute), 9)
    (100.0, 0.6)
    """

    def __init__(self, length: Any, kappa: Any, temperature: Any = 1, reference: Any = 0) -> None:
        self._length = checks.positive(length, "length", "m")
        self._time = self._length**2 / checks.diffusivity(kappa)
        if str(getattr(temperature, "units", "")) in ("degree_Celsius", "degree_Fahrenheit"):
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
        """Fo = κt/L², the scaled time.

        Args:
            t: the time in s.
        """
        return checks.plain(checks.times(t) / self._time)

    def biot(self, h: Any) -> Any:
        """Bi = hL.

        Args:
            h: α/k, in 1/m.
        """
        return checks.plain(checks.finite(h, "h = α/k", "1/m") * self._length)

    def peclet(self, velocity: Any) -> Any:
        """Pe = vL/κ.

        Args:
            velocity: v, in m/s.
        """
        return checks.plain(checks.finite(velocity, "velocity", "m/s") * self._time / self._length)

    def scale(self, quantity: Any) -> Any:
        """The plain number that stands for a quantity.

        Args:
            quantity: with any unit that is made of length, time and temperature. °C, °F and a bare K are
                readings, measured from the reference; `delta_degC` is a difference.
        """
        if not hasattr(quantity, "m_as"):
            raise TypeError(f"scale needs a quantity with units, such as 5 * hl.units.cm, not {quantity!r}.")
        unit, size, zero = self._scale_of(str(quantity.units))
        return checks.plain((checks.finite(quantity, "The quantity", unit) - zero) / size)

    def unscale(self, value: Any, unit: str) -> Any:
        """The quantity that a scaled number stands for.

        Args:
            value: the plain number.
            unit: of the result, such as "cm" or "degC".
        """
        base, size, zero = self._scale_of(unit)
        scaled = checks.reals(value, "The scaled value", "dimensionless")
        return units.Quantity(checks.plain(zero + size * scaled), base).to(unit)

    def restore(self, solution: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
        """The real solution: a function of x in m and t in s, which returns a quantity in °C.

        Args:
            solution: the scaled one, in x/L and κt/L².
        """

        def real(x: Any, t: Any) -> Any:
            position = checks.plain(checks.finite(x, "x", "m") / self._length)
            return self.unscale(solution(position, self.fourier(t)), "degC")

        return real

    def _scale_of(self, unit: Any) -> tuple[str, float, float]:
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


class ScaledProblem(Scales):
    """The scales of a problem, with `groups`, its dimensionless numbers, and `problem`, its scaled twin."""

    def __init__(self, problem: Rod | Ring, temperature: Any, reference: Any) -> None:
        length = problem.circumference if isinstance(problem, Ring) else problem.length
        super().__init__(length, problem.kappa, temperature, reference)
        self.groups: dict[str, float] = {}
        self.problem: Rod | Ring = Ring(1) if isinstance(problem, Ring) else self._scale_rod(problem)

    def _scale_rod(self, rod: Rod) -> Rod:
        left, right = self._scale_end(rod.left, "left"), self._scale_end(rod.right, "right")
        peclet, loss = self.peclet(rod.velocity), rod.loss * self._time
        given, gain = rod.constant_source, self._time / self._temperature
        p = given.profile * gain
        source = Profile(p.edges / self._length, p.coefficients, p.spikes / self._length)
        if peclet:
            self.groups["Pe"] = peclet
        if not source.is_zero():
            self.groups["mean source"] = p.integral() / self._length
        if loss:
            self.groups["loss"] = loss
        is_uniform = isinstance(given.formula, float)
        return Rod(1, 1, left, right, given.formula * gain if is_uniform else source, loss, peclet)

    def _scale_end(self, end: Boundary, side: str) -> Boundary:
        if isinstance(end, Neumann):
            gradient = self.groups[f"{side} gradient"] = end.data * self._length / self._temperature
            return Neumann(gradient)
        level = self.groups[f"{side} temperature"] = (end.data - self._reference) / self._temperature
        if isinstance(end, Dirichlet):
            return Dirichlet(level)
        biot = self.groups[f"{side} Bi"] = self.biot(end.law.h)
        return Robin(biot, level)


def nondimensionalise(problem: Rod | Ring, temperature: Any = 1, reference: Any = 0) -> ScaledProblem:
    """Measure x in units of the body's length L, t in L²/κ, and u − `reference` in `temperature`.

    Args:
        problem: a Rod with constant ends and source; or a Ring, whose L here is its whole circumference.
        temperature: the difference that counts as 1, in K.
        reference: the temperature that counts as 0, in °C.

    >>> rod = Rod(length=0.5, kappa=1e-4, left=Dirichlet(100), right=Robin(8, ambient=20))
    >>> nondimensionalise(rod, temperature=80, reference=20).groups
    {'left temperature': 1.0, 'right temperature': 0.0, 'right Bi': 4.0}
    """
    if not isinstance(problem, Rod | Ring):
        raise TypeError(f"nondimensionalise needs a Rod or a Ring, not {problem!r}. Otherwise use hl.Scales.")
    if isinstance(problem, Rod) and (
        problem.varying or (problem.loss and checks.number(reference, "reference", "degC"))
    ):
        raise ValueError(
            "nondimensionalise needs constant data, and with a loss the reference temperature 0."
        )
    return ScaledProblem(problem, temperature, reference)
