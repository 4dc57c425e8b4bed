"""The feedback of a simulated Canvas class, through the real grader."""

import html
import re
from pathlib import Path

import nbformat
import numpy as np
import pytest
from grader import feedback_files, grade, hand_in, table
from platforms import canvas_gradebook
from sets import ROOT
from students import SET, notebook

from heatcourse import cli
from heatlib.homework import ProblemSet

pytestmark = pytest.mark.xdist_group("feedback")  # they share two runs of the grader

ANSWERS = {"answer_1a": "b_stretch = 2*T/n", "answer_2": 'b_tent = "4T/n^7"', "answer_5a": "hours = 12345"}
WALL = ProblemSet("05", "aa101").numbers(5, L=(0.11, 0.34, 0.01), T=(250, 450, 10))
HOURS = WALL.L**2 / (4.5e-7 * np.pi**2) * np.log(4 * WALL.T / (30 * np.pi)) / 3600
SECRETS = ["Worked solution", "8T sin(n pi/2)", "antisymmetric", "Gibbs", f"{HOURS:.3g} h"]


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """The page and the notebook, with the solutions and then without, and the marks of each run."""
    found = {}
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("feedback"))
        hand_in({"alphaa_4711_90210_x.ipynb": notebook("aa101", ["5b"], "It rings.", **ANSWERS)})
        Path("roster.csv").write_text(canvas_gradebook(), encoding="utf-8")
        for name, options in ("with", ["--with-solutions"]), ("without", []):
            assert grade("--roster", "roster.csv", *options) == 0
            row = table("grades.csv")[0]
            cells = nbformat.reads(feedback_files()["alphaa_4711_90210_feedback.ipynb"].decode(), 4).cells
            texts = [Path("out", row["feedback"]).read_text("utf-8"), "\n".join(c.source for c in cells)]
            found[name] = [html.unescape(re.sub(r"base64,[^\"]+", "", text)) for text in texts], row
    return found


def test_it_has_the_name_the_question_the_numbers_and_the_reading(runs):
    page, returned = runs["without"][0]
    for text in page, returned:
        assert "Alpha, A, ID aa101: 3 out of 20 so far" in text and "both ends held at zero" in text
        assert "A fire has left a brick wall" in text and f"L = {WALL.L} m" in text
        assert "Not right." in text and "This is not answered." in text and not re.search(r"\byet\b", text)
    assert "<mn>7</mn>" in page and "$" not in page and "^{7}" in returned


def test_the_solutions_are_there_only_when_asked_for_and_have_the_students_numbers(runs):
    for solved, plain in zip(runs["with"][0], runs["without"][0], strict=True):
        assert [secret for secret in SECRETS if secret not in solved or secret in plain] == []
        assert "Rubric" not in solved + plain and "half a mark" not in solved + plain
    assert runs["with"][1] == runs["without"][1]


def test_the_students_copy_has_no_solutions_to_add(tmp_path, capsys):
    assert cli.main(["grade", str(ROOT / f"exercises/{SET}.ipynb"), str(tmp_path), "--with-solutions"]) == 1
    assert "needs the set in solutions/" in capsys.readouterr().err
