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


def opened(lab, folder):
    out = lab.folder / folder
    (out / ".results").mkdir(parents=True)
    checked = [Question(name, 2, False, 2, 'b = "2T/n"', automatic=2) for name in ("1a", "1b", "2")]
    reports = [
        Report(f"k{i}", f"<b>{i}", questions=[*checked, Question("4", 4, True, None, essay)])
        for i, essay in enumerate(ESSAYS)
    ]
    answers.store(out, ROOT / f"solutions/{SET}.ipynb", {"1a": 2, "1b": 2, "2": 2, "4": 4}, reports)
    lab.open(f"{folder}/{answers.NOTEBOOK}")
    lab.page.locator(".jp-Cell .cm-content").click()
    lab.page.keyboard.press("Shift+Enter")
    view = lab.page.locator(".heatlib-marking")
    expect(view.get_by_label("Mark", exact=True)).to_be_focused()
    return view, lab.page.keyboard


def test_a_question_is_marked_across_the_class(lab):
    view, keys = opened(lab, "grades")
    expect(view.locator(".answer mfrac")).to_be_visible()
    expect(view.locator(".beside p", has_text="Rubric.")).to_be_in_viewport(ratio=1)
    keys.type("2.5")
    keys.press("Tab")
    keys.type("Say why.\n")
    expect(view.locator(".answer")).to_have_text("The second.")
    keys.type("9\n")
    expect(view.get_by_role("status")).to_contain_text("Not saved.")
    keys.press("Alt+1")
    keys.type("3\n")
    expect(view.locator(".answer")).to_have_text("The third.")
    with (lab.folder / "grades/written.csv").open(encoding="utf-8-sig") as file:
        assert [(row["mark"], row["comment"]) for row in csv.DictReader(file)] == [
            ("2.5", "Say why."),
            ("3", "Say why."),
        ]
    assert not lab.page.evaluate("() => window.ran") and view.locator("b").count() == 0
    keys.type("4\n")
    expect(view.get_by_role("status")).to_contain_text(
        "This is the last answer, and nothing is left to mark."
    )
    expect(view.locator(".answer")).to_have_text("The third.")


def test_a_menu_keeps_the_focus_while_the_arrows_work_it(lab):
    view, keys = opened(lab, "menus")
    menu, mark = view.locator("[name=question]"), view.get_by_label("Mark", exact=True)
    menu.focus()
    for _ in range(3):  # without waiting for the kernel
        keys.press("ArrowDown")
    expect(view.locator(".beside h2")).to_contain_text("2 ·")
    expect(menu).to_have_value("2")
    expect(menu).to_be_focused()
    keys.press("Enter")
    expect(mark).to_be_focused()
    menu.focus()
    menu.dispatch_event("pointerdown")
    menu.select_option("4")
    expect(mark).to_be_focused()
