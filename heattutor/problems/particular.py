"""Particular solutions: the steady state, or the rising shape, that the ends and the source keep up."""

from dataclasses import dataclass, replace
from typing import Any

import sympy as sp

from heattutor.algebra import tidying
from heattutor.algebra.integrals import antiderivative, integral, undetermined_coefficients, waves_of
from heattutor.algebra.pieces import Piece, impulses, joined, pieces
from heattutor.problems.statement import ONE, ZERO, Statement, SymbolicSide, meeting


@dataclass(frozen=True)
class SymbolicParticular:
    """shape + rate × t. The shape is `forced` plus a combination of the `free` solutions."""

    shape: sp.Expr
    rate: sp.Expr
    forced: sp.Expr
    free: list[sp.Expr]


def particular_solution(problem: Statement) -> SymbolicParticular:
    """Raises NotImplementedError if it has no closed form, or if a mode other than a constant is at rest."""
    (axis,) = problem.axes
    x = problem.x
    sides = problem.sides_of(problem.axes[0])
    if axis.is_periodic or (problem.loss != 0 and (problem.power or problem.is_layered)):
        raise NotImplementedError
    area = x**problem.power
    is_closed = all(side.h == 0 for side in sides) and problem.loss == 0
    rate, source = ZERO, problem.source
    if is_closed:
        rate = _rate_of_warming(problem, sides)
        source -= rate * problem.capacity
    if problem.loss != 0 or problem.velocity != 0:
        forced, free = _with_constant_coefficients(problem, source, sides)
    else:
        forced, free = _by_integrating_twice(problem, source, sides)

    shape = _meeting_the_ends(problem, sides, forced, free, is_closed)
    if is_closed and not problem.velocity:
        heat, capacity = (integral(area * problem.capacity * f, x, axis.low, axis.high) for f in (shape, 1))
        shape -= heat / capacity
    if shape.has(sp.Integral):
        raise NotImplementedError
    parts = [Piece(a, b, tidying.neat(f, x)) for a, b, f in pieces(shape, x, axis.low, axis.high)]
    return SymbolicParticular(joined(parts, x), rate, forced, free)


def _rate_of_warming(problem: Statement, sides: list[SymbolicSide]) -> sp.Expr:
    """Of the mean temperature, where only fluxes are given: the heat that comes in, over the capacity."""
    (axis,) = problem.axes
    weight = axis.x**problem.power
    if problem.velocity:
        weight *= sp.exp(-problem.velocity * axis.x / problem.kappa)
    inflow = sum(_inside(problem.kappa * weight, problem, side) * side.data for side in sides)
    heat = integral(weight * problem.source, axis.x, axis.low, axis.high)
    capacity = integral(weight * problem.capacity, axis.x, axis.low, axis.high)
    return tidying.factored((inflow + heat) / capacity)


def _meeting_the_ends(
    problem: Statement, sides: list[SymbolicSide], forced: sp.Expr, free: list[sp.Expr], is_closed: bool
) -> sp.Expr:
    """`forced`, plus as much of each `free` solution as the boundary conditions need."""
    shape = forced
    if is_closed and len(sides) == 2:  # the budget makes the second end agree
        rising = next(f for f in free if f.has(problem.x))
        shape += (sides[0].data - _at(sides[0], forced, problem)) / _at(sides[0], rising, problem) * rising
    elif not is_closed:
        for side, f in zip(sides, _one_for_each(problem, sides, free), strict=True):
            if (size := tidying.factored(_at(side, f, problem))) == 0:
                raise NotImplementedError
            shape += (side.data - _at(side, forced, problem)) / size * f
    return shape


def _inside(f: sp.Expr, problem: Statement, side: SymbolicSide) -> sp.Expr:
    """The piece of f that touches this side, evaluated there."""
    return _at(replace(side, h=sp.oo), f, problem)


def _at(side: SymbolicSide, f: sp.Expr, problem: Statement) -> sp.Expr:
    (axis,) = problem.axes
    return side.of(pieces(f, axis.x, axis.low, axis.high)[0 if side.normal < 0 else -1].f)


def _one_for_each(problem: Statement, sides: list[SymbolicSide], free: list[sp.Expr]) -> list[sp.Expr]:
    """For each side, the free solution that meets the zero condition at the other."""
    if len(sides) == 1:
        return free
    if problem.loss != 0:
        return [meeting(side, *_pair_about(problem, side.at)) for side in sides[::-1]]
    return [
        _at(side, free[1], problem) * free[0] - _at(side, free[0], problem) * free[1] for side in sides[::-1]
    ]


def _pair_about(problem: Statement, at: sp.Expr) -> list[sp.Expr]:
    """The solutions of κw″ − vw′ − γw = 0 that start here flat at 1, and at 0."""
    depth = problem.x - at
    tilt = problem.velocity / (2 * problem.kappa)
    square = sp.factor(tilt**2 + problem.loss / problem.kappa)
    if not (square.is_positive or square.is_negative):
        raise NotImplementedError
    even, odd = (sp.cosh, sp.sinh) if square.is_positive else (sp.cos, sp.sin)
    m = sp.sqrt(square if square.is_positive else -square)
    return [sp.exp(tilt * depth) * f for f in (even(m * depth) - tilt / m * odd(m * depth), odd(m * depth))]


