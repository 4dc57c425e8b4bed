"""Calling a Python function that is a student's answer."""

import dis
import inspect
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from heatlib.extending import Array, UserFunction
from heattutor.checking.precision import Wide
from heattutor.checking.refusals import Unreadable, as_numbers, explaining_errors, place
from heattutor.checking.series import Function


def whole_n(names: Sequence[str], points: Iterable[Array]) -> list[Any]:
    """The points, with n as whole numbers, which a function may count or index with."""
    return [p.astype(int) if name == "n" else p for name, p in zip(names, points, strict=True)]


class StudentsFunction(UserFunction):
    """It is called with whole arrays if that agrees with single numbers, and otherwise point by point."""

    def __init__(self, function: Function, variables: tuple[str, ...]) -> None:
        super().__init__(function, "Your function", variables)

    def __call__(self, *points: Array) -> Array:
        values = self.on_arrays(*points)
        singly = whole_n(self.variables, points)
        if values is None:
            return self.one_by_one(*singly)
        spots = np.unique(np.linspace(0, len(values) - 1, 4).astype(int))
        try:
            singles = self.one_by_one(*(p[spots] for p in singly))
        except Unreadable:  # it takes nothing but arrays
            return values
        slack = 1e-9 * np.abs(values[np.isfinite(values)]).max(initial=0)
        agree = np.allclose(values[spots], singles, rtol=1e-9, atol=slack, equal_nan=True)
        has_gaps = "n" in self.variables and np.isnan(values).any()  # Python's own (-1)**0.5 has a value
        return values if agree and not has_gaps else self.one_by_one(*singly)

    def numbers(self, value: Any) -> Array:
        return as_numbers(value)

    def one_number(self, value: Any, point: Sequence[float]) -> float:
        numbers = as_numbers(value)
        if numbers.size != 1:
            raise Unreadable(f"Your function gives {numbers.size} numbers at one point, where one is needed.")
        return float(numbers.item())

    def failure(self, error: BaseException, point: Sequence[float]) -> float:
        if isinstance(error, OverflowError | ZeroDivisionError):
            return np.nan
        with explaining_errors(f"At {place(self.variables, point)}, your function stopped with an error"):
            raise error


def widely(function: Function, can_go_singly: bool) -> Function:
    """The function in wide arithmetic. That is slow, so it takes all the points at once if it can."""

    def on_arrays(*points: Array) -> Array:
        return np.asarray(function(*map(Wide, points)))

    def call(*points: Array) -> Array:
        try:
            return on_arrays(*points)
        except (TypeError, ValueError):
            if not can_go_singly:
                raise
            return np.vectorize(on_arrays, otypes=[complex])(*points)

    return call


def is_short(function: Any) -> bool:
    """Whether it is a plain function with no loop in it."""
    if not inspect.isfunction(function) or any(map(inspect.iscode, function.__code__.co_consts)):
        return False
    return not any("BACKWARD" in step.opname for step in dis.get_instructions(function))
