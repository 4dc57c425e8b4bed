"""The convolution with the heat kernel in closed form, and the responses of a half-line to its end."""

import sympy as sp

from heattutor.algebra import tidying
from heattutor.algebra.integrals import HURRIED, complex_parts, waves_of
from heattutor.algebra.pieces import Piece

ZERO, ONE = sp.S.Zero, sp.S.One
MAX_ORDER = 8  # of a repeated integral of erfc


def kernel(x: sp.Expr, kappa_t: sp.Expr) -> sp.Expr:
    return sp.exp(-(x**2) / (4 * kappa_t)) / (2 * sp.sqrt(sp.pi * kappa_t))


def spread(piece: Piece, x: sp.Symbol, kappa_t: sp.Expr) -> sp.Expr:
    """∫ f(s) K(x − s, t) ds over one piece, where f is made of powers, waves and bells."""
    if HURRIED.get():
        raise NotImplementedError
    total = ZERO
    is_whole = (piece.low, piece.high) == (-sp.oo, sp.oo)
    has_bell = any(f.args[0].diff(x, 2) != 0 for f in piece.f.atoms(sp.exp))
    for term in tidying.grouped(piece.f, x) if has_bell else [piece.f]:
        bells = [f for f in sp.Mul.make_args(term) if isinstance(f, sp.exp)] if has_bell else []
        exponent = sp.expand(sum((f.args[0] for f in bells), ZERO))
        if (c := -exponent.diff(x, 2) / 2).has(x):
            raise NotImplementedError
        rest = term.xreplace(dict.fromkeys(bells, ONE)) * sp.exp(sp.expand(exponent + c * x**2))
        for (m, a, b), (C, S) in waves_of(rest, x).items():
            if b != 0 and not is_whole:
                raise NotImplementedError  # that needs erf of a complex number
            total += _of_one_term(m, a, b, c, (C, S), piece, x, kappa_t)
    return total


def _of_one_term(
    m: int,
    a: sp.Expr,
    b: sp.Expr,
    c: sp.Expr,
    amounts: tuple[sp.Expr, sp.Expr],
    piece: Piece,
    x: sp.Symbol,
    kappa_t: sp.Expr,
) -> sp.Expr:
    """Completing the square leaves a moment of a normal distribution, cut off at the ends of the piece."""
    widening = 1 + 4 * c * kappa_t
    mean = (x + 2 * (a + sp.I * b) * kappa_t) / widening
    variance = 2 * kappa_t / widening
    width = 2 * sp.sqrt(kappa_t) / sp.sqrt(widening)

    def density(at: sp.Expr, power: int) -> sp.Expr:
        if at.is_infinite:
            return ZERO
        return at**power * sp.exp(-((mean - at) ** 2) / (2 * variance)) / (sp.sqrt(sp.pi) * width)

    if piece.high == sp.oo:
        share = ONE if piece.low == -sp.oo else sp.erfc((piece.low - mean) / width) / 2
    elif piece.low == -sp.oo:
        share = sp.erfc((mean - piece.high) / width) / 2
    else:
        share = (sp.erf((mean - piece.low) / width) - sp.erf((mean - piece.high) / width)) / 2
    moments = [ZERO, share]
    for j in range(m):
        ends = density(piece.high, j) - density(piece.low, j)
        moments.append(mean * moments[-1] + j * variance * moments[-2] - variance * ends)
    exponent = (-c * x**2 + a * x + (a**2 - b**2) * kappa_t) / widening
    height = sp.exp(exponent) / sp.sqrt(widening)
    if b == 0:
        return amounts[0] * height * moments[-1]
    above, below = sp.fraction(sp.together(moments[-1]))
    real, imaginary = complex_parts(above * (amounts[0] - sp.I * amounts[1]))
    angle = b * (x + 2 * a * kappa_t) / widening
    return height * (real * sp.cos(angle) - imaginary * sp.sin(angle)) / below


def collected(total: sp.Expr, x: sp.Symbol, t: sp.Symbol) -> list[sp.Expr]:
    """Its terms, with one for each error function and each bell."""

    def arranged(expression: sp.Expr) -> list[sp.Expr]:
        expression = expression.replace(sp.exp, lambda power: sp.exp(tidying.neat(power, x, t)))
        return tidying.grouped(expression, sp.erf, sp.erfc, sp.exp, sp.sin, sp.cos, sp.Integral, sp.Piecewise)

    forms = [total, total.replace(sp.erfc, lambda z: 1 - sp.erf(z))]
    if any(f.has(x) and f.args[0].diff(x, 2) == 0 for f in total.atoms(sp.exp)):
        forms.pop()  # beside e^x, 1 − erf would lose its digits
    terms = min(map(arranged, forms), key=lambda terms: sp.count_ops(sp.Add(*terms)))
    first = next((term for term in terms if not term.could_extract_minus_sign()), None)
    return sorted(terms, key=lambda term: term is not first)


def _repeated_erfc(order: int, z: sp.Expr) -> sp.Expr:
    """iⁿerfc z."""
    values = [2 * sp.exp(-(z**2)) / sp.sqrt(sp.pi), sp.erfc(z)]
    for n in range(1, order + 1):
        values.append((values[-2] - 2 * z * values[-1]) / (2 * n))
    return values[-1]


def step_response(h: sp.Expr, x: sp.Symbol, t: sp.Symbol, kappa: sp.Expr) -> sp.Expr:
    """To data that is 1 from t = 0 on."""
    if h in (0, sp.oo):
        return response_to(ONE, h, x, t, kappa)
    eta = x / (2 * sp.sqrt(kappa * t))
    depth = sp.sqrt(kappa * t)
    return (sp.erfc(eta) - sp.exp(h * x + h**2 * kappa * t) * sp.erfc(eta + h * depth)) / h


def response_to(g: sp.Expr, h: sp.Expr, x: sp.Symbol, t: sp.Symbol, kappa: sp.Expr) -> sp.Expr:
    """The half-line x > 0 starts at zero, and has the data g(t): a sum of powers and growing exponentials."""
    total, width = ZERO, 2 * sp.sqrt(kappa * t)
    for term in tidying.grouped(g, t):
        size, history = term.as_independent(t, as_Add=False)
        base, power = history.as_base_exp() if history.has(t) else (t, ZERO)
        rate = power.diff(t)
        if h not in (0, sp.oo):
            if history.has(t):
                raise NotImplementedError
            total += size * step_response(h, x, t, kappa)
        elif base == t and (2 * power).is_Integer and 0 <= 2 * power < MAX_ORDER:
            shape = _repeated_erfc(int(2 * power) + (h == 0), x / width) * (width if h == 0 else 1)
            total += size * sp.gamma(power + 1) * (4 * t) ** power * shape
        elif base == sp.E and rate.is_positive and not rate.has(t):
            m, late = sp.sqrt(rate / kappa), sp.sqrt(rate * t)
            inward, outward = (sp.exp(sign * m * x) * sp.erfc(x / width + sign * late) for sign in (-1, 1))
            total += size * history * ((inward - outward) / m if h == 0 else inward + outward) / 2
        else:
            raise NotImplementedError
    return total
