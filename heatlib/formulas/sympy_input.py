"""A user's SymPy expression, put in terms of our own symbols."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp
from sympy.series.series_class import SeriesBase

from heatlib.formulas.evaluation import VARIABLES


class UnknownName(ValueError):
    """Its one argument is the name."""


def applied(expression: sp.Expr, variables: Sequence[str]) -> sp.Expr:
    """A Lambda or a Poly as an ordinary expression in the variables."""
    if isinstance(expression, sp.Lambda):
        return expression(*map(sp.Symbol, variables))
    return expression.as_expr() if isinstance(expression, sp.Poly) else expression


def substitute(expression: sp.Expr, symbols: Mapping[str, Any], constants: Mapping[str, float]) -> sp.Expr:
    """Replace each symbol by the symbol or the constant of the same name, whatever its assumptions are."""
    known = {name: sp.Float(value) for name, value in constants.items()} | dict(symbols)
    undefined = [f for f in expression.atoms(sp.core.function.AppliedUndef) if not hasattr(f, "_imp_")]
    unknown = {str(s) for s in expression.free_symbols} - set(known) | {str(f.func) for f in undefined}
    if unknown:
        raise UnknownName(min(unknown))
    return expression.subs({s: known[str(s)] for s in expression.free_symbols})


def as_data(
    expression: sp.Expr, constants: Mapping[str, float], name: str, variables: Sequence[str]
) -> sp.Expr:
    """The expression in X and Y, if it can serve as the data of a problem. Errors call it `name`."""
    if not isinstance(expression, sp.Lambda) or len(expression.variables) == len(variables):
        expression = applied(expression, variables)
    endless = any(limit[2].is_infinite for total in expression.atoms(sp.Sum) for limit in total.limits)
    if endless or expression.has(SeriesBase):
        raise ValueError(f"{name} is an infinite series. Keep so many terms, as with .truncate(50).")
    try:
        ours = substitute(expression, dict(zip(variables, VARIABLES, strict=False)), constants)
    except UnknownName as unknown:
        wanted = " and ".join(variables)
        raise ValueError(
            f"{name} must depend on {wanted} alone, but has the unknown name {unknown}."
        ) from None
    if expression.has(sp.DiracDelta):
        raise ValueError(f"{name} is unbounded. For a delta function use hl.Impulse(position, strength).")
    if expression.has(sp.zoo):
        raise ValueError(f"{name} is unbounded: it divides by zero.")
    if expression.has(sp.Derivative, sp.Integral):
        raise ValueError(f"{name} has a derivative or integral still to be done. Call .doit() on it first.")
    if isinstance(expression, sp.Eq):
        raise TypeError(f"{name} is an equation. Give only its right-hand side.")
    if any(hasattr(atom, "scale_factor") for atom in expression.atoms()):
        raise TypeError(f"{name} has SymPy units in it. Write it in plain SI numbers.")
    if isinstance(ours, sp.Expr):
        return ours
    if isinstance(ours, sp.logic.boolalg.Boolean):
        return sp.Piecewise((1, ours), (0, True))
    raise TypeError(f"{name} must be one expression in x, not a {type(ours).__name__}.")
