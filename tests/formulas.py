"""A SymPy solution as a number, and a check of any solution against its own statement by differences."""

import numpy as np
import sympy as sp

from heatlib.formulas.evaluation import value_at
from heattutor.algebra.roots import Root

NODES, WEIGHTS = np.polynomial.legendre.leggauss(160)


def summed(formula, terms=60, **values):
    """With each infinite sum cut off, and each integral done by Gauss's rule."""
    return float(_value(formula, {sp.Symbol(name): np.float64(v) for name, v in values.items()}, terms))


def _value(node, point, terms):
    known = {}
    for part in _outermost(node):
        if isinstance(part, Root):
            n, *parameters = (value_at(argument, point) for argument in part.args)
            known[part] = part._imp_(n, *(np.asarray(p).item() for p in parameters))
        else:
            known[part] = _total(part, point, terms)
    with np.errstate(all="ignore"):
        return value_at(node, point | known)


def _outermost(node):
    if isinstance(node, sp.Sum | sp.Integral | Root):
        return [node]
    return [part for argument in node.args for part in _outermost(argument)]


def _total(part, point, terms):
    *inner, (variable, low, high) = part.limits
    point = {symbol: np.asarray(value)[..., None] for symbol, value in point.items()}
    if isinstance(part, sp.Sum):
        at, weights = np.arange(int(low), terms + 1.0), 1
    else:  # the substitution crowds the nodes towards both ends, and reaches infinity
        s = (1 + np.sin(np.pi * NODES / 2)) / 2
        ds = WEIGHTS * np.pi / 4 * np.cos(np.pi * NODES / 2)
        a, b = (np.arctan(value_at(end, point)) for end in (low, high))
        at = np.tan(a + (b - a) * s)
        weights = ds * (b - a) * (1 + at**2)
    values = _value(
        part.func(part.function, *inner) if inner else part.function, point | {variable: at}, terms
    )
    return np.nansum(np.broadcast_arrays(values * weights, at)[0], axis=-1)
