"""Every control of every explorer in the lectures, to both of its extremes.

nbval moves no slider, so each explorer is rebuilt here from the lecture's own cells.
"""

import itertools
from pathlib import Path

import ipywidgets
import nbformat
import numpy as np
import pytest

import heatlib as hl
from heatcourse.publishing.recording import explorer_of
from heatlib.display.controls import extremes

LECTURES = sorted(Path(__file__).parents[2].glob("notebooks/*.ipynb"))
FORMULAS = [
    "1",
    "x",
    "abs(x)",
    "x(1-x)",
    "sin(2 pi x)",
    "0",
    "-1000 (x > 0.5)",
]  # the first five are suggested


def explorers_in(path):
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    for i, cell in enumerate(cells):
        if any(output.get("metadata", {}).get("heatlib", {}).get("explorer") for output in cell.outputs):
            yield explorer_of([earlier.source for earlier in cells[: i + 1]])


def formulas(explorer):
    needs_a_transform = "transform" in repr(explorer)
    return ["cos(8x) e^(-x^2)", "0", "-1000 (0.5 < x < 1)"] if needs_a_transform else FORMULAS


def picture(explorer, frame=None):
    """All that is drawn, after checking that it can be."""
    assert not explorer.error
    scene, numbers = explorer.scene, []
    assert len(scene.captions) == explorer.slider.max + 1
    assert not any("nan" in caption or "inf" in caption for caption in scene.captions)
    for field in (panel.field for panel in scene.panels if panel.field):
        assert np.isfinite(field.values).mean() > 0.75  # a disc fills π/4 of its square
        numbers.append(field.values if frame is None else field.values[min(frame, len(field.values) - 1)])
    for curve in (curve for panel in scene.panels for curve in panel.curves):
        for values in curve.rows():
            may_have_gaps = curve.label in (
                "tan z",
                "95% intervals",
                "terms needed",
                "isotherms",
                "nodal lines",
                "flux lines",
            )
            assert np.isfinite(values[~np.isnan(values)] if may_have_gaps else values).all()
            assert len(values) in (1, len(scene.captions))
        numbers += curve.rows() if frame is None else curve.at(frame)
    return np.nan_to_num(np.concatenate([values.ravel() for values in numbers])), scene.captions


def differ(one, other):
    (numbers, captions), (other_numbers, other_captions) = one, other
    return (
        captions != other_captions
        or numbers.shape != other_numbers.shape
        or not np.allclose(numbers, other_numbers)
    )


@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_sweep(path):
    explorers = list(explorers_in(path))
    assert len(explorers) >= (1 if path.stem.startswith("00") else 2)
    for explorer in explorers:
        if explorer.slider.max:  # a steady state has one frame
            assert differ(picture(explorer, 0), picture(explorer, explorer.slider.max))
        for name, control in explorer.controls.items():
            start, seen = control.value, []
            for value in formulas(explorer) if isinstance(control, ipywidgets.Text) else extremes(control):
                control.value = value
                seen.append(picture(explorer))
            assert len(seen) >= 2 and differ(seen[0], seen[-1]), f"{name} does nothing in {explorer}"
            control.value = start
        ranged = [control for control in explorer.controls.values() if extremes(control)]
        for corner in itertools.product([0, -1], repeat=len(ranged)):
            for control, end in zip(ranged, corner, strict=True):
                control.value = extremes(control)[end]
            picture(explorer)


def test_the_gallery_holds_only_what_the_lectures_use():
    text = "".join(path.read_text(encoding="utf-8") for path in LECTURES)
    assert [name for name in hl.gallery.__all__ if f"hl.gallery.{name}()" not in text] == []


def test_the_control_volume_balances():
    budget = hl.gallery.control_volume().scene.panels[1].curves
    inflow, outflow, stored = (curve.y[:, 1] for curve in budget[:3])
    assert stored == pytest.approx(inflow - outflow, abs=1e-4) and np.abs(stored).max() > 10


def test_a_mean_of_zero_is_not_drawn_as_its_rounding_error():
    explorer = hl.gallery.three_ends()
    explorer.controls["f"].value = "sin(2 pi x)"
    assert not any(curve.y.any() for curve in explorer.scene.panels[1].curves)


def test_different_rods_collapse():
    copper, other = hl.gallery.collapse().scene.panels[1].curves
    assert other.y == pytest.approx(copper.y, abs=1e-12)
