"""The dependencies and the docs."""

import re
import subprocess
import sys
import tomllib
from pathlib import Path

import nbformat
import pytest
import yaml

import heatlib as hl
from heatlib.forwarding import PACKAGES

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("[nse]*/*.ipynb"))]


def test_pip_and_conda_install_the_same_things():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    listed = {name.replace("matplotlib-base", "matplotlib") for name in conda + pip["pip"]}
    assert listed == {
        *project["dependencies"],
        "pip",
        "python=" + project["requires-python"].removeprefix(">="),
    }


def test_solving_loads_only_numpy_and_scipy():
    script = "import sys, heatlib as hl; hl.Rod().solve(lambda x: x)(0.5, 1); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert not {"sympy", "matplotlib", "pint", "ipywidgets", "scipy.optimize"} & set(loaded.split())


def test_fitting_and_checking_load_no_pictures():
    script = "import sys; from heatlib.lab import *; from heatlib.homework import *; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "heattutor.checking" in loaded and not {"matplotlib", "ipywidgets"} & set(loaded)


def test_the_reference_covers_every_public_name():
    reference = (ROOT / "docs/reference.md").read_text(encoding="utf-8")
    assert [name for name in hl.__all__ if not (getattr(hl, name) and f"hl.{name}" in reference)] == []


@pytest.mark.parametrize("path", PAGES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_no_dead_links(path):
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".ipynb":
        text = "\n".join(
            cell.source for cell in nbformat.reads(text, 4).cells if cell.cell_type == "markdown"
        )
    links = re.findall(r"\]\(([\w./]+\.(?:md|ipynb|png|py))[#)]", text)
    assert [link for link in links if not (path.parent / link).exists()] == []


@pytest.mark.parametrize("module", ["heatlib.course.cli", "heatcourse.cli"])
def test_the_commands_of_earlier_releases_still_run(module):
    assert "usage:" in subprocess.check_output([sys.executable, "-m", module, "--help"], cwd=ROOT, text=True)


def test_a_warning_from_a_typed_problem_points_to_the_users_own_line():
    with pytest.warns(hl.ReadingWarning) as caught:
        hl.solve("u_t = u_xx, 0 < x < 1; u(0,t) = 0; u_x(1,t) = 2u(1,t); u(x,0) = x")
    assert {warning.filename for warning in caught} == {__file__}


def test_the_readme_gives_each_packages_size():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    for package in PACKAGES:
        stated = re.search(rf"(?m)^\| `{package}` \|.*\| ([\d,]+) \|$", readme)[1]
        lines = sum(path.read_bytes().count(b"\n") for path in (ROOT / package).rglob("*.py"))
        assert int(stated.replace(",", "")) == pytest.approx(lines, rel=0.05)
