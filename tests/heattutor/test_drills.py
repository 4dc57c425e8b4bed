"""Every kind of drill, over many seeds: its answer is right, and its slips are not."""

import os
import re
import subprocess
import sys
from functools import cache
from importlib import import_module
from types import SimpleNamespace

import drill_routes
import numpy as np
import pytest
import sympy as sp
from drill_routes import KINDS

from heatcourse.lectures.practice import kinds_of
from heatlib.homework import drill, practice
from heattutor.derivations.page import Page
from heattutor.drills.choices import Graphs, Lines, MultipleChoice
from heattutor.drills.drill import Drill, Kind
from heattutor.drills.parts import Part, Problem, Whole
from heattutor.drills.writing import typed

SEEDS = range(int(os.environ.get("DRILL_SEEDS", "4")))
each_kind = pytest.mark.parametrize("lecture, kind", KINDS)
POINTS = {"n": [1, 2, 5], "t": [0.03, 0.011, 0.02], "theta": [0.5, 2.2, 3.0], "s": [0.9, 2.1, 0.5]}


@cache
def samples(lecture, kind):
    return [drill(lecture, seed, kind=kind) for seed in SEEDS]


def numbers_of(problem):
    def plain(value):
        if isinstance(value, sp.Expr) and value.is_number:
            return int(value) if value.is_Integer else float(value)
        return value

    return SimpleNamespace(**{name: plain(value) for name, value in problem._values.items()})


def inside(part):
    """A few points of each variable, well inside the finite part of its range."""
    places = {}
    for variable, marks in part.over.items():
        finite = [float(mark) for mark in marks if sp.sympify(mark).is_finite]
        places[variable.name] = np.interp([0.13, 0.58, 0.81], [0, 1], [min(finite), max(finite)])
    return places


def agrees(value, expected, xs=(0.3, 0.9, 1.7), **places):
    if not callable(expected):
        is_number = isinstance(value, list) or sp.sympify(value).is_number
        return is_number and np.allclose(np.array(value, float), expected, rtol=2e-5, atol=1e-9)
    names = sorted(map(str, value.free_symbols))
    points = list(zip(*((POINTS | places).get(name, xs) for name in names), strict=True))
    if len(names) != expected.__code__.co_argcount:
        return False
    function = sp.lambdify(names, value)
    given, wanted = ([f(*point) for point in points] for f in (function, expected))
    return np.allclose(given, wanted, rtol=2e-5, atol=1e-7 * np.abs(wanted).max())


def from_the_numerical_solution(u, count):
    if count == 1:
        return []
    first = int(u.problem.eigenvalues(1)[0] == 0)
    eigenvalues, b = u.problem.eigenvalues(9)[first:], u.coefficients(9)[first:]
    wave = np.sin if u.statement.sides_of(u.statement.axes[0])[0].is_held else np.cos
    steady = u.steady(1) if u.steady(1) == pytest.approx(u.steady(2)) else lambda x: u.steady(x)
    found = [
        drill_routes.nth(eigenvalues),
        lambda n, x: wave(np.sqrt(eigenvalues[n - 1]) * x),
        drill_routes.nth(b),
    ]
    return [steady] * (count == 5) + found


@each_kind
def test_the_answer_by_another_route(lecture, kind):
    for problem in samples(lecture, kind):
        parts = [
            part for part in problem.stages if not isinstance(part, Whole)
        ]  # whose check is such a route
        if isinstance(problem.stages[-1], Whole):
            expected = from_the_numerical_solution(problem.stages[-1].value, len(problem.stages))
        else:
            routes = import_module(f"drill_routes.lecture{lecture:02}")
            expected = getattr(routes, kind.replace(" ", "_"))(numbers_of(problem))
        for part, wanted in zip(parts, expected, strict=True):
            if isinstance(part, Lines):
                holds = [agrees(line.value, true) for line, true in zip(part.value, wanted, strict=True)]
                assert part.labels[holds.index(False)] == part.answer, problem
            elif isinstance(part, MultipleChoice):
                xs = (
                    np.interp([0.07, 0.36, 0.81], [0, 1], np.array(part.span, float))
                    if isinstance(part, Graphs)
                    else ()
                )
                fitting = [
                    a
                    for a, option in zip(part.labels, part.value, strict=True)
                    if agrees(option.value, wanted, xs)
                ]
                assert fitting == [part.answer], problem
            else:
                assert agrees(part.value, wanted, **inside(part)), problem


@each_kind
def test_the_answer_passes_and_each_slip_is_named(lecture, kind):
    for problem in samples(lecture, kind):
        for part in problem.stages:
            assert part.check(part.answer).ok, problem
            if isinstance(part, MultipleChoice):
                assert [letter for letter in part.labels if part.check(letter.lower()).ok] == [part.answer]
            elif isinstance(part, Whole):
                assert problem.seed or not part.check(f"1.02 ({part.answer})").ok
            else:
                assert part.slips or part.question.startswith("Find the steady state")
                for message, wrong in part.slips.items():
                    assert message in str(part.check(typed(wrong))), problem


