"""Calling a user's Python function, whether it was written for arrays or for one number at a time."""

import struct
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from heatlib._data import checks
from heatlib._data.introspection import require_arguments
from heatlib._numerics.arrays import Array

FLOOR = 2.0**-80  # fraction of the interval below which nothing is resolved; floats near 0 never run out
PLAIN = {float, int, np.float64, np.int64}


class TooRough(ValueError):
    """A function needs more pieces than are allowed."""


class UserFunction:
    """A function of the `variables`, which errors call `name`. A subclass may word them its own way."""

    def __init__(self, function: Callable[..., Any], name: str, variables: Sequence[str]) -> None:
        self.function = function
        self.name = name
        self.variables = tuple(variables)
        self.takes_arrays = True

    def raw(self, *points: Array) -> Array:
        """The values at flat arrays of points, NaN and infinity included."""
        if not points[0].size:
            return np.empty(0)
        values = self.on_arrays(*points) if self.takes_arrays else None
        return self.one_by_one(*points) if values is None else values

    def on_arrays(self, *points: Array) -> Array | None:
        """The values from a single call, or None if the function can't give them that way."""
        size = points[0].size
        # An array of one number passes for a number, and so would tell nothing.
        arrays = [np.tile(array, 2) if size == 1 else array for array in points]
        try:
            with np.errstate(all="ignore"):
                values = self.numbers(self.function(*(array.astype(float) for array in arrays)))
            return values.reshape(arrays[0].shape)[:size] if size == 1 else values.reshape(points[0].shape)
        except TooRough:  # from a solution used as data, which would fare no better point by point
            raise
        except (
            Exception,
            SystemExit,
        ):  # written for single numbers; or else it will fail again, and say where
            self.takes_arrays = False
            return None

    def one_by_one(self, *points: Array) -> Array:
        columns = [array.tolist() for array in points]
        size, calls = len(columns[0]), map(self.function, *columns)
        values: list[Any] = []
        with np.errstate(all="ignore"):
            while len(values) < size:  # after a failure, `calls` goes on from the next point
                try:
                    values.extend(calls)
                    if len(values) < size:  # `extend` took the function's own StopIteration for the end
                        raise StopIteration
                except (Exception, SystemExit) as error:
                    values.append(self.failure(error, [column[len(values)] for column in columns]))
            with suppress(Exception):
                if type(sum(values)) in PLAIN:  # any odd value would pass its type on to the sum
                    return np.frombuffer(struct.pack(f"{size}d", *values)).copy()
        return np.array(list(map(self.one_number, values, zip(*columns, strict=True))))

    def numbers(self, value: Any) -> Array:
        """What the function gave, as floats."""
        return checks.reals(value, self.name)

    def one_number(self, value: Any, point: Sequence[float]) -> float:
        """What it gave at one point, as a float."""
        if isinstance(value, float | bool | np.bool_ | np.integer):
            return float(value)
        where = self.place(*point)
        if value is None:
            raise TypeError(f"{self.name} is None at {where}. Is a `return` missing from the function?")
        array = checks.reals(value, f"{self.name} at {where}")
        if array.size != 1:
            raise TypeError(f"{self.name} gives {array.size} numbers at {where}, but must give one.")
        return float(array.item())

    def failure(self, error: BaseException, point: Sequence[float]) -> float:
        """The value that NumPy would have given in place of this error. Any other error is passed on."""
        if isinstance(error, ZeroDivisionError | OverflowError):
            return np.inf
        # The math module's wording changed in Python 3.14.
        if isinstance(error, ValueError) and str(error).startswith(("math domain error", "expected a ")):
            return np.nan
        raise ValueError(f"{self.name} failed at {self.place(*point)} with {error!r}") from error

    def place(self, *point: float) -> str:
        return ", ".join(f"{name} = {value:.6g}" for name, value in zip(self.variables, point, strict=True))


def resolution(x: Array, length: float) -> Array:
    """The smallest step from x that counts: to the next float, but no less than FLOOR of the length."""
    return np.maximum(np.spacing(np.abs(x)), FLOOR * length)


class Sampler(UserFunction):
    """A function on start ≤ x ≤ stop. Calling it gives finite floats, or says what is wrong."""

    def __init__(
        self, function: Callable[..., Any], start: float, stop: float, name: str, variable: str = "x"
    ) -> None:
        require_arguments(function, name, (variable,))
        super().__init__(function, name, (variable,))
        self.start, self.stop = start, stop

    def __call__(self, x: Array) -> Array:
        values = self.raw(x)
        if np.abs(values).max(initial=0) <= checks.LARGEST_VALUE:
            return values
        holes = ~np.isfinite(values)
        if holes.any():  # a lone hole, as in sin(x)/x at 0, holds no heat: look just beside it
            inward = np.where(x[holes] < (self.start + self.stop) / 2, 1, -1)
            values[holes] = self.raw(x[holes] + 4 * inward * resolution(x[holes], self.stop - self.start))
        if np.isnan(values).any():
            raise ValueError(
                f"{self.name} is NaN (not a number) at {self.place(x[np.isnan(values)][0])}. "
                "Look for 0/0, a case left out, or the root or logarithm of a negative number."
            )
        if np.abs(values).max(initial=0) > checks.LARGEST_VALUE:
            raise self.unbounded(x[np.argmax(np.abs(values))])
        return values

    def place(self, *point: float) -> str:
        tiny = checks.ROUNDING * min(1, self.stop - self.start)
        return super().place(*(0 if abs(x) < tiny else x for x in point))

    def unbounded(self, x: float) -> ValueError:
        return ValueError(f"{self.name} is unbounded (infinite, or too large to hold) near {self.place(x)}.")

    def require_pointwise(self, x: Array, values: Array, scale: float) -> None:
        """The `values` at x were found in a crowd of other points. They must be the same when asked alone."""
        alone = np.array([self(point)[0] for point in x[:, None]]) if self.takes_arrays else self(x)
        if np.abs(alone - values).max(initial=0) > 1e-6 * scale:
            raise ValueError(
                f"{self.name} gives different values when asked twice about one x. Either it is noise, or "
                "it looks at all of x at once, as x / max(x) does. Give such values as samples, (xs, values)."
            )
