"""The words on a picture: its axes, and the time that it shows."""

from heatlib._numerics.arrays import Array
from heatlib._solutions.interface import Solution
from heatlib.display.clocks import Clock


def quantity(u: Solution) -> str:
    return "displacement" if u.problem.coefficients.speed else "temperature"


class Labels:
    """How one solution is labelled: in metres, seconds and °C, or scaled by its length and diffusion time."""

    def __init__(self, u: Solution, scaled: bool) -> None:
        terms, (coordinate,) = u.problem.coefficients, u.domain
        is_radius = bool(terms.power)
        letter = "C" if coordinate.is_periodic else "R" if is_radius else "L"
        place = f"{'radius' if is_radius else 'position'} {coordinate.name}"
        unit = "m" if terms.speed else "°C"
        self._scaled, self.quantity = scaled, quantity(u)
        self.length = coordinate.high - coordinate.low if scaled and not u.is_endless else 1.0
        self.x = f"{place}/{letter}" if scaled else f"{place} (m)"
        self.y = f"{self.quantity} u" if scaled else f"{self.quantity} u ({unit})"
        if terms.speed:
            self._clock, self._rate = "st/L", terms.speed / self.length
        elif u.medium and not is_radius:  # layers have no one diffusivity
            self._clock, self._rate = "t/τ", u.medium.crossing**-2
        else:
            self._clock, self._rate = f"κt/{letter}²", terms.kappa / self.length**2

    def clock(self, times: Array) -> Clock:
        return Clock(times * self._rate, self._clock) if self._scaled else Clock(times)
