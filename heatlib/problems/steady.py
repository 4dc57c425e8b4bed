"""What the steady states in two dimensions have in common."""

from collections.abc import Callable
from typing import Any, Protocol

import numpy as np

from heatlib import checks
from heatlib.boundary import Boundary, Neumann
from heatlib.checks import Array
from heatlib.methods.data import Data, read
from heatlib.methods.profile import Profile
from heatlib.problems import typeset

BALANCED = 1e-10  # net heating below this fraction of the gross is rounding in the data


class Region(Protocol):
    def _locate(self, first: Any, second: Any) -> dict[str, Array]: ...
    def _equations(self) -> list[str]: ...


class Edge:
    """A boundary condition with its data read along start < variable < stop."""

    def __init__(
        self, end: Boundary, start: float, stop: float, name: str, breaks: Any, **options: Any
    ) -> None:
        self.h, level, inflow = end._law
        is_flux = isinstance(end, Neumann)
        self.data: Data = read(inflow if is_flux else level, start, stop, name, breaks, **options)
        self.is_held = self.h == np.inf
        # The right side of u = … or of ∂u/∂n + hu = …
        self.drive: Profile = self.data.profile * (1.0 if self.is_held or is_flux else self.h)


class SteadyState:
    """A steady temperature in two dimensions. Call it like a function; the arguments broadcast."""

    def __init__(
        self, problem: Region, values: Callable[[Array, Array], Array], mean: float | None = None
    ) -> None:
        self.problem, self._values, self._mean = problem, values, mean

    def __call__(self, first: Any, second: Any, /) -> Any:
        first, second = checks.together(**self.problem._locate(first, second))
        values = self._values(first.ravel(), second.ravel()) if first.size else first
        return checks.plain(values.reshape(first.shape) + (self._mean or 0.0))

    def __repr__(self) -> str:
        free = (
            f"; any constant may be added to it, and this one has mean {self._mean:g}"
            if self._mean is not None
            else ""
        )
        return f"<steady state of {self.problem!r}{free}>"

    def _repr_latex_(self) -> str:
        lines = self.problem._equations()
        if self._mean is not None:
            note = r"\text{chosen: with only fluxes given, any constant may be added}"
            lines.append(rf"\text{{mean of }} u &= {typeset.number(self._mean)} && {note}")
        return typeset.block(lines)


def free_constant(mean: Any, only_fluxes: bool, net: float) -> float | None:
    """The mean of a steady state, where the boundary leaves it open. `net` is the rate of warming."""
    if not only_fluxes:
        if mean is not None:
            raise ValueError("The mean can be chosen only when every side is Neumann. Here the sides fix it.")
        return None
    if net:
        raise ValueError(
            "There is no steady state. When only fluxes are given, what enters must balance what leaves: "
            "κ ∮ ∂u/∂n dℓ + ∬ source dA = 0 (the solvability condition, lecture 10). Here the plate "
            f"{'warms' if net > 0 else 'cools'} for ever, by {abs(net):.4g} per unit time. If it did "
            "balance, the steady state would be fixed only up to a constant, which the initial mean decides."
        )
    return checks.number(0 if mean is None else mean, "mean")
