"""Drawing, reading, pinning and dragging, with a real pointer on a fine screen."""

import re

import nbformat
import numpy as np
import pytest
from films import film_of
from playwright.sync_api import expect

import heatlib as hl
from benchmarks.driving import KERNEL, Explorer, Lab
from heatcourse.authoring.refresh import METADATA

pytestmark = pytest.mark.xdist_group("touch")  # they share one page

CELLS = [
    'hl.explore(lambda f, n: hl.Rod(1, n).solve(f), f="100 sin(pi x)", n=(1, 9), times=np.arange(21) / 1000)',
    "hl.gallery.control_volume()",
    "hl.gallery.sliding_kernel()",
    "hl.explore(hl.Rectangle(2, 1, *map(hl.Dirichlet, ['5y', '20 + 5y', '10x', '10x + 5'])).steady())",
]
COLOUR = """(canvas, [x, y]) => [...canvas.getContext('2d').getImageData(
    Math.floor(x * canvas.width / 860), Math.floor(y * canvas.width / 860), 1, 1).data]"""


class Touched(Explorer):
    """With a twin in this process, which knows where everything is."""

    def __init__(self, lab, index):
        super().__init__(lab.page.locator(".heatlib-explorer").nth(index))
        self.film, self.tip = film_of(eval(CELLS[index])), self.box.locator(".heatlib-tip")

    def place(self, x, y, area="panel 0"):
        """In the picture's own pixels. On the map, y is a share of the frames."""
        left, top, width, height = self.film["wide"]["boxes"][area]
        (x0, x1), (y0, y1) = (axis["limits"] for axis in self.film["areas"][area]["axes"][:2])
        return [
            left + width * (x - x0) / (x1 - x0),
            top + height * (1 - (y if area == "map" else (y - y0) / (y1 - y0))),
        ]

    def on_page(self, *point):
        box = self.canvas.bounding_box()
        return (np.array([box["x"], box["y"]]) + np.array(self.place(*point)) * box["width"] / 860).tolist()

    def stroke(self, first, *others):
        self.page.mouse.move(*self.on_page(*first))
        self.page.mouse.down()
        for point in others:
            self.page.mouse.move(*self.on_page(*point), steps=4)
        self.page.mouse.up()

    def read(self, *point):
        self.page.mouse.move(*self.on_page(*point))
        self.page.evaluate("() => new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
        return self.numbers()

    def numbers(self):
        return [float(text) for text in re.findall(r"= (-?[\d.]+)", self.tip.inner_text().replace("−", "-"))]


@pytest.fixture(scope="module")
def lab(server, browser):
    lab = Lab(*server, browser, device_scale_factor=2, has_touch=True)
    cells = [nbformat.v4.new_code_cell(source) for source in ["import heatlib as hl, numpy as np", *CELLS]]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=METADATA), lab.folder / "touch.ipynb")
    faults = []
    lab.page.on("pageerror", lambda error: "blob:" in str(error.stack) and faults.append(error))
    lab.run("touch.ipynb")
    lab.page.locator(".heatlib-explorer").nth(len(CELLS) - 1).wait_for(state="attached")
    yield lab
    lab.close()
    assert faults == []


def restart(explorer, frame):
    explorer.type("100 sin(pi x)")
    expect(explorer.box.locator(".heatlib-reading")).to_contain_text("sin")
    explorer.stroke((0.5, frame / 20, "map"))
    expect(explorer.caption).to_have_text(f"t = {frame / 1000:g} s")


def test_reading_by_pointer_and_by_keyboard(lab):
    explorer = Touched(lab, 0)
    restart(explorer, 10)

    def exact(x, t):
        return pytest.approx(100 * np.sin(np.pi * x) * np.exp(-5 * np.pi**2 * t), abs=0.2)

    for point, when in ((0.3, 50), 0.01), ((0.4, 0.25, "map"), 0.005), ((0.7, 50, "panel 0 body 0"), 0.01):
        x, t, u = explorer.read(*point)
        assert (x, t, u) == (pytest.approx(point[0], abs=0.01), when, exact(x, t))
    lab.page.mouse.move(0, 0)
    expect(explorer.tip).to_be_empty()
    for key in "ArrowRight", "ArrowRight":
        explorer.canvas.press(key)
    assert explorer.numbers() == [0.52, 0.01, exact(0.52, 0.01)]
    explorer.canvas.press("ArrowUp")
    expect(explorer.tip).to_contain_text("steady state")
    x, y, u = Touched(lab, 3).read(1.3, 0.4)
    assert (x, y, u) == pytest.approx((1.3, 0.4, 10 * x + 5 * y), abs=0.11)  # x and u are both rounded


