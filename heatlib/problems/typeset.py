"""Problems and solutions as LaTeX, for display in a notebook."""

from heatlib.boundary import Boundary
from heatlib.methods.data import Data, Impulse


def number(value: float) -> str:
    mantissa, _, exponent = f"{value + 0.0:.6g}".partition("e")
    return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa


def times(value: float, symbol: str) -> str:
    return {1: symbol, -1: f"-{symbol}"}.get(value, rf"{number(value)}\,{symbol}")  # type: ignore[call-overload]


def plus(first: str, second: str) -> str:
    return f"{first} - {second[1:]}" if second.startswith("-") else f"{first} + {second}"


def data(given: Data, letter: str) -> str:
    """The formula, or just a letter if there is none."""
    formula = given.formula
    if formula is None:
        return f"{letter}(x)"
    if isinstance(formula, float):
        return number(formula)
    if isinstance(formula, Impulse):
        return times(formula.strength, rf"\delta({plus('x', number(-formula.position))})")
    import sympy as sp

    return str(sp.latex(formula, order="none"))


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
