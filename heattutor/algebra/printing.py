"""LaTeX with factors in the order in which a person writes them: a fraction, the shapes, and the decay."""

import re
from collections.abc import Collection, Sequence
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter

from heatlib.formulas import to_latex
from heatlib.formulas.evaluation import Choice
from heattutor.algebra.exactness import is_unwieldy, with_decimals

LINE = 56  # symbols, after which a sum goes on to a new line
SETTINGS = {"ln_notation": True, "inv_trig_style": "full"}
# The order of the factors in a product.
NUMBER, INDEX, PI, SMALL_LETTER, CAPITAL, BRACKET, COORDINATE, FUNCTION, HISTORY, DECAY, BIG = range(11)


def _is_negative(term: sp.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)


def _width(latex: str) -> int:
    return len(re.sub(r"\\[a-zA-Z]+", "x", re.sub(r"\\left|\\right|\\frac|\\,|[ {}^_]", "", latex)))


def _is_comparison(f: sp.Basic) -> bool:
    """Whether it is 1 where a test holds, and 0 elsewhere."""
    return isinstance(f, Choice) and f.args[1:] == (1, 0)


def _with_one_test(f: sp.Basic) -> sp.Basic:
    """A product of comparisons is their "and", and their maximum is their "or"."""
    tests = [part.args[0] for part in f.args if _is_comparison(part)]
    if f.is_Mul and tests:
        return Choice(sp.And(*tests), sp.Mul(*(part for part in f.args if not _is_comparison(part))), 0)
    if isinstance(f, sp.Max) and len(tests) == len(f.args):
        return Choice(sp.Or(*tests), 1, 0)
    return tests[0] if isinstance(f, sp.Gt) and f.rhs == 0 and tests else f


