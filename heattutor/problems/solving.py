"""hl.solve: from the text of a problem to its solution."""

from typing import Any

import numpy as np

from heatlib.extending import GOLDEN, Solution, Solution1D
from heattutor.problems.mapping.in_a_plane import in_a_plane
from heattutor.problems.mapping.on_a_line import on_a_line
from heattutor.problems.mapping.solutions import SolutionInLetters
from heattutor.problems.reader import read_problem
from heattutor.problems.statement import Statement


def solve(text: str, /, **letters: Any) -> Solution1D | Solution:
    """The solution of a problem that is typed as a book prints it. See `steps` and `series` for its working.

    Args:
        text: the equation, the domain and the conditions, in plain text, Unicode or LaTeX.
        letters: a value for any letter in the text: a number, or a formula for one such as f(x). Letters
            without a value stay letters in the working, and only numbers need them all.

    >>> u = solve("u_t = k u_xx, 0 < x < pi; u(0,t) = u(pi,t) = 0; u(x,0) = 4 sin 3x", k=2)
    >>> u.series()
    4*exp(-18*t)*sin(3*x)
    >>> round(u(0.5, 0.1), 6)
    0.659539
    """
    return solution_of(read_problem(text, letters))


def solution_of(problem: Statement) -> Solution:
    if problem.unknowns():
        return SolutionInLetters(problem)
    u = on_a_line(problem) if len(problem.axes) == 1 else in_a_plane(problem)
    u.statement = problem
    _require_limits(problem, u)
    return u


def _require_limits(problem: Statement, u: Solution) -> None:
    """A condition at infinity, or at a sector's tip, follows from the others. It may not contradict them."""
    ranges = u.extent(np.zeros(1))
    inside = {
        axis.x: low + GOLDEN * (high - low) for axis, (low, high) in zip(problem.axes, ranges, strict=True)
    }
    size = np.abs(ranges).max()
    for side in problem.far:
        places = size * np.array([1e-6, 1e-12] if side.at == 0 else [side.normal * 30, side.normal * 1000])
        points = [inside | {side.x: at, problem.t: 0} for at in places]
        stated = float(side.data.subs(points[-1]))
        if problem.kind == "steady":
            far, farther = (u(*(point[x] for x in problem.variables)) for point in points)
        else:
            far, farther = (float(problem.initial.subs(point)) for point in points)
        if abs(farther - stated) > max(0.7 * abs(far - stated), 1e-7 * (1 + abs(stated))):
            raise ValueError(
                f"The limit {side.data} as {side.x} → {side.at} contradicts the other conditions, which give "
                f"about {farther:.4g} there."
            )
