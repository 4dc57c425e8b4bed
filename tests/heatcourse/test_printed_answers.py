"""What our own solutions print passes, whether it is pasted as LaTeX or typed as it looks."""

import re

import nbformat
import problems
import pytest
import sympy as sp
from drill_routes import KINDS
from sets import SOLUTIONS, at_each_check

import heatlib as hl
from heatcourse.authoring.cells import question_of
from heatlib.homework import check_solution, drill
from heattutor import checking
from heattutor.drills.choices import MultipleChoice

BRACED = r"\{((?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})*)\}"
IN_WORDS = {"04 1a", "05 1b", "06 2", "09 1a"}  # their solutions give the factors, and not one formula
OWN_LETTERS = {  # which a solution brings in on the way
    "07 1b": r"w = T_a + (T_b - T_a)\,x/L",
    "12 2": r"\sigma = \kappa\pi^2/L^2",
    "14 5a": r"\sigma = \kappa\pi^2t_m/L^2",
    "18 4": r"\mu_n = n\pi/L",
    "19 1": r"m = \sqrt{s/\kappa}",
    "19 2a": r"m = \sqrt{s/\kappa}",
    "19 2b": r"\mu_n = (n - 1/2)\pi/L",
    "22 3": r"E = e^{-\kappa\pi^2t/L^2}",
}


def as_it_looks(latex):
    """Brackets go only round a built-up fraction and its halves, and round what is raised or rooted."""
    text = re.sub(r"\\(left|right|[bB]igg?[lr]?|displaystyle|operatorname)\b|\\[,;! ]", " ", latex)
    text = re.sub(r"\\(begin|end)\{aligned\}|\\\\(\[\w+\])?|&|\\quad|\{\}", " ", text)
    text = re.sub(r"\\text\{(.*?)\}", r" \1 ", text).replace(r"\le ", "<= ").replace(r"\times", "*")
    text = re.sub(r"\\[dt]?frac ?(\w)(\w)", r"\\frac{\1}{\2}", text)
    text = re.sub(r"\\[dt]?frac(\w)", r"\\frac{\1}", text)
    while (plain := re.sub(rf"\\[dt]?frac{BRACED}{BRACED}", r"((\1)/(\2)) ", text)) != text:
        text = plain
    text = re.sub(r"_\{(\w)\}", r"_\1 ", re.sub(r"\{(erfc?)\}", r"\1", text))
    text = re.sub(r"\\([A-Za-z]+)", r" \1 ", text).replace("{", "(").replace("}", ")")
    return re.sub(r" +(?=[_^(])|(?<=[/(^]) +", "", " ".join(text.split()))


@pytest.mark.parametrize("lecture, kind", KINDS)
def test_the_answer_that_a_drill_prints(lecture, kind):
    for part in drill(lecture, 1, kind=kind).stages:
        if not isinstance(part, MultipleChoice):
            latex, unit = re.fullmatch(r"\$\\displaystyle (.*)\$(.*)", part.result).groups()
            assert part.check(latex + unit).ok, part.result
            if "cases" not in latex:
                typed = as_it_looks(latex).replace("approx", "≈") + unit
                assert part.check(typed).ok, typed


@pytest.mark.slow
@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)
def test_the_answer_that_a_worked_solution_prints(path):
    worked = [cell for cell in nbformat.read(path, 4).cells if cell.source.startswith("**Solution")]
    refused = []

    def visit(part, name, arguments, keywords):
        key = f"{path.name[:2]} {part}"
        if not isinstance(arguments[0], str) or key in IN_WORDS:
            return
        text = " ".join(cell.source for cell in worked if question_of(cell) == part)
        maths = ["".join(found) for found in re.findall(r"(?s)\$\$(.*?)\$\$|\$(.*?)\$", text)]
        sides = [side for line in maths for side in re.split(r"\\qquad|(?<!\{[a-z])=", line)]
        beside = f" where {OWN_LETTERS[key]}" if key in OWN_LETTERS else ""
        printed = (side.strip(" .,\n") + beside for side in reversed(sides))

        def passes(answer):
            return getattr(checking, name)(answer, *arguments[1:], **keywords).ok

        latex = next(filter(passes, printed), None)
        if latex is None or not passes(as_it_looks(latex)):
            refused.append((part, latex and as_it_looks(latex)))

    at_each_check(path, "cd456", visit)
    assert refused == []


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::heatlib.ReadingWarning")
@pytest.mark.parametrize("text", problems.EVERY_KIND)
def test_a_solutions_own_series(text):
    u = hl.solve(text)
    series = u.series()
    assert check_solution(series, u).ok
    if not series.has(sp.Integral):
        assert not check_solution(1.02 * series, u).ok
