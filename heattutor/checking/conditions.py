"""check_solution: an answer held against the equation, each boundary and the initial data."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from heatlib.extending import Mask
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
    answer: Any, u: Any, constants: Mapping[str, Any] | None = None, *, slips: Mapping[str, Any] | None = None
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
    constants, (*wider, closest) = {**required.constants, **(constants or {})}, (required, *required.closer)
    try:
        most = LAYERED_TERMS if u.medium and not u.is_forced else TERMS
        function = Answer(answer, required.variables, constants, required.first, most)
        for view in wider:
            with suppress(NotFinite):
                return _verdict(Comparison(function, u, view, constants), slips or {})
        return _verdict(Comparison(function, u, closest, constants), slips or {})
    except Unreadable as error:
        return refusal(error, required.conditions)


def _verdict(exam: Comparison, slips: Mapping[str, Any]) -> Verdict:
    sides = [check_boundary(exam, side) for side in exam.required.boundaries]
    parts = [check_equation(exam), *sides]
    if "initial" in exam.required.conditions:
        parts.append(check_start(exam, all(side.holds for side in sides)))
    if all(part.holds for part in parts):
        _compare_with_solution(exam, parts)
    if all(part.holds for part in parts):
        return Verdict.right(parts)

    if _is_right_inside(exam, parts):
        return Verdict(
            "Correct. Term by term your series misses the conditions at the ends, but inside it converges to "
            "the solution. It does so slowly: subtracting the ends' part first gives a much faster series.",
            [Finding(part.name, "", True) for part in parts],
            "right",
        )

    _refuse_rounding_noise(exam)
    first = next(i for i, part in enumerate(parts) if not part.holds)
    spread = max((np.ptp(p.graph.yours - p.graph.wanted) for p in parts[1:] if p.graph), default=0)
    if first == 0 and lacks_kappa(exam):
        parts[0] = replace(parts[0], remark="fails.", guess=KAPPA_LEFT_OUT)
    elif slip := name_the_slip(exam, slips):
        return Verdict(f"Not yet. {slip}", [replace(part, guess="") for part in parts])
    elif max(np.abs(exam.miss).max(), spread) < 2e-3 * exam.scale:
        parts[first] = replace(parts[first], guess=f"{parts[first].guess} {ROUNDED}".strip())
    return Verdict("Not yet.", parts)


def _is_right_inside(exam: Comparison, parts: list[Finding]) -> bool:
    """An expansion in modes, as Duhamel's integral gives it, may jump at an end that is not zero."""
    if exam.dimensions != 1 or exam.answer.terms is None or exam.u.is_endless or not parts[-1].holds:
        return False
    body = exam.required.coordinates[0]
    inside = np.abs(exam.points[0] - (body.low + body.high) / 2) < 0.47 * body.size
    points = [p[inside] for p in exam.points]
    return bool(np.abs(exam.answer.tapered(*points) - exam.u(*points)).max() < exam.tolerance / 10)


def _refuse_rounding_noise(exam: Comparison) -> None:
    """A formula that is right on paper may be ruined by rounding. No condition is to blame for that."""
    mine, nudged = exam.answer(*exam.points), exam.answer(*(p * (1 + 1e-13) for p in exam.points))
    erratic = np.abs(nudged - mine) > np.maximum(exam.tolerance, 1e-3 * np.abs(mine))
    if erratic.mean() > 0.02:  # more than could lie on a jump
        raise Unreadable("Rounding ruins its values. If you subtract huge terms, combine them into one.")


def _compare_with_solution(exam: Comparison, parts: list[Finding]) -> None:
    """An answer can meet every condition at the points that were tried, and still not be the solution."""
    if exam.required.speed:  # on a string, ripples never die down
        if (
            np.abs(exam.miss).max() > 3 * exam.tolerance + 2 * exam.ripple
            and np.median(np.abs(exam.miss)) > exam.tolerance
        ):
            parts[-1] = replace(
                parts[-1], holds=False, remark="fails. The shape is right, but not the velocity."
            )
        return
    miss = np.where(_settled(exam), exam.miss, 0) if exam.ripple else exam.miss
    if np.abs(miss).max() > 3 * exam.tolerance and exam.required.impulse:  # any multiple of it ripples alike
        parts[-1] = replace(parts[-1], holds=False, remark=f"fails. {WRONG_IMPULSE}")
    elif np.abs(miss).max() > 3 * exam.tolerance:
        where = exam.place(exam.points, worst(miss))
        remark = f"fails. The answer strays from the solution near {where}. "
        periodic = "It must repeat exactly: leave out any term that dies away."
        remark += "Is it smooth, and bounded?" if exam.required.has_start else periodic
        remark += " Does the flux match at each interface?" * bool(exam.required.layers.size)
        line = line_through(worst(miss), 0)
        x, label = exam.points[0][line], axis_label(exam.required.variables[0])
        graph = Graph(label, "yours minus the solution", x, miss[line], 0 * x)
        parts[0] = replace(parts[0], holds=False, remark=remark, graph=graph)


def _settled(exam: Comparison) -> Mask:
    """Where the terms that a cut series lacks have died away: late enough, and far enough inside."""
    required, inside = exam.required, np.ones(exam.miss.shape, bool)
    if required.times.size:
        inside &= exam.points[-1] * required.kappa >= 0.02 * max(c.size for c in required.coordinates) ** 2
    for side in (side for side in required.boundaries if side.series):
        c, along = required.coordinates[side.axis], required.coordinates[1 - side.axis]
        depth = np.abs(exam.points[side.axis] - (c.high if side.outward > 0 else c.low))
        inside &= depth >= (0.7 * c.size if along.is_angle else 0.3 * along.size)
    return inside
