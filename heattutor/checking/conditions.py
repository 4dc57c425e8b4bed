"""check_solution: an answer held against the equation, each boundary and the initial data."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from heatlib.extending import Mask, Solution
from heattutor.checking.answers import Answer
from heattutor.checking.boundaries import check_boundary
from heattutor.checking.comparison import Comparison, axis_label, line_through, worst
from heattutor.checking.equation import check_equation, lacks_kappa
from heattutor.checking.judging import judging
from heattutor.checking.refusals import NotFinite, Unreadable
from heattutor.checking.requirements import requirements_of
from heattutor.checking.series import LAYERED_TERMS, TERMS
from heattutor.checking.slips import KAPPA_LEFT_OUT, ROUNDED
from heattutor.checking.start import WRONG_IMPULSE, check_start
from heattutor.checking.verdict import Finding, Graph, Verdict, refusal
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
    try:
        most = LAYERED_TERMS if u.medium and not u.is_forced else TERMS
        function = Answer(answer, required.variables, constants, required.first, most)
        for view in wider:
            with suppress(NotFinite):
                return _verdict(Comparison(function, u, view, constants), slips or {})
        return _verdict(Comparison(function, u, closest, constants), slips or {})
    except Unreadable as error:
        return refusal(error, required.conditions)


def _verdict(comparison: Comparison, slips: Mapping[str, Any]) -> Verdict:
    sides = [check_boundary(comparison, side) for side in comparison.required.boundaries]
    parts = [check_equation(comparison), *sides]
    if "initial" in comparison.required.conditions:
        parts.append(check_start(comparison, all(side.holds for side in sides)))
    if all(part.holds for part in parts):
        _compare_with_solution(comparison, parts)
    if all(part.holds for part in parts):
        return Verdict.right(parts)

    if _is_right_inside(comparison, parts):
        return Verdict(
            "Correct. Term by term your series misses the conditions at the ends, but inside it converges to "
            "the solution. It does so slowly: subtracting the ends' part first gives a much faster series.",
            [Finding(part.name, "", True) for part in parts],
            "right",
        )

    _refuse_rounding_noise(comparison)
    first = next(i for i, part in enumerate(parts) if not part.holds)
    spread = max((np.ptp(p.graph.yours - p.graph.wanted) for p in parts[1:] if p.graph), default=0)
    if first == 0 and lacks_kappa(comparison):
        parts[0] = replace(parts[0], remark="fails.", guess=KAPPA_LEFT_OUT)
    elif slip := name_the_slip(comparison, slips):
        return Verdict(f"Not yet. {slip}", [replace(part, guess="") for part in parts])
    elif max(np.abs(comparison.miss).max(), spread) < 2e-3 * comparison.scale:
        parts[first] = replace(parts[first], guess=f"{parts[first].guess} {ROUNDED}".strip())
    return Verdict("Not yet.", parts)


def _is_right_inside(comparison: Comparison, parts: list[Finding]) -> bool:
    """An expansion in modes, as Duhamel's integral gives it, may jump at an end that is not zero."""
    if (
        comparison.dimensions != 1
        or comparison.answer.terms is None
        or comparison.u.is_endless
        or not parts[-1].holds
    ):
        return False
    body = comparison.required.coordinates[0]
    inside = np.abs(comparison.points[0] - (body.low + body.high) / 2) < 0.47 * body.size
    points = [p[inside] for p in comparison.points]
    return bool(
        np.abs(comparison.answer.tapered(*points) - comparison.u(*points)).max() < comparison.tolerance / 10
    )


def _refuse_rounding_noise(comparison: Comparison) -> None:
    """A formula that is right on paper may be ruined by rounding. No condition is to blame for that."""
    mine = comparison.answer(*comparison.points)
    nudged = comparison.answer(*(p * (1 + 1e-13) for p in comparison.points))
    erratic = np.abs(nudged - mine) > np.maximum(comparison.tolerance, 1e-3 * np.abs(mine))
    if erratic.mean() > 0.02:  # more than could lie on a jump
        raise Unreadable("Rounding ruins its values. If you subtract huge terms, combine them into one.")


def _compare_with_solution(comparison: Comparison, parts: list[Finding]) -> None:
    """An answer can meet every condition at the points that were tried, and still not be the solution."""
    if comparison.required.speed:  # on a string, ripples never die down
        if (
            np.abs(comparison.miss).max() > 3 * comparison.tolerance + 2 * comparison.ripple
            and np.median(np.abs(comparison.miss)) > comparison.tolerance
        ):
            parts[-1] = replace(
                parts[-1], holds=False, remark="fails. The shape is right, but not the velocity."
            )
        return
    miss = np.where(_settled(comparison), comparison.miss, 0) if comparison.ripple else comparison.miss
    if (
        np.abs(miss).max() > 3 * comparison.tolerance and comparison.required.impulse
    ):  # any multiple of it ripples alike
        parts[-1] = replace(parts[-1], holds=False, remark=f"fails. {WRONG_IMPULSE}")
    elif np.abs(miss).max() > 3 * comparison.tolerance:
        where = comparison.place(comparison.points, worst(miss))
        remark = f"fails. The answer strays from the solution near {where}. "
        periodic = "It must repeat exactly: leave out any term that dies away."
        remark += "Is it smooth, and bounded?" if comparison.required.has_start else periodic
        if comparison.required.layers.size:
            remark += " Does the flux match at each interface?"
        line = line_through(worst(miss), 0)
        x = comparison.points[0][line]
        label = axis_label(comparison.required.variables[0])
        graph = Graph(label, "yours minus the solution", x, miss[line], 0 * x)
        parts[0] = replace(parts[0], holds=False, remark=remark, graph=graph)


def _settled(comparison: Comparison) -> Mask:
    """Where the terms that a cut series lacks have died away: late enough, and far enough inside."""
    required = comparison.required
    inside = np.ones(comparison.miss.shape, bool)
    if required.times.size:
        inside &= (
            comparison.points[-1] * required.kappa >= 0.02 * max(c.size for c in required.coordinates) ** 2
        )
    for side in (side for side in required.boundaries if side.series):
        c = required.coordinates[side.axis]
        along = required.coordinates[1 - side.axis]
        depth = np.abs(comparison.points[side.axis] - (c.high if side.outward > 0 else c.low))
        inside &= depth >= (0.7 * c.size if along.is_angle else 0.3 * along.size)
    return inside
