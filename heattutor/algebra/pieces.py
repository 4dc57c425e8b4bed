"""Cutting data into pieces, on each of which it has no |·|, step, comparison, min or max left."""

import random
from itertools import combinations, pairwise
from typing import Any, NamedTuple

import sympy as sp

SWITCHES = (sp.Abs, sp.sign, sp.Heaviside, sp.Min, sp.Max, sp.core.relational.Relational)
TRIES = 40  # of values for the letters, to find the order of the cuts
MAX_PIECES = 12


class Piece(NamedTuple):
    low: sp.Expr
    high: sp.Expr
    f: sp.Expr


def pieces(f: sp.Expr, x: sp.Symbol, low: sp.Expr | int, high: sp.Expr) -> list[Piece]:
    """Where the cuts hold letters, they are taken in the order that leaves the most pieces.

    >>> x, a, c = sp.symbols("x a c", positive=True)
    >>> [tuple(piece) for piece in pieces(5 * sp.Heaviside(x - a) * sp.Heaviside(c - x), x, 0, 1)]
    [(0, a, 0), (a, c, 5), (c, 1, 0)]
    """
    f, low, high = map(sp.sympify, (f, low, high))
    switches = [node for node in f.atoms(*SWITCHES) if node.has(x)]
    if not switches:
        return [Piece(low, high, f)]
    letters = sorted(sp.Tuple(low, high, *switches).free_symbols - {x}, key=str)
    rng, found = random.Random(0), []
    for _ in range(TRIES if letters else 1):
        values = {letter: sp.Float(10 ** rng.uniform(-1.5, 1.5)) for letter in letters}
        if low.xreplace(values) < high.xreplace(values):
            found.append(_merged(_cut(Piece(low, high, f), x, values)))
    best = max(found, key=len, default=[])
    if not 0 < len(best) <= MAX_PIECES:
        raise NotImplementedError
    return best


def _switching_points(switch: sp.Basic, x: sp.Symbol) -> list[sp.Expr]:
    """Where it may change from one branch to another. Some may be complex."""
    if isinstance(switch, sp.Min | sp.Max) or switch.is_Relational:
        gaps = [a - b for a, b in combinations(switch.args, 2)]
    else:
        gaps = switch.args[:1]
    if not all(gap.is_polynomial(x) and sp.degree(gap, x) <= 2 for gap in gaps):
        raise NotImplementedError
    return [root for gap in gaps for root in sp.roots(sp.Poly(gap, x))]


def _branch_at(switch: sp.Basic, point: dict[sp.Symbol, sp.Expr]) -> sp.Basic:
    if isinstance(switch, sp.Min | sp.Max):
        pick = min if isinstance(switch, sp.Min) else max
        return switch.args[pick((f.xreplace(point), i) for i, f in enumerate(switch.args))[1]]
    if isinstance(switch, sp.Abs):
        return switch.args[0] * sp.sign(switch.args[0].xreplace(point))
    return switch.xreplace(point)


def _cut(piece: Piece, x: sp.Symbol, values: dict[Any, Any]) -> list[Piece]:
    switch = next((n for n in sp.postorder_traversal(piece.f) if isinstance(n, SWITCHES) and n.has(x)), None)
    if switch is None:
        return [piece]

    def size(expression: sp.Expr) -> float:
        return float(expression.xreplace(values))

    roots = {root for root in _switching_points(switch, x) if root.xreplace(values).is_real}
    cuts = sorted((root for root in roots if size(piece.low) < size(root) < size(piece.high)), key=size)
    found = []
    for low, high in pairwise([piece.low, *cuts, piece.high]):
        inside = values | {x: sp.Float(_between(size(low), size(high)))}
        branch = _branch_at(switch, inside)
        found += _cut(Piece(low, high, piece.f.xreplace({switch: branch})), x, values)
    return found


def _between(low: float, high: float) -> float:
    if abs(high - low) < float("inf"):
        return (low + high) / 2
    return low + abs(low) + 1 if low > -sp.oo else high - abs(high) - 1 if high < sp.oo else 0.0


def _merged(found: list[Piece]) -> list[Piece]:
    merged = found[:1]
    for piece in found[1:]:
        if piece.f == merged[-1].f:
            piece = piece._replace(low=merged.pop().low)
        merged.append(piece)
    return merged


def joined(parts: list[Piece], x: sp.Symbol) -> sp.Expr:
    """The pieces as one expression."""
    return sp.Piecewise(*((part.f, x < part.high) for part in parts[:-1]), (parts[-1].f, True))


def in_order(f: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr) -> sp.Expr:
    """With its cases from left to right, if they can be found."""
    try:
        return f if f.has(sp.DiracDelta) else joined(pieces(f, x, low, high), x)
    except NotImplementedError:
        return f


def as_steps(f: sp.Expr, t: sp.Symbol) -> list[tuple[Any, Any]]:
    """Data in time, as the moments at which it changes, each with what is added from then on."""
    parts = pieces(f, t, 0, sp.oo)
    changes = [(now.low, now.f - before.f) for before, now in pairwise([Piece(0, 0, 0), *parts])]
    return [(when, change) for when, change in changes if change != 0]


def switched_on(t: sp.Symbol, when: sp.Expr, f: sp.Expr) -> sp.Expr:
    """f from this time on."""
    return f if when == 0 else sp.Piecewise((f, t > when), (0, True))


def impulses(f: sp.Expr, x: sp.Symbol) -> tuple[Any, list[tuple[Any, Any]]]:
    """The rest of f, and the position and strength of each delta function in it."""
    found = []
    for delta in sorted((d for d in f.atoms(sp.DiracDelta) if d.has(x)), key=str):
        slope, marker = delta.args[0].diff(x), sp.Dummy()
        position = sp.expand(x - delta.args[0] / slope)
        strength = f.xreplace({delta: marker}).diff(marker)
        if slope.has(x) or strength.has(marker, sp.DiracDelta):
            raise ValueError("A delta function must be of the form δ(x − a), times a factor.")
        found.append((position, strength.subs(x, position) / abs(slope)))
        f = f.xreplace({delta: sp.S.Zero})
    return f, found