@each_kind
def test_the_text_is_whole_and_the_marks_dont_depend_on_the_numbers(lecture, kind):
    problems = samples(lecture, kind)
    assert len({problem.statement for problem in problems}) > len(problems) / 4
    assert len({tuple(part.marks for part in problem.stages) for problem in problems}) == 1
    for problem in problems:
        for text in problem.statement, problem.solution, *(part.hint for part in problem.stages):
            assert (
                text
                and "@" not in text
                and text.count("$") % 2 == 0
                and not re.search("[\a\b\t\v\f\r]", text)
            )
        displays = [paragraph for paragraph in problem.solution.split("\n\n") if "$$" in paragraph]
        assert all(paragraph.startswith("$$") for paragraph in displays)  # or the site would not typeset it
        assert not problem.check("").ok and not problem.check("no idea").ok


@pytest.mark.parametrize("lecture", range(1, 23))
def test_each_lecture_has_enough_kinds(lecture):
    assert len(kinds_of(lecture)) >= 5


def test_a_seed_gives_the_same_problem_in_another_process():
    code = (
        "from heatlib.homework import drill; print(ascii([drill(n, seed=8).statement for n in (2, 13, 21)]))"
    )
    printed = subprocess.check_output(
        [sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": "7"}, text=True
    )
    assert printed.strip() == ascii([drill(n, seed=8).statement for n in ("02", 13, np.int64(21))])


def test_successive_seeds_go_through_the_kinds():
    assert [drill(3, seed).kind for seed in range(len(kinds_of(3)))] == list(kinds_of(3))


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: drill(0), "lectures 1 to 22, but none for 0"),
        (lambda: drill("five"), "none for 'five'"),
        (lambda: drill(5.5), "none for 5.5"),
        (lambda: drill(5, seed="a"), "whole number"),
        (lambda: drill(3, kind="sums"), "It has: estimate a time"),
        (lambda: practice([]), "at least one"),
        (lambda: practice(range(20, 24)), "none for 23"),
    ],
)
def test_bad_arguments_are_named(call, words):
    with pytest.raises((TypeError, ValueError), match=words):
        call()


def test_numbers_for_which_a_slip_is_right_are_drawn_again(monkeypatch):
    def square(pick, values=(0, 2, 3)):
        a = pick(*values)
        return Problem(
            "$a = @a$", locals(), Part("Find $a^2$.", a**2, "Multiply.", ["So."], {"Doubled.": 2 * a})
        )

    kind = Kind(1, "square", square)
    assert {Drill(kind, seed).answer for seed in range(20)} == {"9"}
    assert Drill(kind, 0).check("a^2").ok
    kind = Kind(1, "square", lambda pick: square(pick, [2]))
    with pytest.raises(ValueError, match="a slip always gives the answer"):
        Drill(kind, 0)


@pytest.mark.parametrize(
    "value, answer, words",
    [
        ("45*x/2", "∂u/∂t = 90x/4", "Correct."),
        ("1/(4 + omega**2)", "f̂(ω) = 1/(4 + w^2)", "Correct."),
        ("n*x", "mu x where mu = n", "Correct."),
        ("45", "λ₁ ≤ 45", "Correct."),
        ("25/8", r"\Delta t = 3.125", "Correct."),
        ("35", "u = (68 + 72)/4 = 35", "Correct."),
        ("339", "338", "Not yet."),
        ("pi**2*n**2/36", "0.274 n^2", "must be exact"),
        ("3*x/8", "0.375 x^2", "Not yet."),
    ],
)
def test_answers_as_students_write_them(value, answer, words):
    value = sp.sympify(value)
    over = {variable: (0, 2) for variable in value.free_symbols if variable.name != "n"}
    assert words in str(Part("Find it.", value, "", [], over=over).check(answer))


def test_a_choice_may_be_made_by_name():
    (part,) = drill(2, seed=1, kind="type of an equation").stages
    assert part.check(f"{part.answer}. {part.value[part.labels.index(part.answer)].text}").ok


@pytest.mark.parametrize("kind", ["a sine series in stages", "add two modes"])
def test_rewording_the_steps_changes_no_marks(monkeypatch, kind):
    def marks():
        return [[step.marks for step in stage.steps] for stage in drill(5, 1, kind=kind).stages]

    before, add = marks(), Page.add
    monkeypatch.setattr(
        Page, "add", lambda page, title, lecture, *_, **rest: add(page, "Title", lecture, "Words", **rest)
    )
    assert marks() == before and "Words" in drill(5, 1, kind=kind).solution
