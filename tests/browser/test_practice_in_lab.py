"""Practice as a student meets it: by keyboard, and across a restart of the kernel."""

import nbformat
import pytest
from playwright.sync_api import expect

from benchmarks.driving import KERNEL
from heatcourse.lectures.practice import TALLY
from heatlib.homework import practice

pytestmark = pytest.mark.xdist_group("notebook")  # they share one JupyterLab
KIND = "scale up a model"


def test_a_miss_is_revised_after_a_restart(lab, monkeypatch):
    folder = lab.folder / "practice"  # with a tally of its own
    folder.mkdir()
    monkeypatch.chdir(folder)
    source = f"from heatlib.homework import practice\npractice(3, seed=1, kind={KIND!r})"
    kernel = {"name": "python3", "display_name": "Python 3"}
    cells = [nbformat.v4.new_code_cell(source)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), "drills.ipynb")
    lab.run("practice/drills.ipynb")
    box = lab.page.locator(".heatlib-practice")
    answer = box.get_by_label("answer")
    keys = lab.page.keyboard
    expect(box).to_contain_text("not tried")
    assert not (folder / TALLY).exists()

    answer.fill("pi/777")
    keys.press("Enter")
    expect(box).to_contain_text("Not yet.")
    keys.type("7")
    expect(box).not_to_contain_text("Not yet.")

    lab.page.evaluate(f"() => {KERNEL}.restart()")
    lab.command("notebook:clear-all-cell-outputs")
    expect(box).to_have_count(0)
    lab.command("notebook:run-all-cells")
    expect(box).to_contain_text("0 of 1 right first time")
    box.get_by_role("button", name="My progress").press("Enter")
    box.locator("summary", has_text="1 due").press("Enter")
    expect(box.get_by_role("listitem").filter(has_text=KIND)).to_contain_text("due now")
    box.get_by_role("button", name="Revise what is due").press("Enter")
    expect(answer).to_be_focused()

    twin = practice(3, seed=1, kind=KIND)
    twin._another()
    for part in twin.drill.stages:
        expect(answer).to_have_value("")
        keys.type(part.answer)
        keys.press("Enter")
        expect(box).to_contain_text("Correct.")
        keys.press("Enter")
    expect(box).to_contain_text("Nothing is due")
    assert len((folder / TALLY).read_text().splitlines()) == 2

    box.get_by_role("combobox").press("ArrowUp")
    expect(box).not_to_contain_text("Nothing is due")
