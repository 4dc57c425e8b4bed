"""Between floats and exact numbers. A derivation is exact, so that its terms cancel."""

import math
from fractions import Fraction
from typing import Any

import numpy as np
import sympy as sp

from heatlib.formulas.evaluation import Choice, evaluate

MAX_NESTED_DEGREE = 10_000  # past this, SymPy's exact arithmetic may not finish


def exact(value: float) -> sp.Expr:
    """The exact number that a float most plainly stands for.

    >>> exact(0.1), exact(1 / 3), exact(2 * math.pi)
    (1/10, 1/3, 2*pi)
    """
    if math.isinf(value):
        return sp.oo if value > 0 else -sp.oo
    for unit in sp.S.One, sp.pi:
        ratio = Fraction(value / float(unit)).limit_denominator(1000)
        if abs(ratio) < 1e4 and math.isclose(float(ratio) * float(unit), value, rel_tol=4e-16):
            return sp.Rational(ratio.numerator, ratio.denominator) * unit
    return sp.Rational(repr(float(value)))


def worked_out(formula: sp.Expr, symbols: dict[Any, Any] | None = None) -> sp.Expr:
    """A formula as it was typed, with these symbols put in, its floats exact and its arithmetic done."""
    if _nested_power(formula) > MAX_NESTED_DEGREE:
        raise ValueError(f"The formula can't be written out: its powers multiply past {MAX_NESTED_DEGREE:,}.")
    numbers = {number: exact(float(number)) for number in formula.atoms(sp.Float)}
    return formula.xreplace(numbers | (symbols or {})).doit()


def _nested_power(node: sp.Basic) -> float:
    inner = max(map(_nested_power, node.args), default=1.0)
    if isinstance(node, sp.Pow | sp.exp) and not node.exp.free_symbols and inner <= MAX_NESTED_DEGREE:
        return inner * max(1.0, float(np.abs(evaluate(node.exp, np.zeros(())))))
    return inner


def is_unwieldy(number: sp.Expr) -> bool:
    """Whether a person would write this rational as a decimal."""
    if number.q > 10**5 or abs(number.p) > (10**5 if number.q > 1 else 10**9):
        return True
    return bool(number.q % 1000 == 0 or (number.q > 100 and max(sp.primefactors(number.q)) > 100))


def with_decimals(expression: sp.Expr) -> sp.Expr:
    """Long fractions as decimals.

    >>> with_decimals(sp.Rational(117, 10**6) * sp.Symbol("t") + sp.Rational(1, 3))
    0.000117*t + 1/3
    """
    long = {n: sp.Float(n) for n in expression.atoms(sp.Rational) if is_unwieldy(n)}
    return expression.xreplace(long)


def for_users(expression: sp.Expr) -> sp.Expr:
    """In plain symbols, such as Symbol("x"), and with SymPy's own Piecewise."""
    expression = with_decimals(sp.sympify(expression))
    expression = expression.replace(Choice, lambda test, a, b: sp.Piecewise((a, test), (b, True)))
    return expression.xreplace({s: sp.Symbol(s.name) for s in expression.free_symbols})


def typical(f: sp.Expr) -> float:
    """Its value when its letters are positive, and increase in alphabetical order."""

    def size(name: str) -> float:
        place_in_alphabet = ord(name[0].lower()) - ord("a")
        subscript = sum(map(ord, name[1:]))
        return 10 * 1.5**place_in_alphabet + subscript / 100

    return float(f"{float(f.subs({letter: size(letter.name) for letter in f.free_symbols})):.12g}")
