"""An answer, in whatever form a student gave it, as a function of arrays."""

import copy
import math
import reprlib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from numbers import Real
from typing import Any

import numpy as np
import sympy as sp
from sympy.functions.special.bessel import BesselBase
from sympy.utilities.lambdify import implemented_function

from heatlib.extending import Array, frozen, in_order, parameters
from heatlib.formulas import sympy_input
from heatlib.formulas.evaluation import VARIABLES, Series, value_at
from heattutor.algebra.time_limit import TimeIsUp, at_most
from heattutor.checking.functions import StudentsFunction, is_short, widely
from heattutor.checking.precision import STAND_INS, Wide
from heattutor.checking.refusals import (
    Unreadable,
    as_numbers,
    explaining_errors,
    is_blank,
    require_answer,
)
from heattutor.checking.series import (
    MOST_TERMS,
    NESTED_TERMS,
    TERMS,
    Function,
    Sum,
)
from heattutor.checking.typed_answers import TypedAnswer

HIGHEST_ORDER = 10_000  # of a Bessel function. Beyond it, one value can take as long as a thousand sines
SECONDS_FOR_SYMPY = 5  # to do the integrals in an answer


class CompiledAnswer:
    """A function of the `variables`. Any text in `rewritten` is read in that other form.

    If `first` is given, an answer that also depends on n is the general term of a series that starts there.
    A constant is a number or, under a name such as b_n, an earlier answer.
    """

    def __init__(
        self,
        answer: Any,
        variables: tuple[str, ...],
        constants: Mapping[str, Any],
        rewritten: Mapping[str, str],
        first: int | None = None,
        most: int = TERMS,
    ) -> None:
        require_answer(answer)
        self._answer = answer
        self.variables = variables
        self._constants = {name: value for name, value in constants.items() if name not in variables}
        self._rewritten = rewritten
        self._first = first
        self._most = most  # terms of an infinite series
        self.formula: TypedAnswer | None = None
        self.reading = ""  # in LaTeX
        self.is_general_term = False
        self.is_double_series = False
        self.sums: list[Sum] = []
        self._tree: tuple[sp.Expr, Sequence[sp.Symbol]] | None = None  # and its variables
        self._function = self._build(is_wide=False)

    def values(self, points: Sequence[Array]) -> Array:
        """At flat arrays of points; NaN or infinity where it has none."""
        with explaining_errors("Working out your answer stopped with an error"):
            return np.broadcast_to(as_numbers(self._function(*points)), points[0].size if points else 1)

    def widened(self) -> "CompiledAnswer":
        """The same, in the arithmetic of precision.py."""
        wide = copy.copy(self)
        wide.sums = []
        wide._function = wide._build(is_wide=True)
        return wide

    def cut_to(self, terms: int, is_tapered: bool = False) -> None:
        """From now on, sum at most so many terms of each infinite series."""
        for total in self.sums:
            total.most = len(total.indices[:terms]) if total.is_endless else total.most
            total.is_tapered = is_tapered

    def _build(self, is_wide: bool) -> Function:
        answer = self._answer
        if isinstance(answer, str):
            self._tree = self._tree or (self._typed(answer), VARIABLES[: len(self.variables)])
            return self._compile(*self._tree, is_wide)
        if isinstance(answer, sp.Basic):
            with explaining_errors("Your SymPy expression could not be turned into numbers"):
                self._tree = self._tree or self._symbolic(answer)
                return self._compile(*self._tree, is_wide)
        if callable(answer):
            return self._python(answer, is_wide)
        if isinstance(answer, int | float | np.number):
            return lambda *points: answer
        raise Unreadable(
            f"Your answer is {reprlib.repr(answer)}. It should be a formula in quotes, a SymPy "
            f"expression or a Python function of {', '.join(self.variables)}."
        )

    def _typed(self, text: str) -> sp.Expr:
        names = (*self.variables, *(["n"] if self._first is not None else []))
        constants = {name: self._as_constant(name, value) for name, value in self._constants.items()}
        try:
            formula = TypedAnswer(text, constants, names, self._rewritten)
            expression = formula.expression(keeps_series=True)
            if self._first is not None and VARIABLES[len(self.variables)] in expression.free_symbols:
                if any(node.kind == "sum" and node.text == "n" for node in formula.tree.walk()):
                    raise Unreadable("In the formula, every n must be inside a sum(…), or else none.")
                formula.sum_from(self._first)
                expression = formula.expression(keeps_series=True)
                self.is_general_term = True
        except ValueError as error:
            raise Unreadable(str(error)) from None
        self.formula, self.reading = formula, formula.latex()
        return expression

    def _as_constant(self, name: str, value: Any) -> Any:
        if is_blank(value):
            return ""
        if isinstance(value, Real | str):
            return value

        def earlier(n: Array) -> Array:
            numbers = CompiledAnswer(value, ("n",), numbers_among(self._constants), {})
            return numbers.values([np.ravel(n)]).reshape(np.shape(n))

        return implemented_function(name, earlier)

    def _symbolic(self, expression: sp.Expr) -> tuple[Any, list[Any]]:
        expression = sympy_input.applied(expression, self.variables)
        if isinstance(expression, sp.Eq):
            expression = expression.rhs
        self.reading = sp.latex(expression)
        if expression.has(sp.Integral, sp.Derivative):
            with suppress(TimeIsUp), at_most(SECONDS_FOR_SYMPY):
                expression = expression.replace(
                    lambda e: isinstance(e, sp.Integral | sp.Derivative), lambda e: e.doit()
                )
        if expression.has(sp.Integral):
            raise Unreadable(
                "Your answer has an integral that SymPy can't do. Work it out, or use a function."
            )
        self.is_general_term = self._first is not None and "n" in map(str, expression.free_symbols)
        symbols = {
            name: sp.Dummy(name, real=True)
            for name in [*self.variables, *(["n"] if self.is_general_term else [])]
        }
        constants = numbers_among(self._constants)
        try:
            expression = sympy_input.substitute(expression, symbols, constants)
        except sympy_input.UnknownName as unknown:
            known = ", ".join([*symbols, *constants])
            raise Unreadable(f"Your answer has the unknown name {unknown}. It may use {known}.") from None
        if self.is_general_term:
            expression = Series(expression, symbols.pop("n"), self._first, sp.oo, 1)
            self.reading = rf"\sum_{{n={self._first}}}^\infty \left({self.reading}\right)"
        return expression, list(symbols.values())

    def _compile(
        self, tree: sp.Expr, symbols: Sequence[sp.Symbol], is_wide: bool, is_nested: bool = False
    ) -> Function:
        parts = {}
        for total in _outermost_sums(tree):
            term, index, first, last, step = _parts_of(total)
            is_double = is_nested or term.has(Series, sp.Sum)
            function = self._compile(term, [*symbols, index], is_wide, is_double)
            parts[total] = self._sum(function, float(first), float(last), float(step), is_double)
        number: Any = Wide if is_wide else np.float64
        orders = [f.order for f in tree.atoms(BesselBase) if f.order.free_symbols <= set(symbols)]

        def values(*points: Array) -> Array:
            known = dict(zip(symbols, map(number, points), strict=True))
            if any(
                np.abs(np.asarray(value_at(order, known, number))).max() > HIGHEST_ORDER for order in orders
            ):
                raise Unreadable(
                    f"It has a Bessel function whose order is past the limit of {HIGHEST_ORDER:,}."
                )
            known |= {total: part(*points) for total, part in parts.items()}
            return np.asarray(value_at(tree, known, number))

        return values

    def _python(self, function: Function, is_wide: bool) -> Function:
        names = parameters(function) or list(self.variables)
        is_term = self._first is not None and len(names) == len(self.variables) + 1
        wanted = [*self.variables, *(["n"] if is_term else [])]
        if len(names) != len(wanted):
            raise Unreadable(
                f"Your function takes ({', '.join(names)}), but should take ({', '.join(self.variables)})."
            )
        if set(names) != set(wanted):
            index = names.index("n") if "n" in names else 0
            names = list(self.variables)
            if is_term:
                names.insert(index, "n")
        call = in_order(frozen(function, STAND_INS) if is_wide else function, names, wanted)

        def terms(*arguments: Array) -> Array:
            *points, indices = map(np.ravel, arguments)
            rows = [
                StudentsFunction(lambda *p, n=int(n): call(*p, n), self.variables)(*points) for n in indices
            ]
            return np.transpose(rows)

        if is_wide:
            values = widely(call, can_go_singly=is_short(function) and not is_term)
        else:
            values = terms if is_term else StudentsFunction(call, self.variables)
        return self._sum(values, self._first or 0, math.inf, 1) if is_term else values

    def _sum(
        self, term: Function, first: float, last: float, step: float, is_double: bool = False
    ) -> Function:
        if first == -math.inf:
            halves = self._sum(term, 0, last, 1, is_double), self._sum(term, -1, first, -1, is_double)
            return lambda *points: halves[0](*points) + halves[1](*points)
        if math.isinf(last):
            count = NESTED_TERMS if is_double else self._most
            self.is_double_series |= is_double
        elif (count := int((last - first) / step) + 1) > MOST_TERMS:
            raise Unreadable(f"Your sum has more than {MOST_TERMS:,} terms. Let it run to infinity instead.")
        self.sums.append(Sum(term, range(int(first), int(first + count * step), int(step)), math.isinf(last)))
        return self.sums[-1]


def numbers_among(constants: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in constants.items() if isinstance(value, Real)}


def _outermost_sums(node: sp.Basic) -> list[sp.Expr]:
    if isinstance(node, Series | sp.Sum):
        return [node]
    return [total for part in node.args for total in _outermost_sums(part)]


def _parts_of(total: sp.Expr) -> tuple[sp.Expr, ...]:
    """The term, the index, its first and last values, and its step."""
    if isinstance(total, Series):
        return tuple(total.args)
    *inner, limits = total.limits
    return (sp.Sum(total.function, *inner) if inner else total.function, *limits, 1)
