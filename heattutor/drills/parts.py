"""A problem, and its parts that ask for a number, a formula or a whole solution."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import combinations
from string import ascii_lowercase
from typing import Any, Self

import numpy as np
import sympy as sp

from heatlib.extending import Array
from heattutor.checking.conditions import check_solution
from heattutor.checking.refusals import Unreadable
from heattutor.checking.requirements import requirements_of
from heattutor.checking.typed_answers import TypedAnswer
from heattutor.checking.typed_numbers import in_symbols
from heattutor.checking.values import check_formula, check_number
from heattutor.checking.verdict import Verdict, refusal
from heattutor.drills.labels import in_order_asked, without_label
from heattutor.drills.sampling import INDICES, across
from heattutor.drills.writing import Pick, fill, latex, letters_in, typed

# Where a slip must differ from the answer, for a problem to be fair.
POINTS = {"n": [1, 2, 3, 4, 5, 6, 7], "t": [0.0023, 0.031, 0.27, 1.1], "theta": [0.37, 1.9, 4.3]}
ELSEWHERE = [0.19, 0.47, 0.83, 1.57]
APART = 0.04  # how far a slip must take a result, as a fraction of it


@dataclass(frozen=True)
class MarkedStep:
    """A piece of the working, in Markdown, and what it earns in an exam."""

    text: str
    marks: int = 1


@dataclass(frozen=True)
class Part:
    """Asks for `value`: a number in `unit`, a list of numbers, or a formula.

    Each piece of text in `working` earns one mark. `slips` has a message for each wrong value.
    `over` gives each variable of a formula, except n, the range in which it lives: see `across`.
    """

    question: str
    value: Any
    hint: str
    working: Sequence[str | MarkedStep]
    slips: Mapping[str, Any] = field(default_factory=dict)
    unit: str = ""
    over: Mapping[sp.Symbol, Sequence[Any]] = field(default_factory=dict)
    letters: Mapping[str, Any] = field(default_factory=dict)  # numbers, or the text of an earlier answer
    is_count: bool = False  # so it must be exact

    def filled(self, values: Mapping[str, Any], letters: Mapping[str, float], pick: Pick) -> Self:
        """With the problem's numbers put into its text."""
        working = [fill(step, values) if isinstance(step, str) else step for step in self.working]
        question, hint = fill(self.question, values), fill(self.hint, values)
        letters = {**letters_in(self.question, values), **letters, **self.letters}
        return replace(self, question=question, hint=hint, working=working, letters=letters)

    @property
    def steps(self) -> list[MarkedStep]:
        working = [MarkedStep(step) if isinstance(step, str) else step for step in self.working]
        return [*working, *self._conclusion()]

    def _conclusion(self) -> list[MarkedStep]:
        return [MarkedStep(f"**Answer:** {self.result}", marks=0)]

    @property
    def marks(self) -> int:
        return sum(step.marks for step in self.steps)

    @property
    def answer(self) -> str:
        """As a student would type it."""
        return typed(self.value)

    @property
    def result(self) -> str:
        """As a book would print it, in Markdown."""
        shown = latex(self.value)
        if not _variables(self.value) and not isinstance(self.value, list | sp.Integer | sp.Float):
            decimal = latex(self.value.evalf())
            is_exact = self.value.is_Rational and Fraction(typed(self.value.evalf())) == self.value
            shown += f" = {decimal}" if is_exact else rf" \approx {decimal}"
        return rf"$\displaystyle {shown}$ {in_symbols(self.unit)}".strip()

    @property
    def variables(self) -> list[str]:
        return sorted({*_variables(self.value), *map(str, self.over)})

    @property
    def expected(self) -> str:
        """What kind of answer to type."""
        if self.variables:
            return f"a formula in {', '.join(self.variables)}"
        if isinstance(self.value, list):
            return "numbers, with commas between them"
        return "a whole number" if self.is_count else "a number, exact or to three figures"

    def reading(self, text: str) -> str:
        """How an answer would be read, in LaTeX. It is empty if the answer can't be read."""
        if not self.variables:
            return self.check(text)._reading
        try:
            variables = list(dict.fromkeys([*self.variables, "n"]))
            return TypedAnswer(self._tidied(text), self._constants(), variables).latex()
        except (Unreadable, ValueError):
            return ""

    def _constants(self) -> Mapping[str, Any]:
        return self.letters

    def _tidied(self, text: str) -> str:
        if isinstance(self.value, list):
            return in_order_asked(text, self.question)
        if "u" in self.variables:  # it stands for the temperature at an end
            text = re.sub(r"\bu\([\w.]+(?:, ?t)?\)", "u", text)
        if not self.variables and not self.unit:  # as in "72 tosses"
            noun = re.search(r" +([a-z]{3,}s) *$", text)
            text = text[: noun.start()] if noun and noun[1] in self.question else text
        return without_label(text, self.question, bool(self.variables), lambda part: bool(self.reading(part)))

    def check(self, answer: Any) -> Verdict:
        try:
            answer = self._tidied(answer) if isinstance(answer, str) else answer
        except (Unreadable, ValueError) as error:
            return refusal(Unreadable(error))
        return self._judged(answer)

    def _judged(self, answer: Any) -> Verdict:
        names = self.variables
        if not names:
            slips = {message: _table(wrong, names) for message, wrong in self.slips.items()}
            right, tolerance = _table(self.value, names), 0.006
            if self.is_count:
                tolerance = 1e-9
            elif isinstance(self.value, sp.Integer) and abs(right) < 1000:  # three figures give it exactly
                tolerance = min(tolerance, 0.4 / abs(float(right)))
            return check_number(answer, right, self.unit, self.letters, slips=slips, tolerance=tolerance)
        functions = {message: sp.lambdify(names, wrong) for message, wrong in self.slips.items()}
        right = sp.lambdify(names, self.value)
        return check_formula(answer, right, self.letters, slips=functions, **self._points())

    def _points(self) -> dict[str, Any]:
        known = {"n": INDICES} | {str(variable): across(marks) for variable, marks in self.over.items()}
        if missing := [name for name in self.variables if name not in known]:
            raise ValueError(f"The part {self.question!r} must say in `over` where {missing[0]} lives.")
        return {name: known[name] for name in self.variables}

    def is_fair(self) -> bool:
        """Whether the answer and the slips all differ, from each other and from zero."""
        values = [self.value, *self.slips.values()]
        return are_distinct(values) and all(_table(value).any() for value in values)


