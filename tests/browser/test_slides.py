"""Every slide of every lecture at 1280 × 720, reached with the keyboard as a lecturer would."""

import json
import os
import shutil
from contextlib import closing
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from benchmarks.driving import CHANGED, PANEL, PICTURE, Explorer, Lab, jupyterlab

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
LECTURES = sorted(path.name for path in NOTEBOOKS.glob("*.ipynb"))
ON_SCREEN = ".jp-deck-mod-onscreen"
SMALLEST_TEXT, SMALLEST_CODE = 24, 18  # pixels

# Whatever is drawn must lie inside the window, and inside each box around it that would clip it.
FAULTS = """() => {
  const faults = [];
  for (const cell of document.querySelectorAll('.jp-deck-mod-onscreen'))
    for (const part of cell.querySelectorAll(`h1, h2, h3, p, li, table, pre, img, canvas, input, select,
        mjx-container, mjx-container[display] > mjx-math, .cm-line > *,
        .widget-label, .widget-readout, .heatlib-caption`)) {
      const box = part.getBoundingClientRect();
      const name = part.outerHTML.slice(0, 40) + part.textContent.slice(0, 60);
      if (!box.width || !box.height) continue;
      const around = [{left: 0, top: 0, right: innerWidth, bottom: innerHeight}];
      for (let outer = part.parentElement; !outer.matches('.jp-Deck'); outer = outer.parentElement)
        if (getComputedStyle(outer).overflow !== 'visible') around.push(outer.getBoundingClientRect());
      if (around.some(o => box.left < o.left - 2 || box.right > o.right + 2
                           || box.top < o.top - 2 || box.bottom > o.bottom + 2))
        faults.push('cut off: ' + name);
      if (part.matches('.widget-label, .widget-readout, pre') && part.scrollWidth > part.clientWidth + 1)
        faults.push('too narrow: ' + name);
      const size = parseFloat(getComputedStyle(part).fontSize);
      if (size < (part.matches('p, li') ? SMALLEST_TEXT : part.matches('img, canvas') ? 0 : SMALLEST_CODE))
        faults.push(`type of ${size}px: ${name}`);
      if (part.matches('p, li') && /[$]|\\\\[a-z]+/.test(part.innerText)) faults.push('bare TeX: ' + name);
    }
  return faults;
}""".replace("SMALLEST_TEXT", str(SMALLEST_TEXT)).replace("SMALLEST_CODE", str(SMALLEST_CODE))
# In one call, since Playwright's own locators are slow on a page with so much mathematics.
ARRIVED = """index => {
  const {activeCellIndex, activeCell: {node, model}} = PANEL.content;
  const needsMaths = model.type === 'markdown' && model.sharedModel.source.includes('$');
  const isTypeset = !needsMaths || [...node.querySelectorAll('mjx-container')].at(-1)?.checkVisibility();
  return activeCellIndex === index && isTypeset && getComputedStyle(node).opacity === '1';
}""".replace("PANEL", PANEL)
# MathJax shows an unknown command in red, and anything else that it can't read as an merror.
ERRORS = "mjx-merror, mjx-mtext[style*='red'], [data-mime-type='application/vnd.jupyter.stderr']"


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    """Without the cells' toolbar, which a slide hides. Building it is a fifth of the browser's work."""
    home = tmp_path_factory.mktemp("slides")
    settings = home / "config/labconfig/page_config.json"
    settings.parent.mkdir(parents=True)
    settings.write_text(json.dumps({"disabledExtensions": {"@jupyterlab/cell-toolbar-extension": True}}))
    folder = shutil.copytree(NOTEBOOKS, home / "notebooks")
    with jupyterlab(home, folder) as server, closing(Lab(folder, server, browser)) as lab:
        yield lab


def kind(cell):
    return cell.metadata.slideshow.slide_type


def arrive(page, index):
    page.wait_for_function(ARRIVED, arg=index, polling=30)


def start(lab, name):
    lab.run_widgets(name)
    lab.page.evaluate(f"() => {{ {PANEL}.content.activeCellIndex = 0 }}")
    lab.command("deck:start")
    lab.page.wait_for_timeout(1500)  # the deck folds the side bars away after a second
    lab.page.locator(f"{ON_SCREEN} h1").click()


