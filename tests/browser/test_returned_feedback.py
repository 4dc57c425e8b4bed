"""Feedback as a student opens it: the page in a browser, and Canvas's notebook in JupyterLab."""

import base64
import io

import pytest
from PIL import Image
from playwright.sync_api import expect
from sets import ROOT
from students import SET

from heatcourse.authoring.release import read_released
from heatcourse.grading.feedback import feedback
from heatcourse.grading.pages import as_notebook, as_page
from heatcourse.grading.reports import Question, Report

pytestmark = pytest.mark.xdist_group("notebook")  # they share one JupyterLab

MARKUP = "<u>mine</u> <img src=/fetched onerror='window.ran = 1'> ![a](/fetched) [b](/fetched) [c]"
NAME = "<u>$A$ *B* `C`</u>"


def blocks():
    picture = io.BytesIO()
    Image.new("RGB", (37, 37)).save(picture, "png")
    png = base64.b64encode(picture.getvalue()).decode()
    essay = f"So $a<b$ and $\\sqrt{{z}}$. {MARKUP} ![](data:image/png;base64,{png})\n\n[c]: /fetched"
    questions = [
        Question(name, 2, False, 0, f"```\n{MARKUP}", verdict=MARKUP, automatic=0)
        for name in ["1a", "1b", "2", "3", "5a"]
    ]
    questions += [Question("4", 4, True, 1, essay), Question("5b", 2, False, 0, picture=png, automatic=0)]
    report = Report("k", NAME, questions=questions, notes=[MARKUP])
    return feedback(report, read_released(ROOT / f"exercises/{SET}.ipynb"))


def check(page, document, formula):
    expect(document.locator("h3").first).to_contain_text(f"{NAME}: 1 out of 16.")
    expect(document.get_by_text("<u>mine</u>").first).to_be_visible()
    expect(document.locator(formula).last).to_be_attached()
    expect(document.locator("img")).to_have_count(2)
    assert document.locator("img").evaluate_all("all => all.map(img => img.naturalWidth)") == [37, 37]
    assert document.locator("u, [href*=fetched]").count() == 0 and not page.evaluate("() => window.ran")


def test_the_page(browser):
    with browser.new_page() as page:
        page.set_content(as_page(blocks()))
        check(page, page.locator("body"), "msqrt")


def test_the_notebook_that_canvas_returns(lab):
    (lab.folder / "returned.ipynb").write_text(as_notebook(blocks()), encoding="utf-8")
    size = lab.page.viewport_size
    lab.page.set_viewport_size(size | {"height": 5000})  # JupyterLab draws only the cells that are in view
    try:
        lab.open("returned.ipynb")
        check(lab.page, lab.page.locator(".jp-Notebook"), "mjx-msqrt")
    finally:
        lab.page.set_viewport_size(size)
