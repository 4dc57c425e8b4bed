"""The last two steps of a series: the result, and its first terms."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import sympy as sp

from heattutor.algebra import tidying
from heattutor.algebra.exactness import typical
from heattutor.algebra.roots import Root
from heattutor.derivations.page import Page, Role
from heattutor.derivations.terms import Term

SHOWN = 3


class Unevaluated(sp.Function):
    """A coefficient whose integral was left standing."""

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        return f"c_{{{','.join(map(printer._print, self.args))}}}"

    @property
    def is_number(self) -> bool:
        return False


def unknown(page: Page) -> str:
    return f"{page.problem.letter()}({', '.join(map(page.tex, page.problem.variables))})"


def conclude(page: Page, lecture: int, why: str, parts: list[sp.Expr], *remarks: str) -> sp.Expr:
    """Write the result, which is the sum of these parts."""
    total = sp.Add(*parts)
    working = page.chain(unknown(page), list(parts)), *remarks, _exceptions(page, total)
    page.add("The solution", lecture, why, *working, result=total, role=Role.SOLUTION)
    return total


def _exceptions(page: Page, total: sp.Expr) -> str:
    """Values of the letters for which the result divides by zero, as at a resonance."""
    letters = set(page.problem.unknowns())
    lengths = {sign * axis.length for axis in page.problem.axes for sign in (1, -1)}
    divisors = {
        factor
        for power in total.atoms(sp.Pow)
        if power.exp.is_negative and not power.base.has(*page.problem.variables, sp.Function)
        for factor in (f.as_base_exp()[0] for f in sp.Mul.make_args(sp.factor(power.base)))
        if factor.is_Add and factor.is_zero is None and letters & set(map(str, factor.free_symbols))
    }
    seen_to = {sign * (case.lhs - case.rhs) for case in total.atoms(sp.Eq) for sign in (1, -1)}
    cases = [f"${page.tex(divisor)} = 0$" for divisor in sp.ordered(divisors - lengths - seen_to)]
    return (
        f"If {' or '.join(cases)}, take the limit there, or give the letters their values." if cases else ""
    )


def lowest(terms: list[Term]) -> list[Term]:
    """The first few that are not zero, from the slowest. Those of one mode are next to each other."""
    single = []
    for term in terms:
        if term.sums and term.coefficient.has(sp.Integral):  # ordering such terms would set SymPy integrating
            term = replace(term, coefficient=Unevaluated(*(n for n, _ in term.sums)))
        single += term.leading(SHOWN) if term.sums else [term]
    single = [term for term in single if term.coefficient != 0]

    def order(term: Term) -> float:
        return typical(term.eigenvalue)

    single.sort(key=order)
    kept = sorted({order(term) for term in single})[:SHOWN]
    return [term for term in single if order(term) in kept]


def rounded(expression: sp.Expr) -> sp.Expr:
    """With numbers in place of any roots whose values are known."""
    if not any(root.is_number for root in expression.atoms(Root)) or expression.has(sp.Integral):
        return expression
    values = {root: root.evalf(17) for root in expression.atoms(Root) if root.is_number}
    waves = {wave: wave.xreplace(values) for wave in expression.atoms(sp.sin, sp.cos)}
    nodes = {wave: sp.S.Zero for wave, value in waves.items() if value.is_number and abs(value) < 1e-14}
    return sp.N(expression.xreplace(nodes).xreplace(values), 5)


def first_terms(page: Page, particular: list[sp.Expr], terms: list[Term]) -> str:
    if not any(term.sums for term in terms):
        return ""
    shown = [rounded(term.expression()) for term in lowest(terms)]
    remark = (
        "\n\nEach $c$ is a coefficient, whose integral is above. It may be zero."
        if any(f.has(Unevaluated) for f in shown)
        else ""
    )
    return page.chain(page.problem.letter(), page.tex.sum_of([*particular, *shown]) + r" + \dots") + remark


def late_behaviour(
    page: Page, particular: list[sp.Expr], terms: list[Term], total: sp.Expr, lecture: int
) -> None:
    """For terms that only decay or grow."""
    t, u = page.problem.t, page.problem.letter()
    constant = [term for term in terms if not term.factor.has(t)]
    level = [*particular, *(term.expression() for term in constant)]
    moving = lowest([term for term in terms if term.factor.has(t)])
    slowest = [term for term in moving if term.eigenvalue == moving[0].eigenvalue]
    remarks = [first_terms(page, particular, terms)]
    if slowest:
        rate = rounded(tidying.factored(-slowest[0].factor.diff(t) / slowest[0].factor))
        limit = page.tex.in_line(level)
        fate = f"It decays if ${page.tex(rate)} > 0$, and grows if that is negative."
        with suppress(TypeError):
            if rate > 0:
                fate = (
                    f"It shrinks by a factor $e$ in each time ${page.tex(1 / rate)}$, and ${u}$ approaches "
                    f"${limit}$."
                )
            else:
                fate = (
                    f"It *grows*, by a factor $e$ in each time ${page.tex(-1 / rate)}$, so there is no "
                    "final state."
                )
        approximation = page.chain(u, [*level, *(rounded(term.expression()) for term in slowest)])
        may_vanish = any(s.is_integer for term in slowest for s in term.coefficient.free_symbols)
        remarks += [
            f"At late times the lowest mode is all that matters{', if it is present' * may_vanish}:",
            approximation.replace("=", r"\approx", 1),
            fate,
        ]
    why = "The higher a mode is, the faster it fades." if slowest else "No mode that fades is present."
    page.add("First terms, and late times", lecture, why, *remarks, result=total, role=Role.AFTERWORD)
