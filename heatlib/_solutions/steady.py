"""Steady states in two dimensions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from heatlib._data import checks
from heatlib._data.far_field import FarField
from heatlib._data.reading import Data, read
from heatlib._numerics.arrays import Array, Limits
from heatlib._numerics.profile import Profile
from heatlib._solutions.interface import Solution
from heatlib.boundary import Boundary, Robin
from heatlib.formulas import to_latex

BALANCED = 1e-10  # net heating below this fraction of the gross is rounding in the data


class Edge:
    """A boundary condition with its data read along start < variable < stop."""

    def __init__(
        self, end: Boundary, start: float, stop: float, name: str, breaks: Array, **options: Any
    ) -> None:
        self.h, self.is_held = end.law.h, end.law.h == np.inf
        self.data: Data = read(end.data, start, stop, name, breaks, **options)
        # The right side of u = … or of ∂u/∂n + hu = …
        self.given: Profile = self.data.profile * (self.h if isinstance(end, Robin) else 1.0)


class SteadyState(Solution):
    """A steady temperature in two dimensions. Call it like a function."""

    def __call__(self, x: ArrayLike, y: ArrayLike) -> Any:
        """The temperature in °C. The arguments broadcast as in NumPy.

        Args:
            x, y: the position, in m.
        """
        return self._evaluate(x, y)

    def _values(self, first: Array, second: Array) -> Array:
        """At flat arrays of the two coordinates."""
        raise NotImplementedError

    def _evaluate(self, *position: Any) -> Any:
        located = {c.name: c.locate(value) for c, value in zip(self.domain, position, strict=True)}
        first, second = checks.together(**located)
        values = self._values(first.ravel(), second.ravel()) if first.size else first
        return checks.plain(values.reshape(first.shape) + (self.free_mean or 0.0))

    @property
    def is_steady(self) -> bool:
        return True

    def data_along(self, axis: int, window: Limits) -> Sequence[Profile]:
        return data_on_sides(self, axis)

    def _equations(self) -> list[str]:
        if self.free_mean is None:
            return self.problem.equations()
        return [
            *self.problem.equations(),
            rf"\text{{mean of }} u &= {to_latex.number(self.free_mean)} "
            rf"&& \text{{chosen: with only fluxes,}}",
            r"& && \text{any constant may be added}",
        ]

    def __repr__(self) -> str:
        if self.free_mean is None:
            return f"<steady state of {self.problem!r}>"
        free = f"any constant may be added to it, and this one has mean {self.free_mean:g}"
        return f"<steady state of {self.problem!r}; {free}>"


class HalfPlaneState(SteadyState):
    """A steady temperature u(x, y) in a half-plane. Call it like a function."""

    def __init__(
        self, problem: Any, edge: FarField, formula: Callable[[Profile, Array, Array], Array]
    ) -> None:
        super().__init__(problem)
        self._edge, self._formula = edge, formula

    def _values(self, x: Array, y: Array) -> Array:
        result, above = np.empty_like(x), y > 0
        if above.any():
            f = self._edge.felt_within(np.hypot(x, y)[above].max())
            result[above] = self._formula(f, x[above], y[above])
        if not above.all():
            result[~above] = self._edge.data.around(x[~above])(x[~above])
        return result

    def window(self, times: Array) -> Limits:
        (low, high), (_, core_half) = self._edge.data.view, self._edge.data.core
        half = min(1.5 * (high - low), 8 * (core_half or 1))
        return (low + high) / 2 - half, (low + high) / 2 + half

    def data_along(self, axis: int, window: Limits) -> Sequence[Profile]:
        return [self._edge.data.stretch(*window)] if axis == 0 else []


def data_on_sides(u: Solution, axis: int) -> list[Profile]:
    """The data of the sides that run along this axis."""
    return [side.expansion.data for side in u.boundaries if side.expansion and side.axis != axis]


def choose_mean(mean: Any, only_fluxes: bool, net: float) -> float | None:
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
