"""An answer, in whatever form a student gave it, as a function of arrays."""

import math
import reprlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

import numpy as np
import sympy as sp
from sympy.functions.special.bessel import BesselBase
from sympy.utilities.lambdify import implemented_function

from heatlib.extending import Array, checks, frozen, in_order, parameters
from heatlib.formulas import sympy_input
from heatlib.formulas.evaluation import VARIABLES, Series, value_at
from heattutor.algebra.time_limit import TimeIsUp, at_most
from heattutor.checking.functions import StudentsFunction, is_short, widely
from heattutor.checking.precision import STAND_INS, Wide
from heattutor.checking.refusals import (
    NotFinite,
    Unreadable,
    as_numbers,
    explaining_errors,
    is_blank,
    place,
    require_answer,
)
from heattutor.checking.series import (
    HUGE,
    MOST_TERMS,
    NESTED_TERMS,
    QUICK_NESTED_TERMS,
    QUICK_TERMS,
    TERMS,
    Function,
    Sum,
)
from heattutor.checking.targets import Target
from heattutor.checking.typed_answers import TypedAnswer

HIGHEST_ORDER = 10_000  # of a Bessel function. Beyond it, one value can take as long as a thousand sines
SHORTEST_MODE = 8  # characters, as in "+sin(3x)"
SECONDS_FOR_SYMPY = 5  # to do the integrals in an answer
SAMPLES = 12  # points that are kept of each evaluation, to see later whether digits were lost


@dataclass
class Evaluation:
    """One go at checking. It gathers the answers that are read on the way."""

    rewritten: Mapping[str, str] = field(default_factory=dict)  # a typed text, and what is read in its place
    is_wide: bool = False  # see precision.py
    answers: list["Answer"] = field(default_factory=list)


EVALUATION: ContextVar[Evaluation | None] = ContextVar("attempt", default=None)


@contextmanager
def _apart(rewritten: Mapping[str, str]) -> Iterator[None]:
    """The answers that are read inside this are no part of the present go."""
    token = EVALUATION.set(Evaluation(rewritten))
    try:
        yield
    finally:
        EVALUATION.reset(token)