class Printer(LatexPrinter):
    """What depends on the `coordinates` is written last. In an exponent, fractions are `is_flat`."""

    def __init__(self, coordinates: Collection[Any], is_flat: bool = False) -> None:
        super().__init__(SETTINGS)
        self.coordinates, self.is_flat = coordinates, is_flat

    def __call__(self, expression: sp.Expr | int) -> str:
        f = with_decimals(sp.sympify(expression))
        return str(self.doprint(f.replace(lambda part: part.has(Choice), _with_one_test)))

    def in_line(self, terms: Sequence[sp.Expr]) -> str:
        """Their sum, in this order."""
        return to_latex.total([self(term) for term in terms if term != 0] or ["0"])

    def sum_of(self, terms: Sequence[sp.Expr]) -> str:
        """The same, broken over the lines of an `aligned`."""
        text, width = "", 0
        for term in [self(term) for term in terms if term != 0] or ["0"]:
            if text and width + _width(term) > LINE:
                text, width = text + r" \\ &\quad{}", 0
            text = to_latex.plus(text, term) if text else term
            width = width + _width(term)
        return text

    def _rank(self, factor: sp.Expr) -> int:
        base = factor.base if factor.is_Pow else factor
        varies = factor.has(*self.coordinates)
        if isinstance(factor, sp.exp):
            return DECAY
        if isinstance(base, sp.Sum | sp.Integral | sp.Piecewise | Choice):
            return BIG
        if (
            base.is_Function
            and all(symbol.is_integer for symbol in base.free_symbols)
            and hasattr(base, "letter")
        ):
            return INDEX  # a root, such as zₙ
        if base.is_Function:
            return FUNCTION
        if varies:
            return HISTORY if factor.is_Add and factor.atoms(sp.Function) else COORDINATE
        if base.is_number:
            return PI if base is sp.pi else INDEX if base == -1 else BRACKET if base.is_Add else NUMBER
        if all(symbol.is_integer for symbol in base.free_symbols):
            return INDEX
        return BRACKET if base.is_Add else CAPITAL if str(base)[0].isupper() else SMALL_LETTER

    def _print_Add(self, total: sp.Expr, order: Any = None) -> str:
        terms = total.as_ordered_terms()
        first = next((term for term in terms if not _is_negative(term)), terms[0])
        return to_latex.total([self._print(term) for term in (first, *(t for t in terms if t is not first))])

    def _print_Mul(self, product: sp.Expr) -> str:
        number, rest = product.as_coeff_Mul()
        sign, factors = self._with_signs_settled(-1 if number < 0 else 1, list(sp.Mul.make_args(rest)))
        size = abs(number)
        above, below = ([sp.S(size.p)], [sp.S(size.q)]) if size.is_Rational else ([size], [])
        after = []
        for factor in sorted(factors, key=lambda f: (self._rank(f), sp.default_sort_key(f))):
            if factor.is_Pow and factor.exp.could_extract_minus_sign() and factor.base != -1:
                below.append(1 / factor)
            elif self._rank(factor) == BIG or (
                self._rank(factor) >= FUNCTION and factor.has(*self.coordinates)
            ):
                after.append(factor)
            else:
                above.append(factor)
        ratios = self._ratios(after, below)
        above, below = ([f for f in row if f != 1] for row in (above, below))
        if not below:
            text = self._row(above + after) if above + after or not ratios else ""
        elif self.is_flat:
            under = self._row(below) if len(below) == 1 else f"({self._row(below)})"
            text = f"{self._row(above + after)}/{under}"
        else:
            text = rf"\frac{{{self._row(above, is_alone=True)}}}{{{self._row(below, is_alone=True)}}}"
            if after:
                text += r"\," + self._row(after)
        return ("- " if sign < 0 else "") + text + ratios

    def _with_signs_settled(self, sign: int, factors: list[sp.Expr]) -> tuple[int, list[Any]]:
        """(−a − b) gives up its sign, and −(a − b) takes the sign in."""
        for is_mixed in False, True:
            for i, factor in enumerate(factors):
                base, power = factor.as_base_exp()
                signs = (
                    {_is_negative(term) for term in base.args} if base.is_Add and abs(power) == 1 else set()
                )
                if signs == {True} if not is_mixed else (sign < 0 and signs == {True, False}):
                    sign, factors[i] = -sign, (-base) ** power
        return sign, factors

    def _ratios(self, after: list[sp.Expr], below: list[sp.Expr]) -> str:
        """Such as sinh μy over sinh μb, which are taken out of those rows."""
        for kind in sp.sinh, sp.cosh:
            top, bottom = ([f for f in row if isinstance(f, kind)] for row in (after, below))
            if top and bottom:
                after.remove(top[0])
                below.remove(bottom[0])
                return rf"\,\frac{{{self._print(top[0])}}}{{{self._print(bottom[0])}}}"
        return ""

    def _row(self, factors: list[sp.Expr], is_alone: bool = False) -> str:
        """Their product, with one root sign for all. A sum that `is_alone` needs no brackets."""
        roots = [f for f in factors if f.is_Pow and f.exp == sp.S.Half]
        parts = []
        for factor in (f for f in factors if f not in roots):
            is_bracketed = factor.is_Add and not (is_alone and len(factors) == 1)
            parts.append(rf"\left({self._print(factor)}\right)" if is_bracketed else self._print(factor))
        if roots:
            place = sum(self._rank(f) < FUNCTION for f in factors if f not in roots)
            parts.insert(place, rf"\sqrt{{{self._row([f.base for f in roots], is_alone=True)}}}")
        return " ".join(rf"\cdot {p}" if i and p[0].isdigit() else p for i, p in enumerate(parts)) or "1"

    def _print(self, f: Any, **options: Any) -> str:
        """A Choice is always written as cases, though by itself it may print as a bare comparison."""
        if not isinstance(f, Choice):
            return str(super()._print(f, **options))
        rows = []
        while isinstance(f, Choice):
            test, then, f = f.args
            rows.append(rf"{self._print(then)} & \text{{if }} {self._print(test)}")
        rows.append(rf"{self._print(f)} & \text{{otherwise}}")
        cases = r"\begin{cases} " + r" \\ ".join(rows) + r" \end{cases}"
        return rf"\left({cases}\right)^{{{options['exp']}}}" if options.get("exp") else cases

    def _print_And(self, test: sp.And) -> str:
        parts = [f"({self._print(p)})" if isinstance(p, sp.Or) else self._print(p) for p in test.args]
        return r" \text{ and } ".join(sorted(parts))

    def _print_Or(self, test: sp.Or) -> str:
        parts = [f"({self._print(p)})" if isinstance(p, sp.And) else self._print(p) for p in test.args]
        return r" \text{ or } ".join(sorted(parts))

    def _print_Piecewise(self, cases: sp.Expr) -> str:
        """Where each test is x < some bound, the ranges are written out."""
        *tests, last = (test for _, test in cases.args)
        gaps = [test.lts - test.gts for test in tests if isinstance(test, sp.Lt | sp.Gt)]
        letters = [*self.coordinates, *sp.ordered(cases.free_symbols if tests[1:] else ())]
        x = next((x for x in letters if all(gap.diff(x) == 1 for gap in gaps)), None)
        if x is None or last != sp.true or len(gaps) < len(tests):
            return str(super()._print_Piecewise(cases))
        name = self._print(x)
        bounds = [Printer((), is_flat=True)(x - gap) for gap in gaps]
        inner = [f"{low} < {name} < {high}" for low, high in zip(bounds, bounds[1:], strict=False)]
        ranges = [f"{name} < {bounds[0]}", *inner, f"{name} > {bounds[-1]}"]
        rows = [f"{self._print(f)}, & {where}" for (f, _), where in zip(cases.args, ranges, strict=True)]
        return r"\begin{cases} " + r" \\ ".join(rows) + r" \end{cases}"

    def _print_Float(self, number: sp.Expr) -> str:
        return to_latex.number(float(number))

    def _print_Rational(self, number: sp.Expr) -> str:
        if is_unwieldy(number):
            return to_latex.number(float(number))
        return f"{number.p}/{number.q}" if self.is_flat and number.q > 1 else super()._print_Rational(number)

    def _print_ExpBase(self, power: sp.Expr, exp: str | None = None) -> str:
        text = f"e^{{{Printer(self.coordinates, is_flat=True).doprint(power.args[0])}}}"
        return rf"\left({text}\right)^{{{exp}}}" if exp else text

    def _print_Sum(self, total: sp.Expr) -> str:
        signs = "".join(rf"\sum_{{{self._print(n)}={first}}}^{{\infty}} " for n, first, _ in total.limits)
        term = self._print(total.function)
        if total.function.is_Add:
            return rf"{signs}\left[{term}\right]"
        return ("- " if term.startswith("-") else "") + signs + term.removeprefix("- ")

    def _print_Integral(self, integral: sp.Expr) -> str:
        flat = Printer(self.coordinates, is_flat=True)
        f = self._print(integral.function)
        signs = "".join(rf"\int_{{{flat(a)}}}^{{{flat(b)}}} " for _, a, b in integral.limits[::-1])
        f = rf"\left({f}\right)" if integral.function.is_Add or f.startswith("-") else f
        return signs + f + "".join(rf"\,d{self._print(x)}" for x, _, _ in integral.limits)

    def _print_Heaviside(self, step: sp.Expr, exp: str | None = None) -> str:
        return rf"H\left({self._print(step.args[0])}\right)"

    def _print_Symbol(self, symbol: sp.Expr, style: str = "plain") -> str:
        name, _, subscript = symbol.name.partition("_")
        if subscript in ("inf", "infty", "infinity"):
            return str(super()._print_Symbol(sp.Symbol(name), style)) + r"_\infty"
        return str(super()._print_Symbol(symbol, style))
