"""What the bodies with one or two ends share: data at an end may vary in time (lecture 12)."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar, Self

from heatlib._data import checks
from heatlib._data.in_time import EndHistory
from heatlib._solutions import typeset
from heatlib._solutions.forced import PeriodicState
from heatlib._solutions.interface import Body, Side
from heatlib.boundary import Law, require_boundary


class BodyWithEnds(Body):
    inputs: ClassVar[tuple[str, ...]]  # the arguments that hold data: the ends, and any source
    varying: dict[str, Any]  # the history of each of those that varies in time
    _NORMALS: ClassVar[dict[str, int]]  # the outward normal of each end

    def periodic(self, period: float) -> PeriodicState:
        """The temperature u(x, t) once the start is forgotten, if the ends and the source repeat.

        Args:
            period: the time after which they repeat, in s.
        """
        return PeriodicState(self, checks.positive(period, "period", "s"))

    @property
    def boundaries(self) -> tuple[Side, ...]:
        return tuple(
            Side(name, 0, normal, getattr(self, name).law.h) for name, normal in self._NORMALS.items()
        )

    def position_of(self, end: str) -> float:
        return self.domain[0].high if self._NORMALS[end] > 0 else self.domain[0].low

    def with_data(self, data: Mapping[str, Any]) -> Self:
        """The same body, with other data for these inputs."""
        ends = {name: getattr(self, name).with_data(data[name]) for name in self._NORMALS if name in data}
        return replace(self, **{**data, **ends})  # type: ignore[type-var]

    def _read_ends(self) -> list[Law]:
        """The law at each end, with zero in place of any data that varies."""
        laws, varying = [], {}
        for name in self._NORMALS:
            end = getattr(self, name)
            require_boundary(end, name)
            if not isinstance(end.data, float):
                place = name if name in ("left", "right") else f"the {name}"
                varying[name] = EndHistory(end.data, f"The data at {place}")
                end = end.with_data(0)
            laws.append(end.law)
        self._set(varying=varying)
        return laws

    def _conditions(self) -> list[str]:
        letter = self.domain[0].name
        return [
            typeset.condition(
                getattr(self, name), self.position_of(name), normal, self.varying.get(name), letter
            )
            for name, normal in self._NORMALS.items()
        ]
