"""The parts in which a student's own problem is asked.

A drill's author picks round numbers, and a form of answer. Here the numbers may be long decimals, the body
may lie anywhere, and a result may have many right forms, or no formula at all.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from heatlib.extending import Array
from heattutor.algebra.printing import Printer
from heattutor.algebra.roots import Root
from heattutor.checking.answers import Answer
from heattutor.checking.conditions import check_solution
from heattutor.checking.judging import judging
from heattutor.checking.slips import ROUNDED, TOLERANCE
from heattutor.checking.typed_numbers import items_of
from heattutor.checking.values import check_formula, check_number
from heattutor.checking.verdict import Verdict
from heattutor.drills.parts import MarkedStep, Part
from heattutor.drills.sampling import INDICES
from heattutor.drills.writing import INDEX, latex, n, typed, typed_in_full

LISTED = 3  # of a sequence, where numbers are given in place of its formula
MENTIONS_N = r"(?<!si)(?<!a)(?<!l)n"  # but not that of sin, tan, and or ln
FREE_CONSTANTS = ("A", "B", "C", "A_n", "B_n", "C_n", "a_n", "b_n", "c_n")
CLOSE = 100 * TOLERANCE  # a miss that a number rounded to three figures would explain


def function_of(formula: sp.Expr, names: Sequence[str]) -> Callable[..., Array]:
    function = sp.lambdify(sp.symbols(list(names)), formula, ["scipy", "numpy"])
    return lambda *points: function(*points) + 0.0 * sum(points)


@dataclass(frozen=True)
class OwnPart(Part):
    """A formula is tried at these `points`.

    It may use the `roots` by their letters, and any `eigenvalue` as λ_n. Both are formulas in n.
    """

    points: Mapping[str, Any] = field(default_factory=dict)
    roots: Mapping[str, sp.Expr] = field(default_factory=dict)
    eigenvalue: sp.Expr | None = None

    @property
    def variables(self) -> list[str]:
        return list(self.points)

    @property
    def answer(self) -> str:
        return typed_in_full(self._with_named_roots(self.value))

    @property
    def result(self) -> str:
        printer = Printer(sp.symbols([name for name in self.variables if name != "n"]))
        return rf"$\displaystyle {printer(self._with_named_roots(self.value).xreplace({n: INDEX}))}$"

    def _with_named_roots(self, formula: sp.Expr) -> sp.Expr:
        letters = {root: letter for letter, root in self.roots.items()}
        return formula.xreplace(
            {root: sp.Symbol(f"{letters[nth(root)]}_{root.args[0]}") for root in formula.atoms(Root)}
        )

    def _constants(self) -> Mapping[str, Any]:
        sequences = {**self.roots, **({} if self.eigenvalue is None else {"lambda": self.eigenvalue})}
        return {**self.letters, **{f"{name}_n": _sequence(term) for name, term in sequences.items()}}

    def _judged(self, answer: Any) -> Verdict:
        right = function_of(self.value, self.variables)
        values = right(*np.meshgrid(*self.points.values()))
        # A slight slope on top of a high temperature must be right too.
        is_level = np.allclose(values, values.mean(), rtol=1e-9, atol=0)
        tolerance = TOLERANCE if is_level else min(TOLERANCE, CLOSE * np.ptp(values) / np.abs(values).max())
        return check_formula(answer, right, self._constants(), tolerance=tolerance, **self.points)


def nth(root: sp.Expr) -> sp.Expr:
    """The same root, for a general n."""
    return root.func(n, *root.args[1:])


def _sequence(term: sp.Expr) -> Callable[[Any], Array]:
    roots = list(term.atoms(Root))
    function = sp.lambdify([n, *roots], term)
    return lambda n: function(n, *(_values_of_root(root, n) for root in roots))


def _values_of_root(root: sp.Expr, n: Any) -> Array:
    index = np.asarray(n).real.astype(int)
    found = root.first(int(index.max()), *map(float, root.args[1:]))
    return np.where((index > 0) & (index <= len(found)), found.take(index - 1, mode="clip"), np.nan)


@dataclass(frozen=True)
class UpToAConstant(OwnPart):
    """Any constant may be added to its `value`."""

    def _judged(self, answer: Any) -> Verdict:
        return judging(self._judged_without_offset)(answer)

    def _judged_without_offset(self, answer: Any) -> Verdict:
        grid = np.meshgrid(*self.points.values())
        right = function_of(self.value, self.variables)(*grid)
        miss = np.ptp(Answer(answer, tuple(self.variables), self._constants())(*grid) - right)
        return _by_size_of_miss(miss / (np.ptp(right) or 1), "It is out by more than an added constant.")


@dataclass(frozen=True)
class AnyMode(OwnPart):
    """For each n, any combination of the `shapes` but zero. Each slip is a list of shapes too."""

    shapes: Sequence[sp.Expr] = ()

    def _constants(self) -> Mapping[str, Any]:
        """A mode is often written with a constant before it. No simple ratio relates their values."""
        return {name: np.log(i + np.pi) for i, name in enumerate(FREE_CONSTANTS)} | dict(super()._constants())

    def _judged(self, answer: Any) -> Verdict:
        return judging(self._judged_by_shape)(answer)

    def _judged_by_shape(self, answer: Any) -> Verdict:
        grid = np.meshgrid(*self.points.values(), indexing="ij")
        given = Answer(answer, tuple(self.variables), self._constants())(*grid)
        if not given.any(axis=1).all():
            return Verdict("Not yet. A mode may not be zero everywhere, for any n.")

        def miss(shapes: Sequence[sp.Expr]) -> float:
            bases = np.stack([function_of(shape, self.variables)(*grid) for shape in shapes], axis=-1)
            misses = [
                np.abs(basis @ np.linalg.lstsq(basis, row, rcond=None)[0] - row).max() / np.abs(row).max()
                for basis, row in zip(bases, given, strict=True)
            ]
            return float(max(misses))

        slip = next((message for message, shapes in self.slips.items() if miss(shapes) < TOLERANCE), "")
        return _by_size_of_miss(miss(self.shapes), slip or "For some n, that is no mode of that eigenvalue.")


def _by_size_of_miss(miss: float, advice: str) -> Verdict:
    if miss <= TOLERANCE:
        return Verdict.right()
    return Verdict(f"Not yet. {ROUNDED if miss < CLOSE else advice}")


@dataclass(frozen=True)
class Sequential(OwnPart):
    """Its `value` and its slips are arrays over `INDICES`. A formula in n will do, or the first numbers."""

    formula: sp.Expr | None = None  # for the value, if one is known

    @property
    def answer(self) -> str:
        return typed(list(self.value[:LISTED]))

    @property
    def result(self) -> str:
        general = "" if self.formula is None else f"{latex(self.formula)} = "
        return rf"$\displaystyle {general}{latex([value or 0 for value in self.value[:LISTED]])},\ \dots$"

    @property
    def expected(self) -> str:
        return f"a formula in n, or the first {LISTED} numbers with commas between them"

    def reading(self, text: str) -> str:
        return self.check(text)._reading if _items_listed(text) else super().reading(text)

    def _judged(self, answer: Any) -> Verdict:
        sequences = [self.value, *self.slips.values()]
        if items := _items_listed(str(answer)):
            count = max(LISTED, len(items))
            compared = partial(check_number, items, constants=self._constants())
            right, *wrong = (values[:count] for values in sequences)
        else:
            compared = partial(check_formula, answer, constants=self._constants(), n=INDICES)
            right, *wrong = (partial(_term, values) for values in sequences)
        # A slip is named only if the answer is that slip, to the same tolerance as for a right answer.
        made = {message: slip for message, slip in zip(self.slips, wrong, strict=True) if compared(slip).ok}
        return compared(right, slips=made)


def _items_listed(text: str) -> list[str]:
    """There are none in a formula in n."""
    items = items_of(text.rstrip(" .…,"))
    return items if len(items) > 1 and not re.search(MENTIONS_N, text) else []


def _term(values: Array, n: int) -> float:
    return float(values[n - 1])


@dataclass(frozen=True)
class OwnWhole(OwnPart):
    """Asks for the solution `value`. If that is beyond typing, its number at the `spot` will do instead."""

    spot: Sequence[float] = ()
    offset: float = 0.0  # taken off that number, where any constant may be added to the solution

    @property
    def formula(self) -> str:
        return typed_in_full(self._with_named_roots(self.value.series()))

    @property
    def _number(self) -> float:
        return float(self.value(*self.spot) - self.offset)

    @property
    def answer(self) -> str:
        return typed(self._number) if self.spot else self.formula

    @property
    def expected(self) -> str:
        return super().expected + (", or a number" if self.spot else ". Write any series as sum(…)")

    def _conclusion(self) -> list[MarkedStep]:
        """The working itself ends with the formula."""
        return (
            [MarkedStep(f"At the point in question, that is ${latex(self._number)}$.")] if self.spot else []
        )

    def _judged(self, answer: Any) -> Verdict:
        if self.spot and (number := check_number(answer, self._number, "", self._constants()))._was_read:
            return number
        return check_solution(answer, self.value, self._constants())
