"""Calling a student's function safely, whether it was written for arrays or for one number at a time."""

import inspect
import struct
from collections.abc import Callable
from contextlib import suppress
from types import FunctionType
from typing import Any

import numpy as np

from heatlib import checks
from heatlib.checks import Array

FLOOR = 2.0**-80  # fraction of the interval below which nothing is resolved; floats near 0 never run out
PLAIN = {float, int, np.float64, np.int64}


class TooRough(ValueError):
    """A function needs more pieces than are allowed."""


def grain(x: Array, length: float) -> Array:
    """The smallest step from x that counts: to the next float, but no less than FLOOR of the length."""
    return np.maximum(np.spacing(np.abs(x)), FLOOR * length)


def require_arguments(function: Callable[..., Any], name: str, variables: tuple[str, ...]) -> None:
    code = function.__code__ if type(function) is FunctionType else None
    if code and code.co_argcount == len(variables) and not code.co_kwonlyargcount:
        return  # the usual case, and inspect is slow
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):  # some built-in functions don't publish one
        return
    try:
        signature.bind(*variables)
    except TypeError:
        wanted = " and ".join(variables) + " alone" * (len(variables) == 1)
        raise TypeError(f"{name} must be a function of {wanted}, but takes {signature}.") from None


class Sampler:
    """The function as one that takes an array and returns finite floats, or says what is wrong."""

    def __init__(
        self, function: Callable[..., Any], start: float, stop: float, name: str, variable: str = "x"
    ) -> None:
        self.function, self.start, self.stop, self.name = function, start, stop, name
        self.variable = variable
        require_arguments(function, name, (variable,))
        self._takes_arrays = True

    def __call__(self, x: Array) -> Array:
        values = self.raw(x)
        if np.abs(values).max(initial=0) <= checks.LARGEST_VALUE:
            return values
        holes = ~np.isfinite(values)
        if holes.any():  # a lone hole, as in sin(x)/x at 0, holds no heat: look just beside it
            inward = np.where(x[holes] < (self.start + self.stop) / 2, 1, -1)
            values[holes] = self.raw(x[holes] + 4 * inward * grain(x[holes], self.stop - self.start))
        if np.isnan(values).any():
            raise ValueError(
                f"{self.name} is NaN (not a number) at {self.place(x[np.isnan(values)][0])}. "
                "Look for 0/0, a case left out, or the root or logarithm of a negative number."
            )
        if np.abs(values).max(initial=0) > checks.LARGEST_VALUE:
            raise self.unbounded(x[np.argmax(np.abs(values))])
        return values

    def place(self, x: float) -> str:
        tiny = abs(x) < checks.ROUNDING * min(1, self.stop - self.start)
        return f"{self.variable} = {0 if tiny else x:.6g}"

    def unbounded(self, x: float) -> ValueError:
        return ValueError(f"{self.name} is unbounded (infinite, or too large to hold) near {self.place(x)}.")

    def require_pointwise(self, x: Array, values: Array, scale: float) -> None:
        """The `values` at x were found in a crowd of other points. They must be the same when asked alone."""
        alone = np.array([self(point)[0] for point in x[:, None]]) if self._takes_arrays else self(x)
        if np.abs(alone - values).max(initial=0) > 1e-6 * scale:
            raise ValueError(
                f"{self.name} gives different values when asked twice about one x. Either it is noise, or "
                "it looks at all of x at once, as x / max(x) does. Give such values as samples, (xs, values)."
            )

    def raw(self, x: Array) -> Array:
        """The values, NaN and infinity included."""
        if not x.size:
            return x
        if self._takes_arrays:
            try:
                return self._on_array(np.tile(x, 2))[:1] if x.size == 1 else self._on_array(x)
            except TooRough:  # from a solution used as data, which would fare no better point by point
                raise
            except Exception:  # written for one number at a time; or else it will fail again, and say where
                self._takes_arrays = False
        return self._one_by_one(x)

    def _on_array(self, x: Array) -> Array:
        with np.errstate(all="ignore"):
            return checks.reals(self.function(x.copy()), self.name).reshape(x.shape)

    def _one_by_one(self, x: Array) -> Array:
        function, values = self.function, []
        with np.errstate(all="ignore"):
            for point in x.tolist():
                try:
                    values.append(function(point))
                except (ZeroDivisionError, OverflowError):
                    values.append(np.inf)
                except Exception as error:
                    if not _is_domain_error(error):
                        raise ValueError(
                            f"{self.name} failed at {self.place(point)} with {error!r}"
                        ) from error
                    values.append(np.nan)
            with suppress(Exception):
                if type(sum(values)) in PLAIN:  # any odd value would pass its type on to the sum
                    return np.frombuffer(struct.pack(f"{len(values)}d", *values)).copy()
        return np.array(list(map(self._one_number, values, x.tolist())))

    def _one_number(self, value: Any, x: float) -> float:
        if isinstance(value, float):
            return value
        if value is None:
            raise TypeError(
                f"{self.name} is None at {self.place(x)}. Is a `return` missing from the function?"
            )
        if isinstance(value, bool | np.bool_ | np.integer):
            return float(value)
        array = checks.reals(value, f"{self.name} at {self.place(x)}")
        if array.size != 1:
            raise TypeError(f"{self.name} gives {array.size} numbers at {self.place(x)}, but must give one.")
        return float(array.item())


def _is_domain_error(error: Exception) -> bool:
    """Whether this is how the math module says NaN. The wording changed in Python 3.14."""
    return isinstance(error, ValueError) and str(error).startswith(("math domain error", "expected a "))
