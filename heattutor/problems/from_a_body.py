"""A body's solution as a problem in symbols, from which its working is written."""

from dataclasses import replace
from typing import Any

import sympy as sp

from heatlib import Dirichlet, Impulse
from heatlib.extending import Coordinate, Given, Side, Solution
from heatlib.formulas.evaluation import VARIABLES
from heattutor.algebra.exactness import exact, worked_out
from heattutor.algebra.pieces import in_order
from heattutor.problems.statement import Statement, SymbolicAxis, SymbolicSide


def statement_of(u: Solution) -> Statement:
    """As it was typed, or else from its body."""
    if u.statement is not None:
        return u.statement
    body = u.problem
    terms = u.problem.coefficients
    axes = tuple(map(_axis, u.domain))
    space = [axis.x for axis in axes]
    kappa, capacity = exact(terms.kappa), sp.S.One
    if "conductivity" in vars(body):
        kappa = _formula(body, body.conductivity, "the conductivity", space)
        capacity = _formula(body, body.capacity, "the capacity", space)
    source = _formula(body, vars(body).get("source", 0), "the source", [*space, Statement.t][:2])
    sides = tuple(_side(body, side, axes) for side in u.boundaries)
    if u.is_steady:
        mean = exact(u.free_mean or 0)
        return Statement("steady", axes, sides, source=source / kappa, mean=mean, power=terms.power)

    initial = _exactly(u.initial.formula, "the initial data", space)
    if len(axes) == 1:
        initial = in_order(initial, axes[0].x, axes[0].low, axes[0].high)
    if terms.speed:
        velocity = _exactly(u.initial_velocity.formula, "the velocity", space)
        return Statement("wave", axes, sides, initial, velocity, kappa=exact(terms.speed) ** 2)
    if not (kappa.has(*space) or capacity.has(*space)):
        kappa = kappa / capacity
        source = source / capacity
        capacity = sp.S.One
    problem = Statement("heat", axes, sides, initial, kappa=kappa, capacity=capacity, source=source)
    return replace(problem, velocity=exact(terms.velocity), loss=exact(terms.loss), power=terms.power)


def _axis(coordinate: Coordinate) -> SymbolicAxis:
    x = sp.Symbol("r", positive=True) if coordinate.name == "r" else sp.Symbol(coordinate.name, real=True)
    return SymbolicAxis(x, exact(coordinate.low), exact(coordinate.high), coordinate.is_periodic)


def _side(body: Any, side: Side, axes: tuple[SymbolicAxis, ...]) -> SymbolicSide:
    axis = axes[side.axis]
    h, level, inflow = vars(body).get(side.name, Dirichlet()).law
    along = [other.x for other in axes if other is not axis] or [Statement.t]
    data = _formula(body, level if h else inflow, f"the data at {side.name}", along)
    at = axis.low if side.normal < 0 else axis.high
    return SymbolicSide(axis.x, at, side.normal, exact(h), data * exact(h) if 0 < h < sp.oo else data)


def _formula(body: Any, data: Any, name: str, variables: list[sp.Symbol]) -> sp.Expr:
    return _exactly(Given(data, name, body.letters, tuple(map(str, variables))).formula, name, variables)


def _exactly(formula: Any, name: str, variables: Any) -> sp.Expr:
    if formula is None:
        raise TypeError(
            f"series() needs a formula, but {name} is a Python function or samples. Give it as text, "
            "such as 'x(1-x)', or as a SymPy expression; or ask for u.coefficients(n)."
        )
    if isinstance(formula, Impulse):
        return exact(formula.strength) * sp.DiracDelta(variables[0] - exact(formula.position))
    if isinstance(formula, float):
        return exact(formula)
    return worked_out(formula, dict(zip(VARIABLES, variables, strict=False)))
