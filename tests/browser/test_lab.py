"""The course as a student meets it."""

from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from benchmarks.driving import PANEL, Explorer

pytestmark = pytest.mark.xdist_group("notebook")  # they share one JupyterLab

LECTURES = sorted(path.name for path in Path(__file__).parents[2].glob("notebooks/*.ipynb"))
START = LECTURES[0]


def explorer_of(lab, index=0):
    return Explorer(lab.page.locator(".heatlib-explorer").nth(index))


def test_the_course_opens_on_the_sandbox(lab):
    lab.open(START)
    expect(lab.page.locator("img.heatlib-picture").first).to_be_in_viewport(ratio=0.6)


def test_an_explorer_with_every_kind_of_control_fits_in_the_notebook_too(lab):
    lab.run_widgets(START)
    notebook = lab.page.locator(".jp-Notebook")
    assert explorer_of(lab).box.bounding_box()["height"] < notebook.bounding_box()["height"]


def test_a_slider_that_needs_the_kernel_redraws_its_own_explorer_only(lab):
    lab.run_widgets(LECTURES[1])
    other, explorer = explorer_of(lab, 1), explorer_of(lab, 0)
    before, untouched = explorer.pixels(), other.pixels()
    explorer.drag(0, 0.2)
    explorer.wait_for_change(before)
    assert other.pixels() == untouched


def test_time_drags_and_plays_while_the_kernel_is_busy(lab):
    lab.run_widgets(START)
    explorer = explorer_of(lab)
    lab.page.evaluate(
        """() => { window.jupyterapp.shell.currentWidget.sessionContext.session.kernel
                   .requestExecute({code: 'import time; time.sleep(600)'}) }"""
    )
    busy = lab.page.locator(".jp-Notebook-ExecutionIndicator[data-status=busy]")
    expect(busy).to_be_visible()
    explorer.drag(-1, -0.1)
    expect(explorer.caption).to_have_text("t = 0 s")
    before = explorer.pixels()
    play = explorer.box.locator(".widget-play button").first
    play.click()
    explorer.wait_for_change(before)
    play.click()
    paused = explorer.caption.inner_text()
    lab.page.wait_for_timeout(500)
    assert explorer.caption.inner_text() == paused != "t = 0 s"
    expect(busy).to_be_visible()


def test_formulas_good_and_bad(lab):
    lab.run_widgets(START)
    explorer = explorer_of(lab)
    before, note = explorer.pixels(), explorer.box.locator(".heatlib-error").first
    explorer.type("400x(1-x)")
    explorer.wait_for_change(before)
    lab.page.wait_for_timeout(500)
    good, reading = explorer.pixels(), explorer.box.locator(".heatlib-reading mjx-container")
    expect(reading).to_be_visible()
    explorer.type("x < <")
    expect(note).to_contain_text("The formula has '<' where a number")
    assert explorer.pixels() == good and not reading.is_visible()
    assert abs(note.bounding_box()["y"] - explorer.box.locator("input[type=text]").bounding_box()["y"]) < 30
    explorer.type("50")
    explorer.wait_for_change(good)
    expect(note).not_to_contain_text("formula")
    explorer.type("50 (x < 7)")
    expect(explorer.box.locator(".heatlib-warning")).to_contain_text("outside the body")


def test_a_typed_problem_is_worked_step_by_step(lab):
    lab.run_widgets(START)
    box = lab.page.locator(".heatlib-problem")
    box.get_by_label("problem").fill("u_t = u_xx, x > 0; u(0,t) = 7; u(x,0) = 0")
    box.get_by_role("button", name="Solve").press("Enter")
    expect(box.get_by_alt_text("A graph of")).to_be_visible()
    expect(box).not_to_contain_text("Similarity")
    expect(box.get_by_role("button", name="Next step")).to_be_enabled()
    box.get_by_role("button", name="Next step").press("Enter")
    expect(box.locator("mjx-container", has_text="erfc")).to_be_visible()


def test_a_lecture_ends_with_drills_that_read_an_answer_as_it_is_typed(lab):
    lab.open(LECTURES[21])
    lab.page.evaluate(
        f"() => {{ const book = {PANEL}.content; book.activeCellIndex = book.widgets.length - 1 }}"
    )
    lab.command("notebook:run-cell")
    box = lab.page.locator(".heatlib-practice")
    hint = box.get_by_role("button", name="Hint")
    hint.click()
    expect(hint).to_be_disabled()
    box.get_by_role("combobox").select_option("21 count the paths")  # whose answer is a number
    expect(hint).to_be_enabled()
    box.get_by_label("answer").press_sequentially("pi/777")
    expect(box.locator(".widget-htmlmath mjx-container", has_text="777")).to_be_visible()
    box.get_by_label("answer").press("Enter")
    expect(box).to_contain_text("Not yet.")
    hint.press("Enter")
    expect(box).to_contain_text("Hint.")
    expect(box).to_contain_text("0 of 1")


def test_a_saved_notebook_reopens_with_its_still(lab):
    still = lab.page.locator(".jp-CodeCell", has_text="sandbox(").locator("img.heatlib-picture[alt]")
    lab.open(START)
    expect(still).to_be_attached()
    lab.command("notebook:run-all-cells")
    explorer_of(lab)
    expect(lab.page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(1)
    lab.command("docmanager:save")
    expect(lab.page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0)
    saved = nbformat.read(lab.folder / START, 4)
    assert "version" in saved.metadata.language_info  # Lab adds it, so this is Lab's save
    assert "widget-view" not in str(saved)
    lab.open(START)
    expect(still).to_be_attached()
    expect(lab.page.get_by_text("model not found")).to_have_count(0)
