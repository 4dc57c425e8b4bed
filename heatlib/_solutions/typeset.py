"""Problems and solutions as LaTeX, for display in a notebook."""

from typing import Any

from heatlib._data.reading import Impulse
from heatlib.boundary import Boundary, Robin
from heatlib.formulas.to_latex import number, plus, times


def heat_equation(where: str, kappa: float, velocity: float = 0, loss: float = 0, source: str = "") -> str:
    change = plus("u_t", times(velocity, "u_x")) if velocity else "u_t"
    cause = times(kappa, "u_{xx}")
    if loss:
        cause = plus(cause, times(-loss, "u"))
    if source:
        cause = plus(cause, source)
    return rf"{change} &= {cause}, \qquad {where}"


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

    from heatlib.formulas.evaluation import X, Y

    return str(sp.latex(formula, order="none", symbol_names=dict(zip((X, Y), variables, strict=False))))


def side(h: float, given: Any, where: str, variable: str) -> str:
    """The condition along an edge of a plate."""
    value = data(given, "g", (variable,))
    if h == float("inf"):
        return rf"u &= {value} && \text{{at }} {where}"
    law = times(-h, rf"\left[u - ({value})\right]") if h else value
    return rf"\partial u/\partial n &= {law} && \text{{at }} {where}"


def start(given: Any, letter: str = "x") -> str:
    return f"u({letter}, 0) &= {data(given, 'f', (letter,))}"


def condition(end: Boundary, x: float, normal: int, history: Any = None, letter: str = "x") -> str:
    """An end condition in terms of u_x, so that the sign of the outward normal can be seen."""
    h = end.law.h
    value = f"u({number(x)}, t)"
    slope = f"u_{letter}({number(x)}, t)"
    given = data(history, "g", ("t",)) if history else number(end.data)
    negated = rf"-\left({given}\right)" if history else number(-end.data)
    if h == float("inf"):
        return f"{value} &= {given}"
    if h == 0:
        along_x = given if normal > 0 else negated
        return f"{slope} &= {0 if isinstance(end, Robin) else along_x}"
    return f"{slope} &= " + times(-normal * h, f"[{plus(value, negated)}]" if given != "0" else value)


def rod_modes(rod: Any, particular: str) -> str:
    """The form of a rod's solution. `particular` names the particular solution, if there is one."""
    root, eigenvalues = r"\sqrt{\lambda_n}\,x", rod.eigenvalues(3)
    waves = {} if rod.velocity else {0: rf"\cos({root})", float("inf"): rf"\sin({root})"}
    mode = waves.get(rod.left.law.h, "F_n(x)")
    decay = times(-rod.kappa, r"\lambda_n t")
    if rod.loss:
        decay = plus(decay, times(-rod.loss, "t"))
    series = rf"\sum_{{n={int(eigenvalues[0] > 0)}}}^\infty c_n {mode}\,e^{{{decay}}}"
    listed = ", ".join(map(number, eigenvalues))
    return rf"u(x, t) &= {plus(particular, series) if particular else series} \\ \lambda_n &= {listed}, \dots"


def ring_modes(circumference: float, kappa: float) -> str:
    """The form of a ring's solution."""
    decay, root = times(-kappa, r"\lambda_n t"), r"\sqrt{\lambda_n}\,x"
    return (
        rf"u(x, t) &= A_0 + \sum_{{n=1}}^\infty [A_n \cos({root}) + B_n \sin({root})]\,e^{{{decay}}}, "
        rf"\qquad \lambda_n = ({times(2 / circumference, 'n')}\pi)^2"
    )
