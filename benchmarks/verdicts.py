"""What it costs to mark a wrong answer, beside the right one."""

from functools import partial

import heatlib as hl
from benchmarks.measuring import fastest, table, target
from heatlib.homework import check_solution

RAMP = hl.Dirichlet("t/20")
MOST = 5
PROBLEMS = {  # the solution, and the right answer
    "one mode": (hl.Rod(2, 0.3).solve("sin(pi x/2)"), "sin(pi x/2) e^(-kappa pi^2 t/4)"),
    "a sine series": (
        hl.Rod().solve("x < 0.3"),
        "sum(2 (1 - cos(0.3 n pi))/(n pi) sin(n pi x) e^(-(n pi)^2 t))",
    ),
    "ends that warm steadily (set 12)": (
        hl.Rod(0.03, 7.5e-7, RAMP, RAMP).solve(0),
        "(t - x(L - x)/(2 kappa) + "
        "sum(4L^2/(kappa (n pi)^3) sin(n pi x/L) e^(-kappa (n pi/L)^2 t), n odd))/20",
    ),
    "a half-line": (hl.HalfLine(2).solve("sin(x) + 1"), "sin(x) e^(-2t) + erf(x/sqrt(8t))"),
    "a plate": (
        hl.Rectangle(1, 2, top=hl.Dirichlet(1)).steady(),
        "sum(4/(n pi) sin(n pi x) sinh(n pi y)/sinh(2n pi), n odd)",
    ),
    "a string": (hl.String(2, 3).solve("3x"), "sum(12 (-1)^(n+1)/(n pi) sin(n pi x/2) cos(3n pi t/2))"),
}


def wrong_answers(right: str) -> dict[str, str]:
    return {
        "doubled": f"2 ({right})",
        "0.1% out": f"1.001 ({right})",
        "cos for sin": right.replace("sin(", "cos(", 1),
        "wrong in every reading": f"x/2pi + e^-2x + 2 ({right})",
        "a wild series": "sum(besselj(n^3, 10^9 x))",
    }


def main() -> None:
    rows = []
    largest = 0.0
    for name, (u, right) in PROBLEMS.items():
        answers = [right, *wrong_answers(right).values()]
        assert [check_solution(answer, u).ok for answer in answers].count(True) == 1
        first, *rest = fastest([partial(check_solution, answer, u) for answer in answers], rounds=3)
        rows.append([name, f"{1000 * first:.0f}", *(f"{seconds / first:.1f}" for seconds in rest)])
        largest = max(largest, max(rest) / first)
    header = ["Problem", "ms for the right answer", *wrong_answers("")]
    table("Marking a wrong answer, as a multiple of the time for the right one", header, rows)
    target(f"a wrong answer takes at most {MOST} times as long", largest <= MOST)
