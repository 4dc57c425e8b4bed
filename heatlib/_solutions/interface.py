"""What every body and every solution offers.

Only evaluation and `problem` are promised to users (docs/reference.md). The rest may change.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from heatlib import forwarding
from heatlib._data import checks
from heatlib._data.introspection import frozen
from heatlib._data.reading import divided
from heatlib._numerics.arrays import Array, Limits, wrap
from heatlib._numerics.medium import Medium
from heatlib._numerics.profile import Profile
from heatlib.boundary import Boundary, Convection, Flux, Neumann, Robin
from heatlib.formulas import to_latex
from heatlib.fourier import Ends
from heatlib.materials import Material

if TYPE_CHECKING:
    from sympy import Expr


@dataclass(frozen=True)
class Coordinate:
    name: str
    low: float = -np.inf
    high: float = np.inf
    is_periodic: bool = False

    def locate(self, value: ArrayLike) -> Array:
        """Positions, after checking that they are in the body."""
        if self.is_periodic:
            unit = "radian" if self.name == "theta" else "m"
            middle = (self.low + self.high) / 2
            return middle + wrap(checks.finite(value, self.name, unit) - middle, self.high - self.low)
        if (self.low, self.high) == (0, np.inf):
            return checks.half_line(value, self.name)
        return checks.positions(value, self.low, self.high, self.name)


class Coefficients(NamedTuple):
    """Of u_t + velocity u_x = kappa Δu − loss u, where Δu holds (power/x) u_x; or of u_tt = speed² u_xx."""

    kappa: float = 1.0
    velocity: float = 0.0
    loss: float = 0.0
    power: int = 0
    speed: float = 0.0


@dataclass(frozen=True, eq=False)
class Expansion:
    """Some data, and the ends whose modes it is expanded in. `particular` is subtracted from it first.

    All three are in a coordinate of their `own`, which may be shifted from the solution's.
    """

    ends: Ends
    data: Profile
    particular: Profile | None = None
    own: Callable[[Array], Array] = np.asarray


@dataclass(frozen=True, eq=False)
class Side:
    """A part of the boundary, with ∂u/∂n + hu given. It lies across `axis`, and its `normal` is −1 or +1."""

    name: str
    axis: int
    normal: int
    h: float
    expansion: Expansion | None = None  # of the data along it, on a rectangle or a disc


@dataclass(frozen=True)
class TimeScale:
    """From when little has changed yet to when little is left to see.

    What only decays is best seen in equal ratios of time, and anything else `is_even`: in equal steps.
    """

    first: float
    last: float
    is_even: bool = False


class Body:
    """A problem without its initial data. Each kind is a frozen dataclass."""

    @property
    def domain(self) -> tuple[Coordinate, ...]:
        raise NotImplementedError

    @property
    def boundaries(self) -> tuple[Side, ...]:
        return ()

    @property
    def letters(self) -> dict[str, float]:
        """The names that a formula may use for the body's sizes."""
        return {}

    @property
    def coefficients(self) -> Coefficients:
        return Coefficients(
            **{name: value for name, value in vars(self).items() if name in Coefficients._fields}
        )

    def equations(self) -> list[str]:
        """The equation and the boundary conditions, as lines of LaTeX."""
        raise NotImplementedError

    def _repr_latex_(self) -> str:
        return to_latex.block(self.equations())

    def _set(self, **values: Any) -> None:
        """For use while the body is being made."""
        vars(self).update(values)

    def _require_positive(self, **units: str) -> None:
        """Check these arguments, and keep them as plain numbers in these units. kappa may be a Material."""
        material = vars(self).get("kappa")
        if isinstance(material, Material):
            self._set(kappa=material.kappa)
        for name, unit in units.items():
            value = getattr(self, name)
            vars(self)[name] = checks.size(value, name) if unit == "m" else checks.positive(value, name, unit)
        if isinstance(material, Material):
            for name in list(vars(self)):
                self._use_conductivity(name, material.conductivity)

    def _use_conductivity(self, side: str, k: float) -> None:
        """Turn an engineer's condition into the lectures'."""
        condition = getattr(self, side)
        if isinstance(condition, Convection):
            self._set(**{side: Robin(condition.coefficient / k, condition.ambient)})
        elif isinstance(condition, Flux):
            variable = "t" if len(self.domain) == 1 else "y" if side in ("left", "right") else "x"
            self._set(**{side: Neumann(divided(condition.q, k, "The flux", self.letters, variable))})

    def _freeze_functions(self) -> None:
        """Data may be read again later, so each function keeps the values that its variables have now."""
        for name in (field.name for field in fields(self) if field.init):  # type: ignore[arg-type]
            value = getattr(self, name)
            if isinstance(value, Boundary) and callable(value.data):
                vars(self)[name] = value.with_data(frozen(value.data))
            else:
                vars(self)[name] = frozen(value)


