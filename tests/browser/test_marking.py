"""The marking view, by keyboard, in a real JupyterLab."""

import csv

import pytest
from playwright.sync_api import expect
from sets import ROOT
from students import SET

from heatcourse.grading import answers
from heatcourse.grading.reports import Question, Report

pytestmark = pytest.mark.xdist_group("notebook")  # they share one JupyterLab

ESSAYS = [r"So $\frac{a}{b}$. <img src=x onerror='window.ran = 1'>", "The second.", "The third."]


def test_a_question_is_marked_across_the_class(lab):
    out = lab.folder / "grades"
    (out / ".results").mkdir(parents=True)
    reports = [
        Report(f"k{i}", f"<b>{i}", questions=[Question("4", 4, True, None, e)]) for i, e in enumerate(ESSAYS)
    ]
    answers.store(out, ROOT / f"solutions/{SET}.ipynb", {"4": 4}, reports)
    lab.run(f"grades/{answers.NOTEBOOK}")
    view, keys = lab.page.locator(".heatlib-marking"), lab.page.keyboard
    expect(view.locator(".answer mfrac")).to_be_visible()
    expect(view.locator(".beside")).to_contain_text("Rubric.")
    view.get_by_label("Mark", exact=True).focus()
    keys.type("2.5")
    keys.press("Tab")
    keys.type("Say why.\n")
    expect(view.locator(".answer")).to_have_text("The second.")
    keys.type("9\n")
    expect(view.get_by_role("status")).to_contain_text("Not saved.")
    keys.press("Alt+1")
    keys.type("3\n")
    expect(view.locator(".answer")).to_have_text("The third.")
    with (out / "written.csv").open(encoding="utf-8-sig") as file:
        assert [(row["mark"], row["comment"]) for row in csv.DictReader(file)] == [
            ("2.5", "Say why."),
            ("3", "Say why."),
        ]
    assert not lab.page.evaluate("() => window.ran") and view.locator("b").count() == 0
