"""Every set, through the real grader and for many IDs.

test_problem_sets.py runs each blank set and finds nothing right in it, and the class of 30 hands one in.
"""

import csv
import os
import shutil
import subprocess
import sys

import nbformat
import pytest
from sets import SOLUTIONS, verdicts
from students import notebook

from heatcourse.authoring.cells import question_of, role
from heatcourse.cli import main

each_set = pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)


@each_set
def test_the_solution_earns_full_marks(path, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in/solved.ipynb").write_bytes(notebook("solved", "all", name=path.stem))
    assert main(["grade", str(path), str(tmp_path / "in"), "--out", str(tmp_path / "out")]) == 0
    with (tmp_path / "out/grades.csv").open(encoding="utf-8-sig") as file:
        (solved,) = csv.DictReader(file)
    most = sum(
        cell.metadata.nbgrader.points for cell in nbformat.read(path, 4).cells if role(cell) == "check"
    )
    assert (solved["automatic"], solved["notes"]) == (str(most), "")


@each_set
def test_the_solution_holds_for_any_id(path):
    for student in range(8):
        assert {q: v for q, v in verdicts(path, f"s{student}").items() if not v.ok} == {}


@each_set
def test_a_copied_number_fails(path):
    cells = nbformat.read(path, 4).cells
    numerical = [
        question_of(c)
        for c in cells
        if role(c) == "check" and "check_number" in c.source and f"p{question_of(c)[0]}." in c.source
    ]
    copies = [verdicts(path, "source", then=f"s{i}") for i in range(3 if numerical else 0)]
    assert [
        q for q in numerical if sum(copy[q].ok for copy in copies) > 1
    ] == []  # two IDs may chance to agree


def test_nbgrader_itself_releases_a_set_without_leaking(tmp_path, monkeypatch):
    (tmp_path / "source/ps").mkdir(parents=True)
    shutil.copy(SOLUTIONS[4], tmp_path / "source/ps/ps.ipynb")
    monkeypatch.setenv("PATH", os.path.dirname(sys.executable), prepend=os.pathsep)  # nbgrader calls alembic
    subprocess.run([sys.executable, "-m", "nbgrader", "generate_assignment", "ps"], cwd=tmp_path, check=True)
    text = (tmp_path / "release/ps/ps.ipynb").read_text(encoding="utf-8")
    assert (
        "b_tent = ..." in text and "Solution" not in text and "Rubric" not in text and "image/png" not in text
    )


def test_a_students_install_cells_do_nothing(tmp_path):
    """Were pip to run, it would print its version, and the answer would be missing."""
    cell = """import os, sys
%pip --version
said = !{sys.executable} -m pip --version
also = !{os.path.dirname(sys.executable)}/pip --version
assert said == also == ["Nothing is installed during grading."]
b_tent = "8T sin(n pi/2)/(n pi)^2"
"""
    (tmp_path / "in").mkdir()
    (tmp_path / "in/s1.ipynb").write_bytes(notebook("s1", [], answer_2=cell))
    assert main(["grade", "5", str(tmp_path / "in"), "--out", str(tmp_path / "out")]) == 0
    with (tmp_path / "out/grades.csv").open(encoding="utf-8-sig") as file:
        assert next(csv.DictReader(file))["Q2"] == "3"