class Solution:
    """A solution of `problem`. Call it with the coordinates of its `domain`, and t unless it `is_steady`."""

    initial: Any = None  # the initial data as it was read; a steady or periodic state has none
    initial_velocity: Any = None  # likewise, for a string
    expansion: Expansion | None = None  # of the initial data, where the modes are sines
    medium: Medium | None = None  # the conductivity and capacity, where they or the cross-section vary
    free_mean: float | None = None  # the mean that was chosen, where any constant could be added
    statement: forwarding.Statement | None = None  # the problem in symbols, if it was typed as text
    is_exact = True  # and not the result of stepping on a grid
    is_forced = False  # an end or the source varies in time
    has_past = False  # t may be negative
    settles = False  # `steady` is sure to have an answer

    def __init__(self, problem: Any) -> None:
        self.problem = problem

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        raise NotImplementedError

    def series(self) -> Expr:
        """The solution as a SymPy expression, as a textbook would write it. The data must be formulas."""
        return self.steps()[-1].result

    def steps(self) -> forwarding.Steps:
        """The worked solution: a sequence of steps, each with a `title`, a `text` and a `result`."""
        return self._steps

    @cached_property
    def _steps(self) -> forwarding.Steps:
        return forwarding.steps_of(self)

    def time_to(self, value: float, x: float, y: float | None = None) -> float:
        """The first time in s at which the solution takes this value at one place. Refused if it never does.

        Args:
            value: in °C.
            x, y: the position, in m. Only a plate has a y.
        """
        from heatlib._solutions.crossing import first_time

        position = [checks.number(at, "The position", "m") for at in (x, y) if at is not None]
        if len(position) != len(self.domain):
            raise TypeError(f"Give the value, and then {' and '.join(c.name for c in self.domain)}.")
        return first_time(self, checks.number(value, "The value"), *position)

    @property
    def domain(self) -> tuple[Coordinate, ...]:
        return self.problem.domain

    @property
    def boundaries(self) -> tuple[Side, ...]:
        return self.problem.boundaries

    @property
    def time_scale(self) -> TimeScale:
        raise ValueError("A steady state is the same at all times.")

    @property
    def is_steady(self) -> bool:
        return False

    @property
    def is_endless(self) -> bool:
        return any(c.high - c.low == np.inf for c in self.domain)

    @property
    def has_modes(self) -> bool:
        return self.expansion is not None or self.medium is not None

    def window(self, times: Array) -> Limits:
        """The first coordinate's range; or in an endless body, where things happen by these times."""
        return self.domain[0].low, self.domain[0].high

    def extent(self, times: Array, span: Limits | None = None) -> list[Limits]:
        """The range of each coordinate in which there is something to see. `span` replaces the `window`."""
        if not self.is_endless:
            return [(c.low, c.high) for c in self.domain]
        low, high = span or self.window(times)
        ranges = [(c.low, c.high) for c in self.domain]
        along = max(range(len(ranges)), key=lambda i: np.isinf(ranges[i]).sum())
        depth = (high - low) / 2.5  # of a half-plane
        ranges = [
            (a, a + depth) if b == np.inf else (b - depth, b) if a == -np.inf else (a, b) for a, b in ranges
        ]
        return [(low, high) if i == along else limits for i, limits in enumerate(ranges)]

    def data_along(self, axis: int, window: Limits) -> Sequence[Profile]:
        """All the data that varies along one coordinate, the initial data first. It covers the `window`."""
        raise NotImplementedError

    def _equations(self) -> list[str]:
        return self.problem.equations()

    def _repr_latex_(self) -> str:
        return to_latex.block(self.statement.lines() if self.statement else self._equations())

    def __repr__(self) -> str:
        return f"<solution u({', '.join(c.name for c in self.domain)}, t) of {self.problem!r}>"


def require_solution(u: object) -> Solution:
    if not isinstance(u, Solution):
        calls = {"solve": ".solve(initial)", "steady": ".steady()"}
        ways = [call for name, call in calls.items() if name in dir(u)]
        advice = f" Call its {' or '.join(ways)} first." if ways else ""
        raise TypeError(f"Expected a solution, such as hl.Rod().solve('x(1-x)'), but got {u!r}.{advice}")
    return u
