"""Problems and solutions as LaTeX, for display in a notebook."""

from typing import Any

from heatlib.boundary import Boundary
from heatlib.methods.data import Impulse


def number(value: float) -> str:
    mantissa, _, exponent = f"{value + 0.0:.6g}".partition("e")
    return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa


def times(value: float, symbol: str) -> str:
    return {1: symbol, -1: f"-{symbol}"}.get(value, rf"{number(value)}\,{symbol}")  # type: ignore[call-overload]


def plus(first: str, second: str) -> str:
    return f"{first} - {second[1:]}" if second.startswith("-") else f"{first} + {second}"


def change(velocity: float) -> str:
    """The left side of the heat equation, with any drift."""
    return plus("u_t", times(velocity, "u_x")) if velocity else "u_t"


def data(given: Any, letter: str, variables: tuple[str, ...] = ("x",)) -> str:
    """The formula of some data, or just a letter if it has none."""
    formula = given.formula
    if formula is None:
        return f"{letter}({', '.join(variables)})"
    if isinstance(formula, float):
        return number(formula)
    if isinstance(formula, Impulse):
        return times(formula.strength, rf"\delta({plus(variables[0], number(-formula.position))})")
    import sympy as sp

    from heatlib.methods.expressions import X, Y

    return str(sp.latex(formula, order="none", symbol_names=dict(zip((X, Y), variables, strict=False))))


def side(h: float, given: Any, where: str, variable: str) -> str:
    """The condition along an edge of a plate."""
    value = data(given, "g", (variable,))
    if h == float("inf"):
        return rf"u &= {value} && \text{{at }} {where}"
    law = times(-h, rf"\left[u - ({value})\right]") if h else value
    return rf"\partial u/\partial n &= {law} && \text{{at }} {where}"


def condition(end: Boundary, x: float, normal: int) -> str:
    """An end condition in terms of u_x, so that the sign of the outward normal can be seen."""
    h, level, inflow = end._law
    value, slope = f"u({number(x)}, t)", f"u_x({number(x)}, t)"
    if h == float("inf"):
        return f"{value} &= {number(level)}"
    if h == 0:
        return f"{slope} &= {number(normal * inflow)}"
    return f"{slope} &= " + times(-normal * h, f"[{plus(value, number(-level))}]" if level else value)


def block(lines: list[str]) -> str:
    return r"$\displaystyle \begin{aligned} " + r" \\ ".join(lines) + r" \end{aligned}$"
