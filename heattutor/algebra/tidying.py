"""Bringing a result into the short form in which a book would print it."""

from typing import Any

import sympy as sp

from heattutor.algebra.exactness import is_unwieldy
from heattutor.algebra.integrals import HURRIED

MAX_OPERATIONS = 600  # a longer result is left as it is


def shortest(*forms: Any) -> sp.Expr:
    return min(forms, key=sp.count_ops)


def factored(expression: sp.Expr) -> sp.Expr:
    """Its functions count as letters. Decimals stay of their own size, and are not cleared of fractions."""
    if HURRIED.get() or sp.count_ops(expression) > MAX_OPERATIONS:
        return expression
    powers = {power for power in expression.atoms(sp.Pow) if not power.exp.is_Rational}
    parts = expression.atoms(sp.Function, sp.Integral, sp.Piecewise) | powers
    hidden = {part: sp.Dummy() for part in sp.ordered(parts)}
    factors = sp.Mul.make_args(sp.factor(expression.xreplace(hidden)))
    return sp.Mul(*map(_of_unit_size, factors)).xreplace({dummy: part for part, dummy in hidden.items()})


def _of_unit_size(factor: sp.Expr) -> sp.Expr:
    base, power = factor.as_base_exp()
    numbers = [abs(term.as_coeff_Mul()[0]) for term in base.args] if base.is_Add else []
    if not any(number.is_Rational and is_unwieldy(1 / number) for number in numbers):
        return factor
    return max(numbers) ** power * sp.Add(*(term / max(numbers) for term in base.args)) ** power


def grouped(expression: sp.Expr, *by: Any) -> list[sp.Expr]:
    """As a sum, with one term for each different way of depending on these symbols or functions."""
    if HURRIED.get() or sp.count_ops(expression) > MAX_OPERATIONS:
        return [expression]
    groups: dict[sp.Expr, sp.Expr] = {}
    for term in _multiplied_out(expression):
        factor, rest = term.as_independent(*by, as_Add=False)
        rest = sp.powsimp(rest, combine="exp")
        groups[rest] = groups.get(rest, 0) + factor
    terms = [
        shortest(factor, factored(factor)) * rest for rest, factor in groups.items() if factored(factor) != 0
    ]
    return sorted(
        terms, key=lambda term: (sp.count_ops(term.as_independent(*by)[1]), sp.default_sort_key(term))
    )


def _multiplied_out(expression: sp.Expr) -> list[sp.Expr]:
    """Its terms. Divisors and the arguments of functions are left alone."""
    if expression.is_Add:
        return [part for term in expression.args for part in _multiplied_out(term)]
    if expression.is_Pow and expression.base.is_Add and expression.exp.is_Integer and expression.exp > 1:
        factors = [expression.base] * int(expression.exp)
    elif expression.is_Mul:
        factors = expression.args
    else:
        return [expression]
    terms = [sp.S.One]
    for factor in factors:
        parts = _multiplied_out(factor)
        terms = list(sp.Add.make_args(sp.Add(*(term * part for term in terms for part in parts))))
    return terms


def term_by_term(expression: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """Multiplied out, so that powers and exponentials of x cancel."""
    expression = sp.piecewise_fold(expression)
    if expression.is_Piecewise:
        return sp.Piecewise(*((term_by_term(f, x), test) for f, test in expression.args))
    return sp.Add(*grouped(expression, x))


def neat(expression: sp.Expr, *variables: Any) -> sp.Expr:
    """A function of these variables, either factored or term by term."""
    expression = sp.sympify(expression)
    if expression.is_Piecewise:
        return sp.Piecewise(*((neat(f, *variables), test) for f, test in expression.args))
    return shortest(sp.Add(*grouped(expression, *variables)), factored(expression), expression)


def coefficient(expression: sp.Expr, n: sp.Symbol) -> sp.Expr:
    """A function of the whole number n, with sin nπ = 0 and cos nπ = (−1)ⁿ.

    >>> n = sp.Symbol("n", integer=True, positive=True)
    >>> coefficient(-2 * sp.cos(n * sp.pi) / n + sp.sin(n * sp.pi), n)
    2*(-1)**(n + 1)/n
    """
    sign, expression = sp.Dummy(), sp.sympify(expression)

    def reduced(wave: sp.Expr) -> sp.Expr:
        expanded = wave.func(sp.expand(wave.args[0]))
        return wave if expanded.has(sp.sin, sp.cos) and not wave.args[0].is_Add else expanded

    def parity(power: sp.Expr) -> sp.Expr:
        slope, start = power.exp.diff(n), power.exp.subs(n, 0)
        return (-1) ** start * sign ** (slope % 2) if slope.is_Integer and start.is_Integer else power

    plain = expression.replace(lambda f: isinstance(f, sp.sin | sp.cos) and f.has(n), reduced)
    plain = plain.replace(lambda f: f.is_Pow and f.base == -1 and f.has(n), parity)
    odd = sp.Dummy(positive=True)  # 2n − 1 is not to be multiplied out
    plain = plain.xreplace({2 * n - 1: odd, n - sp.S.Half: odd / 2, 1 - 2 * n: -odd})
    by_powers = sp.Add(*grouped(plain, n, odd))
    best = shortest(factored(by_powers), by_powers) if not plain.has(sp.Integral) else plain
    return sp.Add(*(_with_sign(term, sign, n) for term in sp.Add.make_args(best))).xreplace({odd: 2 * n - 1})


def _with_sign(term: sp.Expr, sign: sp.Expr, n: sp.Symbol) -> sp.Expr:
    """−(−1)ⁿ is written (−1)ⁿ⁺¹, and −((−1)ⁿ − 1) is written 1 − (−1)ⁿ."""
    factors = sp.Mul.make_args(term)
    if term.could_extract_minus_sign():
        if sign in factors:
            return (-term / sign).subs(sign, (-1) ** n) * (-1) ** (n + 1)
        for factor in factors:
            if factor.is_Add and any(part.could_extract_minus_sign() for part in factor.args):
                term = sp.Mul(-1, *(-f if f is factor else f for f in factors))
                break
    return term.subs(sign, (-1) ** n)
