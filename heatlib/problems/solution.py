"""The solution of a problem on an interval: a particular solution plus a decaying sum of modes."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from heatlib import checks
from heatlib.checks import Array
from heatlib.methods.data import Data
from heatlib.methods.modes import FADED, Modes
from heatlib.methods.particular import Particular
from heatlib.methods.transient import Transient
from heatlib.problems import typeset


def by_time(at_first: Callable[..., Array], later: Callable[..., Array], **arrays: Array) -> Any:
    """Broadcast positions and times, the last of the arrays, and treat t = 0 apart from the rest."""
    *positions, t = checks.together(**arrays)
    result, start = np.empty(t.shape), t == 0
    if start.any():
        result[start] = at_first(*(x[start] for x in positions))
    if not start.all():
        result[~start] = later(*(x[~start] for x in (*positions, t)))
    return checks.plain(result)


def require_settling(t: Array, rate: float) -> Array:
    """Refuse t = ∞ in a body that warms for ever at this rate."""
    if rate and np.isinf(t).any():
        raise ValueError(
            "There is no steady state: no boundary lets the temperature set the flow of heat, and what "
            f"comes in does not balance what goes out. The body {'warms' if rate > 0 else 'cools'} for "
            f"ever: its mean temperature changes by {abs(rate):.4g} per unit time (lecture 07)."
        )
    return t


class Problem(Protocol):
    """What a solution needs from its geometry."""

    @property
    def kappa(self) -> float: ...
    @property
    def _modes(self) -> Modes: ...
    @property
    def _particular(self) -> Particular: ...
    def _locate(self, x: Any) -> Array: ...
    def _equations(self) -> list[str]: ...
    def _general_solution(self) -> str: ...
    def _series(self, initial: Data) -> Any: ...


class Solution:
    """A temperature u(x, t). It comes from `problem.solve(initial)`; call it like a function.

    >>> import heatlib as hl
    >>> u = hl.Rod().solve("sin(pi x)")
    >>> round(u(0.5, 0.1), 6), round(u.gradient(0, 0.1), 6), round(u.integral(0.1), 6)
    (0.372708, 1.170896, 0.237273)
    """

    def __init__(self, problem: Problem, initial: Data) -> None:
        self.problem, self._initial, self._particular = problem, initial, problem._particular
        lasting = self._particular.shape
        scale = max(initial.profile.scale, lasting.scale)
        rest, loss = initial.profile - lasting, getattr(problem, "loss", 0.0)
        self._transient = Transient(rest, problem.kappa, problem._modes, scale, loss)

    def __call__(self, x: Any, t: Any) -> Any:
        """The temperature at x and t, which broadcast as in NumPy."""
        x, t = self.problem._locate(x), self._times(t)
        if x.ndim != 1 or t.shape[1:] != (1,):
            return by_time(self._initial, lambda x, t: self._lasting(x, t) + self._transient(x, t), x=x, t=t)
        later, table = t[:, 0] > 0, np.empty((len(t), len(x)))  # a row for each time, as in every plot
        if not later.all():
            table[~later] = self._initial(x)
        table[later] = self._lasting(x, t[later]) + self._transient.table(x, t[later, 0])
        return table

    def gradient(self, x: Any, t: Any) -> Any:
        """∂u/∂x. The heat flux is −k times this."""

        def later(x: Array, t: Array) -> Array:
            return self._lasting(x, t, slope=True) + self._transient(x, t, slope=True)

        return self._evaluate(x, t, lambda x: self._initial.gradient(x, self.problem._modes.periodic), later)

    def integral(self, t: Any) -> Any:
        """∫ u dx over the body. The heat energy per unit cross-section is ρc times this."""
        t = self._times(t)
        result, later = np.full(t.shape, self._initial.profile.integral()), t[t > 0]
        lasting = self._particular.shape.integral() + self._particular.growth(later) * self._first_area
        result[t > 0] = lasting + self._transient.integral(later)
        return checks.plain(result)

    def steady(self, x: Any) -> Any:
        """The temperature that is approached as t → ∞."""
        return self(x, np.inf)

    def coefficients(self, n: int) -> Array:
        """The coefficients of the first n modes in the initial data minus the particular solution."""
        n = checks.count(n, "n")
        values = self._transient.coefficients(n).copy()
        values[:1] -= self._set_apart
        return values * self.problem._modes.heights(n)

    def partial_sum(self, x: Any, t: Any, terms: int) -> Any:
        """The particular solution plus only the first `terms` modes."""
        terms = checks.count(terms, "terms")

        def total(x: Array, t: Array) -> Array:
            steady = terms == 0 and self._set_apart
            lasting = self._lasting(x, np.full_like(t, np.inf) if steady else t)
            return lasting + self._transient.series(x, t, terms)

        return self._evaluate(x, t, lambda x: total(x, np.zeros_like(x)), total)

    def series(self) -> Any:
        """The solution as a SymPy expression in x and t, if the data is symbolic."""
        import sympy as sp

        expression = self.problem._series(self._initial)
        return expression.xreplace({s: sp.Symbol(s.name) for s in expression.free_symbols})

    @property
    def _set_apart(self) -> float:
        """How much of the first mode the true steady state has, over and above the particular shape."""
        return self._particular.rate / self._particular.decay if self._particular.decay else 0.0

    @property
    def _settles(self) -> bool:
        return bool(self._particular.decay or not self._particular.rate)

    @property
    def _settled(self) -> float:
        """The time after which every mode but the first has gone."""
        return FADED / (self.problem.kappa * float(self.problem._modes.eigenvalues(2)[1]))

    @cached_property
    def _first_area(self) -> float:
        return float(self._transient.areas(1)[0])

    def _lasting(self, x: Array, t: Array, slope: bool = False) -> Array:
        values = self._particular.slope(x) if slope else self._particular.shape(x)
        if self._particular.rate and (self._particular.decay or not slope):  # λ = 0 has a flat mode
            values = values + self._particular.growth(t) * self._transient.shapes(x, 1, slope)[:, 0]
        return values

    def _times(self, value: Any) -> Array:
        t = checks.times(value)
        if self._settles:
            return t
        return require_settling(t, self._particular.rate * float(self._transient.shapes(np.zeros(()), 1)[0]))

    def _evaluate(
        self, x: Any, t: Any, at_first: Callable[[Array], Array], later: Callable[[Array, Array], Array]
    ) -> Any:
        return by_time(at_first, later, x=self.problem._locate(x), t=self._times(t))

    def __repr__(self) -> str:
        return f"<solution u(x, t) of {self.problem!r}>"

    def _repr_latex_(self) -> str:
        initial = typeset.start(self._initial)
        return typeset.block([*self.problem._equations(), initial, self.problem._general_solution()])
