"""The upload box, given the messages that its button sends. tests/browser/test_upload.py presses that."""

import ast
import re
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest

from heatcourse import lab
from heatcourse.lab.files.rows import MAX_BYTES
from heatcourse.lab.upload import naming_controls
from heatlib.lab import Log, angstrom, simulate_log, upload_box

LOG = simulate_log(5e-5, 300, [0.01, 0.04, 0.09], noise=0)
TEXT = "".join(",".join(map(str, row)) + "\n" for row in np.column_stack([LOG.t, LOG.temperatures])).encode()


def announce(box, *sizes):
    box._file.receive({"chosen": [{"name": f"{i}.csv", "size": size} for i, size in enumerate(sizes)]}, [])


def send(box, content):
    announce(box, len(content))
    for piece in content[:1000], content[1000:]:
        box._file.receive({"piece_of": 0}, [memoryview(piece)])
    box._file.receive({"finished": True}, [])


def fit(box, **typed):
    for name, value in ({"period": "300", "positions": "1cm, 4cm, 9cm"} | typed).items():
        box._inputs[name].value = value
    box._run()
    return box._report.value


@pytest.fixture
def box():
    box = upload_box()
    send(box, TEXT)
    return box


@pytest.mark.parametrize("method", ["angstrom", "ends"])
def test_a_fit_is_drawn_without_pyplot(box, method, monkeypatch):
    monkeypatch.delattr(plt, "figure")
    assert "Read 600 rows" in fit(box, method=method, columns="2-4")
    assert box.fit.kappa == pytest.approx(5e-5, rel=0.01) and "<img" in box._picture.value


@pytest.mark.parametrize(
    ("sizes", "then", "words"),
    [
        ([MAX_BYTES + 1], [], "take 0.csv: the box holds at most 20 MB"),
        ([MAX_BYTES, 1], [], "take the 2 files: the box holds at most 20 MB"),
        ([100], [], "Waiting for 0.csv"),
        ([100], [{"unreadable": True}], "could not send all of 0.csv"),
        ([100], [{"finished": True}], "could not send all of 0.csv"),
    ],
)
def test_a_file_that_has_not_arrived_is_named_and_the_one_before_is_forgotten(box, sizes, then, words):
    fit(box)
    announce(box, *sizes)
    for message in then:
        box._file.receive(message, [])
    assert words in box._report.value and not box._preview.value and not box._picture.value
    assert words in fit(box) and box.fit is None
    send(box, TEXT)
    assert "κ = 50" in fit(box)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ({"period": ""}, "Give it with the box “period”. If the heating has none, use the method “measured"),
        ({"positions": "1cm"}, "name them with the box “sensor columns”."),
        ({"period": "1 day"}, "given with the menu “unit of time”."),
        ({"every": "soon"}, "The time step is"),
    ],
)
def test_a_message_names_the_boxs_own_controls(box, typed, words):
    assert words in fit(box, **typed)


def test_no_message_of_the_lab_leaves_an_option_in_the_box():
    sources = [path for path in Path(lab.__file__).parent.rglob("*.py") if path.stem != "upload"]
    nodes = [node for path in sources for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))]
    texts = [str(node.value) for node in nodes if isinstance(node, ast.Constant)]
    advice = [text for text in texts if re.search("--[a-z]", text)]
    assert len(advice) > 10
    assert [text for text in map(naming_controls, advice) if re.search(r"--|\w=|_", text)] == []


@pytest.mark.parametrize(
    ("count", "stem"), [(5, "T"), (20, "T"), (8, "2026-03-05 north bed: Temp $^$ (°C) ")]
)
def test_a_legend_has_every_name_whole_and_inside_the_picture(count, stem):
    positions = np.linspace(0.01, 0.09, count)
    simulated = simulate_log(5e-5, 300, positions)
    names = [f"{stem}{i}" for i in range(count)]
    figure = angstrom(Log(simulated.t, simulated.temperatures, names), 300, positions).plot()
    figure.draw_without_rendering()
    legend = figure.axes[-1].get_legend() or figure.legends[0]
    assert [text.get_text() for text in legend.get_texts()] == names
    place = legend.get_window_extent()
    assert all(figure.bbox.contains(*corner) for corner in place.corners())
    assert not any(place.overlaps(ax.bbox) for ax in figure.axes)
