"""Some versions of Jupyter run a widget's callback beside a cell, and Matplotlib has one state for both."""

import re
import threading
from pathlib import Path

import matplotlib
import matplotlib.pyplot as plt
import pytest

import heatlib as hl
from heatlib.display.drawing import course_style
from heatlib.forwarding import PACKAGES

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("use", "owner"),
    [
        (r"import.*pyplot|pyplot import", "figures.py"),
        (r"style\.(context|use)|rc_context|rcParams", "drawing.py"),
    ],
)
def test_one_module_touches_each_part_of_matplotlibs_state(use, owner):
    sources = [path for package in PACKAGES for path in (ROOT / package).rglob("*.py")]
    assert [path.name for path in sources if re.search(use, path.read_text(encoding="utf-8"))] == [owner]


def test_the_problem_box_draws_without_pyplot(monkeypatch):
    monkeypatch.delattr(plt, "figure")
    box = hl.problem_box()
    next(button for button in buttons(box) if button.description == "Solve").click()
    assert "<img" in box._picture.value


def buttons(widget):
    if hasattr(widget, "click"):
        yield widget
    for child in getattr(widget, "children", ()):
        yield from buttons(child)


def test_two_threads_do_not_restore_each_others_style():
    entered = threading.Event()
    may_leave = threading.Event()

    def callback():
        with course_style():
            entered.set()
            may_leave.wait()

    thread = threading.Thread(target=callback)
    with matplotlib.rc_context({"font.size": 7}):
        with course_style():
            thread.start()
            entered.wait(0.2)  # it would enter now, and take the course's style for the one to restore
        may_leave.set()
        thread.join()
        assert entered.is_set() and matplotlib.rcParams["font.size"] == 7
