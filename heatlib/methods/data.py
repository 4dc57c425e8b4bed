"""Data in every form that a student might write it, read into one form."""

import reprlib
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from heatlib import checks
from heatlib.checks import Array
from heatlib.methods.fitting import fit
from heatlib.methods.profile import Profile
from heatlib.methods.sampling import Sampler

MAX_SAMPLES = 100_001
AGREEMENT = 1e-10  # a function this far from its own fit, as a fraction of the scale, has since changed


@dataclass(frozen=True)
class Impulse:
    """A delta function: all the heat at one point, with ∫ f dx = strength."""

    position: float
    strength: float = 1

    def __post_init__(self) -> None:
        object.__setattr__(self, "position", checks.number(self.position, "The impulse's position", "m"))
        object.__setattr__(self, "strength", checks.number(self.strength, "The impulse's strength"))


@dataclass(frozen=True, eq=False)
class Data:
    """A profile, with what is known of where it came from."""

    profile: Profile
    at_edges: Array  # at a jump the profile has two values, and only the student can say which is meant
    formula: Any = None  # a float, an Impulse or a SymPy expression, if the data is symbolic
    function: Callable[[Array], Array] | None = None

    def __call__(self, x: Array) -> Array:
        """The data as it was given."""
        values = self.profile(x)
        if self.function is not None and x.size:
            # The function has the last digit right, unless a variable in it has changed since it was read.
            given = self.function(x)
            values = np.where(np.abs(given - values) <= AGREEMENT * self.profile.scale, given, values)
        edge = np.searchsorted(self.profile.edges, x)
        return np.where(self.profile.edges[edge] == x, self.at_edges[edge], values)


def read(
    data: Any,
    start: float,
    stop: float,
    name: str,
    breaks: Any = (),
    constants: Mapping[str, float] | None = None,
    scale: float = 0.0,
) -> Data:
    """Read `data` on start ≤ x ≤ stop. Errors call it `name`; a formula may use the `constants`.

    `scale` is the size of the problem's other temperatures, beside which faint noise in the data is harmless.
    """
    breaks = checks.positions(
        list(breaks) if isinstance(breaks, set) else breaks, start, stop, "breaks"
    ).ravel()
    if isinstance(data, Data):
        return data
    if isinstance(data, Impulse):
        return _from_impulse(data, start, stop)
    if isinstance(data, str) or ("sympy" in sys.modules and isinstance(data, sys.modules["sympy"].Basic)):
        return _from_formula(data, start, stop, name, breaks, constants or {})
    checks.magnitude(data if not _is_pair(data) else None, name, None)
    if callable(data):
        return _from_function(Sampler(data, start, stop, name), breaks, scale=scale)
    if _is_pair(data):
        return _from_samples(data[0], data[1], start, stop, name)
    if data is None or isinstance(data, list | tuple | dict | set) or np.ndim(data):
        raise TypeError(
            f"{name} can't be {reprlib.repr(data)}. Give a number, a function of x, a formula such as "
            "'x(1-x)', samples as a pair (xs, values), or hl.Impulse(position)."
        )
    value = checks.number(data, name)
    return Data(Profile.constant(value, start, stop), np.full(2, value), value)


def _is_pair(data: Any) -> bool:
    sequence = isinstance(data, tuple | list) or (isinstance(data, np.ndarray) and data.ndim == 2)
    return sequence and len(data) == 2 and hasattr(data[0], "__len__")


def _from_function(f: Sampler, breaks: Array, formula: Any = None, scale: float = 0.0) -> Data:
    profile = fit(f, breaks, scale)
    return Data(profile, f(profile.edges), formula, f)


def _from_formula(
    data: Any, start: float, stop: float, name: str, breaks: Array, constants: Mapping[str, float]
) -> Data:
    from heatlib.methods import expressions, formula  # SymPy is slow to load, so only when it is needed

    if isinstance(data, str):
        expression = formula.parse(data, constants)
    else:
        expression = expressions.adopt(data, constants, name)
    f = Sampler(lambda x: expressions.evaluate(expression, x), start, stop, name)
    return _from_function(f, np.union1d(breaks, expressions.find_breaks(expression, start, stop)), expression)


def _from_impulse(impulse: Impulse, start: float, stop: float) -> Data:
    position = float(checks.positions(impulse.position, start, stop, "The impulse at x"))
    edges = np.unique([start, position, stop])
    spikes = np.where(edges == position, impulse.strength, 0.0)
    profile = Profile.build(edges, np.zeros((len(edges) - 1, 1)), spikes)
    return Data(profile, np.where(spikes == 0, 0.0, np.copysign(np.inf, spikes)), impulse)


def _from_samples(xs: Any, values: Any, start: float, stop: float, name: str) -> Data:
    x, f = checks.finite(xs, f"{name}'s xs", "m"), checks.finite(values, f"{name}'s list of values")
    if x.ndim != 1 or x.shape != f.shape or len(x) < 2:
        raise ValueError(
            f"{name} needs two lists of the same length, 2 or more; got {x.shape} and {f.shape}."
        )
    if len(x) > MAX_SAMPLES:
        raise ValueError(f"{name} has {len(x):,} samples, past the limit of {MAX_SAMPLES:,}.")
    checks.number(np.abs(f).max(), f"{name}'s largest value")
    if (np.diff(x) < 0).any():
        j = np.argmax(np.diff(x) < 0)
        raise ValueError(f"{name}'s xs must be in increasing order, but {x[j + 1]:g} follows {x[j]:g}.")
    for end in start, stop:
        x[np.abs(x - end) <= checks.ROUNDING * (stop - start)] = end
    if x[0] > start or x[-1] < stop:
        raise ValueError(
            f"{name}'s samples run from x = {x[0]:g} to {x[-1]:g}, but must cover {start:g} to {stop:g}."
        )
    edges = np.unique(np.clip(x, start, stop))
    i = np.searchsorted(x, edges[:-1], "right") - 1  # an x given twice is a jump
    shares = [(end - x[i]) / (x[i + 1] - x[i]) for end in (edges[:-1], edges[1:])]
    left, right = (f[i] * (1 - share) + f[i + 1] * share for share in shares)
    profile = Profile.build(edges, np.column_stack([right + left, right - left]) / 2)
    return Data(profile, np.append(left, right[-1]))
