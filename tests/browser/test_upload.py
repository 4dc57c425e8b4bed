"""The upload box of lecture 16, and a problem set, in a real JupyterLab."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import expect

from heatlib.lab import simulate_log

pytestmark = pytest.mark.xdist_group("notebook")  # they share one JupyterLab


def choose(box, path):
    with box.page.expect_file_chooser() as chooser:
        box.get_by_role("button", name="Choose a file").press("Enter")
    chooser.value.set_files(path)


def test_a_students_file_gives_kappa(lab, tmp_path):
    log, path = simulate_log(5e-5, 300, [0.01, 0.04, 0.09], noise=0), tmp_path / "simulated.csv"
    rows = [
        ";".join(f"{value:.4f}".replace(".", ",") for value in row)
        for row in np.column_stack([log.t, log.temperatures])
    ]
    path.write_text("\n".join(["Bench 2", "t (s);<b>near</b> (°C);mid;far", *rows]), encoding="cp1252")
    lab.run_widgets("16_lab_measuring_diffusivity.ipynb")
    box = lab.page.locator(".heatlib-upload")
    report, button = box.locator(".heatlib-report"), box.get_by_role("button", name="Fit κ")
    button.press("Enter")
    expect(report).to_contain_text("Choose a file first")
    choose(box, path)
    expect(box.locator("table")).to_contain_text("<b>near</b> (°C)")

    box.get_by_label("period").fill("5 min")
    box.get_by_label("positions").fill("1cm, 4cm")
    button.press("Enter")
    expect(report).to_contain_text("2 positions for 3 sensors: <b>near</b>")
    box.get_by_label("positions").fill("1cm, 4cm, 9cm")
    button.press("Enter")
    expect(report).to_contain_text("κ = 50.00")
    expect(report).to_contain_text("Row 1 was skipped")
    expect(box.get_by_alt_text("A graph of")).to_be_visible()
    expect(box.locator("b")).to_have_count(0)
    box.get_by_label("method").select_option(label="measured ends")
    button.press("Enter")
    expect(report).to_contain_text("inner offsets")
    expect(report).to_contain_text("Read 600 rows")
    edges = "picture => [picture, picture.closest('.widget-html')].map(e => e.getBoundingClientRect().right)"
    picture_edge, frame_edge = box.get_by_alt_text("A graph of").evaluate(edges)
    assert picture_edge <= frame_edge  # the legend is on the right

    # The same name again, with more than the 10 MB that Jupyter takes in one message.
    other = simulate_log(2e-5, 300, [0.01, 0.04, 0.09], noise=0)
    t = np.linspace(0, other.t[-1], 120_000)
    np.savetxt(path, np.column_stack([t, *(np.interp(t, other.t, one) for one in other.temperatures.T)]))
    assert path.stat().st_size == 12_000_000
    choose(box, path)
    expect(box).to_contain_text("120,000 rows")
    box.get_by_label("method").select_option(label="Ångström's")
    box.get_by_label("sensor columns").fill("2-4")
    button.press("Enter")
    expect(report).to_contain_text("κ = 20")

    path.write_bytes(2 * path.read_bytes())
    choose(box, path)
    expect(report).to_contain_text("Can't take simulated.csv: the box holds at most 20 MB")
    expect(box.locator("table, img")).to_have_count(0)


def test_a_problem_set_folds_its_checks_and_shows_a_verdict(lab):
    name = "04_separation_of_variables.ipynb"
    work = Path(shutil.copy(Path(__file__).parents[2] / "exercises" / name, lab.folder / "set.ipynb"))
    work.write_text(
        work.read_text(encoding="utf-8").replace("plain = ...", "plain = 'T sin(m pi x/L)'"), encoding="utf-8"
    )
    lab.run("set.ipynb")
    notebook = lab.page.locator(".jp-Notebook")
    expect(notebook.get_by_text("This is not answered yet.")).to_have_count(5)
    expect(notebook.get_by_text("✗ the equation")).to_have_count(1)
    expect(notebook.get_by_alt_text("Your answer beside each condition")).to_be_visible()
    expect(notebook.locator(".jp-InputPlaceholder")).to_have_count(11)  # checks, numbers and the table
    expect(notebook.get_by_role("row", name="1a ✗ wrong 0 of 2")).to_be_attached()
    expect(notebook.locator("mjx-container", has_text="Read as")).to_have_count(1)
    expect(notebook.locator("mjx-merror, [data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
