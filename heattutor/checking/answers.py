"""An answer as a check sees it: its values, what it was compared with, and how far its series are summed."""

import math
from collections.abc import Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from heatlib.extending import Array, checks
from heattutor.checking.compiling import CompiledAnswer
from heattutor.checking.refusals import (
    NotFinite,
    Unreadable,
    place,
)
from heattutor.checking.series import (
    HUGE,
    QUICK_NESTED_TERMS,
    QUICK_TERMS,
    TERMS,
)
from heattutor.checking.targets import Target

SHORTEST_MODE = 8  # characters, as in "+sin(3x)"
SAMPLES = 12  # points that are kept of each evaluation, to see later whether digits were lost


@dataclass
class Evaluation:
    """One go at checking. It gathers the answers that are read on the way."""

    rewritten: Mapping[str, str] = field(default_factory=dict)  # a typed text, and what is read in its place
    is_wide: bool = False  # see precision.py
    answers: list["Answer"] = field(default_factory=list)


EVALUATION: ContextVar[Evaluation | None] = ContextVar("attempt", default=None)


class Answer:
    """The arguments are those of a `CompiledAnswer`. It takes part in the present `Evaluation`."""

    def __init__(
        self,
        answer: Any,
        variables: tuple[str, ...],
        constants: Mapping[str, Any],
        first: int | None = None,
        most: int = TERMS,
    ) -> None:
        attempt = EVALUATION.get() or Evaluation()
        self._answer = answer
        self._again = partial(Answer, answer, variables, constants, first, most)
        self.variables = variables
        self.rewritten = attempt.rewritten
        compiled = CompiledAnswer(answer, variables, constants, attempt.rewritten, first, most)
        self._compiled = compiled.widened() if attempt.is_wide else compiled
        self.formula = compiled.formula
        self.reading = compiled.reading
        self.is_general_term = compiled.is_general_term
        self.is_double_series = compiled.is_double_series
        self._few_terms = QUICK_NESTED_TERMS if self.is_double_series else QUICK_TERMS
        self.target: Target | None = None
        self.compared: Array | None = None  # its values at the target's points
        self._samples: list[Array] = []  # a row for each variable, and then the values
        attempt.answers.append(self)

    @property
    def terms(self) -> int | None:
        """Where an infinite series has been cut off."""
        return min((total.most for total in self._compiled.sums if total.is_endless), default=None)

    @property
    def most_modes(self) -> float:
        """That it can hold. Its n may count every other mode, or on a ring every other pair."""
        if callable(self._answer) and not isinstance(self._answer, sp.Basic):
            return math.inf
        summed = sum(4 * abs(total.indices[total.most - 1]) for total in self._compiled.sums if total.most)
        return summed + len(str(self._answer)) / SHORTEST_MODE

    def cut_short(self) -> None:
        """From now on, sum only a few terms of each infinite series."""
        self._compiled.cut_to(self._few_terms)

    def values(self, *points: Array) -> Array:
        """At flat arrays of points; NaN or infinity where it has none."""
        values = self._compiled.values(points)
        spots = np.append(np.linspace(0, len(values) - 1, SAMPLES, dtype=int), np.abs(values).argmax())
        self._samples.append(np.array([*points, values])[:, spots])
        return values

    def __call__(self, *points: Any) -> Array:
        """The values, which must be finite."""
        points = tuple(np.broadcast_arrays(*points))
        values = self.values(*map(np.ravel, points))
        self.require_finite(values, points)
        return values.reshape(points[0].shape if points else ())

    def require_finite(self, values: Array, points: Sequence[Array]) -> None:
        grows = any(total.grows for total in self._compiled.sums)
        bad = np.flatnonzero(~(np.abs(values) < (HUGE if grows else checks.LARGEST_VALUE)))
        if not bad.size:
            return
        where = (" at " if points else "") + place(self.variables, [p.flat[bad[0]] for p in points])
        if grows:
            raise NotFinite(
                f"Your series has no finite value{where}: its terms grow as n rises. "
                "Look at the sign of each exponent, and at what divides each sinh, cosh or nth power."
            )
        raise NotFinite(
            f"Your answer has no finite value{where}. "
            "Look for a division by zero, the root of a negative number, or an exponent that grows."
        )

    def tapered(self, *points: Array, terms: int | None = None) -> Array:
        """The values to which its series converge, away from where they jump. They may use fewer `terms`."""
        usual = self.terms or TERMS
        self._compiled.cut_to(min(usual, terms or usual), is_tapered=True)
        try:
            return self._compiled.values([p.ravel() for p in points]).reshape(points[0].shape)
        finally:
            self._compiled.cut_to(usual)

    def compare(self, target: Target) -> Array:
        """Its values at the target's points. Both are kept, for a second look if the check fails."""
        self.target = target
        self.compared = self.values(*target.points)
        return self.compared

    def reread(self, rewritten: Mapping[str, str]) -> "Answer":
        """The same answer with some texts changed. No check hears of it."""
        token = EVALUATION.set(Evaluation(rewritten))
        try:
            other = self._again()
        finally:
            EVALUATION.reset(token)
        other.target = self.target
        return other

    def looks_right(self) -> bool:
        """At a glance, which costs far less than a check."""
        assert self.target is not None
        glance = self.target.glance()
        return glance.is_near(self.tapered(*glance.points, terms=self._few_terms))

    def tolerances_out(self) -> float:
        """At a glance too. Without a target, it may be right."""
        if self.target is None:
            return 0
        glance = self.target.glance()
        return glance.tolerances_out(self.tapered(*glance.points, terms=self._few_terms))

    def loses_digits(self) -> bool:
        """Whether wide arithmetic would have given other values than those that it has given so far."""
        if not self._samples:
            return False
        *points, before = np.hstack(self._samples)
        try:
            wide = self._compiled.widened()
            wide.cut_to(self.terms or TERMS)
            if self._is_slightly_wrong_even_so(wide):
                return False
            after = np.broadcast_to(wide.values(points), before.shape)
        except Unreadable:
            return False
        is_usable = np.abs(after) < checks.LARGEST_VALUE
        before, after = before[is_usable], after[is_usable]
        if not after.size:
            return False
        harmless = 1e-5 * self.target.allowed.min() if self.target else 1e-10 * np.median(np.abs(after))
        return not np.allclose(before, after, 1e-10, harmless)

    def _is_slightly_wrong_even_so(self, wide: CompiledAnswer) -> bool:
        """Then more digits would change neither the verdict nor its reasons."""
        if self.target is None or self.compared is None:
            return False
        glance = self.target.glance()
        is_slight = (
            np.quantile(np.abs(self.compared - self.target.right), 0.97) < np.ptp(self.target.right) / 20
        )
        is_wrong = np.abs(wide.values(glance.points) - glance.right) > 3 * glance.allowed
        return bool(is_slight and is_wrong.mean() > 0.5)
