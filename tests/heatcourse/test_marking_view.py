"""What the marking view shows, without a browser."""

import re

import pytest
from sets import SOLUTIONS

from heatcourse.grading import answers
from heatcourse.grading.marking_view import marking_view
from heatcourse.grading.markup import as_html
from heatcourse.grading.reports import Question, Report


@pytest.fixture
def view(tmp_path):
    (tmp_path / ".results").mkdir()
    questions = [Question(name, 4, True, None, "An answer.") for name in ("4", "5")]
    reports = [Report(f"k{i}", f"s{i}", questions=questions) for i in range(3)]
    answers.store(tmp_path, SOLUTIONS[4], {"4": 4, "5": 4}, reports)
    return marking_view(tmp_path)


def test_the_rubric_comes_before_the_problem_and_its_solution(view):
    beside = view.page["beside"]
    assert beside.index("Rubric.") < beside.index("<h2>") < beside.index("Solution")


def test_each_end_of_the_class_is_announced(view):
    def step(key, past, **entry):
        view.handle({"question": "4", "key": key, "go": ["4", key], "past": past} | entry)
        return view.page["key"], view.page["news"]

    full = {"mark": "4", "comment": ""}
    assert step("k0", "first", **full) == ("k0", "This is the first answer.")
    key, news = step("k2", "last", **full)
    assert key == "k1" and "first that still needs a mark" in news
    assert step("k1", None, **full) == ("k1", "")
    key, news = step("k2", "last")
    assert key == "k2" and "nothing is left to mark" in news


@pytest.mark.parametrize(
    "formula",
    [
        "2*kappa*int",
        "x**2 + y**2",
        "(a+b)*(c+d)*(e+f)",
        "u'*v'*w",
        "|a|*|b|*|c|",
        "2*κ*∫u + 3*π*x",
        "T^*(t) + x^*(t)",
        "[u]_0^L - u_{xx}",
        "a * b * c",
    ],
)
def test_a_formula_typed_as_text_keeps_its_signs(formula):
    assert as_html(f"So {formula} it is.").strip() == f"<p>So {formula} it is.</p>"


def test_emphasis_still_works():
    shown = as_html("**Solution.** It is *not* (*quite*) __so__, as ***2*x*y*** and *$x$* show.")
    assert re.findall("<(em|strong)>", shown) == ["strong", "em", "em", "strong", "em", "strong", "em"]
    assert "2*x*y" in shown