def test_a_pinned_curve_stays_and_the_picture_is_sharp(lab):
    explorer = Touched(lab, 0)
    restart(explorer, 10)
    lab.page.mouse.move(0, 0)
    crest = explorer.place(0.5, 100 * np.exp(-0.05 * np.pi**2))
    assert explorer.canvas.evaluate(COLOUR, crest) == [0xD5, 0x5E, 0, 255]
    assert explorer.canvas.evaluate("canvas => canvas.width / canvas.clientWidth") == 2
    explorer.box.get_by_role("button", name="Pin", exact=True).press("Enter")
    explorer.box.get_by_role("slider").last.press("End")
    expect(explorer.caption).to_have_text("t = 0.02 s")
    assert explorer.canvas.evaluate(COLOUR, crest) == pytest.approx([0xD5, 0x5E, 0, 128], abs=3)
    explorer.box.get_by_role("button", name="Unpin").press("Enter")
    assert explorer.canvas.evaluate(COLOUR, crest)[3] == 0


@pytest.mark.parametrize("is_finger", [False, True])
def test_drawing_a_start_plays_it_from_the_beginning(lab, is_finger):
    explorer, points = Touched(lab, 0), [(0.6, 20), (0.7, 20), (0.9, 40)]
    restart(explorer, 20)
    box = explorer.box.locator("input[type=text]")
    explorer.stroke(points[0])  # a stray click draws nothing
    if is_finger:
        session = lab.page.context.new_cdp_session(lab.page)
        for kind, point in zip(["touchStart", "touchMove", "touchMove"], points, strict=True):
            touch = dict(zip("xy", explorer.on_page(*point), strict=True))
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [touch]})
        expect(explorer.caption).to_have_text("t = 0 s")
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    else:
        explorer.stroke(*points)
    expect(box).to_have_value(re.compile(r"^\("))
    assert hl.Rod().solve(box.input_value())([0.5, 0.65, 0.8], 0) == pytest.approx([100, 20, 30], abs=1.5)
    expect(explorer.caption).to_have_text("t = 0.02 s")
    assert explorer.read(0.3, 100)[-1] == pytest.approx(81, abs=1.5)


def test_dragging_the_slice_and_the_kernel(lab):
    explorer = Touched(lab, 1)
    explorer.stroke((12, 50), (7, 50))
    expect(explorer.box.locator(".widget-readout").first).to_have_text("5.00")
    explorer = Touched(lab, 2)
    explorer.stroke((1.2, 1), (-2, 1))
    expect(explorer.caption).to_contain_text("x = -2.00 m")
    expect(explorer.box.locator("input[type=text]")).to_have_value("|x| < 1")


def test_the_dark_theme(lab):
    explorer = Touched(lab, 0)
    left, top, width, height = explorer.film["wide"]["boxes"]["panel 0"]
    axis = [left + 0.55 * width, top + height]
    explorer.type("100 sin(pi x)")
    assert explorer.canvas.evaluate(COLOUR, axis)[:3] == [0, 0, 0]
    for theme, ink in ("Dark", 240), ("Light", 0):
        lab.page.evaluate(
            "theme => { jupyterapp.commands.execute('apputils:change-theme', {theme}) }",
            f"JupyterLab {theme}",
        )
        lab.page.wait_for_function(
            f"([canvas, at]) => Math.abs(({COLOUR})(canvas, at)[0] - {ink}) < 3",
            arg=[explorer.canvas.element_handle(), axis],
        )


def test_the_next_setting_needs_no_kernel(lab):
    explorer = Touched(lab, 0)
    restart(explorer, 10)
    slider = explorer.box.get_by_role("slider").first
    slider.focus()
    for _ in range(3):  # until the browser has all that it wants
        lab.page.wait_for_timeout(500)
        lab.page.wait_for_function(f"() => {KERNEL}.status === 'idle'")
    lab.page.evaluate("() => { WebSocket.prototype.send = () => {} }")
    slider.press("ArrowRight")
    x, t, u = explorer.read(0.5, 50)
    assert u == pytest.approx(100 * np.sin(np.pi * x) * np.exp(-6 * np.pi**2 * t), abs=0.2)
