import base64

import ipywidgets
import matplotlib.pyplot as plt
import numpy as np
import pytest

import heatlib as hl
from heatlib.course.saving import WIDGET_VIEW, keep_stills


def rod(f="x(L-x)", length=1.0):
    return hl.Rod(length).solve(f)


def temperatures(explorer):
    return explorer.scene.panels[0].curves[-1].rows()[1]


def limits(explorer):
    panel = explorer.scene.panels[0]
    return panel.x.limits, panel.y.limits


def test_the_frames_are_the_solution():
    explorer = hl.explore(rod("sin(pi x)"), times=[0, 0.1, 0.2])
    x = explorer.scene.panels[0].curves[-1].x
    decay = np.exp(-(np.pi**2) * np.array([[0], [0.1], [0.2]]))
    assert temperatures(explorer) == pytest.approx(np.sin(np.pi * x) * decay, abs=1e-12)
    assert explorer.scene.captions == ["t = 0 s", "t = 0.1 s", "t = 0.2 s"]


def test_the_canvas_gets_the_curves_in_pixels():
    explorer = hl.explore(rod("x"), times=[0])
    stroke, (low, high) = explorer._canvas.film["strokes"][-1], limits(explorer)[1]
    left, top, width, height = stroke["clip"]
    x, y = (np.frombuffer(stroke[axis], "<f4") for axis in "xy")
    assert x[[0, -1]] == pytest.approx([left, left + width])
    assert y[[0, -1]] == pytest.approx(top + height * (high - np.array([0, 1])) / (high - low))


def test_sliders_move_neither_the_axes_nor_the_clock():
    explorer = hl.explore(rod, length=(0.5, 2))
    before = limits(explorer), explorer.scene.captions
    for length in 0.5, 2:
        explorer.controls["length"].value = length
        assert temperatures(explorer).max() == pytest.approx(length**2 / 4)
        assert (limits(explorer), explorer.scene.captions) == before


def test_a_new_formula_gets_axes_that_suit_it():
    explorer = hl.explore(rod, length=ipywidgets.fixed(1))
    explorer.controls["f"].value = "0.001"
    assert 0.001 < limits(explorer)[1][1] < 0.002


def test_a_bad_formula_shows_as_text_and_the_last_good_one_stays():
    explorer = hl.explore(rod, length=(0.5, 2))
    good = explorer.scene
    explorer.controls["f"].value = "x <<b>"
    assert explorer.scene is good and "unknown name, 'b'" in explorer.error
    explorer.controls["f"].value = "x < <"
    assert "'<'" in explorer.error and "<" not in explorer._notes["f"].value
    explorer.controls["length"].value = 2
    assert temperatures(explorer).max() == pytest.approx(1) and explorer.error
    explorer.controls["f"].value = "3"
    assert temperatures(explorer).max() == pytest.approx(3) and not explorer.error


def test_an_impossible_setting_is_explained():
    explorer = hl.explore(rod, length=(0.0, 2))
    explorer.controls["length"].value = 0
    assert "length must be positive" in explorer.error
    explorer.controls["length"].value = 1
    assert not explorer.error


def test_a_slider_suits_its_range():
    control = hl.explore(lambda kappa: hl.Rod(1, kappa).solve(1), kappa=(1e-6, 1e-4)).controls["kappa"]
    assert (control.value, control.step) == pytest.approx((5.05e-5, 9.9e-7))


def test_explorers_share_nothing():
    one, other = (hl.explore(rod, length=(0.5, 2)) for _ in range(2))
    scene, frame = other.scene, other.slider.value
    one.controls["length"].value, one.slider.value = 2, 0
    assert (other.controls["length"].value, other.slider.value, other.scene) == (1, frame, scene)


@pytest.mark.parametrize(
    "u",
    [
        hl.Rod().solve(0),
        hl.Rod().solve(hl.Impulse(0.3)),
        hl.Rod(1e-6, 1e-4, hl.Neumann(1e6), hl.Neumann()).solve(300),
        hl.Rod(1e5, 1e-6, hl.Robin(1e-11), hl.Neumann()).solve(1),
        hl.Ring(3).solve("x"),
    ],
)
def test_any_solution_can_be_shown(u):
    explorer = hl.explore(u)
    low, high = limits(explorer)[1]
    assert low < temperatures(explorer).min() <= temperatures(explorer).max() < high
    assert all(np.isfinite(line.get_ydata()).all() for line in hl.plot(u).lines)
    plt.close("all")


def test_plot_draws_on_the_axes_given():
    ax = plt.subplots()[1]
    assert hl.plot(rod("1"), 0, terms=1, ax=ax) is ax
    assert ax.lines[0].get_ydata().max() == pytest.approx(4 / np.pi)
    plt.close("all")


def test_saving_keeps_our_still_and_other_peoples_widgets():
    data, metadata = hl.explore(rod())._repr_mimebundle_()
    assert WIDGET_VIEW in data and base64.b64decode(data["image/png"]).startswith(b"\x89PNG")
    theirs = {"data": ipywidgets.IntSlider()._repr_mimebundle_(), "metadata": {}}
    keep_stills({"cells": [{"outputs": [{"data": data, "metadata": metadata}, theirs]}, {}]})
    assert set(data) == {"image/png", "text/plain"} and WIDGET_VIEW in theirs["data"]