def _cut(f: sp.Expr, problem: Statement, spikes: list[tuple[Any, Any]]) -> list[Piece]:
    """The pieces of f, with a cut at each spike too."""
    (axis,) = problem.axes
    markers = [sp.Dummy() for _ in spikes]
    marked = f + sum(
        marker * sp.Heaviside(axis.x - at) for marker, (at, _) in zip(markers, spikes, strict=True)
    )
    return [
        p._replace(f=p.f.subs(dict.fromkeys(markers, 0))) for p in pieces(marked, axis.x, axis.low, axis.high)
    ]


def _running_integral(f: sp.Expr, problem: Statement) -> sp.Expr:
    """An antiderivative that is continuous, apart from a step at each delta function."""
    x = problem.x
    smooth, spikes = impulses(sp.sympify(f), problem.x)
    parts: list[Piece] = []
    for low, high, part in _cut(smooth, problem, spikes):
        primitive = antiderivative(part, x)
        if parts:
            primitive += (parts[-1].f - primitive).subs(x, low) + dict(spikes).get(low, 0)
        elif problem.power and low == 0:  # no heat comes out of the centre
            primitive -= primitive.subs(x, 0)
        parts.append(Piece(low, high, primitive))
    if any(part.f.has(sp.nan, sp.zoo) for part in parts):
        raise NotImplementedError
    return joined(parts, x)


def _by_integrating_twice(
    problem: Statement, source: sp.Expr, sides: list[SymbolicSide]
) -> tuple[Any, list[Any]]:
    area = problem.x**problem.power
    flux = -_running_integral(area * source, problem)
    forced = _running_integral(flux / (area * problem.kappa), problem) if source != 0 else ZERO
    if len(sides) == 1:
        return forced, [ONE]
    resistivity = 1 / problem.kappa if problem.is_layered else 1 / area
    return forced, [ONE, _running_integral(resistivity, problem)]


def _with_constant_coefficients(
    problem: Statement, source: sp.Expr, sides: list[SymbolicSide]
) -> tuple[Any, list[Any]]:
    x = problem.x
    smooth, spikes = impulses(source, problem.x)
    parts: list[Piece] = []
    for low, high, part in _cut(smooth, problem, spikes):
        w = undetermined_coefficients(-part, x, (-problem.loss, -problem.velocity, problem.kappa))
        if parts:  # join it smoothly to the piece before
            gap = parts[-1].f - w
            even, odd = _pair_about(problem, low)
            kink = gap.diff(x).subs(x, low) - dict(spikes).get(low, 0) / problem.kappa
            w += gap.subs(x, low) * even + kink * odd / odd.diff(x).subs(x, low)
        parts.append(Piece(low, high, w))
    if problem.loss == 0:
        return joined(parts, x), [ONE, sp.exp(problem.velocity * x / problem.kappa)]
    even, odd = _pair_about(problem, sides[0].at)
    return joined(parts, x), [even, odd]


def through_the_ends(problem: Statement) -> sp.Expr:
    """A polynomial of low degree that meets the conditions at the ends, whatever they do in time."""
    (axis,) = problem.axes
    sides = problem.sides_of(problem.axes[0])
    depth = axis.x - axis.low
    amounts = sp.symbols(f"a:{len(sides)}", cls=sp.Dummy)
    for powers in ([0], [2], [4]) if len(sides) == 1 else ([0, 1], [1, 2], [0, 2], [0, 3]):
        shapes = [depth**power for power in powers]
        matrix = sp.Matrix([[side.of(shape) for shape in shapes] for side in sides])
        if sides and sp.simplify(matrix.det()) != 0:
            line = (sp.Matrix([shapes]) * matrix.inv() * sp.Matrix(amounts))[0]
            return sum(
                side.data * tidying.neat(line.diff(a), axis.x) for side, a in zip(sides, amounts, strict=True)
            )
    return ZERO


def polar_particular(problem: Statement) -> sp.Expr:
    """A w with Δw + source = 0, for powers of r times sines and cosines of the angle."""
    r, angle, w = problem.x, problem.axes[1].x, ZERO
    for term in sp.Add.make_args(sp.expand(problem.source)):
        rest, radial = term.as_independent(r, as_Add=False)
        base, power = radial.as_base_exp() if radial.has(r) else (r, ZERO)
        if base != r or not power.is_number or power <= -2:
            raise NotImplementedError
        for (m, a, n), (C, S) in waves_of(rest, angle).items():
            if m or a or (problem.axes[1].is_periodic and not n.is_integer):
                raise NotImplementedError
            rise = power + 2
            size = sp.log(r) / (2 * rise) if rise == n else 1 / (rise**2 - n**2)
            w -= size * r**rise * (C * sp.cos(n * angle) + S * sp.sin(n * angle))
    return w
