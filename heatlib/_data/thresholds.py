"""The places at which the comparisons in some data switch, whether or not they are in the body."""

import dis
import operator
from collections.abc import Callable
from contextlib import suppress
from types import FunctionType
from typing import Any

import numpy as np

OUTWARDS = np.geomspace(1e-9, 1e9, 145)  # in lengths of the body
COMPARES = dis.opmap["COMPARE_OP"]


def of_expression(expression: Any, axis: int, start: float, stop: float) -> list[float]:
    """A comparison such as sin(5x) > 0 switches everywhere, and is left out."""
    import sympy as sp

    from heatlib._data.breaks import find_breaks, gap
    from heatlib.formulas.evaluation import VARIABLES, evaluate

    gaps = [gap(*test.args) for test in expression.atoms(sp.Rel) if not isinstance(test, sp.Eq | sp.Ne)]
    gaps += [step.args[0] for step in expression.atoms(sp.Heaviside, sp.sign)]
    variable, length = VARIABLES[axis], stop - start
    x = np.r_[start - length * OUTWARDS[::-1], np.linspace(start, stop, 65), stop + length * OUTWARDS]
    found: list[float] = []
    for inner in gaps[:50]:
        functions = [f for f in inner.atoms(sp.Function) if f.has(variable) and not isinstance(f, sp.Abs)]
        if inner.free_symbols == {variable} and not functions:
            dips = find_breaks(sp.Abs(inner, evaluate=False), lambda known: np.union1d(x, known), axis)
            before, after = (evaluate(inner, at, at) for at in (dips - 1e-9 * length, dips + 1e-9 * length))
            found += dips[np.real(before * after) < 0].tolist()
    return found


def of_function(function: Any, start: float, stop: float) -> list[float]:
    """Those that a Python function of one variable is seen to make at the two ends and in the middle."""
    found: list[float] = []
    if type(function) is FunctionType and COMPARES in function.__code__.co_code[::2]:
        for x in start, (start + stop) / 2, stop:
            with suppress(Exception), np.errstate(all="ignore"):
                function(_Watched(x, lambda value: found.append(float(value))))
    return found


def _noting(compare: Callable[[float, Any], bool]) -> Callable[["_Watched", Any], bool]:
    def method(self: "_Watched", other: Any) -> bool:
        if isinstance(other, int | float):
            self.note(other)
        return compare(float(self), other)

    return method


class _Watched(float):
    """x, x − c, x/c or the size of one of them. `note` is told each number that it is compared with."""

    note: Callable[[float], object]

    def __new__(cls, value: float, note: Callable[[float], object]) -> "_Watched":
        self = super().__new__(cls, value)
        self.note = note
        return self

    def __abs__(self) -> float:
        return _Watched(abs(float(self)), lambda size: (self.note(size), self.note(-size)))

    def __sub__(self, other: Any) -> Any:
        value = float(self) - other
        return _Watched(value, lambda less: self.note(less + other)) if type(other) in (int, float) else value

    def __truediv__(self, other: Any) -> Any:
        value = float(self) / other
        return _Watched(value, lambda part: self.note(part * other)) if type(other) in (int, float) else value

    __lt__, __le__, __gt__, __ge__ = map(_noting, (operator.lt, operator.le, operator.gt, operator.ge))
