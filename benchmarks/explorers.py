"""From a control to the pixels, in a real JupyterLab, beside `interact` with inline Matplotlib."""

import re
import statistics
import tempfile
from pathlib import Path
from typing import Any

import nbformat

import heatlib as hl
from benchmarks.delaying import delayed
from benchmarks.driving import PANEL, Explorer, Lab, chromium, jupyterlab
from benchmarks.measuring import table, target
from heatcourse.authoring.refresh import METADATA

SETUP = """import matplotlib.pyplot as plt
import numpy as np
from ipywidgets import interact
import heatlib as hl
u, xs = hl.Rod().solve("0.2 < x < 0.4"), np.linspace(0, 1, 401)
def draw(step):
    plt.figure(figsize=(8.6, 3.4)).add_subplot(ylim=(0, 1)).plot(xs, u(xs, 1e-4 * 1.07**step))
    plt.show()"""
PAIR = ["interact(draw, step=(0, 120));", "hl.explore(u)"]
REST = 500  # milliseconds before each key
HASTY = "formula, entered with no rest"
TARGETS = {"curves": 0.15, "field": 0.25, "formula": 0.75}
WORST = 2
TOGETHER = 3  # explorers in one notebook; no lecture has more
TELL_KIND = "\nif any(panel.field for panel in explorer.scene.panels): print('field')\nexplorer"
Timing = tuple[float, str, str, str, float]  # share of interact's delay, kind, explorer, control, that delay
AT_END = """(c, key) => c.options ? c.selectedIndex === (key === 'ArrowUp' ? 0 : c.options.length - 1)
  : c.ariaValueNow === (key === 'ArrowUp' ? c.ariaValueMax : c.ariaValueMin)"""

# A picture counts as drawn when an explorer has set its caption, or when a new image has loaded.
WATCH = """cell => {
  cell.drawn = [];
  const note = () => { cell.drawn.push(performance.now()); cell.waiting?.() };
  const caption = cell.querySelector('.heatlib-caption');
  if (caption) new MutationObserver(note).observe(caption, {childList: true});
  else cell.addEventListener('load', note, true);
  cell.addEventListener('keydown', () => { cell.pressed = performance.now(); cell.drawn = [] }, true);
}"""
DELAY = """async cell => {
  if (!cell.drawn.length) await new Promise((done, fail) => {
    cell.waiting = done;
    setTimeout(() => fail('nothing was drawn in ' + cell.innerText), 20000);
  });
  return cell.drawn[0] - cell.pressed;
}"""
DRAG = """async cell => {
  const handle = [...cell.querySelectorAll('.noUi-handle')].pop();
  const track = handle.closest('.noUi-base').getBoundingClientRect(), at = handle.getBoundingClientRect();
  const send = (type, x) => handle.dispatchEvent(new MouseEvent(type,
    {bubbles: true, cancelable: true, buttons: +(type !== 'mouseup'), clientX: x, clientY: at.y}));
  send('mousedown', at.x + at.width / 2);
  cell.drawn = [];
  const start = performance.now();
  for (let i = 0; performance.now() < start + 4000; i++) {
    send('mousemove', track.x + track.width * (0.1 + 0.8 * Math.abs(i % 80 - 40) / 40));
    await new Promise(requestAnimationFrame);
  }
  send('mouseup', track.x + track.width / 2);
  return cell.drawn.length / 4;
}"""


def run(lab: Lab, name: str, sources: list[str]) -> Any:
    """Run these cells as a new notebook, and return them."""
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=METADATA), lab.folder / f"{name}.ipynb")
    lab.run(f"{name}.ipynb")
    return lab.page.locator(".jp-CodeCell")


def watch(cell: Any) -> Any:
    cell.scroll_into_view_if_needed()
    cell.locator("img, .heatlib-caption:not(:empty)").first.wait_for()
    cell.evaluate(WATCH)
    return cell


def delay(cell: Any, control: Any, changes: int = 3, rest: int = REST) -> float:
    """The median milliseconds from a key to the new picture, for settings that are new if there are any."""
    kind, keys, delays = control.evaluate("control => control.tagName"), ["ArrowUp", "ArrowDown"], []
    for i in range(changes):
        if control.evaluate(AT_END, keys[0]):
            keys.reverse()
        if kind == "INPUT":
            control.fill(f"0.{5 + i}{rest} e^(-x^2)")
        control.focus()
        cell.page.wait_for_timeout(rest)
        control.press("Enter" if kind == "INPUT" else keys[0])
        delays.append(cell.evaluate(DELAY))
        cell.page.wait_for_timeout(0 if rest and kind != "INPUT" else REST)
    return float(statistics.median(delays))


