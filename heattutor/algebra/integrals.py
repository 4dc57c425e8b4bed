"""Exact integrals.

sympy.integrate can search for minutes. The data of a first course is made of powers, exponentials and sines,
piece by piece, and for those the method of undetermined coefficients always ends. For anything else these
functions raise NotImplementedError, and the integral is left standing.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextvars import ContextVar
from functools import reduce
from typing import Any

import sympy as sp

from heattutor.algebra.pieces import Piece, impulses, pieces

MAX_DEGREE, MAX_WAVES = 24, 120
ZERO, ONE = sp.S.Zero, sp.S.One
HURRIED: ContextVar[bool] = ContextVar("hurried", default=False)  # time has run out, so nothing is tried

Key = tuple[int, Any, Any]
Waves = dict[Key, tuple[Any, Any]]  # Σ xᵐ e^(ax) (C cos bx + S sin bx), as {(m, a, b): (C, S)}


def waves_of(f: sp.Expr, x: sp.Symbol) -> Waves:
    if not f.has(x):
        return _collected([((0, ZERO, ZERO), (f, ZERO))])
    if f == x:
        return {(1, ZERO, ZERO): (ONE, ZERO)}
    if HURRIED.get():
        raise NotImplementedError
    if f.is_Add:
        return _collected(item for term in f.args for item in waves_of(term, x).items())
    if f.is_Mul or (f.is_Pow and f.exp.is_Integer and 0 < f.exp <= MAX_DEGREE):
        factors = [waves_of(part, x) for part in f.args] if f.is_Mul else [waves_of(f.base, x)] * int(f.exp)
        return reduce(_product, factors)
    return _waves_of_a_function(f, x)


def _waves_of_a_function(f: sp.Expr, x: sp.Symbol) -> Waves:
    """An exponential, or a sine or cosine of either kind, whose argument is linear in x."""
    if f.is_Pow and f.base.is_positive and not f.base.has(x):
        f = sp.exp(f.exp * sp.log(f.base), evaluate=False)
    if isinstance(f, sp.sinh | sp.cosh):
        return waves_of(f.rewrite(sp.exp), x)
    if not isinstance(f, sp.exp | sp.sin | sp.cos) or (rate := sp.expand(f.args[0].diff(x))).has(x):
        raise NotImplementedError
    phase = sp.expand(f.args[0].subs(x, 0))
    if isinstance(f, sp.exp):
        return {(0, rate, ZERO): (sp.exp(phase), ZERO)}
    amounts = (sp.sin(phase), sp.cos(phase)) if isinstance(f, sp.sin) else (sp.cos(phase), -sp.sin(phase))
    return _collected([((0, ZERO, rate), amounts)])


def _collected(items: Iterable[tuple[Key, tuple[Any, Any]]]) -> Waves:
    totals: Waves = defaultdict(lambda: (ZERO, ZERO))
    for (m, a, b), (C, S) in items:
        b, S = (-b, -S) if b.could_extract_minus_sign() else (b, S if b != 0 else ZERO)
        totals[m, a, b] = totals[m, a, b][0] + C, totals[m, a, b][1] + S
    if len(totals) > MAX_WAVES or any(m > MAX_DEGREE for m, _, _ in totals):
        raise NotImplementedError
    return {key: amounts for key, amounts in totals.items() if amounts != (0, 0)}


def _product(first: Waves, second: Waves) -> Waves:
    """By the product-to-sum formulas."""
    items = []
    for (m, a, b), (C, S) in first.items():
        for (n, c, d), (D, T) in second.items():
            for sign in 1, -1:
                amounts = (C * D - sign * S * T) / 2, (S * D + sign * C * T) / 2
                items.append(((m + n, a + c, b + sign * d), amounts))
    return _collected(items)


def from_waves(waves: Waves, x: sp.Symbol) -> sp.Expr:
    terms = (
        x**m * sp.exp(a * x) * amount * wave(b * x)
        for (m, a, b), amounts in waves.items()
        for amount, wave in zip(amounts, (sp.cos, sp.sin), strict=True)
    )
    return sp.Add(*terms)


def undetermined_coefficients(f: sp.Expr, x: sp.Symbol, operator: Sequence[sp.Expr | int]) -> sp.Expr:
    """A y for which operator[0] y + operator[1] y′ + operator[2] y″ = f."""
    return sp.Add(*(_one_wave(key, amounts, x, operator) for key, amounts in waves_of(f, x).items()))


def _one_wave(
    key: Key, amounts: tuple[sp.Expr, sp.Expr], x: sp.Symbol, operator: Sequence[sp.Expr | int]
) -> sp.Expr:
    """The real part of p(x) e^(cx), where c = a + ib and p is a polynomial."""
    (m, a, b), (c0, c1, c2) = key, operator
    c = a + sp.I * b
    on_p = [sp.expand(factor) for factor in (c0 + c1 * c + c2 * c**2, c1 + 2 * c2 * c, sp.S(c2))]
    resonance = next(order for order, factor in enumerate(on_p) if factor != 0)
    leading, *others = on_p[resonance:]
    # Dividing by `leading` is multiplying by its conjugate, and by a real number that is put in at the end.
    real, imaginary = complex_parts(leading)
    conjugate = ONE if imaginary == 0 else -sp.I if real == 0 else real - sp.I * imaginary
    inverse, C, S = sp.symbols("inverse C S", cls=sp.Dummy)
    p, remainder = ZERO, (C - sp.I * S) * x**m
    for _ in range(m + 1):
        step = sp.expand(remainder * conjugate * inverse)
        p += step
        remainder = -sum((factor * step.diff(x, j) for j, factor in enumerate(others, 1)), ZERO)
    for _ in range(resonance):
        p = sp.Poly(p, x).integrate().as_expr()
    real, imaginary = complex_parts(p)
    y = sp.exp(a * x) * (real * sp.cos(b * x) - imaginary * sp.sin(b * x))
    return y.xreplace({inverse: 1 / sp.expand(leading * conjugate), C: amounts[0], S: amounts[1]})


def complex_parts(polynomial: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """The real and imaginary parts, if every letter is real."""
    real, rest = sp.expand(polynomial).as_independent(sp.I, as_Add=True)
    return real, sp.expand(-sp.I * rest)


def antiderivative(f: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """It also knows any power of x, and such a power times ln x."""
    try:
        return undetermined_coefficients(f, x, (0, 1, 0))
    except NotImplementedError:
        if HURRIED.get() or any(power.exp.is_Integer and power.exp > MAX_DEGREE for power in f.atoms(sp.Pow)):
            raise
    total = ZERO
    for term in sp.Add.make_args(sp.expand(f)):
        factor, rest = term.as_independent(x, as_Add=False)
        has_log = rest.has(sp.log(x))
        base, power = (rest / sp.log(x) if has_log else rest).as_base_exp()
        rise = ONE if base == 1 else power + 1
        if base not in (1, x) or not rise.is_Rational or (has_log and rise == 0):
            total += undetermined_coefficients(term, x, (0, 1, 0))
        elif rise == 0:
            total += factor * sp.log(x)
        else:
            total += factor * x**rise / rise * (sp.log(x) - 1 / rise if has_log else 1)
    return total


def pieces_or_whole(f: sp.Expr, x: sp.Symbol, low: sp.Expr | int, high: sp.Expr) -> list[Piece]:
    """The pieces on which f is not zero, or the whole interval if its cuts can't be found."""
    try:
        return [piece for piece in pieces(f, x, low, high) if piece.f != 0]
    except NotImplementedError:
        return [Piece(low, high, f)]


def integral(f: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr) -> sp.Expr:
    """Over a finite interval: in closed form where there is one, and otherwise left standing."""
    f, spikes = impulses(sp.sympify(f), x)
    total = sum((strength for _, strength in spikes), ZERO)
    for a, b, part in pieces_or_whole(f, x, low, high):
        try:
            primitive = antiderivative(part, x)
            value = primitive.subs(x, b) - primitive.subs(x, a)
        except NotImplementedError:
            value = sp.nan
        total += sp.Integral(part, (x, a, b)) if value.has(sp.nan, sp.zoo) else value
    return total
