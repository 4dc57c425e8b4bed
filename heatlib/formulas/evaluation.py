"""Numbers from SymPy expressions."""

from collections.abc import Callable
from functools import lru_cache, reduce
from typing import Any

import numpy as np
import sympy as sp
from scipy import special

from heatlib._data import checks
from heatlib._numerics.arrays import Array

VARIABLES = sp.symbols("x y z w", real=True)  # the first, second, …, whatever the student calls them
X, Y = VARIABLES[:2]


class Erfcx(sp.Function):
    """exp(z²) erfc(z), which SymPy lacks."""

    def _eval_rewrite_as_erfc(self, z: Any, **options: Any) -> Any:
        return sp.exp(z**2) * sp.erfc(z)


class Series(sp.Function):
    """Series(term, index, first, last, step). Unlike SymPy's Sum, it leaves its term as it was typed."""

    @property
    def free_symbols(self) -> set[sp.Expr]:
        return self.args[0].free_symbols - {self.args[1]}


SAME_IN_NUMPY = ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "log", "floor")
SAME_IN_SCIPY = ("erf", "erfc", "erfinv", "erfcinv")
INVERTED = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
RECIPROCALS = {"csc": np.sin, "sec": np.cos, "cot": np.tan, "csch": np.sinh, "sech": np.cosh, "coth": np.tanh}
# sympy.lambdify would round floats to 15 digits, which moves a jump; it serves for all that is not here.
OPERATIONS: dict[Any, Callable[..., Any]] = {
    **{getattr(sp, name): getattr(np, name) for name in SAME_IN_NUMPY},
    **{getattr(sp, name): getattr(special, name) for name in SAME_IN_SCIPY},
    **{getattr(sp, f"a{name}"): getattr(np, f"arc{name}") for name in INVERTED},
    **{getattr(sp, name): lambda a, f=f: 1 / f(a) for name, f in RECIPROCALS.items()},
    **{sp.acot: lambda a: np.arctan(1 / a), sp.acoth: lambda a: np.arctanh(1 / a), sp.atan2: np.arctan2},
    **{sp.besselj: special.jv, sp.bessely: special.yv, sp.besseli: special.iv, sp.besselk: special.kv},
    **{sp.sinc: lambda a: np.sinc(a / np.pi), Erfcx: special.erfcx, sp.re: np.real, sp.im: np.imag},
    **{sp.Abs: np.abs, sp.sign: np.sign, sp.ceiling: np.ceil, sp.Mod: np.mod, sp.Heaviside: np.heaviside},
    **{sp.Lt: np.less, sp.Le: np.less_equal, sp.Gt: np.greater, sp.Ge: np.greater_equal, sp.Pow: np.power},
    **{sp.Eq: np.equal, sp.Ne: np.not_equal},
}
FOR_REALS = (
    *(sp.Lt, sp.Le, sp.Gt, sp.Ge, sp.Min, sp.Max, sp.Mod, sp.Heaviside, sp.floor, sp.ceiling),
    *(sp.atan2, sp.erfinv, sp.erfcinv, sp.sign),
)
CHAINS: dict[Any, np.ufunc] = {
    **{sp.Add: np.add, sp.Mul: np.multiply, sp.Min: np.minimum, sp.Max: np.maximum},
    **{sp.And: np.logical_and, sp.Or: np.logical_or},
}


class Choice(sp.Function):
    """Choice(test, a, b) is a where the test holds and b elsewhere.

    A Piecewise inside the test of another sets SymPy solving inequalities, for seconds on end. This doesn't.
    """

    @classmethod
    def eval(cls, test: sp.Basic, then: sp.Expr, otherwise: sp.Expr) -> sp.Expr | None:
        return {sp.true: then, sp.false: otherwise}.get(test)

    def _eval_derivative(self, x: sp.Symbol) -> sp.Expr:
        return Choice(self.args[0], self.args[1].diff(x), self.args[2].diff(x))

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        test, then, otherwise = (printer._print(part) for part in self.args)
        if self.args[1:] == (1, 0):
            return rf"\left({test}\right)" + (f"^{{{exp}}}" if exp else "")
        cases = (
            rf"\begin{{cases}} {then} & \text{{if }} {test} \\ {otherwise} & \text{{otherwise}} \end{{cases}}"
        )
        return rf"\left({cases}\right)^{{{exp}}}" if exp else cases


