"""check_solution: an answer held against the equation, each boundary and the initial data."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import sympy as sp

from heatlib.extending import Solution
from heattutor.checking.agreement import compare_with_solution, converges
from heattutor.checking.answers import Answer
from heattutor.checking.boundaries import check_boundary
from heattutor.checking.comparison import Comparison
from heattutor.checking.double_series import by_values_inside
from heattutor.checking.equation import check_equation, lacks_kappa
from heattutor.checking.judging import judging
from heattutor.checking.refusals import NotFinite, Unreadable
from heattutor.checking.requirements import Requirements, requirements_of
from heattutor.checking.series import LAYERED_TERMS, TERMS
from heattutor.checking.slips import KAPPA_LEFT_OUT, ROUNDED
from heattutor.checking.start import check_start
from heattutor.checking.verdict import Finding, Verdict, refusal
from heattutor.checking.wrong_solutions import name_the_slip


@judging
def check_solution(
    answer: Any,
    u: Solution,
    constants: Mapping[str, Any] | None = None,
    *,
    slips: Mapping[str, Any] | None = None,
) -> Verdict:
    """Does the answer solve the problem that u solves?

    Args:
        answer: a typed formula, a SymPy expression or a function, in SI units and °C.
        u: heatlib's solution of the problem.
        constants: further names that a formula may use, with their values. A name such as "b_n" may stand
            for an earlier answer.
        slips: for each message, the wrong solution that calls for it, as a function like u.

    >>> import heatlib as hl
    >>> print(check_solution("x + sin(pi x) e^(-pi^2 t)", hl.Rod().solve("sin(pi x)")))
    Not yet.
    ✓ the equation: holds.
    ✓ left end: holds.
    ✗ right end: fails. The value there is too high.
    ✗ the start: fails. It is furthest out at x = 0.997, where it is too high.
    """
    required = requirements_of(u)
    constants = {**required.constants, **(constants or {})}
    *wider, closest = (required, *required.closer)
    if _is_own_integral(answer, u):
        return Verdict.right()
    try:
        most = LAYERED_TERMS if u.medium and not u.is_forced else TERMS
        function = Answer(answer, required.variables, constants, required.first, most)
        if function.is_double_series:
            return _verdict_on_double_series(function, u, required, constants, slips or {})
        for view in wider:
            with suppress(NotFinite):
                return _verdict(Comparison(function, u, view, constants), slips or {})
        return _verdict(Comparison(function, u, closest, constants), slips or {})
    except Unreadable as error:
        return refusal(error, required.conditions)


def _is_own_integral(answer: Any, u: Solution) -> bool:
    """`series()` leaves in any integral that has no formula. No other answer may have one."""
    if not (isinstance(answer, sp.Expr) and answer.has(sp.Integral)):
        return False
    with suppress(ValueError):  # its data are not formulas
        return bool(answer == u.series())
    return False


def _verdict_on_double_series(
    answer: Answer,
    u: Solution,
    required: Requirements,
    constants: Mapping[str, Any],
    slips: Mapping[str, Any],
) -> Verdict:
    verdict = by_values_inside(answer, u, required)
    if verdict.ok or answer.looks_right():
        return verdict
    diagnosis = _verdict(Comparison(answer, u, required, constants), slips)  # with a few terms
    return verdict if diagnosis.ok else diagnosis


def _verdict(comparison: Comparison, slips: Mapping[str, Any]) -> Verdict:
    if comparison.required.speed and converges(comparison):
        return Verdict.right()
    sides = [check_boundary(comparison, side) for side in comparison.required.boundaries]
    parts = [check_equation(comparison), *sides]
    if "initial" in comparison.required.conditions:
        parts.append(check_start(comparison, all(side.holds for side in sides)))
    if all(part.holds for part in parts):
        compare_with_solution(comparison, parts)
    if all(part.holds for part in parts):
        return Verdict.right(parts)

    if parts[-1].holds and not comparison.required.speed and converges(comparison):
        return Verdict(
            "Correct. Term by term your series misses the conditions at the ends, but inside it converges to "
            "the solution. It does so slowly: subtracting the ends' part first gives a much faster series.",
            [Finding(part.name, "", True) for part in parts],
            "right",
        )
    return _with_its_cause(comparison, parts, slips)


def _with_its_cause(comparison: Comparison, parts: list[Finding], slips: Mapping[str, Any]) -> Verdict:
    _refuse_rounding_noise(comparison)
    first = next(i for i, part in enumerate(parts) if not part.holds)
    spread = max((np.ptp(p.graph.yours - p.graph.wanted) for p in parts[1:] if p.graph), default=0)
    if first == 0 and lacks_kappa(comparison):
        parts[0] = replace(parts[0], remark="fails.", guess=KAPPA_LEFT_OUT)
    elif slip := name_the_slip(comparison, slips):
        return Verdict(f"Not yet. {slip}", [replace(part, guess="") for part in parts])
    elif max(np.abs(comparison.miss).max(), spread, comparison.stray) < 2e-3 * comparison.scale:
        parts[first] = replace(parts[first], guess=f"{parts[first].guess} {ROUNDED}".strip())
    return Verdict("Not yet.", parts)


def _refuse_rounding_noise(comparison: Comparison) -> None:
    """A formula that is right on paper may be ruined by rounding. No condition is to blame for that."""
    points, _ = comparison.thinned()
    mine = comparison.answer(*points)
    nudged = comparison.answer(*(p * (1 + 1e-13) for p in points))
    erratic = np.abs(nudged - mine) > np.maximum(comparison.tolerance, 1e-3 * np.abs(mine))
    if erratic.mean() > 0.02:  # more than could lie on a jump
        raise Unreadable("Rounding ruins its values. If you subtract huge terms, combine them into one.")
