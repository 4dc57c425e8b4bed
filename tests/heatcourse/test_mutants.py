"""No answer passes by being right only where a check happens to look. Every drill and every set is tried."""

import numpy as np
import pytest
import sympy as sp
from drill_routes import KINDS
from mutants import FIRST_FEW, of_a_solution, thirds, wrong_within
from sets import SOLUTIONS, at_each_check

from heatlib.homework import drill
from heattutor import checking
from heattutor.drills.choices import MultipleChoice
from heattutor.drills.parts import Whole


def about(scale):
    """Well below a problem's scale, and well above it."""
    return [(0, scale / 3), (3 * scale, np.inf)]


# Where the formulas of the sets live, unless it is in n or on 0 < x < L.
RANGES = {
    "08 1": lambda p: {"omega": [(-np.inf, -10 / p.a), (0, 2 / p.a), (20 / p.a, np.inf)]},
    "09 1a": lambda p: {"omega": about(1 / p.a), "t": about(p.a**2 / p.kappa / 8)},
    "12 1": lambda p: {"x": about((p.kappa * p.t_s) ** 0.5), "t": [(0, 1.05 * p.t_s), (9 * p.t_s, np.inf)]},
    "16 2a": lambda p: {"omega": about(p.gamma)},
    "18 1": lambda p: {"t": about(p.L**2 / p.kappa / 10)},
    "18 2": lambda p: {"x": thirds(0, p.L)[:2], "y": thirds(0, p.L)[1:]},
    "18 4": lambda p: {"t": about(1 / p.gamma)},
    "19 1": lambda p: {"x": about((p.kappa / p.gamma) ** 0.5), "s": about(2 * p.gamma)},
    "19 2a": lambda p: {"s": about(4 * p.kappa / p.L**2)},
    "20 2": lambda p: {"x": thirds(0, p.a), "y": thirds(0, p.b), "t": about(p.b**2 / p.kappa / 15)},
    "21 5": lambda p: {"p": about(1), "tau": about(1)},
    "22 3": lambda p: {"t": about(p.L**2 / p.kappa / 10)},
    "22 5a": lambda p: {"v": thirds(0, 2 * (p.kappa * p.g) ** 0.5)},
}


def mutants_in_a_set(key, name, arguments, keywords):
    answer, right, *rest = arguments
    if name == "check_solution":
        yield from of_a_solution(right)
    elif name == "check_coefficients":
        values = right.coefficients(61)
        yield "later n", values + 0.03 * np.abs(values).max() * (np.arange(61) > 2 * FIRST_FEW)
    elif name == "check_number":
        yield "3% out", 1.03 * np.asarray(right) + 0.03 * (np.asarray(right) == 0)
    elif isinstance(answer, str):  # a program is tried at the few points that its problem names
        names = [variable for variable in keywords if variable not in ("slips", "tolerance")]
        ranges = RANGES[key](rest[0]) if key in RANGES else {}
        usual = {"n": [(FIRST_FEW, np.inf)], "x": thirds(0, rest[0].get("L", np.nan))}
        for axis, variable in enumerate(names):
            for low, high in (usual | ranges)[variable]:
                yield (variable, low, high), wrong_within(right, len(names), axis, low, high, 0)


@pytest.mark.slow
@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)
def test_no_mutant_earns_marks(path):
    passed, tried = [], []

    def visit(part, name, arguments, keywords):
        for what, mutant in mutants_in_a_set(f"{path.name[:2]} {part}", name, arguments, keywords):
            verdict = getattr(checking, name)(mutant, *arguments[1:], **keywords)
            tried.append(what)
            if not str(verdict).startswith("Not yet"):
                passed.append((part, what, verdict))

    at_each_check(path, "cd456", visit)
    assert tried and passed == []


def mutants_in_a_drill(part):
    if isinstance(part, Whole):
        yield from of_a_solution(part.value)
    elif not part.variables:
        yield "3% out", (1.03 * np.array(part.value, float) + 0.03 * (np.array(part.value) == 0)).tolist()
    else:
        for variable, marks in part.over.items():
            marks = sorted(map(float, marks))
            finite = [mark for mark in marks if np.isfinite(mark)]
            size = finite[-1] - finite[0]
            beside = [(mark + side * size / 40, mark) for mark in finite[1:-1] for side in (-1, 1)]
            beyond = [(finite[-1] + size / 2, 1e99)] * bool(np.isinf(marks[-1]))
            beyond += [(-1e99, finite[0] - size / 2)] * bool(np.isinf(marks[0]))
            for low, high in map(sorted, thirds(finite[0], finite[-1]) + beside + beyond):
                yield (variable, low, high), f"({part.answer}) (1 + 0.03 ({low} < {variable} < {high}))"
        if "n" in part.variables:
            yield "later n", f"({part.answer}) (1 + 0.03 (n > {FIRST_FEW})) + 0.001 (n > {FIRST_FEW})"


@pytest.mark.parametrize("lecture, kind", KINDS)
def test_no_mutant_is_called_correct(lecture, kind):
    for part in drill(lecture, 0, kind=kind).stages:
        if isinstance(part, MultipleChoice):
            assert sum(part.check(letter).ok for letter in part.labels) == 1
            continue
        for what, mutant in mutants_in_a_drill(part):
            verdict = part.check(mutant)
            assert str(verdict).startswith("Not yet") and not verdict._is_rounding, (part.question, what)


def test_two_bars_are_right_on_both_sides_of_the_joint():
    for seed in range(12):
        (part,) = drill(8, seed, kind="two bars are joined").stages[-1:]
        (erf,) = part.value.atoms(sp.erf)
        mirrored = part.value.subs(erf, sp.Abs(erf))
        assert part.check(part.value).ok and not part.check(mirrored).ok