@dataclass(frozen=True)
class Whole(Part):
    """Asks for the solution `value`, which came from `solve`. It is held against each of its conditions."""

    @property
    def answer(self) -> str:
        return typed(self.value.series())

    @property
    def result(self) -> str:
        return rf"$\displaystyle u = {latex(self.value.series())}$"

    @property
    def variables(self) -> list[str]:
        return [variable.name for variable in self.value.statement.variables]

    @property
    def expected(self) -> str:
        return f"{super().expected}. Write any series as sum(…)"

    def _conclusion(self) -> list[MarkedStep]:
        return []  # the working ends with the solution

    def _constants(self) -> Mapping[str, float]:
        return {**requirements_of(self.value).constants, **self.letters}

    def _judged(self, answer: Any) -> Verdict:
        return check_solution(answer, self.value, self.letters)

    def is_fair(self) -> bool:
        return True


class Problem:
    """In its text, and that of its parts, @name stands for one of the `values`: pass `locals()`."""

    def __init__(self, story: str, values: Mapping[str, Any], *parts: Part) -> None:
        self.story, self.values, self.parts = story, values, parts


def labels_of(parts: Sequence[Part]) -> list[str]:
    """What goes before each question, in Markdown."""
    return [f"**({letter})** " for letter in ascii_lowercase[: len(parts)]] if len(parts) > 1 else [""]


def are_distinct(values: Sequence[Any]) -> bool:
    names = sorted({name for value in values for name in _variables(value)})
    tables = [_table(value, names) for value in values]
    return not any(np.allclose(a, b, rtol=APART, atol=0) for a, b in combinations(tables, 2))


def _variables(value: Any) -> list[str]:
    return [] if isinstance(value, list) else sorted(map(str, sp.sympify(value).free_symbols))


def _table(value: Any, names: Sequence[str] | None = None) -> Array:
    """Its values at every combination of the points."""
    names = _variables(value) if names is None else names
    if not names:
        return np.array(value, dtype=float)
    points = np.meshgrid(*(np.array(POINTS.get(name, ELSEWHERE), float) for name in names))
    return sp.lambdify(names, value)(*points) + 0 * points[0]
