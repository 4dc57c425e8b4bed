"""The course as a student meets it."""

from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

LECTURES = sorted(path.name for path in Path(__file__).parents[2].glob("notebooks/*.ipynb"))
START = LECTURES[0]


class Explorer:
    def __init__(self, lab, index=0):
        self.page, self.box = lab.page, lab.page.locator(".heatlib-explorer").nth(index)
        self.caption, self.canvas = self.box.locator(".heatlib-caption"), self.box.locator("canvas")
        expect(self.caption).not_to_be_empty()
        self.box.evaluate("box => box.scrollIntoView({block: 'center'})")

    def pixels(self):
        return self.canvas.evaluate("canvas => canvas.toDataURL()")

    def wait_for_change(self, before):
        arguments = [self.canvas.element_handle(), before]
        self.page.wait_for_function("([canvas, before]) => canvas.toDataURL() !== before", arg=arguments)

    def drag(self, slider, fraction):
        track = self.box.locator(".noUi-base").nth(slider)
        track.locator(".noUi-handle").hover()
        box = track.bounding_box()
        self.page.mouse.down()
        self.page.mouse.move(box["x"] + fraction * box["width"], box["y"], steps=5)
        self.page.mouse.up()

    def type(self, formula):
        self.box.locator("input[type=text]").fill(formula)
        self.page.keyboard.press("Enter")


@pytest.mark.parametrize("name", LECTURES)
def test_every_lecture_runs_and_every_explorer_moves_and_fits(lab, name):
    cells = nbformat.read(lab.folder / name, 4).cells
    count = sum("<explorer" in str(cell.get("outputs")) for cell in cells)
    lab.run(name)
    expect(lab.page.locator(".heatlib-explorer")).to_have_count(count)
    expect(lab.page.locator("mjx-container").first).to_be_attached()
    expect(lab.page.locator("mjx-merror, [data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    for index in range(count):
        explorer = Explorer(lab, index)
        assert (
            explorer.box.bounding_box()["height"] < lab.page.locator(".jp-Notebook").bounding_box()["height"]
        )
        before = explorer.pixels()
        explorer.drag(-1, 0.97)
        explorer.wait_for_change(before)


def test_a_slider_that_needs_the_kernel_redraws_its_own_explorer_only(lab):
    lab.run(LECTURES[1])
    other, explorer = Explorer(lab, 1), Explorer(lab, 0)
    before, untouched = explorer.pixels(), other.pixels()
    explorer.drag(0, 0.2)
    explorer.wait_for_change(before)
    assert other.pixels() == untouched


def test_time_drags_and_plays_while_the_kernel_is_busy(lab):
    lab.run(START)
    explorer = Explorer(lab)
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
    lab.run(START)
    explorer = Explorer(lab)
    before, note = explorer.pixels(), explorer.box.locator(".heatlib-error").first
    explorer.type("400x(1-x)")
    explorer.wait_for_change(before)
    lab.page.wait_for_timeout(500)
    good = explorer.pixels()
    explorer.type("x < <")
    expect(note).to_contain_text("The formula has '<' where a number")
    assert explorer.pixels() == good
    assert abs(note.bounding_box()["y"] - explorer.box.locator("input[type=text]").bounding_box()["y"]) < 30
    explorer.type("50")
    explorer.wait_for_change(good)
    expect(note).not_to_contain_text("formula")


def test_a_saved_notebook_reopens_with_its_still(lab):
    still = lab.page.locator(".jp-CodeCell", has_text="hl.explore(").locator(".jp-RenderedImage img")
    lab.open(START)
    expect(still).to_be_attached()
    lab.command("notebook:run-all-cells")
    Explorer(lab)
    expect(lab.page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(1)
    lab.command("docmanager:save")
    expect(lab.page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0)
    saved = nbformat.read(lab.folder / START, 4)
    assert "version" in saved.metadata.language_info  # Lab adds it, so this is Lab's save
    assert "widget-view" not in str(saved)
    lab.page.evaluate("() => window.jupyterapp.serviceManager.sessions.shutdownAll()")
    lab.open(START)
    expect(still).to_be_attached()
    expect(lab.page.get_by_text("model not found")).to_have_count(0)