def product(*factors: Any) -> sp.Expr:
    """With nothing worked out."""
    flat = [part for factor in factors for part in sp.Mul.make_args(factor)]
    return sp.Mul(*(part for part in flat if part is not sp.S.One), evaluate=False)


def evaluate(expression: sp.Expr, x: Any, y: Any = 0.0) -> Array:
    """The values of an expression at x; NaN or infinity where it has none. They may be complex."""
    with np.errstate(all="ignore"):
        point = {X: np.asarray(x, dtype=float), Y: np.asarray(y, dtype=float)}
        values = value_at(expression, point)
        if np.iscomplexobj(values) and not (np.abs(values.imag) > 1e-13 * (1 + np.abs(values.real))).any():
            values = values.real
        return np.broadcast_to(values, np.broadcast_shapes(np.shape(x), np.shape(y)))


def overflows(expression: sp.Expr, x: float) -> bool:
    return any(np.isinf(evaluate(part, x)) for part in expression.atoms(sp.exp, sp.cosh, sp.sinh))


def value_at(node: sp.Basic, point: dict[Any, Any], number: Callable[[Any], Any] = np.float64) -> Any:
    """The value of an expression, given those of its symbols, or of any larger parts."""
    if node in point:
        return point[node]
    if node in (sp.true, sp.false):
        return np.float64(bool(node))
    if node.is_Number or node.is_NumberSymbol:
        return number(float(node))
    if node is sp.I:
        return np.complex128(1j)
    if node.func in (sp.Piecewise, Choice):
        return _value_by_cases(node, point, number)
    operation = OPERATIONS.get(node.func) or getattr(node, "_imp_", None)
    if node.func not in CHAINS and operation is None:
        symbols = tuple(sp.ordered(node.free_symbols))
        values = _compiled(node, symbols)(*(np.asarray(point[symbol]) for symbol in symbols))
        return values if np.iscomplexobj(values) else checks.reals(values, "The expression")
    parts = [value_at(part, point, number) for part in node.args]
    if node.func in FOR_REALS:
        parts = [
            np.where(part.imag == 0, part.real, np.nan) if np.iscomplexobj(part) else part for part in parts
        ]
    if operation is None:
        return _value_of_a_chain(node, parts)
    value = operation(*parts)
    if len(parts) == 2:  # NaN < 1 is not "false"
        value = np.where(np.isnan(parts[0]) | np.isnan(parts[1]), np.nan, value)
    return value


def _value_by_cases(node: sp.Basic, point: dict[sp.Basic, Any], number: Callable[[float], Any]) -> Any:
    if node.is_Piecewise:
        cases = node.args
    else:
        test, then, otherwise = node.args
        cases = [(then, test), (otherwise, sp.true)]
    result: Any = np.nan
    for value, condition in reversed(cases):
        holds = value_at(condition, point, number)
        result = np.where(np.isnan(holds), np.nan, np.where(holds, value_at(value, point, number), result))
    return result


def _value_of_a_chain(node: sp.Basic, parts: list[Any]) -> Any:
    """Of a sum, a product or the like, from the values of its `parts`."""
    value = reduce(CHAINS[node.func], parts) * 1.0
    if node.is_Mul and any(map(_is_sign, node.args)):
        others = [part for factor, part in zip(node.args, parts, strict=True) if not _is_sign(factor)]
        value = np.where(reduce(np.multiply, others, 1.0) == 0, 0.0, value)
    return value


def _is_sign(factor: sp.Expr) -> bool:
    """(−1)^((n − 1)/2) has no real value for an even n. That does not matter where another factor is zero."""
    return bool(factor.is_Pow and factor.base == -1 and not (factor.exp.is_Symbol or factor.exp.is_Add))


@lru_cache(maxsize=64)
def _compiled(node: Any, symbols: tuple[Any, ...]) -> Any:
    return sp.lambdify(symbols, node, ["scipy", "numpy"])
