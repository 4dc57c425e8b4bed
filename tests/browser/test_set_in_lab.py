"""A problem set, as a student works it in a real JupyterLab."""

import shutil

import nbformat
import pytest
from playwright.sync_api import expect
from sets import ROOT

from benchmarks.driving import PANEL

pytestmark = pytest.mark.xdist_group("notebook")  # they share one JupyterLab

SET = next(ROOT.glob("exercises/04_*"))


@pytest.fixture
def cell(lab, request):
    """Opens a copy of the set, and gives a function that brings one of its cells into view."""
    name = f"{request.node.name}.ipynb"
    shutil.copy(SET, lab.folder / name)
    lab.open(name)

    def cell(name):
        lab.page.evaluate(
            f"""id => {{ const book = {PANEL}.content
                const index = book.widgets.findIndex(cell => cell.model.id === id)
                return book.scrollToItem(index, 'center') }}""",
            f"set04-{name}",
        )
        return lab.page.locator(f"[data-jpf-cell-id=set04-{name}]")

    return cell


def expect_to_be_at(lab, name):
    expect(lab.page.locator(".jp-Cell.jp-mod-selected")).to_have_attribute("data-jpf-cell-id", name)
    expect(lab.page.locator(f"[data-jpf-cell-id={name}]")).to_be_focused()


def test_the_arrows_stop_at_every_cell(lab, cell):
    names = [cell.id for cell in nbformat.read(SET, 4).cells]
    cell("start-text").locator("h1").click()
    for key, visited in ("ArrowDown", names[1:]), ("ArrowUp", names[-2::-1]):
        for name in visited:
            lab.page.keyboard.press(key)
            expect_to_be_at(lab, name)


def test_a_click_selects_a_check_and_only_the_bar_beside_it_unfolds_it(lab, cell):
    check = cell("1a-check")
    folded = check.locator(".jp-InputPlaceholder")
    folded.click(force=True)  # or Playwright would wait for the folded line itself to take clicks
    expect_to_be_at(lab, "set04-1a-check")
    lab.page.keyboard.press("Control+Enter")
    expect(check.get_by_text("Nothing was checked")).to_be_in_viewport()
    expect(folded).to_be_visible()
    check.locator(".jp-InputCollapser").click()
    expect(check.locator(".cm-content")).to_be_visible()


def test_the_summary_follows_the_id_and_the_saved_writing(lab, cell):
    def enter(name, text):
        cell(name).locator(".jp-InputPrompt").click()
        lab.page.keyboard.press("Enter")
        expect(cell(name).locator(".cm-content")).to_be_focused()
        lab.page.keyboard.press("Control+a")
        lab.page.keyboard.insert_text(text)
        lab.page.keyboard.press("Control+Enter")

    def summary():
        cell("end-summary").locator(".jp-InputPlaceholder").click(force=True)
        lab.page.keyboard.press("Control+Enter")
        return cell("end-summary")

    enter("id-answer", 'STUDENT_ID = "ab123"')
    enter("1a-answer", 'plain = "T sin(m pi x/L) e^(-kappa (m pi/L)^2 t)"')
    lab.command("notebook:run-all-cells")
    for words in "✓ right", "for the ID ab123", "blank when last saved":
        expect(cell("end-summary")).to_contain_text(words)
    enter("4-written", "G must be constant.")
    lab.command("docmanager:save")
    expect(summary()).to_contain_text("written in and saved")
    enter("id-answer", 'STUDENT_ID = "cd456"')
    expect(cell("id-answer")).to_contain_text("you had the ID ab123")
    expect(summary()).to_contain_text("checked before the ID was changed")
    expect(cell("end-summary")).not_to_contain_text("✓")
