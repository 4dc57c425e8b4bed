"""The three kinds of boundary condition (lecture 02).

In all of them n is the OUTWARD normal: on a rod, ∂u/∂n is −u_x at the left end and +u_x at the right.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

from heatlib._data import checks
from heatlib._data.reading import is_constant
from heatlib._data.types import DataLike


class Law(NamedTuple):
    """All three kinds in one form: ∂u/∂n = −h (u − level) + inflow.

    Neumann's has h = 0 and the gradient as `inflow`. Dirichlet's is the limit h → ∞, which forces u = level.
    """

    h: float
    level: Any = 0.0
    inflow: Any = 0.0


@dataclass(frozen=True)
class Boundary:
    @property
    def law(self) -> Law:
        raise NotImplementedError

    @property
    def data(self) -> Any:
        """The value, the gradient or the ambient temperature."""
        return getattr(self, fields(self)[-1].name)

    def with_data(self, data: Any) -> Boundary:
        return replace(self, **{fields(self)[-1].name: data})

    def _check(self, field: str, unit: str | None = None) -> None:
        """A number is checked now. Data along an edge, or in time, is read by the body."""
        if is_constant(self.data):
            vars(self)[field] = checks.number(self.data, f"{type(self).__name__}'s {field}", unit)


@dataclass(frozen=True)
class Dirichlet(Boundary):
    """The temperature is prescribed: u = value.

    Args:
        value: in °C. A number, or a formula or function in t, such as "sin(t)", or along a plate's edge.
    """

    value: DataLike = 0

    def __post_init__(self) -> None:
        self._check("value")

    @property
    def law(self) -> Law:
        return Law(math.inf, level=self.value)


@dataclass(frozen=True)
class Neumann(Boundary):
    """The flux is prescribed: ∂u/∂n = gradient. Zero insulates; a positive gradient heats the body.

    Args:
        gradient: in K/m, along the outward normal. It may vary: see `Dirichlet`.
    """

    gradient: DataLike = 0

    def __post_init__(self) -> None:
        self._check("gradient", "K/m")

    @property
    def law(self) -> Law:
        return Law(0.0, inflow=self.gradient)


@dataclass(frozen=True)
class Robin(Boundary):
    """Newton's law of cooling: ∂u/∂n = −h (u − ambient).

    Args:
        h: the heat-transfer coefficient over the conductivity, α/k ≥ 0, in 1/m.
        ambient: in °C. It may vary: see `Dirichlet`.
    """

    h: float
    ambient: DataLike = 0

    def __post_init__(self) -> None:
        vars(self)["h"] = checks.number(self.h, "Robin's h", "1/m")
        self._check("ambient")
        if self.h < 0:
            raise ValueError(f"Robin's h is {self.h:g}, but can't be negative: heat flows from hot to cold.")
        if self.h > 0:
            checks.positive(self.h, "Robin's h")

    @property
    def law(self) -> Law:
        return Law(self.h, level=self.ambient if self.h else 0.0)


@dataclass(frozen=True)
class Convection(Boundary):
    """Newton's law of cooling, as an engineer has it. In a body that is given a Material, it becomes a Robin.

    Args:
        coefficient: of heat transfer, α, in W/(m² K).
        ambient: in °C. It may vary: see `Dirichlet`.
    """

    coefficient: float
    ambient: DataLike = 0

    def __post_init__(self) -> None:
        vars(self)["coefficient"] = checks.number(self.coefficient, "Convection's coefficient", "W/m^2/K")
        self._check("ambient")
        if self.coefficient < 0:
            raise ValueError(f"Convection's coefficient is {self.coefficient:g}, but can't be negative.")


@dataclass(frozen=True)
class Flux(Boundary):
    """A given flow of heat. In a body that is given a Material, it becomes Neumann(q/k).

    Args:
        q: into the body, in W/m². It may vary: see `Dirichlet`.
    """

    q: DataLike

    def __post_init__(self) -> None:
        self._check("q", "W/m^2")


def require_boundary(value: object, name: str) -> None:
    """Refuse anything but a boundary condition."""
    if isinstance(value, type) and issubclass(value, Boundary):
        raise TypeError(f"{name} needs brackets and a value, as in {name}=hl.{value.__name__}(0).")
    if isinstance(value, Convection | Flux):
        raise TypeError(
            f"hl.{type(value).__name__} needs the body's conductivity. Give an hl.Material in place "
            "of kappa, "
            "or divide by the conductivity yourself, for hl.Robin or hl.Neumann."
        )
    if not isinstance(value, Dirichlet | Neumann | Robin):
        raise TypeError(
            f"{name} must be a boundary condition, not {value!r}: hl.Dirichlet(temperature), "
            "hl.Neumann(gradient) or hl.Robin(h, ambient)."
        )
