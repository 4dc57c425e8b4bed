"""What a body needs in order to take ends or a source that vary in time."""

from dataclasses import replace
from typing import Any, ClassVar

from heatlib import checks
from heatlib.boundary import require_boundary
from heatlib.methods.history import History
from heatlib.problems import typeset
from heatlib.problems.forced import ForcedSolution, PeriodicState


class Forceable:
    """What the bodies in one dimension share. Each is a dataclass, whose boundaries are named in `_ENDS`."""

    _ENDS: ClassVar[tuple[str, ...]]
    _varying: dict[str, Any]

    def periodic(self, period: float) -> PeriodicState:
        """The temperature once the start is forgotten, if the ends and the source repeat with this period."""
        return PeriodicState(self, checks.positive(period, "period", "s"))

    def _read_ends(self) -> list[tuple[float, float, float]]:
        """The law at each end, with zero in place of any data that varies."""
        laws, varying = [], {}
        for name in self._ENDS:
            end = getattr(self, name)
            require_boundary(end, name)
            if not isinstance(end._data, float):
                varying[name] = History(
                    end._data, f"The data at {'the ' * (name not in ('left', 'right'))}{name}"
                )
                end = end._holding(0)
            laws.append(end._law)
        vars(self).update(_varying=varying)
        return laws

    def _with(self, keep: bool = False, **data: Any) -> Any:
        """The same body with constant data: what is given, and for the rest zero, or if `keep` its own."""
        changes = {}
        for name in (*self._ENDS, *["source"] * hasattr(self, "source")):
            if name in data or name in self._varying or not keep:
                value = data.get(name, 0)
                changes[name] = value if name == "source" else getattr(self, name)._holding(value)
        return replace(self, **changes)  # type: ignore[type-var]

    def _solve_forced(self, initial: Any, breaks: Any) -> ForcedSolution:
        return ForcedSolution(self, self._with(keep=True).solve(initial, breaks))

    def _condition(self, name: str, x: float, normal: int, letter: str = "x") -> str:
        return typeset.condition(getattr(self, name), x, normal, self._varying.get(name), letter)

    def _equations(self) -> list[str]:
        raise NotImplementedError

    def _repr_latex_(self) -> str:
        return typeset.block(self._equations())
