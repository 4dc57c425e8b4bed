"""Arithmetic in which 1 − erf(z) and cosh(a) − sinh(a) keep their digits, and sinh(a)/sinh(b) can't overflow.

A right answer may lose hundreds of digits in ordinary floats, and multiple precision would take minutes over
a series. But the loss always comes about in one way: a function is a simple head plus a tiny tail, as in
erf z = 1 − erfc z or cosh a = ½eᵃ + ½e⁻ᵃ, and then the heads cancel. So the two are kept apart.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import numpy as np
from scipy import special

from heatlib.extending import Array

SAME = 1e-10  # heads that agree as closely as this differ only by rounding
APART = 4.0  # a term this many factors of e below the head of a sum goes into its tail


@dataclass(frozen=True)
class Scaled:
    """The numbers mantissa × e^exponent."""

    mantissa: Any
    exponent: Any = 0.0

    @property
    def value(self) -> Any:
        half = np.exp(np.where(self.mantissa == 0, 0, self.exponent) / 2)
        return self.mantissa * half * half

    @property
    def log_size(self) -> Any:
        return np.log(np.abs(self.mantissa)) + self.exponent

    def __add__(self, other: "Scaled") -> "Scaled":
        mine, theirs = (np.where(term.mantissa == 0, -1e300, term.exponent) for term in (self, other))
        top = np.maximum(mine, theirs)
        total = self.mantissa * np.exp(mine - top) + other.mantissa * np.exp(theirs - top)
        return Scaled(total, np.where(total == 0, 0, top))

    def __mul__(self, other: "Scaled") -> "Scaled":
        return Scaled(self.mantissa * other.mantissa, self.exponent + other.exponent)

    def __truediv__(self, other: "Scaled") -> "Scaled":
        return Scaled(self.mantissa / other.mantissa, self.exponent - other.exponent)

    def where(self, test: Any, otherwise: "Scaled") -> "Scaled":
        mantissa = np.where(test, self.mantissa, otherwise.mantissa)
        return Scaled(mantissa, np.where(test, self.exponent, otherwise.exponent))


ZERO = Scaled(0.0)
ONE = Scaled(1.0)
MINUS = Scaled(-1.0)


class Wide(np.lib.mixins.NDArrayOperatorsMixin):
    """An array of head + tail. It goes through NumPy's and SciPy's functions as an ordinary one does.

    >>> round(float(np.exp(Wide(900.0)) * (1 - special.erf(Wide(30.0)))), 12)
    0.018795888861
    """

    def __init__(self, head: Any, tail: Scaled = ZERO) -> None:
        self.head = head if isinstance(head, Scaled) else Scaled(np.asarray(head) * 1.0)
        self.tail = tail

    @property
    def is_ordinary(self) -> bool:
        return self.tail is ZERO and not np.any(self.head.exponent)

    @property
    def whole(self) -> Scaled:
        return self.head if self.tail is ZERO else self.head + self.tail

    def __array__(self, dtype: Any = None, copy: Any = None) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray(self.head.mantissa if self.is_ordinary else self.whole.value, dtype)

    def __float__(self) -> float:
        return float(np.asarray(self))

    def __bool__(self) -> bool:
        return bool(np.asarray(self))

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        options.pop("out", None)  # so u += term makes a new u
        wide = list(map(_wide, inputs))
        needs_rule = ufunc in SPLITS or not all(number.is_ordinary for number in wide)
        rule = (SPLITS | RULES).get(ufunc) if needs_rule and method == "__call__" and not options else None
        with np.errstate(all="ignore"):
            if rule and not (ufunc in SPLITS and np.iscomplexobj(wide[0].head.mantissa)):
                return rule(np.asarray(wide[0])) if ufunc in SPLITS else rule(*wide)
            result = getattr(ufunc, method)(*map(np.asarray, inputs), **options)
        return result if result.dtype == bool else Wide(result)

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> Any:
        if function is np.where and len(arguments) == 3:
            test = np.asarray(arguments[0])
            a = _wide(arguments[1])
            b = _wide(arguments[2])
            has_tail = a.tail is not ZERO or b.tail is not ZERO
            return Wide(a.head.where(test, b.head), a.tail.where(test, b.tail) if has_tail else ZERO)
        return function(*map(_ordinary, arguments), **options)


def _wide(value: Any) -> Wide:
    return value if isinstance(value, Wide) else Wide(value)


def _ordinary(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return type(value)(map(_ordinary, value))
    return np.asarray(value) if isinstance(value, Wide) else value


def _add(a: Wide, b: Wide) -> Wide:
    sizes = a.head.log_size, b.head.log_size
    larger, smaller = a.head.where(sizes[0] >= sizes[1], b.head), b.head.where(sizes[0] >= sizes[1], a.head)
    is_apart = np.abs(sizes[0] - sizes[1]) > APART
    head = larger.where(is_apart, a.head + b.head)
    tail = a.tail + b.tail + smaller.where(is_apart, ZERO)
    cancels = (head.mantissa == 0) | (head.log_size < np.maximum(*sizes) + np.log(SAME))
    return Wide(tail.where(cancels, head), ZERO.where(cancels, tail))


def _multiply(a: Wide, b: Wide) -> Wide:
    if a.tail is ZERO:
        return Wide(a.head * b.head, ZERO if b.tail is ZERO else a.head * b.tail)
    return Wide(a.head * b.head, a.tail * b.whole if b.tail is ZERO else a.tail * b.whole + a.head * b.tail)


def _reciprocal(a: Wide) -> Wide:
    return Wide(ONE / a.head, ZERO if a.tail is ZERO else MINUS * a.tail / (a.head * a.whole))


def _power(base: Wide, power: Wide) -> Wide:
    p = np.asarray(power)
    if p.ndim == 0 and p in (-1, 2):
        return _reciprocal(base) if p == -1 else _multiply(base, base)
    return Wide(Scaled(base.whole.mantissa**p, base.whole.exponent * p))


def _split(function: Any, parts: Callable[[Any], tuple[Scaled, Scaled]], is_odd: bool) -> Callable[..., Wide]:
    """`parts` gives the head and the tail for an argument above 1."""

    def rule(z: Array) -> Wide:
        is_large = np.isfinite(z) & (np.abs(z) > 1)
        sign = Scaled(np.sign(z) if is_odd else 1.0)
        head, tail = (sign * part for part in parts(np.abs(z)))
        return Wide(head.where(is_large, Scaled(function(z))), tail.where(is_large, ZERO))

    return rule


def _exp(z: Array) -> Wide:
    return Wide(Scaled(1.0, z).where(np.isfinite(z), Scaled(np.exp(z))))


_erf = _split(special.erf, lambda z: (ONE, Scaled(-special.erfcx(z), -z * z)), is_odd=True)

SPLITS: dict[Any, Callable[..., Wide]] = {
    np.exp: _exp,
    np.cosh: _split(np.cosh, lambda z: (Scaled(0.5, z), Scaled(0.5, -z)), is_odd=False),
    np.sinh: _split(np.sinh, lambda z: (Scaled(0.5, z), Scaled(-0.5, -z)), is_odd=True),
    np.tanh: _split(np.tanh, lambda z: (ONE, Scaled(-2 / (1 + np.exp(-2 * z)), -2 * z)), is_odd=True),
    special.erf: _erf,
    special.erfc: lambda z: 1 - _erf(z),
}
RULES: dict[Any, Callable[..., Wide]] = {
    np.add: _add,
    np.subtract: lambda a, b: _add(a, -b),
    np.negative: lambda a: _multiply(Wide(MINUS), a),
    np.multiply: _multiply,
    np.true_divide: lambda a, b: _multiply(a, _reciprocal(b)),
    np.power: _power,
}

# What stands in for the math module and its functions, which take nothing but floats.
_FOR_ARRAYS = {
    name: getattr(np, name) for name in ("exp", "cosh", "sinh", "tanh", "sin", "cos", "sqrt", "log")
}
_FOR_ARRAYS |= {"erf": special.erf, "erfc": special.erfc}
STAND_INS: dict[Any, Any] = {getattr(math, name): function for name, function in _FOR_ARRAYS.items()}
STAND_INS[math] = SimpleNamespace(**(vars(math) | _FOR_ARRAYS))