class Answer:
    """A function of the `variables`.

    If `first` is given, an answer that also depends on n is the general term of a series that starts there.
    A constant is a number or, under a name such as b_n, an earlier answer.
    """

    def __init__(
        self,
        answer: Any,
        variables: tuple[str, ...],
        constants: Mapping[str, Any],
        first: int | None = None,
        most: int = TERMS,
    ) -> None:
        require_answer(answer)
        self._answer, self.variables, self._first, self._most = answer, variables, first, most
        self._constants = {name: value for name, value in constants.items() if name not in variables}
        self.formula: TypedAnswer | None = None
        self.target: Target | None = None
        self.compared: Array | None = None  # its values at the target's points
        self.reading = ""  # in LaTeX
        self.is_general_term = False
        self.is_double_series = False
        self._tree: tuple[sp.Expr, Sequence[sp.Symbol]] | None = None  # and its variables
        self._sums: list[Sum] = []
        self._samples: list[Array] = []  # a row for each variable, and then the values
        attempt = EVALUATION.get() or Evaluation()
        self.rewritten = attempt.rewritten
        self._function = self._build(attempt.is_wide)
        attempt.answers.append(self)

    @property
    def terms(self) -> int | None:
        """Where an infinite series has been cut off."""
        return min((total.most for total in self._sums if total.is_endless), default=None)

    @property
    def most_modes(self) -> float:
        """That it can hold. Its n may count every other mode, or on a ring every other pair."""
        if callable(self._answer) and not isinstance(self._answer, sp.Basic):
            return math.inf
        written_out = len(str(self._answer)) / SHORTEST_MODE
        return written_out + sum(4 * abs(total.indices[total.most - 1]) for total in self._sums if total.most)

    def cut_short(self) -> None:
        """From now on, sum only a few terms of each infinite series."""
        self._cut(QUICK_NESTED_TERMS if self.is_double_series else QUICK_TERMS)

    @contextmanager
    def cut_to(self, terms: int) -> Iterator[None]:
        before = [total.most for total in self._sums]
        samples = list(self._samples)  # those of a shorter series would pass for lost digits
        self._cut(terms)
        try:
            yield
        finally:
            for total, most in zip(self._sums, before, strict=False):
                total.most = most
            self._samples = samples

    def _cut(self, terms: int) -> None:
        for total in self._sums:
            total.most = min(total.most, terms) if total.is_endless else total.most

    def values(self, *points: Array) -> Array:
        """At flat arrays of points; NaN or infinity where it has none."""
        values = _values(self._function, points)
        spots = np.append(np.linspace(0, len(values) - 1, SAMPLES, dtype=int), np.abs(values).argmax())
        self._samples.append(np.array([*points, values])[:, spots])
        return values

    def __call__(self, *points: Any) -> Array:
        """The values, which must be finite."""
        points = tuple(np.broadcast_arrays(*points))
        values = self.values(*map(np.ravel, points))
        self.require_finite(values, points)
        return values.reshape(points[0].shape if points else ())

    def require_finite(self, values: Array, points: Sequence[Array]) -> None:
        grows = any(total.grows for total in self._sums)
        bad = np.flatnonzero(~(np.abs(values) < (HUGE if grows else checks.LARGEST_VALUE)))
        if not bad.size:
            return
        where = (" at " if points else "") + place(self.variables, [p.flat[bad[0]] for p in points])
        if grows:
            raise NotFinite(
                f"Your series has no finite value{where}: its terms grow as n rises. "
                "Look at the sign of each exponent, and at what divides each sinh, cosh or nth power."
            )
        raise NotFinite(
            f"Your answer has no finite value{where}. "
            "Look for a division by zero, the root of a negative number, or an exponent that grows."
        )

    def compare(self, target: Target) -> Array:
        """Its values at the target's points. Both are kept, for a second look if the check fails."""
        self.target = target
        self.compared = self.values(*target.points)
        return self.compared

    def reread(self, rewritten: Mapping[str, str]) -> "Answer":
        """The same answer with some texts changed. No check hears of it."""
        with _apart(rewritten):
            other = Answer(self._answer, self.variables, self._constants, self._first, self._most)
        other.target = self.target
        return other

    def looks_right(self) -> bool:
        """At a glance, which costs far less than a check. Without a target, it may be."""
        if self.target is None:
            return True
        glance = self.target.glance()
        with self.cut_to(QUICK_NESTED_TERMS if self.is_double_series else QUICK_TERMS):
            return glance.is_near(self.values(*glance.points))

    def tapered(self, *points: Array) -> Array:
        """The values to which its series converge, away from where they jump."""
        samples = list(self._samples)
        try:
            for total in self._sums:
                total.is_tapered = True
            return self(*points)
        finally:
            for total in self._sums:
                total.is_tapered = False
            self._samples = samples

    def loses_digits(self) -> bool:
        """Whether wide arithmetic would have given other values than those that it has given so far."""
        if not self._samples:
            return False
        *points, before = np.hstack(self._samples)
        try:
            terms = self.terms or TERMS
            wide = self._build(is_wide=True)
            with self.cut_to(terms):
                after = np.broadcast_to(_values(wide, points), before.shape)
        except Unreadable:
            return False
        is_usable = np.abs(after) < checks.LARGEST_VALUE
        before, after = before[is_usable], after[is_usable]
        if not after.size:
            return False
        harmless = 1e-5 * self.target.allowed.min() if self.target else 1e-10 * np.median(np.abs(after))
        return not np.allclose(before, after, 1e-10, harmless)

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
            formula = TypedAnswer(text, constants, names, self.rewritten)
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
            with _apart({}):
                numbers = Answer(value, ("n",), numbers_among(self._constants))
            return numbers.values(np.ravel(n)).reshape(np.shape(n))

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
        self._sums.append(
            Sum(term, range(int(first), int(first + count * step), int(step)), math.isinf(last))
        )
        return self._sums[-1]


def numbers_among(constants: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in constants.items() if isinstance(value, Real)}


def _values(function: Function, points: Sequence[Array]) -> Array:
    with explaining_errors("Working out your answer stopped with an error"):
        return np.broadcast_to(as_numbers(function(*points)), points[0].size if points else 1)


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
