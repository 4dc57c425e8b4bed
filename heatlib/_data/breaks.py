"""The places where a SymPy expression may change abruptly."""

from collections.abc import Callable

import numpy as np
import sympy as sp

from heatlib._data.fitting import MAX_PIECES
from heatlib._numerics.arrays import Array
from heatlib.formulas.evaluation import X, Y, evaluate


def find_breaks(expression: sp.Expr, scan: Callable[[Array], Array], axis: int) -> Array:
    """Every place where the expression could hide a feature too narrow for the scan.

    A narrow pulse or spike sits where something inside a bracket, bar or comparison passes through zero
    or comes close to it. Inner brackets go first, so that the search of an outer one knows where to look.
    """
    breaks = np.empty(0)
    for inner in dict.fromkeys(part for node in sp.postorder_traversal(expression) for part in _inner(node)):
        if inner.free_symbols == {(X, Y)[axis]}:
            breaks = np.union1d(breaks, _dips(inner, scan(breaks)))
        if len(breaks) > MAX_PIECES:
            break  # the fit refuses this many
    return breaks


def gap(a: sp.Expr, b: sp.Expr) -> sp.Expr:
    return sp.Add(a, sp.Mul(-1, b, evaluate=False), evaluate=False)


def _inner(node: sp.Basic) -> list[sp.Expr]:
    if node.is_Relational:
        return [gap(*node.args)]
    if isinstance(node, sp.Min | sp.Max):
        return [gap(node, part) for part in node.args] + [gap(*node.args[:2])]
    if isinstance(node, sp.floor | sp.ceiling | sp.Mod):
        turns = [sp.pi, node.args[0], *(sp.Pow(m, -1, evaluate=False) for m in node.args[1:])]
        return [sp.sin(sp.Mul(*turns, evaluate=False), evaluate=False)]
    if node.is_Pow or node.is_Function:
        return [part for part in node.args if isinstance(part, sp.Expr)]
    return []


def _dips(expression: sp.Expr, x: Array) -> Array:
    """The local minima of |expression|, which include its zeros, each narrowed down to one float."""
    size = np.abs(evaluate(expression, x, x))
    middle = size[1:-1]
    lower = np.minimum(size[:-2], size[2:])
    higher = np.maximum(size[:-2], size[2:])
    dips = np.flatnonzero((middle <= lower) & (middle < higher * (1 - 1e-9)))[: MAX_PIECES + 1]
    low, high, rows = x[dips], x[dips + 2], np.arange(len(dips))
    best = low
    for _ in range(11 if len(dips) else 0):  # each pass narrows the bracket 32 times
        grid = np.linspace(low, high, 65, axis=1)
        i = np.argmin(np.nan_to_num(np.abs(evaluate(expression, grid, grid)), nan=np.inf), axis=1)
        low = grid[rows, np.maximum(i - 1, 0)]
        best = grid[rows, i]
        high = grid[rows, np.minimum(i + 1, 64)]
    return np.where(np.abs(best) < 1e-15 * (x[dips + 2] - x[dips]), 0.0, best)
