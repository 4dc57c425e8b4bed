"""What a kind of drill is written with: its letters, its random numbers, and its text."""

import random
import re
from collections.abc import Mapping
from string import Template
from typing import Any

import sympy as sp
from sympy.printing.str import StrPrinter

from heattutor.algebra.printing import Printer

x, y, r, theta, t, s, omega, n = sp.symbols("x y r theta t s omega n")
INDEX = sp.Symbol("n", integer=True, positive=True)  # n, as the printer and the integrals need it
VARYING = ("x", "y", "r", "t", "u", "n")  # "at x = 3" gives x no value for good
DIGITS = 4  # that are shown of a decimal


class Pick:
    """Seeded choices. Whole numbers come as SymPy's, so that dividing them is exact."""

    def __init__(self, seed: str) -> None:
        self._random = random.Random(seed)

    def __call__(self, *values: Any) -> sp.Expr:
        return sp.sympify(self.among(*values))

    def between(self, low: int, high: int, step: int = 1) -> sp.Expr:
        return self(*range(low, high + 1, step))

    def among(self, *things: Any) -> Any:
        """For words, and anything else that is no number."""
        # Only random() is promised to give the same results in every version of Python.
        return things[int(self._random.random() * len(things))]

    def shuffled(self, things: list[Any]) -> list[Any]:
        return sorted(things, key=lambda _: self._random.random())


class _Text(Template):
    delimiter = "@"
    idpattern = r"[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)*"


def fill(text: str, values: Mapping[str, Any]) -> str:
    """Replace each @name, or @{name}, by its value in LaTeX. A value that is text stays as it is."""
    template = _Text(text)
    return template.substitute({name: latex(values[name]) for name in template.get_identifiers()})


def letters_in(text: str, values: Mapping[str, Any]) -> dict[str, float]:
    r"""Those that the text gives a value, as in "$\kappa = @kappa$". An answer may use them."""
    given = re.findall(r"\$(?:\\displaystyle )?\\?([A-Za-z]+(?:_\w)?) = @(\w+)(?:\$|\\ )", text)
    names = [name for name, _ in given]
    return {
        name: float(values[key])
        for name, key in given
        if names.count(name) == 1
        and (name == key or name not in VARYING)
        and sp.sympify(values[key]).is_number
    }


def latex(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, list):
        return r",\ ".join(map(latex, value))
    printer = Printer((x, y, r, theta, t, s, omega))
    value = _rounded(value).xreplace({n: INDEX})
    if value.has(sp.Sum):  # which goes last
        return printer.in_line(sorted(value.as_ordered_terms(), key=lambda term: term.has(sp.Sum)))
    return printer(value)


def typed(value: Any) -> str:
    """As a student would type it."""
    if isinstance(value, list):
        return ", ".join(map(typed, value))
    return typed_in_full(_rounded(value))


def typed_in_full(formula: sp.Expr) -> str:
    """The same, with enough digits in each decimal for a check of the formula."""
    return _Typist({"full_prec": False}).doprint(formula).replace("**", "^")


def _rounded(value: Any) -> sp.Expr:
    value = sp.sympify(value)
    return value.xreplace({f: sp.Float(f"{float(f):.{DIGITS}g}") for f in value.atoms(sp.Float)})


class _Typist(StrPrinter):
    def _print_Sum(self, total: sp.Expr) -> str:
        text = self._print(total.function)
        for index, first, _ in total.limits:
            is_usual = (index.name, first) == ("n", 1) and len(total.limits) == 1
            text = f"sum({text})" if is_usual else f"sum({text}, {index}={first})"
        return text

    def _print_Piecewise(self, cases: sp.Expr) -> str:
        *tested, (otherwise, _) = cases.args
        choices = [f"{self._print(value)} if {self._print(test)} else " for value, test in tested]
        return f"({''.join(choices)}{self._print(otherwise)})"

    def _print_Float(self, number: sp.Expr) -> str:
        return f"{float(number):.12g}"

    def _print_Exp1(self, _: Any) -> str:
        return "e"