def work_every_control_by_keyboard(explorer):
    page, box = explorer.page, explorer.box.element_handle()
    controls = explorer.box.locator("input, select, [role=slider], .widget-play button:visible")
    for control in controls.element_handles():  # a locator would search the whole page at each use
        assert control.evaluate("c => c.tabIndex === 0 && Boolean(c.ariaLabel || c.labels[0].textContent)")
        if control.get_attribute("aria-label") == "Stop":
            continue
        before = box.evaluate(PICTURE)
        control.focus()
        match control.evaluate("control => control.tagName"):
            case "INPUT":
                page.keyboard.press("ControlOrMeta+A")
                page.keyboard.type("0.5 e^(-x^2)\n")
            case "SELECT":
                page.keyboard.press(
                    "ArrowUp" if control.evaluate("menu => menu.selectedIndex") else "ArrowDown"
                )
            case "BUTTON":
                page.keyboard.press("Enter")
            case _:
                at_top = control.get_attribute("aria-valuenow") == control.get_attribute("aria-valuemax")
                page.keyboard.press("ArrowLeft" if at_top else "ArrowRight")
        page.wait_for_function(CHANGED, arg=[box, before], polling=50)
        if control.get_attribute("aria-label") == "Play or pause":
            page.keyboard.press("Tab")
            page.keyboard.press("Enter")  # Stop, which goes back to the first frame
            expect(controls.last).to_have_attribute("aria-valuenow", "0.0")


@pytest.mark.parametrize("name", LECTURES)
def test_every_slide_fits_and_every_explorer_is_live(lab, name):
    cells, page = nbformat.read(lab.folder / name, 4).cells, lab.page
    shown = [index for index, cell in enumerate(cells) if kind(cell) != "skip"]
    start(lab, name)
    faults, explorers = [], 0
    for index, following in zip(shown, [*shown[1:], None], strict=True):
        arrive(page, index)
        is_explorer = "<explorer" in str(cells[index].get("outputs"))
        explorer = Explorer(page.locator(".jp-mod-active .heatlib-explorer")) if is_explorer else None
        if following is None or kind(cells[following]) == "slide":  # the slide is complete
            faults += [f"cell {index}, {fault}" for fault in page.evaluate(FAULTS)]
            if folder := os.environ.get("SLIDE_PICTURES"):
                page.screenshot(path=Path(folder, f"{name[:2]}-{index:02}.png"))
        if explorer:
            explorers += 1
            work_every_control_by_keyboard(explorer)
            before = explorer.pixels()
            explorer.drag(-1, 0.97)
            explorer.wait_for_change(before)
            arrive(page, index)  # the keys moved the sliders, and not the slides
        if following is not None:
            page.keyboard.press("PageDown" if explorer else ["Space", "ArrowRight", "ArrowDown"][index % 3])
    assert faults == []
    assert explorers == sum("<explorer" in str(cell.get("outputs")) for cell in cells)
    expect(page.locator(ERRORS)).to_have_count(0)
    expect(page.locator(".jp-Cell img:not([alt]), .jp-Cell img[alt='']")).to_have_count(0)


def slide_numbers(page):
    """What CSS has written before each title, which only the browser's own layout knows."""
    snapshot = page.context.new_cdp_session(page).send("DOMSnapshot.captureSnapshot", {"computedStyles": []})
    words, nodes, layout = snapshot["strings"], *map(snapshot["documents"][0].get, ["nodes", "layout"])
    return [
        int(words[text])
        for node, text in zip(layout["nodeIndex"], layout["text"], strict=True)
        if text >= 0 and words[nodes["nodeName"][node]] == "::before" and words[text].isdigit()
    ]


def test_the_keys_lead_back_through_every_slide_too(lab):
    cells = nbformat.read(lab.folder / LECTURES[0], 4).cells
    shown = [index for index, cell in enumerate(cells) if kind(cell) != "skip"]
    start(lab, LECTURES[0])
    for index in shown[1:]:
        lab.page.keyboard.press("PageDown")
        arrive(lab.page, index)
    assert slide_numbers(lab.page) == list(range(2, 1 + sum(kind(cell) == "slide" for cell in cells)))
    for index in shown[-2::-1]:
        lab.page.keyboard.press(["PageUp", "Shift+Space", "ArrowLeft", "ArrowUp"][index % 4])
        arrive(lab.page, index)