def dragging(lab: Lab) -> None:
    cells = run(lab, "pair", [SETUP, *PAIR])
    theirs = watch(cells.nth(1))
    rates = [theirs.evaluate(DRAG)]
    lab.page.wait_for_timeout(2000)
    ours = watch(cells.nth(2))
    rates.append(ours.evaluate(DRAG))
    lab.page.evaluate(
        f"() => {{ {PANEL}.sessionContext.session.kernel.requestExecute({{code: 'while 1: pass'}}) }}"
    )
    lab.page.wait_for_timeout(500)
    rates.append(ours.evaluate(DRAG))
    lab.stop_kernels()
    names = "`interact`", "heatlib", "heatlib, with the kernel in an endless loop"
    rows = [(name, f"{rate:.1f}", f"{rate / rates[0]:.1f}") for name, rate in zip(names, rates, strict=True)]
    table("Dragging time", ["Way", "Frames a second", "Ratio"], rows)


def explorer_cells() -> dict[str, str]:
    """The sandbox of lecture 00, and the gallery."""
    start = nbformat.read(Path(__file__).parents[1] / "notebooks/00_start_here.ipynb", 4).cells
    sandbox = "\n".join(
        c.source for c in start if c.cell_type == "code" and re.search("ends( =|\\))", c.source)
    )
    names = [name for name in hl.gallery.__all__ if not name.endswith("sketch")]
    return {"sandbox": sandbox} | {name: f"hl.gallery.{name}()" for name in names}


def controls_of(lab: Lab, sources: dict[str, str]) -> list[Timing]:
    """A few explorers and `interact` share one notebook, so that both meet the same browser and kernel."""
    shown = [source if "\n" in source else f"explorer = {source}{TELL_KIND}" for source in sources.values()]
    cells, found = run(lab, next(iter(sources)), [SETUP, PAIR[0], *shown]), []
    cells.last.locator(".heatlib-caption:not(:empty)").wait_for(state="attached")
    theirs = watch(cells.nth(1))
    slow = delay(theirs, theirs.get_by_role("slider"), 7)
    for index, name in enumerate(sources, 2):
        cell = watch(cells.nth(index))
        explorer = Explorer(cell.locator(".heatlib-explorer"))
        kind = "field" if cell.locator(".jp-RenderedText").count() else "curves"
        controls = explorer.box.locator("input, select, [role=slider]").all()
        for control in controls[: len(controls) - explorer.box.locator(".widget-play").count()]:
            label = control.evaluate("c => c.ariaLabel || c.labels[0].textContent")
            is_box = control.evaluate("c => c.tagName === 'INPUT'")
            found.append((delay(cell, control) / slow, "formula" if is_box else kind, name, label, slow))
            if is_box:
                found.append((delay(cell, control, rest=0) / slow, HASTY, name, label, slow))
    lab.stop_kernels()
    return found


def other_controls(lab: Lab) -> None:
    sources, found = list(explorer_cells().items()), []
    for first in range(0, len(sources), TOGETHER):
        found += controls_of(lab, dict(sources[first : first + TOGETHER]))
    print(f"\nThe median delay of `interact` is {statistics.median(entry[4] for entry in found):.0f} ms.")
    rows = []
    for kind in [*TARGETS, HASTY]:
        shares = [entry[0] for entry in found if entry[1] == kind]
        rows.append((kind, len(shares), f"{statistics.median(shares):.2f}", f"{max(shares):.2f}"))
    table("Other controls, as shares of that delay", ["Kind", "Controls", "Median", "Worst"], rows)
    late = [entry for entry in sorted(found, reverse=True) if entry[0] > TARGETS.get(entry[1], WORST)]
    slowest = [
        (f"`{name}`", label, kind, f"{share * slow:.0f}", f"{share:.2f}")
        for share, kind, name, label, slow in late
    ]
    table("Those that miss their target", ["Explorer", "Control", "Kind", "ms", "Share"], slowest)
    target(f"after a rest, {TARGETS}", all(entry[1] == HASTY for entry in late))


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary, chromium() as browser:
        home = Path(temporary)
        with jupyterlab(home, home) as server:
            lab = Lab(home, server, browser)
            dragging(lab)
            other_controls(lab)
            lab.close()
            with delayed(server["port"], 0.1) as port:
                print("\nThrough a proxy that adds 100 ms to each round trip:")
                lab = Lab(home, server | {"url": f"http://127.0.0.1:{port}/"}, browser)
                other_controls(lab)
                lab.close()
